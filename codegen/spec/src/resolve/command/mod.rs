//! Commands and registers: first each on its own, and then what they say of each other.

mod effects;
mod exchange;
mod kept;
mod layout;
mod reach;
mod reply;
mod unnamed;

use super::{Entry, Resolver, first_that_holds, prose, size};
use crate::model::{ByteOrder, Command, Direction, Duration, FieldId, FieldKind, Member, Name};
use crate::syntax::spec::{self, Spec};

/// With an opcode and an address, a reply's overhead stays below the least transfer limit.
pub const MOST_DUMMY_BYTES: usize = 4;

impl<'a> Resolver<'a> {
    pub(super) fn commands(&mut self, spec: &'a Spec) {
        let byte_order = spec.byte_order.read(self.faults).unwrap_or_default();
        for (key, written) in spec.commands.iter() {
            if let Some(name) = key.name(self.faults) {
                self.add_command(name, Entry { written, block: None }, byte_order);
            }
        }
        for (key, block) in spec.blocks.iter() {
            let Some(prefix) = key.name(self.faults) else { continue };
            if block.commands.is_empty() {
                self.faults.report(
                    key.place(),
                    "this block has no commands",
                    "add them under `commands`",
                );
            }
            for (key, written) in block.commands.iter() {
                if let Some(name) = key.name(self.faults) {
                    self.add_command(
                        name.within(&prefix),
                        Entry { written, block: Some(block) },
                        byte_order,
                    );
                }
            }
        }
        self.limit_repeats();
        self.check_aliases();
        for (id, Entry { written, .. }) in self.entries.clone().into_iter().enumerate() {
            self.reply(id, written);
            self.request(id, written);
            self.own_checksum(id, written);
            self.select_scales(id, written);
            self.effects(id, written);
        }
        for id in 0..self.model.commands.len() {
            self.model.commands[id].latch = self.latch(id);
        }
    }

    pub(super) fn add_command(&mut self, name: Name, entry: Entry<'a>, byte_order: ByteOrder) {
        let (id, written) = (self.model.commands.len(), entry.written);
        let in_opcode = written.in_opcode.is_set(self.faults);
        let (payload, layout) = self.command_payload(&name, written, in_opcode, byte_order);
        self.command_ids.entry(name.snake.clone()).or_insert(id);
        let mut command = Command {
            name,
            prose: prose(written, self.faults),
            is_register: written.address.is_given(),
            opcode_size: self.model.opcode_size,
            is_alias: written.alias.is_set(self.faults),
            dummy: written.dummy.within(0..=MOST_DUMMY_BYTES, self.faults).unwrap_or(0),
            in_opcode,
            resets: written.resets.is_set(self.faults),
            payload,
            layout,
            is_remembered: written.remembered.is_set(self.faults),
            data: self.data(written),
            erases: self.erases(&written.erases),
            wait: written.wait.read(self.faults).map(|time| time.0),
            read_wait: written.read_wait.read(self.faults).map(|time| time.0),
            is_acknowledged: written.acknowledged.read(self.faults).unwrap_or(true),
            busy: written
                .busy
                .given()
                .and_then(|(it, place)| self.poll(&it.every, &it.at_most, place)),
            has_steps: written.wait.is_given()
                || written.busy.span.is_some()
                || !written.before.is_empty()
                || !written.after.is_empty(),
            ..Command::default()
        };
        self.reach(&mut command, entry);
        command.is_constant = command.write.is_none() && std::mem::take(&mut command.is_remembered);
        command.has_steps |= command.keeps_bits();
        if command.read_resets() {
            let keys = [
                ("read_wait", written.read_wait.span()),
                ("busy", written.busy.span),
                ("request", written.request.span()),
                ("repeat", entry.block.and_then(|block| block.repeat.span).or(written.repeat.span)),
                ("reply", written.reply.span()),
                ("invalid_when", written.invalid_when.span()),
            ];
            self.forbid("for a read that resets", &keys);
        } else if command.write.is_none() {
            self.forbid(
                "without `write`, where `wait` does this",
                &[("read_wait", written.read_wait.span())],
            );
            command.read_wait = command.wait.take().or(command.busy.map(|_| Duration::default()));
        }
        if in_opcode {
            self.fit_in_opcode(written, command.write.unwrap_or(0), &mut command.payload);
        }
        self.check_directions(&command, written);
        self.check_copy_resets(&command, written);
        let is_plain = command.read.is_some() && !command.is_exchange(Direction::Read);
        command.read_back =
            (is_plain && !written.request.is_given()).then_some(Member { command: id, offset: 0 });
        self.count_command(&command);
        self.check_kept_bits(&command, written);
        self.model.commands.push(command);
        self.entries.push(entry);
    }

    /// Each key that is about one direction has that direction to be about.
    fn check_directions(&mut self, command: &Command, written: &spec::Command) {
        let has_write =
            written.write.is_given() || (command.is_register && command.write.is_some());
        let has_read = written.read.is_given() || command.read.is_some();
        if !has_read {
            let keys = [
                ("dummy", written.dummy.span()),
                ("read_wait", written.read_wait.span()),
                ("request", written.request.span()),
                ("on_read", written.on_read.span()),
            ];
            self.forbid("without `read`", &keys);
        } else if !written.has_fields() && written.reply.is_empty() && !written.data.is_given() {
            let place = written.read.span().unwrap_or(written.address.place());
            self.faults.report(place, "there is nothing to read", "add `fields` or `reply`");
        }
        if !has_write {
            let keys = [
                ("in_opcode", written.in_opcode.span()),
                ("constant", written.constant.span()),
                ("remembered", written.remembered.span().filter(|_| !has_read)),
                ("erases", written.erases.span()),
                ("must_keep", written.must_keep.span()),
                ("acknowledged", written.acknowledged.span()),
                ("on_write", written.on_write.span()),
                ("only_when", written.only_when.span()),
            ];
            self.forbid("without `write`", &keys);
        }
        if !has_read && !has_write {
            let keys = [
                ("resets", written.resets.span()),
                ("repeat", written.repeat.span),
                ("bank", written.bank.span()),
                ("opcode_size", written.opcode_size.span()),
                ("alias", written.alias.span()),
                ("data", written.data.span()),
                ("wait", written.wait.span()),
                ("busy", written.busy.span),
                ("before", written.before.first().and_then(|step| step.span)),
                ("after", written.after.first().and_then(|step| step.span)),
            ];
            self.forbid("without `write` or `read`", &keys);
        }
        let obstacle = match (command.is_constant, command.is_remembered) {
            (true, _) if has_read => self.obstacle_to_keeping(command, written),
            (_, true) if has_write => obstacle_to_remembering(command, written, has_read),
            _ => None,
        };
        if let Some(obstacle) = obstacle {
            let message = format!("this command cannot be remembered, as it {obstacle}");
            self.faults.report(
                written.remembered.place(),
                message,
                "change that, or leave out `remembered`",
            );
        }
    }

    /// Why a driver cannot keep the reply of a command that is only read.
    fn obstacle_to_keeping(
        &self,
        command: &Command,
        written: &spec::Command,
    ) -> Option<&'static str> {
        let is_total = command.payload.fields.iter().all(|it| it.is_total(&self.model.enums));
        first_that_holds([
            (written.request.is_given(), "has a `request`"),
            (command.is_exchange(Direction::Read), "has data, a wait or steps"),
            (command.payload.fields.is_empty(), "has no fields of its own"),
            (!is_total, "has a field in which some code is not defined"),
            (
                command.payload.fields.iter().any(|it| it.is_volatile || it.clearing.is_some()),
                "has a field that changes",
            ),
            (written.invalid_when.span().is_some(), "has `invalid_when`"),
            (written.on_read.span().is_some(), "has `on_read`"),
        ])
    }

    fn select_scales(&mut self, id: usize, written: &spec::Command) {
        if let Some(layout) = self.model.commands[id].layout {
            let fields = &self.model.commands[layout].payload.fields;
            let selected =
                fields.iter().filter(|it| it.integer().is_some_and(|it| it.selected.is_some()));
            let size = selected.map(|field| size::meaning(&self.model, field)).sum();
            if size > 0 && self.faults.count(written.like.place(), size) {
                self.model.commands[id].payload.fields = fields.clone();
            }
            return;
        }
        let named = written.fields.iter().map(|(key, field)| (key.place(), field));
        let lone = written.value.given().map(|(field, place)| (place, field));
        for (place, field) in named.chain(lone).filter(|(_, field)| field.scale.by.is_given()) {
            let fields = &self.model.commands[id].payload.fields;
            let Some(index) = fields.iter().position(|field| field.name.span == place) else {
                continue;
            };
            let selected = self.selected_scale(FieldId { command: id, field: index }, &field.scale);
            let elements = self.model.commands[id].payload.fields[index..].iter_mut();
            for element in elements.take_while(|element| element.name.span == place) {
                if let FieldKind::Integer(integer) = &mut element.kind {
                    integer.selected = selected.clone();
                }
            }
        }
    }
}

/// Why a driver cannot stand in for a read with what it last wrote.
fn obstacle_to_remembering(
    command: &Command,
    written: &spec::Command,
    has_read: bool,
) -> Option<&'static str> {
    first_that_holds([
        (has_read, "can be read back"),
        (command.resets, "resets the chip"),
        (command.repeat.is_some(), "is written and has `repeat`"),
        (command.is_exchange(Direction::Write), "has data, a wait or steps"),
        (!written.has_fields(), "has no fields"),
        (command.payload.reset.is_none(), "has no `reset` value"),
    ])
}
