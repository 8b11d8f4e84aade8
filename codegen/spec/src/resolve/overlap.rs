//! Registers that overlap are one state, so they agree on its reset value and spare its flags.

use std::collections::HashMap;

use super::Resolver;
use crate::diagnostic::{Fault, Span};
use crate::model::{Command, Direction, FixedBits, Model, Payload};

/// A bank, and a byte's distance from address 0.
type Place = (Option<u64>, u64);

/// Each byte of each copy: where it is, and its offset in the payload.
fn bytes_of(model: &Model, command: &Command) -> Vec<(Place, usize)> {
    let extents = (0..command.copies()).filter_map(|copy| model.extent(command, copy));
    extents
        .flat_map(|extent| extent.zip(0..))
        .map(|(at, byte)| ((command.bank, at), byte))
        .collect()
}

impl Resolver<'_> {
    pub(super) fn check_overlaps(&mut self) {
        self.check_reset_values();
        self.check_resetting_reads();
        self.check_views_of_kept_bits();
        self.share_no_op_bits();
        self.model.commands.iter_mut().for_each(|command| force_fixed_bits(&mut command.payload));
    }

    /// A driver would not know of the reset that such another read causes.
    fn check_resetting_reads(&mut self) {
        let (model, commands) = (&self.model, &self.model.commands);
        for reset in commands.iter().filter(|command| command.read_resets()) {
            let own = model.extent(reset, 0).unwrap_or_default();
            let reaches = |other: &&Command| {
                let overlaps = |copy| match model.extent(other, copy) {
                    Some(extent) => extent.start < own.end && own.start < extent.end,
                    None => {
                        (other.is_alias || reset.is_alias)
                            && other.base(Direction::Read, copy) == reset.read
                    }
                };
                let shares_bank = other.bank.zip(reset.bank).is_none_or(|(one, two)| one == two);
                other.read.is_some()
                    && !other.read_resets()
                    && shares_bank
                    && (0..other.copies()).any(overlaps)
            };
            if let Some(other) = commands.iter().find(reaches) {
                let message = format!("to read `{}` would reset the chip", other.name);
                let fault = Fault::new(message, "keep it clear of that address");
                self.faults
                    .add(other.name.span, fault.beside(reset.name.span, "the read that resets"));
            }
        }
    }

    /// A write through another view would not keep the bits of `must_keep`.
    fn check_views_of_kept_bits(&mut self) {
        let (model, commands) = (&self.model, &self.model.commands);
        let copies = commands.iter().map(Command::copies).sum();
        for (id, own) in commands.iter().enumerate().filter(|(_, it)| it.keeps_bits()) {
            if !self.faults.count(own.name.span, copies) {
                return;
            }
            let start = |of: &Command, copy| model.extent(of, copy).map_or(0, |it| it.start);
            let loses_bits = |&(other, view): &(usize, &Command)| {
                let loses = |copy, byte: usize| {
                    let at = (start(view, copy) + byte as u64).checked_sub(start(own, 0));
                    let kept = at.and_then(|at| own.payload.kept.get(at as usize));
                    kept.is_some_and(|kept| kept & !view.payload.kept.get(byte).unwrap_or(&0) != 0)
                };
                view.write.is_some()
                    && view.bank.zip(own.bank).is_none_or(|(one, two)| one == two)
                    && model.overlaps(other, id)
                    && (0..view.copies())
                        .any(|copy| (0..view.payload.size).any(|byte| loses(copy, byte)))
            };
            if let Some((_, view)) = commands.iter().enumerate().find(loses_bits) {
                let message = format!(
                    "a write of `{}` would change bits that `{}` must keep",
                    view.name, own.name
                );
                let fault =
                    Fault::new(message, "list them in its own `must_keep`, or make it read-only");
                self.faults.add(view.name.span, fault.beside(own.name.span, "the other register"));
            }
        }
    }

    fn check_reset_values(&mut self) {
        let mut known: HashMap<Place, (u8, Span)> = HashMap::new();
        // What is only written can be another thing than what is read there.
        for command in self.model.commands.iter().filter(|command| command.read.is_some()) {
            let mut bytes = bytes_of(&self.model, command).into_iter().enumerate();
            let clash = bytes.find_map(|(at, (place, byte))| {
                let own = command.payload.reset_of(at / command.payload.size)?[byte];
                let (value, other) = *known.entry(place).or_insert((own, command.name.span));
                (value != own).then_some(other)
            });
            if let Some(other) = clash {
                let message = format!(
                    "`{}` resets to another value than a register that it overlaps",
                    command.name
                );
                let fault = Fault::new(message, "correct one of the two, or leave one out");
                self.faults.add(command.name.span, fault.beside(other, "the other register"));
            }
        }
    }

    fn share_no_op_bits(&mut self) {
        let mut no_ops: HashMap<Place, (u8, u8)> = HashMap::new();
        let written = || {
            self.model.commands.iter().enumerate().filter(|(_, command)| command.write.is_some())
        };
        for (_, command) in written().filter(|(_, command)| !command.payload.no_op_bits.is_empty())
        {
            for (place, byte) in bytes_of(&self.model, command) {
                for bits in command.payload.no_op_bits.iter().filter(|bits| bits.byte == byte) {
                    let (mask, value) = no_ops.entry(place).or_default();
                    (*mask, *value) = (*mask | bits.mask, *value | bits.value);
                }
            }
        }
        let mut found = Vec::new();
        for (id, command) in written().filter(|(_, command)| self.model.is_stepped(command)) {
            let bytes = bytes_of(&self.model, command).into_iter();
            let all: Vec<_> =
                bytes.map(|(place, _)| no_ops.get(&place).copied().unwrap_or_default()).collect();
            let mut copies = all.chunks(command.payload.size.max(1));
            let first = copies.next().unwrap_or_default();
            if copies.any(|copy| copy != first) {
                let message = format!(
                    "only some copies of `{}` overlap another register's flags",
                    command.name
                );
                self.faults.report(
                    command.name.span,
                    message,
                    "describe those copies on their own",
                );
            }
            let (mask, value): (Vec<_>, Vec<_>) = first.iter().copied().unzip();
            found.push((id, FixedBits::list(&mask, &value)));
        }
        for (id, no_ops) in found {
            let payload = &mut self.model.commands[id].payload;
            no_ops.iter().for_each(|bits| bits.force(&mut payload.initial));
            payload.no_op_bits = no_ops;
        }
    }
}

/// A reserved bit can read as anything, whatever it must be written as. This is not shared, as
/// another view of the register may give that bit a meaning.
fn force_fixed_bits(payload: &mut Payload) {
    let (mut mask, mut value) = (vec![0; payload.size], vec![0; payload.size]);
    for bits in payload.no_op_bits.iter().chain(&payload.fixed) {
        mask[bits.byte] |= bits.mask;
        bits.force(&mut value);
    }
    payload.no_op_bits = FixedBits::list(&mask, &value);
}
