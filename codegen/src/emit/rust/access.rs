//! How the driver writes and reads a command, as the traits that the command implements.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{byte_array, hex, ident, literal};
use super::{bits, field, source::Source, state};
use crate::model::{Command, FieldId};
use crate::plan::{Doubt, Flag, Guard, Plan, Read, Write};

pub fn implementations(plan: &Plan, id: usize, source: &mut Source) -> TokenStream {
    let command = &source.model.commands[id];
    let written = plan.write(id).map(|write| writable(command, write, source));
    let read = plan.read(id).map(|read| match read.source == id {
        true => readable(command, read, source),
        false => read_back(command, read, source),
    });
    quote!(#written #read)
}

fn writable(command: &Command, write: &Write, source: &mut Source) -> TokenStream {
    let opcode = source.model.opcode_bytes(command.write.unwrap_or(0)).into_iter().map(hex);
    let payload = (0..command.payload.size).map(bits::byte);
    let bytes: Vec<_> = match command.in_opcode {
        // The mask keeps stray bits from turning it into another command.
        true => {
            let masks = command.payload.field_mask().into_iter().map(hex);
            opcode
                .zip(payload)
                .zip(masks)
                .map(|((opcode, byte), mask)| quote!(#opcode | (#byte & #mask)))
                .collect()
        }
        false => opcode.chain(payload).collect(),
    };
    let by = (!write.is_public).then(|| source.import("crate::access", "Sequences")).into_iter();
    let (name, writable, as_ref) =
        (ident(&command.name.pascal), source.root("Writable"), source.prelude("AsRef"));
    let refusal = (!write.guards.is_empty()).then(|| refusal(&write.guards, source));
    let hooks = [("before_write", &write.before), ("after_write", &write.after)];
    let hooks =
        hooks.into_iter().filter(|(_, updates)| !updates.is_empty()).map(|(name, updates)| {
            let (mode, state) =
                (source.import("crate::mode", "Mode"), source.import("crate::device", "State"));
            let (name, updates) = (ident(name), state::updates(updates, &quote!(state), source));
            quote!(#[inline(always)] fn #name<M: #mode>(self, state: &mut #state) { #updates })
        });
    let catches_up = write.catches_up.then(|| {
        quote!(
            const CATCHES_UP: bool = true;
        )
    });
    quote! {
        impl #writable #(<#by>)* for #name {
            #catches_up
            #[inline(always)]
            fn encode(self) -> impl #as_ref<[u8]> { [#(#bytes),*] }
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
                let (reading, page) = field::code(source.model.field(*id), source);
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

fn readable(command: &Command, read: &Read, source: &mut Source) -> TokenStream {
    let (request, length) = (byte_array(&read.request), literal(read.length));
    let dummies = (0..read.offset).map(|_| quote!(_));
    let decode = match read.offset {
        0 => quote!(Self(reply)),
        _ => quote!(let [#(#dummies,)* payload @ ..] = reply; Self(payload)),
    };
    let (name, readable) = (ident(&command.name.pascal), source.root("Readable"));
    let as_ref = source.prelude("AsRef");
    let belief = (!read.doubts.is_empty()).then(|| belief(&read.doubts, source));
    quote! {
        impl #readable for #name {
            type Reply = [u8; #length];

            #[inline(always)]
            fn request() -> impl #as_ref<[u8]> { #request }

            fn decode(reply: Self::Reply) -> Self { #decode }
            #belief
        }
    }
}

fn belief(doubts: &[Doubt], source: &mut Source) -> TokenStream {
    let (mode, state) =
        (source.import("crate::mode", "Mode"), source.import("crate::device", "State"));
    let spell = |doubt: &Doubt| match doubt {
        Doubt::OtherMode { member, fields } => {
            let member = ident(&source.model.commands[member.command].name.rust());
            let is_set = state::flag(Flag::ModeIsSet, source);
            let differs = other_mode(fields, &quote!(self.#member()), source);
            quote!(if state.flags.has(#is_set) && (#differs) { return false; })
        }
        Doubt::IdleLine => quote! {
            if [0x00, 0xFF].iter().any(|idle| self.0.iter().all(|byte| byte == idle)) { return false; }
        },
    };
    let doubts = doubts.iter().map(spell);
    quote!(fn is_believable<M: #mode>(self, state: &#state) -> bool { #(#doubts)* true })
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
