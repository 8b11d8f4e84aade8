//! Data of any length: the queues behind FIFOs, and storage.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use super::known::known_bits;
use super::{Byte, Machine, Meaning, Place};
use crate::model::{Command, Data, Direction, Model, Storage};

/// The chip of a trace keeps none of this, so a trace of any length takes no more memory.
#[derive(Clone, Default)]
pub struct Buffers {
    /// What reads will give.
    pub fed: BTreeMap<Place, VecDeque<u8>>,
    /// What each write has brought.
    pub taken: BTreeMap<Place, Vec<Vec<u8>>>,
    /// The bytes that have been written since they were erased.
    pub stored: BTreeMap<u32, u8>,
}

impl Buffers {
    pub fn byte(&self, storage: Storage, address: u32) -> Byte {
        self.stored.get(&address).copied().or(storage.erased)
    }
}

/// The address in a payload whose only field is one.
fn address_in(command: &Command, payload: &[Byte]) -> Option<u32> {
    known_bits(command.payload.fields.first()?, payload).map(|address| address as u32)
}

impl Machine {
    pub(super) fn write_data(&mut self, model: &Model, place: Place, bytes: &[Byte]) -> Meaning {
        let command = &model.commands[place.command];
        let Some((payload, data)) = bytes.split_at_checked(command.payload.size) else {
            self.check_length(&command.name.snake, "payload", bytes.len(), command.payload.size);
            return Meaning::Nothing;
        };
        let address = address_in(command, payload).filter(|_| command.data == Some(Data::Storage));
        let is_taken = match self.check_data(command, data.len()) {
            true => self.store(model, place, payload, 0..payload.len()),
            false => Some(false),
        };
        if is_taken != Some(false) {
            match (address, model.storage.filter(|_| command.data == Some(Data::Storage))) {
                (Some(address), Some(storage)) => {
                    let next = self.program(storage, address, data);
                    self.storage_pointer = is_taken.map(|_| next);
                }
                (None, Some(_)) => self.storage_pointer = None,
                _ if self.is_on_bus => {
                    let taken = self.buffers.taken.entry(place).or_default();
                    taken.push(data.iter().flatten().copied().collect());
                }
                _ => {}
            }
        }
        self.take_effect(model, place, Direction::Write, payload, is_taken);
        let data =
            Meaning::Data { place, direction: Direction::Write, address, bytes: data.to_vec() };
        match payload.is_empty() || address.is_some() {
            true => data,
            false => Meaning::Several(vec![Meaning::Write(place, payload.to_vec()), data]),
        }
    }

    /// Gives the address after the last byte.
    fn program(&mut self, storage: Storage, address: u32, data: &[Byte]) -> u32 {
        let page = around(address % storage.size, storage.page.unwrap_or(storage.size));
        let (offset, size) = (u64::from(address % storage.size - page.start), page.len() as u64);
        if offset + data.len() as u64 > size {
            let what = if storage.page.is_some() { "its page" } else { "the storage" };
            self.warnings.push(format!(
                "the write runs past the end of {what}, and wraps to 0x{:X}",
                page.start
            ));
        }
        for (step, byte) in (offset..).zip(data.iter().flatten()).filter(|_| self.is_on_bus) {
            let address = page.start + (step % size) as u32;
            let moved = |erased: u8| {
                (self.buffers.byte(storage, address).unwrap_or(erased) ^ erased | byte ^ erased)
                    ^ erased
            };
            self.buffers.stored.insert(address, storage.erased.map_or(*byte, moved));
        }
        page.start + ((offset + data.len() as u64) % size) as u32
    }

    pub(super) fn erase(&mut self, model: &Model, command: &Command, payload: &[Byte]) {
        if let Some((size, storage)) = command.erases.zip(model.storage) {
            let erased = around(address_in(command, payload).unwrap_or(0) % storage.size, size);
            let written: Vec<_> = self.buffers.stored.range(erased).map(|(at, _)| *at).collect();
            for address in written {
                self.buffers.stored.remove(&address);
            }
        }
    }

    /// A read that gives no address goes on from the last byte that was moved.
    fn asked_address(&self, command: &Command, asked: &[Byte]) -> Option<u32> {
        let request = command.request.filter(|_| command.data == Some(Data::Storage))?;
        match asked {
            [] if command.is_bare => self.storage_pointer,
            _ => address_in(&self.model().commands[request], asked),
        }
    }

    pub(super) fn data_reply(&self, place: Place, asked: &[Byte], count: usize) -> Vec<Byte> {
        let (model, steps) = (self.model(), 0..count as u64);
        match self.asked_address(&model.commands[place.command], asked).zip(model.storage) {
            Some((start, storage)) => {
                let address = |step| ((u64::from(start) + step) % u64::from(storage.size)) as u32;
                steps.map(|step| self.buffers.byte(storage, address(step))).collect()
            }
            None => {
                let fed = self.buffers.fed.get(&place);
                steps.map(|step| fed?.get(step as usize).copied()).collect()
            }
        }
    }

    pub(super) fn read_data(
        &mut self,
        model: &Model,
        place: Place,
        asked: &[Byte],
        data: &[Byte],
    ) -> Meaning {
        let command = &model.commands[place.command];
        self.check_data(command, data.len());
        if self.is_on_bus && command.data != Some(Data::Storage) {
            let fed = self.buffers.fed.entry(place).or_default();
            let had = fed.drain(..data.len().min(fed.len())).count();
            if had < data.len() {
                self.warnings.push(format!(
                    "{} has {had} bytes to give, not {}",
                    command.name,
                    data.len()
                ));
            }
        }
        let address = self.asked_address(command, asked);
        if let Some(storage) = model.storage.filter(|_| command.data == Some(Data::Storage)) {
            let next = |start| (u64::from(start) + data.len() as u64) % u64::from(storage.size);
            self.storage_pointer = address.map(|start| next(start) as u32);
        }
        self.take_effect(model, place, Direction::Read, &[], Some(true));
        Meaning::Data { place, direction: Direction::Read, address, bytes: data.to_vec() }
    }

    /// Whether the command can move so many bytes.
    fn check_data(&mut self, command: &Command, count: usize) -> bool {
        let Some(Data::Bytes { least, most }) = command.data else { return true };
        let fits = (least..=most).contains(&count);
        if !fits {
            let fault = if count < least { "short" } else { "long" };
            self.warnings.push(format!(
                "{fault} data: {} moves {least} to {most} bytes, not {count}",
                command.name
            ));
        }
        fits
    }
}

/// The aligned stretch of `size` bytes that holds an address.
fn around(address: u32, size: u32) -> Range<u32> {
    let start = address - address % size;
    start..start + size
}
