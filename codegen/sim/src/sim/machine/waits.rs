//! The times for which a chip must be left alone, and the warning of a transfer that comes sooner.

use std::time::Duration;

use super::{Byte, Machine};
use crate::model::{self, Model, Step};

#[derive(Clone, Copy)]
pub struct Wait {
    since: Duration,
    length: model::Duration,
    after: After,
}

#[derive(Clone, Copy)]
pub enum After {
    PowerOn,
    Reset,
    Command(usize),
    /// The request for this command's reply.
    Request(usize),
}

impl Machine {
    /// A wait that is already longer stays.
    pub(super) fn start_wait(&mut self, after: After, length: Option<model::Duration>) {
        let longer = length.filter(|&length| self.wait.is_none_or(|it| it.length <= length));
        self.wait = longer.map(|length| Wait { since: self.now, length, after }).or(self.wait);
    }

    pub(super) fn wait_after_power_on(&mut self) {
        self.wait = None;
        self.start_wait(After::PowerOn, self.model().power_on_wait);
    }

    pub(super) fn wait_after_reset(&mut self) {
        self.start_wait(After::Reset, after_reset(self.model()));
    }

    /// A capture's times do not count from power-on.
    pub fn skip_power_on_wait(&mut self) {
        self.wait.take_if(|wait| matches!(wait.after, After::PowerOn));
    }

    /// Ends the wait with a transfer of these bytes. Without any, it only asks whether the chip is ready.
    pub(super) fn check_wait(&mut self, written: &[Byte], reply: Option<&[Byte]>) {
        if !written.is_empty() || reply.is_some_and(|reply| !reply.is_empty()) {
            self.end_wait();
        }
    }

    pub(super) fn end_wait(&mut self) {
        let keeps_time = self.has_delay || !self.now.is_zero();
        let Some(wait) = self.wait.take().filter(|_| keeps_time) else { return };
        let passed = u64::try_from((self.now - wait.since).as_nanos()).unwrap_or(u64::MAX);
        let (passed, length) = (model::Duration { nanos: passed }, wait.length);
        if passed >= length {
            return;
        }
        let name = |id: usize| &self.model().commands[id].name;
        let cause = match wait.after {
            // A trace does not show how long the supply was up before its first line.
            After::PowerOn if !self.is_on_bus => {
                let note = format!(
                    "the trace waits {passed} of the {length} that the chip needs after power-on"
                );
                return self.notes.push(note);
            }
            After::PowerOn => "power-on".to_owned(),
            After::Command(id) => name(id).to_string(),
            After::Request(id) => format!("the request for {}", name(id)),
            // That may be only the caution of the spec's author, so it is no fault.
            After::Reset => {
                let note = format!(
                    "a transfer follows a reset sooner than the {length} that the spec's sequences wait"
                );
                return self.notes.push(note);
            }
        };
        self.warnings.push(format!(
            "too soon: a transfer comes {passed} after {cause}, which needs a wait of {length}"
        ));
    }
}

/// The shortest time that a sequence waits directly after it resets the chip.
fn after_reset(model: &Model) -> Option<model::Duration> {
    let pairs = model.sequences.iter().flat_map(|sequence| sequence.steps.windows(2));
    let waits = pairs.filter_map(|pair| match pair {
        [Step::Send(send), Step::Wait(wait)] => {
            let sets_bit = send.with.iter().any(|it| model.field(it.field).resets && it.bits != 0);
            (model.commands[send.command].resets || sets_bit).then_some(*wait)
        }
        _ => None,
    });
    waits.min()
}
