//! References from one item to another.

use heck::ToSnakeCase;

use super::Resolver;
use super::value::{find, value_bits};
use crate::diagnostic::{Fault, Span};
use crate::model::{Access, FieldId, Setting};
use crate::syntax::spec::{Settings, Text};

impl Resolver<'_> {
    pub(super) fn command_named(&mut self, key: &Text) -> Option<usize> {
        let name = key.read(self.faults)?;
        self.command_at(&name, key.place())
    }

    pub(super) fn command_at(&mut self, name: &str, place: Span) -> Option<usize> {
        self.find_command(name).map_err(|fault| self.faults.add(place, fault)).ok()
    }

    pub(super) fn find_command(&self, name: &str) -> Result<usize, Fault> {
        match self.command_ids.get(&name.to_snake_case()) {
            Some(&id) => Ok(id),
            None => find(name, "command", self.model.commands.iter().map(|it| &it.name)),
        }
    }

    pub(super) fn sequence_named(&mut self, key: &Text) -> Option<usize> {
        let found = find(key.text(), "sequence", self.model.sequences.iter().map(|it| &it.name));
        found.map_err(|fault| self.faults.add(key.place(), fault)).ok()
    }

    pub(super) fn writable_command(&mut self, key: &Text) -> Option<usize> {
        self.command_named(key).filter(|&command| self.is_writable(command, key.place()))
    }

    pub(super) fn is_writable(&mut self, command: usize, place: Span) -> bool {
        let command = &self.model.commands[command];
        if command.write.is_none() {
            let message = format!("`{}` cannot be written", command.name);
            self.faults.report(place, message, "give it a `write` opcode");
        }
        command.write.is_some()
    }

    /// Reads `command.field`, or just `field` where the command is implied.
    pub(super) fn field_named(&mut self, key: &Text, implied: Option<usize>) -> Option<FieldId> {
        let path = key.read(self.faults)?;
        let (command, name) = match (implied, path.split_once('.')) {
            (Some(command), _) => (command, path.as_str()),
            (None, Some((command, name))) => (self.command_at(command, key.place())?, name),
            (None, None) => {
                let message = format!("`{path}` does not name a field");
                return self.faults.refuse(key.place(), message, "write it as `command.field`");
            }
        };
        self.field_of(command, name, key.place())
    }

    pub(super) fn field_of(&mut self, command: usize, name: &str, place: Span) -> Option<FieldId> {
        let found = self.find_field(command, name);
        found.map_err(|fault| fault.map(|fault| self.faults.add(place, fault))).ok()
    }

    /// The fault is `None` if it has been reported with the field.
    pub(super) fn find_field(&self, command: usize, name: &str) -> Result<FieldId, Option<Fault>> {
        let owner = &self.model.commands[command];
        let what = format!("field of `{}` called", owner.name);
        let path = || format!("{}.{}", owner.name, name.to_snake_case());
        let found = find(name, &what, owner.payload.fields.iter().map(|field| &field.name));
        let field = found.map_err(|fault| (!self.dropped.contains(&path())).then_some(fault))?;
        Ok(FieldId { command, field })
    }

    /// Reports a key that must name a field, and is left out of the item at `owner`.
    pub(super) fn require_field(&mut self, name: &str, is_given: bool, owner: Span) -> Option<()> {
        let help = format!("add it, as in `{name}: command.field`");
        is_given
            .then_some(())
            .or_else(|| self.faults.refuse(owner, format!("`{name}` is missing"), help))
    }

    pub(super) fn is_field_readable(&mut self, field: FieldId, path: &Text) -> bool {
        let is_readable = self.model.field(field).access != Access::WriteOnly;
        if !is_readable {
            self.faults.report(
                path.place(),
                format!("`{}` is write-only", path.text()),
                "leave it out",
            );
        }
        is_readable
    }

    pub(super) fn setting(&mut self, field: FieldId, value: &Text) -> Option<Setting> {
        self.count_setting(field, value.place()).then_some(())?;
        let bits =
            value_bits(self.model.field(field), &value.read(self.faults)?, &self.model.enums);
        let bits = bits.map_err(|fault| self.faults.add(value.place(), fault)).ok()?;
        Some(Setting { field, bits })
    }

    pub(super) fn settings(&mut self, written: &Settings, implied: Option<usize>) -> Vec<Setting> {
        let setting = |(path, value): &(Text, Text)| {
            let field = self.field_named(path, implied)?;
            self.setting(field, value)
        };
        written.iter().filter_map(setting).collect()
    }

    /// A field of the chip as a whole, so it may not be in a command with copies.
    pub(super) fn single_field(&mut self, path: &Text) -> Option<FieldId> {
        let field = self.field_named(path, None)?;
        if self.model.commands[field.command].repeat.is_some() {
            let message = format!("`{}` has copies", path.text());
            return self.faults.refuse(path.place(), message, "use a command without `repeat`");
        }
        Some(field)
    }

    pub(super) fn single_settings(&mut self, written: &Settings) -> Vec<Setting> {
        let setting = |(path, value): &(Text, Text)| {
            let field = self.single_field(path)?;
            self.setting(field, value)
        };
        written.iter().filter_map(setting).collect()
    }

    /// A field that a driver is to send.
    pub(super) fn sent_field(&mut self, path: &Text, implied: Option<usize>) -> Option<FieldId> {
        let field = self.field_named(path, implied)?;
        if self.model.field(field).access == Access::ReadOnly {
            let message = format!("`{}` is read-only", path.text());
            return self.faults.refuse(path.place(), message, "leave it out");
        }
        Some(field)
    }

    /// Settings that a driver sends, so they must all be writable fields of one `command`.
    pub(super) fn sent_settings(
        &mut self,
        written: &Settings,
        implied: Option<usize>,
        command: &mut Option<usize>,
    ) -> Vec<Setting> {
        let setting = |(path, value): &(Text, Text)| {
            let field = self.sent_field(path, implied)?;
            self.is_writable(field.command, path.place()).then_some(())?;
            let first = *command.get_or_insert(field.command);
            if first != field.command {
                let help = format!("use only fields of `{}`", self.model.commands[first].name);
                return self.faults.refuse(path.place(), "these settings span two commands", help);
            }
            self.setting(field, value)
        };
        written.iter().filter_map(setting).collect()
    }

    /// The command's initial payload with `settings` applied.
    pub(super) fn payload_with(&self, command: usize, settings: &[Setting]) -> Vec<u8> {
        let mut payload = self.model.commands[command].payload.initial.clone();
        for setting in settings {
            self.model.field(setting.field).set_bits(&mut payload, setting.bits);
        }
        payload
    }
}
