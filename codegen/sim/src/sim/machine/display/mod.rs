//! The display side of a chip: its mode, its RAM and what lights. It builds on the register core,
//! which does not import it.

mod burst;
mod cells;
mod darkness;
mod light;
mod mode;
mod needs;
mod pointer;
mod remedy;
mod rules;
mod shown;
mod start;
mod store;
mod test;
mod visibility;
mod walk;

use std::collections::BTreeSet;

use self::store::Store;
pub use self::{burst::Burst, darkness::Reason, walk::cells_in};
use super::opcodes::{Span, Target};
use super::{Machine, PartialByte, known_bits};
use crate::model::{AfterReset, Bus, Direction, FieldId, Model};

#[derive(Clone)]
pub struct Display {
    /// Each memory's RAM, which one that shares another's leaves unused.
    stores: Vec<Store>,
    /// Faulty LEDs by test memory and place. `None` for the chip of a trace.
    faults: Option<BTreeSet<(usize, u32, u32)>>,
    /// What decided which cells show, when that was last looked at.
    visibility: Vec<Option<u64>>,
    /// The column and the line that data goes to next.
    pointer: [Option<u32>; 2],
}

impl Display {
    pub fn new(model: &Model) -> Self {
        Self {
            stores: model.memories.iter().map(Store::new).collect(),
            faults: None,
            visibility: Vec::new(),
            pointer: [None; 2],
        }
    }

    pub fn reset(&mut self, model: &Model) {
        for (store, memory) in self.stores.iter_mut().zip(&model.memories) {
            if memory.after_reset != AfterReset::Kept {
                *store = Store::new(memory);
            }
        }
    }

    pub fn lose_ram(&mut self, model: &Model) {
        self.stores = Self::new(model).stores;
    }

    /// From here on, test results come from injected faults and not from replies.
    pub fn play(&mut self) {
        self.faults.get_or_insert_default();
    }

    /// Forgets all RAM, after a write that could have gone anywhere.
    pub fn forget(&mut self) {
        self.stores.iter_mut().for_each(Store::forget);
        self.pointer = [None; 2];
    }

    /// Forgets what a reset would change.
    pub fn forget_unless_kept(&mut self, model: &Model) {
        let stores = self.stores.iter_mut().zip(&model.memories);
        stores.filter(|(_, it)| it.after_reset != AfterReset::Kept).for_each(|(it, _)| it.forget());
        self.pointer = [None; 2];
    }
}

impl Machine {
    pub fn latch_ram(&mut self, model: &Model, id: usize) {
        let stores = self.display.stores.iter_mut().zip(&model.memories);
        stores.filter(|(_, memory)| memory.latched_by == Some(id)).for_each(|(it, _)| it.latch());
    }

    /// A setting spoils RAM only where it changes. Any other command does each time.
    pub fn spoil_ram(&mut self, model: &Model, id: usize, before: &[PartialByte]) {
        let payload = &model.commands[id].payload;
        for memory in model.memories.iter().filter(|memory| memory.stale_after.contains(&id)) {
            let is_same = |(field, named)| {
                let old = known_bits(named, before);
                old.is_some() && old == self.bits(FieldId { command: id, field })
            };
            if payload.reset.is_none() || !payload.fields.iter().enumerate().all(is_same) {
                memory.layouts.iter().for_each(|layout| self.display.stores[layout.ram].spoil());
            }
        }
    }
}

/// The opcodes that reach each memory.
pub fn opcodes(model: &Model, bus: Bus) -> Vec<Span> {
    let mut spans = Vec::new();
    for (id, memory) in model.memories.iter().enumerate().filter(|(_, memory)| !memory.is_data) {
        let burst_bit = Some(model.burst_bit_of(bus, memory)).filter(|&bit| bit != 0);
        for (first, direction) in [(memory.write, Direction::Write), (memory.read, Direction::Read)]
        {
            let Some(first) = first else { continue };
            spans.extend([0].into_iter().chain(burst_bit).map(|bit| Span {
                banks: memory.banks.map(|_| model.banks_of(memory)),
                opcodes: first | bit..(first | bit) + memory.opcode_count(),
                direction,
                target: Target::Memory { id, has_burst_bit: bit != 0 },
            }));
        }
    }
    spans
}
