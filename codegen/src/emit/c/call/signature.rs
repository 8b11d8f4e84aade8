//! What a call takes and gives, and what it refuses before it starts.

use crate::emit::c::commands::outside;
use crate::emit::c::function::attempt;
use crate::emit::c::modify::mask_parameter;
use crate::emit::c::syntax::hex;
use crate::emit::c::{Writer, defined::is_defined};
use crate::model::{ArgumentKind, Direction};
use crate::plan::{Call, Check, Kind, Length, Routine, Target, Verb};

impl Writer<'_> {
    pub(in crate::emit::c) fn parameters(&self, call: &Call) -> Vec<String> {
        let prefix = &self.model.name;
        let chips = match call.kind {
            Kind::Cascade => format!("{prefix}_t *chips, size_t count"),
            Kind::Access(Verb::Read, _) if call.actions.len() == 1 => self.reading_chip(),
            Kind::Routine(Routine::BeforeRamWrite) => self.chip_parameter() + ", unsigned memory",
            _ => self.chip_parameter(),
        };
        let mode = call.takes_mode.then(|| format!("{prefix}_mode_t mode"));
        let config = call
            .config
            .as_ref()
            .map(|config| format!("const {}_t *config", self.lower(&config.name)));
        let commands = &self.model.commands;
        let arguments = call.arguments.iter().map(|argument| {
            let kind = match argument.kind {
                ArgumentKind::Field(id) => self.argument_type(self.model.field(id)) + " ",
                ArgumentKind::Payload(id) => {
                    let is_change = matches!(call.kind, Kind::Access(Verb::Modify, _));
                    let mask = is_change.then(|| mask_parameter(&commands[id].payload) + ", ");
                    format!(
                        "{}const {} *",
                        mask.unwrap_or_default(),
                        self.fields_type(&commands[id])
                    )
                }
                ArgumentKind::Index(_) => "unsigned ".to_owned(),
                ArgumentKind::Address => "uint32_t ".to_owned(),
            };
            kind + &self.local(call, &argument.name)
        });
        let data = call.data.map(|direction| match direction {
            Direction::Write => "const uint8_t *data, size_t length".to_owned(),
            Direction::Read => "uint8_t *data, size_t length".to_owned(),
        });
        let results = call.results.iter().map(|(name, target)| match *target {
            Target::Command { command } => {
                format!("{} *{}", self.fields_type(&commands[command]), self.local(call, name))
            }
            Target::Memory { .. } => format!("{prefix}_frame_t *{}", self.local(call, name)),
        });
        [chips]
            .into_iter()
            .chain(mode)
            .chain(arguments)
            .chain(data)
            .chain(config)
            .chain(results)
            .collect()
    }

    pub(super) fn checks(&self, call: &Call) -> Vec<String> {
        let mode = self.refuse(call.takes_mode.then_some("mode == NULL").as_slice(), "ERROR_MODE");
        mode.into_iter()
            .chain(call.checks.iter().flat_map(|check| self.check(call, check)))
            .chain(call.refusals.iter().flat_map(|refusal| self.refusal(call, refusal)))
            .collect()
    }

    fn check(&self, call: &Call, check: &Check) -> Vec<String> {
        match *check {
            Check::CanWait => self.refuse(&["chip->bus->delay_us == NULL"], "ERROR_UNSUPPORTED"),
            Check::CanRead => self.refuse(&["!CAN_READ(chip)"], "ERROR_UNSUPPORTED"),
            Check::HasMode => self.refuse(&["!HAS_MODE(chip)"], "ERROR_MODE"),
            Check::ModeAllows { sequence } => {
                let is_other =
                    format!("!({})", self.is_in_modes(call, &self.model.sequences[sequence].modes));
                let has_none = (!call.takes_mode).then(|| "!HAS_MODE(chip)".to_owned());
                self.refuse(&Vec::from_iter(has_none.into_iter().chain([is_other])), "ERROR_MODE")
            }
            Check::IsPage { argument, .. } => {
                let (page, pages) = (
                    self.argument(call, argument),
                    self.own(&format!("page_counts[{}]", self.mode_index(call))),
                );
                self.refuse(&[format!("{page} >= {pages}")], "ERROR_RANGE")
            }
            Check::Remembers { command } => self.check_remembered(command),
            Check::TakesFrame { memory } => {
                vec![attempt(format!(
                    "{}({}, {}, {}, {})",
                    self.own("check_frame"),
                    self.local(call, &call.results[0].0),
                    self.memory_constant(memory),
                    self.mode_index(call),
                    self.has_mode(call)
                ))]
            }
            Check::IsLegal { command } if self.model.mode_command == Some(command) => {
                let name = &self.model.commands[command].name;
                let pack =
                    format!("!{}_pack(&config->{}, configured_{name})", self.lower(name), name.c());
                self.refuse(&[pack], "ERROR_RANGE")
            }
            Check::IsLegal { command } => {
                let name = &self.model.commands[command].name;
                let fields = format!("&config->{}", name.c());
                self.refusals_in(
                    self.mode_index(call),
                    command,
                    &fields,
                    &format!("pack({fields}, configured_{name})"),
                )
            }
            Check::Argument(index) => self.check_argument(call, index),
            Check::DataLength { least, most } => {
                self.refuse(&[outside("length", least, most)], "ERROR_RANGE")
            }
            Check::HasRoom(bytes) => self.refuse(&[format!("length < {bytes}u")], "ERROR_RANGE"),
            Check::Fits(length) => self.refuse(&[self.exceeds(call, length)], "ERROR_TOO_LONG"),
        }
    }

    pub(in crate::emit::c) fn memory_constant(&self, id: usize) -> String {
        self.constant(&format!("MEMORY_{}", self.model.memories[id].name.upper))
    }

    pub(super) fn fits(&self, call: &Call, length: Length) -> String {
        self.against_limit(call, length, "<=", "")
    }

    pub(super) fn exceeds(&self, call: &Call, length: Length) -> String {
        self.against_limit(call, length, ">", "!")
    }

    fn against_limit(&self, call: &Call, length: Length, operator: &str, not: &str) -> String {
        let bytes = match length {
            Length::Bytes(length) => format!("{length}u"),
            Length::Data { lead: 0 } => "length".to_owned(),
            Length::Data { lead } => format!("{lead}ul + length"),
            Length::Memory { memory, lead } => {
                let layout = self.layout(call, memory);
                return format!("{not}{}(chip, {layout}, {lead}u)", self.own("can_move"));
            }
        };
        format!("{bytes} {operator} {}(chip)", self.own("longest_transfer"))
    }

    /// A payload is packed on the way, for the actions to send.
    fn check_argument(&self, call: &Call, index: usize) -> Vec<String> {
        let (model, name) = (self.model, self.argument(call, index));
        let is_outside = match call.arguments[index].kind {
            ArgumentKind::Field(id) => {
                is_defined(model.field(id), &name, model).map(|is_legal| format!("!({is_legal})"))
            }
            ArgumentKind::Payload(id) => {
                let given = self.packed_argument(call, index);
                let buffer = format!("uint8_t {given}[{}];", model.commands[id].payload.size);
                let pack = format!("pack({name}, {given})");
                let refusals = match call.kind {
                    Kind::Access(Verb::Modify, _) => self.pack_change(id),
                    _ => self.refusals_in(self.mode_index(call), id, &name, &pack),
                };
                return [vec![buffer], refusals].concat();
            }
            ArgumentKind::Index(id) => return self.check_index(model.commands[id].repeat, &name),
            ArgumentKind::Address => model.storage.map(|storage| {
                let size = hex(storage.size, 4);
                match call.data {
                    Some(_) => format!("{name} > {size} || length > {size} - {name}"),
                    None => format!("{name} >= {size}"),
                }
            }),
        };
        self.refuse(is_outside.as_slice(), "ERROR_RANGE")
    }
}
