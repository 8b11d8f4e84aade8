//! The values of the spec's formulas, as far as a trace determines them.

use super::shared_readings::SharedReadings;
use super::step::{Step, Subject};
use crate::formula::NoValue;
use crate::model::{Data, FieldId, Formula, Model, Variable};
use crate::sim::machine::{Machine, Place, known_bits};

#[derive(Default)]
pub struct Formulas {
    /// One for each formula, from the first transfer on.
    values: Vec<Result<i128, NoValue>>,
    /// For each command that has moved data, how much it last moved.
    lengths: Vec<(Variable, i128)>,
    /// From the first transfer on.
    shared: Option<SharedReadings>,
}

impl Formulas {
    pub fn value(&self, id: usize) -> Result<i128, NoValue> {
        self.values.get(id).copied().unwrap_or(Err(NoValue::Unknown))
    }

    /// Gives the formulas that this step has determined, or has read again.
    pub fn follow(&mut self, chip: &Machine, step: &Step) -> Vec<(usize, i128)> {
        let (model, mut news) = (chip.model(), Vec::new());
        let formulas = model.named_formulas();
        self.values.resize(formulas.len(), Err(NoValue::Unknown));
        for event in &step.events {
            if let Subject::Data(place, None) = event.subject
                && let Some(Data::Bytes { least, most }) = model.commands[place.command].data
            {
                let (length, count) = (Variable::Length(place.command), event.bytes.len());
                self.lengths.retain(|(other, _)| *other != length);
                self.lengths
                    .extend((least..=most).contains(&count).then_some((length, count as i128)));
            }
        }
        let key = |(id, place): &(FieldId, Place)| (*place, id.field);
        let mut inputs: Vec<_> = formulas.iter().flat_map(|it| inputs_of(model, it)).collect();
        inputs.sort_unstable_by_key(key);
        inputs.dedup();
        let mut held = Vec::new();
        for same in inputs.chunk_by(|one, next| one.1 == next.1) {
            let payload = chip.observed(same[0].1);
            held.extend(same.iter().map(|&(id, place)| {
                known_bits(model.field(id), &payload)
                    .filter(|&it| is_true_value(chip, id, place, it))
            }));
        }
        let held = |id, place| held[inputs.binary_search_by_key(&key(&(id, place)), key).ok()?];
        let shared = self.shared.get_or_insert_with(|| SharedReadings::new(chip, &inputs));
        shared.follow(chip, step, held);
        let bits = |id, instance| {
            let place = Place::of_input(model, instance)?;
            shared.get(id, place).map_or_else(|| held(id, place), |last| Some(last?.0))
        };
        for (id, formula) in formulas.iter().enumerate() {
            let (read_at, changed_at) = last_events(chip, shared, formula);
            // A reading goes with the settings that it was read under.
            if read_at.is_some_and(|read_at| changed_at > read_at) {
                continue;
            }
            let value = model.evaluate_with(id, &bits, &self.lengths);
            let is_new = std::mem::replace(&mut self.values[id], value) != value
                || read_at == Some(step.line);
            news.extend(value.ok().filter(|_| is_new).map(|value| (id, value)));
        }
        news
    }
}

/// The lines on which one of a formula's readings was last read, and one of its settings last changed.
fn last_events(
    chip: &Machine,
    shared: &SharedReadings,
    formula: &Formula,
) -> (Option<usize>, usize) {
    let (model, mut read_at, mut changed_at) = (chip.model(), None, 0);
    for (id, place) in inputs_of(model, formula) {
        let (command, record) = (&model.commands[id.command], chip.record_in(id, place));
        if let Some(last) = shared.get(id, place) {
            read_at = read_at.max(last.map(|(_, line)| line));
            continue;
        }
        match record.read_at {
            Some(line) if command.write.is_none() && !command.is_constant => {
                read_at = read_at.max(Some(line))
            }
            _ => changed_at = changed_at.max(record.changed_at),
        }
    }
    (read_at, changed_at)
}

/// The fields of a formula, except those of a command with copies that it does not choose between.
fn inputs_of(model: &Model, formula: &Formula) -> impl Iterator<Item = (FieldId, Place)> {
    formula.inputs().filter_map(|(id, instance)| Some((id, Place::of_input(model, instance)?)))
}

/// A command that is no reading may still have some true fields, but not one that is at its reset value.
fn is_true_value(chip: &Machine, id: FieldId, place: Place, bits: u64) -> bool {
    let (model, command) = (chip.model(), &chip.model().commands[id.command]);
    let is_invalid = command.invalid_when.iter().any(|it| {
        let place =
            if it.field.command == id.command { place } else { Place::first(it.field.command) };
        chip.bits_in(it.field, place).is_some_and(|now| model.means(it, now))
    });
    !(is_invalid && model.reset_bits(id).is_none_or(|reset| reset == bits))
}
