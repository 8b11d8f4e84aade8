//! Puts together a register that a driver moves in several transfers, such as a byte at a time.

use super::step::{Assembled, Direction, Event, Step, Subject};
use crate::sim::machine::Machine;
use crate::trace::Byte;

/// The bytes of one register that the last transfers have moved, each once and with nothing between.
#[derive(Default)]
pub struct Parts {
    /// Each with its index among the chip's bytes, and its line.
    bytes: Vec<(usize, Byte, usize)>,
    direction: Option<Direction>,
    /// It is known which transfer began them. Otherwise the first may be the end of an earlier
    /// round, and a value made of two rounds would be one that the register never had.
    has_start: bool,
}

impl Parts {
    /// With `has_start`, the next transfer is the chip's first.
    pub fn new(has_start: bool) -> Self {
        Self { has_start, ..Self::default() }
    }

    pub fn follow(&mut self, step: &mut Step, chip: &Machine) {
        // With no event at all, it is not known where the bytes went either.
        if step.carries_bytes() && step.events.iter().all(|event| event.is_assumed) {
            return *self = Self::new(false);
        }
        let moving = step.events.iter_mut().filter(|event| event.direction != Direction::Request);
        moving.for_each(|event| self.add(event, step.line, chip));
    }

    fn add(&mut self, event: &mut Event, line: usize, chip: &Machine) {
        let Subject::Command(place) = event.subject else { return *self = Self::new(true) };
        let register = chip.indices(place);
        let moved = register.start + event.moved.start..register.start + event.moved.end;
        let had_bytes = !self.bytes.is_empty();
        self.bytes.retain(|(index, ..)| register.contains(index));
        let turns = self.direction.replace(event.direction).is_some_and(|it| it != event.direction);
        self.has_start |= turns || moved == register || (had_bytes && self.bytes.is_empty());
        if turns || self.bytes.iter().any(|(index, ..)| moved.contains(index)) {
            self.bytes.clear();
        }
        if let Some(&(.., since_line)) = self.bytes.first().filter(|_| self.has_start) {
            let mut payload = event.bytes.clone();
            self.bytes.iter().for_each(|&(index, byte, _)| payload[index - register.start] = byte);
            event.assembled = Some(Assembled { payload, since_line });
        }
        let bytes = event.bytes.iter().skip(event.moved.start);
        self.bytes.extend(moved.zip(bytes).map(|(index, &byte)| (index, byte, line)));
    }
}
