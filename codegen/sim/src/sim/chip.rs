//! The handle through which a test looks at a simulated chip, and disturbs it.

use std::collections::HashSet;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::lookup::{command_named, field_named, formula_named, memory_named};
use super::machine::known_bits;
use super::{Picture, machine::Machine};
use crate::{Device, Error};

/// A simulated chip. It starts at power-on, so its settings have their reset values and its RAM is unknown.
///
/// A clone refers to the same chip, so a test can inspect the chip while a bus uses it.
///
/// The methods take the names of the spec, in snake case. For a command that repeats, add the index
/// in brackets, as in `channel[3].on`.
#[derive(Clone)]
pub struct Chip(pub(super) Arc<Mutex<Machine>>);

impl Chip {
    /// A new chip of this kind.
    pub fn new(device: &Device) -> Self {
        Self(Arc::new(Mutex::new(Machine::on_bus(device))))
    }

    pub(crate) fn machine(&self) -> MutexGuard<'_, Machine> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The chip as it takes the transfer with this number.
    pub(crate) fn machine_at(&self, transfer: usize) -> MutexGuard<'_, Machine> {
        let mut machine = self.machine();
        machine.set_position(transfer);
        machine
    }

    /// The light of each LED now, as `[y][x]`, with `None` for one that is unknown.
    ///
    /// 0 is dark, and 1 is a full cell at full brightness. The chip's setting for the current does not count.
    pub fn light(&self) -> Vec<Vec<Option<f64>>> {
        self.machine().light().lines
    }

    /// Which cells are lit. It follows scrolling and movies, but not brightness, fades or blinking.
    pub fn picture(&self) -> Picture {
        self.machine().picture()
    }

    /// Each reason why no cell is lit, with the bytes that would fix it. It is empty if a cell is lit.
    ///
    /// A reason names the transfer or the power cut that caused it. The first transfer on the bus is number 1.
    pub fn why_dark(&self) -> Vec<String> {
        self.machine().why_dark(1).into_iter().map(|reason| reason.text).collect()
    }

    /// What was wrong with the traffic so far. The wording can change between releases.
    pub fn warnings(&self) -> Vec<String> {
        self.machine().warnings.clone()
    }

    /// What the simulator has had to assume, or could not check. Unlike a warning, a note does not
    /// mean that the traffic was wrong.
    pub fn notes(&self) -> Vec<String> {
        let (machine, mut said) = (self.machine(), HashSet::new());
        machine.notes.iter().filter(|&note| said.insert(note)).cloned().collect()
    }

    /// The name of the present mode, or `None` if the settings match none of the spec's modes.
    pub fn mode(&self) -> Option<String> {
        let machine = self.machine();
        machine.mode().map(|mode| machine.model().modes[mode].name.snake.clone())
    }

    /// The bytes that the chip holds for a command, with `None` for a byte that is unknown.
    pub fn payload(&self, command: &str) -> Result<Vec<Option<u8>>, Error> {
        let machine = self.machine();
        let payload = machine.payload(command_named(machine.model(), command)?);
        Ok(payload.into_iter().map(|byte| byte.whole()).collect())
    }

    /// The code in `command.field`, or `None` if it is unknown.
    pub fn field(&self, path: &str) -> Result<Option<i128>, Error> {
        let machine = self.machine();
        let (id, place) = field_named(machine.model(), path)?;
        let field = machine.model().field(id);
        Ok(known_bits(field, &machine.payload(place)).map(|bits| field.number(bits)))
    }

    /// What a formula gives for the chip's present fields, in its unit. A truth value is 0 or 1.
    ///
    /// # Errors
    ///
    /// It fails if an input is unknown or undefined, or if the formula overflows or divides by zero.
    /// A reading that shares its bytes with an alias counts as unknown, because the chip cannot tell
    /// which of the two a driver would have read.
    pub fn formula(&self, name: &str) -> Result<f64, Error> {
        let machine = self.machine();
        let (model, id) = (machine.model(), formula_named(machine.model(), name)?);
        let value = machine.formula(id);
        let value =
            value.map_err(|why| Error::new(format_args!("{name} has no result, as {why}")))?;
        Ok(model.formulas[id].quantity(value))
    }

    /// One page of a memory as `[y][x]`, with `None` for a cell that is unknown.
    pub fn cells(&self, memory: &str, page: u8) -> Result<Vec<Vec<Option<u16>>>, Error> {
        let machine = self.machine();
        let cells = machine.cells(memory_named(machine.model(), memory)?, page.into());
        cells.ok_or_else(|| {
            Error::new(format_args!("the mode in force has no page {page} of {memory}"))
        })
    }

    /// Changes a cell on page 0 as the chip itself would, as when a key goes down.
    pub fn inject_cell(&self, memory: &str, x: usize, y: usize, value: u16) -> Result<(), Error> {
        let mut machine = self.machine();
        let (id, place) = (
            memory_named(machine.model(), memory)?,
            u32::try_from(x).ok().zip(u32::try_from(y).ok()),
        );
        match place.is_some_and(|place| machine.force_cell(id, place, value)) {
            true => Ok(()),
            false => Err(Error::new(format_args!(
                "{memory} has no cell at x = {x}, y = {y} that holds {value}"
            ))),
        }
    }

    /// Makes an LED faulty, so that the next run of a test such as `open` or `short` finds it.
    ///
    /// The fault does not change the [picture](Self::picture).
    pub fn inject_fault(&self, test: &str, x: usize, y: usize) -> Result<(), Error> {
        let mut machine = self.machine();
        let id = memory_named(machine.model(), test)?;
        let memory = &machine.model().memories[id];
        if memory.test.is_none() {
            return Err(Error::new(format_args!("{test} is not the result of a test")));
        }
        if !memory
            .layouts
            .iter()
            .any(|layout| x < layout.grid.width as usize && y < layout.grid.height as usize)
        {
            return Err(Error::new(format_args!("{test} has no cell at x = {x}, y = {y}")));
        }
        machine.set_faulty(id, x as u32, y as u32);
        Ok(())
    }
}

impl fmt::Debug for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Chip").field(&self.machine().device().name()).finish()
    }
}
