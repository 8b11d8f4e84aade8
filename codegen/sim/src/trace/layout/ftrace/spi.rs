//! ftrace's SPI events. A frame is one period of chip select where the kernel tells of that, and
//! otherwise one message.

use std::collections::HashMap;

use super::event::{self, Event};
use crate::trace::capture::{Bus, Capture};
use crate::trace::spi::SpiBus;
use crate::trace::transfer::{Byte, Transfer};
use crate::trace::word::ParseError;

/// Some controllers tell of the start of all of a message's transfers before any stops.
const MOST_STARTED: usize = 1024;

pub struct Device {
    bus: SpiBus,
    is_in_message: bool,
    is_selected: bool,
    /// `None` until `spi_setup` has shown them.
    words: Option<Words>,
    /// What each running transfer sends, by the kernel's pointer to it.
    started: HashMap<String, Vec<Byte>>,
}

impl Device {
    pub fn new(name: Bus) -> Self {
        let (bus, started) = (SpiBus::new(name), HashMap::new());
        Self { bus, is_in_message: false, is_selected: false, words: None, started }
    }

    pub fn feed<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        match event.name {
            "spi_transfer_start" => return self.start(event, capture),
            "spi_transfer_stop" => return self.stop(event, capture),
            "spi_setup" => self.set_up(event, capture),
            "spi_set_cs" => {
                self.is_selected = event.word(1).starts_with("activate");
                self.close(capture);
            }
            _ => self.pass_edge_of_message(event, capture),
        }
        Ok(())
    }

    /// `spi0.0 setup mode 0, lsb, 16 bits/w, 1000000 Hz max --> 0`
    fn set_up(&mut self, event: &Event, capture: &mut Capture) {
        let Some((settings, rest)) = event.details.split_once("bits/w") else { return };
        let has_failed = rest.rsplit_once("-->").is_some_and(|(_, status)| status.trim() != "0");
        match settings.split_whitespace().next_back().map(str::parse) {
            Some(Ok(bits @ 1..=32)) if !has_failed => {
                self.close(capture);
                self.words = Some(Words { bits, is_lsb_first: settings.contains("lsb") });
            }
            _ => return,
        }
        if let Some(Words { bits: bits @ 9.., .. }) = self.words {
            let text =
                format!("words of {bits} bits are taken to be from a little-endian processor");
            capture.note(event.line, &self.bus.name, text);
        }
    }

    fn close(&mut self, capture: &mut Capture) {
        match (&mut self.bus.open, self.words) {
            (Some(open), Some(words)) if words.bits != 8 => {
                words.put_in_bus_order(&mut open.transfer)
            }
            (Some(open), None) if open.transfer.written.len().is_multiple_of(2) => {
                let text = "words are taken to have 8 bits, as the trace has no spi_setup. \
                            If they are wider, start the trace before the program sets up the device";
                capture.note(open.line, &self.bus.name, text);
            }
            _ => {}
        }
        self.bus.close(capture);
    }

    fn pass_edge_of_message(&mut self, event: &Event, capture: &mut Capture) {
        self.is_in_message = event.name == "spi_message_start";
        self.started.clear();
        let lengths = event.value("len=").ok().and_then(|lengths| lengths.split_once('/'));
        let moved = lengths.and_then(|(done, all)| done.parse::<u32>().ok().zip(all.parse().ok()));
        if let Some((done, all)) = moved.filter(|(done, all)| done < all) {
            let text =
                format!("the kernel reports that only {done} of this message's {all} bytes moved");
            capture.warn(event.line, &self.bus.name, text);
        }
        if !self.is_selected {
            self.close(capture);
        }
    }

    fn start<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        if self.started.len() < MOST_STARTED {
            let mut sent = event.bytes(("tx=", 0), &self.bus.name, capture)?;
            sent.truncate(event::MOST_PRINTED);
            self.started.insert(event.word(1).to_owned(), sent);
        }
        Ok(())
    }

    fn stop<'a>(&mut self, event: &Event<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let length = event.length("len=")?;
        let mut sent = event.bytes(("tx=", length), &self.bus.name, capture)?;
        let received = event.bytes(("rx=", length), &self.bus.name, capture)?;
        // Where one buffer serves both ways, the reply has by now replaced what was sent.
        if let Some(at_start) = self.started.remove(event.word(1)).filter(|_| sent == received) {
            sent = at_start;
        }
        if sent.is_empty() && !received.is_empty() {
            self.bus.turn_round(event.line);
        }
        sent.resize(length.max(sent.len()), None);
        self.bus.exchange(event.line, &sent, &received).map_err(|fault| (event.details, fault))?;
        if !self.is_in_message && !self.is_selected {
            let text = "a transfer outside a message is taken as a frame of its own. Trace all events of spi";
            capture.note(event.line, &self.bus.name, text);
            self.close(capture);
        }
        Ok(())
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        self.bus.open.iter_mut().for_each(|open| open.is_cut = true);
        self.close(capture);
    }
}

/// The kernel prints its buffers, in which a word takes 1, 2 or 4 bytes, the lowest first.
#[derive(Clone, Copy)]
struct Words {
    bits: usize,
    is_lsb_first: bool,
}

impl Words {
    fn put_in_bus_order(self, transfer: &mut Transfer) {
        let size = self.bits.div_ceil(8).next_power_of_two();
        let clocked = transfer.written.len().div_ceil(size) * self.bits;
        transfer.missing_bits = (clocked.next_multiple_of(8) - clocked) as u8;
        // Whole bytes are kept as the chip means them, whichever bit it takes first.
        let is_reversed = self.is_lsb_first && self.bits.is_multiple_of(8);
        let order = |at| if self.is_lsb_first { at } else { self.bits - 1 - at };
        let bit = |word: &[Byte], at: usize| Some((*word.get(at / 8)?)? >> (at % 8) & 1);
        let byte = |bits: &[Option<u8>]| {
            let places = (0..8).map(|at| if is_reversed { at } else { 7 - at });
            bits.iter().zip(places).map(|(bit, at)| bit.map(|bit| bit << at)).sum()
        };
        let Transfer { written, back, reply, .. } = transfer;
        for bytes in [written, back].into_iter().chain(reply) {
            let of_word = |word| (0..self.bits).map(move |at| bit(word, order(at)));
            let bits: Vec<_> = bytes.chunks(size).flat_map(of_word).collect();
            *bytes = bits.chunks(8).map(byte).collect();
        }
    }
}
