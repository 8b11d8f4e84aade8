//! One chip or a chain of them, and what a transfer on their bus does to each.

use super::step::{Step, events};
use crate::sim::chain::Shifter;
use crate::sim::machine::Machine;
use crate::trace::{Byte, Transfer};

#[derive(Clone)]
pub struct Chips {
    /// From the controller's end.
    pub all: Vec<Machine>,
    /// Empty unless they are on a board.
    pub names: Vec<String>,
    shifter: Option<Shifter>,
    /// Otherwise only the warnings and the state are wanted.
    pub lists_events: bool,
    /// The probe for MOSI is on the chip's one data pin.
    pub has_replies_on_mosi: bool,
}

impl Chips {
    pub fn new(chip: Machine) -> Self {
        let shifter = Shifter::new(chip.model());
        let mut chips = Self {
            all: vec![chip],
            names: Vec::new(),
            shifter,
            lists_events: false,
            has_replies_on_mosi: false,
        };
        chips.lengthen(1);
        chips
    }

    pub fn without_events(&self) -> Self {
        Self { lists_events: false, ..self.clone() }
    }

    /// Takes nothing for granted, as there has been traffic that was not seen.
    pub fn miss_traffic(&mut self) {
        self.all.iter_mut().for_each(Machine::miss_traffic);
        self.shifter.iter_mut().for_each(Shifter::forget);
    }

    /// Resets each chip on a line of the trace, or with `None` allows that it may have been reset.
    pub fn reset_if(&mut self, resets: Option<bool>, line: usize) {
        for chip in &mut self.all {
            chip.set_position(line);
            chip.reset_if(resets);
        }
    }

    pub fn contradicts_power_on(&self) -> bool {
        self.all.iter().any(|chip| chip.contradicts_power_on)
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// The bytes for each chip, if they can be chained.
    pub fn word_len(&self) -> Option<usize> {
        self.shifter.as_ref().map(Shifter::word_len)
    }

    /// Call it before any transfer.
    pub fn lengthen(&mut self, chips: usize) {
        self.all.resize(chips, self.all[0].clone());
        self.shifter.iter_mut().for_each(|shifter| shifter.lengthen(chips));
    }

    pub fn is_shifted(&self, transfer: &Transfer) -> bool {
        self.shifter.is_some() && transfer.address.is_none() && transfer.reply.is_none()
    }

    /// Plays the step's transfer, and fills in the rest of it.
    pub fn play(&mut self, step: &mut Step) {
        self.all.iter_mut().for_each(|chip| chip.set_position(step.line));
        if self.is_shifted(&step.transfer) {
            self.shift(step)
        } else {
            self.deliver(step)
        }
        for index in 0..self.len() {
            let warnings = std::mem::take(&mut self.all[index].warnings);
            step.warnings.extend(warnings.into_iter().map(|text| self.with_name(index, text)));
            step.notes.append(&mut self.all[index].notes);
        }
    }

    /// Says which chip a text is about, unless there can be only one.
    pub fn with_name(&self, chip: usize, text: String) -> String {
        match self.names.get(chip) {
            Some(name) => format!("{name}: {text}"),
            None if self.len() > 1 => format!("chip {chip}: {text}"),
            None => text,
        }
    }

    fn deliver(&mut self, step: &mut Step) {
        self.split_spi_reply(step);
        self.gather_bits(step);
        let transfer = &step.transfer;
        let mut written = &transfer.written[..];
        if transfer.is_refused && !self.all[0].is_unacknowledged(transfer) {
            if let Some(excuse) = self.all[0].excuse_for_nack(transfer) {
                return step.notes.push(excuse);
            }
            let address = transfer.address.unwrap_or(0);
            step.warnings.push(match written.split_last().filter(|_| transfer.reply.is_none()) {
                Some((_, taken)) => {
                    written = taken;
                    format!("NACK: the chip refused byte {}", taken.len())
                }
                None => format!("NACK: nothing answered at address 0x{address:02X}"),
            });
        }
        let reply = transfer.reply.as_deref().filter(|_| !transfer.is_refused);
        self.all[0].see_status(&transfer.back);
        let meaning = self.all[0].receive(transfer, written, reply);
        if self.lists_events {
            step.events = events((0, &self.all[0]), meaning, reply.is_some());
        }
    }

    fn shift(&mut self, step: &mut Step) {
        let Some(shifter) = &mut self.shifter else { return };
        let (sent, held) = (step.transfer.written.len(), self.all.len() * shifter.word_len());
        if sent != held {
            let fault = if sent < held { "short" } else { "long" };
            step.warnings
                .push(format!("{fault} payload: the chain holds {held} bytes, not {sent}"));
        }
        step.transfer.written.iter().for_each(|&byte| shifter.shift(byte));
        for (index, (chip, word)) in self.all.iter_mut().zip(shifter.words()).enumerate() {
            let meaning = chip.transfer(None, word, None);
            if self.lists_events {
                step.events.extend(events((index, chip), meaning, false));
            }
        }
    }

    /// An analyser whose words have one bit shows each as a byte.
    fn gather_bits(&self, Step { transfer, .. }: &mut Step) {
        let Some(prefix) = self.all[0].model().prefix() else { return };
        let bit = |byte: &Byte| byte.filter(|&byte| byte <= 1).map(|byte| byte == 1);
        let bits: Option<Vec<_>> = transfer.written.iter().map(bit).collect();
        if let Some(bits) = bits.filter(|bits| bits.len() > 8 + prefix.bits as usize) {
            *transfer = Transfer { chip_select: transfer.chip_select, ..Transfer::of_bits(&bits) };
        }
    }

    /// An analyser shows a read as one run of bytes on each line.
    fn split_spi_reply(&self, Step { transfer, notes, .. }: &mut Step) {
        let chip = &self.all[0];
        let request = transfer
            .address
            .is_none()
            .then(|| chip.request_length(&transfer.written))
            .flatten()
            .filter(|&(length, _)| length < transfer.written.len());
        let Some((length, dummy)) = request else { return };
        let mut reply = transfer.written.split_off(length);
        let count = reply.len();
        if transfer.back.len() > length {
            reply = transfer.back.split_off(length);
        } else if !self.has_replies_on_mosi {
            reply.clear();
            let is_three_wire = chip.model().buses.spi.as_ref().is_some_and(|spi| spi.three_wire);
            let advice = ". If MOSI is the chip's one data pin and has them, add --replies-on-mosi";
            let note = || {
                let advice = if is_three_wire { advice } else { "" };
                format!("the trace has no MISO, so replies are not known{advice}")
            };
            notes.extend((count > dummy).then(note));
        }
        reply.resize(count, None);
        reply.extend(transfer.reply.take().into_iter().flatten());
        transfer.reply = Some(reply);
    }
}
