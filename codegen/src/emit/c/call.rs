//! The plan's calls as functions of the driver.

use super::Writer;
use super::commands::copy;
use super::function::{Function, attempt, block, when};
use super::syntax::{braces, comment, hex, unsigned};
use crate::model::{Origin, Setting};
use crate::plan::{
    Action, Call, Check, Condition, Flag, Kind, Length, Order, Page, Send, Target, Update,
};

impl Writer<'_> {
    pub(super) fn call(&self, call: &Call) -> Function {
        let mut body: Vec<_> =
            call.config.iter().flat_map(|config| self.use_defaults(config)).collect();
        let checks = self.checks(call);
        if call.kind == Kind::Cascade {
            body.extend(self.refuse(&["count == 0u"], "ERROR_RANGE"));
            body.extend(self.each_chip(Order::LeaderLast, checks));
        } else {
            body.extend(checks);
        }
        body.extend(self.actions(call, &call.actions));
        body.extend((call.actions.is_empty()).then(|| "(void)chip;".to_owned()));
        body.push(self.succeed());

        let steps = call.steps(self.model).into_iter().zip(1..);
        let steps: Vec<_> = steps.map(|(step, number)| format!("{number}. {step}")).collect();
        let steps = (!steps.is_empty()).then(|| steps.join("\n"));
        let paragraphs: Vec<_> = call.doc.iter().cloned().chain(steps).collect();
        let name = match call.kind {
            Kind::Sequence | Kind::Cascade => self.lower(&call.name),
            Kind::Own => self.own(&format!("chip_{}", call.name)),
            Kind::Routine(routine) => self.own(routine.name()),
        };
        Function {
            comment: Some(comment(&paragraphs, "")),
            signature: self.signature(&name, &self.parameters(call)),
            body,
            is_public: call.is_public(),
        }
    }

    fn parameters(&self, call: &Call) -> Vec<String> {
        let prefix = &self.model.name;
        let chips = match call.kind {
            Kind::Cascade => format!("{prefix}_t *chips, size_t count"),
            _ => self.chip_parameter(),
        };
        let mode = call.takes_mode.then(|| format!("{prefix}_mode_t mode"));
        let config = call
            .config
            .as_ref()
            .map(|config| format!("const {}_t *config", self.lower(&config.name)));
        let result = call.result.map(|target| match target {
            Target::Command { command } => {
                format!("{} *reply", self.fields_type(&self.model.commands[command]))
            }
            Target::Memory { .. } => format!("{prefix}_frame_t *reply"),
        });
        [Some(chips), mode, config, result].into_iter().flatten().collect()
    }

    fn checks(&self, call: &Call) -> Vec<String> {
        let mode = call.takes_mode.then(|| attempt(self.own("enter_mode(chip, mode)")));
        mode.into_iter().chain(call.checks.iter().flat_map(|check| self.check(check))).collect()
    }

    fn check(&self, check: &Check) -> Vec<String> {
        match *check {
            Check::CanWait => self.refuse(&["chip->bus->delay_us == NULL"], "ERROR_UNSUPPORTED"),
            Check::CanRead => self.refuse(&["!CAN_READ(chip)"], "ERROR_UNSUPPORTED"),
            Check::HasMode => self.refuse(&["!HAS_MODE(chip)"], "ERROR_MODE"),
            Check::TakesFrame { memory } => {
                vec![attempt(format!(
                    "{}(chip, reply, {})",
                    self.own("check_frame"),
                    self.memory_constant(memory)
                ))]
            }
            Check::IsLegal { command } => {
                let name = &self.model.commands[command].name;
                let fields = format!("&config->{}", name.c());
                self.refusals(command, &fields, &format!("pack({fields}, configured_{name})"))
            }
            Check::Fits(length) => {
                self.refuse(&[format!("!{}", self.fits(length))], "ERROR_TOO_LONG")
            }
        }
    }

    pub(super) fn memory_constant(&self, id: usize) -> String {
        self.constant(&format!("MEMORY_{}", self.model.memories[id].name.upper))
    }

    fn fits(&self, length: Length) -> String {
        match length {
            Length::Bytes(length) => format!("({length}u <= TRANSFER_LIMIT(chip))"),
            Length::Memory { memory, lead } => {
                format!(
                    "{}(chip, {}, {lead}u)",
                    self.own("fits_whole"),
                    self.memory_constant(memory)
                )
            }
        }
    }

    fn actions(&self, call: &Call, actions: &[Action]) -> Vec<String> {
        actions.iter().flat_map(|action| self.action(call, action)).collect()
    }

    fn action(&self, call: &Call, action: &Action) -> Vec<String> {
        let commands = &self.model.commands;
        vec![attempt(match *action {
            Action::Send(ref send) => return self.send(send),
            Action::Wait(time) => {
                let bus = if call.kind == Kind::Cascade { "chips->bus" } else { "chip->bus" };
                return vec![format!(
                    "{bus}->delay_us({bus}->context, {});",
                    unsigned(time.micros())
                )];
            }
            Action::Keep { command } => return self.keep(command),
            Action::Read(Target::Command { command }) => {
                format!("{}(chip, reply)", self.reader_name(&commands[command]))
            }
            Action::Read(Target::Memory { .. }) => self.own("receive_frame(chip, reply)"),
            Action::Fill { memory, value } => {
                format!(
                    "{}(chip, {}, {value}u)",
                    self.own("fill_all"),
                    self.memory_constant(memory)
                )
            }
            Action::Adopt { command } => {
                let (after, kept) = (
                    self.plan.write(command).map_or(&[][..], |write| &write.after),
                    format!("kept_{}", commands[command].name),
                );
                let mut lines = Vec::new();
                if after.iter().any(Update::looks_at_fields) {
                    lines.extend(self.unpacked(command, &kept));
                }
                lines.extend(self.updates_from(after, &kept));
                return block("", lines);
            }
            Action::SelectPage(Page::Chosen) => self.own("send_page(chip, chip->page)"),
            Action::SelectPage(Page::Kept(id)) => {
                let unpacked =
                    self.unpacked(id.command, &format!("kept_{}", commands[id.command].name));
                let select = format!(
                    "{}(chip, fields.{})",
                    self.own("send_page"),
                    self.model.field(id).name.c()
                );
                return block("", [&unpacked[..], &[attempt(select)]].concat());
            }
            Action::Note(ref update) => return self.updates(std::slice::from_ref(update)),
            Action::Run(routine) => format!("{}(chip)", self.own(routine.name())),
            Action::If { ref condition, ref then, ref otherwise } => {
                let then = [self.recall(condition), self.actions(call, then)].concat();
                let mut lines = when(&self.condition(condition), then);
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

    fn is_configured(&self, setting: &Setting) -> String {
        let member = self.model.commands[setting.field.command].name.c();
        let field = self.model.field(setting.field);
        format!("config->{member}.{} == {}", field.name.c(), self.value(field, setting.bits))
    }

    fn condition(&self, condition: &Condition) -> String {
        match *condition {
            Condition::Fits(length) => self.fits(length),
            Condition::Holds(slot) => format!("chip->has_{}", slot.name(self.model)),
            Condition::IsConfigured(ref choices) => {
                let all = |settings: &Vec<Setting>| {
                    let tests: Vec<_> =
                        settings.iter().map(|one| self.is_configured(one)).collect();
                    match choices.len() {
                        1 => tests.join(" && "),
                        _ => format!("({})", tests.join(" && ")),
                    }
                };
                choices.iter().map(all).collect::<Vec<_>>().join(" || ")
            }
            Condition::IsLeader => "index == 0u".to_owned(),
            Condition::IsSet(Flag::ModeIsChanging) => {
                "CAN_CHANGE_MODE && chip->mode_is_changing".to_owned()
            }
            Condition::IsSet(flag) => format!("chip->{}", flag.name()),
            Condition::IsClear(flag) => format!("!chip->{}", flag.name()),
        }
    }

    fn keep(&self, id: usize) -> Vec<String> {
        let (command, offset) =
            (&self.model.commands[id], self.plan.read(id).map_or(0, |read| read.offset));
        let (kept, size) = (format!("kept_{}", command.name), command.payload.size);
        let mut lines = self.fetch(id).unwrap_or_default();
        lines.extend(self.doubts(id));
        lines.extend(copy(&kept, 0, "fetched", offset, size));
        if self.plan.write(id).is_some_and(|write| !write.guards.is_empty()) {
            lines.push(format!("{} found;", self.fields_type(command)));
            lines.extend(self.refusals(id, "&found", &format!("unpack(&found, {kept})")));
        }
        [vec![format!("uint8_t {kept}[{size}];")], block("", lines)].concat()
    }

    /// Keeps the payload of the slot that a condition finds full.
    fn recall(&self, condition: &Condition) -> Vec<String> {
        let Condition::Holds(slot) = condition else { return Vec::new() };
        let command = &self.model.commands[slot.command];
        let (kept, size) = (format!("kept_{}", command.name), command.payload.size);
        let saved = format!("chip->{}", slot.name(self.model));
        [vec![format!("uint8_t {kept}[{size}];")], copy(&kept, 0, &saved, 0, size)].concat()
    }

    fn each_chip(&self, order: Order, statements: Vec<String>) -> Vec<String> {
        if statements.is_empty() {
            return statements;
        }
        let opening = match order {
            Order::LeaderFirst => "for (size_t index = 0u; index < count; index++) ",
            Order::LeaderLast => "for (size_t index = count; index-- > 0u;) ",
        };
        let chip = format!("{}_t *const chip = &chips[index];", self.model.name);
        block(opening, [vec![chip], statements].concat())
    }

    fn send(&self, send: &Send) -> Vec<String> {
        let command = &self.model.commands[send.command];
        let transmit = |payload: &str| attempt(self.send_payload(send.command, payload));
        let start = match send.start {
            _ if command.payload.size == 0 => return vec![transmit("")],
            Origin::Initial => {
                let bytes = send.constant_payload(self.model).into_iter().map(|byte| hex(byte, 1));
                let payload = format!("static const uint8_t payload[] = {};", braces(bytes));
                return block("", vec![payload, transmit("payload")]);
            }
            Origin::Present | Origin::Argument(_) => unimplemented!("no driver has this yet"),
            Origin::Caller => format!("configured_{}", command.name),
            Origin::Mode => self.own("mode_payloads[MODE_OF(chip)]"),
            Origin::Kept => format!("kept_{}", command.name),
        };
        if send.changes.is_empty() {
            return vec![transmit(&start)];
        }
        let mut lines = vec![format!("uint8_t payload[{}];", command.payload.size)];
        lines.extend(copy("payload", 0, &start, 0, command.payload.size));
        lines.extend(send.changed_bits(self.model).iter().map(|bits| {
            let (byte, kept, value) = (bits.byte, hex(!bits.mask, 1), hex(bits.value, 1));
            format!("payload[{byte}] = (uint8_t)((payload[{byte}] & {kept}) | {value});")
        }));
        lines.push(transmit("payload"));
        block("", lines)
    }
}
