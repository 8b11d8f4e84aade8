//! Follows each sequence from a state that is not known, and warns where it surely breaks a rule.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Fault, Faults};
use crate::model::{
    Breach, FieldId, Model, Name, Operand, Origin, Rule, Send, Sequence, Setting, Step, ones,
};
use crate::{limits, wording};

pub fn warn_of_broken_rules(model: &Model, faults: &mut Faults) {
    let mut steps_left = limits::FOLLOWED_STEPS;
    for sequence in model.sequences.iter().filter(|_| !model.rules.is_empty()) {
        let mut told = HashSet::new();
        let has_it = |(id, _): &(usize, _)| sequence.is_in_mode(*id);
        for (id, mode) in model.modes.iter().enumerate().filter(has_it) {
            let mut walk =
                Walk { model, mode: id, known: Known::new(), steps_left, found: Vec::new() };
            if !sequence.is_init() {
                walk.learn(&mode.when);
            }
            walk.follow(sequence, &[]);
            steps_left = walk.steps_left;
            for (rule, breach, subject) in walk.found {
                let demand = wording::demand(model, rule, &[breach]);
                if !told.insert(demand.clone()) {
                    continue;
                }
                let message = format!("`{}` breaks a rule as it writes `{subject}`", sequence.name);
                let fault = Fault::new(message, demand).beside(rule.name.span, "the rule");
                faults.warn(sequence.name.span, fault);
            }
        }
    }
}

type Known = HashMap<FieldId, u64>;

struct Walk<'a> {
    model: &'a Model,
    mode: usize,
    known: Known,
    /// Sequences inside each other can multiply their steps.
    steps_left: usize,
    /// Each with the command or memory that was written.
    found: Vec<(&'a Rule, Breach<'a>, &'a Name)>,
}

impl<'a> Walk<'a> {
    fn learn(&mut self, settings: &[Setting]) {
        self.known.extend(settings.iter().map(|setting| (setting.field, setting.bits)));
    }

    /// Each argument is given as its bits, if those are known.
    fn follow(&mut self, sequence: &Sequence, arguments: &[Option<u64>]) {
        let (model, at_start) = (self.model, self.known.clone());
        let argument = |id: usize| arguments.get(id).copied().flatten();
        for step in &sequence.steps {
            self.steps_left = self.steps_left.saturating_sub(1);
            match step {
                Step::Send(send) => {
                    self.write(send.command, &self.sent(send, &at_start, &argument))
                }
                Step::Check(check) if !check.is_any && !check.is_negated => {
                    self.learn(&check.tests)
                }
                Step::Run(run) if self.steps_left > 0 => {
                    let passed = run.arguments.iter().map(|operand| match *operand {
                        Operand::Constant(bits) => Some(bits),
                        Operand::Argument(id) => argument(id),
                    });
                    self.follow(&model.sequences[run.sequence], &passed.collect::<Vec<_>>());
                }
                Step::Run(_) | Step::Table(_) => self.known.clear(),
                Step::Reset(_) => self.reset(),
                Step::Fill { memory, .. } => self.fill(*memory),
                _ => {}
            }
        }
        for &command in &sequence.keeps {
            let back = Send::new(command, Origin::Kept);
            self.write(command, &self.sent(&back, &at_start, &argument));
        }
    }

    /// The fields that a step may change, each with its new bits if those are known.
    fn sent(
        &self,
        send: &Send,
        at_start: &Known,
        argument: &dyn Fn(usize) -> Option<u64>,
    ) -> Vec<(FieldId, Option<u64>)> {
        let model = self.model;
        let sent = |id: FieldId| {
            let field = model.field(id);
            let set = send.with.iter().find(|setting| setting.field == id);
            let assigned = send.assignments.iter().find(|assignment| assignment.field == id);
            let bits = match (set, assigned, send.origin) {
                (Some(setting), ..) => Some(setting.bits),
                (_, Some(given), _) => {
                    argument(given.argument).map(|bits| bits >> given.shift & ones(field.width))
                }
                (.., Origin::Caller) if model.mode_fields().contains(&id) => {
                    Some(field.bits(&model.modes[self.mode].payload))
                }
                (.., Origin::Initial | Origin::Caller) => {
                    Some(field.bits(&model.commands[id.command].payload.initial))
                }
                (.., Origin::Mode) => Some(field.bits(&model.modes[self.mode].payload)),
                (.., Origin::Argument(_)) => None,
                (.., Origin::Kept) if self.known.get(&id) != at_start.get(&id) => {
                    at_start.get(&id).copied()
                }
                (.., Origin::Kept | Origin::Present) => return None,
            };
            Some((id, bits))
        };
        fields(model, send.command).filter_map(sent).collect()
    }

    fn write(&mut self, id: usize, sent: &[(FieldId, Option<u64>)]) {
        let (model, command) = (self.model, &self.model.commands[id]);
        let now = |field| self.known.get(&field).copied();
        let new = |field| sent.iter().find(|(sent, _)| *sent == field).map(|&(_, bits)| bits);
        let after = |field| new(field).unwrap_or_else(|| now(field));
        let changes = |field| new(field).is_some_and(|bits| bits.is_none() || bits != now(field));
        for rule in model.rules.iter().filter(|rule| rule.concerns(id)) {
            let breaches = rule.breaches(model, [&now, &after], &changes);
            self.found.extend(breaches.into_iter().map(|breach| (rule, breach, &command.name)));
        }
        for &(field, bits) in sent {
            let is_steady = !model.field(field).self_clearing && !model.field(field).is_volatile;
            match bits.filter(|_| is_steady) {
                Some(bits) => self.known.insert(field, bits),
                None => self.known.remove(&field),
            };
        }
        command.on_write.iter().for_each(|effect| _ = self.known.remove(&effect.field));
        let resets = sent.iter().filter(|(field, _)| model.field(*field).resets);
        if command.resets || resets.clone().any(|(_, bits)| bits.is_some_and(|bits| bits != 0)) {
            self.reset();
        } else if resets.clone().any(|(_, bits)| bits.is_none()) {
            self.known.clear();
        }
    }

    fn reset(&mut self) {
        let model = self.model;
        let tested = model.rules.iter().flat_map(Rule::fields);
        let settings = tested.filter(|field| model.commands[field.command].write.is_some());
        self.known = settings.filter_map(|field| Some((field, model.reset_bits(field)?))).collect();
    }

    fn fill(&mut self, id: usize) {
        let (model, memory) = (self.model, &self.model.memories[id]);
        let now = |field| self.known.get(&field).copied();
        let rules = model.rules.iter().filter(|_| memory.layout_in(self.mode).is_some());
        for rule in rules.filter(|rule| rule.applies(model, &now)) {
            let kept = rule.kept_cells.iter().filter(|kept| kept.memory == id);
            self.found.extend(kept.map(|&kept| (rule, Breach::ChangesCells(kept), &memory.name)));
        }
    }
}

fn fields(model: &Model, command: usize) -> impl Iterator<Item = FieldId> {
    (0..model.commands[command].payload.fields.len()).map(move |field| FieldId { command, field })
}
