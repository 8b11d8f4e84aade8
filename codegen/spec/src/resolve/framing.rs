//! What a bus adds to the commands' bytes, and whether it can add that to each of them.

use super::Resolver;
use crate::diagnostic::{Fault, Span};
use crate::model::{Bus, Command, Direction, Framing, ones};
use crate::syntax::{At, spec};

/// The keys that both buses have.
pub struct Keys<'a> {
    pub is_spi: bool,
    /// Only SPI has it.
    pub address_shift: Option<&'a spec::Number>,
    pub read_bit: &'a spec::Number,
    pub write_bit: &'a spec::Number,
    pub burst_bit: &'a spec::Number,
    pub address_bits: &'a spec::Number,
    pub checksum: &'a At<spec::Checksum>,
}

impl Resolver<'_> {
    pub(super) fn framing(&mut self, keys: &Keys) -> Framing {
        let most = ones(8 * self.model.opcode_size.max(1) as u32) as u32;
        let has_registers = self.model.commands.iter().any(|command| command.is_register);
        let shifts = 0..=most.count_ones() - 1;
        let address_shift = keys.address_shift.and_then(|key| key.within(shifts, self.faults));
        let address_shift = address_shift.unwrap_or(0);
        let [read_bit, write_bit, burst_bit] = [keys.read_bit, keys.write_bit, keys.burst_bit].map(|key| {
            if key.is_given() && !has_registers {
                let help = "give each register an `address`; `write` and `read` are sent as they stand";
                self.faults.report(key.place(), "no command has an address to set these bits in", help);
            }
            let mask = key.within(0..=most, self.faults).unwrap_or(0);
            // On SPI, `check_reads` has more to say of a `read_bit`.
            let is_told = keys.is_spi && std::ptr::eq(key, keys.read_bit) && super::spi_reads::is_bit_number(&self.model, key, keys.write_bit);
            if mask < 8 && mask.count_ones() > 1 && address_shift == 0 && !is_told {
                let help = format!("it is a mask, so for bit {mask} write 0x{:02X}", 1 << mask);
                let fault = Fault::new("this sets several low bits of the address", help);
                self.faults.warn(key.place(), fault);
            }
            mask
        });
        if burst_bit & (read_bit | write_bit) != 0 {
            self.faults.report(
                keys.burst_bit.place(),
                "this bit also gives the direction",
                "use another",
            );
        }
        let framing = Framing {
            address_shift,
            read_bit,
            write_bit,
            burst_bit,
            address_bits: self.address_bits(keys),
            checksum: self.bus_checksum(keys.checksum),
        };
        for command in &self.model.commands {
            if command.is_register && address_shift == 0 && !is_even(&framing, command) {
                let help = "keep its copies to addresses that agree in the bus's read, write and burst bits";
                self.faults.report(
                    command.name.span,
                    format!("`{}` runs into a bit of the bus", command.name),
                    help,
                );
            }
        }
        framing
    }

    /// Call it once the sequences are known.
    pub(super) fn check_shifted_addresses(&mut self, place: Span) {
        let (model, framing) = (&self.model, self.model.framing(Bus::Spi));
        if framing.address_shift == 0 {
            return;
        }
        if !model.commands.iter().any(|command| command.is_register) {
            let help = "give each register an `address`; `write` and `read` are sent as they stand";
            return self.faults.report(place, "no command has an address to shift", help);
        }
        if !model.memories.is_empty() {
            let message = "shifted addresses are not supported beside `memories`";
            return self.faults.report(place, message, "leave out one of them");
        }
        let room = ones(8 * model.opcode_size as u32) & !u64::from(framing.marks());
        let is_too_large = |address: u64| (address << framing.address_shift) & !room != 0;
        let registers = model.commands.iter().filter(|command| {
            let ends = [0, command.copies() - 1].into_iter().flat_map(|copy| {
                command.base(Direction::Read, copy).or(command.base(Direction::Write, copy))
            });
            let last = ends.max().map_or(0, u64::from) + model.addresses(command) as u64 - 1;
            // Each lower bit is set in some address on the way to the last.
            command.is_register && is_too_large((last + 1).next_power_of_two() - 1)
        });
        let sequences = model
            .sequences
            .iter()
            .filter(|it| it.rows().any(|row| is_too_large(row.opcode.into())));
        for name in registers.map(|it| &it.name).chain(sequences.map(|it| &it.name)) {
            let message = format!("`{name}` has an address that does not fit once it is shifted");
            let help = "write it as the datasheet's map does, without the bits that the bus adds";
            self.faults.add(name.span, Fault::new(message, help).beside(place, "the shift"));
        }
    }

    /// The command whose payload comes back during each opcode.
    pub(super) fn status(&mut self, key: &spec::Text) -> Option<usize> {
        let id = self.command_named(key)?;
        let command = &self.model.commands[id];
        if command.payload.size != 1
            || command.payload.fields.is_empty()
            || command.in_opcode
            || command.repeat.is_some()
        {
            let message = format!("`{}` cannot come back during an opcode", command.name);
            return self.faults.refuse(
                key.place(),
                message,
                "use a command with one byte of fields, and no repeat",
            );
        }
        Some(id)
    }
}

/// Whether a driver can reach each copy by adding strides to the opcode of the first.
fn is_even(framing: &Framing, command: &Command) -> bool {
    let flags = framing.marks();
    [Direction::Write, Direction::Read].into_iter().all(|direction| {
        let flags_of = |copy| command.base(direction, copy).map(|address| address & flags);
        (1..command.copies()).all(|copy| flags_of(copy) == flags_of(0))
    })
}
