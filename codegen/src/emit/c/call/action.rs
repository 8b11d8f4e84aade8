//! A call's actions as statements.

use crate::emit::c::Writer;
use crate::emit::c::commands::copy;
use crate::emit::c::function::{attempt, block, when};
use crate::emit::c::syntax::{field_type, hex};
use crate::model::{ArgumentKind, Operand, Origin};
use crate::plan::{Action, Call, Callee, Condition, Cut, Flag, Kind, Order, Page, Routine, Update};

impl Writer<'_> {
    pub(super) fn actions(&self, call: &Call, actions: &[Action]) -> Vec<String> {
        let emptied = |action: &Action| match *action {
            Action::Note(Update::Empty(slot)) => Some(slot),
            _ => None,
        };
        let runs = actions.chunk_by(|one, next| emptied(one).and(emptied(next)).is_some());
        let spell = |run: &[Action]| match run {
            [action] => self.action(call, action),
            _ => self.mark_slots(&run.iter().filter_map(emptied).collect::<Vec<_>>(), false),
        };
        runs.flat_map(spell).collect()
    }

    fn action(&self, call: &Call, action: &Action) -> Vec<String> {
        let commands = &self.model.commands;
        vec![attempt(match *action {
            Action::Send(ref send) => return self.send(call, send),
            Action::Wait(time) => {
                return vec![
                    self.pause(if call.kind == Kind::Cascade { "chips" } else { "chip" }, time),
                ];
            }
            Action::Acknowledge(poll) => return self.await_acknowledge(poll),
            Action::Keep { command } => return self.keep(command, ""),
            Action::KeepCopy { command, index } => return self.keep(command, &format!("{index}u")),
            Action::Pick { block, member } => {
                let (name, block) = (&commands[member.command].name, &commands[block].name);
                return vec![format!(
                    "uint8_t *const kept_{name} = &kept_{block}[{}];",
                    member.offset
                )];
            }
            Action::Prepare { command } => {
                let kept = format!("kept_{}", commands[command].name);
                return [
                    self.without_side_effects(command, &kept),
                    self.check_bytes(command, &kept),
                ]
                .concat();
            }
            Action::Merge { command, index } => {
                return self.merge(command, &self.index(call, index));
            }
            Action::FinishWrite { command } => return self.finish_write(command),
            Action::Refuse(ref refusal) => return self.refusal(call, refusal),
            Action::Read(ref fetch) => return self.read(call, fetch),
            Action::Reset(ref reset) => return self.reset(call, reset),
            Action::Test(ref test) => return self.test(call, test),
            Action::Table(ref table) => return self.table(table),
            Action::Calculate(ref calculation) => return self.calculation(call, calculation),
            Action::Call(ref callee) => self.run(call, callee),
            Action::EachChunk(cut, ref actions) => return self.each_chunk(call, cut, actions),
            Action::ReadMemory { .. } => {
                format!(
                    "{}(chip, {})",
                    self.own("receive_frame"),
                    self.local(call, &call.results[0].0)
                )
            }
            Action::Fill { memory, value, first_page, keeps_page } => {
                let fill = self.own(if keeps_page { "refill_all" } else { "fill_all" });
                let first = if keeps_page { format!(", {first_page}u") } else { String::new() };
                format!("{fill}(chip, {}, {value}u{first})", self.layout(call, memory))
            }
            Action::Load { memory } => {
                let bytes = self.lower(&self.model.memories[memory].name.join("neutral_bytes"));
                format!("{}(chip, {}, {bytes})", self.own("load_bytes"), self.layout(call, memory))
            }
            Action::Adopt { command } => return self.adopt(command),
            Action::SelectPage(Page::Chosen) => self.own("send_page(chip, chip->page)"),
            Action::SelectPage(Page::Kept(id)) => {
                let unpacked =
                    self.unpacked(id.command, &format!("kept_{}", commands[id.command].name));
                let select = format!(
                    "{}(chip, fields.{})",
                    self.own("send_page"),
                    self.model.field(id).member()
                );
                return block("", [&unpacked[..], &[attempt(select)]].concat());
            }
            Action::Note(Update::Set(Flag::ModeIsChanging)) => {
                return vec![self.own("begin_mode_change(chip);")];
            }
            Action::Run(Routine::ReadSettings) => self.own("try_read_settings(chip)"),
            Action::Run(Routine::ChangeMode) => self.own("resume_mode_change(chip)"),
            Action::Note(ref update) => return self.updates(std::slice::from_ref(update)),
            Action::Run(routine) => format!("{}(chip)", self.own(routine.name())),
            Action::If { ref condition, ref then, ref otherwise } => {
                if let (Some(resend), []) = (self.resend(condition, then), &otherwise[..]) {
                    return vec![attempt(resend)];
                }
                let then =
                    [self.recall(condition), self.actions_if(call, condition, then)].concat();
                let mut lines = when(&self.condition(call, condition), then);
                if !otherwise.is_empty() {
                    lines.pop();
                    lines.extend(block("} else ", self.actions(call, otherwise)));
                }
                return lines;
            }
            Action::EachChip(order, ref actions) => {
                return self.each_chip(order, self.actions(call, actions));
            }
        })]
    }

    /// Does not ask again for a slot that `outer` has found full, as linters warn of that.
    fn actions_if(&self, call: &Call, outer: &Condition, actions: &[Action]) -> Vec<String> {
        match actions {
            [Action::If { condition: inner @ Condition::Holds(slot), then, .. }]
                if outer.needs(*slot) =>
            {
                [self.recall(inner), self.actions(call, then)].concat()
            }
            _ => self.actions(call, actions),
        }
    }

    /// The one call that does all of this, if it only sends the payload in a slot as it is.
    fn resend(&self, condition: &Condition, then: &[Action]) -> Option<String> {
        let (&Condition::Holds(slot), [Action::Send(send)]) = (condition, then) else {
            return None;
        };
        let is_as_kept = (send.command, send.start) == (slot.command, Origin::Kept)
            && send.changes.is_empty()
            && send.assignments.is_empty()
            && send.overlay.is_none();
        self.send_byte(slot.command, "", "").filter(|_| is_as_kept)?;
        let (row, slot) = (self.setting_constant(slot.command)?, self.slot_constant(slot)?);
        Some(format!("{}(chip, {row}, {slot})", self.own("resend_setting")))
    }

    /// Makes the updates of a write of the kept payload.
    fn adopt(&self, id: usize) -> Vec<String> {
        let kept = format!("kept_{}", self.model.commands[id].name);
        let after = self.plan.write(id).map_or(&[][..], |write| self.own_updates(id, write)[1]);
        let note = |row| format!("{}(chip, {row}, {kept}[0]);", self.own("note_setting"));
        let mut lines = Vec::from_iter(self.setting_constant(id).map(note));
        lines.extend(self.updates_from(after, &kept));
        match after.iter().any(Update::looks_at_fields) {
            true => block("", [&self.unpacked(id, &kept)[..], &lines].concat()),
            false => lines,
        }
    }

    fn keep(&self, id: usize, index: &str) -> Vec<String> {
        let command = &self.model.commands[id];
        let (kept, size) = (format!("kept_{}", command.name), command.payload.size);
        let buffer = vec![format!("uint8_t {kept}[{size}];")];
        [buffer, self.read_back(id, index, &kept)].concat()
    }

    /// Keeps the payload of the slot that a condition finds full.
    fn recall(&self, condition: &Condition) -> Vec<String> {
        let Condition::Holds(slot) = condition else { return Vec::new() };
        let command = &self.model.commands[slot.command];
        let (kept, size) = (format!("kept_{}", command.name), command.payload.size);
        let saved = self.slot_bytes(*slot);
        [vec![format!("uint8_t {kept}[{size}];")], copy(&kept, 0, &saved, 0, size)].concat()
    }

    pub(super) fn each_chip(&self, order: Order, statements: Vec<String>) -> Vec<String> {
        let mut code = statements.iter().filter(|line| !line.starts_with("/*"));
        if !code.any(|line| crate::emit::text::mentions(line, "chip")) {
            return statements;
        }
        let (header, first) = match order {
            Order::LeaderFirst => ("chips; chip != past_last; chip++", None),
            Order::LeaderLast => ("past_last; chip != chips;", Some("chip--;".to_owned())),
        };
        let opening = format!("for ({} = {header}) ", self.chip_parameter());
        block(&opening, first.into_iter().chain(statements).collect())
    }

    fn each_chunk(&self, call: &Call, cut: Cut, actions: &[Action]) -> Vec<String> {
        let (address, boundary) = (self.argument(call, cut.address), hex(cut.boundary, 4));
        let lead = if cut.lead > 0 { format!(" - {}u", cut.lead) } else { String::new() };
        let mut lines = vec![
            format!("const uint32_t room = (uint32_t)({boundary} - {address} % {boundary});"),
            format!("size_t chunk = {}(chip){lead};", self.own("longest_transfer")),
            String::new(),
            "chunk = length < chunk ? length : chunk;".to_owned(),
            "chunk = room < chunk ? (size_t)room : chunk;".to_owned(),
        ];
        lines.extend(self.actions(call, actions));
        lines.extend([
            format!("{address} += (uint32_t)chunk;"),
            "data += chunk;".to_owned(),
            "length -= chunk;".to_owned(),
        ]);
        block("while (length > 0u) ", lines)
    }

    pub(super) fn run(&self, call: &Call, callee: &Callee) -> String {
        let spell = |&(kind, operand): &(ArgumentKind, Operand)| match (kind, operand) {
            (ArgumentKind::Field(id), Operand::Constant(bits)) => {
                self.value(self.model.field(id), bits)
            }
            (ArgumentKind::Field(id), Operand::Argument(argument)) => {
                format!("({}){}", field_type(self.model.field(id)), self.argument(call, argument))
            }
            _ => self.index(call, Some(operand)),
        };
        let mode = callee.takes_mode.then(|| "TABLE_OF(chip)".to_owned());
        let all: Vec<_> = ["chip".to_owned()]
            .into_iter()
            .chain(mode)
            .chain(callee.arguments.iter().map(spell))
            .collect();
        let name =
            if callee.is_routine { self.own(&callee.name.snake) } else { self.lower(&callee.name) };
        format!("{name}({})", all.join(", "))
    }
}
