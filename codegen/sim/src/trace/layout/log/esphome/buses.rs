//! Which bus a transfer is on. ESPHome's lines of traffic do not say, so other lines have to.

use std::collections::{BTreeMap, HashSet};

use crate::trace::capture::{Bus, Capture, bus_named};
use crate::trace::layout::log::text::scan;
use crate::trace::layout::messages::Message;
use crate::trace::word::{ParseError, address, refuse};

/// What the scan of each bus has found. ESPHome logs that with its configuration.
#[derive(Default)]
pub struct Scans {
    /// It names the bus whose configuration was logged last.
    sda_pin: String,
    /// For each address, the pins of the first two buses that have it.
    found: BTreeMap<u8, Vec<String>>,
    /// The addresses that have had traffic which may be the chip's.
    used: HashSet<u8>,
}

impl Scans {
    pub fn read(&mut self, text: &str) {
        let after = |words| scan(text.split_once(words)?.1, "{}").map(|[word]| word);
        if let Some(pin) = after("SDA Pin:") {
            pin.clone_into(&mut self.sda_pin);
        } else if let Some(Ok(found)) = after("device at address").map(address) {
            let pins = self.found.entry(found).or_default();
            if pins.len() < 2 && !self.sda_pin.is_empty() && !pins.contains(&self.sda_pin) {
                pins.push(self.sda_pin.clone());
            }
        }
    }

    pub fn see(&mut self, message: &Message, capture: &Capture) {
        if !message.bytes.is_empty() && capture.may_be_for_chip(message.address) {
            self.used.insert(message.address);
        }
    }

    /// Refuses the log once it has shown that the chip's traffic is mixed with another chip's.
    pub fn check<'a>(&self, line: &'a str) -> Result<(), ParseError<'a>> {
        match self
            .found
            .iter()
            .find(|(address, pins)| pins.len() > 1 && self.used.contains(address))
        {
            Some((address, pins)) => {
                let pins = pins.join(" and ");
                let message = format!(
                    "two chips have the address 0x{address:02X}, on the buses with SDA on {pins}, \
                     and ESPHome does not log which bus a transfer is on"
                );
                let help = "log again with only one of these chips in the configuration, \
                            or follow another chip with --address";
                refuse(line, message, help)
            }
            None => Ok(()),
        }
    }
}

/// A TCA9548A. ESPHome opens one of its channels before each transfer, and closes it afterwards.
#[derive(Default)]
pub struct Multiplexer {
    /// The address and the channel, if the last transfer may have opened one.
    opened: Option<(u8, u32)>,
    /// The addresses that have turned out to be those of multiplexers.
    known: HashSet<u8>,
}

/// The address and the byte of a write that could be for a multiplexer.
fn control_byte(message: &Message) -> Option<(u8, u8)> {
    match (message.address, message.is_read, &message.bytes[..]) {
        (0x70..=0x77, false, &[Some(byte)]) => Some((message.address, byte)),
        _ => None,
    }
}

impl Multiplexer {
    pub fn may_be_open(&self) -> bool {
        self.opened.is_some()
    }

    /// The channel of the transfer that starts with `first`. `next` starts the transfer after it.
    pub fn bus_of(&mut self, first: &Message, next: Option<&Message>) -> Bus {
        if let Some((address, channel)) = self.opened.take().filter(|it| it.0 != first.address) {
            self.known
                .extend((next.and_then(control_byte) == Some((address, 0))).then_some(address));
            if self.known.contains(&address) {
                return bus_named(&format!("mux-{address:02X}.{channel}"));
            }
        }
        let opens = control_byte(first).filter(|(_, byte)| byte.is_power_of_two());
        self.opened = opens.map(|(address, byte)| (address, byte.ilog2()));
        None
    }
}
