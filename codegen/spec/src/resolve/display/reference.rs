//! References to memories and modes, and values written for a cell.

use crate::diagnostic::Span;
use crate::model::ones;
use crate::resolve::{Resolver, value::find};
use crate::syntax::spec::Text;

impl Resolver<'_> {
    pub fn memory_named(&mut self, key: &Text) -> Option<usize> {
        let known = self.model.memories.iter().map(|memory| &memory.name);
        let found = find(&key.read(self.faults)?, "memory", known);
        found.map_err(|fault| self.faults.add(key.place(), fault)).ok()
    }

    pub fn writable_memory(&mut self, key: &Text) -> Option<usize> {
        self.memory_named(key).filter(|&id| self.is_memory_writable(id, key))
    }

    pub fn is_memory_writable(&mut self, id: usize, key: &Text) -> bool {
        let memory = &self.model.memories[id];
        if memory.write.is_none() {
            let message = format!("`{}` cannot be written", memory.name);
            self.faults.report(key.place(), message, "give it a `write` opcode");
        }
        memory.write.is_some()
    }

    /// A `memory`, or a `memory.field` of its cells.
    pub fn cells_named(&mut self, key: &Text) -> Option<(usize, Option<usize>)> {
        let (path, memories) = (key.read(self.faults)?, &self.model.memories);
        let (name, field) =
            path.split_once('.').map_or((&*path, None), |(name, field)| (name, Some(field)));
        let found =
            find(name, "memory", memories.iter().map(|memory| &memory.name)).and_then(|id| {
                let fields = memories[id].cell.iter().flat_map(|cell| &cell.payload.fields);
                let what = format!("field in a cell of `{}` called", memories[id].name);
                let field = field.map(|name| find(name, &what, fields.map(|field| &field.name)));
                Ok((id, field.transpose()?))
            });
        found.map_err(|fault| self.faults.add(key.place(), fault)).ok()
    }

    pub fn mode_named(&mut self, key: &Text) -> Option<usize> {
        let known = self.model.modes.iter().map(|mode| &mode.name);
        let found = find(&key.read(self.faults)?, "mode", known);
        found.map_err(|fault| self.faults.add(key.place(), fault)).ok()
    }

    /// A value that a cell of the memory can hold in every mode.
    pub fn cell_value(&mut self, memory: usize, value: i128, place: Span) -> Option<u16> {
        let memory = &self.model.memories[memory];
        let most =
            ones(memory.layouts.iter().map(|layout| layout.grid.cell_bits).min().unwrap_or(8));
        let is_legal =
            |&cell: &u16| u64::from(cell) <= most && memory.defines(cell, &self.model.enums);
        u16::try_from(value).ok().filter(is_legal).or_else(|| {
            let message = format!("a cell of `{}` cannot hold {value}", memory.name);
            self.faults.refuse(
                place,
                message,
                format!("use a value that it has in every mode, from 0 to {most}"),
            )
        })
    }
}
