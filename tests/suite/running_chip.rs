//! A chip that outlives its driver, changes its mode, or is left halfway through a detection.
//! `tests/c/running_chip.c` has the same in C.

use ht16d33::command::*;
use ht16d33::mode::{Binary16x16, Gray12x12, Gray16x16, Mode};
use ht16d33::{Address, Config, DetectOpenConfig, Error, Frame, Ht16d33, I2cInterface, U8};
use regsmith::sim::{Chip, Delay, I2c, Spi};
use regsmith_tests::family;

use crate::support::{on_i2c, transfers};

type Leds<M = Gray16x16> = Ht16d33<I2cInterface<I2c>, M>;

fn driver<M: Mode>(bus: &I2c) -> Leds<M> {
    Ht16d33::i2c(bus.clone(), Address::Gnd)
}

fn started<M: Mode>() -> (Chip, I2c, Leds<M>) {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = driver(&bus);
    leds.init(Config::new(), &mut Delay).unwrap();
    bus.take_trace();
    (chip, bus, leds)
}

fn pixel() -> Frame<Gray16x16> {
    let mut frame = Frame::new();
    frame.set(3, 7, 255).unwrap();
    frame
}

/// The first two bytes of each transfer since the last call.
fn heads(bus: &I2c) -> Vec<String> {
    transfers(&bus.take_trace()).iter().map(|bytes| bytes.chars().take(5).collect()).collect()
}

#[test]
fn a_frame_that_outlives_its_driver_goes_whole() {
    let ((chip, bus, mut leds), mut kept) = (started(), pixel());
    leds.flush(&mut kept).unwrap();
    let mut leds: Leds = driver(&bus);
    leds.init(Config::new(), &mut Delay).unwrap();
    leds.flush(&mut Frame::new()).unwrap();
    leds.flush(&mut kept).unwrap();
    assert_eq!(chip.picture().lit_cells(), [(3, 7)]);

    let bus = Spi::chain(&[Chip::new(&family("ht16d595"))]);
    let chain = || ht16d595::Ht16d595::new(bus.clone(), bus.latch_pin(), Delay);
    let mut kept = ht16d595::Frame::<1>::new();
    kept.set(3, 0, true).unwrap();
    chain().flush(&mut kept).unwrap();
    let mut chain = chain();
    chain.flush(&mut ht16d595::Frame::new()).unwrap();
    chain.flush(&mut kept).unwrap();
    assert_eq!(bus.picture().lit_cells(), [(3, 0)]);
}

#[test]
fn a_new_driver_selects_its_page() {
    let (chip, bus, mut leds) = started::<Gray16x16>();
    leds.select_page(1).unwrap();
    driver(&bus).flush(&mut pixel()).unwrap();
    assert_eq!(chip.picture().lit_cells(), [(3, 7)]);
}

#[test]
fn a_new_driver_is_right_for_any_number_of_scanned_lines() {
    use ht16d35::{Address, Config, Frame, Ht16d35, command::Scan, mode::Gray};
    for (commons, takes_over) in (3..=8).flat_map(|commons| [(commons, false), (commons, true)]) {
        let (chip, bus) = on_i2c("ht16d35", 0x68);
        let driver = || Ht16d35::<_, Gray>::i2c(bus.clone(), Address::A0Low);
        let scan = Scan::new().try_with_span_commons(commons).unwrap();
        driver().init(Config::new().with_scan(scan), &mut Delay).unwrap();
        let (mut leds, mut frame) = (driver(), Frame::new());
        if takes_over {
            leds.take_over().unwrap();
        }
        frame.set(3, 2, ht16d35::U8::MAX).unwrap();
        leds.flush(&mut frame).unwrap();
        assert_eq!(chip.picture().lit_cells(), [(3, 2)]);
        assert_eq!(chip.warnings().len(), if takes_over { 0 } else { 8 - commons as usize });
    }
}

#[test]
fn taking_over_keeps_the_picture_and_draws_on_the_page_that_is_shown() {
    let (chip, bus, mut leds) = started();
    leds.select_page(1).unwrap();
    leds.flush(&mut pixel()).unwrap();
    leds.write(PicturePage::new(U8::new::<1>())).unwrap();
    leds.select_page(0).unwrap();
    bus.take_trace();

    assert_eq!(driver::<Gray12x12>(&bus).take_over(), Err(Error::WrongMode));
    let mut leds: Leds = driver(&bus);
    leds.take_over().unwrap();
    let writes: Vec<_> = heads(&bus).into_iter().filter(|head| head != "70 r ").collect();
    assert_eq!((writes, chip.picture().lit_cells()), (vec!["FD 01".to_owned()], vec![(3, 7)]));
    leds.flush(&mut Frame::new()).unwrap();
    assert_eq!(chip.picture().lit_cells(), []);
}

#[test]
fn a_detection_that_is_retried_leaves_the_settings_as_they_were() {
    macro_rules! each_failure {
        ($chip:ident, $mode:ident) => {
            for successes in 0..7 {
                use $chip::command::{Current, Protection};
                let (chip, bus) = on_i2c(stringify!($chip), $chip::Address::Gnd.bits());
                let mut leds =
                    $chip::Driver::<_, $chip::mode::$mode>::i2c(bus.clone(), $chip::Address::Gnd);
                leds.init($chip::Config::new().with_current(Current::MA_30), &mut Delay).unwrap();
                leds.write(Protection::new().with_thermal(true)).unwrap();
                bus.fail_after(successes);
                leds.detect_open(Default::default()).unwrap_err();
                leds.detect_open(Default::default()).unwrap();
                let settings = ["current", "protection"].map(|name| chip.payload(name).unwrap());
                assert_eq!(settings, [[Some(0x09)], [Some(0x80)]], "after {successes}");
            }
        };
    }
    each_failure!(ht16d31, Gray);
    each_failure!(ht16d33, Gray16x16);
}

#[test]
fn a_write_after_a_failed_detection_takes_the_place_of_what_was_owed() {
    let (chip, bus, mut leds) = started();
    bus.fail_after(4);
    leds.detect_open(DetectOpenConfig::new()).unwrap_err();
    leds.write(Current::MA_30).unwrap();
    leds.flush(&mut pixel()).unwrap();
    assert_eq!(chip.payload("current").unwrap(), [Some(0x09)]);
}

#[test]
fn a_change_of_mode_sets_up_pages_and_ram_with_the_display_off() {
    let (chip, bus, mut leds) = started::<Binary16x16>();
    leds.select_page(9).unwrap();
    leds.write(PicturePage::new(U8::new::<9>())).unwrap();
    bus.take_trace();
    leds.into_mode().flush(&mut pixel()).unwrap();
    let sent = heads(&bus);
    assert_eq!(sent[..6], ["13 00", "11 00", "30 00", "35 02", "31 03", "10 00"]);
    assert_eq!(sent[sent.len() - 3..], ["84 00", "35 03", "80 00"]);
    assert_eq!((chip.picture().lit_cells(), chip.warnings()), (vec![(3, 7)], vec![]));

    let (_, bus) = on_i2c("ht16d35", 0x68);
    let mut leds =
        ht16d35::Driver::<_, ht16d35::mode::Gray>::i2c(bus.clone(), ht16d35::Address::A0Low);
    leds.init(Default::default(), &mut Delay).unwrap();
    bus.take_trace();
    leds.into_mode::<ht16d35::mode::Binary>().apply_mode().unwrap();
    assert_eq!(heads(&bus), ["35 02", "31 01", "80 00", "35 03"]);
}

#[test]
fn waking_finishes_a_change_of_mode_and_standby_does_not_wait_for_it() {
    let (chip, bus, leds) = started::<Binary16x16>();
    let mut leds = leds.into_mode::<Gray16x16>();
    bus.fail_after(5);
    leds.apply_mode().unwrap_err();
    leds.standby().unwrap();
    assert_eq!(heads(&bus)[3..], ["35 02", "31 03", "35 00"]);
    leds.wake().unwrap();
    assert_eq!(chip.cells("enable", 0).unwrap().concat(), [Some(1); 256]);
    assert_eq!((chip.payload("system_control").unwrap(), chip.warnings()), (vec![Some(3)], vec![]));
}

#[test]
fn a_pending_change_of_mode_does_not_undo_a_later_write() {
    let (chip, _, leds) = started::<Gray16x16>();
    let mut leds = leds.into_mode::<Binary16x16>();
    leds.write(MovieLoops::from_bytes([3])).unwrap();
    leds.apply_mode().unwrap();
    assert_eq!(chip.payload("movie_loops").unwrap(), [Some(3)]);
}

#[test]
fn a_cascade_keeps_its_external_clock_and_its_leader_runs_whenever_a_follower_does() {
    use ht16d35::command::{Cascade, CascadeRole};
    use ht16d35::{Address, Config, Ht16d35, mode::Gray};
    let chips = [(); 2].map(|()| Chip::new(&family("ht16d35")));
    let bus = I2c::new([0x68, 0x69].into_iter().zip(&chips));
    let mut drivers =
        [Address::A0Low, Address::A0High].map(|at| Ht16d35::<_, Gray>::i2c(bus.clone(), at));
    let config = Config::new().with_cascade(Cascade::new(CascadeRole::LeaderExternalClock));
    Ht16d35::init_cascade(&mut drivers, config, &mut Delay).unwrap();
    let roles = chips.each_ref().map(|chip| chip.payload("cascade").unwrap());
    assert_eq!(roles, [[Some(0x03)], [Some(0x04)]]);

    bus.take_trace();
    Ht16d35::standby_cascade(&mut drivers).unwrap();
    Ht16d35::wake_cascade(&mut drivers).unwrap();
    let order = "i2c 69 w 35 00\ni2c 68 w 35 00\ni2c 68 w 35 03\ni2c 69 w 35 03\n";
    assert_eq!(bus.take_trace(), order);
}

#[test]
fn one_setting_is_read_from_the_status_block() {
    let (_, _, mut leds) = started::<Gray16x16>();
    leds.write(Brightness::new(77)).unwrap();
    assert_eq!(leds.read::<Brightness>(), Ok(Brightness::new(77)));
}

#[test]
fn a_new_driver_sends_its_mode_before_a_page_that_only_this_mode_has() {
    let (_, bus, _) = started::<Gray16x16>();
    driver::<Binary16x16>(&bus).select_page(5).unwrap();
    let heads = heads(&bus);
    assert!(heads.len() == 2 && heads[0].starts_with("31") && heads[1] == "FD 05", "{heads:?}");
}
