//! Writing RAM, burst by burst.
//!
//! The functions take the interface and not the driver. So the compiler sees that they do
//! not change the driver's state, and can drop the code for states that a program never
//! reaches.

use core::ops::Range;

use super::commands::Outcome;
use super::memories::on_bus;
use super::{Driver, Interface};
use crate::Error;
use crate::burst::{Planner, WithHeader};
use crate::cell::Bits;
use crate::device::{LONGEST_RAM, ROOM};
use crate::mode::Mode;
use crate::ram::Ram;

/// What ends a burst early.
#[derive(Clone, Copy)]
struct Bounds {
    limit: u16,
    last_line: u8,
}

impl<I: Interface, M: Mode> Driver<I, M> {
    #[inline(always)]
    pub(super) async fn send_bytes(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        changes: &[u8],
        range: Range<usize>,
    ) -> Outcome<I> {
        let bounds = self.burst_bounds();
        send(&mut self.interface, bounds, ram, buffer, changes, range).await
    }

    #[inline(always)]
    pub(super) async fn fill_bytes(&mut self, ram: &Ram, bits: Bits) -> Outcome<I> {
        let bounds = self.burst_bounds();
        fill(&mut self.interface, bounds, ram, bits).await
    }

    #[inline(always)]
    fn burst_bounds(&self) -> Bounds {
        Bounds {
            limit: self.limit,
            last_line: self.state.last_line(),
        }
    }
}

async fn send<I: Interface>(
    interface: &mut I,
    bounds: Bounds,
    ram: &Ram,
    buffer: &mut [u8],
    changes: &[u8],
    range: Range<usize>,
) -> Outcome<I> {
    let header_len = usize::from(ram.header_len);
    let most = usize::from(bounds.limit) - header_len;
    let plan = Planner::new(ram, changes, range, most, header_len + I::OVERHEAD);
    let write = on_bus(interface, ram, ram.write);
    for burst in plan.by_lines_if(ram.wraps_anywhere(bounds.last_line)) {
        let transfer = WithHeader::new(buffer, &burst, write + burst.address);
        let mut transfer = transfer.ok_or(Error::OutOfRange)?;
        interface.write(transfer.with_lead(header_len)).await.map_err(Error::Bus)?;
    }
    Ok(())
}

async fn fill<I: Interface>(
    interface: &mut I,
    bounds: Bounds,
    ram: &Ram,
    bits: Bits,
) -> Outcome<I> {
    let mut buffer = [0; ROOM + LONGEST_RAM];
    ram.fill(&mut buffer, bits);
    send(interface, bounds, ram, &mut buffer, &[], 0..ram.reachable(bounds.last_line))
        .await
}
