//! Every opcode fits, and reaches one thing in each direction.

use super::{Resolver, enums::overlaps};
use crate::diagnostic::{Fault, Faults, Span};
use crate::model::{Pattern, ones};
use crate::syntax::spec::Number;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Write,
    Read,
}

pub struct Use {
    direction: Direction,
    opcodes: Pattern,
    place: Span,
}

impl Resolver<'_> {
    /// Reads an opcode, which also takes those that differ from it in `field_bits`.
    pub(super) fn opcode(
        &mut self,
        key: &Number,
        direction: Direction,
        field_bits: u32,
    ) -> Option<u32> {
        let place = key.span()?;
        if self.model.is_shift_register() {
            return self.faults.refuse(
                place,
                "with `opcode_size: 0` there are no opcodes",
                "remove it",
            );
        }
        let Some(number) = key.read(self.faults) else { return Some(0) };
        let Some(opcode) = u32::try_from(number).ok().filter(|&n| self.fits_opcode(n.into()))
        else {
            let message = format!(
                "`{}` does not fit in an opcode of {} bits",
                key.text(),
                8 * self.model.opcode_size
            );
            self.faults.report(place, message, "correct it, or raise `opcode_size`");
            return Some(0);
        };
        let opcodes = Pattern { code: (opcode & !field_bits).into(), either: field_bits.into() };
        self.opcodes.push(Use { direction, opcodes, place });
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
        let taken =
            |code| Use { direction, opcodes: Pattern { code, either: 0 }, place: key.place() };
        self.opcodes.extend(following.map(taken));
    }

    fn fits_opcode(&self, number: u64) -> bool {
        number <= ones(8 * self.model.opcode_size as u32)
    }
}

pub fn check(uses: &[Use], faults: &mut Faults) {
    for (direction, verb) in [(Direction::Write, "write"), (Direction::Read, "read")] {
        let same_way = uses.iter().filter(|taken| taken.direction == direction);
        let patterns: Vec<_> = same_way.map(|taken| (taken.opcodes, taken.place)).collect();
        for (later, earlier) in overlaps(&patterns) {
            let fault = Fault::new(
                format!("this {verb} opcode is already taken"),
                "give each command its own",
            );
            faults.add(later, fault.beside(earlier, "taken here"));
        }
    }
}
