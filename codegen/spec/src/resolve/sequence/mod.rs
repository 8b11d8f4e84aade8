//! Sequences: each step can be carried out.

mod argument;
mod check;
mod formula;
mod implied;
mod input;
mod invalid;
mod kept;
mod outdated;
mod read;
mod send;
mod step;
mod table;

use self::input::parameter_of;
use super::{Resolver, prose};
use crate::limits;
use crate::model::{Argument, Direction, Name, Operand, Prose, Sequence, Step};
use crate::syntax::{Map, spec};

/// A sequence whose steps are being resolved.
struct Draft {
    sequence: Sequence,
    /// For each argument, whether a step has used it.
    is_used: Vec<bool>,
    /// The command whose `before` or `after` these steps are, with its index.
    within: Option<(usize, Option<Operand>)>,
    has_data: bool,
    /// The names of the replies that were read only because a formula needs them.
    implied_reads: Vec<String>,
}

impl Draft {
    fn new(name: Name, prose: Prose) -> Self {
        let config_name = match name.snake.as_str() {
            "init" => Name { span: name.span, ..Name::new("config") },
            _ => name.join("config"),
        };
        let (keeps, modes, arguments, steps, on_failure) = Default::default();
        let sequence = Sequence {
            name,
            prose,
            config_name,
            keeps,
            modes,
            arguments,
            steps,
            on_failure,
            exchange: None,
        };
        Self {
            sequence,
            is_used: Vec::new(),
            within: None,
            has_data: false,
            implied_reads: Vec::new(),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn sequences(&mut self, written: &Map<Name, spec::Sequence>) {
        let identify = self.add_identify();
        let mut unused = Vec::new();
        for (key, sequence) in written.iter() {
            if let Some(name) = key.name(self.faults) {
                let arguments = self.sequence(name, sequence, identify);
                unused.push((self.model.sequences.len() - 1, arguments));
            }
        }
        let held = self.model.held_parameters();
        // A formula or a step with a fault may be the one that uses a parameter.
        let may_lack_uses = unused.iter().any(|(_, arguments)| arguments.is_none())
            || self.dropped.iter().any(|name| name.starts_with('$'));
        for (id, arguments) in unused {
            let sequence = &self.model.sequences[id];
            let is_held = |id| {
                (may_lack_uses || held.contains(&id))
                    && sequence.parameter(&self.model, id).is_some()
            };
            for Argument { name, .. } in
                arguments.iter().flatten().filter(|it| !parameter_of(it.kind).is_some_and(is_held))
            {
                let help = format!("write `${name}` in a step, or remove it");
                self.faults.report(name.span, "no step uses this argument", help);
            }
        }
        self.check_parameters();
        self.add_exchanges();
        self.check_depths();
    }

    /// Gives the arguments that none of its steps uses, unless a step has a fault.
    fn sequence(
        &mut self,
        name: Name,
        written: &spec::Sequence,
        identify: Option<usize>,
    ) -> Option<Vec<Argument>> {
        if written.steps.is_empty() && written.gives.is_empty() {
            let help = "add some, as in `steps: [send: my_command]`";
            self.faults.report(name.span, "this sequence has no steps", help);
        }
        let mut draft = Draft::new(name, prose(written, self.faults));
        self.arguments(&mut draft, &written.takes);
        for kept in written.keeps.iter() {
            let command = self.kept_command(kept, &draft.sequence.keeps);
            draft.sequence.keeps.extend(command);
        }
        let mut are_all_there = true;
        for (index, step) in written.steps.iter().enumerate() {
            are_all_there &=
                self.step(&mut draft, step, index + 1 == written.steps.len()).is_some();
        }
        are_all_there &=
            written.gives.is_empty() || self.gives(&mut draft, &written.gives).is_some();
        if are_all_there {
            self.check_lengths(&draft.sequence);
        }
        if are_all_there && written.on_failure.is_given() {
            draft.sequence.on_failure = self.on_failure(&draft, &written.on_failure);
        }
        let arguments = draft.sequence.arguments.iter().zip(&draft.is_used);
        let unused = arguments.filter(|(_, is_used)| !**is_used).map(|it| it.0.clone()).collect();
        if draft.sequence.is_init() {
            self.start_init(&mut draft.sequence.steps, identify);
        }
        draft.sequence.modes = self.modes_of_sequence(&draft.sequence, &written.modes);
        self.model.sequences.push(draft.sequence);
        are_all_there.then_some(unused)
    }

    fn check_depths(&mut self) {
        let mut depths: Vec<usize> = Vec::new();
        for sequence in &self.model.sequences {
            let inner =
                |step: &Step| if let Step::Run(run) = step { depths[run.sequence] } else { 0 };
            let cleanup = sequence.on_failure.iter().map(|run| depths[run.sequence]);
            let depth = 1 + sequence.steps.iter().map(inner).chain(cleanup).max().unwrap_or(0);
            if depth == limits::SEQUENCE_DEPTH + 1 {
                let help =
                    format!("keep to {} sequences inside each other", limits::SEQUENCE_DEPTH);
                self.faults.report(
                    sequence.name.span,
                    "this sequence runs others too deeply",
                    help,
                );
            }
            depths.push(depth);
        }
    }

    fn kept_command(&mut self, key: &spec::Text, earlier: &[usize]) -> Option<usize> {
        let id = self.writable_command(key)?;
        let command = &self.model.commands[id];
        let help = if command.read_back.is_none() {
            "it needs a `read` opcode, or a place in a `reply`"
        } else if Some(id) == self.model.mode_command {
            "leave it out: the driver keeps the mode by itself"
        } else if command.resets {
            "leave it out: writing it back would reset the chip"
        } else if command.repeat.is_some() || command.is_exchange(Direction::Write) {
            "only a command without a repeat, data or steps can be"
        } else if earlier.contains(&id) {
            "list it once"
        } else {
            return Some(id);
        };
        self.faults.refuse(key.place(), format!("`{}` cannot be kept here", command.name), help)
    }
}
