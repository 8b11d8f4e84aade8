//! Memories in banks, and memories that a bus marks as data.

use crate::limits;
use crate::model::{Gaps, Layout, Memory, PinHigh, Placement, Transfer, Wrap};
use crate::resolve::Resolver;
use crate::syntax::{At, spec};

impl Resolver<'_> {
    pub(super) fn placement(
        &mut self,
        written: &spec::Memory,
        has_pages: bool,
    ) -> Option<Placement> {
        if !written.bank.is_given() {
            self.forbid("without `bank`", &[("bank_size", written.bank_size.span())]);
            return None;
        }
        if has_pages {
            self.forbid("where each page is a bank", &[("bank_size", written.bank_size.span())]);
        }
        let size = written.bank_size.within(1..=256, self.faults).filter(|_| !has_pages);
        let first = match self.model.banks {
            Some(banks) => self.setting(banks.select, &written.bank).map(|bank| bank.bits),
            None => {
                let help = "add `banks: { select: command.field }` at the top level";
                self.faults.refuse(written.bank.place(), "nothing selects a bank", help)
            }
        };
        Some(Placement { first: first.unwrap_or(0), size, has_pages })
    }

    pub(super) fn check_banks(&mut self, id: usize, written: &spec::Memory) {
        let (model, memory) = (&self.model, &self.model.memories[id]);
        let Some((banks, placement)) = model.banks.zip(memory.banks) else { return };
        let lacks = |&bank: &u64| {
            let field = model.field(banks.select);
            bank >> field.width != 0 || field.canonical(bank, &model.enums) != Some(bank)
        };
        if let Some(bank) = model.banks_of(memory).find(lacks) {
            let message =
                format!("`{}` runs on to bank {bank}, which cannot be selected", memory.name);
            let help = format!("give `{}` that value", model.field_path(banks.select));
            self.faults.report(written.bank.place(), message, help);
        }
        let is_plain =
            |layout: &Layout| !layout.has_gaps() && layout.wrap != Wrap::AfterScannedLines;
        if placement.size.is_some()
            && (memory.transfer == Transfer::Whole || !memory.layouts.iter().all(is_plain))
        {
            let help =
                "it needs bursts or single bytes, no gaps, and no wrap after the scanned lines";
            self.faults.report(
                written.bank_size.place(),
                "this memory cannot run across banks",
                help,
            );
        }
    }

    /// Reads the keys that take the place of an opcode and an address.
    pub(super) fn address_memory(&mut self, memory: &mut Memory, written: &spec::Memory) {
        let halves = [
            ("address_bits", written.address_bits.span()),
            ("word_bits", written.word_bits.span()),
        ];
        let columns = [("line_size", written.line_size.span())];
        if !memory.is_data {
            self.forbid("without `write: data`", &[&halves[..], &columns].concat());
            memory.ways = self.ways(memory, written);
            return;
        }
        let keys = [
            ("read", written.read.span()),
            ("address_size", written.address_size.span()),
            ("transfer", written.transfer.span()),
            ("paged", written.paged.span()),
            ("bank", written.bank.span()),
            ("test", written.test.span),
        ];
        self.forbid("beside `write: data`", &keys);
        if halves.iter().all(|(_, span)| span.is_none()) {
            memory.columns = written.line_size.within(1..=limits::MEMORY_BYTES, self.faults);
            memory.ways = self.ways(memory, written);
            return;
        }
        let pointer = ("pointer", written.pointer.first().and_then(|way| way.span));
        self.forbid("beside `address_bits`", &[columns[0], pointer]);
        written.address_bits.require("address_bits", memory.name.span, self.faults);
        written.word_bits.require("word_bits", memory.name.span, self.faults);
        written.word_bits.within(4..=4, self.faults);
        memory.address_bits = Some(written.address_bits.within(1..=8, self.faults).unwrap_or(8));
    }

    /// The column and the line at which a layout starts.
    pub(super) fn corner(&mut self, id: usize, written: &At<spec::Layout>) -> (u32, u32) {
        let keys = [
            ("first_column", written.first_column.span()),
            ("first_line", written.first_line.span()),
        ];
        let memory = &self.model.memories[id];
        if !memory.is_data || memory.address_bits.is_some() {
            self.forbid("unless commands set the pointer", &keys);
            return (0, 0);
        }
        self.forbid("where commands set the pointer", &[("wrap", written.wrap.span())]);
        let [column, line] = [&written.first_column, &written.first_line]
            .map(|key| key.within(0..=limits::MEMORY_BYTES, self.faults).unwrap_or(0));
        (column, line)
    }

    /// The pointer's commands can name every byte of a layout.
    pub(super) fn check_reachable(
        &mut self,
        id: usize,
        layout: &Layout,
        written: &At<spec::Layout>,
    ) {
        let (model, memory) = (&self.model, &self.model.memories[id]);
        if memory.is_data
            && (layout.gaps == Gaps::Skipped || layout.wrap == Wrap::AfterScannedLines)
        {
            let help = "leave out `gaps` and `wrap`";
            return self.faults.report(written.place(), "the pointer of data skips nothing", help);
        }
        let Some(way) = memory.ways.first().filter(|way| !way.column.is_empty()) else { return };
        let (packing, (column, line)) = (layout.packing, layout.corner);
        let (width, lines) = match memory.columns {
            Some(_) => (packing.run, packing.len.div_ceil(packing.run)),
            None => (layout.last_address() + 1, 1),
        };
        let nameable = model.count_of(&way.column).min(memory.columns.map_or(u64::MAX, u64::from));
        let ends_line =
            |id| memory.columns.is_none_or(|columns| model.count_of(&[id]) >= columns.into());
        let columns = if way.last_column.is_none_or(ends_line) { nameable } else { 0 };
        if memory.columns.is_some_and(|columns| lines > 1 && packing.stride != columns) {
            let help = "each line of RAM must hold one run of cells, from its first column";
            self.faults.report(written.place(), "this grid does not follow the lines of RAM", help);
        } else if way.last_column.is_some() && !packing.len.is_multiple_of(packing.run) {
            let help = "behind a window, each line of RAM must hold as many cells as the first";
            self.faults.report(written.place(), "this grid ends within a line of RAM", help);
        } else if u64::from(column + width) > columns
            || u64::from(line + lines) > model.count_of(&way.line)
        {
            let message = format!(
                "the pointer cannot reach column {} of line {}",
                column + width - 1,
                line + lines - 1
            );
            self.faults.report(
                written.place(),
                message,
                "correct the layout, or the pointer's fields",
            );
        }
    }

    /// A memory is written as data if, and only if, the buses can mark that.
    pub fn check_data_memories(&mut self, spec: &spec::Spec) {
        let (model, mut has_data) = (&self.model, false);
        for memory in &model.memories {
            let is_second = memory.is_data && std::mem::replace(&mut has_data, true);
            let lead =
                model.prefix().zip(memory.address_bits).map(|(prefix, bits)| prefix.bits + bits);
            let (message, help) = match (memory.is_data, model.has_channels()) {
                (false, false) => continue,
                (true, false) if spec.parts.is_empty() => continue,
                (true, false) => (
                    "is written as data, which no bus marks",
                    "give the bus `control_byte`, `data_command_pin` or `prefix`",
                ),
                _ if model.data_command_pin() == Some(PinHigh::Payloads) => (
                    "cannot have frames where payloads are data too",
                    "describe a command with `data` that streams pixels",
                ),
                (false, true) => {
                    ("has an opcode, though the bus marks data", "write `write: data`")
                }
                _ if is_second => ("cannot be told from the other data", "keep one memory"),
                _ if model.prefix().is_some() != memory.address_bits.is_some() => {
                    ("does not fit its bus", "`address_bits` and the bus's `prefix` go together")
                }
                _ if lead.is_some_and(|bits| !(9..=12).contains(&bits)) => (
                    "cannot be padded to whole bytes",
                    "the prefix and the address must have 9 to 12 bits between them",
                ),
                _ => continue,
            };
            self.faults.report(memory.name.span, format!("`{}` {message}", memory.name), help);
        }
    }
}
