//! An `SpiBus` may return before its bytes are out, so no pin may move until it is flushed.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use catalog::paced::{asynch::Paced, command::Level};
use catalog::tft::{asynch::Tft, command::Wake};
use embedded_hal_async::spi::{ErrorType, SpiBus};
use embedded_hal_bus::spi::ExclusiveDevice;
use regsmith::Device;
use regsmith::sim::{BusError, Chip, Delay, Spi};

/// A bus whose bytes go out when it is flushed, which takes one more poll.
struct Queued {
    wires: Spi,
    queue: Vec<u8>,
    /// A write of this byte is queued, and yet fails.
    overruns_at: Option<u8>,
}

impl Queued {
    fn new(spec: &str) -> (Spi, Self) {
        let wires = Spi::new(&Chip::new(&Device::load(spec).unwrap()));
        (wires.clone(), Self { wires, queue: Vec::new(), overruns_at: None })
    }
}

impl ErrorType for Queued {
    type Error = BusError;
}

impl SpiBus for Queued {
    async fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        self.queue.extend(bytes);
        let overruns = self.overruns_at.is_some_and(|byte| bytes.contains(&byte));
        if overruns { Err(BusError::Injected) } else { Ok(()) }
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        let mut is_busy = !self.queue.is_empty();
        let wait = |_: &mut Context| match std::mem::take(&mut is_busy) {
            true => Poll::Pending,
            false => Poll::Ready(()),
        };
        std::future::poll_fn(wait).await;
        self.wires.write(&std::mem::take(&mut self.queue)).await
    }

    async fn read(&mut self, _: &mut [u8]) -> Result<(), BusError> {
        panic!("these chips are only written");
    }

    async fn transfer(&mut self, read: &mut [u8], _: &[u8]) -> Result<(), BusError> {
        self.read(read).await
    }

    async fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        self.read(bytes).await
    }
}

/// Drops the future if it is not done after so many polls.
fn after_polls<T>(polls: usize, future: impl Future<Output = T>) -> Poll<T> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    let mut outcomes = (0..polls).map(|_| future.as_mut().poll(&mut context));
    outcomes.find(Poll::is_ready).unwrap_or(Poll::Pending)
}

#[test]
fn data_that_was_cut_off_does_not_go_out_as_commands() {
    let (wires, bus) = Queued::new("../panels/tft.yaml");
    let device = ExclusiveDevice::new(bus, wires.select_pin(), Delay).unwrap();
    let mut tft = Tft::spi(device, wires.data_command_pin());
    assert_eq!(after_polls(2, tft.pixels(&[0xF8, 0x00])), Poll::Pending);
    assert_eq!(after_polls(9, tft.write(Wake)), Poll::Ready(Ok(())));
    assert_eq!(wires.take_trace(), "spi dc=0 w 2C\nspi dc=1 w F8 00\nspi dc=0 w 11\n");
}

#[test]
fn a_paced_byte_that_was_cut_off_or_failed_does_not_lead_the_next_transfer() {
    for overruns_at in [None, Some(0x22)] {
        let (wires, bus) = Queued::new("paced.yaml");
        let mut chip = Paced::spi_paced(Queued { overruns_at, ..bus }, wires.select_pin(), Delay);
        let polls = if overruns_at.is_some() { 9 } else { 2 };
        assert_ne!(after_polls(polls, chip.write(Level::new(0x22))), Poll::Ready(Ok(())));
        assert_eq!(after_polls(9, chip.write(Level::new(0x33))), Poll::Ready(Ok(())));
        assert_eq!(wires.take_trace(), "spi w 01 22\nspi w 01 33\n", "{overruns_at:?}");
    }
}

#[test]
fn a_paced_bus_only_holds_chip_select_for_a_chip_that_needs_no_gap() {
    use catalog::held::{Held, PacedBus, command::Level};
    use embedded_hal_mock::eh1::{delay, spi};

    let flush = spi::Transaction::flush;
    let mut wires =
        spi::Mock::new(&[spi::Transaction::write_vec(vec![0x01, 0x22]), flush(), flush()]);
    let mut waits = delay::CheckedDelay::new(&[0, 3_000].map(delay::Transaction::delay_ns));
    let bus = PacedBus::new(wires.clone(), waits.clone());
    let (pacing, select) = (bus.pacing(), Queued::new("held.yaml").0.select_pin());
    // This device would panic if the driver asked it for a delay.
    let device = ExclusiveDevice::new_no_delay(bus, select).unwrap();
    Held::spi_no_delay(device, pacing).write(Level::new(0x22)).unwrap();
    wires.done();
    waits.done();
}
