//! The ways in which a memory's pointer is set and moves.

use std::collections::BTreeSet;

use crate::diagnostic::Span;
use crate::model::{Access, FieldId, Memory, Moves, Way};
use crate::resolve::unsupported::{special_feature, special_feature_but_bank};
use crate::resolve::{Resolver, first_that_holds};
use crate::syntax::{At, spec};

/// The widest column or line.
const MOST_BITS: u32 = 16;
/// With a control byte, a pointer's commands then fit the least transfer limit.
const MOST_COMMAND_BYTES: usize = 7;

impl Resolver<'_> {
    pub(super) fn ways(&mut self, memory: &Memory, written: &spec::Memory) -> Vec<Way> {
        if memory.is_data && written.pointer.is_empty() {
            let help = "add `pointer: { column: command.field }`";
            self.faults.report(
                memory.name.span,
                format!("nothing says where data goes in `{}`", memory.name),
                help,
            );
        }
        let ways =
            written.pointer.iter().map(|way| self.way(memory, way, written.line_size.is_given()));
        ways.collect::<Vec<_>>().into_iter().collect::<Option<_>>().unwrap_or_default()
    }

    fn way(
        &mut self,
        memory: &Memory,
        written: &At<spec::Pointer>,
        has_lines: bool,
    ) -> Option<Way> {
        let when = self.sent_settings(&written.when, None, &mut None);
        let moves = written.moves.read(self.faults).unwrap_or_default();
        let keys = [
            ("column", written.column.span()),
            ("last_column", written.last_column.span()),
            ("line", written.line.span()),
            ("last_line", written.last_line.span()),
        ];
        if !memory.is_data {
            self.forbid("without `write: data`", &keys);
            if matches!(moves, Moves::WithinLine | Moves::Down) {
                self.faults.report(
                    written.moves.place(),
                    "this memory has no lines",
                    "use `across` or `never`",
                );
            }
            return Some(Way { when, moves, ..Way::default() });
        }
        self.require_field("column", !written.column.is_empty(), written.place())?;
        if has_lines == written.line.is_empty() {
            let help = "give the memory `line_size` and each way a `line`, or neither";
            return self.faults.refuse(written.place(), "`line` and `line_size` go together", help);
        } else if !has_lines {
            self.forbid("without `line`", &[keys[1], keys[3]]);
        }
        let [column, line] = [&written.column, &written.line].map(|parts| self.number_in(parts));
        let [last_column, last_line] =
            [&written.last_column, &written.last_line].map(|key| self.pointer_field(key));
        Some(Way { when, column: column?, line: line?, last_column, last_line, moves })
    }

    /// The fields that make up one number.
    fn number_in(&mut self, parts: &[spec::Text]) -> Option<Vec<FieldId>> {
        let fields: Vec<_> = parts.iter().map(|key| self.pointer_field(key)).collect();
        let fields: Vec<_> = fields.into_iter().collect::<Option<_>>()?;
        let each = || fields.iter().map(|&id| self.model.field(id));
        let is_twice = |(at, id): (usize, &FieldId)| fields[..at].contains(id);
        if each().map(|field| field.width).sum::<u32>() > MOST_BITS
            || each().skip(1).any(|field| !field.is_total(&self.model.enums))
            || fields.iter().enumerate().any(is_twice)
        {
            let help = format!(
                "use different fields of {MOST_BITS} bits in all, with a `range` only on the first"
            );
            return self.faults.refuse(
                parts[0].place(),
                "these fields do not make one number",
                help,
            );
        }
        Some(fields)
    }

    fn pointer_field(&mut self, key: &spec::Text) -> Option<FieldId> {
        let id = self.field_named(key, None)?;
        self.is_writable(id.command, key.place()).then_some(())?;
        let field = self.model.field(id);
        let starts_at_0 = field.integer().is_some_and(|integer| integer.min == 0);
        if !field.is_unsigned_binary()
            || !starts_at_0
            || field.access == Access::ReadOnly
            || field.width > MOST_BITS
        {
            let help =
                "use a writable, unsigned number that starts at 0; one bit needs `range: 0..=1`";
            return self.faults.refuse(
                key.place(),
                format!("`{}` cannot hold a place", key.text()),
                help,
            );
        }
        // A driver selects the pointer's bank.
        let feature = special_feature_but_bank(&self.model, &self.model.commands[id.command]);
        self.check_obstacles(id.command, feature, key.place()).then_some(id)
    }

    /// Whether a driver can send a command by itself, wherever it needs to.
    pub(super) fn check_sent_unasked(&mut self, id: usize, place: Span) -> bool {
        self.check_obstacles(id, special_feature(&self.model, &self.model.commands[id]), place)
    }

    fn check_obstacles(&mut self, id: usize, feature: Option<&str>, place: Span) -> bool {
        let (model, command) = (&self.model, &self.model.commands[id]);
        let obstacles = [
            (command.can_reset(), "a reset"),
            (command.is_remembered, "`remembered`"),
            (command.has_page() || model.mode_command == Some(id), "a mode or a page"),
            (model.last_scanned_line.is_some_and(|last| last.command == id), "the scanned lines"),
            (model.banks.is_some_and(|banks| banks.select.command == id), "the bank"),
        ];

        let Some(obstacle) = feature.or(first_that_holds(obstacles)) else { return true };
        let message =
            format!("the driver cannot send `{}` by itself, as it has {obstacle}", command.name);
        self.faults.report(place, message, "use a command with just an opcode and a payload");
        false
    }

    /// What a driver needs of the way that it uses.
    pub(super) fn check_pointer(&mut self, id: usize, written: &spec::Memory) {
        let pointed = self
            .model
            .pointed()
            .map(|(id, way)| (id, way.when.first().map(|first| first.field.command)));
        let (replaces, selecting) =
            (self.model.memories[id].read_cancels, pointed.and_then(|(_, command)| command));
        if replaces.is_some() && (replaces != selecting || !written.read.is_given()) {
            let help = "in a memory with `read`, name the command in the `when` of the first way of a `pointer`";
            self.faults.report(
                written.read_cancels.place(),
                "there is nothing for a read to cancel",
                help,
            );
        }
        let Some((way, first)) =
            self.model.memories[id].ways.first().cloned().zip(written.pointer.first())
        else {
            return;
        };
        if pointed.is_some_and(|(other, _)| other != id) {
            return self.faults.report(
                first.place(),
                "another memory has a `pointer` too",
                "keep one",
            );
        }
        if let Some((command, place)) = selecting.zip(first.when.span()) {
            let fields = self.model.commands[command].payload.fields.iter();
            let count = fields.filter(|field| field.access != Access::ReadOnly).count();
            if self.check_sent_unasked(command, place) && way.when.len() < count {
                let help =
                    "name all its fields; or leave out `when` here, and send the command in `init`";
                self.faults.report(
                    place,
                    "to send this, the driver would overwrite other fields",
                    help,
                );
            }
        }
        if matches!(way.moves, Moves::Down | Moves::Never) {
            let help = "list first a way that moves `across` or `within_line`";
            self.faults.report(first.moves.place(), "a driver cannot use this way", help);
        }
        let commands_of = |fields: &[FieldId], last: Option<FieldId>| -> BTreeSet<_> {
            fields.iter().chain(&last).map(|id| id.command).collect()
        };
        let (column, line) =
            (commands_of(&way.column, way.last_column), commands_of(&way.line, way.last_line));
        let length = |&id: &usize| {
            let command = &self.model.commands[id];
            self.model.transfer(command, &command.payload.initial).len()
        };
        let selects = selecting.is_some_and(|id| column.contains(&id) || line.contains(&id));
        let banks = column.union(&line).filter_map(|&id| self.model.commands[id].bank);
        if banks.collect::<BTreeSet<_>>().len() > 1 {
            let help = "keep the commands for the column and the line in one bank";
            self.faults.report(first.place(), "a driver cannot set this pointer", help);
        } else if selects
            || !column.is_disjoint(&line)
            || column.union(&line).map(length).sum::<usize>() > MOST_COMMAND_BYTES
        {
            let help = format!(
                "keep `when`, the column and the line in different commands, and the last two to {MOST_COMMAND_BYTES} bytes"
            );
            self.faults.report(first.place(), "a driver cannot set this pointer", help);
        }
    }
}
