//! A call's actions in words, for the reference page and for the comments of both drivers.

use super::call::{Action, Call, Kind, Routine};
use super::condition::Condition;
use super::send::Send;
use super::state::Purpose;
use super::transfer::{Fetch, Test};
use crate::model::{Direction, Failure, Model, Operand, Origin, Poll};
use crate::wording;

impl Call {
    /// A sentence of plain text for each thing that a sequence does, in order.
    pub fn steps(&self, model: &Model) -> Vec<String> {
        let mut steps = Vec::new();
        for action in self.actions.iter().filter(|_| self.kind == Kind::Sequence) {
            if let Action::If { condition: Condition::Holds(slot), then, .. } = action
                && slot.purpose == Purpose::Original
            {
                steps.extend(then.iter().map(|action| self.describe(model, action)));
                continue;
            }
            steps.push(self.describe(model, action));
            if let Action::EachChunk(_, actions) = action {
                steps.extend(actions.iter().map(|action| self.describe(model, action)));
            }
        }
        steps.extend(self.on_failure.iter().map(|callee| {
            let remedy = match callee.is_routine {
                true => "write back what was read".to_owned(),
                false => format!("run {}", callee.name),
            };
            format!("If the call fails once it has begun to write, {remedy}.")
        }));
        steps.retain(|text| !text.is_empty());
        steps
    }

    fn describe(&self, model: &Model, action: &Action) -> String {
        let all = |actions: &[Action]| {
            let texts = actions.iter().map(|action| self.describe(model, action));
            texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
        };
        match action {
            Action::Send(send) => self.describe_send(model, send),
            Action::Wait(time) => format!("Wait {time}."),
            Action::Acknowledge(Poll { every, tries }) => format!(
                "Try to read a byte every {every} until the chip acknowledges, and fail after {tries} tries."
            ),
            Action::Keep { command } => format!("Read {}.", model.commands[*command].name),
            Action::KeepCopy { command, index } => {
                format!("Read {} {index}.", model.commands[*command].name)
            }
            Action::Read(fetch) if !fetch.invalid_if.is_empty() => {
                format!(
                    "Read {}, and fail if the reading is not valid.",
                    self.fetched(model, fetch)
                )
            }
            Action::Read(fetch) => format!("Read {}.", self.fetched(model, fetch)),
            Action::Reset(reset) => {
                format!("Read {}, which resets the chip.", self.fetched(model, &reset.fetch))
            }
            Action::ReadMemory { memory } => format!("Read {}.", model.memories[*memory].name),
            Action::Test(Test { fetch, failure, tested, is_negated, alternatives, .. }) => {
                let read = self.fetched(model, fetch);
                let (until, unless) =
                    if *is_negated { ("while", "if") } else { ("until", "unless") };
                match failure {
                    Failure::Timeout { every, tries } => {
                        format!(
                            "Read {read} every {every} {until} {tested}, and fail after {tries} reads."
                        )
                    }
                    Failure::InvalidReading => format!("Read {read}, and fail if {tested}."),
                    Failure::Unexpected if !alternatives.is_empty() => {
                        let unless = if *is_negated { "If" } else { "Unless" };
                        format!("Read {read}. {unless} {tested}: {}", all(alternatives))
                    }
                    Failure::Unexpected => format!("Read {read}, and fail {unless} {tested}."),
                    Failure::WrongIdentity => {
                        format!("Read {read}, and fail if it identifies a different part.")
                    }
                }
            }
            Action::Table(table) => match table.by_bus[0].len() {
                1 => "Send a table of 1 write.".to_owned(),
                count => format!("Send a table of {count} writes."),
            },
            Action::Calculate(calculation) => calculation.describe(model),
            Action::Call(callee) => format!("Run {}.", callee.name),
            Action::EachChunk(cut, _) => {
                let is_cut = model.storage.is_some_and(|it| cut.boundary < it.size);
                let pages = (self.data == Some(Direction::Write) || is_cut)
                    .then(|| format!("at each multiple of {} bytes and ", cut.boundary));
                format!(
                    "Split the data {}at the transfer limit, and do the next steps for each chunk.",
                    pages.unwrap_or_default()
                )
            }
            Action::Fill { memory, value, .. } => {
                let memory = &model.memories[*memory];
                let pages = if memory.paged { " on every page" } else { "" };
                let is_everywhere =
                    (0..model.modes.len()).all(|mode| memory.layout_in(mode).is_some());
                let modes = if is_everywhere { "" } else { ", in the modes that have it" };
                format!("Fill {} with {value}{pages}{modes}.", memory.name)
            }
            Action::Load { memory } => {
                format!(
                    "Fill {} with its neutral contents, which have no effect.",
                    model.memories[*memory].name
                )
            }
            // These are the driver's own upkeep. The rules that it keeps are listed apart.
            Action::Note(_)
            | Action::Adopt { .. }
            | Action::Pick { .. }
            | Action::Prepare { .. }
            | Action::Merge { .. }
            | Action::FinishWrite { .. }
            | Action::Refuse(_)
            | Action::Run(
                Routine::FinishPending
                | Routine::ChangeMode
                | Routine::ReadSettings
                | Routine::BeforeRamWrite
                | Routine::AfterRamWrite
                | Routine::RestoreErased,
            ) => String::new(),
            Action::Run(Routine::RestoreMode | Routine::ReachRam) => {
                "Select the mode, unless the chip is known to be in it.".to_owned()
            }
            Action::Run(Routine::RestorePointer) => {
                "Set how the address pointer moves, unless it is known to be set.".to_owned()
            }
            Action::If { condition: Condition::IsInMode(modes), then, .. } => {
                let names: Vec<_> =
                    modes.iter().map(|&mode| model.modes[mode].name.snake.as_str()).collect();
                format!("In the mode {}: {}", names.join(" or "), all(then))
            }
            Action::Run(Routine::RestorePage) | Action::SelectPage(_) => {
                "Select the page, unless the chip is known to have it selected.".to_owned()
            }
            Action::If { condition: Condition::Fits(_), then, .. } => {
                format!(
                    "{} This step is skipped if the transfer limit is too low for it.",
                    all(then)
                )
            }
            Action::If { condition: Condition::IsEmpty(slot), .. }
                if slot.purpose == Purpose::Original =>
            {
                format!(
                    "Read {} for the bits that it must keep.",
                    model.commands[slot.command].name
                )
            }
            Action::If { condition: Condition::IsEmpty(slot), then, .. }
                if model.commands[slot.command].is_constant =>
            {
                let read = self.describe(model, &then[0]);
                format!("{}, unless the driver has done so since init.", read.trim_end_matches('.'))
            }
            Action::If { then: actions, .. } | Action::EachChip(_, actions) => all(actions),
        }
    }

    /// A command, or one of its copies.
    fn copy(&self, model: &Model, command: usize, index: Option<Operand>) -> String {
        let name = &model.commands[command].name;
        match index {
            None => name.to_string(),
            Some(Operand::Constant(index)) => format!("{name} {index}"),
            Some(Operand::Argument(id)) => match self.formula_for(model, id) {
                Some(formula) => format!("{name} at the index from {formula}"),
                None => format!("{name} at the given {}", self.arguments[id].name),
            },
        }
    }

    fn fetched(&self, model: &Model, fetch: &Fetch) -> String {
        let with = fetch.request.as_ref().map(|request| self.with(model, request));
        let wait = fetch
            .wait
            .filter(|wait| wait.nanos > 0)
            .map(|wait| format!(" ({wait} after its request)"));
        let poll = fetch.poll.map(|Poll { every, tries }| {
            format!(" (tried every {every}, up to {tries} times, until the chip acknowledges)")
        });
        [Some(self.copy(model, fetch.command, fetch.index)), with, wait, poll]
            .into_iter()
            .flatten()
            .collect()
    }

    fn with(&self, model: &Model, send: &Send) -> String {
        let given = send.assignments.iter().map(|given| {
            let name = &model.field(given.field).name;
            match self.formula_for(model, given.argument) {
                Some(formula) => format!("{name} from {formula}"),
                None => format!("{name} from the {} argument", self.arguments[given.argument].name),
            }
        });
        let constant = (!send.changes.is_empty()).then(|| wording::settings(model, &send.changes));
        let all: Vec<_> = constant.into_iter().chain(given).collect();
        if all.is_empty() { String::new() } else { format!(" with {}", all.join(", ")) }
    }

    fn describe_send(&self, model: &Model, send: &Send) -> String {
        let (command, name) =
            (&model.commands[send.command], self.copy(model, send.command, send.index));
        let mut defaults = self.config.iter().flat_map(|config| &config.defaults);
        let default = defaults.find(|default| default.command == send.command);
        let with =
            self.with(model, default.filter(|_| send.start == Origin::Caller).unwrap_or(send));
        let origin = match send.start {
            Origin::Kept if with.is_empty() => return format!("Write {name} back."),
            Origin::Initial => "",
            Origin::Caller if send.overlay.is_some() => {
                " (other fields as they were read), or as configured"
            }
            Origin::Caller => ", or as configured",
            Origin::Mode if send.overlay.is_some() => ", for the mode and as configured",
            Origin::Mode => ", for the mode",
            Origin::Argument(_) => ", as given",
            Origin::Present if command.is_remembered => " (other fields as last written)",
            Origin::Present if command.latch.is_some() => " (other fields as read from its latch)",
            Origin::Present => " (other fields as read from the chip)",
            Origin::Kept => " (other fields as they were read)",
        };
        let data = if command.data.is_some() { ", and the data" } else { "" };
        format!("Send {name}{with}{origin}{data}.")
    }
}
