//! Checksums of a bus or of one command, and whether they can cover each transfer.

use super::{Resolver, first_that_holds};
use crate::diagnostic::{Fault, Span};
use crate::model::{Checksum, Command, Direction, Model};
use crate::syntax::{At, Short, spec};

impl Resolver<'_> {
    pub(super) fn bus_checksum(&mut self, written: &At<spec::Checksum>) -> Option<Checksum> {
        let (written, place) = written.given()?;
        let checksum = self.checksum(written, place)?;
        for id in 0..self.model.commands.len() {
            if self.model.commands[id].own_checksum.is_none() {
                self.check_covered(id, checksum, place);
            }
        }
        Some(checksum)
    }

    /// Call it once the command's reply and request are known.
    pub(super) fn own_checksum(&mut self, id: usize, written: &spec::Command) {
        let Some((Short(written), place)) = written.checksum.given() else { return };
        let size = self.model.commands[id].payload.size.max(1);
        let checksum = match written.polynomial.text() {
            "none" => None,
            _ => self.checksum(written, place),
        };
        let checksum = checksum.map(|it| Checksum { every: it.every.or(Some(size)), ..it });
        self.model.commands[id].own_checksum = Some(checksum);
        checksum.inspect(|&checksum| self.check_covered(id, checksum, place));
    }

    fn checksum(&mut self, written: &spec::Checksum, place: Span) -> Option<Checksum> {
        written.polynomial.require("polynomial", place, self.faults);
        let start = written.init.within(0..=u8::MAX, self.faults).unwrap_or(0);
        let every = written.every.within(1..=32, self.faults);
        let only = written.only.read(self.faults);
        let polynomial = written.polynomial.within(1..=u8::MAX, self.faults)?;
        Some(Checksum { polynomial, start, every, only })
    }

    fn check_covered(&mut self, id: usize, checksum: Checksum, place: Span) {
        let command = &self.model.commands[id];
        let Some(obstacle) = obstacle(&self.model, command, checksum) else { return };
        let message =
            format!("`{}` has {obstacle}, which this checksum cannot cover", command.name);
        let help = "change the command, or give it `checksum: none` if the chip has none there";
        self.faults.add(command.name.span, Fault::new(message, help).beside(place, "the checksum"));
    }

    /// Call it once the buses are known.
    pub(super) fn check_own_checksums(&mut self) {
        let model = &self.model;
        for (command, entry) in model.commands.iter().zip(&self.entries) {
            let Some(place) = entry.written.checksum.span else { continue };
            let is_other_view = |other: &Command| {
                let shares =
                    |way| command.base(way, 0).is_some_and(|it| other.base(way, 0) == Some(it));
                (command.is_alias || other.is_alias)
                    && other.own_checksum != command.own_checksum
                    && (shares(Direction::Write) || shares(Direction::Read))
            };
            let spi = model.buses.spi.as_ref();
            let context = if command.write.or(command.read).is_none() {
                "for a command that is neither written nor read"
            } else if model.is_stepped(command) {
                "for a register that a transfer can run on to"
            } else if model.commands.iter().any(is_other_view) {
                "for one view of a command; give each alias the same"
            } else if model.is_shift_register() || model.buses.chain().is_some() {
                "in a chain"
            } else if model.has_channels() || model.is_lsb_first() || !model.memories.is_empty() {
                "beside `memories`, marks for commands, or `lsb_first`"
            } else if spi.is_some() && command.request.is_some() {
                "for a command with a `request` on SPI"
            } else {
                continue;
            };
            let message = format!("a checksum of its own is not supported {context}");
            self.faults.report(place, message, "add the checksum in an interface of your own");
        }
    }
}

fn obstacle(model: &Model, command: &Command, checksum: Checksum) -> Option<&'static str> {
    let request = command.request.filter(|_| checksum.covers(Direction::Write));
    let is_covered = [Direction::Write, Direction::Read]
        .into_iter()
        .any(|way| command.base(way, 0).is_some() && checksum.covers(way));
    let is_cut = |command: &Command| {
        let is_cut = |word| !command.in_opcode && !command.payload.size.is_multiple_of(word);
        checksum.every.is_some_and(is_cut)
    };
    let ends_transfer = is_covered && checksum.every.is_none();
    let obstacles = [
        (command.data.is_some(), "data"),
        (command.dummy > 0, "dummy bytes"),
        (
            (is_covered && is_cut(command))
                || request.is_some_and(|id| is_cut(&model.commands[id])),
            "a payload that ends within a word",
        ),
        (checksum.every.is_none() && command.read_wait.is_some(), "a wait before its reply"),
        (ends_transfer && model.is_stepped(command), "neighbours that a transfer can run on to"),
    ];
    let is_moved = command.write.or(command.read).is_some();
    first_that_holds(obstacles).filter(|_| is_moved)
}
