//! Addresses whose first byte goes into the I2C address or into the opcode, and has to fit there.

use super::{Resolver, framing::Keys};
use crate::diagnostic::Fault;
use crate::model::{AddressBits, Bus, ByteOrder, Command, Data, Direction, Model, Name};
use crate::syntax::spec::Spec;

impl Resolver<'_> {
    pub(super) fn address_bits(&mut self, keys: &Keys) -> Option<AddressBits> {
        let most = if keys.is_spi { 0xFF } else { 0x7F };
        let bits = AddressBits(keys.address_bits.within(1..=most, self.faults)?);
        if (u16::from(bits.0 >> bits.shift()) + 1).is_power_of_two() {
            return Some(bits);
        }
        let help = "it is a mask, as in `0x07` for the three lowest bits";
        self.faults.refuse(keys.address_bits.place(), "these bits do not lie side by side", help)
    }

    pub(super) fn check_address_bits(&mut self, spec: &Spec) {
        let places = |bus| {
            spec.parts.iter().find_map(|(_, part)| match bus {
                Bus::I2c => part.i2c.address_bits.span(),
                Bus::Spi => part.spi.address_bits.span(),
            })
        };
        for bus in Bus::ALL {
            let model = &self.model;
            let Some((bits, place)) = model.framing(bus).address_bits.zip(places(bus)) else {
                continue;
            };
            if let Some(fault) = fault_of_bus(model, bus, bits) {
                self.faults.add(place, fault);
                continue;
            }
            for (name, (problem, help)) in misfits(model, bus, bits) {
                let fault = Fault::new(format!("`{name}` {problem}"), help);
                self.faults.add(name.span, fault.beside(place, "the address bits"));
            }
        }
    }
}

fn fault_of_bus(model: &Model, bus: Bus, bits: AddressBits) -> Option<Fault> {
    let i2c = model.buses.i2c.iter();
    let mut addresses = i2c.flat_map(|it| it.addresses.iter().map(|it| it.1).chain(it.broadcast));
    let has_storage = model.commands.iter().any(|it| it.data == Some(Data::Storage));
    let (message, help) = match bus {
        _ if model.has_checksums(bus) || model.has_channels() || model.is_lsb_first() => (
            "address bits cannot go with a checksum, marks for commands, or `lsb_first`",
            "leave out one of them",
        ),
        Bus::I2c if addresses.any(|address| address & bits.0 != 0) => {
            ("one of the chip's addresses has these bits set", "write each address with them at 0")
        }
        Bus::Spi if !has_storage || model.opcode_size != 1 || model.buses.i2c.is_some() => (
            "on SPI, address bits are for a storage behind opcodes of one byte, on a chip without I2C",
            "for registers, write the whole address as an opcode of 2 bytes",
        ),
        _ => return None,
    };
    Some(Fault::new(message, help))
}

/// What is wrong, and how to mend it.
type Misfit = (&'static str, &'static str);

const TOO_LARGE: Misfit = (
    "starts with a byte that does not fit in the address bits",
    "count that byte in its address, by `opcode_size` or by the `size` of the storage's address",
);

fn misfits(model: &Model, bus: Bus, bits: AddressBits) -> Vec<(&Name, Misfit)> {
    let most = u32::from(bits.0 >> bits.shift());
    let commands = model.commands.iter().filter_map(|command| {
        let misfit = match bus {
            Bus::I2c => on_i2c(model, command, most),
            Bus::Spi => on_spi(model, command, bits),
        };
        Some((&command.name, misfit?))
    });
    let is_too_large =
        |opcode: u32| bus == Bus::I2c && opcode >> (8 * model.opcode_size.saturating_sub(1)) > most;
    let memories = model.memories.iter().filter(|memory| {
        let last = |first: &u32| first.saturating_add(memory.opcode_count() - 1);
        memory.write.iter().chain(&memory.read).map(last).any(is_too_large)
    });
    let sequences =
        model.sequences.iter().filter(|it| it.rows().any(|row| is_too_large(row.opcode)));
    let others = memories.map(|it| &it.name).chain(sequences.map(|it| &it.name));
    commands.chain(others.map(|name| (name, TOO_LARGE))).collect()
}

fn on_i2c(model: &Model, command: &Command, most: u32) -> Option<Misfit> {
    if command.read_wait.is_some() {
        return Some(("has a wait before its reply, which has no address", "leave out the wait"));
    }
    if command.is_bare {
        return match command.data {
            Some(Data::Storage) => in_storage(model, command, most),
            _ => Some(("has no address", "give it an `address`, or `data: storage`")),
        };
    }
    let ends = [0, command.copies() - 1].into_iter().flat_map(|copy| {
        [Direction::Write, Direction::Read].map(|way| model.opcode(Bus::I2c, command, way, copy))
    });
    let is_empty = command.payload.size == 0 || command.in_opcode;
    if command.write.is_some() && command.opcode_size < 2 && is_empty && command.data.is_none() {
        let help = "not every platform can send an address alone; give it a payload";
        return Some(("leaves no byte to send after the I2C address", help));
    }
    let is_too_large = |opcode: u32| opcode >> (8 * command.opcode_size.saturating_sub(1)) > most;
    ends.flatten().any(is_too_large).then_some(TOO_LARGE)
}

fn on_spi(model: &Model, command: &Command, bits: AddressBits) -> Option<Misfit> {
    let opcodes = |command: &'_ Command| {
        let ways = [Direction::Write, Direction::Read];
        let all = (0..command.copies())
            .flat_map(|copy| ways.map(|it| model.opcode(Bus::Spi, command, it, copy)));
        all.flatten()
            .map(|it| (it >> (8 * command.opcode_size.saturating_sub(1))) as u8)
            .collect::<Vec<_>>()
    };
    if command.data != Some(Data::Storage) {
        return None;
    }
    let own = opcodes(command);
    let is_taken = |opcode: u8| !own.contains(&opcode) && own.contains(&(opcode & !bits.0));
    if command.is_bare || command.opcode_size != 1 || own.iter().any(|it| it & bits.0 != 0) {
        Some((
            "has no room in its opcode",
            "give it an opcode of one byte, with the address bits at 0",
        ))
    } else if model.commands.iter().flat_map(opcodes).any(is_taken) {
        Some(("has the opcode of another command at some addresses", "correct one of the opcodes"))
    } else {
        in_storage(model, command, u32::from(bits.0 >> bits.shift()))
    }
}

fn in_storage(model: &Model, command: &Command, most: u32) -> Option<Misfit> {
    let request = command.request.map(|id| &model.commands[id]);
    let last = u64::from(model.storage?.size).next_power_of_two() - 1;
    command.write.map(|_| command).into_iter().chain(request).find_map(|holder| {
        let (payload, mut bytes) = (&holder.payload, holder.payload.initial.clone());
        let field = payload.fields.first()?;
        if payload.byte_order == ByteOrder::Little || field.runs.iter().map(|it| it.low).ne([0]) {
            let help = "let it start at bit 0, with the most significant byte first";
            return Some(("has an address that does not start with its top", help));
        }
        field.set_bits(&mut bytes, last);
        (payload.size < 2 || u32::from(bytes[0]) > most).then_some(TOO_LARGE)
    })
}
