//! Each memory's section of the page.

use super::ram_map;
use crate::emit::File;
use crate::emit::markdown::markup::{
    blocks, bullets, citation, counted, doc, heading, link, picture, remarks, sentences, summary,
};
use crate::emit::markdown::{bit_diagram, facts, fields::field_table, overview::OtherRow, rules};
use crate::model::{BitOrder, Cell, Layout, Memory, Model, Transfer};
use crate::wording;

pub fn summary_rows(model: &Model) -> impl Iterator<Item = OtherRow> {
    let row = |it: &Memory| ([it.write, it.read], [link("memory", &it.name), summary(&it.prose)]);
    model.memories.iter().map(row)
}

/// Adds the pictures to `files`.
pub fn sections(model: &Model, files: &mut Vec<File>) -> String {
    blocks((0..model.memories.len()).map(|id| section(model, id, files)))
}

fn section(model: &Model, id: usize, files: &mut Vec<File>) -> String {
    let memory = &model.memories[id];
    let addressing = match (memory.address_size, memory.transfer) {
        (0, Transfer::Whole) => Some("No address follows the opcode.".to_owned()),
        (0, _) => {
            (!model.is_shift_register()).then(|| "The address is added to the opcode.".to_owned())
        }
        (size, _) => Some(format!("A {size}-byte address follows the opcode.")),
    };
    let opcodes = wording::opcodes(model, memory.write, memory.read);
    let facts = [opcodes, addressing, facts::dummy(memory.dummy)].into_iter();
    let facts =
        facts.chain(wording::memory_facts(memory).map(Some)).chain([citation(&memory.prose)]);
    let c_name = match model.is_shift_register() {
        true => format!("{}_*", memory.name.within(&model.name).upper),
        false => format!("{}_MEMORY_{}", model.name.upper, memory.name.upper),
    };
    blocks([
        heading("memory", &memory.name.snake),
        doc(&memory.prose),
        sentences(facts),
        format!("In Rust it is `memory::{}`, and in C `{c_name}`.", memory.name.pascal),
        bullets(rules::of_memory(model, id).chain(remarks(&memory.prose))),
        memory.cell.as_ref().map(|cell| cell_section(model, cell, files)).unwrap_or_default(),
        blocks(memory.layouts.iter().map(|layout| layout_section(model, memory, layout, files))),
    ])
}

fn cell_section(model: &Model, cell: &Cell, files: &mut Vec<File>) -> String {
    let diagram = bit_diagram::low_bits(&cell.name.snake, "cell", &cell.payload, cell.bits);
    let (picture, file) = picture(model, &format!("cell-{}", cell.name), &diagram);
    files.push(file);
    format!(
        "![Bits of a cell]({picture})\n\n{}\n\nIn Rust a cell is `value::{}`, and in C `{}_fields_t`.",
        field_table(model, &cell.payload),
        cell.name.pascal,
        cell.name.within(&model.name),
    )
}

fn modes(model: &Model, layout: &Layout) -> Option<String> {
    let names: Vec<_> = layout.modes.iter().map(|&id| model.modes[id].name.to_string()).collect();
    (names.len() < model.modes.len()).then(|| wording::series(&names, "and"))
}

fn layout_section(
    model: &Model,
    memory: &Memory,
    layout: &Layout,
    files: &mut Vec<File>,
) -> String {
    let title = modes(model, layout).map(|modes| format!("**In {modes}.**"));
    let pointer =
        wording::pointer(memory, layout).into_iter().filter(|_| !model.is_shift_register());
    let ram = &model.memories[layout.ram].name;
    let shared = (ram.snake != memory.name.snake)
        .then(|| format!("This is the same RAM as {}.", link("memory", ram)));
    let rest = pointer.map(|fact| Some(fact.to_owned())).chain([shared]);

    let all = model.memories.iter().flat_map(|it| it.layouts.iter().map(move |own| (it, own)));
    let mut above = all.take_while(|(_, other)| !std::ptr::eq(*other, layout));
    if let Some((owner, twin)) = above.find(|(_, other)| other.grid == layout.grid) {
        let modes = modes(model, twin).map(|modes| format!(" in {modes}")).unwrap_or_default();
        let like = format!("The cells lie as those of {} do{modes}.", link("memory", &owner.name));
        return sentences([title, Some(like)].into_iter().chain(rest));
    }
    let stem = format!("memory-{}-{}", memory.name, model.modes[layout.modes[0]].name);
    let (picture, file) = picture(model, &stem, &ram_map::draw(&memory.name.snake, layout.grid));
    files.push(file);
    let facts = sentences([title].into_iter().chain(geometry(layout)).chain(rest));
    format!("{facts}\n\n![Map of {}]({picture})", memory.name)
}

fn geometry(layout: &Layout) -> [Option<String>; 2] {
    let grid = layout.grid;
    let terms = [("x", grid.step_x, grid.width), ("y", grid.step_y, grid.height)];
    let term = |&(axis, step, _): &(&str, u32, u32)| {
        if step == 1 { axis.to_owned() } else { format!("{step}{axis}") }
    };
    let terms: Vec<_> = terms.iter().filter(|(.., count)| *count > 1).map(term).collect();
    let size = format!(
        "{} × {} cells of {}, in {} from address 0x00 to {}.",
        grid.width,
        grid.height,
        counted(grid.cell_bits as usize, "bit"),
        counted(layout.packing.len as usize, "byte"),
        wording::hex(layout.last_address(), 1),
    );
    let from = if grid.bit_order == BitOrder::MsbFirst { 7 } else { 0 };
    let offset = (!terms.is_empty()).then(|| {
        format!("A cell starts at bit offset {}, counted from bit {from}.", terms.join(" + "))
    });
    [Some(size), offset]
}
