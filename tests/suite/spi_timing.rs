//! The times on the SPI wires. The HT16D33's datasheet has 2 µs between any two bytes of a write or
//! a read, and holds chip select for 4 µs after the last clock.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{ErrorType, SpiBus};
use embedded_hal_bus::spi::{ExclusiveDevice, RefCellDevice};
use ht16d33::{Config, Frame, Ht16d33, PacedBus, Pacing, asynch, memory, mode::Gray16x16};
use regsmith::sim::{BusError, Chip, Delay, Spi};

use crate::support::{block_on, on_spi};

/// All times are in nanoseconds.
#[derive(Default)]
struct Times {
    half_period: u64,
    now: u64,
    /// The last clock edge since chip select fell. It is after `now` while the bus is sending.
    last_edge: Option<u64>,
    gaps: Vec<u64>,
    holds: Vec<u64>,
}

/// The bus, the chip select and the delay of a processor that takes no time itself. As in some
/// HALs, a write returns before its bytes are out.
#[derive(Clone)]
struct Wires(Spi, Rc<RefCell<Times>>);

impl Wires {
    fn at(hertz: u64) -> (Chip, Self) {
        let (chip, bus) = on_spi("ht16d33");
        let times = Times { half_period: 500_000_000 / hertz, ..Times::default() };
        (chip, Self(bus, Rc::new(times.into())))
    }

    fn clock(&mut self, bytes: usize) -> &mut Spi {
        let mut times = self.1.borrow_mut();
        for _ in 0..bytes {
            let first_edge = times.now.max(times.last_edge.unwrap_or(0)) + times.half_period;
            let gap = times.last_edge.map(|last_edge| first_edge - last_edge);
            times.gaps.extend(gap);
            times.last_edge = Some(first_edge + 15 * times.half_period);
        }
        &mut self.0
    }

    /// The shortest gap between two bytes, and the shortest hold time.
    fn least(&self) -> [u64; 2] {
        let times = self.1.borrow();
        [&times.gaps, &times.holds].map(|all| *all.iter().min().unwrap())
    }
}

impl ErrorType for Wires {
    type Error = BusError;
}

macro_rules! implement {
    ($hal:ident $($async:ident)?) => {
        impl $hal::spi::SpiBus for Wires {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
                SpiBus::read(self.clock(words.len()), words)
            }

            $($async)? fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
                SpiBus::write(self.clock(words.len()), words)
            }

            $($async)? fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
                SpiBus::transfer(self.clock(read.len().max(write.len())), read, write)
            }

            $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
                SpiBus::transfer_in_place(self.clock(words.len()), words)
            }

            $($async)? fn flush(&mut self) -> Result<(), BusError> {
                let mut times = self.1.borrow_mut();
                times.now = times.now.max(times.last_edge.unwrap_or(0));
                Ok(())
            }
        }

        impl $hal::delay::DelayNs for Wires {
            $($async)? fn delay_ns(&mut self, time: u32) {
                self.1.borrow_mut().now += u64::from(time);
            }
        }
    };
}

implement!(embedded_hal);
implement!(embedded_hal_async async);

impl digital::ErrorType for Wires {
    type Error = Infallible;
}

impl OutputPin for Wires {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.select_pin().set_low()
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        let mut times = self.1.borrow_mut();
        let hold = times.last_edge.take().map(|last_edge| times.now.saturating_sub(last_edge));
        times.holds.extend(hold);
        self.0.select_pin().set_high()
    }
}

/// Starts the chip, draws a picture and reads it back. Gives the shortest gap and hold time.
macro_rules! least_times {
    ($hertz:expr, |$wires:ident| $driver:expr $(, $await:tt)?) => {{
        let (chip, wires) = Wires::at($hertz);
        let ($wires, mut frame) = (|| wires.clone(), Frame::<Gray16x16>::new());
        let mut leds = $driver;
        frame.set(3, 7, 255).unwrap();
        block_on(async {
            leds.init(Config::new(), &mut Delay)$(.$await)?.unwrap();
            leds.flush(&mut frame)$(.$await)?.unwrap();
            assert_eq!(leds.read_frame(memory::Display)$(.$await)?.unwrap(), frame);
        });
        assert_eq!((chip.picture().lit_cells(), chip.warnings()), (vec![(3, 7)], vec![]));
        wires.least()
    }};
}

#[track_caller]
fn assert_kept([gap, hold]: [u64; 2]) {
    assert!((2_000..3_000).contains(&gap) && (4_000..7_000).contains(&hold), "{gap}, {hold}");
}

#[test]
fn a_driver_with_its_own_bus_keeps_the_timing() {
    assert_kept(least_times!(4_000_000, |it| Ht16d33::spi_paced(it(), it(), it())));
    assert_kept(least_times!(4_000_000, |it| Ht16d33::spi_paced(it(), it(), it()).half_duplex()));
    assert_kept(least_times!(4_000_000, |it| asynch::Ht16d33::spi_paced(it(), it(), it()), await));
}

/// These devices would panic if the driver asked them for a delay.
#[test]
fn a_paced_bus_keeps_the_timing_under_a_device_that_cannot_wait() {
    let shared;
    assert_kept(least_times!(4_000_000, |it| {
        shared = RefCell::new(PacedBus::new(it(), it()));
        let pacing = shared.borrow().pacing();
        Ht16d33::spi(RefCellDevice::new_no_delay(&shared, it()).unwrap(), pacing)
    }));
    assert_kept(least_times!(
        4_000_000,
        |it| {
            let bus = asynch::PacedBus::new(it(), it());
            let pacing = bus.pacing();
            asynch::Ht16d33::spi(ExclusiveDevice::new_no_delay(bus, it()).unwrap(), pacing)
        },
        await
    ));
}

#[test]
fn a_paced_bus_keeps_the_gap_where_more_is_read_than_written_or_less() {
    let (_, wires) = Wires::at(4_000_000);
    let (mut bus, mut select) = (PacedBus::new(wires.clone(), wires.clone()), wires.clone());
    for (reply, request) in [(&mut [0; 3][..], &[0x70][..]), (&mut [0], &[0x80, 0x00, 0x01])] {
        select.set_low().unwrap();
        bus.transfer(reply, request).and_then(|()| bus.flush()).unwrap();
        select.set_high().unwrap();
    }
    assert_kept(wires.least());
    assert_eq!(wires.1.borrow().gaps.len(), 4);
}

#[test]
fn a_slow_clock_keeps_the_timing() {
    const HZ: u32 = ht16d33::bus::SPI_MAX_UNPACED_HZ;
    assert_kept(least_times!(HZ.into(), |it| {
        Ht16d33::spi(ExclusiveDevice::new(it(), it(), it()).unwrap(), Pacing::slow_clock::<HZ>())
    }));
}

#[test]
fn a_driver_that_is_faster_than_the_datasheet_still_holds_chip_select() {
    let times = least_times!(4_000_000, |it| {
        let device = ExclusiveDevice::new(it(), it(), it()).unwrap();
        Ht16d33::spi(device, Pacing::faster_than_datasheet())
    });
    assert_eq!(times, [125, 4_000]);
}
