//! I2C transfers that the chip leaves unacknowledged on purpose.

use super::{Byte, Machine};
use crate::model::{Bus, Command, Direction};
use crate::trace::Transfer;

#[derive(Clone, Copy, Default)]
pub struct Busy {
    /// The command that the chip may still be carrying out, as no transfer has got through since.
    after: Option<usize>,
    /// How many transfers a chip on a bus refuses after each such command.
    refusals: usize,
    refusals_left: usize,
}

impl Busy {
    pub fn end(&mut self) {
        (self.after, self.refusals_left) = (None, 0);
    }

    pub fn refuse(&mut self, refusals: usize) {
        (self.refusals, self.refusals_left) = (refusals, 0);
    }
}

impl Machine {
    /// Whether a chip on a bus refuses its address in the transfer that now starts.
    pub fn refuses_address(&mut self) -> bool {
        let Some(busy) = &mut self.busy else { return false };
        let left = busy.refusals_left;
        busy.refusals_left = left.saturating_sub(1);
        left > 0
    }

    /// Whether this is a write that the chip carries out, but need not acknowledge.
    pub fn is_unacknowledged(&self, Transfer { address, written, reply, .. }: &Transfer) -> bool {
        let written = self.with_whole_address(*address, written);
        let command = self.command_reached(Bus::I2c, &written, false);
        reply.is_none() && command.is_some_and(|command| !command.is_acknowledged)
    }

    /// Why the chip may have refused a transfer that shows no such write.
    pub fn excuse_for_nack(&self, transfer: &Transfer) -> Option<String> {
        let model = self.model();
        let is_start_of = |command: &&Command| {
            let opcode = model.opcode(Bus::I2c, command, Direction::Write, 0).unwrap_or(0);
            let opcode: Vec<_> =
                model.opcode_bytes_of(command, opcode).into_iter().map(Some).collect();
            !command.is_acknowledged
                && transfer.reply.is_none()
                && opcode.starts_with(&transfer.written)
        };
        let has_no_request = |it: &&Command| it.busy.is_some() && it.is_bare && it.write.is_none();
        let unasked =
            model.commands.iter().find(has_no_request).filter(|_| transfer.reply.is_some());
        let busy = self.busy.and_then(|it| it.after).map(|id| &model.commands[id]).or(unasked);
        match busy.filter(|_| transfer.written.is_empty()) {
            Some(command) => Some(format!(
                "the chip does not acknowledge while it is busy with {}",
                command.name
            )),
            None => {
                let command = model.commands.iter().find(is_start_of)?;
                Some(format!("the chip did not acknowledge, as it may not for {}", command.name))
            }
        }
    }

    /// Takes note of a transfer that has got through. Tells whether that was only a poll.
    pub(super) fn follow_busy(
        &mut self,
        bus: Bus,
        written: &[Byte],
        reply: Option<&[Byte]>,
    ) -> bool {
        let Some(Busy { after: before, refusals, .. }) = self.busy else { return false };
        let commands = &self.model().commands;
        let is_poll = before.is_some_and(|id| commands[id].write.is_some())
            && written.is_empty()
            && reply.is_some_and(|reply| reply.len() == 1);
        let place = self
            .place_reached(bus, written, false)
            .filter(|_| reply.is_none() && !written.is_empty());
        let after = place.map(|place| place.command).filter(|&id| {
            commands[id].busy.is_some() && commands[id].write.is_none() == self.asks(bus, written)
        });
        self.busy = Some(Busy { after, refusals, refusals_left: after.map_or(0, |_| refusals) });
        is_poll
    }
}
