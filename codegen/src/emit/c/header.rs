//! The register header, which needs no driver.

use rayon::prelude::*;
use serde::Serialize;

use super::Writer;
use super::syntax::{Defines, comment, hex, unsigned};
use crate::model::{Duration, Frequency, Level};
use crate::plan::Feature;
use crate::wording;

const CONVENTIONS: [&str; 2] = [
    "Masks, shifts and reset values treat a payload as one number. Named values are codes, to be \
     shifted into place. An _INITIAL macro initialises a struct of fields with the reset value, or \
     as near to zero as can be, and clears no flag.",
    "A _pack function turns fields into the bytes that follow the opcode. It returns false, and writes \
     nothing, if a field is out of range. An _unpack function takes any bytes, and returns false if \
     the chip does not define them. A _from_ function returns false for a quantity that the field \
     cannot hold.",
];

/// For a spec that states no clock. Any chip on SPI takes this much.
const USUAL_SPI_HZ: u32 = 1_000_000;

/// What the display side adds to the header.
#[derive(Default)]
pub struct Layer {
    pub conventions: Option<&'static str>,
    pub constants: Defines,
    pub sections: Vec<String>,
}

pub fn render(c: &Writer, layer: Layer) -> String {
    let model = c.model;
    let source = model.source.as_ref().map(|source| format!("Source: {source}."));
    let conventions = CONVENTIONS.into_iter().chain(layer.conventions).map(String::from);
    let paragraphs: Vec<_> =
        wording::paragraphs(&model.prose, source).into_iter().chain(conventions).collect();

    let enums = (0..model.enums.len()).filter_map(|id| c.enum_section(id));
    let mut sections: Vec<_> = spi_settings(c).into_iter().chain(enums).collect();
    // A block's struct holds those of its members, so it comes after them.
    let (blocks, plain): (Vec<_>, Vec<_>) =
        model.commands.iter().partition(|command| command.is_block());
    sections.par_extend(plain.par_iter().chain(&blocks).map(|command| c.command_section(command)));
    sections.extend(layer.sections);
    let mut constants = constants(c);
    constants.append(layer.constants);

    #[derive(Serialize)]
    struct View {
        comment: String,
        constants: String,
        sections: Vec<String>,
        has_doubles: bool,
        has_enums: bool,
    }
    let (comment, constants) = (comment(&paragraphs, ""), constants.finish());
    let has_doubles = sections.iter().any(|section| section.contains("INLINE double "));
    let has_enums = !c.enum_types.is_empty();
    c.templates.render("header.h", &View { comment, constants, sections, has_doubles, has_enums })
}

fn constants(c: &Writer) -> Defines {
    let model = c.model;
    let hertz = |clock: Option<Frequency>| clock.map(|clock| unsigned(clock.hertz));
    let micros = |time: Option<Duration>| time.map(|time| unsigned(time.micros()));
    let mut defines = Defines::default();
    defines.add(c.own("CHIP_REGSMITH_VERSION"), unsigned(crate::emit::version_number()));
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
        defines.add_some(c.own("CHIP_SPI_MAX_READ_HZ"), hertz(spi.max_read_clock));
        if !model.is_shift_register() {
            defines.add(c.constant("SPI_SELECT_HOLD_NS"), unsigned(spi.select_hold.nanos));
            defines.add(c.constant("SPI_BYTE_GAP_NS"), unsigned(spi.byte_gap.nanos));
            defines.add_some(c.own("CHIP_SPI_MAX_UNPACED_HZ"), hertz(spi.max_unpaced_clock()));
        }
    }
    let pulse = model.buses.chain().map_or(0, |chain| chain.latch_pulse.nanos);
    defines
        .add_some(c.constant("LATCH_PULSE_NS"), model.is_shift_register().then(|| unsigned(pulse)));
    defines
}

/// The macros that tell a platform's glue how to run SPI.
fn spi_settings(c: &Writer) -> Option<String> {
    let spi = c.model.buses.spi.as_ref()?;
    let write_hz = spi.max_clock.map_or(unsigned(USUAL_SPI_HZ), |_| "CHIP_SPI_MAX_HZ".to_owned());
    let settings = |name: &str, read_hz: &str, has_status: bool| {
        let lines = [
            format!("#define CHIP_{name}"),
            format!("regsmith_spi_settings(CHIP_SPI_MODE, {write_hz}, {read_hz},"),
            format!("    CHIP_SPI_SELECT_HOLD_NS, CHIP_SPI_BYTE_GAP_NS, {has_status})"),
        ];
        lines.join(" \\\n    ")
    };
    let mut lines =
        vec!["/* What a platform's glue takes to make this chip's SPI bus. */".to_owned()];
    if c.model.is_shift_register() {
        let is_high = spi.chain.as_ref().is_some_and(|it| it.output_enable == Some(Level::High));
        lines.push(format!(
            "#define CHIP_SPI_SETTINGS \\\n    regsmith_chain_settings(CHIP_SPI_MODE, {write_hz}, CHIP_LATCH_PULSE_NS, {is_high})"
        ));
    } else if c.plan.has(Feature::SpiReads) {
        let read_hz = spi.max_read_clock.map_or(write_hz.as_str(), |_| "CHIP_SPI_MAX_READ_HZ");
        lines.push(settings("SPI_SETTINGS", read_hz, spi.status.is_some()));
        lines.push("/* The same, for wiring on which the chip cannot answer. */".to_owned());
        lines.push(settings("SPI_WRITE_ONLY_SETTINGS", "0u", false));
    } else {
        lines.push(settings("SPI_SETTINGS", "0u", spi.status.is_some()));
    }
    Some(c.own(&lines.join("\n")))
}
