//! What the chip does to other fields when a command is written or read, and what it needs first.

use crate::model::{Effect, EffectValue, FieldId, Setting};
use crate::resolve::{Resolver, display::is_about_memory, value::can_take};
use crate::syntax::spec::{self, Settings, Text};

impl Resolver<'_> {
    pub(super) fn effects(&mut self, id: usize, written: &spec::Command) {
        let mut effect = |(path, value): &(Text, Text)| self.effect(id, path, value);
        let fields = written.on_write.iter().filter(|(path, value)| !is_about_memory(path, value));
        let on_write = fields.filter_map(&mut effect).collect();
        let on_read = written.on_read.iter().filter_map(effect).collect();
        let only_when = self.single_settings(&written.only_when);
        let command = &mut self.model.commands[id];
        (command.on_write, command.on_read, command.only_when) = (on_write, on_read, only_when);
        self.model.commands[id].invalid_when = self.invalid_when(id, &written.invalid_when);
    }

    fn invalid_when(&mut self, id: usize, written: &Settings) -> Vec<Setting> {
        let setting = |(path, value): &(Text, Text)| {
            let field = self.field_named(path, None)?;
            if field.command != id {
                self.single_field(path)?;
            }
            self.is_field_readable(field, path).then_some(())?;
            self.setting(field, value)
        };
        written.iter().filter_map(setting).collect()
    }

    /// A port reads as its pins, and a write copies its payload to a latch that can be read too.
    pub(super) fn latch(&self, id: usize) -> Option<usize> {
        let (model, port) = (&self.model, &self.model.commands[id]);
        let latch_id = port.on_write.first()?.field.command;
        let latch = &model.commands[latch_id];
        let is_copied = |own: usize| {
            port.on_write.iter().any(|effect| {
                let copy = model.field(effect.field);
                matches!(effect.value, EffectValue::Field(source) if source == own)
                    && effect.field.command == latch_id
                    && copy.pieces == port.payload.fields[own].pieces
                    && !copy.is_volatile
            })
        };
        let is_read_alone =
            |id: usize| model.commands[id].read_back.is_some_and(|it| it.command == id);
        let is_latch = port.payload.fields.iter().any(|field| field.is_volatile)
            && (0..port.payload.fields.len()).all(is_copied)
            && is_read_alone(id)
            && is_read_alone(latch_id)
            && !port.keeps_bits()
            && latch.payload.size == port.payload.size
            && latch.repeat.map(|it| (it.first, it.count))
                == port.repeat.map(|it| (it.first, it.count));
        is_latch.then_some(latch_id)
    }

    /// A read leaves the driver's state alone, so it must not change what that state is about.
    pub(in crate::resolve) fn check_effects_of_reads(&mut self) {
        let model = &self.model;
        let bank = model.banks.map(|banks| banks.select);
        let fields = [bank, model.page_select, model.last_scanned_line];
        let setup = model.pointer_setup().map(|(command, _)| command);
        let is_followed = |id: usize| {
            model.commands[id].is_remembered
                || [model.mode_command, model.paused_command(), setup].contains(&Some(id))
                || fields.iter().flatten().any(|field| field.command == id)
        };
        for (command, entry) in model.commands.iter().zip(&self.entries) {
            let mut changed = command.on_read.iter().map(|effect| effect.field.command);
            if let Some(id) = changed.find(|&id| is_followed(id)) {
                let name = &model.commands[id].name;
                let message =
                    format!("a read cannot change `{name}`, which the driver keeps track of");
                let help = "leave this out, and write that command after each such read";
                self.faults.report(
                    entry.written.on_read.span().unwrap_or(command.name.span),
                    message,
                    help,
                );
            }
        }
    }

    /// A driver would go on with the value that it has read once.
    pub(in crate::resolve) fn refuse_change_of_constant(&mut self, field: FieldId, path: &Text) {
        let command = &self.model.commands[field.command];
        if command.is_constant {
            let message = format!("`{}` is `remembered`, so it must never change", command.name);
            self.faults.report(path.place(), message, "leave out `remembered` there");
        }
    }

    fn effect(&mut self, id: usize, path: &Text, value: &Text) -> Option<Effect> {
        let field = self.field_named(path, None)?;
        self.refuse_change_of_constant(field, path);
        let Some(name) = value.text().strip_prefix('$') else {
            return Some(Effect {
                field,
                value: EffectValue::Bits(self.setting(field, value)?.bits),
            });
        };
        let source = self.field_of(id, name, value.place())?;
        if !can_take(self.model.field(field), self.model.field(source)) {
            let message = format!("`{}` cannot take every value of `{name}`", path.text());
            return self.faults.refuse(
                value.place(),
                message,
                "use two fields of the same kind and range",
            );
        }
        Some(Effect { field, value: EffectValue::Field(source.field) })
    }
}
