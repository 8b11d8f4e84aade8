//! How a bus tells commands from data, its bit order, and what cannot go with those.

use super::{Resolver, first_that_holds, unsupported::special_feature};
use crate::diagnostic::{Fault, Span};
use crate::model::{Bus, Channels, Command, PinHigh, Prefix, ones};
use crate::syntax::{At, spec};

impl Resolver<'_> {
    pub(super) fn control_byte(&mut self, written: &At<spec::ControlByte>) -> Option<Channels> {
        let (written, place) = written.given()?;
        let [commands, data] = self.marks([&written.commands, &written.data], u8::MAX, place);
        let single = written.single.within(1..=u8::MAX, self.faults).unwrap_or(0);
        if single & (commands | data) != 0 {
            let help = "give `commands` and `data` as they are for a whole transfer";
            self.faults.report(written.single.place(), "these bits are set already", help);
        }
        Some(Channels::ControlByte { commands, data, single })
    }

    pub(super) fn spi_channels(&mut self, written: &spec::Spi) -> Option<Channels> {
        let pin = &written.data_command_pin;
        self.allow_one(&[("data_command_pin", pin.span()), ("prefix", written.prefix.span)]);
        if pin.is_given() {
            return Some(Channels::Pin(pin.read(self.faults).unwrap_or(PinHigh::Ram)));
        }
        let (written, place) = written.prefix.given()?;
        written.bits.require("bits", place, self.faults);
        let bits = written.bits.within(1..=7, self.faults).unwrap_or(7);
        let [commands, data] =
            self.marks([&written.commands, &written.data], ones(bits) as u8, place);
        let spare_bits = written.spare_bits.within(0..=8, self.faults).unwrap_or(0);
        Some(Channels::Prefix(Prefix { bits, commands, data, spare_bits }))
    }

    /// What stands before commands, and before data.
    fn marks(&mut self, keys: [&spec::Number; 2], most: u8, place: Span) -> [u8; 2] {
        keys[0].require("commands", place, self.faults);
        keys[1].require("data", place, self.faults);
        let marks = keys.map(|key| key.within(0..=most, self.faults));
        if marks[0].is_some() && marks[0] == marks[1] {
            self.faults.report(keys[1].place(), "data looks the same as commands", "correct one");
        }
        marks.map(|mark| mark.unwrap_or(0))
    }

    pub(super) fn check_channels(&mut self, spec: &spec::Spec) {
        let mut first = None;
        for (_, spec::Part { i2c, spi, .. }) in spec.parts.iter() {
            let marked = spi.data_command_pin.span().or(spi.prefix.span);
            first = first.or(i2c.control_byte.span).or(marked);
            let plain = [
                ("chain", spi.chain.span),
                ("checksum", spi.checksum.span),
                ("status", spi.status.span()),
            ];
            if marked.is_some() {
                let context = "where the bus tells data from commands";
                self.forbid(context, &plain);
                let keys = [("byte_gap", spi.byte_gap.span()), ("bit_order", spi.bit_order.span())];
                self.forbid(context, &keys);
                if spi.prefix.span.is_some() {
                    self.forbid("beside `prefix`", &[("banks", spec.banks.span)]);
                }
            } else if spi.bit_order.is_given() && self.model.is_lsb_first() {
                let context = "beside `bit_order: lsb_first`";
                self.forbid(context, &[&plain[..], &[("banks", spec.banks.span)]].concat());
                self.check_reversible(spi.bit_order.place());
            }
            if i2c.control_byte.span.is_some() {
                self.forbid("beside `control_byte`", &[("checksum", i2c.checksum.span)]);
            }
        }
        let Some(place) = first else { return };
        let model = &self.model;
        let is_alone =
            model.prefix().is_some() || model.data_command_pin() == Some(PinHigh::Payloads);
        let differs = |bus| model.buses.framing(bus).is_some() && model.channels(bus).is_none();
        if Bus::ALL.into_iter().any(differs) || (is_alone && model.buses.i2c.is_some()) {
            let help = "only `control_byte` and `data_command_pin: ram` go together; describe any other bus in a spec of its own";
            self.faults.report(place, "the buses differ in how they tell data from commands", help);
        }
        if model.opcode_size != 1 {
            let help = "leave out `opcode_size`";
            return self.faults.report(place, "here an opcode has one byte", help);
        }
        self.check_commands_in_channel(place);
    }

    pub(super) fn filler(&mut self, key: &spec::Text) {
        if !self.model.commands_span_transfers() {
            let context = "without `control_byte` or `data_command_pin: ram`";
            return self.forbid(context, &[("filler", key.span())]);
        }
        let Some(id) = self.writable_command(key) else { return };
        let command = &self.model.commands[id];
        let effects = [
            (command.payload.size > 0, "a payload"),
            (command.can_reset() || !command.on_write.is_empty(), "an effect"),
        ];

        if let Some(obstacle) = special_feature(&self.model, command).or(first_that_holds(effects))
        {
            let message = format!("`{}` cannot be a filler, as it has {obstacle}", command.name);
            let help = "name a command that is just an opcode, and does nothing";
            self.faults.report(key.place(), message, help);
        }
        self.model.filler = Some(id);
    }

    fn check_reversible(&mut self, place: Span) {
        let model = &self.model;
        if model.is_shift_register() || model.buses.i2c.is_some() {
            let help =
                "give the fields as they are sent, or describe the I2C part in a spec of its own";
            self.faults.report(
                place,
                "this bit order is only for a chip with opcodes and no I2C",
                help,
            );
        }
    }

    fn check_commands_in_channel(&mut self, place: Span) {
        let model = &self.model;
        let (has_prefix, takes_data) =
            (model.prefix().is_some(), model.data_command_pin() == Some(PinHigh::Payloads));
        let obstacle = |command: &Command| {
            let has_payload =
                command.payload.size > 0 && !command.in_opcode && command.write.is_some();
            let obstacles = [
                (command.read.is_some(), "a read", "keep to `write` opcodes"),
                (command.is_bare, "no opcode", "give it one"),
                (command.opcode_size != 1, "a longer opcode", "make its other bytes a payload"),
                (command.is_register, "an `address`", "give it a `write` opcode"),
                (
                    command.data.is_some() && !takes_data,
                    "`data`",
                    "describe a memory with `write: data`",
                ),
                (has_payload && has_prefix, "a payload", "add `in_opcode: true`"),
            ];
            obstacles.into_iter().find_map(|(has, what, help)| has.then_some((what, help)))
        };
        let commands =
            model.commands.iter().filter_map(|command| Some((&command.name, obstacle(command)?)));

        let tables =
            model.sequences.iter().filter(|each| has_prefix && each.rows().next().is_some());
        let tables = tables.map(|each| (&each.name, ("a table", "describe each row as a command")));
        for (name, (what, help)) in commands.chain(tables) {
            let fault =
                Fault::new(format!("`{name}` has {what}, which this bus cannot carry"), help);
            self.faults.add(name.span, fault.beside(place, "the bus"));
        }
    }
}
