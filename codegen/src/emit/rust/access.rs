//! How the driver writes and reads a command, as the traits that the command implements.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{byte_array, hex, ident, literal};
use super::{bits, field, route, source::Source, state};
use crate::model::{Command, FieldId};
use crate::plan::{self, Feature, Flag, Guard, LEAST_TRANSFER_LIMIT, Plan, Read, Route, Write};

pub fn implementations(plan: &Plan, id: usize, source: &mut Source) -> TokenStream {
    let command = &source.model.commands[id];
    let written = plan.write(id).map(|write| writable(plan, command, write, source));
    let read = plan.read(id).map(|read| match read.source == id {
        true => readable(plan, command, read, source),
        false => read_back(command, read, source),
    });
    let name = ident(&command.name.pascal);
    let repeated = command.repeat.map(|repeat| {
        let (repeated, range) = (source.own("Repeated"), source.import("core::ops", "Range"));
        let (first, end) = (literal(repeat.first), literal(repeat.last() + 1));
        quote!(impl #repeated for #name { const INDEXES: #range<usize> = #first..#end; })
    });
    let recalled = command.is_remembered.then(|| {
        let (remembered, state) = (source.own("Remembered"), source.import("crate::device", "State"));
        let (option, slot) = (source.prelude("Option"), ident(&plan::remembered(id).name(source.model)));
        quote!(impl #remembered for #name { fn recall(state: &#state) -> #option<Self> { state.#slot() } })
    });
    quote!(#written #read #repeated #recalled)
}

/// The constant for a route that is not the usual one, and the type of a transfer's bytes.
fn routing(plan: &Plan, route: &Route, source: &mut Source) -> [TokenStream; 2] {
    if !plan.has(Feature::Routes) {
        let as_ref = source.prelude("AsRef");
        return [TokenStream::new(), quote!(impl #as_ref<[u8]>)];
    }
    let constant =
        (!route.is_plain() || route.opcode.len() != source.model.opcode_size).then(|| {
            let (path, value) =
                (source.import("crate::route", "Route"), route::expression(route, source));
            quote!(const ROUTE: #path = #value;)
        });
    let bytes = source.import("crate::access", "Bytes");
    [constant.unwrap_or_default(), quote!(impl #bytes)]
}

fn length(name: &str, bytes: usize) -> Option<TokenStream> {
    let (name, value) = (ident(name), literal(bytes));
    (bytes > LEAST_TRANSFER_LIMIT).then(|| quote!(const #name: usize = #value;))
}

fn without_side_effects(command: &Command) -> Option<TokenStream> {
    let statements = command.payload.no_op_bits.iter().map(|bits| {
        let (byte, mask, value) =
            (bits::byte(&command.payload, bits.byte), hex(bits.mask), hex(bits.value));
        match bits.value {
            _ if bits.mask == u8::MAX => quote!(#byte = #value;),
            0 => quote!(#byte &= !#mask;),
            _ if bits.value == bits.mask => quote!(#byte |= #mask;),
            _ => quote!(#byte = (#byte & !#mask) | #value;),
        }
    });
    (!command.payload.no_op_bits.is_empty())
        .then(|| quote!(fn without_side_effects(mut self) -> Self { #(#statements)* self }))
}

fn writable(plan: &Plan, command: &Command, write: &Write, source: &mut Source) -> TokenStream {
    let opcode = write.route.opcode.iter().copied().map(hex);
    let payload = (0..command.payload.size).map(|index| bits::byte(&command.payload, index));
    let bytes: Vec<_> = match command.in_opcode {
        // The mask keeps stray bits from turning it into another command.
        true => {
            let byte = |((&opcode, byte), mask)| match (opcode, mask, hex(opcode), hex(mask)) {
                (0, u8::MAX, ..) => byte,
                (0, _, _, mask) => quote!(#byte & #mask),
                (_, _, opcode, mask) => quote!(#opcode | (#byte & #mask)),
            };
            let masks = command.payload.field_mask();
            write.route.opcode.iter().zip(payload).zip(masks).map(byte).collect()
        }
        false => opcode.chain(payload).collect(),
    };
    let by = match write.is_public {
        true => command.repeat.map(|_| source.own("ByIndex")),
        false => Some(source.import("crate::access", "Sequences")),
    };
    let by = by.into_iter();
    let (name, writable) = (ident(&command.name.pascal), source.root("Writable"));
    let ([route, transfer], no_ops) =
        (routing(plan, &write.route, source), without_side_effects(command));
    let refusal = (!write.guards.is_empty()).then(|| refusal(&write.guards, source));
    let hooks = [("before_write", &write.before), ("after_write", &write.after)];
    let hooks =
        hooks.into_iter().filter(|(_, updates)| !updates.is_empty()).map(|(name, updates)| {
            let (mode, state) =
                (source.import("crate::mode", "Mode"), source.import("crate::device", "State"));
            let (name, updates) = (ident(name), state::updates(updates, &quote!(state), source));
            quote!(#[inline(always)] fn #name<M: #mode>(self, state: &mut #state) { #updates })
        });
    let length = length("WRITE_LEN", write.transferred);
    quote! {
        impl #writable #(<#by>)* for #name {
            #length
            #route
            #[inline(always)]
            fn encode(self) -> #transfer { [#(#bytes),*] }
            #no_ops
            #refusal
            #(#hooks)*
        }
    }
}

fn refusal(guards: &[Guard], source: &mut Source) -> TokenStream {
    let (mode, error) = (source.import("crate::mode", "Mode"), source.root("Error"));
    let [option, some, none] = ["Option", "Some", "None"].map(|name| source.prelude(name));
    let refuse = |guard: &Guard| {
        let (reading, fails, why) = match guard {
            Guard::IsDefined => (quote!(), quote!(!self.is_valid()), quote!(OutOfRange)),
            Guard::PageExists(id) => {
                let (reading, page) = field::code(*id, source);
                let page = page.operand();
                (reading, quote!(#page >= M::PAGES), quote!(OutOfRange))
            }
            Guard::KeepsMode(fields) => {
                (quote!(), other_mode(fields, &quote!(self), source), quote!(WrongMode))
            }
        };
        quote!(#reading if #fails { return #some(#error::#why); })
    };
    let refusals = guards.iter().map(refuse);
    quote! {
        #[inline(always)]
        fn refusal<M: #mode, E>(self) -> #option<#error<E>> { #(#refusals)* #none }
    }
}

fn readable(plan: &Plan, command: &Command, read: &Read, source: &mut Source) -> TokenStream {
    let (request, length) = (byte_array(&read.route.opcode), literal(read.length));
    let dummies = (0..read.offset).map(|_| quote!(_));
    let decode = match read.offset {
        _ if !bits::is_array(&command.payload) => {
            quote!(let [#(#dummies,)* byte] = reply; Self(byte))
        }
        0 => quote!(Self(reply)),
        _ => quote!(let [#(#dummies,)* payload @ ..] = reply; Self(payload)),
    };
    let (name, readable) = (ident(&command.name.pascal), source.root("Readable"));
    let [route, transfer] = routing(plan, &read.route, source);
    let by = command.repeat.map(|_| source.own("ByIndex")).into_iter();
    let checks = reply_checks(read, source);
    let transferred = self::length("READ_LEN", read.transferred);
    quote! {
        impl #readable #(<#by>)* for #name {
            type Reply = [u8; #length];
            #transferred
            #route

            #[inline(always)]
            fn request() -> #transfer { #request }

            fn decode(reply: Self::Reply) -> Self { #decode }
            #checks
        }
    }
}

fn reply_checks(read: &Read, source: &mut Source) -> TokenStream {
    let idle = read.refuses_idle_line.then(|| {
        let dummies = (read.offset > 0).then(|| literal(read.offset)).into_iter();
        let payload = quote!(reply.iter() #(.skip(#dummies))*);
        quote! {
            fn is_idle_line(reply: &Self::Reply) -> bool {
                [0x00, 0xFF].iter().any(|idle| #payload.all(|byte| byte == idle))
            }
        }
    });
    let mode = read.mode_member.as_ref().map(|(member, fields)| {
        let (mode, state) =
            (source.import("crate::mode", "Mode"), source.import("crate::device", "State"));
        let member = ident(&source.model.commands[member.command].name.rust());
        let is_set = state::flag(Flag::ModeIsSet, source);
        let differs = other_mode(fields, &quote!(self.#member()), source);
        quote! {
            fn is_plausible<M: #mode>(self, state: &#state) -> bool {
                let has_other_mode = #differs;
                !(state.flags.has(#is_set) && has_other_mode)
            }
        }
    });
    let saved = read.saved.map(|slot| {
        let (state, option) = (source.import("crate::device", "State"), source.prelude("Option"));
        let slot = ident(&slot.name(source.model));
        quote!(fn saved(state: &#state) -> #option<Self> { state.#slot() })
    });
    quote!(#idle #mode #saved)
}

/// The condition that the fields of a payload do not select the driver's mode.
fn other_mode(fields: &[FieldId], payload: &TokenStream, source: &Source) -> TokenStream {
    let getters = fields.iter().map(|&id| ident(&source.model.field(id).name.rust()));
    let differs = getters.map(|getter| quote!(#payload.#getter() != M::SELECT.#getter()));
    quote!(#(#differs)||*)
}

fn read_back(command: &Command, read: &Read, source: &mut Source) -> TokenStream {
    let block = source.command(&source.model.commands[read.source]);
    let (name, getter, read_back) =
        (ident(&command.name.pascal), ident(&command.name.rust()), source.root("ReadBack"));
    quote! {
        impl #read_back for #name {
            type Source = #block;

            fn pick(block: #block) -> Self { block.#getter() }
        }
    }
}
