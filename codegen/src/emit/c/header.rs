//! The register header, which needs no driver.

use serde_json::{Value, json};

use super::syntax::{Defines, comment, hex, unsigned};
use super::{Writer, payload::titled};
use crate::model::{BitOrder, Duration, Frequency, Layout, Memory};
use crate::parallel;
use crate::wording;

const CONVENTIONS: [&str; 3] = [
    "Masks, shifts and reset values treat a payload as one number. Named values are codes, to be \
     shifted into place.",
    "A _pack function turns fields into the bytes that follow the opcode. It gives false, and writes \
     nothing, if a field is out of range. An _unpack function takes any bytes, and gives false if the \
     chip does not define them. A _from_ function gives false for a quantity that the field lacks.",
    "A _position function gives the address and lowest bit of a cell, and _cell_at goes the other way. \
     Both give false where there is no cell.",
];

pub fn render(c: &Writer) -> String {
    let model = c.model;
    let source = model.source.as_ref().map(|source| format!("Source: {source}."));
    let conventions = CONVENTIONS[..if model.memories.is_empty() { 2 } else { 3 }]
        .iter()
        .map(|&text| text.to_owned());
    let paragraphs: Vec<_> =
        wording::paragraphs(&model.prose, source).into_iter().chain(conventions).collect();

    let shared = model.enums.iter().filter(|named| named.owner.is_none());
    let mut sections: Vec<_> = shared.map(|named| c.enum_section(named)).collect();
    // A block's struct holds those of its members, so it comes after them.
    let (blocks, plain): (Vec<_>, Vec<_>) =
        model.commands.iter().partition(|command| command.is_block());
    sections.extend(parallel::map(&[plain, blocks].concat(), |command| c.command_section(command)));
    sections.extend(model.cells().map(|cell| c.cell_section(cell)));
    let memories: Vec<_> = model.memories.iter().map(|memory| memory_view(c, memory)).collect();

    #[derive(serde::Serialize)]
    struct View {
        comment: String,
        constants: String,
        sections: Vec<String>,
        memories: Vec<Value>,
    }
    c.templates.render(
        "header.h",
        &View { comment: comment(&paragraphs, ""), constants: constants(c), sections, memories },
    )
}

fn constants(c: &Writer) -> String {
    let model = c.model;
    let hertz = |clock: Option<Frequency>| clock.map(|clock| unsigned(clock.hertz));
    let micros = |time: Option<Duration>| time.map(|time| unsigned(time.micros()));
    let mut defines = Defines::default();
    defines.add(c.constant("OPCODE_SIZE"), unsigned(model.opcode_size as u64));
    defines.add_some(c.constant("POWER_ON_WAIT_US"), micros(model.power_on_wait));
    if let Some(i2c) = &model.buses.i2c {
        for (name, address) in &i2c.addresses {
            defines.add(c.constant(&format!("ADDRESS_{}", name.upper)), hex(*address, 1));
        }
        defines.add_some(
            c.constant("ADDRESS_BROADCAST"),
            i2c.broadcast.map(|address| hex(address, 1)),
        );
        defines.add_some(c.constant("I2C_MAX_HZ"), hertz(i2c.max_clock));
    }
    if let Some(spi) = &model.buses.spi {
        defines.add(c.constant("SPI_MODE"), unsigned(spi.mode));
        defines.add_some(c.constant("SPI_MAX_HZ"), hertz(spi.max_clock));
        if !model.is_shift_register() {
            defines.add(c.constant("SPI_SELECT_HOLD_NS"), unsigned(spi.select_hold.nanos));
            defines.add(c.constant("SPI_BYTE_GAP_NS"), unsigned(spi.byte_gap.nanos));
        }
    }
    let pulse = model.buses.chain().map_or(0, |chain| chain.latch_pulse.nanos);
    defines
        .add_some(c.constant("LATCH_PULSE_NS"), model.is_shift_register().then(|| unsigned(pulse)));
    for mode in &model.modes {
        let stem = c.constant(&format!("MODE_{}", mode.name.upper));
        defines.add_some(format!("{stem}_PAGES"), model.page_select.map(|_| unsigned(mode.pages)));
        defines.add_some(format!("{stem}_FRAME_US"), micros(mode.frame_time));
    }
    defines.finish()
}

fn memory_view(c: &Writer, memory: &Memory) -> Value {
    let stem = c.constant(&format!("MEMORY_{}", memory.name.upper));
    let opcode = |opcode: Option<u32>| opcode.map(|opcode| hex(opcode, c.model.opcode_size));
    let mut defines = Defines::default();
    defines.add_some(format!("{stem}_WRITE"), opcode(memory.write));
    defines.add_some(format!("{stem}_READ"), opcode(memory.read));
    defines.add_some(format!("{stem}_DUMMY"), memory.read.map(|_| unsigned(memory.dummy as u64)));
    let in_modes = memory
        .layouts
        .iter()
        .flat_map(|layout| layout.modes.iter().map(move |&mode| (layout, mode)));
    json!({
        "comment": comment(&titled(&memory.name, wording::paragraphs(&memory.prose, wording::memory_facts(memory))), ""),
        "constants": defines.finish(),
        "grids": in_modes.map(|(layout, mode)| grid_view(c, memory, layout, mode)).collect::<Vec<_>>(),
    })
}

fn grid_view(c: &Writer, memory: &Memory, layout: &Layout, mode: usize) -> Value {
    let (name, grid) = (c.model.grid_name(mode, memory), layout.grid);
    let mut defines = Defines::default();
    let facts = [
        ("WIDTH", grid.width),
        ("HEIGHT", grid.height),
        ("CELL_BITS", grid.cell_bits),
        ("BYTES", layout.packing.len),
    ];
    for (fact, value) in facts {
        defines.add(format!("{}_{fact}", c.upper(&name)), unsigned(value));
    }
    json!({
        "constants": defines.finish(),
        "stem": c.lower(&name),
        "width": grid.width,
        "height": grid.height,
        "step_x": grid.step_x,
        "step_y": grid.step_y,
        "cell_bits": grid.cell_bits,
        "msb_first": grid.bit_order == BitOrder::MsbFirst,
        "last_address": hex(layout.last_address(), 1).trim_end_matches('u'),
    })
}
