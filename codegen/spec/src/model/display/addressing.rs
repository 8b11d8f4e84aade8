//! Questions about the banks and the pointers of memories.

use std::ops::Range;

use crate::model::{FieldId, Layout, Memory, Model, Setting, Way, ones};

impl Model {
    pub fn has_pages(&self) -> bool {
        self.page_select.is_some() || self.pages_are_banks()
    }

    pub fn pages_are_banks(&self) -> bool {
        self.memories.iter().any(|memory| memory.banks.is_some_and(|banks| banks.has_pages))
    }

    /// Empty for a memory that answers in all.
    pub fn banks_of(&self, memory: &Memory) -> Range<u64> {
        let Some(banks) = memory.banks else { return 0..0 };
        let last = memory.layouts.iter().map(|layout| layout.last_address()).max().unwrap_or(0);
        let count = match banks.size {
            Some(size) => last / size + 1,
            None if banks.has_pages => {
                self.modes.iter().map(|mode| mode.pages).max().unwrap_or(1).into()
            }
            None => 1,
        };
        banks.first..banks.first + u64::from(count)
    }

    /// The only memory that has a `pointer`, and the way that drivers use.
    pub fn pointed(&self) -> Option<(usize, &Way)> {
        self.memories.iter().enumerate().find_map(|(id, memory)| Some((id, memory.ways.first()?)))
    }

    /// The command that says how the pointer moves, and its settings.
    pub fn pointer_setup(&self) -> Option<(usize, &[Setting])> {
        let (_, way) = self.pointed()?;
        Some((way.when.first()?.field.command, &way.when))
    }

    /// The settings that point at an address, where commands do that.
    pub fn pointing(&self, memory: &Memory, layout: &Layout, address: u32) -> Vec<Setting> {
        let Some(way) = memory.ways.first() else { return Vec::new() };
        let columns = memory.columns.unwrap_or(u32::MAX);
        let (column, line) =
            (address % columns + layout.corner.0, address / columns + layout.corner.1);
        let axes = [
            (&way.column[..], column),
            (way.last_column.as_slice(), column),
            (&way.line, line),
            (way.last_line.as_slice(), line),
        ];
        axes.into_iter().flat_map(|(fields, at)| self.spread_over(fields, at.into())).collect()
    }

    /// Gives each of the fields of one number its bits.
    fn spread_over(&self, fields: &[FieldId], mut number: u64) -> Vec<Setting> {
        let mut settings = Vec::new();
        for &field in fields.iter().rev() {
            let width = self.field(field).width;
            settings.insert(0, Setting { field, bits: number & ones(width) });
            number >>= width;
        }
        settings
    }

    /// How many numbers these fields can hold between them.
    pub fn count_of(&self, fields: &[FieldId]) -> u64 {
        let Some((&first, rest)) = fields.split_first() else { return 1 };
        let most = self.field(first).integer().map_or(1, |integer| integer.max as u64);
        (most + 1) << rest.iter().map(|&id| self.field(id).width).sum::<u32>()
    }
}
