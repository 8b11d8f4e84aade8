//! What the runtime's display side needs to know about this chip.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::tokens::{ident, literal};
use crate::emit::rust::{field, payload, source::Source};
use crate::model::{FieldId, Model};
use crate::plan::{Fact, Piece, Plan};

pub fn items(plan: &Plan, source: &mut Source) -> TokenStream {
    let model = source.model;
    let chain = plan.has(Piece::ChainFrames).then(|| {
        let length = literal(model.commands[0].payload.size);
        quote! {
            pub(crate) const WORD_LEN: usize = #length;
            pub(crate) const LAYOUT: crate::Layout = crate::memory::Display::layout();
        }
    });
    let frames = plan.has(Piece::Frames).then(|| frames(model, plan));
    let page = model.page_select.map(|page| page_command(page, source));
    quote!(#chain #frames #page)
}

/// The bytes that a frame keeps before its cells, for a header or for dummy bytes.
pub fn room(model: &Model) -> usize {
    let leads = model.memories.iter().map(|memory| model.header_len(memory).max(memory.dummy));
    leads.max().unwrap_or(0)
}

fn frames(model: &Model, plan: &Plan) -> TokenStream {
    let main = ident(&model.memories[model.display().unwrap_or(0)].name.pascal);
    let (room, longest) = (literal(room(model)), literal(model.longest_ram()));
    let page = if plan.keeps(Fact::Page) { quote!(self.page) } else { quote!(0) };
    let last_line = if plan.keeps(Fact::LastLine) { quote!(self.last_line) } else { quote!(0) };
    quote! {
        impl State {
            #[inline(always)]
            pub(crate) const fn page(&self) -> u8 { #page }

            #[inline(always)]
            pub(crate) const fn last_line(&self) -> u8 { #last_line }
        }

        pub(crate) const LONGEST_RAM: usize = #longest;

        #[doc = " The bytes that a frame keeps before its cells, for a header or for dummy bytes."]
        pub(crate) const ROOM: usize = #room;

        #[doc = " The memory that a frame is of, unless it says otherwise."]
        pub type MainMemory = crate::memory::#main;
    }
}

fn page_command(id: FieldId, source: &mut Source) -> TokenStream {
    let (command, page) = (&source.model.commands[id.command], source.model.field(id));
    let (path, start, setter) = (
        source.command(command),
        payload::constant(command, &[], source),
        field::setter_name(page),
    );
    let is_any_byte = page.integer().is_some_and(|integer| integer.max == u8::MAX.into());
    let bounded = (!is_any_byte).then(|| source.root("U8"));
    let value = bounded.map_or_else(|| quote!(page), |bounded| quote!(#bounded::saturating(page)));
    quote! {
        #[doc = " The command that selects a page, which the caller has checked."]
        #[inline(always)]
        pub(crate) const fn page_command(page: u8) -> #path { #start.#setter(#value) }
    }
}
