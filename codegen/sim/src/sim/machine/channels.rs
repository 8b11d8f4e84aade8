//! Chips whose bus tells commands from data. Their commands are a stream, in which transfers mean nothing.

use super::alignment::{Alignment, longest_payload};
use super::opcodes::Target;
use super::{Byte, Machine, Meaning, request::bus_of};
use crate::model::{Channels, Command, Direction, I2c, Level, Model, PinHigh, Prefix};
use crate::trace::Transfer;

impl Machine {
    /// A transfer as the bus had it, of which the chip took `written` and gave `reply`.
    pub fn receive(
        &mut self,
        transfer: &Transfer,
        written: &[Byte],
        reply: Option<&[Byte]>,
    ) -> Meaning {
        let device = self.device.clone();
        let (model, bus) = (device.model(), bus_of(transfer.address));
        self.bus = bus;
        self.check_wait(written, reply);
        if transfer.missing_bits > 0 && model.prefix().is_none() {
            return self.lose_track("the transfer is not whole bytes");
        }
        if let Some(i2c) = model.buses.i2c.as_ref().filter(|i2c| i2c.general_call_reset)
            && (transfer.address, reply) == (Some(I2c::GENERAL_CALL), None)
        {
            if written == [Some(I2c::RESET)] {
                self.reset();
                return Meaning::GeneralCallReset;
            } else if i2c.broadcast != transfer.address {
                return Meaning::Nothing;
            }
        }
        if let Some(words) = model.words_on(bus) {
            return self.receive_word(words, transfer, written, reply);
        }
        match model.channels(bus).filter(|_| reply.is_none()) {
            None => self.transfer(transfer.address, written, reply),
            Some(Channels::ControlByte { commands, data, single }) => {
                self.after_control_bytes(model, [commands, data, single], written)
            }
            Some(Channels::Pin(high)) => self.by_pin(model, high, transfer.data_command, written),
            Some(Channels::Prefix(prefix)) => self.after_prefix(model, prefix, &transfer.bits()),
        }
    }

    fn after_control_bytes(
        &mut self,
        model: &Model,
        [commands, data, single]: [u8; 3],
        mut bytes: &[Byte],
    ) -> Meaning {
        let mut meanings = Vec::new();
        while let Some((&control, rest)) = bytes.split_first() {
            let Some(control) = control else {
                return self.lose_track("the control byte was not recorded");
            };
            let covered;
            (covered, bytes) =
                rest.split_at(if control & single == 0 { rest.len() } else { rest.len().min(1) });
            meanings.push(match control & !single {
                kind if kind == commands => self.take_commands(model, covered),
                kind if kind == data => self.take_ram(model, covered),
                _ => {
                    bytes = &[];
                    self.forget_all();
                    self.give_up(format!(
                        "0x{control:02X} is no control byte: commands follow 0x{commands:02X}, and data 0x{data:02X}"
                    ))
                }
            });
        }
        Meaning::Several(meanings)
    }

    fn by_pin(
        &mut self,
        model: &Model,
        high: PinHigh,
        level: Option<Level>,
        bytes: &[Byte],
    ) -> Meaning {
        if level.is_none() && !bytes.is_empty() && !self.is_on_bus {
            let note = "the data/command pin is not recorded, so its level is guessed from the bytes. \
                        Capture it as MISO, and add --miso dc";
            self.notes.push(note.to_owned());
        }
        match (high, level) {
            (PinHigh::Ram, Some(Level::Low)) => self.take_commands(model, bytes),
            (PinHigh::Ram, None) if self.looks_like_commands(bytes) => {
                self.take_commands(model, bytes)
            }
            (PinHigh::Ram, _) => self.take_ram(model, bytes),
            (PinHigh::Payloads, Some(Level::Low)) => {
                Meaning::Several(bytes.iter().map(|&opcode| self.take_opcode(opcode)).collect())
            }
            (PinHigh::Payloads, None) if !bytes.is_empty() && !self.looks_like_payload(bytes) => {
                Meaning::Several(vec![self.take_opcode(bytes[0]), self.take_payload(&bytes[1..])])
            }
            (PinHigh::Payloads, _) => self.take_payload(bytes),
        }
    }

    fn after_prefix(&mut self, model: &Model, prefix: Prefix, bits: &[Option<bool>]) -> Meaning {
        let number = |bits: &[Option<bool>]| {
            bits.iter().try_fold(0_u8, |number, bit| Some(number << 1 | u8::from((*bit)?)))
        };
        let Some((kind, rest)) = bits.split_at_checked(prefix.bits as usize) else {
            return self.give_up("the transfer ends within its prefix".to_owned());
        };
        let address_bits =
            model.memories.iter().find_map(|memory| memory.address_bits).map(|bits| bits as usize);
        // The chip drops a word that is not finished, which lets a bus of bytes pad it.
        match (number(kind), address_bits) {
            (None, _) => self.lose_track("the prefix was not recorded"),
            (Some(kind), _) if kind == prefix.commands && rest.len() >= 8 + prefix.spare_bits as usize => {
                let words = rest.chunks_exact(8 + prefix.spare_bits as usize);
                self.take_commands(model, &words.map(|word| number(&word[..8])).collect::<Vec<_>>())
            }
            (Some(kind), Some(bits)) if kind == prefix.data && rest.len() >= bits + 4 => {
                let words = rest[bits..].chunks_exact(4).map(|word| number(word).map(|word| word.reverse_bits() >> 4));
                self.write_nibbles(model, number(&rest[..bits]), &words.collect::<Vec<_>>())
            }
            (Some(kind), _) if kind == prefix.commands || kind == prefix.data => self.give_up(
                "the transfer ends before its first word. An analyser needs a word size of 1 bit for this chip".to_owned(),
            ),
            (Some(kind), _) => self.give_up(format!("unknown prefix {kind:0width$b}", width = prefix.bits as usize)),
        }
    }

    fn command_of(&self, start: &[Byte]) -> Option<&Command> {
        match self.find(self.bus, start, Direction::Write)? {
            Target::Command(place) => Some(&self.model().commands[place.command]),
            _ => None,
        }
    }

    /// The bytes of the opcode and payload that begin so, if the spec tells.
    fn command_len(&self, start: &[Byte]) -> Option<usize> {
        let own = self
            .command_of(start)
            .map(|command| if command.in_opcode { 1 } else { 1 + command.payload.size });
        own.or_else(|| self.opcodes(self.bus).row_len(start))
    }

    fn play_pending(&mut self) -> Meaning {
        let bytes = std::mem::take(&mut self.pending);
        self.play(self.bus, &bytes, None)
    }

    fn take_commands(&mut self, model: &Model, bytes: &[Byte]) -> Meaning {
        let mut alignment = std::mem::take(&mut self.alignment);
        let is_aligned = alignment
            .starts_with_opcode(model, bytes, self.command_of(bytes), |it| self.command_len(it));
        self.alignment = alignment;
        if !is_aligned {
            let command = self.command_of(bytes).map(|it| format!("{}, or ", it.name));
            let command = command.unwrap_or_default();
            self.notes.push(format!(
                "this may be {command}the payload of an earlier command, so it is not followed"
            ));
            return Meaning::Nothing;
        }
        let mut meanings = Vec::new();
        for (at, &byte) in bytes.iter().enumerate() {
            self.pending.push(byte);
            let length = self.command_len(&self.pending);
            if self.pending.len() >= length.unwrap_or(1) {
                meanings.push(self.play_pending());
            }
            if length.is_none() && model.commands_span_transfers() && longest_payload(model) > 0 {
                // Where its payload ends is not known, so the rest cannot be read as commands.
                self.forget_all();
                if at + 1 == bytes.len() {
                    self.alignment = Alignment::after_unknown_opcode(model);
                }
                break;
            }
        }
        Meaning::Several(meanings)
    }

    fn take_ram(&mut self, model: &Model, bytes: &[Byte]) -> Meaning {
        if bytes.is_empty() {
            return Meaning::Nothing;
        }
        self.alignment = Alignment::default();
        Meaning::Several(vec![self.play_pending(), self.write_at_pointer(model, bytes)])
    }

    /// Where payloads are data, an opcode ends the command before it.
    fn take_opcode(&mut self, opcode: Byte) -> Meaning {
        let is_short = self.command_of(&self.pending).is_some()
            && Some(self.pending.len()) < self.command_len(&self.pending);
        let short = if is_short { self.play_pending() } else { Meaning::Nothing };
        self.pending = vec![opcode];
        let own = match self.command_of(&self.pending) {
            Some(command)
                if command.data.is_none() && self.command_len(&self.pending) == Some(1) =>
            {
                self.play_pending()
            }
            Some(_) => Meaning::Nothing,
            None => self.play(self.bus, &[opcode], None),
        };
        Meaning::Several(vec![short, own])
    }

    fn take_payload(&mut self, bytes: &[Byte]) -> Meaning {
        let Some(has_data) = self.command_of(&self.pending).map(|command| command.data.is_some())
        else {
            if self.pending.is_empty() && !bytes.is_empty() {
                self.tell_unknown("this data follows no command that takes any".to_owned());
            }
            return Meaning::Nothing;
        };
        let length = self.command_len(&self.pending).unwrap_or(1);
        self.pending.extend(bytes);
        if self.pending.len() < length + usize::from(has_data) {
            return Meaning::Nothing;
        }
        let head = if has_data { self.pending[..length].to_vec() } else { Vec::new() };
        let meaning = self.play_pending();
        self.pending = head;
        meaning
    }

    /// Pixels soon repeat a byte or have one that is no opcode, and a run of commands seldom does.
    fn looks_like_commands(&self, bytes: &[Byte]) -> bool {
        let (mut opcodes, mut at) = (
            Vec::new(),
            self.command_len(&self.pending).map_or(0, |length| length - self.pending.len()),
        );
        while at < bytes.len() {
            let Some(length) =
                self.command_len(&bytes[at..]).filter(|_| !opcodes.contains(&bytes[at]))
            else {
                return false;
            };
            opcodes.push(bytes[at]);
            at += length;
        }
        true
    }

    fn looks_like_payload(&self, bytes: &[Byte]) -> bool {
        let Some(command) = self.command_of(&self.pending) else {
            return !self.pending.is_empty() && self.command_len(bytes).is_none();
        };
        Some(self.pending.len()) < self.command_len(&self.pending)
            || (command.data.is_some()
                && self.command_len(bytes) != Some(bytes.len())
                && (bytes.len() > 1 || self.command_len(bytes).is_none()))
    }
}
