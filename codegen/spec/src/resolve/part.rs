//! Parts and their buses.

use super::{Resolver, framing::Keys, prose};
use crate::diagnostic::{Fault, Span};
use crate::model::{BitOrder, Chain, I2c, Name, Part, Spi};
use crate::syntax::{At, literal::Literal, spec};

pub fn seven_bit_address(text: &str) -> Result<u8, Fault> {
    let help = match i128::parse(text)? {
        address @ 0..=0x7F => return Ok(address as u8),
        address @ 0x80..=0xFF => format!("leave out the read/write bit: `0x{:02X}`", address >> 1),
        _ => "use one from 0x00 to 0x7F".to_owned(),
    };
    Err(Fault::new(format!("`{text}` is not a 7-bit address"), help))
}

impl Resolver<'_> {
    pub(super) fn parts(&mut self, spec: &At<spec::Spec>) {
        if spec.parts.is_empty() {
            let help = "list at least one, as in `parts: { my_chip: { spi: { mode: 0 } } }`";
            self.faults.report(
                spec.parts.span.unwrap_or(spec.place()),
                "there are no `parts`",
                help,
            );
        }
        for (key, written) in spec.parts.iter() {
            let i2c = written.i2c.given().map(|(i2c, _)| self.i2c(i2c));
            let spi = written.spi.given().map(|(spi, _)| self.spi(spi));
            if let Some(i2c) = &i2c {
                self.merge_i2c(i2c, written.i2c.place());
            }
            if let Some(spi) = &spi {
                self.merge_spi(spi, written.spi.place());
            }
            let prose = prose(written, self.faults);
            if let Some(name) = key.name(self.faults) {
                self.model.parts.push(Part { name, prose, i2c, spi });
            }
        }
    }

    fn i2c(&mut self, written: &spec::I2c) -> I2c {
        let mut addresses = Vec::new();
        for (name, address) in written.addresses.iter() {
            addresses.extend(name.name(self.faults).zip(self.address(address)));
        }
        let broadcast = self.address(&written.broadcast);
        let framing = self.framing(&Keys {
            is_spi: false,
            address_shift: None,
            read_bit: &written.read_bit,
            write_bit: &written.write_bit,
            burst_bit: &written.burst_bit,
            address_bits: &written.address_bits,
            checksum: &written.checksum,
        });
        let (channels, max_clock) =
            (self.control_byte(&written.control_byte), written.max_clock.read(self.faults));
        let general_call_reset = written.general_call_reset.is_set(self.faults);
        I2c { addresses, broadcast, general_call_reset, framing, channels, max_clock }
    }

    fn address(&mut self, key: &spec::Number) -> Option<u8> {
        key.read(self.faults)?;
        seven_bit_address(key.text()).map_err(|fault| self.faults.add(key.place(), fault)).ok()
    }

    fn spi(&mut self, written: &spec::Spi) -> Spi {
        Spi {
            mode: written.mode.within(0..=3, self.faults).unwrap_or(0),
            max_clock: written.max_clock.read(self.faults),
            max_read_clock: written.max_read_clock.read(self.faults),
            three_wire: written.three_wire.is_set(self.faults),
            select_hold: written.select_hold.read(self.faults).unwrap_or_default(),
            byte_gap: written.byte_gap.read(self.faults).unwrap_or_default(),
            chain: written.chain.given().map(|(chain, place)| self.chain(chain, place)),
            is_write_only: false,
            framing: self.framing(&Keys {
                is_spi: true,
                address_shift: Some(&written.address_shift),
                read_bit: &written.read_bit,
                write_bit: &written.write_bit,
                burst_bit: &written.burst_bit,
                address_bits: &written.address_bits,
                checksum: &written.checksum,
            }),
            channels: self.spi_channels(written),
            is_lsb_first: written.bit_order.read(self.faults) == Some(BitOrder::LsbFirst),
            dummy: written
                .dummy
                .within(0..=super::command::MOST_DUMMY_BYTES, self.faults)
                .unwrap_or(0),
            status: self.status(&written.status),
        }
    }

    fn chain(&mut self, written: &spec::Chain, place: Span) -> Chain {
        if self.model.is_shift_register() {
            self.forbid("for a shift register", &[("idle", written.idle.span())]);
            let latch_pulse = written.latch_pulse.read(self.faults).unwrap_or_default();
            return Chain {
                idle: None,
                latch_pulse,
                output_enable: written.output_enable.read(self.faults),
            };
        }
        let pins = [
            ("latch_pulse", written.latch_pulse.span()),
            ("output_enable", written.output_enable.span()),
        ];
        self.forbid("unless `opcode_size` is 0", &pins);
        if !written.idle.is_given() {
            self.faults.report(
                place,
                "`idle` is missing",
                "name the command that does nothing, as in `idle: no_op`",
            );
        }
        let idle = self.writable_command(&written.idle);
        if let Some(idle) = idle {
            self.check_one_word_size(idle, written.idle.place());
        }
        Chain { idle, ..Chain::default() }
    }

    /// Each chip of a chain keeps one word, so every write must be as long as the idle one.
    fn check_one_word_size(&mut self, idle: usize, place: Span) {
        let model = &self.model;
        let length = |command| model.transfer(command, &command.payload.initial).len();
        let word = length(&model.commands[idle]);
        let commands = model
            .commands
            .iter()
            .filter(|command| command.write.is_some() && length(command) != word);
        for command in commands {
            self.faults.add(command.name.span, not_a_word(&command.name, word, place));
        }
    }

    fn merge_i2c(&mut self, part: &I2c, place: Span) {
        let all = self.model.buses.i2c.get_or_insert_with(|| I2c {
            framing: part.framing,
            channels: part.channels,
            general_call_reset: part.general_call_reset,
            ..I2c::default()
        });
        if (all.framing, all.channels) != (part.framing, part.channels) {
            self.faults.add(place, different_framing());
        }
        for (name, address) in &part.addresses {
            // The same name for another address is left for the name check to report.
            if !all
                .addresses
                .iter()
                .any(|(known, same)| known.snake == name.snake && same == address)
            {
                all.addresses.push((name.clone(), *address));
            }
        }
        if all.broadcast.zip(part.broadcast).is_some_and(|(a, b)| a != b) {
            self.faults.report(
                place,
                "the parts differ in their broadcast address",
                "describe them in separate specs",
            );
        }
        if all.general_call_reset != part.general_call_reset {
            let message = "a general call resets only some of the parts";
            self.faults.report(place, message, "describe them in separate specs");
        }
        all.broadcast = all.broadcast.or(part.broadcast);
        all.max_clock = all.max_clock.into_iter().chain(part.max_clock).min();
    }

    fn merge_spi(&mut self, part: &Spi, place: Span) {
        let all = self.model.buses.spi.get_or_insert_with(|| part.clone());
        if (all.mode, &all.chain) != (part.mode, &part.chain) {
            self.faults.report(
                place,
                "the parts differ in their SPI mode or chain",
                "describe them in separate specs",
            );
        }
        all.max_clock = all.max_clock.into_iter().chain(part.max_clock).min();
        all.max_read_clock = all.max_read_clock.into_iter().chain(part.max_read_clock).min();
        let added =
            |spi: &Spi| (spi.framing, spi.status, spi.channels, spi.is_lsb_first, spi.dummy);
        if added(all) != added(part) {
            self.faults.add(place, different_framing());
        }
        all.three_wire |= part.three_wire;
        all.select_hold = all.select_hold.max(part.select_hold);
        all.byte_gap = all.byte_gap.max(part.byte_gap);
    }
}

/// The fault of a write whose length is not the `word` that the command at `idle` sets.
pub fn not_a_word(name: &Name, word: usize, idle: Span) -> Fault {
    let help = "in a chain all writes have one length; a memory needs `transfer: single_byte`";
    Fault::new(format!("`{name}` is not written in words of {word} bytes"), help)
        .beside(idle, "this sets the length")
}

fn different_framing() -> Fault {
    Fault::new(
        "the parts differ in what this bus adds to a transfer",
        "describe them in separate specs",
    )
}
