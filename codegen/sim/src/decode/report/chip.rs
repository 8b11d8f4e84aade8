//! The state in which a trace leaves a single chip.

use std::io::{self, Write};

use serde_json::json;

use super::{comma, formulas, registers, write_key};
use crate::decode::playback::Playback;
use crate::model::Direction;
use crate::sim::machine::Place;

/// The chip's name with its address, and with its bus if the trace has several.
pub fn subject(playback: &Playback) -> String {
    let route = &playback.route;
    let address = route.address().map(|address| format!(" at 0x{address:02X}"));
    let has_other_buses = route.others.keys().any(|(bus, _)| !route.is_on(bus));
    let bus = route.bus.as_ref().filter(|_| has_other_buses).map(|bus| format!(" on {bus}"));
    let place: String = address.into_iter().chain(bus).collect();
    format!("{}{place}", playback.chosen().device().name())
}

/// A `panel` takes the place of the registers.
pub fn write_text(
    playback: &Playback,
    panel: Option<String>,
    output: &mut dyn Write,
) -> io::Result<()> {
    match panel {
        Some(panel) => write!(output, "{panel}")?,
        None => registers::write_words(playback, output)?,
    }
    formulas::write_words(playback, output)?;
    playback.from_power_on.iter().try_for_each(|it| write!(output, "{}", it.faults_in_words()))
}

pub fn write_json(playback: &Playback, output: &mut dyn Write) -> io::Result<()> {
    let (chip, model) = (playback.chosen(), playback.chosen().model());
    let settings = Place::all(model).filter_map(|place| {
        let command = Some(&model.commands[place.command]).filter(|it| it.payload.size > 0)?;
        let opcode = Some(command.base(Direction::Write, place.copy)?)
            .filter(|_| model.opcode_len(command) > 0);
        let bytes: Vec<_> = chip.payload(place).into_iter().map(|byte| byte.whole()).collect();
        let mut setting = json!({ "name": command.name.snake, "opcode": opcode, "bytes": bytes });
        place.index(model).into_iter().for_each(|index| setting["index"] = json!(index));
        Some(setting)
    });
    write!(output, ",\n\"settings\": [")?;
    for (at, setting) in settings.enumerate() {
        write!(output, "{}{setting}", comma(at))?;
    }
    write!(output, "],\n\"registers\": ")?;
    registers::write_json(playback, output)?;
    write_key(output, "formulas", &formulas::in_json(playback))?;
    write_key(output, "address", &json!(playback.route.address()))
}
