//! The page's tables about the device as a whole.

use serde_json::{Value, json};

use super::{link, remarks, summary};
use crate::emit::text;
use crate::model::{I2c, Level, Model, Part, Spi};
use crate::wording;

/// Commands and memories together, by opcode.
pub fn summary_rows(model: &Model) -> Vec<String> {
    let row = |[write, read]: [Option<u32>; 2], rest: String| {
        let hex = |opcode: Option<u32>| {
            opcode
                .filter(|_| !model.is_shift_register())
                .map(|n| wording::hex(n, model.opcode_size))
        };
        (
            write.or(read),
            format!(
                "| {} | {} | {rest} |",
                hex(write).unwrap_or_default(),
                hex(read).unwrap_or_default()
            ),
        )
    };
    let commands = model.commands.iter().map(|command| {
        let payload = &command.payload;
        let reset = payload
            .reset
            .as_ref()
            .map(|reset| format!("0x{}", payload.hex_digits(reset)))
            .unwrap_or_default();
        let size = if command.in_opcode { 0 } else { payload.size };
        row(
            [command.write, command.read],
            format!(
                "{} | {size} | {reset} | {}",
                link("command", &command.name),
                summary(&command.prose)
            ),
        )
    });
    let memories = model.memories.iter().map(|memory| {
        row(
            [memory.write, memory.read],
            format!("{} | RAM | | {}", link("memory", &memory.name), summary(&memory.prose)),
        )
    });
    let mut rows: Vec<_> = commands.chain(memories).collect();
    rows.sort_by_key(|(opcode, _)| *opcode);
    rows.into_iter().map(|(_, row)| row).collect()
}

pub fn parts(model: &Model) -> Vec<Value> {
    let rows = |part: &Part| {
        let i2c = part.i2c.as_ref().map(|i2c| ("I2C", i2c_details(i2c)));
        let spi = part.spi.as_ref().map(|spi| ("SPI", spi_details(model, spi)));
        let mut buses: Vec<_> = i2c.into_iter().chain(spi).collect();
        buses.extend(buses.is_empty().then(|| ("", Vec::new())));
        let doc = part.prose.doc.as_deref().map(text::markdown);
        let row = |(bus, details): (&str, Vec<String>)| {
            let details: Vec<_> =
                doc.iter().cloned().chain(details).chain(remarks(&part.prose)).collect();
            json!({ "name": part.name.upper, "bus": bus, "details": details.join("<br>") })
        };
        buses.into_iter().map(row).collect::<Vec<_>>()
    };
    model.parts.iter().flat_map(rows).collect()
}

fn i2c_details(i2c: &I2c) -> Vec<String> {
    let addresses: Vec<_> =
        i2c.addresses.iter().map(|(name, address)| format!("0x{address:02X} ({name})")).collect();
    let details = [
        (!addresses.is_empty()).then(|| format!("7-bit addresses: {}.", addresses.join(", "))),
        i2c.broadcast.map(|address| format!("Broadcast address: 0x{address:02X}.")),
        i2c.max_clock.map(|clock| format!("At most {clock}.")),
    ];
    details.into_iter().flatten().collect()
}

fn spi_details(model: &Model, spi: &Spi) -> Vec<String> {
    let clock = spi.max_clock.map(|clock| format!(", at most {clock}")).unwrap_or_default();
    let chain = spi.chain.clone().unwrap_or_default();
    let details = [
        Some(format!("Mode {}, most significant bit first{clock}.", spi.mode)),
        spi.max_read_clock.map(|clock| format!("Read at {clock} at most.")),
        spi.three_wire.then(|| "Three-wire: one pin carries the data both ways.".to_owned()),
        (spi.byte_gap.nanos > 0).then(|| format!("Pause {} between bytes.", spi.byte_gap)),
        (spi.select_hold.nanos > 0)
            .then(|| format!("Hold chip select {} after the last clock.", spi.select_hold)),
        chain.idle.map(|idle| {
            format!(
                "In a chain, the other chips get {}.",
                link("command", &model.commands[idle].name)
            )
        }),
        (chain.latch_pulse.nanos > 0)
            .then(|| format!("Pulse the latch high for {} or more.", chain.latch_pulse)),
        chain.output_enable.map(|level| {
            format!("Output enable is active {}.", if level == Level::Low { "low" } else { "high" })
        }),
    ];
    details.into_iter().flatten().collect()
}

pub fn notes(model: &Model) -> Vec<String> {
    let wait =
        model.power_on_wait.map(|wait| format!("Wait {wait} from power-on to the first transfer."));
    let is_ignored = model.undefined_values == crate::model::UndefinedValues::Ignored;
    let ignored =
        is_ignored.then(|| "The chip ignores a write of a value that a field lacks.".to_owned());
    let notes =
        model.prose.notes.iter().map(|note| text::markdown_line_start(&text::markdown(note)));
    wait.into_iter().chain(ignored).chain(notes).collect()
}
