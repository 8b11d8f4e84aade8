//! The bytes that would mend a dark panel.

use crate::model::{Access, FieldId, Layout, Memory, Reach, ones};
use crate::sim::machine::Machine;
use crate::trace::hex_bytes;

/// What a chip does not know about itself.
#[derive(Clone, Copy)]
pub struct Circumstances<'a> {
    pub chain_length: usize,
    /// The line of a trace that gave a field its present value.
    pub line_that_set: &'a dyn Fn(FieldId) -> Option<usize>,
}

impl Default for Circumstances<'_> {
    fn default() -> Self {
        Self { chain_length: 1, line_that_set: &|_| None }
    }
}

/// A chip with the remedies so far. Each builds on those before it, as two may be in one command.
pub struct Mended<'a> {
    chip: Machine,
    pub circumstances: Circumstances<'a>,
}

impl<'a> Mended<'a> {
    pub fn new(chip: &Machine, circumstances: Circumstances<'a>) -> Self {
        Self { chip: chip.clone(), circumstances }
    }

    /// A whole frame, which in a chain has a word for each chip.
    fn frame(&self, word: &[u8]) -> String {
        let bytes = word.repeat(self.circumstances.chain_length);
        hex_bytes(&bytes.into_iter().map(Some).collect::<Vec<_>>())
    }

    fn header(&self, memory: &Memory, address: u32) -> Vec<u8> {
        let model = self.chip.model();
        let header = model.header(memory, memory.write) + address;
        header.to_be_bytes()[4 - model.header_len(memory)..].to_vec()
    }

    /// Sets a field, and gives the sentence that tells how. A read-only field has none.
    pub fn set(&mut self, id: FieldId, bits: u64) -> String {
        let device = self.chip.device.clone();
        let (model, command, field) =
            (device.model(), &device.model().commands[id.command], device.model().field(id));
        let bits = field.canonical(bits.min(ones(field.width)), &model.enums);
        let Some(bits) =
            bits.filter(|_| command.write.is_some() && field.access == Access::ReadWrite)
        else {
            return String::new();
        };
        self.chip.force(id, 0, bits);
        let payload: Vec<_> = self.chip.setting(id.command).iter().flatten().copied().collect();
        format!(
            ". Write {} with {} = {}: {}",
            command.name,
            field.name,
            field.describe(bits, &model.enums),
            self.frame(&model.transfer(command, &payload))
        )
    }

    /// The sentence that makes writes go to the page that is shown, if they do not yet.
    fn select_shown_page(&mut self, memory: usize) -> String {
        let model = self.chip.model();
        let select = model.page_select.filter(|_| model.memories[memory].paged);
        match select.zip(self.chip.shown_page()) {
            Some((select, page)) if self.chip.count(select) != Some(page) => {
                self.set(select, page.into())
            }
            _ => String::new(),
        }
    }

    /// The sentences that tell how to give each cell of a memory a value.
    pub fn fill(&mut self, id: usize, value: u8) -> String {
        let selection = self.select_shown_page(id);
        let memory = &self.chip.model().memories[id];
        let shown = self.chip.shown_page().filter(|_| memory.paged);
        let page = shown.map(|page| format!(" on page {page}")).unwrap_or_default();
        let transfers = self.chip.layout(id).zip(memory.write).map(|(layout, _)| {
            let (header, byte) =
                (self.header(memory, 0), value.wrapping_mul(layout.packing.spread));
            let (header, word) =
                (self.frame(&header), self.frame(&[&header[..], &[byte]].concat()));
            match memory.reach(layout) {
                Reach::OneByte => format!(": {word}, and so on for each address"),
                Reach::OneRun if layout.has_gaps() => format!(
                    ": {header}, then {} times {byte:02X}, and so on every {} addresses",
                    layout.packing.run, layout.packing.stride
                ),
                _ => format!(": {header}, then {} times {byte:02X}", layout.packing.len),
            }
        });
        format!(
            "{selection}. Fill {} with {value}{page}{}",
            memory.name,
            transfers.unwrap_or_default()
        )
    }

    /// The sentences that tell how to light one cell.
    pub fn draw(&mut self, display: usize) -> String {
        let selection = self.select_shown_page(display);
        let (model, memory) = (self.chip.model(), &self.chip.model().memories[display]);
        let is_writable = memory.write.is_some() || model.is_shift_register();
        let Some(layout) = self.chip.layout(display).filter(|_| is_writable) else {
            return selection;
        };
        let is_visible = |&(x, y): &(u32, u32)| self.chip.is_visible(x, y) == Some(true);
        let (x, y) = layout.grid.cells().find(is_visible).unwrap_or_default();
        format!(
            "{selection}. Draw the cell ({x}, {y}): {}",
            self.frame(&self.one_cell(memory, layout, x, y))
        )
    }

    fn one_cell(&self, memory: &Memory, layout: &Layout, x: u32, y: u32) -> Vec<u8> {
        let (address, shift) = layout.grid.position(x, y);
        let byte = (ones(layout.grid.cell_bits) << shift) as u8;
        if memory.reach(layout) != Reach::Whole && !self.chip.model().is_shift_register() {
            return [self.header(memory, address), vec![byte]].concat();
        }
        let is_lit = |index| layout.packing.address(index) == address;
        let cells = (0..layout.packing.len).map(|index| if is_lit(index) { byte } else { 0 });
        self.header(memory, 0).into_iter().chain(cells).collect()
    }
}
