//! Which line of a trace last touched each command.

use super::step::{Direction, Step, Subject};
use crate::model::FieldId;
use crate::sim::machine::{Machine, known_bits};
use crate::trace::Byte;

#[derive(Clone)]
pub struct Sighting {
    pub line: usize,
    pub direction: Direction,
    /// What was on the bus.
    pub bytes: Vec<Byte>,
    /// The payload that the chip had after it.
    payload: Vec<Byte>,
}

/// That of one chip, by command.
pub struct History {
    last: Vec<Option<Sighting>>,
    last_write: Vec<Option<Sighting>>,
}

impl History {
    pub fn new(commands: usize) -> Self {
        Self { last: vec![None; commands], last_write: vec![None; commands] }
    }

    pub fn record(&mut self, step: &Step, index: usize, chip: &Machine) {
        for touch in
            step.touches.iter().filter(|touch| touch.chip == index && !touch.bytes.is_empty())
        {
            let Subject::Command(id) = touch.subject else { continue };
            let payload = chip.setting(id).to_vec();
            self.last[id] = Some(Sighting {
                line: step.line,
                direction: touch.direction,
                bytes: touch.bytes.clone(),
                payload,
            });
            if touch.direction == Direction::Write {
                self.last_write[id].clone_from(&self.last[id]);
            }
        }
    }

    pub fn has_seen(&self, command: usize) -> bool {
        self.last[command].is_some()
    }

    /// Where the command's present payload was seen, unless a reset has changed it since.
    pub fn sighting(&self, command: usize, chip: &Machine) -> Option<&Sighting> {
        self.last[command].as_ref().filter(|seen| seen.payload == chip.setting(command))
    }

    pub fn line_that_set(&self, id: FieldId, chip: &Machine) -> Option<usize> {
        let write = self.last_write[id.command].as_ref()?;
        (known_bits(chip.model().field(id), &write.payload) == chip.bits(id)).then_some(write.line)
    }
}
