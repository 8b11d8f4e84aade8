//! Sequences as functions of the driver.

use serde::Serialize;

use super::Writer;
use super::syntax::{comment, unsigned};
use crate::model::{Cascade, Origin, Send, Sequence, Setting, Step, Transfer, Unsplit};
use crate::wording;

#[derive(Serialize)]
pub struct View {
    name: String,
    comment: String,
    signature: String,
    config: Option<Config>,
    body: Vec<String>,
}

#[derive(Serialize)]
struct Config {
    stem: String,
    upper: String,
    members: Vec<String>,
    defaults: Vec<String>,
}

fn block(opening: &str, statements: Vec<String>) -> Vec<String> {
    let indented =
        statements.iter().map(|statement| format!("    {}", statement.replace('\n', "\n    ")));
    [format!("{opening}{{")].into_iter().chain(indented).chain(["}".to_owned()]).collect()
}

impl Writer<'_> {
    pub(super) fn sequence(&self, sequence: &Sequence) -> View {
        let model = self.model;
        let mut body = self.use_defaults(sequence);
        body.extend(self.checks(sequence));
        for command in sequence.keeps.iter().map(|&id| &model.commands[id]) {
            body.push(format!("{} kept_{};", self.fields_type(command), command.name));
            body.push(format!(
                "TRY({}_read_{name}(chip, &kept_{name}));",
                model.name,
                name = command.name
            ));
        }
        body.extend(sequence.steps.iter().flat_map(|step| self.step(step)));
        for command in sequence.keeps.iter().map(|&id| &model.commands[id]) {
            body.push(format!("TRY({}(chip, &kept_{}));", self.writer_name(command), command.name));
        }
        body.push(format!("return {};", self.constant("OK")));

        let steps = wording::steps(model, sequence).into_iter().enumerate();
        let steps: Vec<_> = steps.map(|(index, step)| format!("{}. {step}", index + 1)).collect();
        let parameters = [vec![self.chip_parameter()], self.parameters(sequence)].concat();
        View {
            name: sequence.name.snake.clone(),
            comment: comment(&wording::paragraphs(&sequence.prose, [steps.join("\n")]), ""),
            signature: self.signature(&sequence.name.snake, &parameters),
            config: self.config(sequence),
            body,
        }
    }

    pub(super) fn cascade(&self, cascade: &Cascade) -> View {
        let (model, sequence) = (self.model, &self.model.sequences[cascade.sequence]);
        let for_each = |statements: Vec<String>| {
            let chip = format!("{}_t *const chip = &chips[index];", model.name);
            block("for (size_t index = count; index-- > 0u;) ", [vec![chip], statements].concat())
        };
        let mut body = self.use_defaults(sequence);
        body.extend(self.refuse("count == 0u", "ERROR_RANGE"));
        let checks = self.checks(sequence);
        body.extend(if checks.is_empty() { checks } else { for_each(checks) });
        for step in &sequence.steps {
            body.extend(match step {
                Step::Wait(time) => vec![format!(
                    "chips->bus->delay_us(chips->bus->context, {});",
                    unsigned(time.micros())
                )],
                Step::Send(send) if send.command == cascade.command => {
                    let roles = [
                        block("if (index == 0u) ", self.assignments(&cascade.leader)),
                        block("else ", self.assignments(&cascade.follower)),
                    ];
                    for_each(self.send_changed(send, roles.concat()))
                }
                _ => for_each(self.step(step)),
            });
        }
        body.push(format!("return {};", self.constant("OK")));
        let summary = format!(
            "Runs {}_init on chips that share a clock, of which the first leads. Each step goes to the \
             followers and then to the leader, before the next begins.",
            model.name
        );
        let chips = vec![format!("{}_t *chips", model.name), "size_t count".to_owned()];
        let signature =
            self.signature("init_cascade", &[chips, self.parameters(sequence)].concat());
        View {
            name: "init_cascade".to_owned(),
            comment: comment(&[summary], ""),
            signature,
            config: None,
            body,
        }
    }

    /// C has no mode in the driver's type, so `init` is where it is chosen.
    fn takes_mode(&self, sequence: &Sequence) -> bool {
        self.model.mode_command.is_some() && sequence.name.snake == "init"
    }

    fn parameters(&self, sequence: &Sequence) -> Vec<String> {
        let prefix = &self.model.name;
        let mode = self.takes_mode(sequence).then(|| format!("{prefix}_mode_t mode"));
        let config = sequence
            .overrides()
            .next()
            .map(|_| format!("const {}_t *config", self.lower(&sequence.config_name)));
        let result = match sequence.steps.last() {
            Some(&Step::ReadCommand(id)) => {
                Some(format!("{} *reply", self.fields_type(&self.model.commands[id])))
            }
            Some(Step::ReadMemory(_)) => Some(format!("{prefix}_frame_t *reply")),
            _ => None,
        };
        [mode, config, result].into_iter().flatten().collect()
    }

    fn config(&self, sequence: &Sequence) -> Option<Config> {
        let payloads = sequence.overrides().map(|send| {
            let command = &self.model.commands[send.command];
            (
                format!("{} {}", self.fields_type(command), command.name.c()),
                self.initializer(&command.payload, &send.payload),
            )
        });
        let (members, defaults): (Vec<_>, Vec<_>) = payloads.unzip();
        let name = &sequence.config_name;
        (!members.is_empty()).then(|| Config {
            stem: self.lower(name),
            upper: self.upper(name),
            members,
            defaults,
        })
    }

    fn use_defaults(&self, sequence: &Sequence) -> Vec<String> {
        let Some(Config { stem, upper, .. }) = self.config(sequence) else { return Vec::new() };
        let defaults = format!("static const {stem}_t defaults = {upper}_DEFAULT;");
        [
            vec![defaults, String::new()],
            block("if (config == NULL) ", vec!["config = &defaults;".to_owned()]),
        ]
        .concat()
    }

    /// Refuses what would otherwise fail halfway through.
    fn checks(&self, sequence: &Sequence) -> Vec<String> {
        let model = self.model;
        let mut lines = Vec::new();
        lines.extend(self.takes_mode(sequence).then(|| "TRY(enter_mode(chip, mode));".to_owned()));
        let last = sequence.steps.last();
        let reads = !sequence.keeps.is_empty()
            || matches!(last, Some(Step::ReadCommand(_) | Step::ReadMemory(_)));
        let lacks = [(sequence.waits(), "chip->bus->delay_us == NULL"), (reads, "!CAN_READ(chip)")];
        for (_, condition) in lacks.into_iter().filter(|(is_needed, _)| *is_needed) {
            lines.extend(self.refuse(condition, "ERROR_UNSUPPORTED"));
        }
        if let Some(&Step::ReadMemory(id)) = last {
            let layout = format!("layout_in(MODE_OF(chip), {})", self.memory_constant(id));
            lines.extend(self.refuse("reply == NULL", "ERROR_RANGE"));
            lines.extend(self.refuse(&format!("layout_of(reply) != {layout}"), "ERROR_MODE"));
        }
        let overridden: Vec<_> =
            sequence.overrides().map(|send| &model.commands[send.command]).collect();
        if let Some(longest) = overridden.iter().map(|command| command.payload.size).max() {
            let illegal = overridden.iter().map(|command| {
                self.is_illegal(command, &format!("&config->{}", command.name.c()), "trial")
            });
            lines.push(format!("uint8_t trial[{longest}];"));
            lines.extend(
                self.refuse(&illegal.collect::<Vec<_>>().join(" ||\n        "), "ERROR_RANGE"),
            );
        }
        for unsplit in sequence.unsplit_transfers(model) {
            lines.extend(match unsplit {
                Unsplit::Bytes(length) => self.check_length(length),
                Unsplit::Memory { memory, lead } => self
                    .refuse(&format!("!{}", self.fits_whole(memory, lead)), "ERROR_TOO_LONG")
                    .to_vec(),
            });
        }
        lines
    }

    fn memory_constant(&self, id: usize) -> String {
        self.constant(&format!("MEMORY_{}", self.model.memories[id].name.upper))
    }

    fn fits_whole(&self, memory: usize, lead: usize) -> String {
        format!("fits_whole(chip, {}, {lead}u)", self.memory_constant(memory))
    }

    fn step(&self, step: &Step) -> Vec<String> {
        let model = self.model;
        let call = match *step {
            Step::Send(ref send) => return self.send(send),
            Step::Wait(time) => {
                return vec![format!(
                    "chip->bus->delay_us(chip->bus->context, {});",
                    unsigned(time.micros())
                )];
            }
            Step::Fill { memory: id, value, optional } => {
                let (memory, fill) = (
                    &model.memories[id],
                    format!("fill_all(chip, {}, {value}u)", self.memory_constant(id)),
                );
                if optional && memory.transfer == Transfer::Whole {
                    return block(
                        &format!("if ({}) ", self.fits_whole(id, model.header_len(memory))),
                        vec![format!("TRY({fill});")],
                    );
                }
                fill
            }
            Step::ReadCommand(id) => {
                format!("{}_read_{}(chip, reply)", model.name, model.commands[id].name)
            }
            Step::ReadMemory(_) => format!("{}_frame_read(chip, reply)", model.name),
            Step::RestoreMode => "RESTORE_MODE(chip)".to_owned(),
        };
        vec![format!("TRY({call});")]
    }

    fn send(&self, send: &Send) -> Vec<String> {
        let command = &self.model.commands[send.command];
        let writer = self.writer_name(command);
        match send.origin {
            _ if command.payload.size == 0 => vec![format!("TRY({writer}(chip));")],
            Origin::Initial => {
                let fields = format!(
                    "static const {} fields = {};",
                    self.fields_type(command),
                    self.start(send)
                );
                block("", vec![fields, format!("TRY({writer}(chip, &fields));")])
            }
            Origin::Mode | Origin::Kept if !send.with.is_empty() => {
                block("", self.send_changed(send, self.assignments(&send.with)))
            }
            _ => vec![format!("TRY({writer}(chip, &{}));", self.start(send))],
        }
    }

    /// What a step's payload starts as: an initializer or a struct.
    fn start(&self, send: &Send) -> String {
        let command = &self.model.commands[send.command];
        match send.origin {
            Origin::Initial => self.initializer(&command.payload, &send.payload),
            Origin::Caller => format!("config->{}", command.name.c()),
            Origin::Mode => "mode_fields[MODE_OF(chip)]".to_owned(),
            Origin::Kept => format!("kept_{}", command.name),
        }
    }

    /// Sends a copy of the step's payload, after `changes` to it.
    fn send_changed(&self, send: &Send, changes: Vec<String>) -> Vec<String> {
        let command = &self.model.commands[send.command];
        let (fields_type, start) = (self.fields_type(command), self.start(send));
        let copy = match send.origin {
            Origin::Initial => vec![format!("{fields_type} fields = {start};")],
            // SDCC cannot initialize one struct from another.
            _ => vec![format!("{fields_type} fields;"), format!("fields = {start};")],
        };
        [copy, changes, vec![format!("TRY({}(chip, &fields));", self.writer_name(command))]]
            .concat()
    }

    fn assignments(&self, settings: &[Setting]) -> Vec<String> {
        let assign = |setting: &Setting| {
            let field = self.model.field(setting.field);
            format!("fields.{} = {};", field.name.c(), self.value(field, setting.bits))
        };
        settings.iter().map(assign).collect()
    }
}
