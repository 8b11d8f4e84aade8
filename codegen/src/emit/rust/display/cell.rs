//! The types of a memory's cells.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::payload::{self, Shape};
use crate::emit::rust::source::Source;
use crate::emit::rust::tokens::{docs, ident, literal};
use crate::model::{Cell, Layout, Memory, Model, ones};
use crate::plan::{Feature, Plan};

pub fn type_of(memory: &Memory, layout: &Layout, source: &mut Source) -> TokenStream {
    match (&memory.cell, layout.grid.cell_bits) {
        (Some(cell), _) => source.import("crate::value", &cell.name.pascal),
        (None, 1) => quote!(bool),
        (None, 8) => quote!(u8),
        (None, 16) => quote!(u16),
        (None, bits) => {
            let (bounded, max) =
                (source.root(if bits > 8 { "U16" } else { "U8" }), literal(ones(bits)));
            quote!(#bounded<0, #max>)
        }
    }
}

/// The module of a cell that has fields.
pub fn module(model: &Model, plan: &Plan, cell: &Cell) -> String {
    let mut source = Source::new(model, [&cell.name]);
    let docs = docs(&[format!("One cell, of {} bits.", cell.bits)]);
    let (name, payload, constants, getters) = (&cell.name, &cell.payload, quote!(), Vec::new());
    let shape = Shape { name, docs, payload, is_built: true, constants, getters };
    let (definition, as_cell) =
        (payload::definition(shape, &mut source), cell_impl(plan, cell, &mut source));
    source.print(quote!(#definition #as_cell))
}

fn cell_impl(plan: &Plan, cell: &Cell, source: &mut Source) -> TokenStream {
    let (name, cell_trait, option) =
        (ident(&cell.name.pascal), source.root("Cell"), source.prelude("Option"));
    let (bits, widened, narrowed) = match plan.has(Feature::WideCells) {
        true => (quote!(u16), quote!(self.0.into()), quote!(bits as u8)),
        false => (quote!(u8), quote!(self.0), quote!(bits)),
    };
    quote! {
        impl #cell_trait for #name {
            fn to_bits(self) -> #option<#bits> { self.is_valid().then_some(#widened) }
            fn from_bits(bits: #bits) -> Self { Self(#narrowed) }
        }
    }
}
