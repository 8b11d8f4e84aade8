//! What the readers find in a file, on its way to the decoder.

use std::collections::HashSet;
use std::rc::Rc;
use std::time::Duration;

use super::chip_info::ChipInfo;
use super::options::{Miso, Options};
use super::times::Times;
use super::transfer::Transfer;
use super::word::{ParseError, printable, refuse};
use crate::limits;
use crate::model::Level;

/// The name that a tool gives a bus. `None` in a file that has no such names.
pub type Bus = Option<Rc<str>>;

/// Spelt so that the user can type it. In a file that is not UTF-8, `²` has become a space.
pub fn bus_named(name: &str) -> Bus {
    (!name.is_empty()).then(|| printable(name).replace('²', "2").replace("I\u{A0}C", "I2C").into())
}

pub enum Item {
    Transfer(Captured),
    Remark(Remark),
    /// The file lacks some traffic of this bus here, so nothing is known about its chips.
    Loss {
        line: usize,
        bus: Bus,
    },
    /// The chip's reset pin has become active.
    Reset {
        line: usize,
    },
    /// A shift register's output-enable pin has this level from now on.
    OutputEnable(Level),
    /// A `wait` line.
    Wait(Duration),
    /// What follows comes this long after the first row of a capture.
    Time(Duration),
    /// The input may now keep the reader waiting, so this is the time to show what there is.
    Pause,
}

#[derive(Clone)]
pub struct Captured {
    pub line: usize,
    pub bus: Bus,
    pub transfer: Transfer,
    /// The capture ends inside it, so it is no fault that it is short.
    pub is_cut: bool,
    /// Its reply came after an address with the write bit, which a checksum would cover.
    pub lacks_read_bit: bool,
    /// What is wrong with it whatever the chip.
    pub warnings: Vec<String>,
}

impl Captured {
    pub fn new(line: usize, bus: &Bus, transfer: Transfer) -> Self {
        Self {
            line,
            bus: bus.clone(),
            transfer,
            is_cut: false,
            lacks_read_bit: false,
            warnings: Vec::new(),
        }
    }
}

/// Something about the file that is not about one transfer.
pub struct Remark {
    pub line: usize,
    pub bus: Bus,
    pub severity: Severity,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// A guess, or a limit of the file.
    Note,
    Warning,
}

impl Severity {
    pub fn label(self) -> &'static str {
        if self == Self::Note { "note" } else { "warning" }
    }
}

pub struct Capture<'a> {
    pub options: &'a Options,
    pub chip: &'a dyn ChipInfo,
    items: Vec<Item>,
    noted: HashSet<(Bus, String)>,
    pub times: Times,
}

impl<'a> Capture<'a> {
    pub fn new(options: &'a Options, chip: &'a dyn ChipInfo) -> Self {
        Self { options, chip, items: Vec::new(), noted: HashSet::new(), times: Times::default() }
    }

    pub fn take(&mut self) -> impl Iterator<Item = Item> {
        self.items.drain(..)
    }

    /// Adds what is neither a transfer nor a remark.
    pub fn push(&mut self, item: Item) {
        self.items.push(item);
    }

    /// Lets the time pass up to a line, if the file has times.
    pub fn reach(&mut self, line: usize) {
        self.items.extend(self.times.of_line(line).map(Item::Time));
    }

    pub fn add(&mut self, captured: Captured) {
        self.add_with(self.options.miso, captured);
    }

    /// Adds a transfer whose MISO channel has this on it.
    pub fn add_with(&mut self, miso: Option<Miso>, mut captured: Captured) {
        self.reach(captured.line);
        let transfer = &mut captured.transfer;
        self.order_bits(transfer);
        if miso == Some(Miso::Unused) || transfer.back.iter().all(Option::is_none) {
            transfer.back.clear();
        }
        if miso != Some(Miso::DataCommand) || transfer.back.is_empty() {
            return self.items.push(Item::Transfer(captured));
        }
        // Displays look at the pin during the last bit of each byte.
        let level = |byte: u8| if byte & 1 == 0 { Level::Low } else { Level::High };
        transfer.back.resize(transfer.written.len(), None);
        let levels = transfer.back.iter().map(|byte| byte.map(level));
        let bytes: Vec<_> = levels.zip(transfer.written.iter().copied()).collect();
        for run in bytes.chunk_by(|a, b| a.0 == b.0) {
            let written = run.iter().map(|&(_, byte)| byte).collect();
            let transfer = Transfer { data_command: run[0].0, written, ..Transfer::default() };
            let (bus, warnings) = (captured.bus.clone(), std::mem::take(&mut captured.warnings));
            self.items.push(Item::Transfer(Captured { transfer, bus, warnings, ..captured }));
        }
    }

    /// Makes the bytes of an SPI transfer those that the chip means.
    fn order_bits(&self, transfer: &mut Transfer) {
        let is_reversed = std::mem::take(&mut transfer.is_reversed) || self.options.reverses_bits;
        if is_reversed && transfer.address.is_none() {
            let Transfer { written, back, reply, .. } = transfer;
            let all = written.iter_mut().chain(back).chain(reply.iter_mut().flatten());
            all.flatten().for_each(|byte| *byte = byte.reverse_bits());
        }
    }

    pub fn may_be_for_chip(&self, address: u8) -> bool {
        self.chip.may_answer_at(address, self.options.address)
    }

    /// Tries a guess on the chip, and tells how many of its transfers would get a warning.
    pub fn count_faulty(&self, mut transfers: Vec<Transfer>) -> usize {
        transfers.iter_mut().for_each(|transfer| self.order_bits(transfer));
        self.chip.count_faulty(transfers)
    }

    /// Says a thing once, however often it is met.
    pub fn note(&mut self, line: usize, bus: &Bus, text: impl Into<String>) {
        let text = text.into();
        if self.noted.insert((bus.clone(), text.clone())) {
            self.remark(line, bus, Severity::Note, &text);
        }
    }

    pub fn warn(&mut self, line: usize, bus: &Bus, text: impl Into<String>) {
        self.remark(line, bus, Severity::Warning, &text.into());
    }

    /// Tells of traffic that cannot be played, after which nothing is known about the chip.
    pub fn report_loss(
        &mut self,
        line: usize,
        bus: &Bus,
        severity: Severity,
        text: impl Into<String>,
    ) {
        match severity {
            Severity::Note => self.note(line, bus, text),
            Severity::Warning => self.warn(line, bus, text),
        }
        self.items.push(Item::Loss { line, bus: bus.clone() });
    }

    fn remark(&mut self, line: usize, bus: &Bus, severity: Severity, text: &str) {
        let (bus, text) = (bus.clone(), printable(text));
        self.items.push(Item::Remark(Remark { line, bus, severity, text }));
    }
}

/// A reader's state for each bus of a file, in the order in which they were met.
pub struct PerBus<T>(Vec<(String, T)>);

impl<T> Default for PerBus<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> PerBus<T> {
    pub fn get<'a>(
        &mut self,
        name: &'a str,
        new: impl FnOnce(Bus) -> T,
    ) -> Result<&mut T, ParseError<'a>> {
        let index = self
            .0
            .iter()
            .position(|(known, _)| known.eq_ignore_ascii_case(name))
            .unwrap_or(self.0.len());
        if index == limits::TRACE_BUSES {
            let message = format!("the file has more than {index} buses");
            return refuse(name, message, "export only the bus that the chip is on");
        } else if index == self.0.len() {
            self.0.push((name.to_owned(), new(bus_named(name))));
        }
        Ok(&mut self.0[index].1)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(known, _)| known.eq_ignore_ascii_case(name))
    }

    pub fn all(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut().map(|(_, state)| state)
    }
}
