//! Works out the formulas of the simulation for a chip as it is now.

use std::cell::{Cell, OnceCell, RefCell};

use super::{Machine, known::Maybe};
use crate::formula::{Expr, NoValue};
use crate::model::{Behaviour, Field, FieldId, Term};

pub type Value = Result<i128, NoValue>;
type Led = (u32, u32);

/// A chip at one moment. Each named formula is worked out at most once for each LED.
pub struct Evaluator<'a> {
    pub chip: &'a Machine,
    /// A switch that is not known is taken to have its reset value.
    pub assumes_switches: bool,
    /// The `x` and `y` of the formulas.
    pub led: Cell<Led>,
    /// The page that is shown.
    pub page: OnceCell<Option<u32>>,
    /// The named formulas, each with the LED that it was last worked out for.
    values: Vec<Cell<Option<(Value, Led)>>>,
    /// Those of the sums that are being worked out.
    indices: RefCell<Vec<u16>>,
    has_used_timer: Cell<bool>,
}

impl Machine {
    /// What depends on something unknown is unknown.
    pub(super) fn evaluator(&self) -> Evaluator<'_> {
        Evaluator {
            chip: self,
            assumes_switches: false,
            led: Cell::default(),
            page: OnceCell::new(),
            values: vec![Cell::new(None); self.model().simulation.formulas.len()],
            indices: RefCell::default(),
            has_used_timer: Cell::new(false),
        }
    }

    /// One of the formulas that drivers work out too.
    pub fn formula(&self, id: usize) -> Value {
        self.model().evaluate(id, &|field, instance| {
            let place = super::Place::of_input(self.model(), instance)?;
            self.bits_in(field, place).filter(|_| self.other_readings(field, place).is_empty())
        })
    }

    /// An effect is taken to be off unless the traffic shows it, so that a short capture has a picture.
    pub(super) fn assuming_evaluator(&self) -> Evaluator<'_> {
        Evaluator { assumes_switches: true, ..self.evaluator() }
    }
}

impl Evaluator<'_> {
    pub fn value(&self, behaviour: &Behaviour) -> Value {
        self.of(&behaviour.expr)
    }

    pub fn holds(&self, condition: &Behaviour) -> Maybe {
        self.value(condition).ok().map(|value| value != 0)
    }

    /// Whether anything that was worked out so far can change as time passes.
    pub fn has_used_timer(&self) -> bool {
        self.has_used_timer.get()
    }

    pub(super) fn of(&self, expr: &Expr<Term>) -> Value {
        expr.evaluate(&|term| self.term(term))
    }

    /// The number in a field that holds these bits. For a named value, that is its first code.
    pub(super) fn number(&self, field: &Field, bits: u64) -> Value {
        let bits = field.canonical(bits, &self.chip.model().enums);
        bits.map(|bits| field.number(bits)).ok_or(NoValue::Undefined)
    }

    fn term(&self, term: &Term) -> Value {
        match *term {
            Term::Number(number) => Ok(number),
            Term::Field(id) => self.field(id),
            Term::Input(id) => self.chip.input(id).ok_or(NoValue::Unknown),
            Term::Timer(id) => {
                self.has_used_timer.set(self.has_used_timer() || self.chip.is_counting(id));
                self.chip.clocks_of(id).ok_or(NoValue::Unknown)
            }
            Term::Formula(id) => self.formula(id),
            Term::OfDriver(id) => self.chip.formula(id),
            Term::Sum { count, ref of } => (0..count).try_fold(0_i128, |sum, index| {
                self.indices.borrow_mut().push(index);
                let value = self.of(of);
                self.indices.borrow_mut().pop();
                sum.checked_add(value?).ok_or(NoValue::Overflow)
            }),
            Term::Index(sum) => Ok(self.indices.borrow()[sum].into()),
            Term::Display(ref term) => self.display_term(term),
        }
    }

    fn field(&self, id: FieldId) -> Value {
        let (model, field) = (self.chip.model(), self.chip.model().field(id));
        let is_assumed = self.assumes_switches && field.integer().is_none();
        let bits = self.chip.bits(id).or_else(|| model.reset_bits(id).filter(|_| is_assumed));
        self.number(field, bits.ok_or(NoValue::Unknown)?)
    }

    fn formula(&self, id: usize) -> Value {
        let (formula, led) = (&self.chip.model().simulation.formulas[id].1, self.led.get());
        if let Some((value, _)) =
            self.values[id].get().filter(|&(_, at)| at == led || !formula.depends.on_led)
        {
            return value;
        }
        // Its own sums count from the outermost again.
        let outer = self.indices.take();
        let value = self.value(formula);
        self.indices.replace(outer);
        self.values[id].set(Some((value, led)));
        value
    }
}
