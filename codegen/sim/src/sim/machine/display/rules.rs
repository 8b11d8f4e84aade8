//! What the rules ask of memories: cells that must not change, and RAM that must have been written.

use super::store::Content;
use super::{start::Start, walk::cells_in};
use crate::model::{Breach, KeptCells, Model, Rule};
use crate::sim::machine::Machine;

/// A cell's place, and what it held before a write.
type Before = ((u32, u32), Content<u16>);

impl Machine {
    /// Whether some of a memory, on the page that is shown, is known to be as it was at power-on.
    pub fn has_unwritten(&self, memory: usize) -> bool {
        let page = if self.model().memories[memory].paged { self.shown_page() } else { Some(0) };
        let place = self.layout(memory).zip(page);
        place.is_some_and(|(it, page)| !self.display.stores[it.ram].is_all_written(it, page))
    }

    fn keeps(&self, rule: &Rule, memory: usize) -> bool {
        rule.kept_cells.iter().any(|kept| kept.memory == memory)
            && rule.applies(self.model(), &|field| self.bits(field))
    }

    /// The cells in the bytes that a write is about to reach, if a rule keeps any of the memory.
    pub(super) fn kept_cells(
        &self,
        model: &Model,
        id: usize,
        start: &Start,
        indices: &[u32],
    ) -> Vec<Before> {
        if !model.rules.iter().any(|rule| self.keeps(rule, id)) {
            return Vec::new();
        }
        let (layout, store) = (start.layout, &self.display.stores[start.layout.ram]);
        // A burst that is longer than the page reaches no more bytes.
        let indices = indices.iter().take(2 * layout.packing.len as usize);
        let cells = indices.flat_map(|&index| cells_in(layout, index));
        cells.map(|(x, y)| ((x, y), store.cell(layout, start.page, x, y))).collect()
    }

    pub(super) fn check_kept_cells(
        &mut self,
        model: &Model,
        id: usize,
        start: &Start,
        before: &[Before],
    ) {
        for rule in model.rules.iter().filter(|_| !before.is_empty()) {
            let store = &self.display.stores[start.layout.ram];
            let changes = |kept: &&KeptCells| {
                let field = model.memories[id].cell_field(kept.field);
                let part = |cell: u16| field.map_or(cell.into(), |it| it.bits(&cell.to_le_bytes()));
                before.iter().any(|&((x, y), old)| {
                    match (old, store.cell(start.layout, start.page, x, y)) {
                        (Content::Known(old), Content::Known(new)) => part(old) != part(new),
                        (old, new) => old == Content::Unwritten && new != old,
                    }
                })
            };
            let kept = rule.kept_cells.iter().filter(|it| it.memory == id && self.keeps(rule, id));
            let breaches: Vec<_> =
                kept.filter(changes).copied().map(Breach::ChangesCells).collect();
            self.warn_of_breaches(model, rule, &breaches);
        }
    }
}
