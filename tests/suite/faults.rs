//! Bad arguments, failing transfers and cancelled futures.

use embedded_hal_async::i2c::{ErrorType, I2c as AsyncI2c, Operation};
use ht16d33::command::*;
use ht16d33::mode::{Binary18x10, Gray12x12, Gray16x16};
use ht16d33::{Address, Config, DetectOpenConfig, Error, Frame, Ht16d33, OutOfRange, U8, memory};
use regsmith::sim::{BusError, Chip, Delay, I2c, Spi};
use regsmith_tests::family;

use crate::support::{block_on, on_i2c, on_spi, pause, poll_at_most, transfers};

const FAILED: Result<(), Error<BusError>> = Err(Error::Bus(BusError::Injected));

fn levels(frame: &Frame<Gray12x12>) -> Vec<Vec<Option<u16>>> {
    (0..12).map(|y| (0..12).map(|x| frame.get(x, y).map(u16::from)).collect()).collect()
}

/// A change on every line, so that a flush has twelve transfers.
fn draw_diagonal(frame: &mut Frame<Gray12x12>, level: u8) {
    (0..12).for_each(|n| frame.set(n, n, level).unwrap());
}

#[test]
fn bad_arguments_send_nothing() {
    let (_, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = Ht16d33::<_, Gray12x12>::i2c(bus.clone(), Address::Gnd);
    let refusals = [
        leds.select_page(2),
        leds.write(PicturePage::new(U8::new::<2>())),
        leds.write(MovieLength::PAGES_3),
        leds.write(Configuration::from_bytes([0x00])),
        leds.write_memory(memory::Display, 0x0C, &[1]),
        leds.write_memory(memory::Display, 0xBB, &[1, 2]),
        leds.write_memory(memory::Display, 0xC0, &[]),
        leds.write_memory(memory::Display, u16::MAX, &[1]),
        leds.write_memory(memory::Fade, 0x00, &[0; 71]),
        leds.read_memory(memory::Enable, 0x00, &mut [0; 19]),
    ];
    assert_eq!(refusals, [Err(Error::OutOfRange); 10]);
    assert_eq!(
        leds.write(Configuration::new().with_matrix(ConfigurationMatrix::Size16x16)),
        Err(Error::WrongMode)
    );
    let mut frame = Frame::<Gray12x12>::new();
    assert_eq!(
        [frame.set(12, 0, 1), frame.set(0, 12, 1), frame.set(usize::MAX, usize::MAX, 1)],
        [Err(OutOfRange); 3]
    );
    assert_eq!([frame.get(12, 0), frame.get(0, 12), frame.get(11, 11)], [None, None, Some(0)]);
    assert_eq!(bus.take_trace(), "");
}

#[test]
fn an_illegal_value_cannot_be_built_or_sent() {
    assert_eq!(U8::<0, 64>::try_new(65), Err(OutOfRange));
    assert_eq!(
        [2, 10, 51, i32::MIN].map(|ma| Current::RESET.try_with_level_ma(ma)),
        [Err(OutOfRange); 4]
    );
    assert_eq!(
        [-0.3, 100.3, f32::NAN].map(|duty| Brightness::RESET.try_with_duty_percent(duty)),
        [Err(OutOfRange); 3]
    );
    assert_eq!(Brightness::RESET.try_with_duty_percent(50.1), Ok(Brightness::new(128)));
    assert_eq!(
        format!("{:?}", Configuration::from_bytes([0x80])),
        "Configuration { depth: Binary, matrix: Err(OutOfRange) }"
    );

    let (_, bus) = on_spi("ht16d35");
    let mut leds = ht16d35::Ht16d35::<_, ht16d35::mode::Gray>::spi(
        bus.clone(),
        ht16d35::Pacing::by_controller(),
    );
    let config = ht16d35::Config::new().with_current(ht16d35::command::Current::from_bytes([0x08]));
    assert_eq!(leds.init(config, &mut Delay), Err(ht16d35::Error::OutOfRange));
    let row_28 = ht16d35::value::UsegCell::from_bytes([28]);
    assert_eq!(leds.fill_memory(ht16d35::memory::Useg, row_28), Err(ht16d35::Error::OutOfRange));
    assert_eq!(bus.take_trace(), "");
}

#[test]
fn what_cannot_be_split_is_refused_before_anything_is_sent() {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus.clone(), Address::Gnd);
    assert_eq!([leds.set_transfer_limit(7), leds.set_transfer_limit(8)], [Err(OutOfRange), Ok(())]);
    leds.set_transfer_limit(16).unwrap();
    assert_eq!(leds.read::<Status>(), Err(Error::TooLong));
    leds.set_transfer_limit(32).unwrap();
    assert_eq!(leds.flush(&mut Frame::of(memory::Fade)), Err(Error::TooLong));
    assert_eq!(leds.detect_open(DetectOpenConfig::new()), Err(Error::TooLong));
    assert_eq!(bus.take_trace(), "");

    leds.init(Config::new(), &mut Delay).unwrap();
    assert_eq!(leds.read_frame(memory::Enable).unwrap().marked().count(), 256);
    let longest =
        |transfer: &String| transfer.split(" r ").map(|bytes| bytes.split(' ').count()).max();
    assert_eq!(transfers(&bus.take_trace()).iter().filter_map(longest).max(), Some(32));
    assert_eq!(chip.warnings(), [""; 0]);
    leds.set_transfer_limit(2 + 128).unwrap();
    leds.flush(&mut Frame::of(memory::Fade)).unwrap();
}

#[test]
fn init_can_be_retried_after_any_transfer_fails() {
    macro_rules! each_failure {
        ($chip:ident, $mode:ident, $memories:expr) => {{
            let device = family(stringify!($chip));
            let state = |chip: &Chip| {
                (
                    chip.picture(),
                    chip.payload("system_control").unwrap(),
                    $memories.map(|name| chip.cells(name, 0).unwrap()),
                )
            };
            let run = |fail_after: Option<usize>| {
                let chip = Chip::new(&device);
                let bus = Spi::new(&chip);
                let mut leds = $chip::Driver::<_, $chip::mode::$mode>::spi(
                    bus.clone(),
                    $chip::Pacing::by_controller(),
                );
                if let Some(successes) = fail_after {
                    bus.fail_after(successes);
                    assert_eq!(
                        leds.init($chip::Config::new(), &mut Delay),
                        Err($chip::Error::Bus(BusError::Injected))
                    );
                }
                leds.init($chip::Config::new(), &mut Delay).unwrap();
                assert_eq!(chip.warnings(), [""; 0]);
                (state(&chip), leds.release().take_trace().lines().count())
            };
            let (right, count) = run(None);
            (0..count).for_each(|successes| {
                assert_eq!(run(Some(successes)), (right.clone(), successes + count))
            });
        }};
    }
    each_failure!(ht16d31, Gray, ["display", "fade", "enable"]);
    each_failure!(ht16d33, Binary18x10, ["display"]);
    each_failure!(ht16d35, Gray, ["display", "fade", "mask"]);
}

#[test]
fn a_failed_flush_forgets_no_change() {
    for (successes, is_first_flush) in
        (0..12).flat_map(|successes| [(successes, true), (successes, false)])
    {
        let (chip, bus) = on_i2c("ht16d33", 0x64);
        let (mut leds, mut frame) = (Ht16d33::i2c(bus.clone(), Address::Gnd), Frame::new());
        leds.init(Config::new(), &mut Delay).unwrap();
        if !is_first_flush {
            leds.flush(&mut frame).unwrap();
        }
        draw_diagonal(&mut frame, 200);
        let drawn = levels(&frame);
        bus.fail_after(successes);
        assert_eq!(leds.flush(&mut frame), FAILED);
        leds.flush(&mut frame).unwrap();
        assert_eq!((chip.cells("display", 0).unwrap(), levels(&frame)), (drawn.clone(), drawn));
    }
}

/// Makes each transfer wait once before it happens and once after.
struct Slow(I2c);

impl ErrorType for Slow {
    type Error = BusError;
}

impl AsyncI2c for Slow {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        pause().await;
        let result = self.0.transaction(address, operations).await;
        pause().await;
        result
    }
}

#[test]
fn a_flush_can_be_dropped_at_every_await() {
    for (polls, is_first_flush) in (1..=25).flat_map(|polls| [(polls, true), (polls, false)]) {
        let (chip, bus) = on_i2c("ht16d33", 0x64);
        let (mut leds, mut frame) =
            (ht16d33::asynch::Ht16d33::i2c(Slow(bus), Address::Gnd), Frame::new());
        block_on(leds.init(Config::new(), &mut Delay)).unwrap();
        frame.fill(7).unwrap();
        if !is_first_flush {
            block_on(leds.flush(&mut frame)).unwrap();
        }
        draw_diagonal(&mut frame, 200);
        let drawn = levels(&frame);
        assert_eq!(poll_at_most(polls, leds.flush(&mut frame)), (polls == 25).then_some(Ok(())));
        block_on(leds.flush(&mut frame)).unwrap();
        assert_eq!((chip.cells("display", 0).unwrap(), levels(&frame)), (drawn.clone(), drawn));
    }
}

#[test]
fn the_chip_is_put_back_in_the_mode_of_the_type() {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus.clone(), Address::Gnd);
    leds.soft_reset(&mut Delay).unwrap();
    assert_eq!(chip.mode().unwrap(), "gray_16x16");

    bus.fail_after(1);
    assert_eq!(leds.soft_reset(&mut Delay), FAILED);
    leds.flush(&mut Frame::new()).unwrap();
    assert_eq!(chip.mode().unwrap(), "gray_16x16");

    leds.write_raw(&[0x31, 0x02]).unwrap();
    leds.read_frame(memory::Display).unwrap();
    assert_eq!(chip.mode().unwrap(), "gray_16x16");

    leds.into_mode::<Binary18x10>().fill_memory(memory::Display, true).unwrap();
    assert_eq!(chip.mode().unwrap(), "binary_18x10");
}

#[test]
fn a_page_from_a_raw_write_stays_after_a_reset_that_failed() {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus.clone(), Address::Gnd);
    leds.write_raw(&[0xFD, 0x01]).unwrap();
    bus.fail_after(0);
    assert_eq!(leds.soft_reset(&mut Delay), FAILED);
    leds.flush(&mut Frame::new()).unwrap();
    assert_eq!(chip.payload("ram_page").unwrap(), [Some(0x01)]);
}

#[test]
fn a_chain_shows_no_half_shifted_frame_and_can_be_retried() {
    let chips = [(); 2].map(|()| Chip::new(&family("ht16d595")));
    let bus = Spi::chain(&chips);
    let mut chain = ht16d595::Ht16d595::<2, _, _, _>::new(bus.clone(), bus.latch_pin(), Delay);
    let mut frame = ht16d595::Frame::new();
    chain.flush(&mut frame).unwrap();
    frame.set(5, 1, true).unwrap();
    bus.fail_after(0);
    assert_eq!(chain.flush(&mut frame), Err(ht16d595::WireError::Bus(BusError::Injected)));
    assert_eq!(bus.picture().lit_cells(), []);
    chain.flush(&mut frame).unwrap();
    assert_eq!((bus.picture().lit_cells(), chips[0].warnings()), (vec![(5, 1)], vec![]));
    assert_eq!([frame.set(8, 0, true), frame.set(0, 2, true)], [Err(ht16d595::OutOfRange); 2]);
}
