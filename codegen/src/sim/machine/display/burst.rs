//! Writing and reading RAM: the address pointer, with its gaps and wraps.

use super::store::Content;
use crate::model::{Gaps, Layout, Memory, Model, Transfer, Wrap, ones};
use crate::sim::machine::{Byte, Machine, Meaning, opcodes::number};
use crate::wording::hex;

/// The RAM that a transfer reached.
pub struct Burst {
    pub memory: usize,
    pub is_read: bool,
    pub page: Option<u32>,
    /// The bytes of data in the transfer.
    pub count: usize,
    /// The indices of the first and last byte that are known to have been reached.
    pub reached: Option<(u32, u32)>,
}

/// Where the pointer goes.
#[derive(Default)]
struct Walk {
    /// The index that each byte reaches, or may reach.
    indices: Vec<u32>,
    /// How many of the indices, from the first, are certain.
    certain: usize,
    warnings: Vec<String>,
}

/// The place that a transfer starts at.
struct Start<'a> {
    layout: &'a Layout,
    page: u32,
    address: u32,
    /// The bytes that the pointer reaches before it wraps.
    reachable: u32,
}

enum NoStart {
    /// The chip has no such place, with the reason.
    Absent(String),
    /// The trace does not tell the place.
    Unknown,
}

impl Machine {
    fn start<'a>(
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
        let mode = self.mode().ok_or(NoStart::Unknown)?;
        let (mode, layout) = (&model.modes[mode], memory.layout_in(mode));
        let layout = layout.ok_or_else(|| {
            NoStart::Absent(format!("the mode {} has no {} memory", mode.name, memory.name))
        })?;
        let page = match model.page_select.filter(|_| memory.paged) {
            Some(select) => self.count(select).ok_or(NoStart::Unknown)?,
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
        let address = number(header, model.header_len(memory)).ok_or(NoStart::Unknown)?
            - model.header(memory, opcode);
        Ok(Start { layout, page, address, reachable: reachable.min(layout.packing.len) })
    }

    pub fn write_ram(&mut self, model: &Model, id: usize, written: &[Byte]) -> Meaning {
        let memory = &model.memories[id];
        let data = written.get(model.header_len(memory)..).unwrap_or_default();
        let mut burst =
            Burst { memory: id, is_read: false, page: None, count: data.len(), reached: None };
        match self.start(model, memory, written, memory.write) {
            Err(NoStart::Absent(warning)) => self.warnings.push(warning),
            Err(NoStart::Unknown) => {
                memory.layouts.iter().for_each(|layout| self.display.stores[layout.ram].blur());
                self.doubt(format!(
                    "the mode, page or address is not known, so neither is {}",
                    memory.name
                ));
            }
            Ok(start) => {
                let walk = self.follow(memory, &start, &mut burst);
                self.check_cells(model, memory, start.layout, data);
                let bytes =
                    self.display.stores[start.layout.ram].page_mut(start.layout, start.page);
                for (step, (&index, &byte)) in walk.indices.iter().zip(data).enumerate() {
                    bytes[index as usize] =
                        if step < walk.certain { byte.into() } else { Content::Unknown };
                }
            }
        }
        Meaning::Burst(burst)
    }

    pub fn read_ram(
        &mut self,
        model: &Model,
        id: usize,
        request: &[Byte],
        reply: &[Byte],
    ) -> Meaning {
        let memory = &model.memories[id];
        let data = reply.get(memory.dummy..).unwrap_or_default();
        let mut burst =
            Burst { memory: id, is_read: true, page: None, count: data.len(), reached: None };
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
                let walk = self.follow(memory, &start, &mut burst);
                let used = (u64::from(start.layout.packing.spread)
                    * ones(start.layout.grid.cell_bits)) as u8;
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
                    let differs = expected.filter(|expected| {
                        (expected ^ replied) & used != 0 && memory.write.is_some()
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
            Content::Unwritten if memory.test.is_some() => Some(0),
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

    fn follow(&mut self, memory: &Memory, start: &Start, burst: &mut Burst) -> Walk {
        let mut walk = walk(memory, start, burst.count);
        self.warnings.append(&mut walk.warnings);
        let certain = &walk.indices[..walk.certain];
        burst.page = memory.paged.then_some(start.page);
        burst.reached = certain.first().copied().zip(certain.last().copied());
        walk
    }

    fn check_cells(&mut self, model: &Model, memory: &Memory, layout: &Layout, data: &[Byte]) {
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

fn walk(memory: &Memory, start: &Start, count: usize) -> Walk {
    let Start { layout: Layout { packing, gaps, wrap, .. }, address, reachable, .. } = *start;
    let (name, mut walk) = (&memory.name, Walk::default());
    if address > start.layout.last_address() {
        walk.warnings.push(format!("{name} ends before address {}", hex(address, 1)));
        return walk;
    }
    let mut doubt = match packing.index(address) {
        None => Some(format!("address {} of {name} holds no cell", hex(address, 1))),
        Some(index) if index >= reachable => {
            Some(format!("address {} of {name} is past the scanned lines", hex(address, 1)))
        }
        Some(_) => None,
    };
    let mut index = packing.index(address).unwrap_or((address / packing.stride + 1) * packing.run);
    let end = if index >= reachable { packing.len } else { reachable };
    for step in 0..count {
        if index == end {
            index = 0;
            doubt = doubt.or((*wrap == Wrap::Unknown).then(|| format!("the burst runs past the end of {name}, where the pointer's behaviour is unknown")));
        } else if step > 0
            && doubt.is_none()
            && *gaps == Gaps::Unknown
            && index.is_multiple_of(packing.run)
        {
            let last = hex(packing.address(index - 1), 1);
            doubt = Some(format!(
                "the burst crosses a gap of unknown behaviour in {name}, after address {last}"
            ));
        }
        walk.indices.push(index);
        walk.certain += usize::from(doubt.is_none());
        index += 1;
    }
    match memory.transfer {
        Transfer::SingleByte if count > 1 => {
            walk.certain = 0;
            walk.warnings.push(format!("long payload: {name} takes 1 byte at a time, not {count}"));
        }
        Transfer::Whole if address != 0 || count != reachable as usize => {
            walk.warnings
                .push(format!("{name} moves whole, as {reachable} bytes from address 0x00"));
        }
        _ if walk.certain > reachable as usize => {
            walk.warnings.push(format!(
                "the burst wraps over its own start: {count} bytes, where {name} has {reachable}"
            ));
        }
        _ => {}
    }
    walk.warnings.extend(doubt);
    walk
}
