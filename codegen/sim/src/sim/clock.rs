//! How a test lets time pass for simulated chips.

use std::time::Duration;

use super::{Animation, Chip};

/// A delay for a driver, blocking or async. It returns at once, and moves the clocks of its chips
/// by the time that the driver asked for.
///
/// Get one from a chip, a bus or a board, as in [`Chip::delay`]. From then on, these chips warn of a
/// transfer that comes before a wait of their spec has passed.
#[derive(Clone, Debug)]
pub struct ClockDelay(Vec<Chip>);

impl ClockDelay {
    /// A delay for these chips, which may be on different buses.
    pub fn new<'a>(chips: impl IntoIterator<Item = &'a Chip>) -> Self {
        let mut all: Vec<Chip> = Vec::new();
        for chip in chips {
            // A chip that answers at two addresses still has one clock.
            if !all.iter().any(|other| std::sync::Arc::ptr_eq(&other.0, &chip.0)) {
                chip.machine().has_delay = true;
                all.push(chip.clone());
            }
        }
        Self(all)
    }

    /// Lets this much time pass for each of the chips.
    pub fn advance(&self, time: Duration) {
        self.0.iter().for_each(|chip| chip.advance(time));
    }
}

/// The traits' own `delay_us` and `delay_ms` would take a long time in many steps.
macro_rules! delay_methods {
    ($($kind:tt)?) => {
        $($kind)? fn delay_ns(&mut self, ns: u32) {
            self.advance(Duration::from_nanos(ns.into()));
        }

        $($kind)? fn delay_us(&mut self, us: u32) {
            self.advance(Duration::from_micros(us.into()));
        }

        $($kind)? fn delay_ms(&mut self, ms: u32) {
            self.advance(Duration::from_millis(ms.into()));
        }
    };
}

impl embedded_hal::delay::DelayNs for ClockDelay {
    delay_methods!();
}

impl embedded_hal_async::delay::DelayNs for ClockDelay {
    delay_methods!(async);
}

impl Chip {
    /// The time on the chip's clock, which starts at 0. Transfers take no time.
    pub fn now(&self) -> Duration {
        self.machine().now()
    }

    /// Moves the clock. An hour takes no longer to simulate than a second.
    pub fn advance(&self, time: Duration) {
        self.machine().advance(time);
    }

    /// What the panel will show in the coming `time` if nothing more is sent. The clock does not move.
    pub fn animate(&self, time: Duration) -> Animation {
        let machine = self.machine();
        Animation::of(machine.device(), &[&machine], time)
    }

    /// A delay for a driver, which moves this chip's clock.
    pub fn delay(&self) -> ClockDelay {
        ClockDelay::new([self])
    }
}
