//! A memory's section of the page.

use serde_json::{Value, json};

use super::ram_map;
use crate::emit::File;
use crate::emit::markdown::command::{dummy_fact, field_table, rust_names};
use crate::emit::markdown::{bit_diagram, link, paragraphs, picture};
use crate::model::{BitOrder, Cell, Layout, Memory, Model, Transfer};
use crate::wording;

/// Adds the memory's pictures to `files`.
pub fn view(model: &Model, memory: &Memory, files: &mut Vec<File>) -> Value {
    let addressing = match (memory.address_size, memory.transfer) {
        (0, Transfer::Whole) => Some("No address follows the opcode.".to_owned()),
        (0, _) => {
            (!model.is_shift_register()).then(|| "The address is added to the opcode.".to_owned())
        }
        (size, _) => Some(format!("A {size}-byte address follows the opcode.")),
    };
    let opcodes = wording::opcodes(model, memory.write, memory.read);
    let facts = [opcodes, addressing, dummy_fact(memory.dummy)]
        .into_iter()
        .flatten()
        .chain(wording::memory_facts(memory));
    let facts = facts.collect::<Vec<_>>().join(" ");
    let c_name = match model.is_shift_register() {
        true => format!("{}_*", memory.name.within(&model.name).upper),
        false => format!("{}_MEMORY_{}", model.name.upper, memory.name.upper),
    };
    json!({
        "name": memory.name.snake,
        "paragraphs": paragraphs(wording::paragraphs(&memory.prose, [facts])),
        "rust": format!("memory::{}", memory.name.pascal),
        "c": c_name,
        "cell": memory.cell.as_ref().map(|cell| cell_section(model, cell, files)),
        "layouts": memory.layouts.iter().map(|layout| layout_view(model, memory, layout, files)).collect::<Vec<_>>(),
    })
}

fn cell_section(model: &Model, cell: &Cell, files: &mut Vec<File>) -> String {
    let diagram = bit_diagram::low_bits(&cell.name.snake, "cell", &cell.payload, cell.bits);
    let (picture, file) = picture(model, &format!("cell-{}", cell.name), &diagram);
    files.push(file);
    format!(
        "![Bits of a cell]({picture})\n\n{}\n\nA cell in Rust: {}. In C: `{}_fields_t`.",
        field_table(model, &cell.payload),
        rust_names("value", &cell.name, &cell.payload, model),
        cell.name.within(&model.name),
    )
}

fn layout_view(model: &Model, memory: &Memory, layout: &Layout, files: &mut Vec<File>) -> Value {
    let modes: Vec<_> =
        layout.modes.iter().map(|&mode| model.modes[mode].name.snake.as_str()).collect();
    let stem = format!("memory-{}-{}", memory.name, modes[0]);
    let (picture, file) = picture(model, &stem, &ram_map::draw(&memory.name.snake, layout.grid));
    files.push(file);

    let grid = layout.grid;
    let terms = [("x", grid.step_x, grid.width), ("y", grid.step_y, grid.height)];
    let term = |&(axis, step, _): &(&str, u32, u32)| {
        if step == 1 { axis.to_owned() } else { format!("{step}{axis}") }
    };
    let terms: Vec<_> = terms.iter().filter(|(.., count)| *count > 1).map(term).collect();
    let mut facts = vec![format!(
        "{} × {} cells of {} bit{}, in {} byte{} from address 0x00 to {}.",
        grid.width,
        grid.height,
        grid.cell_bits,
        if grid.cell_bits == 1 { "" } else { "s" },
        layout.packing.len,
        if layout.packing.len == 1 { "" } else { "s" },
        wording::hex(layout.last_address(), 1),
    )];
    let from = if grid.bit_order == BitOrder::MsbFirst { 7 } else { 0 };
    facts.extend((!terms.is_empty()).then(|| {
        format!("A cell starts at bit offset {}, counted from bit {from}.", terms.join(" + "))
    }));
    facts.extend(
        wording::pointer(memory, layout)
            .into_iter()
            .filter(|_| !model.is_shift_register())
            .map(String::from),
    );
    let ram = &model.memories[layout.ram].name;
    facts.extend(
        (ram.snake != memory.name.snake)
            .then(|| format!("This is the same RAM as {}.", link("memory", ram))),
    );
    json!({ "modes": model.mode_command.map(|_| modes.join(", ")), "facts": facts.join(" "), "picture": picture })
}
