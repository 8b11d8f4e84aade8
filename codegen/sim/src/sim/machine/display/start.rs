//! Where in a memory a burst starts, from its address and the chip's mode, page and bank.

use crate::model::{Layout, Memory, Model, Wrap};
use crate::sim::machine::{Byte, Machine, opcodes::number};
use crate::wording::hex;

/// The place that a transfer starts at.
pub struct Start<'a> {
    pub layout: &'a Layout,
    pub page: u32,
    pub address: u32,
    /// The bytes that the pointer reaches before it wraps.
    pub reachable: u32,
    /// The index of the first byte in the next bank.
    pub bank_end: Option<u32>,
}

pub enum NoStart {
    /// The chip has no such place, with the reason.
    Absent(String),
    /// The trace does not tell the place.
    Unknown,
}

impl Machine {
    pub(super) fn start<'a>(
        &self,
        model: &'a Model,
        memory: &'a Memory,
        header: &[Byte],
        opcode: Option<u32>,
    ) -> Result<Start<'a>, NoStart> {
        if header.len() < model.header_len(memory) {
            return Err(NoStart::Absent(format!(
                "short transfer: {} needs an address",
                memory.name
            )));
        }
        let header = number(header, model.header_len(memory));
        self.start_at(model, memory, header.map(|header| header - model.header(memory, opcode)))
    }

    pub(super) fn start_at<'a>(
        &self,
        model: &'a Model,
        memory: &'a Memory,
        address: Option<u32>,
    ) -> Result<Start<'a>, NoStart> {
        let mode = self.mode().ok_or(NoStart::Unknown)?;
        let (mode, layout) = (&model.modes[mode], memory.layout_in(mode));
        let layout = layout.ok_or_else(|| {
            NoStart::Absent(format!("the mode {} has no {} memory", mode.name, memory.name))
        })?;
        let bank =
            memory.banks.zip(self.bank()).map_or(0, |(banks, bank)| (bank - banks.first) as u32);
        let page = match model.page_select.filter(|_| memory.paged) {
            Some(select) => self.count(select).ok_or(NoStart::Unknown)?,
            None if memory.paged => bank,
            None => 0,
        };
        if page >= mode.pages.into() {
            return Err(NoStart::Absent(format!("the mode {} has no page {page}", mode.name)));
        }
        let reachable =
            match model.last_scanned_line.filter(|_| layout.wrap == Wrap::AfterScannedLines) {
                Some(last) => {
                    (self.count(last).ok_or(NoStart::Unknown)? + 1) * layout.scanned_line_bytes()
                }
                None => layout.packing.len,
            };
        let bank_size = memory.banks.and_then(|banks| banks.size);
        let address = address.ok_or(NoStart::Unknown)?;
        if bank_size.is_some_and(|size| address >= size) {
            return Err(NoStart::Absent(format!(
                "this bank of {} ends before address {}",
                memory.name,
                hex(address, 1)
            )));
        }
        Ok(Start {
            layout,
            page,
            address: address + bank * bank_size.unwrap_or(0),
            reachable: reachable.min(layout.packing.len),
            bank_end: bank_size.map(|size| (bank + 1) * size),
        })
    }
}
