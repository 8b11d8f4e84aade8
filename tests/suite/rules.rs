//! The Holtek drivers keep their chips' rules, and do not say OK for what the chip will not do.

use regsmith::sim::{Delay, I2c};

use crate::support::{on_i2c, on_spi, transfers};

fn sent(bus: &I2c) -> String {
    transfers(&bus.take_trace()).join(" | ")
}

mod ht16d35 {
    use ::ht16d35::command::{ScrollingHorizontalDirection::Left, *};
    use ::ht16d35::mode::Gray;
    use ::ht16d35::{Address, Config, Error, Ht16d35, I2cInterface, U8, memory};
    use regsmith::sim::Chip;

    use super::*;

    const FOUR_LINES: Scan = Scan::new().with_span(U8::new::<3>());

    fn running() -> (Chip, I2c, Ht16d35<I2cInterface<I2c>, Gray>) {
        let (chip, bus) = on_i2c("ht16d35", 0x68);
        let mut leds = Ht16d35::i2c(bus.clone(), Address::A0Low);
        leds.init(Config::new(), &mut Delay).unwrap();
        bus.take_trace();
        (chip, bus, leds)
    }

    #[test]
    fn a_chip_that_stands_alone_is_paused_for_a_change_and_for_nothing_else() {
        let (chip, bus, mut leds) = running();
        leds.write(FOUR_LINES).unwrap();
        assert_eq!(sent(&bus), "35 00 | 32 03 | 35 03");
        leds.write(FOUR_LINES.with_polarity(ScanPolarity::Low)).unwrap();
        assert_eq!(sent(&bus), "32 83");
        leds.write(DirectPins::new().with_direct(::ht16d35::value::DirectRows::Row27)).unwrap();
        assert_eq!(sent(&bus), "35 00 | 43 01 | 35 03");
        assert_eq!(chip.warnings(), [""; 0]);
    }

    #[test]
    fn a_pause_that_fails_is_ended_by_the_next_call() {
        let (chip, bus, mut leds) = running();
        bus.fail_after(1);
        assert!(leds.write(FOUR_LINES).is_err());
        leds.write(FOUR_LINES).unwrap();
        assert_eq!(chip.payload("system_control").unwrap(), [Some(0x03)]);
        assert_eq!((chip.field("scan.span").unwrap(), chip.warnings()), (Some(3), vec![]));
    }

    #[test]
    fn a_new_driver_reads_the_settings_if_it_can_and_otherwise_sends() {
        let (chip, bus, _) = running();
        let new = || Ht16d35::<_, Gray>::i2c(bus.clone(), Address::A0Low);
        new().write(FOUR_LINES).unwrap();
        let traffic = sent(&bus);
        assert!(traffic.starts_with("71 r ") && traffic.ends_with("| 35 00 | 32 03 | 35 03"));
        assert_eq!(chip.warnings(), [""; 0]);
        new().into_write_only().write(Scan::new()).unwrap();
        assert_eq!(sent(&bus), "32 07");
    }

    #[test]
    fn a_cascade_is_neither_stopped_nor_scrolled() {
        let device = regsmith_tests::family("ht16d35");
        let chips = [Chip::new(&device), Chip::new(&device)];
        let bus = I2c::new([(0x68, &chips[0]), (0x69, &chips[1])]);
        let mut leds =
            [Address::A0Low, Address::A0High].map(|it| Ht16d35::<_, Gray>::i2c(bus.clone(), it));
        Ht16d35::init_cascade(&mut leds, Config::new(), &mut Delay).unwrap();
        bus.take_trace();
        for one in &mut leds {
            assert_eq!(one.write(FOUR_LINES), Err(Error::Conflict));
            assert_eq!(one.start_scrolling(Left, U8::new::<0>()), Err(Error::Conflict));
        }
        assert_eq!(sent(&bus), "");
        Ht16d35::standby_cascade(&mut leds).unwrap();
        leds[0].write(FOUR_LINES).unwrap();
    }

    #[test]
    fn a_leader_stops_its_clock_only_with_its_followers() {
        let device = regsmith_tests::family("ht16d35");
        let chips = [Chip::new(&device), Chip::new(&device)];
        let bus = I2c::new([(0x68, &chips[0]), (0x69, &chips[1])]);
        let mut leds =
            [Address::A0Low, Address::A0High].map(|it| Ht16d35::<_, Gray>::i2c(bus.clone(), it));
        Ht16d35::init_cascade(&mut leds, Config::new(), &mut Delay).unwrap();
        bus.take_trace();
        assert_eq!(leds.iter_mut().try_for_each(Ht16d35::standby), Err(Error::Conflict));
        assert_eq!(leds[0].soft_reset(&mut Delay), Err(Error::Conflict));
        assert_eq!(sent(&bus), "");
        leds[1].standby().unwrap();
        Ht16d35::standby_cascade(&mut leds).unwrap();
        leds[0].soft_reset(&mut Delay).unwrap();
    }

    #[test]
    fn ucom_stops_scrolling_and_is_paused_while_its_ram_is_written() {
        let (chip, bus, mut leds) = running();
        leds.modify_written(|old: ModeControl| old.with_ucom(true)).unwrap();
        assert_eq!(leds.start_scrolling(Left, U8::new::<0>()), Err(Error::Conflict));
        leds.write_memory(memory::Ucom, 0, &[0x01]).unwrap();
        assert_eq!(sent(&bus), "38 C4 | 38 C0 | 84 00 01 | 38 C4");
        assert_eq!(chip.warnings(), [""; 0]);
    }

    #[test]
    fn a_chip_that_has_lost_power_is_not_taken_over_but_one_in_standby_is() {
        let (_, bus, mut leds) = running();
        let new = || Ht16d35::<_, Gray>::i2c(bus.clone(), Address::A0Low);
        leds.standby().unwrap();
        assert_eq!(new().take_over(), Ok(()));
        leds.write_raw(&[0xCC]).unwrap();
        assert_eq!(new().take_over(), Err(Error::WrongMode));
    }

    #[test]
    fn thermal_shutdown_outlasts_a_change_of_mode() {
        let (chip, _, mut leds) = running();
        leds.start_cell_fade().unwrap();
        leds.into_mode::<::ht16d35::mode::Binary>().apply_mode().unwrap();
        assert_eq!(chip.payload("mode_control").unwrap(), [Some(0xC0)]);
    }
}

mod ht16d33 {
    use ::ht16d33::command::*;
    use ::ht16d33::mode::{Binary16x16, Gray16x16, Mode};
    use ::ht16d33::value::Loops;
    use ::ht16d33::{Address, Config, DetectOpenConfig, Error, Ht16d33, I2cInterface, U8};
    use embedded_hal_mock::eh1::i2c::{Mock, Transaction};

    use super::*;

    fn running<M: Mode>(limit: usize) -> (I2c, Ht16d33<I2cInterface<I2c>, M>) {
        let (_, bus) = on_i2c("ht16d33", 0x64);
        let mut leds = Ht16d33::i2c(bus.clone(), Address::Gnd);
        leds.set_transfer_limit(limit).unwrap();
        leds.init(Config::new(), &mut Delay).unwrap();
        bus.take_trace();
        (bus, leds)
    }

    #[test]
    fn cells_do_not_fade_over_ram_that_cannot_be_written() {
        let (bus, mut leds) = running::<Gray16x16>(32);
        assert_eq!(leds.start_cell_fade(), Err(Error::TooLong));
        assert_eq!(leds.write(FadeControl::new().with_enabled(true)), Err(Error::TooLong));
        assert_eq!(sent(&bus), "");
        assert_eq!(running::<Gray16x16>(130).1.start_cell_fade(), Ok(()));
    }

    #[test]
    fn a_binary_mode_cannot_detect() {
        let (bus, mut leds) = running::<Binary16x16>(300);
        assert_eq!(leds.detect_open(DetectOpenConfig::new()).err(), Some(Error::WrongMode));
        assert_eq!(sent(&bus), "");
    }

    #[test]
    fn a_movie_stays_within_the_pages() {
        let (bus, mut leds) = running::<Binary16x16>(300);
        let (four, zero) = (MovieLength::new(U8::new::<3>()), U8::new::<0>());
        let time = U8::new::<0>();
        let mut from = |first| leds.start_movie(first, four, time, Loops::Endless, zero);
        assert_eq!(from(U8::new::<13>()), Err(Error::OutOfRange));
        assert_eq!(sent(&bus), "");
        assert_eq!(from(U8::new::<12>()), Ok(()));
        assert_eq!(leds.write(MovieLength::new(U8::new::<4>())), Err(Error::OutOfRange));
        bus.take_trace();
        // An endless movie stops only while it has a count.
        leds.write(MovieStart::new()).unwrap();
        assert_eq!(sent(&bus), "13 00 | 11 00 | 13 08");
    }

    #[test]
    fn a_setting_is_not_read_from_a_line_that_nothing_drives() {
        let bus = Mock::new(&[Transaction::write_read(0x64, vec![0x70], vec![0xFF; 17])]);
        let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus, Address::Gnd);
        assert_eq!(leds.read::<Current>(), Err(Error::BadReply));
        leds.release().done();
    }

    #[test]
    fn the_future_of_a_plain_write_holds_no_change_of_mode() {
        let (_, bus) = on_spi("ht16d33");
        let mut leds = ::ht16d33::asynch::Ht16d33::<_, Gray16x16>::spi(
            bus,
            ::ht16d33::Pacing::by_controller(),
        );
        let typed = size_of_val(&leds.write(Brightness::new(1)));
        let raw = size_of_val(&leds.write_raw(&[0x37, 1]));
        let with_change_of_mode = size_of_val(&leds.apply_mode());
        assert!(
            typed < raw + 128 && typed < with_change_of_mode / 2,
            "{typed} {raw} {with_change_of_mode}"
        );
    }
}
