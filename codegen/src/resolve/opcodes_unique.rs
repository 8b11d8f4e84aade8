//! Every opcode fits, and reaches one thing in each direction, on each bus and in each bank.

use std::collections::{BTreeSet, HashSet};

use super::{Resolver, enums::overlaps};
use crate::diagnostic::{Fault, Faults, Span};
use crate::model::{Bus, Direction, Model, Pattern, ones};
use crate::syntax::spec::Number;

pub struct Use {
    direction: Direction,
    opcodes: Pattern,
    place: Span,
    /// The command whose first copy this is.
    command: Option<usize>,
}

impl Resolver<'_> {
    /// Reads an opcode that is not a command's.
    pub(super) fn opcode(&mut self, key: &Number, direction: Direction) -> Option<u32> {
        let opcode = self.opcode_number(key, 0)?;
        let opcodes = opcode.map(|code| Pattern { code: code.into(), either: 0 });
        self.opcodes.extend(opcodes.map(|opcodes| Use {
            direction,
            opcodes,
            place: key.place(),
            command: None,
        }));
        Some(opcode.unwrap_or(0))
    }

    /// Reads the next command's opcode, which also takes those that differ from it in `field_bits`.
    pub(super) fn command_opcode(
        &mut self,
        key: &Number,
        start: u32,
        direction: Direction,
        field_bits: u32,
    ) -> Option<u32> {
        let (opcode, command) = (self.opcode_number(key, start)?, Some(self.model.commands.len()));
        let opcodes = opcode
            .map(|code| Pattern { code: (code & !field_bits).into(), either: field_bits.into() });
        self.opcodes.extend(opcodes.map(|opcodes| Use {
            direction,
            opcodes,
            place: key.place(),
            command,
        }));
        Some(opcode.unwrap_or(0))
    }

    /// `None` if there is none, and `Some(None)` if it is faulty.
    fn opcode_number(&mut self, key: &Number, start: u32) -> Option<Option<u32>> {
        let place = key.span()?;
        if self.model.is_shift_register() {
            return self.faults.refuse(
                place,
                "with `opcode_size: 0` there are no opcodes",
                "remove it",
            );
        }
        let Some(number) = key.read(self.faults) else { return Some(None) };
        let opcode =
            u32::try_from(number + i128::from(start)).ok().filter(|&n| self.fits_opcode(n.into()));
        if opcode.is_none() {
            let bits = 8 * self.model.opcode_size;
            let message = format!("`{}` does not fit in an opcode of {bits} bits", key.text());
            self.faults.report(place, message, "correct it, or raise `opcode_size`");
        }
        Some(opcode)
    }

    /// Takes the opcodes after `first` that a memory's addresses are added into.
    pub(super) fn take_following_opcodes(
        &mut self,
        key: &Number,
        direction: Direction,
        first: u32,
        count: u32,
    ) {
        let following = u64::from(first) + 1..u64::from(first) + u64::from(count);
        if !self.fits_opcode(following.end - 1) {
            let message = "the last address, added to this opcode, does not fit in an opcode";
            return self.faults.report(
                key.place(),
                message,
                "shrink the grid, or raise `address_size`",
            );
        }
        let taken = |code| Use {
            direction,
            opcodes: Pattern { code, either: 0 },
            place: key.place(),
            command: None,
        };
        self.opcodes.extend(following.map(taken));
    }

    pub(super) fn fits_opcode(&self, number: u64) -> bool {
        number <= ones(8 * self.model.opcode_size as u32)
    }
}

pub fn big_endian(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |value, &byte| (value << 8) | u32::from(byte))
}

pub fn check(model: &Model, uses: &[Use], faults: &mut Faults) {
    let mut buses: Vec<_> =
        Bus::ALL.into_iter().filter(|&bus| model.buses.framing(bus).is_some()).collect();
    buses.dedup_by_key(|bus| model.framing(*bus));
    buses.extend(buses.is_empty().then_some(Bus::Spi));
    let mut banks: BTreeSet<_> = model.commands.iter().filter_map(|command| command.bank).collect();
    banks.extend(banks.is_empty().then_some(0));
    for (direction, verb) in [(Direction::Write, "write"), (Direction::Read, "read")] {
        for (&bus, &bank) in buses.iter().flat_map(|bus| banks.iter().map(move |bank| (bus, bank)))
        {
            let bank_of = |taken: &Use| taken.command.and_then(|id| model.commands[id].bank);
            let is_here = |taken: &&Use| {
                taken.direction == direction && bank_of(taken).is_none_or(|own| own == bank)
            };
            let mut shared = HashSet::new();
            let mut patterns = Vec::new();
            for taken in uses.iter().filter(is_here) {
                patterns.extend(
                    on_bus(model, bus, taken, &mut shared)
                        .into_iter()
                        .map(|opcodes| (opcodes, taken.place)),
                );
            }
            for (later, earlier) in overlaps(&patterns) {
                let fault = Fault::new(
                    format!("this {verb} opcode is already taken"),
                    "give each command its own",
                );
                faults.add(later, fault.beside(earlier, "taken here"));
            }
        }
    }
}

/// The opcodes of all copies. Registers that the pointer steps through take each address once.
fn on_bus(
    model: &Model,
    bus: Bus,
    taken: &Use,
    shared: &mut HashSet<(Option<u64>, u32)>,
) -> Vec<Pattern> {
    let command = taken.command.map(|id| &model.commands[id]);
    let Some(command) = command.filter(|command| !command.in_opcode) else {
        return vec![taken.opcodes];
    };
    let exact = |code: u32| Pattern { code: code.into(), either: 0 };
    let copies = 0..command.copies();
    if !model.is_stepped(command) {
        return copies
            .filter_map(|copy| model.opcode(bus, command, taken.direction, copy))
            .map(exact)
            .collect();
    }
    let (framing, mut opcodes) = (model.framing(bus), Vec::new());
    for first in copies.filter_map(|copy| command.base(taken.direction, copy)) {
        let addresses = (0..model.addresses(command) as u32).map(|step| first.wrapping_add(step));
        for address in addresses.filter(|&address| shared.insert((command.bank, address))) {
            let [single, burst] =
                [false, true].map(|is_burst| framing.opcode(address, taken.direction, is_burst));
            opcodes.extend(
                [Some(single), Some(burst).filter(|&burst| burst != single)]
                    .into_iter()
                    .flatten()
                    .map(exact),
            );
        }
    }
    opcodes
}
