//! What the runtime's display side needs to know about this chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::{cell, memory::room};
use crate::emit::rust::tokens::{hex, ident, literal};
use crate::emit::rust::{field, payload, source::Source};
use crate::model::{FieldId, Model};
use crate::plan::{Coordinate, Fact, Feature, Plan, PointerByte, Pointing, Wiring, slot_count};

pub fn items(plan: &Plan, source: &mut Source) -> TokenStream {
    let model = source.model;
    let chain = plan.has(Feature::ChainFrames).then(|| {
        let (length, memory) = (literal(model.commands[0].payload.size), &model.memories[0]);
        let cell = cell::type_of(memory, &memory.layouts[0], source);
        quote! {
            pub(crate) type ChainCell = #cell;
            pub(crate) const WORD_LEN: usize = #length;
            pub(crate) const LAYOUT: crate::Layout = crate::memory::Display::layout();
        }
    });
    let frames = plan.has(Feature::Frames).then(|| frames(model, plan));
    let page = model.page_select.map(|page| page_command(page, source));
    let pointer = Pointing::new(model).map(|pointing| pointer(&pointing));
    let slots = plan.has(Feature::Cells).then(|| literal(slot_count(model))).into_iter();
    let slots = quote!(#(
        #[doc = " The number of checksums that a driver keeps, each for one page of RAM."]
        pub(crate) const SLOTS: usize = #slots;
    )*);
    quote!(#slots #chain #frames #page #pointer)
}

fn frames(model: &Model, plan: &Plan) -> TokenStream {
    let main = ident(&model.memories[model.display().unwrap_or(0)].name.pascal);
    let room = literal(room(model));
    let lead_bits =
        model.prefix().zip(model.memories[0].address_bits).map(|(prefix, bits)| prefix.bits + bits);
    let is_asked = plan.has(Feature::UserMemories) && plan.has(Feature::RefreshesPicture);
    let picture = model.display().filter(|_| is_asked);
    let lengths = [
        (
            "LONGEST_RAM",
            [Feature::PlainBursts, Feature::Nibbles, Feature::Loads]
                .into_iter()
                .any(|it| plan.has(it))
                .then(|| model.longest_ram()),
        ),
        ("FILL_LEN", (!plan.has(Feature::PlainBursts)).then(|| Wiring::fill_len(model))),
        ("LEAD_BITS", lead_bits),
        ("DISPLAY_MEMORY", picture.map(|id| id as u32)),
    ];
    let lengths = lengths.into_iter().filter_map(|(name, length)| {
        let (name, length) = (ident(name), literal(length?));
        Some(quote!(pub(crate) const #name: usize = #length;))
    });
    let page = if plan.keeps(Fact::Page) { quote!(self.page) } else { quote!(0) };
    let last_line = if plan.keeps(Fact::LastLine) { quote!(self.last_line) } else { quote!(0) };
    quote! {
        impl State {
            #[inline(always)]
            pub(crate) const fn page(&self) -> u8 { #page }

            #[inline(always)]
            pub(crate) const fn last_line(&self) -> u8 { #last_line }
        }

        #(#lengths)*

        #[doc = " The bytes that a frame keeps before its cells, for a header or for dummy bytes."]
        pub(crate) const ROOM: usize = #room;

        #[doc = " The memory that a frame uses by default."]
        pub type MainMemory = crate::memory::#main;
    }
}

fn pointer(pointing: &Pointing) -> TokenStream {
    let [line_len, column_len] = [pointing.line.len(), pointing.column.len()].map(literal);
    let (columns, bytes) =
        (literal(pointing.columns), pointing.line.iter().chain(&pointing.column).map(pointer_byte));
    let line = ident(if pointing.line.is_empty() { "_line" } else { Coordinate::Line.name() });
    let last = pointing.has_window.then(|| quote!(, last_column: usize));
    let lines = pointing.has_window.then(|| literal(pointing.lines)).into_iter();
    let bank = pointing.bank.map(literal).into_iter();
    quote! {
        #(pub(crate) const POINTER_BANK: u8 = #bank;)*

        #[doc = " The bytes in a line of RAM."]
        pub(crate) const COLUMNS: usize = #columns;
        #(pub(crate) const LINES: usize = #lines;)*
        pub(crate) const LINE_LEN: usize = #line_len;
        pub(crate) const COLUMN_LEN: usize = #column_len;

        #[doc = " The bytes of `pointer_commands`, and the range of them to send."]
        pub(crate) type Pointing = ([u8; LINE_LEN + COLUMN_LEN], core::ops::Range<usize>);

        #[doc = " The commands that set the pointer's line, and then its column."]
        #[inline(always)]
        pub(crate) const fn pointer_commands(#line: usize, column: usize #last) -> [u8; LINE_LEN + COLUMN_LEN] {
            [#(#bytes),*]
        }
    }
}

fn pointer_byte(byte: &PointerByte) -> TokenStream {
    let is_alone = byte.constant == 0 && byte.parts.len() == 1;
    let parts = byte.parts.iter().map(|part| {
        let (name, from, mask, to) =
            (ident(part.coordinate.name()), literal(part.from), hex(part.mask), literal(part.to));
        let low = if part.from == 0 { quote!(#name as u8) } else { quote!((#name >> #from) as u8) };
        match (part.mask, part.to) {
            (u8::MAX, _) => low,
            (_, 0) if is_alone => quote!(#low & #mask),
            (_, 0) => quote!((#low & #mask)),
            _ if is_alone => quote!((#low & #mask) << #to),
            _ => quote!(((#low & #mask) << #to)),
        }
    });
    let constant = (byte.constant != 0 || byte.parts.is_empty()).then(|| hex(byte.constant));
    let terms = constant.into_iter().chain(parts);
    quote!(#(#terms)|*)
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
        #[doc = " The command that selects a page. The caller has checked that the page exists."]
        #[inline(always)]
        pub(crate) const fn page_command(page: u8) -> #path { #start.#setter(#value) }
    }
}
