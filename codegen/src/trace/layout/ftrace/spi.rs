//! ftrace's SPI events. A message is one frame, and each of its transfers is whole at its stop.

use super::event::Event;
use crate::trace::capture::{Bus, Capture};
use crate::trace::spi::SpiBus;
use crate::trace::word::Misread;

pub struct Device {
    bus: SpiBus,
    is_in_message: bool,
}

impl Device {
    pub fn new(name: Bus) -> Self {
        Self { bus: SpiBus::new(name), is_in_message: false }
    }

    pub fn feed<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), Misread<'a>> {
        if event.name == "spi_transfer_stop" {
            return self.transfer(event, capture);
        }
        self.is_in_message = event.name == "spi_message_start";
        let lengths = event.value("len=").ok().and_then(|lengths| lengths.split_once('/'));
        let moved = lengths.and_then(|(done, all)| done.parse::<u32>().ok().zip(all.parse().ok()));
        if let Some((done, all)) = moved.filter(|(done, all)| done < all) {
            let text =
                format!("the kernel reports that only {done} of this message's {all} bytes moved");
            capture.warn(event.line, &self.bus.name, text);
        }
        self.bus.close(capture);
        Ok(())
    }

    fn transfer<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), Misread<'a>> {
        let length = event.length("len=")?;
        let mut sent = event.bytes(("tx=", length), &self.bus.name, capture)?;
        let received = event.bytes(("rx=", length), &self.bus.name, capture)?;
        if sent.is_empty() && !received.is_empty() {
            self.bus.turn_round(event.line);
        }
        sent.resize(length.max(sent.len()), None);
        self.bus.exchange(event.line, &sent, &received).map_err(|fault| (event.details, fault))?;
        if !self.is_in_message {
            let text = "a transfer outside a message is taken as a frame of its own. Trace all events of spi";
            capture.note(event.line, &self.bus.name, text);
            self.bus.close(capture);
        }
        Ok(())
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        self.bus.cut(capture);
    }
}
