//! The `device` module: what the runtime needs to know about this chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{byte_array, ident, literal};
use super::{field, payload, source::Source};
use crate::model::{FieldId, Level, Model};

pub fn module(model: &Model) -> String {
    let mut source = Source::new(model, []);
    let items =
        if model.is_shift_register() { shift_register(model) } else { addressed(&mut source) };
    format!("//! What the shared code needs to know about this chip.\n\n{}", source.print(items))
}

/// The bytes that a frame keeps before its cells, for a header or for dummy bytes.
pub fn room(model: &Model) -> usize {
    model
        .memories
        .iter()
        .map(|memory| model.header_len(memory).max(memory.dummy))
        .max()
        .unwrap_or(0)
}

fn addressed(source: &mut Source) -> TokenStream {
    let model = source.model;
    let (page, last_line) = (literal(model.reset_page()), literal(model.reset_last_line()));
    let mut items = quote! {
        pub(crate) const RESET_PAGE: u8 = #page;
        pub(crate) const RESET_LAST_LINE: u8 = #last_line;
    };
    if let Some(main) = model.memories.get(model.display().unwrap_or(0)) {
        let (main, room, longest) =
            (ident(&main.name.pascal), literal(room(model)), literal(model.longest_ram()));
        items.extend(quote! {
            pub(crate) const LONGEST_RAM: usize = #longest;

            #[doc = " The bytes that a frame keeps before its cells, for a header or for dummy bytes."]
            pub(crate) const ROOM: usize = #room;

            #[doc = " The memory that a frame is of, unless it says otherwise."]
            pub type MainMemory = crate::memory::#main;
        });
    }
    if let Some(idle) = model.buses.chain_idle().map(|id| &model.commands[id]) {
        let word = model.transfer(idle, &idle.payload.initial);
        let (length, word) = (literal(word.len()), byte_array(&word));
        items.extend(quote! {
            #[doc = " What the chips that are not addressed are sent."]
            pub(crate) const IDLE_WORD: [u8; #length] = #word;
        });
    }
    items.extend(model.page_select.map(|page| page_command(page, source)));
    items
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

fn shift_register(model: &Model) -> TokenStream {
    let word = &model.commands[0];
    let (name, length) = (ident(&word.name.pascal), literal(word.payload.size));
    let is_high = model.buses.chain().is_some_and(|chain| chain.output_enable == Some(Level::High));
    let picture = model.display().map(|_| {
        quote! {
            pub(crate) const WORD_LEN: usize = #length;
            pub(crate) const LAYOUT: crate::Layout = crate::memory::Display::layout();
        }
    });
    quote! {
        pub(crate) type Word = crate::command::#name;
        pub(crate) const ENABLE_IS_HIGH: bool = #is_high;
        #picture
    }
}
