//! The payloads that a call sends, from its arguments and from what the chip holds.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Writer;
use crate::emit::rust::bits::{Expr, primitive};
use crate::emit::rust::tokens::{byte_array, ident, literal};
use crate::emit::rust::{field, payload, state::kept_name};
use crate::model::{Access, ArgumentKind, FieldId, FieldKind, Operand, Origin, ones};
use crate::plan::{Overlay, Send};

impl Writer<'_> {
    pub(super) fn operand(&self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Constant(number) => literal(number),
            Operand::Argument(index) => self.argument(index).into_token_stream(),
        }
    }

    /// The value that a field takes from an argument, from bit `shift` up.
    pub(super) fn given(&mut self, argument: usize, shift: u32, target: FieldId) -> TokenStream {
        let (model, name) = (self.source.model, self.argument(argument));
        let target = model.field(target);
        let range =
            |field: &crate::model::Field| field.integer().map(|integer| (integer.min, integer.max));
        let (number, kind, is_cut) = match self.call.argument(argument).kind {
            ArgumentKind::Field(id) => {
                let source = model.field(id);
                let is_alike =
                    range(source) == range(target) && primitive(source) == primitive(target);
                if shift == 0 && is_alike {
                    return name.into_token_stream();
                }
                let most = range(source).map_or(0, |(_, most)| most >> shift);
                let is_cut = most > ones(target.width).into();
                (field::plain(source, quote!(#name)).right(shift), primitive(source), is_cut)
            }
            _ => (Expr::atom(quote!(#name)), "u32".to_owned(), false),
        };
        let mask = literal(format_args!("& 0x{:X}", ones(target.width)));
        let number = if is_cut { number.then(mask) } else { number };
        match target.kind {
            FieldKind::Bool => number.then(quote!(!= 0)).into_token_stream(),
            _ => {
                field::from_plain(target, number.cast(&kind, &primitive(target)), &mut self.source)
            }
        }
    }

    /// The same, for a place where no setter or parameter tells the compiler the value's bounds.
    pub(super) fn given_with_type(
        &mut self,
        argument: usize,
        shift: u32,
        target: FieldId,
    ) -> TokenStream {
        let (value, field) = (self.given(argument, shift, target), self.source.model.field(target));
        let tokens = value.clone().into_iter();
        // `U8::saturating(..)` becomes `<U8<0, 15>>::saturating(..)`.
        if field::bounded_name(field).is_none() || tokens.clone().count() == 1 {
            return value;
        }
        let (kind, number) = (field::value_type(field, &mut self.source), tokens.last());
        quote!(<#kind>::saturating #number)
    }

    /// A payload that was read or remembered, fit to be written.
    pub(super) fn without_side_effects(
        &mut self,
        command: usize,
        value: TokenStream,
    ) -> TokenStream {
        if self.source.model.commands[command].payload.no_op_bits.is_empty()
            || self.plan.write(command).is_none()
        {
            return value;
        }
        let writable = self.source.root("Writable");
        quote!(#writable::without_side_effects(#value))
    }

    /// Statements, and then an expression.
    pub(super) fn payload(&mut self, send: &Send) -> (TokenStream, TokenStream) {
        let model = self.source.model;
        let command = &model.commands[send.command];
        let (field, kept) = (ident(&command.name.rust()), kept_name(model, send.command));
        let mut statements = TokenStream::new();
        let start = match send.start {
            Origin::Initial => None,
            Origin::Present => {
                let present = self.present(send);
                statements = quote!(let present = #present;);
                Some(quote!(present))
            }
            Origin::Argument(index) => Some(self.argument(index).into_token_stream()),
            Origin::Caller => Some(quote!(config.#field)),
            Origin::Mode => Some(quote!(M::SELECT)),
            Origin::Kept => Some(quote!(#kept)),
        };
        let start = match (start, &send.overlay) {
            (Some(start), Some(Overlay { from, mask })) => {
                let other =
                    if *from == Origin::Kept { quote!(#kept) } else { quote!(config.#field) };
                statements.extend(quote!(let both = [#start.to_bytes(), #other.to_bytes()];));
                let bytes = mask.iter().enumerate().map(|(at, &mask)| match mask {
                    0 => literal(format_args!("both[0][{at}]")),
                    u8::MAX => literal(format_args!("both[1][{at}]")),
                    _ => literal(format_args!(
                        "(both[0][{at}] & !0x{mask:02X}) | (both[1][{at}] & 0x{mask:02X})"
                    )),
                });
                let path = self.source.command(command);
                Some(quote!(#path::from_bytes([#(#bytes),*])))
            }
            (start, _) => start,
        };
        let mut given = send.assignments.iter();
        let mut value =
            match (start, payload::sole_field(&command.payload).and(given.clone().next())) {
                (Some(start), _) => payload::changed(start, &send.changes, &mut self.source),
                // Fields that must be kept have no setters, but an erase writes them.
                (None, _)
                    if send
                        .changes
                        .iter()
                        .any(|it| model.field(it.field).access == Access::ReadOnly) =>
                {
                    let (path, bytes) =
                        (self.source.command(command), byte_array(&send.constant_payload(model)));
                    quote!(#path::from_bytes(#bytes))
                }
                (None, None) => payload::constant(command, &send.changes, &mut self.source),
                (None, Some(only)) => {
                    given.next();
                    let value = self.given(only.argument, only.shift, only.field);
                    let path = self.source.command(command);
                    quote!(#path::new(#value))
                }
            };
        for each in given {
            let setter = field::setter_name(model.field(each.field));
            let argument = self.given(each.argument, each.shift, each.field);
            value = quote!(#value.#setter(#argument));
        }
        (statements, value)
    }

    fn present(&mut self, send: &Send) -> TokenStream {
        let (command, wait) = (&self.source.model.commands[send.command], self.wait.clone());
        let path = self.source.command(command);
        let latch = self.plan.read(send.command).map(|read| read.to_modify);
        let value = match send.index.map(|index| self.operand(index)) {
            index if latch.is_some_and(|latch| latch != send.command) => {
                self.read_latch(send.command, &quote!(self), &index.unwrap_or(quote!(0)))
            }
            _ if command.is_remembered => {
                let recall = self.own("last_written");
                quote!(self.#recall::<#path>()?)
            }
            Some(index) => {
                let read = self.own("read_source");
                quote!(self.#read::<_, #path>(#index)#wait?)
            }
            None => quote!(self.read_back::<#path>()#wait?),
        };
        self.without_side_effects(send.command, value)
    }

    /// The payload of a command's latch, as one of the command itself.
    pub(super) fn read_latch(
        &mut self,
        id: usize,
        chip: &TokenStream,
        index: &TokenStream,
    ) -> TokenStream {
        let (commands, read) = (&self.source.model.commands, self.own("read_copy"));
        let latch = self.plan.read(id).map_or(id, |read| read.to_modify);
        let [own, latch] = [id, latch].map(|id| self.source.command(&commands[id]));
        let wait = &self.wait;
        quote!(#own::from_bytes(#chip.#read::<_, #latch>(#index)#wait?.to_bytes()))
    }
}
