//! SPI as boards have it: with MISO unwired, under dropped futures, and with DMA.

use std::convert::Infallible;

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use embedded_hal_async::spi::SpiBus as AsyncBus;
use embedded_hal_bus::spi::ExclusiveDevice;
use ht16d33::command::{Protection, Status};
use ht16d33::{Config, DetectOpenConfig, Error, Frame, Ht16d33, Pacing, memory, mode::Gray16x16};
use regsmith::sim::{BusError, Delay, Spi};

use crate::support::{block_on, on_spi, pause, poll_at_most, transfers};

fn pixel() -> Frame<Gray16x16> {
    let mut frame = Frame::new();
    frame.set(3, 7, 255).unwrap();
    frame
}

/// A device whose MISO always reads one byte.
struct Unwired(Spi, u8);

impl ErrorType for Unwired {
    type Error = BusError;
}

impl SpiDevice for Unwired {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.0.transaction(operations)?;
        for operation in operations {
            if let Operation::TransferInPlace(reply) = operation {
                reply.fill(self.1);
            }
        }
        Ok(())
    }
}

#[test]
fn what_an_unwired_miso_reads_is_not_written_back() {
    for level in [0x00, 0xFF] {
        let (_, bus) = on_spi("ht16d33");
        let mut leds =
            Ht16d33::<_, Gray16x16>::spi(Unwired(bus.clone(), level), Pacing::by_controller());
        let thermal = |old: Protection| old.with_thermal(true);
        assert_eq!(leds.modify(thermal), Err(Error::BadReply), "before the mode is known");
        leds.init(Config::new(), &mut Delay).unwrap();
        bus.take_trace();
        assert_eq!(leds.detect_open(DetectOpenConfig::new()), Err(Error::BadReply));
        assert_eq!([leds.modify(thermal), leds.take_over()], [Err(Error::BadReply); 2]);
        assert!(transfers(&bus.take_trace()).iter().all(|bytes| bytes.starts_with("70 r")));
    }
}

#[test]
fn a_status_that_contradicts_the_mode_is_not_written_back() {
    let (_, mut bus) = on_spi("ht16d33");
    let mut leds = Ht16d33::<_, Gray16x16>::spi(bus.clone(), Pacing::by_controller());
    leds.init(Config::new(), &mut Delay).unwrap();
    // As after a power cut.
    SpiDevice::write(&mut bus, &[0xCC]).unwrap();
    assert_eq!(leds.modify(|old: Protection| old), Err(Error::BadReply));
}

/// `tests/compile_fail/` has the other half: that it cannot read.
#[test]
fn a_write_only_driver_lights_the_panel() {
    let (chip, bus) = on_spi("ht16d33");
    let mut leds = Ht16d33::spi_write_only(bus, Pacing::by_controller());
    leds.init(Config::new(), &mut Delay).unwrap();
    leds.flush(&mut pixel()).unwrap();
    assert_eq!(chip.picture().lit_cells(), [(3, 7)]);
}

/// A controller with one data pin, which cannot send and receive at once.
struct HalfDuplex(Spi);

impl ErrorType for HalfDuplex {
    type Error = BusError;
}

impl SpiDevice for HalfDuplex {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let is_both =
            |it: &_| matches!(it, Operation::Transfer(..) | Operation::TransferInPlace(_));
        assert!(!operations.iter().any(is_both));
        self.0.transaction(operations)
    }
}

#[test]
fn a_half_duplex_controller_reads() {
    let mut leds =
        Ht16d33::spi(HalfDuplex(on_spi("ht16d33").1), Pacing::by_controller()).half_duplex();
    leds.init(Config::new(), &mut Delay).unwrap();
    leds.flush(&mut pixel()).unwrap();
    assert_eq!(leds.read_frame(memory::Display), Ok(pixel()));
}

/// A bus that waits before each byte that it writes.
struct Bytewise(Spi);

impl ErrorType for Bytewise {
    type Error = BusError;
}

impl AsyncBus for Bytewise {
    async fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        for &byte in bytes {
            pause().await;
            AsyncBus::write(&mut self.0, &[byte]).await?;
        }
        Ok(())
    }

    async fn read(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        AsyncBus::read(&mut self.0, bytes).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        AsyncBus::transfer(&mut self.0, read, write).await
    }

    async fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        AsyncBus::transfer_in_place(&mut self.0, bytes).await
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}

#[test]
fn a_transfer_that_was_cut_off_is_ended_before_the_next() {
    let (chip, bus) = on_spi("ht16d33");
    let device = ExclusiveDevice::new(Bytewise(bus.clone()), bus.select_pin(), Delay).unwrap();
    let mut leds = ht16d33::asynch::Ht16d33::<_, Gray16x16>::spi(device, Pacing::by_controller());
    let mut frame = Frame::new();
    block_on(leds.init(Config::new(), &mut Delay)).unwrap();
    block_on(leds.flush(&mut frame)).unwrap();
    bus.take_trace();
    frame.set(3, 7, 255).unwrap();
    assert_eq!(poll_at_most(3, leds.flush(&mut frame)), None);
    block_on(leds.flush(&mut frame)).unwrap();
    assert_eq!(transfers(&bus.take_trace()), ["80 73", "80 73 FF"]);
    assert_eq!(chip.picture().lit_cells(), [(3, 7)]);
}

/// A reply's bit comes up to 350 ns after the falling edge, and is sampled half a period later.
#[test]
fn the_clock_for_reads_leaves_the_chip_time_to_answer() {
    let limits = [
        ht16d31::bus::SPI_MAX_READ_HZ,
        ht16d33::bus::SPI_MAX_READ_HZ,
        ht16d35::bus::SPI_MAX_READ_HZ,
    ];
    assert_eq!(limits.map(|hertz| 500_000_000 / hertz), [357; 3]);
}

/// Like a controller whose DMA cannot read flash, this takes only bytes from the test's own stack.
struct StackOnly(Spi);

impl ErrorType for StackOnly {
    type Error = Infallible;
}

impl SpiDevice for StackOnly {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let here = std::ptr::from_ref(&operations).addr();
        for operation in operations.iter() {
            if let Operation::Write(bytes) = operation {
                assert!(bytes.as_ptr().addr().abs_diff(here) < 1 << 20, "{bytes:02X?}");
            }
        }
        self.0.transaction(operations).unwrap();
        Ok(())
    }
}

#[test]
fn every_byte_that_is_sent_lies_in_ram() {
    let mut leds =
        Ht16d33::<_, Gray16x16>::spi(StackOnly(on_spi("ht16d33").1), Pacing::by_controller());
    leds.init(Config::new(), &mut Delay).unwrap();
    leds.flush(&mut pixel()).unwrap();
    leds.read::<Status>().unwrap();
    leds.read_frame(memory::Display).unwrap();
    leds.detect_open(DetectOpenConfig::new()).unwrap();
    leds.standby().unwrap();
}
