//! Steps that write a command, and where their payloads come from.

use super::Draft;
use crate::diagnostic::Span;
use crate::model::{
    Access, ArgumentKind, Data, Direction, Field, FieldId, Operand, Origin, Send, Setting, Step,
};
use crate::resolve::Resolver;
use crate::syntax::literal::{Literal, Wide};
use crate::syntax::spec;

impl Resolver<'_> {
    pub(super) fn send(&mut self, draft: &mut Draft, step: &spec::Step) -> Option<()> {
        let key = if step.modify.is_given() { &step.modify } else { &step.send };
        let id = match draft.within {
            Some((own, _)) if key.text() == "self" => {
                self.is_writable(own, key.place()).then_some(own)?
            }
            _ => self.writable_command(key)?,
        };
        let index = self.index(draft, id, step, key.place());
        let send = self.payload_from(draft, id, step)?;
        let send =
            Send { index: index?, origin: self.origin(draft, &send, step, key.place())?, ..send };
        let send = self.with_reset_of_copy(send, key.place())?;
        self.note_data(draft, id, key.place())?;
        self.add_move(draft, (id, Direction::Write, send.index), Step::Send(send), key.place())
    }

    /// A field that a step leaves out has its reset value, which may depend on the copy.
    fn with_reset_of_copy(&mut self, mut send: Send, place: Span) -> Option<Send> {
        let command = &self.model.commands[send.command];
        let resets = &command.payload.copy_resets;
        if !matches!(send.origin, Origin::Initial | Origin::Caller) {
            return Some(send);
        }
        for (number, field) in command.payload.fields.iter().enumerate() {
            let id = FieldId { command: send.command, field: number };
            let is_given = send.with.iter().any(|it| it.field == id)
                || send.assignments.iter().any(|it| it.field == id);
            let is_setting = field.access == Access::ReadWrite && field.clearing.is_none();
            let differs = resets.iter().any(|reset| field.bits(reset) != field.bits(&resets[0]));
            if is_given || !is_setting || !differs {
                continue;
            }
            let Some(Operand::Constant(index)) = send.index else {
                let message = format!("the reset value of `{}` depends on the copy", field.name);
                return self.faults.refuse(place, message, "give it a value under `with`");
            };
            let reset = resets.get(index as usize - command.repeat?.first)?;
            let bits = field.canonical(field.bits(reset), &self.model.enums)?;
            send.with.push(Setting { field: id, bits });
        }
        Some(send)
    }

    /// A command's payload as a step's `from` and `with` give it.
    pub(super) fn payload_from(
        &mut self,
        draft: &mut Draft,
        command: usize,
        step: &spec::Step,
    ) -> Option<Send> {
        let (mut origin, mut with, mut assignments) = (Origin::Initial, Vec::new(), Vec::new());
        let mut is_whole = true;
        if step.from.text().starts_with('$') {
            origin = Origin::Argument(self.argument_for(
                draft,
                ArgumentKind::Payload(command),
                &step.from,
            )?);
        } else if step.from.is_given() {
            with = self.settings_of_number(command, &step.from)?;
        }
        for (path, value) in step.with.iter() {
            let Some(field) = self.sent_field(path, Some(command)) else { continue };
            with.retain(|setting: &Setting| setting.field != field);
            if value.text().starts_with('$') {
                let assignment = self.assignment(draft, field, value);
                is_whole &= assignment.is_some();
                assignments.extend(assignment);
            } else {
                with.extend(self.setting(field, value));
            }
        }
        is_whole.then_some(Send { with, assignments, ..Send::new(command, origin) })
    }

    fn settings_of_number(&mut self, command: usize, key: &spec::Text) -> Option<Vec<Setting>> {
        let number = Wide::parse(&key.read(self.faults)?)
            .map_err(|fault| self.faults.add(key.place(), fault))
            .ok()?;
        let payload = self.model.commands[command].payload.clone();
        let bytes = self.in_bus_order(number, "payload", key.place(), &payload)?;
        let is_kept = |field: &Field| !payload.kept.is_empty() && field.bits(&payload.kept) != 0;
        let fields = payload.fields.iter().enumerate();
        let fields = fields.filter(|(_, field)| field.access != Access::ReadOnly || is_kept(field));
        let setting = |(field, written): (usize, &Field)| {
            let bits = written.canonical(written.bits(&bytes), &self.model.enums)?;
            Some(Setting { field: FieldId { command, field }, bits })
        };
        let with: Option<Vec<_>> = fields.map(setting).collect();
        with.filter(|with| self.payload_with(command, with) == bytes).or_else(|| {
            let help = "give each field a value that it has, and leave the other bits at their reset value";
            self.faults.refuse(key.place(), "the command's fields cannot make this payload", help)
        })
    }

    fn origin(
        &mut self,
        draft: &Draft,
        send: &Send,
        step: &spec::Step,
        place: Span,
    ) -> Option<Origin> {
        let keeps_bits = self.model.commands[send.command].keeps_bits();
        let is_kept = draft.sequence.keeps.contains(&send.command);
        if Some(send.command) == self.model.mode_command {
            let mut changed = send
                .with
                .iter()
                .map(|setting| setting.field)
                .chain(send.assignments.iter().map(|given| given.field));
            let selecting = self.model.mode_fields();
            let fields = self.model.commands[send.command].payload.fields.iter();
            let has_others =
                fields.filter(|it| it.access != Access::ReadOnly).count() > selecting.len();
            let has_other_start = (step.r#override.is_given() && !has_others)
                || step.from.is_given()
                || step.modify.is_given();
            if has_other_start || changed.any(|field| selecting.contains(&field)) {
                let help = "leave out `from`, `modify`, `override` and the fields that select it; the driver fills them in";
                return self.faults.refuse(place, "a sequence cannot choose the mode", help);
            }
            match step.r#override.is_set(self.faults) {
                true => self.overridden(draft, send, step.r#override.place()),
                false => Some(Origin::Mode),
            }
        } else if step.modify.is_given() && keeps_bits && draft.within.is_none() {
            Some(Origin::Kept)
        } else if step.modify.is_given() {
            self.can_modify(send.command, place).then_some(Origin::Present)
        } else if step.r#override.is_set(self.faults) {
            self.overridden(draft, send, step.r#override.place())
        } else if is_kept && !step.from.is_given() {
            Some(Origin::Kept)
        } else {
            Some(send.origin)
        }
    }

    fn can_modify(&mut self, id: usize, place: Span) -> bool {
        let command = &self.model.commands[id];
        let help = if command.is_exchange(Direction::Write) {
            "it has data or steps of its own; `read` it in one call, and `send` it in another"
        } else if command.read_back.is_none() && !command.is_remembered {
            "it needs a `read` opcode, a place in a `reply`, or `remembered: true`"
        } else {
            return true;
        };
        self.faults.report(place, format!("`{}` cannot be modified", command.name), help);
        false
    }

    fn overridden(&mut self, draft: &Draft, send: &Send, place: Span) -> Option<Origin> {
        let is_twice = draft.sequence.overrides().any(|earlier| earlier.command == send.command);
        let help = if self.model.commands[send.command].payload.size == 0 || is_twice {
            "a command with fields can be overridden, once in a sequence"
        } else if draft.within.is_some()
            || send.origin != Origin::Initial
            || !send.assignments.is_empty()
        {
            "only a sequence's own step without arguments can be"
        } else {
            return Some(Origin::Caller);
        };
        self.faults.refuse(place, "this step cannot be overridden", help)
    }

    /// A call has one buffer, and cuts only its own command's storage data into chunks.
    pub(super) fn note_data(&mut self, draft: &mut Draft, id: usize, place: Span) -> Option<()> {
        let command = &self.model.commands[id];
        match command.data.filter(|_| draft.within.is_none()) {
            Some(Data::Storage) => {
                let help = "it has a call of its own; give it `before` and `after` steps";
                self.faults.refuse(
                    place,
                    format!("a sequence cannot move the storage of `{}`", command.name),
                    help,
                )
            }
            Some(_) if std::mem::replace(&mut draft.has_data, true) => {
                self.faults.refuse(place, "this sequence already moves data", "split it in two")
            }
            _ => Some(()),
        }
    }
}
