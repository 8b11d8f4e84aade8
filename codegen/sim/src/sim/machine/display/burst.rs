//! Writing and reading RAM at the address that a transfer has.

use super::start::{NoStart, Start};
use super::store::Content;
use super::walk::{Walk, used_bits, walk};
use crate::model::{Layout, Memory, Model, Moves};
use crate::sim::machine::{Byte, Cause, Machine, Meaning, PartialByte, Place, opcodes::number};
use crate::wording::hex;

/// The RAM that a transfer reached.
pub struct Burst {
    pub memory: usize,
    pub is_read: bool,
    pub page: Option<u32>,
    pub data: Vec<Byte>,
    /// The indices of the first and last byte that are known to have been reached.
    pub reached: Option<(u32, u32)>,
}

impl Burst {
    pub(super) fn written(memory: usize, data: &[Byte]) -> Self {
        Self { memory, is_read: false, page: None, data: data.to_vec(), reached: None }
    }
}

const LACKS_BURST_BIT: &str = "steps only under the burst bit";

impl Machine {
    /// The pointer stays at the first address unless the opcode says that it `steps`.
    pub fn write_ram(
        &mut self,
        model: &Model,
        id: usize,
        written: &[Byte],
        steps: bool,
    ) -> Meaning {
        let memory = &model.memories[id];
        if let Some((next, own)) = self.neighbour(model, memory, written).filter(|_| steps) {
            let opcode = model.opcode_bytes(model.memories[next].write.unwrap_or(0));
            let rest: Vec<_> =
                opcode.into_iter().map(Some).chain(written[own..].iter().copied()).collect();
            return Meaning::Several(vec![
                self.write_ram(model, id, &written[..own], steps),
                self.write_ram(model, next, &rest, steps),
            ]);
        }
        let data = written.get(model.header_len(memory)..).unwrap_or_default();
        self.write_from(model, id, self.start(model, memory, written, memory.write), data, steps)
    }

    /// The memory that a write runs on into among the registers of a bank, and the bytes before that.
    fn neighbour(
        &self,
        model: &Model,
        memory: &Memory,
        written: &[Byte],
    ) -> Option<(usize, usize)> {
        let is_stepped = |memory: &Memory| {
            memory.address_size == 0
                && self.bank().is_some_and(|bank| model.banks_of(memory).contains(&bank))
        };
        let end = memory
            .write
            .filter(|_| model.auto_increment.is_some() && is_stepped(memory))?
            .checked_add(memory.opcode_count())?;
        let own = model.opcode_size + (end - number(written, model.opcode_size)?) as usize;
        let next =
            model.memories.iter().position(|next| next.write == Some(end) && is_stepped(next))?;
        (written.len() > own).then_some((next, own))
    }

    /// A write to the memory that has half a byte at each address.
    pub fn write_nibbles(&mut self, model: &Model, address: Byte, data: &[Byte]) -> Meaning {
        self.write_from(
            model,
            0,
            self.start_at(model, &model.memories[0], address.map(u32::from)),
            data,
            true,
        )
    }

    fn write_from(
        &mut self,
        model: &Model,
        id: usize,
        start: Result<Start, NoStart>,
        data: &[Byte],
        steps: bool,
    ) -> Meaning {
        let (memory, mut burst) = (&model.memories[id], Burst::written(id, data));
        match start {
            Err(NoStart::Absent(warning)) => self.warnings.push(warning),
            Err(NoStart::Unknown) => self.forget_memory(memory),
            Ok(start) => {
                let way = self.way_in_force(memory);
                let standstill = match way.map(|way| way.moves) {
                    Some(Moves::Never) => Some("stands still"),
                    _ => (!steps).then_some(LACKS_BURST_BIT),
                };
                let mut walk = self.follow(memory, &start, &mut burst, standstill);
                if way.is_none() && !memory.ways.is_empty() {
                    walk.certain = 0;
                }
                self.check_cells(model, memory, start.layout, data);
                let kept = self.kept_cells(model, id, &start, &walk.indices);
                let bytes =
                    self.display.stores[start.layout.ram].page_mut(start.layout, start.page);
                for (step, (&index, &byte)) in walk.indices.iter().zip(data).enumerate() {
                    bytes[index as usize] =
                        if step < walk.certain { byte.into() } else { Content::Unknown };
                }
                self.check_kept_cells(model, id, &start, &kept);
            }
        }
        Meaning::Burst(burst)
    }

    pub(super) fn forget_memory(&mut self, memory: &Memory) {
        memory.layouts.iter().for_each(|layout| self.display.stores[layout.ram].forget());
        self.tell_unknown(format!(
            "the mode, page or address is not known, so neither is {}",
            memory.name
        ));
    }

    pub fn read_ram(
        &mut self,
        model: &Model,
        id: usize,
        request: &[Byte],
        reply: &[Byte],
        steps: bool,
    ) -> Meaning {
        let memory = &model.memories[id];
        let data = reply.get(memory.dummy..).unwrap_or_default();
        let mut burst = Burst { is_read: true, ..Burst::written(id, data) };
        if let Some(command) = memory.read_cancels {
            for index in self.indices(Place::first(command)) {
                self.state.change(index, PartialByte::UNKNOWN, Cause::Unseen);
            }
        }
        if data.is_empty() {
            self.warnings
                .push(format!("short reply: it ends before the first byte of {}", memory.name));
        }
        match self.start(model, memory, request, memory.read) {
            Err(NoStart::Absent(warning)) => self.warnings.push(warning),
            Err(NoStart::Unknown) => {}
            Ok(start) => {
                self.check_length(
                    &memory.name.snake,
                    "request",
                    request.len(),
                    model.header_len(memory),
                );
                let standstill = (!steps).then_some(LACKS_BURST_BIT);
                let walk = self.follow(memory, &start, &mut burst, standstill);
                let bytes =
                    self.display.stores[start.layout.ram].page_mut(start.layout, start.page);
                let mut contradiction = None;
                for (&index, replied) in walk.indices[..walk.certain]
                    .iter()
                    .zip(data)
                    .filter_map(|(index, byte)| Some((index, (*byte)?)))
                {
                    let expected =
                        std::mem::replace(&mut bytes[index as usize], Content::Known(replied))
                            .known();
                    let differs = expected.filter(|&expected| {
                        expected != replied
                            && memory.write.is_some()
                            && (expected ^ replied) & used_bits(start.layout, index) != 0
                    });
                    contradiction =
                        contradiction.or(differs.map(|expected| (index, replied, expected)));
                }
                self.warnings.extend(contradiction.map(|(index, replied, expected)| {
                    let address = hex(start.layout.packing.address(index), 1);
                    format!("the reply contradicts the state: {} at {address} is 0x{replied:02X}, not 0x{expected:02X}", memory.name)
                }));
            }
        }
        Meaning::Burst(burst)
    }

    pub fn ram_reply(&self, id: usize, request: &[Byte], length: usize) -> Vec<Byte> {
        let memory = &self.model().memories[id];
        let Ok(start) = self.start(self.model(), memory, request, memory.read) else {
            return Vec::new();
        };
        let walk = walk(memory, &start, length);
        let byte = |(step, &index): (usize, &u32)| match self.display.stores[start.layout.ram].byte(
            start.layout,
            start.page,
            index,
        ) {
            _ if step >= walk.certain => None,
            Content::Unwritten if memory.test.is_some() || memory.write.is_none() => Some(0),
            content => content.known(),
        };
        walk.indices
            .iter()
            .enumerate()
            .map(byte)
            .chain(std::iter::repeat(None))
            .take(length)
            .collect()
    }

    /// Fills a memory that has no pages, as the chip itself does.
    pub fn load(&mut self, memory: usize, bytes: &[Byte]) {
        let layout =
            self.mode().and_then(|mode| self.device.model().memories[memory].layout_in(mode));
        if let Some(layout) = layout {
            let places = self.display.stores[layout.ram].page_mut(layout, 0).iter_mut();
            places.zip(bytes).for_each(|(place, &byte)| *place = byte.into());
        }
    }

    /// `standstill` says why the pointer does not step, if it does not.
    fn follow(
        &mut self,
        memory: &Memory,
        start: &Start,
        burst: &mut Burst,
        standstill: Option<&str>,
    ) -> Walk {
        let count = burst.data.len();
        let standstill = standstill.filter(|_| count > 1);
        let mut walk = walk(memory, start, if standstill.is_some() { 1 } else { count });
        if let Some(reason) = standstill {
            (walk.indices, walk.certain) = (walk.indices.repeat(count), walk.certain * count);
            let outcome = if burst.is_read {
                "one byte is read again and again"
            } else {
                "only the last byte stays"
            };
            self.warnings.push(format!("the pointer of {} {reason}, so {outcome}", memory.name));
        }
        self.warnings.append(&mut walk.warnings);
        let certain = &walk.indices[..walk.certain];
        burst.page = memory.paged.then_some(start.page);
        burst.reached = certain.first().copied().zip(certain.last().copied());
        walk
    }

    pub(super) fn check_cells(
        &mut self,
        model: &Model,
        memory: &Memory,
        layout: &Layout,
        data: &[Byte],
    ) {
        let fields = memory.cell.iter().flat_map(|cell| &cell.payload.fields);
        for field in fields.filter(|field| !field.is_total(&model.enums)) {
            let shifts = (0..8).filter(|shift| layout.packing.spread >> shift & 1 != 0);
            let cells = data
                .iter()
                .flatten()
                .flat_map(|byte| shifts.clone().map(move |shift| byte >> shift));
            let undefined = cells
                .map(|cell| field.bits(&[cell]))
                .find(|&bits| field.canonical(bits, &model.enums).is_none());
            let warning = |bits| {
                format!(
                    "a cell of {} has the undefined {} {}",
                    memory.name,
                    field.name,
                    field.number(bits)
                )
            };
            self.warnings.extend(undefined.map(warning));
        }
    }
}
