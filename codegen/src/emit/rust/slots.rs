//! The payloads that a driver keeps. A bit for each tells whether it is there, as an `Option` for
//! each would take a driver past its budget of RAM.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{hex, ident, literal};
use super::{payload, source::Source};
use crate::plan::{Fact, Plan, Slot};

/// The slots of one command are neighbours, so that a write mostly changes one byte of their bits.
fn all(plan: &Plan) -> impl Iterator<Item = Slot> {
    let slot = |fact: &Fact| if let Fact::Saved(slot) = *fact { Some(slot) } else { None };
    let mut slots: Vec<_> = plan.state.iter().filter_map(slot).collect();
    slots.sort_by_key(|slot| slot.command);
    slots.into_iter()
}

/// The declaration of each member, and its value in a new driver.
pub fn members(plan: &Plan, source: &mut Source) -> Vec<(TokenStream, TokenStream)> {
    let member = |slot: Slot| {
        let (name, command) =
            (ident(&slot.name(source.model)), &source.model.commands[slot.command]);
        // Nothing reads an empty slot. Zeros take the least code to store.
        let value = match command.payload.size {
            0 => payload::constant(command, &[], source),
            size => {
                let (path, size) = (source.command(command), literal(size));
                quote!(#path::from_bytes([0; #size]))
            }
        };
        // A call that has made sure of these takes them as they are.
        let is_open = command.is_constant || source.model.is_parameter(slot.command);
        let (path, visibility) = (source.command(command), is_open.then(|| quote!(pub(crate))));
        (quote!(#visibility #name: #path), quote!(#name: #value))
    };
    let mut members: Vec<_> = all(plan).map(member).collect();
    let bytes = literal(members.len().div_ceil(8));
    members.extend((!members.is_empty()).then(|| {
        let summary = quote!(#[doc = " A bit for each of those payloads, which is set if the payload is valid."]);
        (quote!(#summary is_saved: [u8; #bytes]), quote!(is_saved: [0; #bytes]))
    }));
    members
}

pub fn methods(plan: &Plan, source: &mut Source) -> TokenStream {
    let [option, some, none] = ["Option", "Some", "None"].map(|name| source.prelude(name));
    let methods = |(index, slot): (usize, Slot)| {
        let (name, path) =
            (slot.name(source.model), source.command(&source.model.commands[slot.command]));
        let (getter, setter) = (ident(&name), ident(&format!("set_{name}")));
        let (byte, bit) = (literal(index / 8), hex(1 << (index % 8)));
        quote! {
            #[inline(always)]
            pub(crate) fn #getter(&self) -> #option<#path> {
                (self.is_saved[#byte] & #bit != 0).then_some(self.#getter)
            }

            #[inline(always)]
            pub(crate) fn #setter(&mut self, payload: #option<#path>) {
                match payload {
                    #some(payload) => { self.#getter = payload; self.is_saved[#byte] |= #bit; }
                    #none => self.is_saved[#byte] &= !#bit,
                }
            }
        }
    };
    all(plan).enumerate().map(methods).collect()
}

/// The statement that puts a `payload` in a slot, or empties it.
pub fn store(
    slot: Slot,
    payload: Option<TokenStream>,
    state: &TokenStream,
    source: &Source,
) -> TokenStream {
    let (setter, some) =
        (ident(&format!("set_{}", slot.name(source.model))), source.prelude("Some"));
    let payload = payload.map_or_else(|| source.prelude("None"), |payload| quote!(#some(#payload)));
    quote!(#state.#setter(#payload);)
}
