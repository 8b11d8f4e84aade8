//! The timers of the spec's `simulation`, and the changes that the chip makes as they run.

use std::time::Duration;

use super::Machine;
use super::known::{Maybe, all};
use crate::formula::NoValue;
use crate::model::{Behaviour, Model};

const NANOS_IN_SECOND: u128 = 1_000_000_000;
const DEFAULT_HERTZ: u32 = 1_000_000;

#[derive(Clone)]
pub struct Timers {
    /// How long each has run. `None` if that is not known.
    elapsed: Vec<Option<Duration>>,
    /// Whether the condition of each is known to hold.
    counting: Vec<bool>,
    inputs: Vec<i128>,
    /// The last value of the formula of each field, and of each event.
    fields: Vec<Option<i128>>,
    events: Vec<Option<i128>>,
}

impl Timers {
    pub fn new(model: &Model) -> Self {
        let simulation = &model.simulation;
        Self {
            elapsed: vec![Some(Duration::ZERO); simulation.timers.len()],
            counting: vec![false; simulation.timers.len()],
            inputs: simulation.inputs.iter().map(|&(_, start)| start).collect(),
            fields: vec![None; simulation.fields.len()],
            events: vec![None; simulation.events.len()],
        }
    }

    /// The world around the chip stays as it is.
    pub fn reset(&mut self, model: &Model) {
        *self = Self { inputs: std::mem::take(&mut self.inputs), ..Self::new(model) };
    }

    pub fn forget(&mut self) {
        self.elapsed.fill(None);
    }
}

impl Machine {
    pub fn now(&self) -> Duration {
        self.now
    }

    /// Takes the same work for any time, as each formula is worked out only at its end.
    pub fn advance(&mut self, time: Duration) {
        if time.is_zero() {
            return;
        }
        self.now = self.now.saturating_add(time);
        self.stop_timers();
        let runs = self.clock_runs();
        let timers = self.timers.elapsed.iter_mut().zip(&self.timers.counting);
        for (elapsed, _) in timers.filter(|(_, is_counting)| **is_counting) {
            *elapsed = match runs {
                Some(true) => elapsed.map(|elapsed| elapsed.saturating_add(time)),
                Some(false) => *elapsed,
                None => None,
            };
        }
        self.settle();
    }

    fn clock_runs(&self) -> Maybe {
        let runs_while = self.model().simulation.runs_while.as_ref();
        all([runs_while.map_or(Some(true), |it| self.evaluator().holds(it)), self.has_clock()])
    }

    /// Whether time alone can change anything.
    pub fn is_still(&self) -> bool {
        !self.timers.counting.contains(&true)
    }

    /// Whether a timer has a value that time would change.
    pub(super) fn is_counting(&self, timer: usize) -> bool {
        self.timers.counting[timer]
            && self.timers.elapsed[timer].is_some()
            && self.clock_runs() != Some(false)
    }

    pub(super) fn clocks_of(&self, timer: usize) -> Option<i128> {
        let hertz = self.model().simulation.clock.map_or(DEFAULT_HERTZ, |clock| clock.hertz);
        let nanos = self.timers.elapsed[timer]?.as_nanos();
        i128::try_from(nanos.checked_mul(hertz.into())? / NANOS_IN_SECOND).ok()
    }

    /// A trace does not show the world around the chip.
    pub(super) fn input(&self, id: usize) -> Option<i128> {
        self.is_on_bus.then(|| self.timers.inputs[id])
    }

    pub fn set_input(&mut self, id: usize, value: i128) {
        self.timers.inputs[id] = value;
        self.settle();
    }

    /// Does what follows from a change of the settings, the inputs or the time.
    pub fn settle(&mut self) {
        self.follow_cascade();
        self.stop_timers();
        // A real chip's clock is not exact, so its flags are known only from its replies.
        if self.is_on_bus && self.make_changes() {
            self.stop_timers();
            self.make_changes();
        }
    }

    /// Clears each timer whose condition is false.
    fn stop_timers(&mut self) {
        let (evaluator, timers) = (self.evaluator(), &self.model().simulation.timers);
        let conditions: Vec<Maybe> = timers.iter().map(|(_, it)| evaluator.holds(it)).collect();
        for (elapsed, condition) in self.timers.elapsed.iter_mut().zip(&conditions) {
            if *condition != Some(true) {
                *elapsed = condition.map(|_| Duration::ZERO);
            }
        }
        self.timers.counting = conditions.into_iter().map(|it| it == Some(true)).collect();
    }

    /// Sets the fields whose formulas have changed, and those of the events that have happened.
    /// Tells whether there were any.
    fn make_changes(&mut self) -> bool {
        let device = self.device.clone();
        let (model, simulation) = (device.model(), &device.model().simulation);
        let fields = self.work_out(simulation.fields.iter().map(|(_, formula)| formula));
        let events = self.work_out(simulation.events.iter().map(|(each, _)| each));
        let mut changes = Vec::new();
        for (((id, _), new), old) in simulation.fields.iter().zip(&fields).zip(&self.timers.fields)
        {
            changes.extend(
                new.filter(|_| new != old).map(|it| (*id, model.field(*id).bits_of_number(it))),
            );
        }
        for (((_, settings), new), old) in
            simulation.events.iter().zip(&events).zip(&self.timers.events)
        {
            if old.is_some() && new > old {
                changes.extend(settings.iter().map(|setting| (setting.field, setting.bits)));
            }
        }
        (self.timers.fields, self.timers.events) = (fields, events);
        changes.iter().for_each(|&(field, bits)| self.force(field, 0, bits));
        !changes.is_empty()
    }

    /// Notes each formula that the spec has got wrong.
    fn work_out<'a>(&mut self, formulas: impl Iterator<Item = &'a Behaviour>) -> Vec<Option<i128>> {
        let evaluator = self.evaluator();
        let values: Vec<_> = formulas.map(|formula| (formula, evaluator.value(formula))).collect();
        for (formula, value) in &values {
            if let Err(fault @ (NoValue::Overflow | NoValue::DivisionByZero)) = value {
                self.notes
                    .push(format!("the spec's formula `{}` has no value: {fault}", formula.text));
            }
        }
        values.into_iter().map(|(_, value)| value.ok()).collect()
    }
}
