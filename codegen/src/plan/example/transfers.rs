//! The transfers that write and read a command in an example.

use super::state::{Player, Scope};
use super::{ANY_ADDRESS, Line, Transfer};
use crate::model::{Bus, Checksum, Direction, FieldId, Setting, Words};
use crate::plan::{Fetch, Flag, Route};

impl Player<'_> {
    /// Sends what must come first, and gives the opcode and the label.
    fn open(&mut self, route: &Route, command: usize, index: Option<usize>) -> (Vec<u8>, String) {
        self.select_bank(route.bank.map(u64::from));
        route.key.inspect(|&key| self.write(key, None, &self.initial_with(key, &[]), &[]));
        let (name, first) =
            (&self.model.commands[command].name, route.repeat.map_or(0, |it| it.first));
        let label = index.map_or_else(|| name.to_string(), |index| format!("{name} {index}"));
        (route.bytes(self.bus, index.unwrap_or(first) - first), label)
    }

    pub fn select_bank(&mut self, bank: Option<u64>) {
        let unselected = bank.filter(|&bank| self.bank.map(u64::from) != Some(bank));
        if let Some((bank, banks)) = unselected.zip(self.model.banks) {
            self.set(banks.select, bank);
        }
    }

    pub fn set(&mut self, field: FieldId, bits: u64) {
        self.write(
            field.command,
            None,
            &self.initial_with(field.command, &[Setting { field, bits }]),
            &[],
        );
    }

    pub fn write(&mut self, id: usize, index: Option<usize>, payload: &[u8], data: &[u8]) {
        let Some(write) = self.plan.write(id) else { return };
        let (command, (opcode, label)) =
            (&self.model.commands[id], self.open(&write.route, id, index));
        let copy = index.zip(command.repeat).map_or(0, |(index, repeat)| index - repeat.first);
        let bytes = self.plan.bytes(self.model, id, self.bus, copy, payload).unwrap_or_default();
        self.transfer(Some(id), [&bytes, data].concat(), opcode.len(), 0, label);
        self.written.insert(id, payload.to_vec());
        if command.resets
            || command.payload.fields.iter().any(|it| it.resets && it.bits(payload) != 0)
        {
            self.written.clear();
        }
        self.update(&write.before, payload);
        self.update(&write.after, payload);
    }

    pub fn read(&mut self, id: usize, index: Option<usize>) {
        let Some(read) = self.plan.read(id) else { return };
        let (opcode, label) = self.open(&read.route, read.source, index);
        let (size, dummy) = (opcode.len(), self.model.commands[read.source].dummy);
        let reply = dummy + self.reply_len(read.source);
        self.transfer(Some(read.source), opcode, size, reply, label);
    }

    pub fn fetch(&mut self, fetch: &Fetch, scope: &Scope, remark: &str) {
        let index = fetch.index.map(|index| scope.number(index) as usize);
        let (mut request, label) = self.open(&fetch.route, fetch.command, index);
        let (opcode, label) = (request.len(), label + remark);
        request.extend(fetch.request.iter().flat_map(|request| self.payload(request, scope)));
        let reply = match fetch.reply {
            Some(_) => fetch.dummy + self.reply_len(fetch.command),
            None => {
                request.extend(vec![0; fetch.dummy]);
                scope.data.len()
            }
        };
        if fetch.is_asked_apart(self.model) {
            self.transfer(
                Some(fetch.command),
                std::mem::take(&mut request),
                opcode,
                0,
                label.clone(),
            );
        }
        self.lines.extend(fetch.wait.filter(|time| time.nanos > 0).map(Line::Wait));
        self.transfer(Some(fetch.command), request, opcode, reply, label);
    }

    fn checksum(&self, command: Option<usize>, direction: Direction) -> Option<Checksum> {
        let command = command.map(|id| &self.model.commands[id]);
        self.model.checksum(self.bus, command).filter(|it| it.covers(direction))
    }

    /// The length of a reply's payload with its checksums.
    fn reply_len(&self, id: usize) -> usize {
        let size = self.model.commands[id].payload.size;
        size + self.checksum(Some(id), Direction::Read).map_or(0, |it| it.count(size))
    }

    /// Moves a payload, or `reply` bytes of one, an address at a time.
    fn in_words(
        &mut self,
        words: &Words,
        (opcode, payload): (&[u8], &[u8]),
        reply: usize,
        label: &str,
    ) {
        let mut add = |written, reply, label: &str| {
            let transfer =
                Transfer { written, reply, again_at: Vec::new(), label: label.to_owned() };
            self.lines.push(Line::Transfer(transfer));
        };
        if let Some(word) = words.closing().filter(|_| self.flags.contains(&Flag::CommandIsOpen)) {
            add(word.bytes(0, 0), 0, "in case a write was cut off");
        }
        let (zeros, addresses) = (vec![0; reply], Words::number(opcode)..);
        let (sent, payload) =
            if reply == 0 { (&words.write, payload) } else { (&words.read, &zeros[..]) };
        for (address, data) in addresses.zip(payload.chunks(words.data_len())) {
            for (count, word) in (1..).zip(sent) {
                let back = words.reply.as_ref().filter(|_| reply > 0 && count == sent.len());
                add(word.bytes(address, Words::number(data)), back.map_or(0, |it| it.len), label);
            }
        }
        self.flags.retain(|&flag| flag != Flag::CommandIsOpen);
    }

    /// A table's row has no command.
    pub fn transfer(
        &mut self,
        command: Option<usize>,
        mut written: Vec<u8>,
        opcode: usize,
        reply: usize,
        label: String,
    ) {
        if let Some(words) = self.model.words_on(self.bus) {
            return self.in_words(words, written.split_at(opcode), reply, &label);
        }
        if let Some(filler) = self.plan.filler.filter(|_| self.flags.contains(&Flag::CommandIsOpen))
        {
            self.flags.retain(|&flag| flag != Flag::CommandIsOpen);
            for _ in 0..filler.count {
                let label = "in case a command was cut off".to_owned();
                self.transfer(None, vec![filler.opcode], 1, 0, label);
            }
        }
        match self.checksum(command, Direction::Write).map(|it| (it, it.every)) {
            Some((checksum, Some(word))) => {
                let words = written.split_off(opcode.min(written.len()));
                let with_checksum =
                    |word: &[u8]| [word, &[checksum.of(word.iter().copied())]].concat();
                written.extend(words.chunks(word).flat_map(with_checksum));
            }
            Some((checksum, None)) if reply == 0 => {
                let i2c = self.model.buses.i2c.as_ref().filter(|_| self.bus == Bus::I2c);
                let address =
                    i2c.map(|it| it.addresses.first().map_or(ANY_ADDRESS, |it| it.1) << 1);
                written.push(checksum.of(address.into_iter().chain(written.iter().copied())));
            }
            _ => {}
        }
        written.extend(vec![0; if reply > 0 { self.model.dummy_on(self.bus) } else { 0 }]);
        let bits =
            command.and_then(|id| self.model.address_bits_in_opcode(&self.model.commands[id]));
        if let Some(bits) = bits {
            let first = written.remove(1);
            written[0] = bits.join(written[0], first);
        }
        self.lines.push(Line::Transfer(Transfer { written, reply, again_at: Vec::new(), label }));
    }
}
