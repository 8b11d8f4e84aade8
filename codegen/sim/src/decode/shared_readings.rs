//! Tells apart the readings that share their bytes, by the command that was written before the read.

use super::step::{Direction, Step, Subject};
use crate::model::{self, FieldId, Model};
use crate::sim::machine::{Machine, Place};

pub struct SharedReadings {
    readings: Vec<Reading>,
    /// The last write, unless one of these readings has been read since.
    written: Option<usize>,
}

struct Reading {
    field: FieldId,
    place: Place,
    /// The commands that sequences send last before they read it.
    own_starts: Vec<usize>,
    /// The same for the commands that share its bytes.
    other_starts: Vec<usize>,
    /// Its bits, and the line on which they were read.
    last: Option<(u64, usize)>,
}

fn starts(model: &Model, command: usize) -> Vec<usize> {
    let mut starts = Vec::new();
    for sequence in &model.sequences {
        let mut sent = None;
        for step in &sequence.steps {
            match step {
                model::Step::Send(send) => sent = Some(send.command),
                model::Step::Run(_) | model::Step::Table(_) => sent = None,
                model::Step::ReadCommand(read) if read.command == command => starts.extend(sent),
                _ => {}
            }
        }
    }
    starts
}

impl SharedReadings {
    pub fn new(chip: &Machine, inputs: &[(FieldId, Place)]) -> Self {
        let model = chip.model();
        let reading = |&(field, place): &(FieldId, Place)| {
            let other_readings = Some(chip.other_readings(field, place))
                .filter(|other_readings| !other_readings.is_empty())?;
            let other_starts =
                other_readings.into_iter().flat_map(|id| starts(model, id)).collect();
            let own_starts = starts(model, field.command);
            Some(Reading { field, place, own_starts, other_starts, last: None })
        };
        Self { readings: inputs.iter().filter_map(reading).collect(), written: None }
    }

    /// `None` unless the field is shared. Otherwise its bits and their line, if they are sure.
    pub fn get(&self, field: FieldId, place: Place) -> Option<Option<(u64, usize)>> {
        self.readings.iter().find(|it| (it.field, it.place) == (field, place)).map(|it| it.last)
    }

    /// `bits` gives what the chip now holds in a field.
    pub fn follow(
        &mut self,
        chip: &Machine,
        step: &Step,
        bits: impl Fn(FieldId, Place) -> Option<u64>,
    ) {
        for event in step.events.iter().filter(|event| !event.is_member) {
            let Subject::Command(place) = event.subject else { continue };
            let written = self.written;
            if event.direction == Direction::Write {
                self.written = Some(place.command);
            }
            let is_read = |it: &&mut Reading| {
                event.direction == Direction::Read && chip.share_bytes(place, it.place)
            };
            for reading in self.readings.iter_mut().filter(is_read) {
                let follows = |starts: &[usize]| written.is_some_and(|id| starts.contains(&id));
                let size = chip.model().commands[reading.field.command].payload.size;
                let is_whole = event.moved.len().min(event.bytes.len()) >= size
                    && event.bytes.iter().take(size).all(Option::is_some);
                reading.last = match (follows(&reading.own_starts), follows(&reading.other_starts))
                {
                    (true, false) if is_whole => {
                        bits(reading.field, reading.place).map(|bits| (bits, step.line))
                    }
                    (false, true) => reading.last,
                    _ => None,
                };
                self.written = None;
            }
        }
    }
}
