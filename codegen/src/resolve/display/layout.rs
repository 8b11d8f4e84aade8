//! A grid of cells: none collide, cross a byte or leave the address space.

use crate::diagnostic::{Fault, Faults};
use crate::limits;
use crate::model::{Gaps, Grid, Layout, Memory, Model, Packing, Wrap, ones};
use crate::syntax::{At, spec, spec::Size};

pub fn resolve(
    written: &At<spec::Layout>,
    memory: &Memory,
    faults: &mut Faults,
) -> Option<(Grid, Packing)> {
    let size = written.size.require("size", written.place(), faults);
    let typed_bits = memory.cell.as_ref().map(|cell| cell.bits);
    if typed_bits.is_some() && written.cell_bits.is_given() {
        faults.report(
            written.cell_bits.place(),
            "the memory's `cell` already sets its size",
            "remove this key",
        );
    }
    let cell_bits = written.cell_bits.within(1..=8, faults).or(typed_bits).unwrap_or(1);
    let bit_order = written.bit_order.read(faults).unwrap_or_default();
    let steps = 0..=8 * limits::MEMORY_BYTES;
    let step_x = written.step.x.within(steps.clone(), faults).unwrap_or(cell_bits);
    let step_y = written.step.y.within(steps, faults);
    let Size(width, height) = size?;
    let step_y = step_y.unwrap_or(width * step_x);

    let addresses = match memory.address_size {
        1 => 256,
        _ => limits::MEMORY_BYTES,
    };
    let last =
        (u64::from(width - 1) * u64::from(step_x) + u64::from(height - 1) * u64::from(step_y)) / 8;
    if last >= addresses.into() {
        let message = format!("the last cell is at address 0x{last:X}, past 0x{:X}", addresses - 1);
        let help = if addresses == 256 {
            "correct `size` or `step`, or raise `address_size`"
        } else {
            "correct `size` or `step`"
        };
        return faults.refuse(written.size.place(), message, help);
    }
    // An axis with one cell has no step, and 0 would only complicate the way back from an address.
    let step = |step, count| if count == 1 { 8 * (last as u32 + 1) } else { step };
    let grid = Grid {
        width,
        height,
        cell_bits,
        step_x: step(step_x, width),
        step_y: step(step_y, height),
        bit_order,
    };
    let packing = used_bits(grid, last as usize + 1).and_then(|used| pack(grid, &used));
    let place = written.step.span.unwrap_or(written.size.place());
    packing.map(|packing| (grid, packing)).map_err(|fault| faults.add(place, fault)).ok()
}

/// For each address, the bits that hold cells.
fn used_bits(grid: Grid, addresses: usize) -> Result<Vec<u8>, Fault> {
    let mut used = vec![0_u8; addresses];
    for (x, y) in grid.cells() {
        if grid.offset(x, y) % 8 + grid.cell_bits > 8 {
            let message =
                format!("the cell at x = {x}, y = {y} crosses from one byte into the next");
            return Err(Fault::new(
                message,
                "steps count bits; choose ones that keep each cell within a byte",
            ));
        }
        let (address, shift) = grid.position(x, y);
        let mask = (ones(grid.cell_bits) << shift) as u8;
        if used[address as usize] & mask != 0 {
            let message = format!(
                "the cell at x = {x}, y = {y} collides with another at address 0x{address:02X}"
            );
            return Err(Fault::new(message, "steps count bits; raise the one that is too small"));
        }
        used[address as usize] |= mask;
    }
    Ok(used)
}

fn pack(grid: Grid, used: &[u8]) -> Result<Packing, Fault> {
    let len = used.iter().filter(|&&bits| bits != 0).count() as u32;
    let run = used.iter().take_while(|&&bits| bits != 0).count() as u32;
    let stride = run + used[run as usize..].iter().take_while(|&&bits| bits == 0).count() as u32;
    let packed =
        |step: u32| if step.is_multiple_of(8 * stride) { step / stride * run } else { step };
    let spread = grid.cells().fold(0_u8, |spread, (x, y)| spread | 1 << grid.position(x, y).1);
    let packing = Packing {
        len,
        run,
        stride,
        step_x: packed(grid.step_x),
        step_y: packed(grid.step_y),
        spread,
    };

    let is_where_expected = |(x, y)| {
        let offset = x * packing.step_x + y * packing.step_y;
        offset / 8 < len && packing.address(offset / 8) * 8 + offset % 8 == grid.offset(x, y)
    };
    let full_byte = u64::from(spread) * ones(grid.cell_bits);
    let cells_line_up = full_byte.count_ones() == spread.count_ones() * grid.cell_bits;
    if !cells_line_up || !grid.cells().all(is_where_expected) {
        let help = "cells must lie at the same bits in every byte, in equal runs of addresses with equal gaps";
        return Err(Fault::new("this grid is too irregular", help));
    }
    Ok(packing)
}

pub fn check_pointer_rules(
    layout: &Layout,
    written: &At<spec::Layout>,
    is_whole: bool,
    model: &Model,
    faults: &mut Faults,
) {
    if is_whole && layout.has_gaps() && layout.gaps == Gaps::Unknown {
        let message = "a memory with gaps of unknown behaviour cannot move whole";
        faults.report(written.place(), message, "add `gaps: skipped` if the pointer skips them");
    }
    if layout.wrap != Wrap::AfterScannedLines {
        return;
    }
    let Layout { grid, packing, .. } = layout;
    let lines_are_bytes = packing.len.is_multiple_of(grid.height)
        && packing.step_y == 8 * (packing.len / grid.height);
    if model.last_scanned_line.is_none() {
        let help = "add `last_scanned_line: command.field` at the top level";
        faults.report(written.wrap.place(), "nothing says how many lines are scanned", help);
    } else if !lines_are_bytes || is_whole {
        let help = "each line must have bytes of its own, and the memory must not move whole";
        faults.report(written.wrap.place(), "the pointer cannot wrap after a line here", help);
    }
}
