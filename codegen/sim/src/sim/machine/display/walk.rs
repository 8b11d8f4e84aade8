//! Where the bytes of a burst go: the address pointer, with its gaps and wraps.

use super::start::Start;
use crate::model::{Gaps, Layout, Memory, Transfer, Wrap};
use crate::wording::hex;

/// Where the pointer goes.
#[derive(Default)]
pub struct Walk {
    /// The index that each byte reaches, or may reach.
    pub indices: Vec<u32>,
    /// How many of the indices, from the first, are certain.
    pub certain: usize,
    pub warnings: Vec<String>,
}

/// The cells that have a bit in one of the bytes that hold cells, in the order of their offsets.
pub fn cells_in(layout: &Layout, index: u32) -> impl DoubleEndedIterator<Item = (u32, u32)> {
    let start = 8 * layout.packing.address(index);
    (start..start + 8).filter_map(|offset| layout.grid.cell_at(offset))
}

/// The bits of that byte which belong to a cell.
pub fn used_bits(layout: &Layout, index: u32) -> u8 {
    let pieces = cells_in(layout, index).flat_map(|(x, y)| layout.packing.grid.pieces(x, y));
    pieces.filter(|piece| piece.byte == index as usize).fold(0, |bits, piece| bits | piece.mask())
}

pub fn walk(memory: &Memory, start: &Start, count: usize) -> Walk {
    let Start { layout: Layout { packing, gaps, wrap, .. }, address, reachable, .. } = *start;
    let (name, mut walk) = (&memory.name, Walk::default());
    if address > start.layout.last_address() {
        walk.warnings.push(format!("{name} ends before address {}", hex(address, 1)));
        return walk;
    }
    let mut uncertainty = match packing.index(address) {
        None => Some(format!("address {} of {name} holds no cell", hex(address, 1))),
        Some(index) if index >= reachable => {
            Some(format!("address {} of {name} is past the scanned lines", hex(address, 1)))
        }
        Some(_) => None,
    };
    let mut index = packing.index(address).unwrap_or((address / packing.stride + 1) * packing.run);
    let end = if index >= reachable { packing.len } else { reachable };
    for step in 0..count {
        if Some(index) == start.bank_end && index < packing.len {
            uncertainty =
                uncertainty.or(Some(format!("the burst runs past the end of a bank of {name}")));
            break;
        } else if index == end {
            index = 0;
            uncertainty = uncertainty.or((*wrap == Wrap::Unknown).then(|| format!("the burst runs past the end of {name}, where the pointer's behaviour is unknown")));
        } else if step > 0
            && uncertainty.is_none()
            && *gaps == Gaps::Unknown
            && index.is_multiple_of(packing.run)
        {
            let last = hex(packing.address(index - 1), 1);
            uncertainty = Some(format!(
                "the burst crosses a gap of unknown behaviour in {name}, after address {last}"
            ));
        }
        walk.indices.push(index);
        walk.certain += usize::from(uncertainty.is_none());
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
    walk.warnings.extend(uncertainty);
    walk
}
