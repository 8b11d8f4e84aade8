//! A memory's module: a marker type with its layout in each mode.

use proc_macro2::TokenStream;
use quote::quote;

use super::cell;
use crate::emit::rust::tokens::{byte_array, derive_defmt, docs, hex, ident, literal};
use crate::emit::rust::{command::opcodes, source::Source};
use crate::model::{BitOrder, Layout, Memory, Model, Neutral};
use crate::plan::{Action, Feature, Plan, Wiring, first_slot};
use crate::wording;

pub fn module(model: &Model, plan: &Plan, id: usize) -> String {
    let memory = &model.memories[id];
    let mut source = Source::new(model, [&memory.name]);
    let mut paragraphs = wording::memory(model, memory);
    if paragraphs.is_empty() {
        paragraphs.push(format!("The memory {}.", memory.name));
    }
    let (name, docs, defmt) = (ident(&memory.name.pascal), docs(&paragraphs), derive_defmt());
    let (opcodes, layout) = (
        opcodes(
            model.opcode_size,
            memory.write.filter(|_| !memory.is_data),
            memory.read,
            &mut source,
        ),
        layout_function(memory, plan, &mut source),
    );
    let lookup = is_looked_up(plan, id).then(|| ram_lookup(memory, &mut source));
    let bytes = match &memory.neutral {
        Some(Neutral::Bytes(bytes)) => {
            let (length, bytes) = (literal(bytes.len()), byte_array(bytes));
            quote!(pub(crate) const NEUTRAL_BYTES: [u8; #length] = #bytes;)
        }
        _ => TokenStream::new(),
    };
    let mut items = quote! {
        #docs
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #defmt
        pub struct #name;

        impl #name { #opcodes #bytes #layout #lookup }
    };
    if !model.is_shift_register() {
        items.extend(access(memory, &mut source));
        for layout in &memory.layouts {
            items.extend(
                layout.modes.iter().map(|&mode| in_mode((id, layout, mode), plan, &mut source)),
            );
            items.extend(neutral(memory, layout, &mut source));
        }
    }
    source.print(items)
}

fn layout_function(memory: &Memory, plan: &Plan, source: &mut Source) -> TokenStream {
    let model = source.model;
    let layout = source.root("Layout");
    if model.is_shift_register() {
        let value = layout_value(&memory.layouts[0], plan, source);
        return quote!(#[doc = " Where the cells lie in one chip's word."] pub const fn layout() -> #layout { #value });
    }
    let memory_in = source.root("MemoryIn");
    if model.mode_command.is_none() {
        let only = source.mode(&model.modes[0]);
        return quote! {
            #[doc = " Where the cells lie."]
            pub const fn layout() -> #layout { <Self as #memory_in<#only>>::LAYOUT }
        };
    }
    let mode = source.import("crate::mode", "Mode");
    quote! {
        #[doc = " Where the cells lie in the mode `M`."]
        pub const fn layout<M: #mode>() -> #layout where Self: #memory_in<M> { <Self as #memory_in<M>>::LAYOUT }
    }
}

fn layout_value(
    Layout { grid, packing, .. }: &Layout,
    plan: &Plan,
    source: &mut Source,
) -> TokenStream {
    let [width, height, cell_bits] = [grid.width, grid.height, grid.cell_bits].map(literal);
    let (layout, msb_first) = (source.root("Layout"), grid.bit_order == BitOrder::MsbFirst);
    let folds = plan.has(Feature::Folds).then(|| {
        let (tile, (x, y)) = (grid.whole_tile(), grid.reversed);
        let [width, height] = [tile.width, tile.height].map(literal);
        quote!(reversed: (#x, #y), tile: (#width, #height),)
    });
    let [steps, packed_steps] = [*grid, packing.grid].map(|grid| {
        let tile = grid.whole_tile();
        let [x, y, narrow_y, tile] =
            [grid.step_x, grid.step_y, tile.narrow_step_y, tile.step].map(literal);
        let steps = folds.as_ref().map(|_| source.import("crate::fold", "Steps"));
        steps.map_or(
            quote!((#x, #y)),
            |steps| quote!(#steps { x: #x, y: #y, narrow_y: #narrow_y, tile: #tile }),
        )
    });
    quote! {
        #layout {
            width: #width,
            height: #height,
            cell_bits: #cell_bits,
            msb_first: #msb_first,
            #folds
            steps: #steps,
            packed_steps: #packed_steps,
        }
    }
}

/// Whether a sequence needs the memory in any mode, which may be one that lacks it.
fn is_looked_up(plan: &Plan, id: usize) -> bool {
    plan.actions().any(|action| matches!(action, Action::Fill { memory, .. } | Action::Load { memory } if *memory == id))
        || plan.calls.iter().any(|call| call.measured_memories().contains(&id))
}

fn ram_lookup(memory: &Memory, source: &mut Source) -> TokenStream {
    let model = source.model;
    let [option, some, none] = ["Option", "Some", "None"].map(|name| source.prelude(name));
    let (memory_in, mode, ram) = (
        source.root("MemoryIn"),
        source.import("crate::mode", "Mode"),
        source.import("crate::ram", "Ram"),
    );
    let modes = memory.layouts.iter().flat_map(|layout| &layout.modes);
    let arms = modes.map(|&index| {
        let (path, index) = (source.mode(&model.modes[index]), literal(index));
        quote!(#index => #some(<Self as #memory_in<#path>>::RAM),)
    });
    quote! {
        #[inline(always)]
        pub(crate) const fn ram<M: #mode>() -> #option<&'static #ram> {
            match M::INDEX { #(#arms)* _ => #none, }
        }
    }
}

fn access(memory: &Memory, source: &mut Source) -> TokenStream {
    let (model, name) = (source.model, ident(&memory.name.pascal));
    let mut items = TokenStream::new();
    if memory.write.is_some() {
        let writable = source.root("WritableMemory");
        items.extend(quote!(impl #writable for #name {}));
    }
    if memory.read.is_some() {
        let (readable, dummy) = (source.root("ReadableMemory"), literal(memory.dummy));
        let request = model.header(memory, memory.read) | Wiring::burst_bits(model, memory)[0];
        let request = literal(wording::hex(request, model.header_len(memory)));
        items.extend(quote!(impl #readable for #name { const REQUEST: u32 = #request; const DUMMY: usize = #dummy; }));
    }
    items
}

fn in_mode(
    (id, layout, mode): (usize, &Layout, usize),
    plan: &Plan,
    source: &mut Source,
) -> TokenStream {
    let model = source.model;
    let (memory, packing) = (&model.memories[id], layout.packing);
    let (name, memory_in, mode) =
        (ident(&memory.name.pascal), source.root("MemoryIn"), source.mode(&model.modes[mode]));
    let (cell, layout_type, layout_value) = (
        cell::type_of(memory, layout, source),
        source.root("Layout"),
        layout_value(layout, plan, source),
    );
    let (ram, reach_type) =
        (source.import("crate::ram", "Ram"), source.import("crate::ram", "Reach"));
    let wiring = Wiring::new(model, id);
    let write = literal(wording::hex(wiring.write, wiring.header_len.max(1)));
    let [len, run, gap, line_len, changes] = [
        packing.len,
        packing.run,
        packing.stride - packing.run,
        layout.scanned_line_bytes(),
        packing.len.div_ceil(8),
    ]
    .map(literal);
    let (header_len, room, first_slot) =
        (literal(wiring.header_len), literal(room(model)), literal(first_slot(model, id)));
    let (index, spi_flips) = (literal(id), literal(wording::hex(wiring.spi_flips, 1)));
    let (reach, paged, spread) =
        (ident(&format!("{:?}", memory.reach(layout))), memory.paged, hex(packing.spread));
    let [first_bank, end_bank] = [wiring.banks.start, wiring.banks.end].map(literal);
    let [bank_len, column, line] = [wiring.bank_len, layout.corner.0, layout.corner.1].map(literal);
    let Wiring { needs_setup, undoes_setup, .. } = wiring;
    let has_wide_cells = plan.has(Feature::WideCells);
    let others = [
        (
            plan.has(Feature::AddressedRam) && plan.has(Feature::KnownBus),
            quote!(spi_flips: #spi_flips),
        ),
        (!has_wide_cells, quote!(spread: #spread)),
        (has_wide_cells, quote!(layout: <Self as #memory_in<#mode>>::LAYOUT)),
        (plan.has(Feature::RamInBanks), quote!(banks: #first_bank..#end_bank, bank_len: #bank_len)),
        (
            plan.has(Feature::SetupOfOneRam),
            quote!(needs_setup: #needs_setup, undoes_setup: #undoes_setup),
        ),
        (plan.has(Feature::Pointer), quote!(corner: (#column, #line))),
    ];
    let others = others.into_iter().filter_map(|(is_there, members)| is_there.then_some(members));
    quote! {
        impl #memory_in<#mode> for #name {
            type Cell = #cell;
            type Buffer = [u8; #room + #len];
            type Changes = [u8; #changes];
            const LAYOUT: #layout_type = #layout_value;
            const RAM: &'static #ram = &#ram {
                write: #write,
                header_len: #header_len,
                len: #len,
                run: #run,
                gap: #gap,
                line_len: #line_len,
                reach: #reach_type::#reach,
                paged: #paged,
                memory: #index,
                first_slot: #first_slot,
                #(#others,)*
            };
        }
    }
}

fn neutral(memory: &Memory, layout: &Layout, source: &mut Source) -> TokenStream {
    let bytes = match &memory.neutral {
        None => return TokenStream::new(),
        Some(Neutral::Cell(value)) => byte_array(&[value.wrapping_mul(layout.packing.spread)]),
        Some(Neutral::Bytes(_)) => quote!(Self::NEUTRAL_BYTES),
    };
    let (model, name) = (source.model, ident(&memory.name.pascal));
    let neutral_in = source.own("NeutralIn");
    let modes = layout.modes.iter().map(|&mode| source.mode(&model.modes[mode]));
    quote!(#(impl #neutral_in<#modes> for #name { const NEUTRAL: &'static [u8] = &#bytes; })*)
}

/// The bytes that a frame keeps before its cells, for a header or for dummy bytes.
pub fn room(model: &Model) -> usize {
    let leads = model.memories.iter().map(|memory| model.header_len(memory).max(memory.dummy));
    // A control byte takes one.
    leads.max().unwrap_or(0).max(1)
}
