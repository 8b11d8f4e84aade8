//! Follows the steps of a call on paper, with each setting as a constant or as where it comes from.

use std::collections::{HashMap, HashSet};

use super::{Breach, Tested};
use crate::model::{
    Access, Check, EffectValue, FieldId, Input, Model, Operand, Origin, Row, Sequence, Step, ones,
};
use crate::plan::{Condition, Send, Source};
use regsmith_spec::limits;

/// The chip's settings at one point of a call. `None` is a value that nothing tells.
#[derive(Clone)]
pub(super) struct Settings {
    changed: HashMap<FieldId, Option<Source>>,
    others: Since,
    /// Whether the chip has had time to change what it changes by itself.
    has_waited: bool,
}

#[derive(Clone, Copy)]
enum Since {
    Start,
    Reset,
    Unknown,
}

impl Settings {
    fn lose(&mut self, others: Since) {
        self.changed.clear();
        self.others = others;
    }
}

pub(super) struct Walk<'a> {
    pub model: &'a Model,
    pub tested: &'a Tested,
    pub settings: Settings,
    /// The modes that have the call.
    pub modes: Vec<usize>,
    /// Whether the call meets a rule that has a `pause`, and does not refuse.
    pub can_pause: bool,
    /// Sequences inside each other can multiply their steps.
    steps_left: usize,
    pub breaches: Vec<Breach>,
    /// Whether some step has surely stopped the clock that a cascade shares.
    pub stops_clock: bool,
}

/// What belongs to one sequence that is followed.
struct Scope<'a> {
    /// What it is given, in terms of the outermost call.
    arguments: &'a [Operand],
    at_start: Settings,
    keeps: &'a [usize],
    /// The fields that its overridden steps name. The others may stay as they were kept.
    named: Vec<FieldId>,
}

impl<'a> Walk<'a> {
    pub fn new(model: &'a Model, tested: &'a Tested, can_pause: bool) -> Self {
        let settings =
            Settings { changed: HashMap::new(), others: Since::Start, has_waited: false };
        let steps_left = (limits::FOLLOWED_STEPS / model.sequences.len().max(1)).max(MIN_STEPS);
        let modes = (0..model.modes.len()).collect();
        let (breaches, stops_clock) = Default::default();
        Self { model, tested, settings, modes, can_pause, steps_left, breaches, stops_clock }
    }

    pub fn get(&self, settings: &Settings, field: FieldId) -> Option<Source> {
        if let Some(&source) = settings.changed.get(&field) {
            return source;
        }
        match settings.others {
            _ if self.model.field(field).self_clearing => Some(Source::Constant(0)),
            _ if settings.has_waited && !self.tested.is_steady(field) => None,
            Since::Start => Some(Source::Known),
            Since::Reset => self.model.reset_bits(field).map(Source::Constant),
            Since::Unknown => None,
        }
    }

    pub fn sequence(&mut self, sequence: &Sequence) {
        self.modes.retain(|&mode| sequence.is_in_mode(mode));
        let own: Vec<_> = (0..sequence.arguments.len()).map(Operand::Argument).collect();
        self.follow(sequence, &own);
    }

    /// A write that is a call of its own.
    pub fn write(&mut self, send: &Send) {
        let arguments = [Operand::Argument(0), Operand::Argument(1)];
        let (at_start, named) = (self.settings.clone(), Vec::new());
        let scope = Scope { arguments: &arguments, at_start, keeps: &[], named };
        self.check_write(send.command, &self.after(send, &scope));
    }

    /// Some settings cannot be foreseen at the start of a call, such as the chip's own flags after a
    /// wait. Gives the breaches that rest on them, each list with the step before which to look.
    pub fn midway(&mut self, sequence: &Sequence) -> Vec<(usize, Vec<Breach>)> {
        self.modes.retain(|&mode| sequence.is_in_mode(mode));
        let own: Vec<_> = (0..sequence.arguments.len()).map(Operand::Argument).collect();
        let mut scope = self.scope(sequence, &own);
        // By then the driver knows the present settings, and no longer those at the start.
        scope.at_start.lose(Since::Unknown);
        let (mut found, mut unforeseen) = (Vec::<(usize, Vec<Breach>)>::new(), HashSet::new());
        for (index, step) in sequence.steps.iter().enumerate() {
            let readable = self.tested.readable.iter().flat_map(|&id| self.fields(id));
            let lost: Vec<_> =
                readable.filter(|&id| self.get(&self.settings, id).is_none()).collect();
            found.extend((!lost.is_empty()).then_some((index, Vec::new())));
            self.settings.changed.extend(lost.iter().map(|&id| (id, Some(Source::Known))));
            unforeseen.extend(lost);
            self.step(step, &scope);
            let is_new = |breach: &Breach| {
                breach.when.iter().flat_map(Condition::settings).any(|id| unforeseen.contains(&id))
            };
            let new = std::mem::take(&mut self.breaches).into_iter().filter(is_new);
            if let Some((_, breaches)) = found.last_mut() {
                breaches.extend(new);
            }
        }
        found
    }

    fn scope<'s>(&self, sequence: &'s Sequence, arguments: &'s [Operand]) -> Scope<'s> {
        let named = sequence.overrides().flat_map(|send| &send.with).map(|it| it.field).collect();
        Scope { arguments, at_start: self.settings.clone(), keeps: &sequence.keeps, named }
    }

    fn follow(&mut self, sequence: &Sequence, arguments: &[Operand]) {
        let scope = self.scope(sequence, arguments);
        sequence.steps.iter().for_each(|step| self.step(step, &scope));
        // What was there before is put back, so this breaks nothing anew.
        for &command in &sequence.keeps {
            self.take(&Send::new(command, Origin::Kept, &[]), &scope);
        }
    }

    fn step(&mut self, step: &Step, scope: &Scope) {
        self.steps_left = self.steps_left.saturating_sub(1);
        match step {
            Step::Send(send) => {
                let send = Send::of_step(send);
                self.check_write(send.command, &self.after(&send, scope));
                self.take(&send, scope);
            }
            Step::ReadCommand(read) => self.transfer(read.command),
            Step::Check(check) => self.transfer(check.read.command),
            Step::Run(run) if self.steps_left > 0 => {
                let passed = run.arguments.iter().map(|&operand| match operand {
                    Operand::Argument(id) => scope.arguments[id],
                    constant => constant,
                });
                self.follow(&self.model.sequences[run.sequence], &passed.collect::<Vec<_>>());
            }
            Step::Run(_) => self.settings.lose(Since::Unknown),
            Step::Compute(compute) => {
                let read =
                    compute.inputs.iter().filter(|(_, input)| matches!(input, Input::Constant));
                read.for_each(|(id, _)| self.transfer(id.command));
            }
            Step::Table(rows) => self.table(rows),
            Step::Reset(_) => self.settings.lose(Since::Reset),
            Step::Fill { memory, .. } => self.write_ram(*memory),
            _ => {}
        }
        self.stops_clock |= step.may_write() && self.is_clock_off();
        // A sequence that is run has taken its own waits.
        if step.waits() && !matches!(step, Step::Run(_)) {
            self.settings.has_waited = true;
            self.settings.changed.retain(|&field, _| self.tested.is_steady(field));
        }
        if let Step::Check(check @ Check { is_any: false, is_negated: false, .. }) = step {
            let passed = check.tests.iter().map(|it| (it.field, Some(Source::Constant(it.bits))));
            self.settings.changed.extend(passed);
        }
    }

    fn is_clock_off(&self) -> bool {
        self.model.cascade.iter().flat_map(|cascade| &cascade.clock_on).any(|on| {
            let now = self.get(&self.settings, on.field);
            matches!(now, Some(Source::Constant(bits)) if !self.model.means(on, bits))
        })
    }

    fn table(&mut self, rows: &[Row]) {
        let model = self.model;
        for (id, command) in model.commands.iter().enumerate() {
            let matters = command.can_reset()
                || !command.on_write.is_empty()
                || self.tested.commands.contains_key(&id);
            if matters && rows.iter().any(|row| model.row_reaches(row, command)) {
                return self.settings.lose(Since::Unknown);
            }
        }
    }

    /// The tested fields of a command.
    fn fields(&self, command: usize) -> impl Iterator<Item = FieldId> + use<'a> {
        self.tested.fields_of(command)
    }

    /// The settings at the moment of a write.
    fn after(&self, send: &Send, scope: &Scope) -> Settings {
        let mut after = self.settings.clone();
        let written =
            self.fields(send.command).filter(|&id| self.model.field(id).access != Access::ReadOnly);
        after.changed.extend(written.map(|id| (id, self.sent(send, id, scope))));
        after
    }

    /// Goes on with the settings that last after a write.
    fn take(&mut self, send: &Send, scope: &Scope) {
        let (model, command) = (self.model, &self.model.commands[send.command]);
        let mut after = self.after(send, scope);
        for field in self.fields(send.command) {
            if model.field(field).self_clearing || !self.tested.is_steady(field) {
                after.changed.remove(&field);
            }
        }
        for &other in self.tested.commands.keys().filter(|&&id| model.overlaps(send.command, id)) {
            after.changed.extend(self.fields(other).map(|field| (field, None)));
        }
        after.changed.extend(command.on_write.iter().map(|effect| match effect.value {
            EffectValue::Bits(bits) => (effect.field, Some(Source::Constant(bits))),
            EffectValue::Field(_) => (effect.field, None),
        }));
        let fields = command.payload.fields.iter().enumerate().filter(|(_, field)| field.resets);
        let resets = fields
            .map(|(field, _)| self.sent(send, FieldId { command: send.command, field }, scope));
        if command.resets || resets.clone().any(|it| matches!(it, Some(Source::Constant(1..)))) {
            after.lose(Since::Reset);
        } else if resets.clone().any(|source| source != Some(Source::Constant(0))) {
            after.lose(Since::Unknown);
        }
        self.settings = after;
    }

    /// The value that a send gives a field.
    fn sent(&self, send: &Send, id: FieldId, scope: &Scope) -> Option<Source> {
        let (model, field) = (self.model, self.model.field(id));
        if let Some(setting) = send.changes.iter().find(|setting| setting.field == id) {
            return Some(Source::Constant(setting.bits));
        }
        if let Some(given) = send.assignments.iter().find(|given| given.field == id) {
            return Some(match *scope.arguments.get(given.argument)? {
                Operand::Constant(bits) => {
                    Source::Constant(bits >> given.shift & ones(field.width))
                }
                Operand::Argument(argument) => Source::Argument { argument, shift: given.shift },
            });
        }
        match send.start {
            Origin::Initial => {
                Some(Source::Constant(field.bits(&model.commands[id.command].payload.initial)))
            }
            Origin::Caller if scope.keeps.contains(&id.command) && !scope.named.contains(&id) => {
                None
            }
            Origin::Caller => Some(Source::Configured),
            Origin::Argument(argument) => match scope.arguments[argument] {
                Operand::Argument(argument) => Some(Source::Payload(argument)),
                Operand::Constant(_) => None,
            },
            Origin::Mode => None,
            Origin::Kept | Origin::Present if field.resets => Some(Source::Constant(0)),
            Origin::Kept => self.get(&scope.at_start, id),
            Origin::Present => self.get(&self.settings, id),
        }
    }
}

/// Each call is followed this far, however many the spec has.
const MIN_STEPS: usize = 256;
