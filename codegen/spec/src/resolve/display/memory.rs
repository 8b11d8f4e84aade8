//! Memories: their opcodes, their cells, and which layout holds in each mode.

use super::layout;
use crate::diagnostic::{Fault, Span};
use crate::model::{
    AfterReset, ByteOrder, Cell, Direction, FieldKind, FixedBits, Layout, Memory, Name, Test,
    Transfer, ones,
};
use crate::resolve::{Resolver, bits::Owner, command::MOST_DUMMY_BYTES, prose};
use crate::syntax::{At, spec};

/// A frame lends this many bytes of its own to the opcode and address.
const MOST_HEADER_BYTES: usize = 4;
/// In place of an opcode.
const DATA: &str = "data";

/// The name of a memory's layout among the items that were dropped.
fn layout_of(memory: &Name) -> String {
    format!("layout of {memory}")
}

impl Resolver<'_> {
    /// Whether a layout was refused, so that what rests on the layouts cannot be judged.
    pub(super) fn has_lost_a_layout(&self, memory: usize) -> bool {
        self.dropped.contains(&layout_of(&self.model.memories[memory].name))
    }

    pub fn memories(&mut self, spec: &spec::Spec) {
        let written = &spec.memories;
        if self.is_too_long("memories", written.iter().map(|(key, _)| key.place())) {
            return;
        }
        let mut kept = Vec::new();
        for (key, memory) in written.iter() {
            let Some(name) = key.name(self.faults) else { continue };
            let without_layouts = self.memory(name, memory, spec.pages.count.is_given());
            self.model.memories.push(without_layouts);
            kept.push(memory);
        }
        let layouts = kept.iter().flat_map(|memory| memory.layouts.iter().map(At::place));
        if self.is_too_long("layouts", layouts) {
            return;
        }
        // These can refer to a later memory.
        let mut sharers = Vec::new();
        for (id, memory) in kept.iter().enumerate() {
            sharers.extend(self.layouts(id, memory));
            self.take_address_opcodes(id, memory);
        }
        for (id, memory) in kept.iter().enumerate() {
            self.model.memories[id].test = self.test(id, &memory.test);
            self.model.memories[id].neutral = self.neutral(id, &memory.neutral);
            self.check_banks(id, memory);
            self.check_pointer(id, memory);
        }
        for (id, index, place) in sharers {
            self.check_shared_ram(id, index, place);
        }
    }

    fn memory(&mut self, name: Name, written: &spec::Memory, counts_pages: bool) -> Memory {
        let is_shifted = self.model.is_shift_register();
        if !is_shifted && !written.write.is_given() && !written.read.is_given() {
            self.faults.report(
                name.span,
                format!("nothing reaches `{name}`"),
                "add a `write` or `read` opcode",
            );
        }
        if !written.read.is_given() {
            self.forbid("without `read`", &[("dummy", written.dummy.span())]);
        }
        let is_data = written.write.text() == DATA && !is_shifted;
        let address_size = written.address_size.within(0..=2, self.faults).filter(|_| !is_data);
        let address_size = address_size.unwrap_or(usize::from(!is_shifted && !is_data));
        if self.model.opcode_size + address_size > MOST_HEADER_BYTES {
            let help = format!(
                "keep `opcode_size` and `address_size` to {MOST_HEADER_BYTES} bytes in all"
            );
            self.faults.report(name.span, "the opcode and address are too long", help);
        }
        let paged = written.paged.is_set(self.faults);
        let has_banked_pages = counts_pages && written.bank.is_given();
        if paged && self.model.page_select.is_none() && !has_banked_pages {
            let help = match counts_pages {
                true => "give the memory the `bank` of its page 0",
                false => "add `pages: { select: command.field }` at the top level",
            };
            self.faults.report(written.paged.place(), "nothing selects a page", help);
        }
        // Unless the spec says so, a driver must not count on a reset to leave what it wrote.
        let resets = self.model.commands.iter().any(|it| it.can_reset() || it.read_resets());
        let unsaid =
            if resets && written.write.is_given() { AfterReset::Unknown } else { AfterReset::Kept };
        let mut memory = Memory {
            prose: prose(written, self.faults),
            write: if is_data { Some(0) } else { self.opcode(&written.write) },
            read: self.opcode(&written.read),
            dummy: written.dummy.within(0..=MOST_DUMMY_BYTES, self.faults).unwrap_or(0),
            address_size,
            transfer: written.transfer.read(self.faults).unwrap_or_default(),
            paged,
            cell: self.cell(&name, &written.cell),
            test: None,
            neutral: None,
            layouts: Vec::new(),
            is_data,
            address_bits: None,
            columns: None,
            ways: Vec::new(),
            banks: self.placement(written, paged && has_banked_pages),
            after_reset: written.after_reset.read(self.faults).unwrap_or(unsaid),
            stale_after: Vec::new(),
            read_cancels: self.command_named(&written.read_cancels),
            latched_by: self.ram_latch(written),
            name,
        };
        self.address_memory(&mut memory, written);
        memory
    }

    fn cell(&mut self, memory: &Name, written: &At<spec::Cell>) -> Option<Cell> {
        let (written, place) = written.given()?;
        written.bits.require("bits", place, self.faults);
        let bits = written.bits.within(1..=8, self.faults)?;
        if written.fields.is_empty() {
            return self.faults.refuse(
                place,
                "this cell has no fields",
                "add them, or give the layout `cell_bits` instead",
            );
        }
        let name = memory.join("cell");
        let owner = Owner {
            name: &name,
            command: None,
            bits,
            byte_order: ByteOrder::Big,
            is_one_value: false,
            how_to_grow: "",
        };
        let fields = self.named_fields(&written.fields);
        let mut payload = self.payload(&owner, &fields, &[]);
        let beyond = FixedBits { byte: 0, mask: !(ones(bits as u32) as u8), value: 0 };
        payload.fixed.extend((bits < 8).then_some(beyond));
        if payload.initial != [0] {
            self.faults.report(
                place,
                "a new frame is all zeros, which this cell lacks",
                "allow the code 0 in each field",
            );
        }
        Some(Cell { name, bits: bits as u32, payload })
    }

    /// Returns the layouts that share another memory's RAM.
    fn layouts(&mut self, id: usize, written: &spec::Memory) -> Vec<(usize, usize, Span)> {
        let mut sharers = Vec::new();
        if written.layouts.is_empty() {
            let name = &self.model.memories[id].name;
            self.faults.report(
                name.span,
                format!("`{name}` has no layout"),
                "add one, as in `layouts: { size: 16x8 }`",
            );
        }
        let mut claimed = vec![None; self.model.modes.len()];
        for layout in written.layouts.iter() {
            let modes = self.layout_modes(layout, &mut claimed);
            let ram = self.memory_named(&layout.shares).unwrap_or(id);
            let gaps = layout.gaps.read(self.faults).unwrap_or_default();
            let wrap = layout.wrap.read(self.faults).unwrap_or_default();
            let corner = self.corner(id, layout);
            let memory = &mut self.model.memories[id];
            let Some((grid, packing)) = layout::resolve(layout, memory, self.faults) else {
                self.dropped.insert(layout_of(&memory.name));
                continue;
            };
            if ram != id {
                sharers.push((id, memory.layouts.len(), layout.shares.place()));
            }
            let is_whole = memory.transfer == Transfer::Whole;
            let resolved = Layout { modes, grid, packing, gaps, wrap, ram, corner };
            layout::check_pointer_rules(&resolved, layout, is_whole, &self.model, self.faults);
            self.check_reachable(id, &resolved, layout);
            self.model.memories[id].layouts.push(resolved);
        }
        sharers
    }

    fn layout_modes(
        &mut self,
        layout: &At<spec::Layout>,
        claimed: &mut [Option<Span>],
    ) -> Vec<usize> {
        let named =
            layout.modes.iter().filter_map(|key| Some((self.mode_named(key)?, key.place())));
        let mut modes: Vec<_> = named.collect();
        if layout.modes.is_empty() {
            modes.extend((0..claimed.len()).map(|mode| (mode, layout.place())));
        }
        for &(mode, place) in &modes {
            if let Some(first) = claimed[mode].replace(place) {
                let fault = Fault::new(
                    "this mode already has a layout",
                    "name each mode in one layout's `modes`",
                );
                self.faults.add(place, fault.beside(first, "the other layout"));
            }
        }
        modes.into_iter().map(|(mode, _)| mode).collect()
    }

    fn take_address_opcodes(&mut self, id: usize, written: &spec::Memory) {
        let memory = &self.model.memories[id];
        let opcodes = [
            (memory.write.filter(|_| !memory.is_data), &written.write, Direction::Write),
            (memory.read, &written.read, Direction::Read),
        ];
        for (first, key, direction) in opcodes {
            if let Some(first) = first {
                self.take_opcodes(key, direction, first, id);
            }
        }
    }

    fn test(&mut self, id: usize, written: &At<spec::Test>) -> Option<Test> {
        let (written, place) = written.given()?;
        self.require_field("started_by", written.started_by.is_given(), place);
        let covers = self.memory_named(&written.covers);
        if let Some(covers) = covers {
            self.check_same_size(id, covers, written.covers.place());
        }
        let started_by = self.field_named(&written.started_by, None)?;
        if !matches!(self.model.field(started_by).kind, FieldKind::Bool) {
            self.faults.report(
                written.started_by.place(),
                "only a plain bit can start a test",
                "use a field of one bit",
            );
        }
        Some(Test { started_by, covers })
    }

    /// Cells of the two memories are matched by place, in each mode that has both.
    pub fn check_same_size(&mut self, a: usize, b: usize, place: Span) {
        let (a, b) = (&self.model.memories[a], &self.model.memories[b]);
        let size = |memory: &Memory, mode| {
            memory.layout_in(mode).map(|Layout { grid, .. }| (grid.width, grid.height))
        };
        let differ = |mode| size(a, mode).zip(size(b, mode)).is_some_and(|(a, b)| a != b);
        if (0..self.model.modes.len()).any(differ) {
            let message = format!("`{}` and `{}` differ in size", a.name, b.name);
            self.faults.report(place, message, "give them the same `size` in each mode");
        }
    }

    fn check_shared_ram(&mut self, id: usize, index: usize, place: Span) {
        let memory = &self.model.memories[id];
        let layout = &memory.layouts[index];
        let other = &self.model.memories[layout.ram];
        let is_twin = |twin: &Layout| twin.ram == layout.ram && twin.grid == layout.grid;
        let is_apart = layout.modes.iter().all(|&mode| other.layout_in(mode).is_none());
        if !other.layouts.iter().any(is_twin) || !is_apart || other.paged != memory.paged {
            let message = format!("this layout cannot share the RAM of `{}`", other.name);
            self.faults.report(
                place,
                message,
                "that memory needs the same grid and pages, in other modes",
            );
        }
    }
}
