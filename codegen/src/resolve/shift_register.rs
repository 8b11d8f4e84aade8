//! A device without opcodes has one word, and at most a picture of that word.

use super::Resolver;
use crate::syntax::{At, Key, spec::Spec};

impl Resolver<'_> {
    pub(super) fn check_shift_register(&mut self, spec: &At<Spec>) {
        if !self.model.is_shift_register() {
            return;
        }
        let context = "with `opcode_size: 0`";
        let first = |name: Option<&Key<_>>| name.and_then(Key::span);
        let keys = [
            ("modes", first(spec.modes.first().map(|(name, _)| name))),
            ("sequences", first(spec.sequences.first().map(|(name, _)| name))),
            ("pages", spec.pages.span),
            ("last_scanned_line", spec.last_scanned_line.span()),
            ("lit", spec.lit.span),
        ];
        self.forbid(context, &keys);
        for (_, part) in spec.parts.iter() {
            self.forbid(context, &[("i2c", part.i2c.span)]);
        }
        for (_, memory) in spec.memories.iter() {
            let keys = [
                ("address_size", memory.address_size.span()),
                ("transfer", memory.transfer.span()),
                ("test", memory.test.span),
            ];
            self.forbid(context, &keys);
        }
        let word = match &self.model.commands[..] {
            [word] if word.payload.size > 0 => word.payload.size,
            _ => {
                let help = "give it one command with `fields`: the word that is shifted in";
                return self.faults.report(
                    spec.opcode_size.place(),
                    "a shift register has exactly one word",
                    help,
                );
            }
        };
        for memory in &self.model.memories {
            let covers_word = |layout: &crate::model::Layout| {
                layout.packing.len as usize == word
                    && !layout.has_gaps()
                    && layout.grid.cell_bits == 1
            };
            if memory.name.snake != "display"
                || memory.cell.is_some()
                || !memory.layouts.iter().all(covers_word)
            {
                let help = format!(
                    "keep only `display`, with plain 1-bit cells in each byte of the {word}-byte word"
                );
                self.faults.report(
                    memory.name.span,
                    "a shift register's only memory is its word",
                    help,
                );
            }
        }
    }
}
