//! The C probe's calls of the driver.

use super::*;

impl Program<'_> {
    pub(super) fn write(&mut self, command: &Command, value: &str) {
        for [copy, index] in indexes(command).into_iter().map(at) {
            let (prefix, name, bind) = (&self.model.name, &command.name, self.bind(0));
            code!(
                self.body,
                "puts(\"call write {name}{copy}\"); {bind} outcome({prefix}_write_{name}(&chip{index}{value}));"
            );
        }
    }

    /// Declares `variable` with the fields of a payload.
    pub(super) fn declare(&self, variable: &str, command: &Command, bytes: &[u8]) -> String {
        let stem = self.stem(&command.name);
        format!(
            "{stem}_fields_t {variable}; {stem}_unpack(&{variable}, (uint8_t[]){});",
            list(bytes)
        )
    }

    pub(super) fn calls(&mut self, command: &Command) {
        let (prefix, name, bind) = (&self.model.name, &command.name, self.bind(0));
        if command.payload.size == 0 && is_open_to_callers(self.model, command) {
            self.write(command, "");
        }
        for [copy, index] in indexes(command).into_iter().map(at) {
            if command.read_back.is_some() {
                code!(
                    self.body,
                    "{{ {prefix}_{name}_fields_t reply; puts(\"call read {name}{copy}\"); {bind}"
                );
                code!(
                    self.body,
                    "if (outcome({prefix}_read_{name}(&chip{index}, &reply))) {{ {} }} }}",
                    show(command, "reply")
                );
            }
            let Some(field) = modified(self.model, command) else { continue };
            let mut bits = vec![0; command.payload.size];
            field.set_bits(&mut bits, u64::MAX);
            let mask = match command.payload.size {
                ..=8 => format!("{}_MASK", field.name.within(&self.stem(name)).upper),
                _ => format!("(uint8_t[]){}", list(&bits)),
            };
            let modify = format!("outcome({prefix}_modify_{name}(&chip{index}, {mask}, &given));");
            let example = self.declare("example", command, &example(self.model, &command.payload));
            let member = field.name.c();
            code!(
                self.body,
                "{{ {example} {prefix}_{name}_fields_t given = {{.{member} = example.{member}}};"
            );
            code!(self.body, "puts(\"call modify {name}{copy}\"); {bind} {modify}");
            if let Some(reset) =
                command.payload.reset.as_ref().filter(|_| command.read_back.is_none())
            {
                code!(
                    self.body,
                    "{} outcome({prefix}_write_{name}(&chip, &reset));",
                    self.declare("reset", command, reset)
                );
                code!(
                    self.body,
                    "{modify} {prefix}_last_written_{name}(&chip, &reset); show_{name}(&reset);"
                );
            }
            code!(self.body, "}}");
        }
    }

    /// The declarations, and what follows the driver in the call.
    pub(super) fn arguments(&self, sequence: &Sequence) -> (String, String) {
        let (model, mut declared, mut passed) = (self.model, String::new(), String::new());
        for (place, argument) in sequence.arguments.iter().enumerate() {
            let mut given = |id: usize| {
                let command = &model.commands[id];
                declared += &self.declare(
                    &format!("given{place}"),
                    command,
                    &example(model, &command.payload),
                );
                format!("given{place}")
            };
            passed += &match argument.kind {
                ArgumentKind::Field(id) => {
                    format!(", {}.{}", given(id.command), model.field(id).name.c())
                }
                ArgumentKind::Payload(id) => format!(", &{}", given(id)),
                ArgumentKind::Index(id) => {
                    format!(", {}", model.commands[id].repeat.unwrap().last())
                }
                ArgumentKind::Address => format!(", {}", inputs::address(model)),
            };
        }
        if let Some((_, data)) = inputs::data(model, sequence) {
            declared += &format!("uint8_t data[] = {};", list(&data));
            passed += ", data, sizeof data";
        }
        (declared, passed)
    }

    pub(super) fn sequence(&mut self, sequence: &Sequence, mode: usize) {
        let model = self.model;
        let ((mut declared, passed), mut results, mut shown) =
            (self.arguments(sequence), String::new(), String::new());
        if let Some(&Step::ReadMemory(memory)) = sequence.steps.last() {
            let memory = &model.memories[memory];
            if memory.layout_in(mode).is_none() {
                return;
            }
            declared +=
                &self.frame(mode, &memory.name, &self.stem(&model.grid_name(mode, memory)).upper);
            results += ", frame";
        }
        if sequence.data(model).is_some_and(|(_, direction)| direction == Direction::Read) {
            shown += "hex(data, sizeof data); puts(\"\");";
        }
        for (place, id) in sequence.results().filter_map(|read| read.result).enumerate() {
            declared += &format!("{}_fields_t reply{place};", self.stem(&model.commands[id].name));
            results += &format!(", &reply{place}");
            shown += &show(&model.commands[id], &format!("reply{place}"));
        }
        let takes_mode = model.mode_command.is_some() && sequence.name.snake == "init";
        let mode_argument =
            if takes_mode { format!(", {}", self.mode(mode)) } else { String::new() };
        let config = if sequence.overrides().next().is_some() { ", NULL" } else { "" };
        code!(
            self.body,
            "{{ {declared} {} puts(\"call {} {}\");",
            self.bind(mode),
            sequence.name,
            model.modes[mode].name
        );
        code!(
            self.body,
            "if (outcome({}(&chip{mode_argument}{passed}{config}{results}))) {{ {shown} }} }}",
            self.stem(&sequence.name)
        );
    }
}
