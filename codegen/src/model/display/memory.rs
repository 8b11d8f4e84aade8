//! Memories, and where their cells lie.

use crate::model::{FieldId, Model, Name, Payload, Prose};

#[derive(Debug)]
pub struct Memory {
    pub name: Name,
    pub prose: Prose,
    pub write: Option<u32>,
    pub read: Option<u32>,
    pub dummy: usize,
    /// With 0, the address is added to the opcode.
    pub address_size: usize,
    pub transfer: Transfer,
    pub paged: bool,
    pub cell: Option<Cell>,
    pub test: Option<Test>,
    pub layouts: Vec<Layout>,
}

impl Memory {
    pub fn layout_in(&self, mode: usize) -> Option<&Layout> {
        self.layouts.iter().find(|layout| layout.modes.contains(&mode))
    }

    /// How far one transfer may go in a layout.
    pub fn reach(&self, layout: &Layout) -> Reach {
        match (self.transfer, layout.gaps) {
            (Transfer::SingleByte, _) => Reach::OneByte,
            (Transfer::Whole, _) => Reach::Whole,
            (Transfer::Burst, Gaps::Unknown) => Reach::OneRun,
            (Transfer::Burst, Gaps::Skipped) => Reach::AcrossGaps,
        }
    }

    /// How many opcodes, from `write` or `read` upwards, reach this memory.
    pub fn opcode_count(&self) -> u32 {
        let last = self.layouts.iter().map(Layout::last_address).max().unwrap_or(0);
        if self.address_size == 0 && self.transfer != Transfer::Whole { last + 1 } else { 1 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    OneByte,
    OneRun,
    AcrossGaps,
    Whole,
}

/// A cell with fields.
#[derive(Debug)]
pub struct Cell {
    pub name: Name,
    pub bits: u32,
    pub payload: Payload,
}

#[derive(Debug)]
pub struct Test {
    pub started_by: FieldId,
    pub covers: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Transfer {
    #[default]
    Burst,
    Whole,
    SingleByte,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BitOrder {
    #[default]
    LsbFirst,
    MsbFirst,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Gaps {
    #[default]
    Unknown,
    Skipped,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wrap {
    #[default]
    AtEnd,
    AfterScannedLines,
    Unknown,
}

#[derive(Debug)]
pub struct Layout {
    pub modes: Vec<usize>,
    pub grid: Grid,
    pub packing: Packing,
    pub gaps: Gaps,
    pub wrap: Wrap,
    /// The memory whose RAM this is: its own, unless it shares another's.
    pub ram: usize,
}

impl Layout {
    pub fn last_address(&self) -> u32 {
        self.packing.address(self.packing.len - 1)
    }

    pub fn has_gaps(&self) -> bool {
        self.packing.run < self.packing.len
    }

    /// The bytes in each line if the pointer wraps after the scanned ones, and otherwise 0.
    pub fn scanned_line_bytes(&self) -> u32 {
        if self.wrap == Wrap::AfterScannedLines { self.packing.len / self.grid.height } else { 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub width: u32,
    pub height: u32,
    pub cell_bits: u32,
    pub step_x: u32,
    pub step_y: u32,
    pub bit_order: BitOrder,
}

impl Grid {
    /// Every `(x, y)`, line by line.
    pub fn cells(self) -> impl Iterator<Item = (u32, u32)> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| (x, y)))
    }

    pub fn offset(self, x: u32, y: u32) -> u32 {
        x * self.step_x + y * self.step_y
    }

    pub fn cell_starting_at(self, offset: u32) -> Option<(u32, u32)> {
        // Only the lines that start within a line's length before it can hold the cell.
        let first = offset.saturating_sub((self.width - 1) * self.step_x).div_ceil(self.step_y);
        let mut lines = first..=(offset / self.step_y).min(self.height - 1);
        lines.find_map(|y| {
            let along = offset - y * self.step_y;
            along.is_multiple_of(self.step_x).then_some((along / self.step_x, y))
        })
    }

    /// The address of a cell, and its lowest bit there.
    pub fn position(self, x: u32, y: u32) -> (u32, u32) {
        let offset = self.offset(x, y);
        match self.bit_order {
            BitOrder::LsbFirst => (offset / 8, offset % 8),
            BitOrder::MsbFirst => (offset / 8, 8 - offset % 8 - self.cell_bits),
        }
    }
}

/// The bytes that hold cells, numbered without gaps: runs of `run` addresses, `stride` apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    pub len: u32,
    pub run: u32,
    pub stride: u32,
    /// The grid's steps among the packed bytes.
    pub step_x: u32,
    pub step_y: u32,
    /// A cell's value times this is a byte full of such cells.
    pub spread: u8,
}

impl Packing {
    pub fn address(self, index: u32) -> u32 {
        index / self.run * self.stride + index % self.run
    }

    pub fn index(self, address: u32) -> Option<u32> {
        let index = address / self.stride * self.run + address % self.stride;
        (address % self.stride < self.run && index < self.len).then_some(index)
    }
}

impl Model {
    pub fn memory_named(&self, name: &str) -> Option<usize> {
        self.memories.iter().position(|memory| memory.name.snake == name)
    }

    /// The memory that holds the picture.
    pub fn display(&self) -> Option<usize> {
        self.memory_named("display")
    }

    /// The cells that have fields.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.memories.iter().filter_map(|memory| memory.cell.as_ref())
    }

    /// What C calls a memory's grid in one mode.
    pub fn grid_name(&self, mode: usize, memory: &Memory) -> Name {
        match self.mode_command {
            Some(_) => memory.name.within(&self.modes[mode].name),
            None => memory.name.clone(),
        }
    }

    /// The opcode and address of a transfer to address 0 of a memory, as one number.
    pub fn header(&self, memory: &Memory, opcode: Option<u32>) -> u32 {
        opcode.unwrap_or(0) << (8 * memory.address_size)
    }

    pub fn header_len(&self, memory: &Memory) -> usize {
        self.opcode_size + memory.address_size
    }

    /// The most bytes that any memory has on one page.
    pub fn longest_ram(&self) -> u32 {
        let layouts = self.memories.iter().flat_map(|memory| &memory.layouts);
        layouts.map(|layout| layout.packing.len).max().unwrap_or(0)
    }
}
