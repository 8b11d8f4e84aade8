//! What a test does in place of the world: readings, flags, FIFOs, storage and noise.

use std::ops::Range;

use super::Chip;
use super::lookup::{command_named, field_named, input_named};
use super::machine::{Delayed, Machine, Place};
use crate::Error;
use crate::model::{Bus, Data, Direction, Storage};

impl Chip {
    /// Sets `command.field` to a code, as if the chip had changed it. Use this for a flag or a reading.
    ///
    /// A name without a dot is one of the `inputs` of the spec's `simulation`, such as a temperature.
    pub fn inject_field(&self, path: &str, code: i128) -> Result<(), Error> {
        let mut machine = self.machine();
        if let Some(input) = input_named(machine.model(), path)? {
            machine.set_input(input, code);
            return Ok(());
        }
        drop(machine);
        self.inject_field_after(path, code, 0)
    }

    /// Sets `command.field` after its command has been read `reads` more times. Use this to end a poll.
    pub fn inject_field_after(&self, path: &str, code: i128, reads: usize) -> Result<(), Error> {
        let mut machine = self.machine();
        let (id, place) = field_named(machine.model(), path)?;
        let field = machine.model().field(id);
        let bits = field.bits_of_number(code);
        if field.number(bits) != code {
            return Err(Error::new(format_args!("{code} does not fit in {path}")));
        }
        machine.force_later(Delayed { field: id, copy: place.copy, bits, reads });
        machine.settle();
        Ok(())
    }

    /// Sets a scaled `command.field` to the code nearest to `value`, which is in the field's unit.
    ///
    /// If another field selects the scale, this uses the scale that is selected now.
    pub fn inject_value(&self, path: &str, value: f64) -> Result<(), Error> {
        let machine = self.machine();
        let (id, _) = field_named(machine.model(), path)?;
        let field = machine.model().field(id);
        let Some((scale, integer)) =
            field.scale_under(&machine.selections(id.command)).zip(field.integer())
        else {
            return Err(Error::new(format_args!("{path} has no scale, or none is selected")));
        };
        let code =
            ((value * scale.divisor as f64 - scale.offset as f64) / scale.step as f64).round();
        if !(integer.min as f64..=integer.max as f64).contains(&code) {
            return Err(Error::new(format_args!("{value} {} does not fit in {path}", scale.unit)));
        }
        drop(machine);
        self.inject_field(path, code as i128)
    }

    /// Queues bytes for reads of a command with `data`, as when a packet arrives.
    pub fn inject_data(&self, command: &str, bytes: &[u8]) -> Result<(), Error> {
        let mut machine = self.machine();
        let place = queue_named(&machine, command, Direction::Read)?;
        machine.buffers.fed.entry(place).or_default().extend(bytes);
        Ok(())
    }

    /// Returns the data of each write to this command, since the last call of this method.
    pub fn take_data(&self, command: &str) -> Result<Vec<Vec<u8>>, Error> {
        let mut machine = self.machine();
        let place = queue_named(&machine, command, Direction::Write)?;
        Ok(machine.buffers.taken.remove(&place).unwrap_or_default())
    }

    /// Reads bytes of a flash memory or an EEPROM. At first they are erased, or `None` if the spec
    /// gives no erased value.
    pub fn storage(&self, addresses: Range<u32>) -> Result<Vec<Option<u8>>, Error> {
        let machine = self.machine();
        let storage = storage_up_to(&machine, addresses.end.into())?;
        Ok(addresses.map(|address| machine.buffers.byte(storage, address)).collect())
    }

    /// Overwrites bytes of a flash memory or an EEPROM. They need not be erased first.
    pub fn inject_storage(&self, address: u32, bytes: &[u8]) -> Result<(), Error> {
        let mut machine = self.machine();
        storage_up_to(&machine, u64::from(address) + bytes.len() as u64)?;
        machine.buffers.stored.extend((address..).zip(bytes.iter().copied()));
        Ok(())
    }

    /// Cuts the power and brings it back, as a brown-out does. The driver is not told.
    ///
    /// Settings return to their reset values, and RAM is as after power-on. The storage, faulty
    /// LEDs, readings and warnings stay. A chip that is `battery_backed` keeps everything.
    pub fn power_cycle(&self) {
        self.machine().power_cycle();
    }

    /// Makes the chip answer this many transfers with a NACK, after each command that has `busy`.
    ///
    /// Without this call, the chip is ready at once. If the chip is busy now, it becomes ready.
    pub fn inject_busy(&self, transfers: usize) -> Result<(), Error> {
        let mut machine = self.machine();
        let refused = machine.busy.as_mut().map(|busy| busy.refuse(transfers));
        refused.ok_or_else(|| Error::new(format_args!("{} is never busy", machine.model().name)))
    }

    /// Makes the checksum or the parity bit wrong in the next reply that has one.
    pub fn inject_bad_checksum(&self) -> Result<(), Error> {
        let mut machine = self.machine();
        let model = machine.model();
        let has_parity = model.words.iter().flat_map(|it| &it.reply).any(|word| word.parity != 0);
        if !has_parity && !Bus::ALL.iter().any(|&bus| model.has_checksums(bus)) {
            return Err(Error::new(format_args!("{} has no checksum", machine.model().name)));
        }
        machine.damages_reply = true;
        Ok(())
    }
}

fn queue_named(machine: &Machine, name: &str, direction: Direction) -> Result<Place, Error> {
    let place = command_named(machine.model(), name)?;
    let command = &machine.model().commands[place.command];
    if !matches!(command.data, Some(Data::Bytes { .. })) || command.base(direction, 0).is_none() {
        let verb = if direction == Direction::Read { "gives" } else { "takes" };
        return Err(Error::new(format_args!("{name} is not a command that {verb} data")));
    }
    Ok(place)
}

fn storage_up_to(machine: &Machine, end: u64) -> Result<Storage, Error> {
    match machine.model().storage {
        Some(storage) if end <= storage.size.into() => Ok(storage),
        Some(storage) => {
            Err(Error::new(format_args!("the storage ends before 0x{:X}", storage.size)))
        }
        None => Err(Error::new(format_args!("{} has no storage", machine.model().name))),
    }
}
