//! The registers as a trace leaves them.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::io::{self, Write};

use serde_json::json;

use super::comma;
use super::describe::Values;
use crate::decode::playback::Playback;
use crate::model::{Command, Data, Setting};
use crate::sim::machine::{Cause, Machine, PartialByte, Place, Record, known_bits};

/// Unknown registers beyond these are only counted.
const MOST_NAMED: usize = 12;

struct Register<'a> {
    place: Place,
    command: &'a Command,
    payload: Vec<PartialByte>,
    selections: Vec<Setting>,
    /// A transfer has moved it, and not just another view of its bytes.
    is_used: bool,
}

impl Register<'_> {
    /// A part of a field is worth a line only in a register that the trace has used.
    fn is_known(&self) -> bool {
        let mut fields = self.command.payload.fields.iter();
        fields.any(|field| known_bits(field, &self.payload).is_some())
            || (self.is_used && self.payload.iter().any(|byte| *byte != PartialByte::UNKNOWN))
    }

    fn values(&self) -> Values<'_, PartialByte> {
        let (command, moved) = (self.command, 0..self.payload.len());
        Values {
            command,
            payload: &self.payload,
            moved,
            selections: &self.selections,
            direction: None,
        }
    }
}

fn registers<'a>(playback: &'a Playback, chip: &'a Machine) -> impl Iterator<Item = Register<'a>> {
    let model = chip.model();
    let results: HashSet<_> = model.sequences.iter().filter_map(|it| it.given_formulas()).collect();
    let has_fields = move |place: &Place| {
        // The address of a write to the storage is no setting.
        let command = &model.commands[place.command];
        !command.payload.fields.is_empty()
            && command.data != Some(Data::Storage)
            && command.erases.is_none()
            && !results.contains(&place.command)
    };
    Place::all(model).filter(has_fields).map(move |place| {
        let (command, used) = (&model.commands[place.command], playback.used.get(&place));
        let mut payload = chip.observed(place);
        // Wrong fixed bits show that another view of these bytes is the one in force.
        let mut fixed = command.payload.fixed.iter();
        if used.is_none()
            && fixed.any(|it| payload[it.byte].under(it.mask).is_some_and(|bits| bits != it.value))
        {
            payload.fill(PartialByte::UNKNOWN);
        }
        let selections = selections(chip, place, used.map_or(&[], Vec::as_slice));
        Register { place, command, payload, selections, is_used: used.is_some() }
    })
}

/// A reading keeps the scale that it was read under, which was selected by `earlier` settings.
fn selections(chip: &Machine, place: Place, earlier: &[Setting]) -> Vec<Setting> {
    let is_reading = chip.model().commands[place.command].write.is_none();
    let read_at = chip.records(place).filter_map(|record| record.read_at).min();
    let has_changed = |it: &Setting| {
        is_reading && read_at.is_some_and(|at| chip.record_of(it.field).changed_at > at)
    };
    let kept = chip.selections(place.command).into_iter().filter(|it| !has_changed(it));
    kept.chain(earlier.iter().copied().filter(has_changed)).collect()
}

/// Leaves out each view of bytes that others show. Those that the trace used count first, and then the widest.
fn without_other_views<'a>(chip: &Machine, mut registers: Vec<Register<'a>>) -> Vec<Register<'a>> {
    registers.sort_by_key(|it| (!it.is_used, it.command.is_alias, Reverse(it.payload.len())));
    let mut shown = HashSet::new();
    registers.retain(|it| {
        chip.indices(it.place).filter(|&at| shown.insert(at)).count() > 0 || it.is_used
    });
    registers.sort_by_key(|it| it.place);
    registers
}

/// How the known bytes of a register came to be known.
fn source(chip: &Machine, register: &Register) -> String {
    let event = |record: Record| match (record.cause, record.read_at) {
        (Cause::Effect, read_at) if read_at < Some(record.changed_at) => {
            ("changed", Some(record.changed_at))
        }
        (_, Some(line)) => ("read", Some(line)),
        (Cause::Write, _) => ("written", Some(record.changed_at)),
        _ => ("as after a reset", None),
    };
    let records = chip.records(register.place).zip(&register.payload);
    let known = records.filter(|(_, byte)| **byte != PartialByte::UNKNOWN);
    let mut events: Vec<_> = known.map(|(record, _)| event(record)).collect();
    events.sort();
    let phrase = |events: &[(&str, Option<usize>)]| match (events[0], events[events.len() - 1].1) {
        ((verb, Some(first)), Some(last)) if first < last => {
            format!("{verb} on lines {first} to {last}")
        }
        ((verb, Some(line)), _) => format!("{verb} on line {line}"),
        ((state, None), _) => state.to_owned(),
    };
    events.chunk_by(|a, b| a.0 == b.0).map(phrase).collect::<Vec<_>>().join(", and partly ")
}

fn write_table(
    heading: &str,
    chip: &Machine,
    registers: &[Register],
    output: &mut dyn Write,
) -> io::Result<()> {
    let model = chip.model();
    let Some(width) = registers.iter().map(|it| it.place.name(model).len()).max() else {
        return Ok(());
    };
    writeln!(output, "\n{heading}:")?;
    registers.iter().try_for_each(|register| {
        let (name, fields) = (register.place.name(model), register.values().in_words(model));
        writeln!(output, "  {name:width$}  {fields}  ({})", source(chip, register))
    })
}

pub fn write_words(playback: &Playback, output: &mut dyn Write) -> io::Result<()> {
    let (chip, model) = (playback.chosen(), playback.chosen().model());
    let all = without_other_views(chip, registers(playback, chip).collect());
    let (known, mut unknown): (Vec<_>, Vec<_>) = all.into_iter().partition(Register::is_known);
    write_table("The registers at the end", chip, &known, output)?;
    // What cannot be read is a setting only if it is written and resets. Otherwise it is an argument.
    let resets = |command: &Command| command.write.is_some() && command.payload.reset.is_some();
    unknown.retain(|it| {
        it.command.is_register || it.command.read_back.is_some() || resets(it.command)
    });
    let names: Vec<_> = unknown.iter().take(MOST_NAMED).map(|it| it.place.name(model)).collect();
    match unknown.len() - names.len() {
        _ if names.is_empty() => {}
        0 => writeln!(output, "Not known: {}.", names.join(", "))?,
        more => writeln!(output, "Not known: {}, and {more} more.", names.join(", "))?,
    }
    let Some(from_power_on) = &playback.from_power_on else { return Ok(()) };
    let other = &from_power_on.chips.all[playback.decoder.chip];
    let adds_something = |(own, assumed): &(Register, Register)| {
        let has_more = !own.is_known() || own.selections.len() < assumed.selections.len();
        own.is_used && assumed.is_known() && has_more
    };
    let pairs = registers(playback, chip).zip(registers(playback, other));
    let added: Vec<_> = pairs.filter(adds_something).map(|(_, assumed)| assumed).collect();
    write_table("If the trace starts at power-on, these follow too", other, &added, output)?;
    if unknown.iter().any(|it| resets(it.command) && other.observed(it.place) != it.payload) {
        writeln!(
            output,
            "If the trace starts at power-on, --from-power-on gives every register its reset value."
        )?;
    }
    Ok(())
}

pub fn write_json(playback: &Playback, output: &mut dyn Write) -> io::Result<()> {
    let model = playback.chosen().model();
    output.write_all(b"{")?;
    for (at, register) in registers(playback, playback.chosen()).enumerate() {
        let bytes: Vec<_> = register.payload.iter().map(|byte| byte.whole()).collect();
        let entry = json!({ "bytes": bytes, "fields": register.values().in_json(model) });
        write!(output, "{}{}:{entry}", comma(at), json!(register.place.name(model)))?;
    }
    output.write_all(b"}")
}
