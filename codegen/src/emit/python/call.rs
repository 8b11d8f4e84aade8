//! The plan's calls as methods: what they take and give, and what they refuse before they start.

use super::Writer;
use super::names::local;
use super::payload::annotation;
use super::syntax::{Lines, block, docstring, hex, joined, raise_if, tuple};
use super::units::UnitKeyword;
use crate::emit::text::mentions;
use crate::model::{ArgumentKind, Direction};
use crate::plan::{Action, Call, Check, Kind, Routine, Target, Verb};

const CONFIG_DOC: &str = "You can change each setting that has a keyword. Give that keyword a dict \
    of the fields to change, or a whole payload.";
const WRITE_DOC: &str = "A field that you leave out gets its reset value. If you also give a \
    payload, that field gets its value from the payload.";

/// Spells the statements of one call. `me` is the driver that they are for.
pub struct Body<'a> {
    writer: &'a Writer<'a>,
    pub call: &'a Call,
    pub me: &'static str,
    pub units: Vec<UnitKeyword>,
}

impl<'a> std::ops::Deref for Body<'a> {
    type Target = Writer<'a>;

    fn deref(&self) -> &Writer<'a> {
        self.writer
    }
}

impl Writer<'_> {
    pub(super) fn call(&self, call: &Call) -> Lines {
        let is_cascade = call.kind == Kind::Cascade;
        let me = if is_cascade { "chip" } else { "self" };
        let mut body = Body { writer: self, call, me, units: Vec::new() };
        body.units = body.unit_keywords();
        let mut checks: Lines = call.checks.iter().flat_map(|check| body.check(check)).collect();
        checks.extend(call.refusals.iter().flat_map(|refusal| body.refusal(refusal)));
        if is_cascade {
            let is_for_each = checks.iter().any(|line| mentions(line, "chip"));
            checks = if is_for_each { block("for chip in chips", checks) } else { checks };
            checks.insert(0, "cls._check_cascade(chips)".to_owned());
        }
        let data = match call.data {
            Some(Direction::Write) => vec!["data = _data(data)", "length = len(data)"],
            Some(Direction::Read) => {
                vec!["length = _whole(length, 0, 1 << 29, \"length\")", "received = b\"\""]
            }
            None => Vec::new(),
        };
        let (mut kinds, mut results): (Lines, Lines) = body.results().unzip();
        if call.data == Some(Direction::Read) {
            kinds.push("bytes".to_owned());
            results.push("received".to_owned());
        }
        let kind = match &kinds[..] {
            [] => "None".to_owned(),
            [only] => only.clone(),
            _ => format!("tuple[{}]", kinds.join(", ")),
        };
        let mut lines = docstring(&body.doc());
        lines.extend(data.into_iter().map(String::from).chain(checks));
        let (first, rest) = call.split_at_cleanup();
        lines.extend(body.actions(first));
        if let Some(callee) = &call.on_failure {
            let cleanup =
                vec![format!("_attempt(lambda: {})", body.run(callee)), "raise".to_owned()];
            lines.extend(block("try", body.actions(rest)));
            lines.extend(block("except BaseException", cleanup));
        }
        lines.extend((!results.is_empty()).then(|| format!("return {}", results.join(", "))));
        let head = format!(
            "def {}({}) -> {}",
            self.names.call(call),
            body.parameters().join(", "),
            annotation(&kind)
        );
        [Lines::from_iter(is_cascade.then(|| "@classmethod".to_owned())), block(&head, lines)]
            .concat()
    }
}

impl Body<'_> {
    fn doc(&self) -> Vec<String> {
        let Kind::Access(verb, id) = self.call.kind else {
            let steps = self.call.steps(self.model).into_iter().zip(1..);
            let steps = joined(steps.map(|(step, number)| format!("{number}. {step}")), "\n");
            let config = self.call.config.iter().map(|_| CONFIG_DOC.to_owned());
            let own = self.call.doc.iter().cloned();
            return own.chain(config).chain([self.units_doc(), steps]).collect();
        };
        let (command, class) = (&self.model.commands[id], self.class_of(id));
        let (name, purpose) = (&command.name, command.prose.doc.clone().unwrap_or_default());
        let keywords = format!("Each keyword sets one field. The class {class} describes them.");
        match verb {
            Verb::Read => vec![format!("Reads {name}. The class {class} describes its fields.")],
            Verb::Write if command.payload.fields.is_empty() => {
                vec![format!("Sends {name}. {purpose}").trim_end().to_owned()]
            }
            Verb::Write => vec![
                format!("Writes all fields of {name}. {purpose}").trim_end().to_owned(),
                format!("{keywords} {WRITE_DOC}"),
            ],
            Verb::Modify => {
                vec![format!("Changes some fields of {name}, and keeps the others."), keywords]
            }
        }
    }

    fn parameters(&self) -> Lines {
        let mut all = vec![match self.call.kind {
            Kind::Cascade => "cls, chips: \"Sequence[Self]\"".to_owned(),
            Kind::Routine(Routine::BeforeRamWrite) => "self, memory: str".to_owned(),
            _ => "self".to_owned(),
        }];
        for (at, argument) in self.call.arguments.iter().enumerate() {
            let name = self.argument(at);
            let parameter = match (argument.kind, self.call.kind) {
                (ArgumentKind::Payload(id), Kind::Access(verb, _)) => {
                    let class = &self.names.classes[id];
                    let start = (verb == Verb::Write)
                        .then(|| format!("{name}: \"{} | None\" = None, ", class.name));
                    format!("{}**values: \"Unpack[{}]\"", start.unwrap_or_default(), class.values)
                }
                (ArgumentKind::Payload(id), _) => format!("{name}: \"{}\"", self.payload_type(id)),
                (ArgumentKind::Field(id), _) => {
                    format!("{name}: {}", annotation(&self.value_type(self.model.field(id))))
                }
                (ArgumentKind::Index(_) | ArgumentKind::Address, _) => format!("{name}: int"),
            };
            all.push(parameter + self.default(at));
        }
        let default = self.default(self.call.arguments.len());
        all.extend(self.call.data.map(|way| match (way, self.room()) {
            (Direction::Write, _) => format!("data: \"bytes | bytearray\"{default}"),
            (Direction::Read, Some(bytes)) => format!("length: int = {bytes}"),
            (Direction::Read, None) => format!("length: int{default}"),
        }));
        for send in self.call.config.iter().flat_map(|config| &config.defaults) {
            all.push(format!(
                "{}: \"{} | None\" = None",
                self.keyword(send.command),
                self.payload_type(send.command)
            ));
        }
        all.extend((!self.units.is_empty()).then(|| "*".to_owned()));
        let units = self.units.iter();
        all.extend(units.map(|it| format!("{}: {} = _OMITTED", it.name, annotation(&it.kind))));
        all
    }

    /// The most bytes that the chip can send, if the chip itself tells the length of the data.
    fn room(&self) -> Option<usize> {
        self.call.checks.iter().rev().find_map(|check| match *check {
            Check::HasRoom(bytes) => Some(bytes),
            _ => None,
        })
    }

    fn payload_type(&self, id: usize) -> String {
        let class = &self.names.classes[id];
        if self.plan.is_built[id] {
            format!("{} | {}", class.name, class.values)
        } else {
            class.name.clone()
        }
    }

    fn results(&self) -> impl Iterator<Item = (String, String)> {
        self.call.results.iter().map(|(name, target)| match *target {
            Target::Command { command } => (
                self.class_of(command).to_owned(),
                format!("{}._of(got_{name})", self.class_of(command)),
            ),
            Target::Memory { .. } => ("Frame".to_owned(), format!("got_{name}")),
        })
    }

    /// A parameter as the user gives it. That of a plain access must differ from its keywords.
    pub(super) fn argument(&self, index: usize) -> String {
        let name = &self.call.argument(index).name;
        match self.call.kind {
            Kind::Access(_, id) if self.names.classes[id].fields.contains(&name.snake) => {
                format!("{name}_")
            }
            _ => local(name),
        }
    }

    /// The variable that holds a checked argument: the bits of a payload, or a number.
    pub(super) fn given(&self, index: usize) -> String {
        format!("given_{}", self.call.argument(index).name)
    }

    /// The parameter for a payload of the call's configuration.
    pub(super) fn keyword(&self, command: usize) -> String {
        let name = &self.model.commands[command].name;
        let is_taken = self.call.arguments.iter().any(|it| it.name.snake == name.snake);
        local(name) + if is_taken { "_" } else { "" }
    }

    pub(super) fn configured(&self, command: usize) -> String {
        format!("configured_{}", self.model.commands[command].name)
    }

    fn check(&self, check: &Check) -> Lines {
        let (model, me) = (self.model, self.me);
        vec![match *check {
            // Python can always wait, and its driver always has a mode.
            Check::CanWait | Check::HasMode => return Lines::new(),
            Check::CanRead => format!("{me}._check_readable()"),
            Check::ModeAllows { sequence } => {
                let own = &model.sequences[sequence];
                let reason = format!("{} does not work in this mode", own.name);
                return raise_if(
                    &format!("{me}._mode not in {}", tuple(&own.modes)),
                    "ModeError",
                    &reason,
                );
            }
            Check::Remembers { command } => self.recalled(me, command),
            Check::IsPage { argument, .. } => {
                let (page, name) = (self.given(argument), self.argument(argument));
                format!("_whole({page}, 0, _PAGES[{me}._mode] - 1, \"{name}\")")
            }
            Check::TakesFrame { memory } => {
                format!("_ram(\"{}\", {me}._mode)", model.memories[memory].name)
            }
            Check::IsLegal { command } => {
                let defaults = self.call.config.iter().flat_map(|config| &config.defaults);
                let mut default = defaults
                    .filter(|it| it.command == command)
                    .map(|it| hex(&it.constant_payload(model)));
                let given = format!(
                    "{0}._given({1}, \"{1}\", {2})",
                    self.class_of(command),
                    self.keyword(command),
                    default.next_back().unwrap_or_default()
                );
                let is_mode = model.mode_command == Some(command);
                let legal = if is_mode {
                    self.defined(command, given)
                } else {
                    self.legal(me, command, given)
                };
                format!("{} = {legal}", self.configured(command))
            }
            Check::Argument(index) => self.check_argument(index),
            Check::DataLength { least, most } => {
                format!("_whole(length, {least}, {most}, \"the length of the data\")")
            }
            Check::HasRoom(bytes) => {
                return raise_if(
                    &format!("length < {bytes}"),
                    "ValueError",
                    &format!("length must be at least {bytes}, as the chip can send so many bytes"),
                );
            }
            Check::Fits(length) => format!("{me}._check_length({})", self.length(length)),
        }]
    }

    fn check_argument(&self, index: usize) -> String {
        let (name, model) = (self.argument(index), self.model);
        let within =
            |least: usize, most: String| format!("_whole({name}, {least}, {most}, \"{name}\")");
        let checked = match (self.call.arguments[index].kind, self.call.kind) {
            (ArgumentKind::Payload(id), Kind::Access(Verb::Modify, _)) => {
                return format!("{}(**values)  # Refuses a bad value.", self.class_of(id));
            }
            (ArgumentKind::Payload(id), Kind::Access(..)) => {
                self.legal(self.me, id, format!("{}._to_write({name}, values)", self.class_of(id)))
            }
            (ArgumentKind::Payload(id), _) => {
                self.legal(self.me, id, format!("{}._given({name}, \"{name}\")", self.class_of(id)))
            }
            (ArgumentKind::Field(id), _) => self.field_argument(index, id),
            (ArgumentKind::Index(id), _) => {
                let repeat = model.commands[id].repeat.expect("only copies have an index");
                within(repeat.first, repeat.last().to_string())
            }
            (ArgumentKind::Address, _) => {
                let size = model.storage.map_or(0, |storage| storage.size);
                within(
                    0,
                    format!(
                        "{size:#X} - {}",
                        if self.call.data.is_some() { "length" } else { "1" }
                    ),
                )
            }
        };
        format!("{} = {checked}", self.given(index))
    }

    /// The part of the call's data that one transfer moves, and its length.
    pub(super) fn chunk(&self) -> (&'static str, &'static str) {
        let is_cut = self.call.actions.iter().any(|it| matches!(it, Action::EachChunk(..)));
        if is_cut { ("data[start:end]", "end - start") } else { ("data", "length") }
    }
}
