//! Hands each transfer to the command, the registers or the memory that it reaches.

use super::opcodes::Target;
use super::{Byte, Machine, Meaning, Place, space::Start, waits::After};
use crate::model::{Bus, Data, Direction, Model, Writes};

impl Machine {
    pub(super) fn play(&mut self, bus: Bus, written: &[Byte], reply: Option<&[Byte]>) -> Meaning {
        if self.follow_busy(bus, written, reply) {
            self.storage_pointer = None;
            return Meaning::Nothing;
        }
        let device = self.device.clone();
        let model = device.model();
        let is_address = || match self.find(bus, written, Direction::Write) {
            Some(target) => matches!(target, Target::Registers { .. }),
            None => self.find(bus, written, Direction::Read).is_none(),
        };
        let pairs =
            model.auto_increment.as_ref().filter(|it| it.writes == Writes::Pairs && is_address());
        let meaning = match (reply, pairs) {
            (None, _) if written.is_empty() => Meaning::Nothing,
            (None, Some(increment)) => {
                let pairs = written.chunks(model.opcode_size + increment.bytes);
                Meaning::Several(pairs.map(|pair| self.write(model, bus, pair)).collect())
            }
            (None, None) => self.write(model, bus, written),
            (Some(reply), _) => {
                // A real chip that answered at once was ready, or has held the bus's clock.
                if let Some(Target::Command(place)) = self.find(bus, written, Direction::Read)
                    && self.is_on_bus
                    && !written.is_empty()
                {
                    self.wait_for_reply(model, place);
                    self.end_wait();
                }
                let request = self.request_for(written).to_vec();
                self.read(model, bus, &request, reply)
            }
        };
        if self.state.take_has_changed() {
            self.settle();
            self.warn_of_unwritten_ram();
        }
        meaning
    }

    fn wait_for_reply(&mut self, model: &Model, place: Place) {
        self.start_wait(After::Request(place.command), model.commands[place.command].read_wait);
    }

    pub(super) fn plain_answer(&self, bus: Bus, written: &[Byte], length: usize) -> Vec<Byte> {
        let request = self.request_for(written);
        let Some(target) = self.find(bus, request, Direction::Read) else {
            return vec![None; length];
        };
        let written_dummy = self.written_dummy(bus, target, request);
        let target = self.fitting(bus, target, Direction::Read, written_dummy + length);
        let dummy = self.dummy(target) - written_dummy;
        // A memory may give only one byte at a time, and its dummy bytes do not count for that.
        let is_ram = matches!(target, Target::Memory { .. });
        let wanted = if is_ram { length.saturating_sub(dummy) } else { length };
        let endless = std::iter::repeat_n(Some(0), dummy)
            .chain(self.reply(bus, target, request, wanted).into_iter().cycle())
            .chain(std::iter::repeat(None));
        endless.take(length).collect()
    }

    /// What a target gives after its dummy bytes.
    fn reply(&self, bus: Bus, target: Target, request: &[Byte], length: usize) -> Vec<Byte> {
        let model = self.model();
        match target {
            Target::Command(place) if model.commands[place.command].data.is_some() => {
                let asked = &request[model.opcode_len(&model.commands[place.command])..];
                self.data_reply(place, asked, length)
            }
            Target::Command(place) => self.reply_of(place),
            Target::Registers { address, has_burst_bit, .. } => {
                let start = Start { bus, address, has_burst_bit, direction: Direction::Read };
                let Some((own, opcode, next)) = self.runs_into(start, length) else {
                    return self.registers_reply(start, length);
                };
                [self.registers_reply(start, own), self.reply(bus, next, &opcode, length - own)]
                    .concat()
            }
            Target::Memory { id, has_burst_bit } => {
                self.ram_reply(id, &self.without_burst_bit(bus, request, has_burst_bit), length)
            }
        }
    }

    /// The bytes that ask for a reply from the target.
    pub(super) fn request_len(&self, target: Target) -> usize {
        let model = self.model();
        match target {
            Target::Command(place) => {
                let command = &model.commands[place.command];
                model.opcode_len(command)
                    + command.request.map_or(0, |id| model.commands[id].payload.size)
            }
            Target::Registers { .. } => model.opcode_size,
            Target::Memory { id, .. } => model.header_len(&model.memories[id]),
        }
    }

    pub(super) fn dummy(&self, target: Target) -> usize {
        match target {
            Target::Command(place) => self.model().commands[place.command].dummy,
            Target::Registers { dummy, .. } => dummy,
            Target::Memory { id, .. } => self.model().memories[id].dummy,
        }
    }

    /// On SPI, it makes no difference whether dummy bytes are written or read.
    fn written_dummy(&self, bus: Bus, target: Target, request: &[Byte]) -> usize {
        let extra = request.len().saturating_sub(self.request_len(target));
        if bus == Bus::Spi { extra.min(self.dummy(target)) } else { 0 }
    }

    fn without_burst_bit(&self, bus: Bus, bytes: &[Byte], has_burst_bit: bool) -> Vec<Byte> {
        let mut bytes = bytes.to_vec();
        let bit = if has_burst_bit { self.model().framing(bus).burst_bit } else { 0 };
        let masks = bytes.iter_mut().zip(self.model().opcode_bytes(bit));
        masks.for_each(|(byte, mask)| *byte = byte.map(|byte| byte & !mask));
        bytes
    }

    fn write(&mut self, model: &Model, bus: Bus, written: &[Byte]) -> Meaning {
        if model.is_shift_register() {
            let mut word = written.to_vec();
            word.resize(model.commands[0].payload.size, None);
            self.store(model, Place::first(0), &word, 0..word.len());
            model.display().inspect(|&display| self.load(display, written));
            return Meaning::Write(Place::first(0), written.to_vec());
        }
        self.request.clear();
        let (target, asked) =
            (self.find(bus, written, Direction::Write), self.find(bus, written, Direction::Read));
        let is_whole = |place: Place| {
            let command = &model.commands[place.command];
            command.payload.size == 0 && command.data.is_none()
        };
        let asks = asked.filter(|&asked| written.len() == self.request_len(asked));
        match (target, asks) {
            (Some(Target::Command(place)), _) if asks.is_none() || is_whole(place) => {
                let command = &model.commands[place.command];
                // A write moves a register pointer. Other chips may or may not keep their last request.
                let is_pointed_at =
                    !command.is_bare && (command.is_register || command.write == command.read);
                if let Some(opcode) = model
                    .opcode(bus, command, Direction::Read, place.copy)
                    .filter(|_| is_pointed_at)
                {
                    self.point_at(model.opcode_bytes_of(command, opcode));
                }
                let length = written.len() - model.opcode_len(command);
                let place = self.opcodes(bus).fitting(model, place, Direction::Write, length);
                self.write_command(model, place, written)
            }
            (_, Some(asked)) => {
                // The reply can follow in a transfer of its own.
                self.request = written.to_vec();
                match asked {
                    Target::Command(place) => {
                        self.wait_for_reply(model, place);
                        Meaning::Read(place, Vec::new())
                    }
                    Target::Registers { address, .. } => self
                        .register_at(address)
                        .map_or(Meaning::Nothing, |place| Meaning::Read(place, Vec::new())),
                    Target::Memory { .. } => Meaning::Nothing,
                }
            }
            (Some(Target::Registers { address, has_burst_bit, .. }), _) => {
                let start = Start { bus, address, has_burst_bit, direction: Direction::Write };
                self.run_on(model, start, &written[model.opcode_size..])
            }
            (Some(Target::Memory { id, has_burst_bit }), _) => {
                let steps = has_burst_bit || model.burst_bit_of(bus, &model.memories[id]) == 0;
                self.write_ram(
                    model,
                    id,
                    &self.without_burst_bit(bus, written, has_burst_bit),
                    steps,
                )
            }
            _ if self.opcodes(bus).is_in_table(written) => {
                self.forget_run(model, bus, written);
                Meaning::Nothing
            }
            _ => self.unknown_opcode(model, bus, written, Direction::Write),
        }
    }

    fn read(&mut self, model: &Model, bus: Bus, request: &[Byte], reply: &[Byte]) -> Meaning {
        // Where a read needs no request, one that was made is answered once.
        self.request =
            if self.opcodes(bus).has_bare_read() { Vec::new() } else { request.to_vec() };
        let Some(target) = self.find(bus, request, Direction::Read) else {
            if !request.is_empty() {
                return self.unknown_opcode(model, bus, request, Direction::Read);
            }
            return self.give_up("a read follows no request, so its register is not known".into());
        };
        let dummy = self.written_dummy(bus, target, request);
        let (request, reply) =
            (&request[..request.len() - dummy], &[&vec![None; dummy], reply].concat());
        match self.fitting(bus, target, Direction::Read, reply.len()) {
            Target::Command(place) => {
                let command = &model.commands[place.command];
                if !(request.is_empty() && command.data == Some(Data::Storage)) {
                    let wanted = self.request_len(target);
                    self.check_length(&command.name.snake, "request", request.len(), wanted);
                }
                self.read_command(model, place, &request[model.opcode_len(command)..], reply)
            }
            Target::Registers { address, has_burst_bit, dummy } => {
                self.check_length("an address", "request", request.len(), model.opcode_size);
                if dummy > 0 && reply.len() <= dummy {
                    self.warnings.push("short reply: it ends before the first register".to_owned());
                }
                let start = Start { bus, address, has_burst_bit, direction: Direction::Read };
                self.run_on(model, start, reply.get(dummy..).unwrap_or_default())
            }
            Target::Memory { id, has_burst_bit } => {
                let steps = has_burst_bit || model.burst_bit_of(bus, &model.memories[id]) == 0;
                let request = self.without_burst_bit(bus, request, has_burst_bit);
                self.read_ram(model, id, &request, reply, steps)
            }
        }
    }

    /// Moves `bytes` through the registers, and on into data or a memory that lies after them.
    fn run_on(&mut self, model: &Model, start: Start, bytes: &[Byte]) -> Meaning {
        let Some((own, opcode, next)) = self.runs_into(start, bytes.len()) else {
            return self.move_registers(model, start, bytes);
        };
        let rest = match self.steps(model, start) {
            Some(_) => bytes[own..].to_vec(),
            None => vec![None; bytes.len() - own],
        };
        let registers = self.move_registers(model, start, &bytes[..own]);
        let rest = match start.direction {
            Direction::Write => self.write(model, start.bus, &[opcode, rest].concat()),
            Direction::Read => {
                self.read(model, start.bus, &opcode, &[vec![None; self.dummy(next)], rest].concat())
            }
        };
        self.forget_request();
        Meaning::Several(vec![registers, rest])
    }
}
