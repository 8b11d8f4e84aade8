//! The plan's conditions as expressions.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Writer;
use crate::emit::rust::bits::primitive;
use crate::emit::rust::field;
use crate::emit::rust::state::{self, kept_name};
use crate::emit::rust::tokens::{hex, ident, literal};
use crate::model::FieldKind;
use crate::plan::{self, Compare, Condition, Flag, Refusal, Relation, Source, Value};

impl Writer<'_> {
    pub(super) fn refusal(&mut self, refusal: &Refusal, chip: &TokenStream) -> TokenStream {
        let condition = self.condition(&refusal.when, chip);
        self.fail_if(&condition, &format!("{:?}", refusal.error))
    }

    pub(super) fn condition(&mut self, condition: &Condition, chip: &TokenStream) -> TokenStream {
        let model = self.source.model;
        match *condition {
            Condition::All(ref parts) if parts.is_empty() => quote!(true),
            Condition::All(ref parts) | Condition::Any(ref parts) => {
                let parts = parts.iter().map(|part| match (part, self.condition(part, chip)) {
                    (Condition::All(_) | Condition::Any(_), tokens) => quote!((#tokens)),
                    (_, tokens) => tokens,
                });
                match condition {
                    Condition::All(_) => quote!(#(#parts)&&*),
                    _ => quote!(#(#parts)||*),
                }
            }
            Condition::Fits(length) | Condition::Exceeds(length) => {
                let test = if matches!(condition, Condition::Fits(_)) { "is_ok" } else { "is_err" };
                let (length, test) = (self.length(length), ident(test));
                quote!(#chip.check_length(#length).#test())
            }
            Condition::Holds(slot) => {
                let (name, kept) = (ident(&slot.name(model)), kept_name(model, slot.command));
                quote!(let Some(#kept) = #chip.state.#name())
            }
            Condition::IsEmpty(slot) => {
                let name = ident(&slot.name(model));
                quote!(#chip.state.#name().is_none())
            }
            Condition::Compare(ref compare) => self.compare(compare, chip),
            Condition::IsInMode(ref modes) => {
                let modes = modes.iter().map(|&mode| self.source.mode(&model.modes[mode]));
                match &modes.collect::<Vec<_>>()[..] {
                    [only] => quote!(M::INDEX == #only::INDEX),
                    modes => quote!([#(#modes::INDEX),*].contains(&M::INDEX)),
                }
            }
            Condition::IsMemory(memory) => literal(format_args!("memory == {memory}")),
            Condition::IsNotUserMemory(memory) => {
                let bit = hex(1 << memory);
                quote!(#chip.state.user_memories & #bit == 0)
            }
            Condition::HasNoUserPages => quote!(#chip.state.has_user_pages == Some(false)),
            Condition::LacksKnownPage => {
                let is_unknown = self.condition(&Condition::IsClear(Flag::PageIsSelected), chip);
                quote!(#is_unknown && #chip.state.page != u8::MAX)
            }
            Condition::IsLeader => quote!(index == 0),
            Condition::IsSet(flag) | Condition::IsClear(flag) => {
                let not = matches!(condition, Condition::IsClear(_)).then(|| quote!(!));
                let flag = state::flag(flag, &mut self.source);
                quote!(#not #chip.state.flags.has(#flag))
            }
        }
    }

    fn compare(&mut self, compare: &Compare, chip: &TokenStream) -> TokenStream {
        let method = ident(if compare.if_unknown { "is_none_or" } else { "is_some_and" });
        let test = self.relation(&compare.relation, compare.is_so);
        compare.relation.known_commands().into_iter().rfold(test, |test, command| {
            let slot = ident(&plan::known(command).name(self.source.model));
            let name = self.known_name(&compare.relation, command);
            quote!(#chip.state.#slot().#method(|#name| #test))
        })
    }

    fn known_name(&self, relation: &Relation, command: usize) -> proc_macro2::Ident {
        ident(if relation.known_commands()[0] == command { "known" } else { "also_known" })
    }

    fn relation(&mut self, relation: &Relation, is_so: bool) -> TokenStream {
        let model = self.source.model;
        let equals = if is_so { quote!(==) } else { quote!(!=) };
        let not = (!is_so).then(|| quote!(!));
        match *relation {
            Relation::OneOf(value, ref any) => {
                let actual = self.value(relation, value);
                let constant = |&bits| Value { source: Source::Constant(bits), ..value };
                let any: Vec<_> = any.iter().map(|it| self.value(relation, constant(it))).collect();
                match (&model.field(value.field).kind, &any[..]) {
                    (FieldKind::Bool, [only]) if (only.to_string() == "true") == is_so => actual,
                    (FieldKind::Bool, [_]) => quote!(!#actual),
                    (_, [only]) => quote!(#actual #equals #only),
                    _ => quote!(#not [#(#any),*].contains(&#actual)),
                }
            }
            Relation::Equal(values) => {
                let [one, other] = values.map(|value| self.value(relation, value));
                quote!(#one #equals #other)
            }
            Relation::PastLastPage(values) => {
                let [one, other] = values.map(|value| self.page(relation, value));
                let operator = if is_so { quote!(>=) } else { quote!(<) };
                quote!(#one + #other #operator u16::from(M::PAGES))
            }
        }
    }

    /// A value as its field's getter gives it, which is a `Result` if some bits have no meaning.
    fn value(&mut self, relation: &Relation, value: Value) -> TokenStream {
        let model = self.source.model;
        let (field, command) = (model.field(value.field), value.field.command);
        let payload = match value.source {
            Source::Known => self.known_name(relation, command).into_token_stream(),
            Source::Kept => kept_name(model, command).into_token_stream(),
            Source::Configured => {
                literal(format_args!("config.{}", model.commands[command].name.rust()))
            }
            Source::Payload(argument) => self.argument(argument).into_token_stream(),
            Source::Constant(_) | Source::Argument { .. } => {
                let given = self.given_value(value);
                if field.is_total(&model.enums) {
                    return given;
                }
                // Held against a constant, an argument has nothing else to tell the error's type.
                let error = matches!(value.source, Source::Argument { .. });
                let error = error.then(|| self.source.root("OutOfRange")).into_iter();
                return quote!(Ok #(::<_, #error>)* (#given));
            }
        };
        let getter = ident(&field.name.rust());
        quote!(#payload.#getter())
    }

    fn given_value(&mut self, Value { field: id, source }: Value) -> TokenStream {
        let field = self.source.model.field(id);
        match source {
            Source::Argument { argument, shift } => {
                let given = self.given_with_type(argument, shift, id);
                let is_test =
                    matches!(field.kind, FieldKind::Bool) && given.clone().into_iter().count() > 1;
                if is_test { quote!((#given)) } else { given }
            }
            Source::Constant(bits) => field::value(field, bits, &mut self.source),
            _ => unreachable!("a payload has a getter"),
        }
    }

    /// The number in a field that has `page`, as a `u16`. An undefined one is past every page.
    fn page(&mut self, relation: &Relation, value: Value) -> TokenStream {
        let (model, field) = (self.source.model, self.source.model.field(value.field));
        let number = |value| {
            let number = field::plain(field, value);
            if primitive(field) == "u8" {
                quote!(u16::from(#number))
            } else {
                number.cast(&primitive(field), "u16").operand()
            }
        };
        match value.source {
            Source::Constant(bits) => literal(bits),
            Source::Argument { .. } => number(self.given_value(value)),
            _ if field.is_total(&model.enums) => number(self.value(relation, value)),
            _ => {
                let (checked, page) = (self.value(relation, value), number(quote!(page)));
                quote!(#checked.map_or(0x100, |page| #page))
            }
        }
    }
}
