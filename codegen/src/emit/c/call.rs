//! The plan's calls as functions of the driver.

use super::Writer;
use super::function::{Function, attempt, block, when};
use super::syntax::{comment, unsigned};
use crate::model::{Origin, Setting};
use crate::plan::{Action, Call, Check, Condition, Kind, Length, Order, Send, Target};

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
        let name =
            if call.is_public() { self.lower(&call.name) } else { self.own(&call.name.snake) };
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
        let tried = call.checks.iter().filter_map(|check| match *check {
            Check::IsLegal { command } => Some(self.model.commands[command].payload.size),
            _ => None,
        });
        let trial = tried.max().map(|longest| format!("uint8_t trial[{longest}];"));
        let checks = call.checks.iter().flat_map(|check| self.check(check));
        trial.into_iter().chain(mode).chain(checks).collect()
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
                let fields = format!("&config->{}", self.model.commands[command].name.c());
                self.refusals(command, &fields, "trial")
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
            Action::SelectPage => self.own("send_page(chip, chip->page)"),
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

    fn condition(&self, condition: &Condition) -> String {
        match *condition {
            Condition::Fits(length) => self.fits(length),
            Condition::Holds(slot) => format!("chip->has_{}", slot.name(self.model)),
            Condition::IsLeader => "index == 0u".to_owned(),
            Condition::IsClear(flag) => format!("!chip->{}", flag.name()),
        }
    }

    fn keep(&self, id: usize) -> Vec<String> {
        let command = &self.model.commands[id];
        let kept = format!("kept_{}", command.name);
        let read = attempt(format!("{}(chip, &{kept})", self.reader_name(command)));
        let mut lines = vec![format!("{} {kept};", self.fields_type(command)), read];
        if self.plan.write(id).is_some_and(|write| !write.guards.is_empty()) {
            let trial = format!("uint8_t packed[{}];", command.payload.size);
            lines.extend(block(
                "",
                [vec![trial], self.refusals(id, &format!("&{kept}"), "packed")].concat(),
            ));
        }
        lines
    }

    /// Keeps the payload of the slot that a condition finds full.
    fn recall(&self, condition: &Condition) -> Vec<String> {
        let Condition::Holds(slot) = condition else { return Vec::new() };
        let command = &self.model.commands[slot.command];
        let (name, stem) = (&command.name, self.lower(&command.name));
        vec![
            format!("{stem}_fields_t kept_{name};"),
            format!("(void){stem}_unpack(&kept_{name}, chip->{});", slot.name(self.model)),
        ]
    }

    fn each_chip(&self, order: Order, statements: Vec<String>) -> Vec<String> {
        if statements.is_empty() {
            return statements;
        }
        let opening = match order {
            Order::LeaderLast => "for (size_t index = count; index-- > 0u;) ",
        };
        let chip = format!("{}_t *const chip = &chips[index];", self.model.name);
        block(opening, [vec![chip], statements].concat())
    }

    fn send(&self, send: &Send) -> Vec<String> {
        let command = &self.model.commands[send.command];
        let write = |fields: &str| attempt(format!("{}(chip{fields})", self.writer_name(command)));
        let fields_type = self.fields_type(command);
        let start = match send.start {
            _ if command.payload.size == 0 => return vec![write("")],
            Origin::Initial => {
                let value = self.initializer(&command.payload, &send.constant_payload(self.model));
                let fields = format!("static const {fields_type} fields = {value};");
                return block("", vec![fields, write(", &fields")]);
            }
            Origin::Caller => format!("config->{}", command.name.c()),
            Origin::Mode => self.own("mode_fields[MODE_OF(chip)]"),
            Origin::Kept => format!("kept_{}", command.name),
        };
        if send.changes.is_empty() {
            return vec![write(&format!(", &{start}"))];
        }
        // SDCC cannot initialize one struct from another.
        let copy = [format!("{fields_type} fields;"), format!("fields = {start};")];
        let changes = send.changes.iter().map(|change| self.assignment(change));
        block("", copy.into_iter().chain(changes).chain([write(", &fields")]).collect())
    }

    fn assignment(&self, setting: &Setting) -> String {
        let field = self.model.field(setting.field);
        format!("fields.{} = {};", field.name.c(), self.value(field, setting.bits))
    }
}
