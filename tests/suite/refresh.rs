//! A chip that resets by itself, and the refresh that brings it back. `lives` has random cases.

use ht16d33::command::{Brightness, FadeControl};
use ht16d33::memory::{Display, Enable, Fade};
use ht16d33::mode::Gray16x16;
use ht16d33::value::{Effect, FadeTime};
use ht16d33::{Address, Config, Error, Frame, Ht16d33, I2cInterface};
use regsmith::sim::{Chip, I2c};

use crate::support::{on_i2c, transfers};

type Leds = Ht16d33<I2cInterface<I2c>, Gray16x16>;

fn lit() -> (Chip, I2c, Leds, Frame<Gray16x16>) {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let (mut leds, mut frame) = (Leds::i2c(bus.clone(), Address::Gnd), Frame::new());
    leds.init(Config::new(), &mut chip.delay()).unwrap();
    frame.set(3, 7, 255).unwrap();
    leds.flush(&mut frame).unwrap();
    bus.take_trace();
    (chip, bus, leds, frame)
}

#[test]
fn a_chip_that_lost_power_gets_its_latest_settings_and_its_picture() {
    let (chip, _, mut leds, mut frame) = lit();
    let picture = chip.picture();
    leds.write(Brightness::new(40)).unwrap();
    leds.start_fade(Effect::Blink, FadeTime::Frames512).unwrap();
    chip.power_cycle();
    assert_ne!(chip.picture(), picture);

    leds.refresh(&mut frame, &mut chip.delay()).unwrap();
    assert_eq!(chip.cells("display", 0).unwrap()[7][3], Some(255));
    assert_eq!(chip.cells("enable", 1).unwrap()[7][3], Some(1));
    // Scrolling would show this page.
    assert_eq!(chip.cells("display", 1).unwrap().concat(), [Some(0); 256]);
    assert_eq!(chip.why_dark(), [""; 0]);
    assert_eq!(leds.read::<Brightness>().unwrap().duty(), 40);
    assert!(leds.read::<FadeControl>().unwrap().enabled());
    assert_eq!(chip.field("protection.auto_shutdown").unwrap(), Some(1));
}

#[test]
fn a_running_chip_is_never_reset_or_switched_off() {
    let (chip, bus, mut leds, mut frame) = lit();
    leds.refresh(&mut frame, &mut chip.delay()).unwrap();
    let sent = transfers(&bus.take_trace());
    let switches = sent.iter().filter(|it| it.starts_with("35") || it.starts_with("CC"));
    assert_eq!(Vec::from_iter(switches), ["35 03"]);
    let pictures = sent.windows(2).filter(|it| it[1].starts_with("80"));
    assert_eq!(Vec::from_iter(pictures.map(|it| &it[0])), ["FD 01", "FD 00"]);
    assert_eq!(chip.warnings(), [""; 0]);
}

#[test]
fn a_chip_in_standby_stays_dark() {
    let (chip, _, mut leds, mut frame) = lit();
    leds.standby().unwrap();
    leds.refresh(&mut frame, &mut chip.delay()).unwrap();
    assert_eq!(chip.field("system_control.display").unwrap(), Some(0));
}

#[test]
fn the_users_own_memories_and_page_are_kept() {
    let (chip, _, mut leds, mut frame) = lit();
    leds.select_page(1).unwrap();
    leds.fill_memory(Enable, false).unwrap();
    leds.fill_memory(Display, 9).unwrap();
    leds.begin_refresh(&mut chip.delay()).unwrap();
    assert_eq!(chip.cells("display", 1).unwrap()[7][3], Some(9));
    leds.flush(&mut frame).unwrap();
    leds.finish_refresh().unwrap();
    assert_eq!(chip.cells("enable", 1).unwrap()[7][3], Some(0));
    assert_eq!(chip.cells("display", 1).unwrap()[7][3], Some(255));
}

#[test]
fn a_refresh_needs_the_picture() {
    let (chip, bus, mut leds, _) = lit();
    bus.take_trace();
    let refused = leds.refresh(&mut Frame::neutral(Enable), &mut chip.delay());
    assert_eq!(refused, Err(Error::NotRemembered));
    assert_eq!(transfers(&bus.take_trace()), [""; 0]);
}

#[test]
fn one_frame_cannot_bring_back_another_memory_or_page() {
    let writes: [fn(&mut Leds) -> _; 2] = [
        |leds| leds.fill_memory(Enable, false),
        |leds| leds.select_page(1).and(leds.fill_memory(Display, 9)).and(leds.select_page(0)),
    ];
    for write in writes {
        let (chip, bus, mut leds, mut frame) = lit();
        write(&mut leds).unwrap();
        bus.take_trace();
        assert_eq!(leds.refresh(&mut frame, &mut chip.delay()), Err(Error::NotRemembered));
        assert_eq!(transfers(&bus.take_trace()), [""; 0]);
        leds.init(Config::new(), &mut chip.delay()).unwrap();
        leds.refresh(&mut frame, &mut chip.delay()).unwrap();
    }
}

#[test]
fn the_pages_of_an_earlier_driver_are_not_blanked() {
    let (chip, _, mut old, mut frame) = lit();
    old.select_page(1).unwrap();
    old.flush(&mut frame).unwrap();
    let mut leds = Leds::i2c(old.release(), Address::Gnd);
    leds.take_over().unwrap();
    leds.refresh(&mut frame, &mut chip.delay()).unwrap();
    assert_eq!(chip.cells("display", 1).unwrap()[7][3], Some(255));
}

#[test]
fn fading_cells_come_back_between_the_two_halves() {
    let ((chip, _, mut leds, mut frame), mut fades) = (lit(), Frame::of(Fade));
    leds.flush(&mut fades).unwrap();
    leds.start_cell_fade().unwrap();
    chip.power_cycle();

    leds.begin_refresh(&mut chip.delay()).unwrap();
    leds.flush(&mut frame).unwrap();
    leds.flush(&mut fades).unwrap();
    leds.finish_refresh().unwrap();
    assert!(leds.read::<FadeControl>().unwrap().enabled());
    assert_eq!(chip.cells("fade", 0).unwrap()[7][3], Some(0));
    assert!(
        !chip.warnings().iter().any(|it| it.contains("never written")),
        "{:?}",
        chip.warnings()
    );
}

#[test]
fn a_new_driver_has_to_take_the_chip_over_first() {
    let (chip, bus, mut old, mut frame) = lit();
    old.write(Brightness::new(40)).unwrap();
    let mut leds = Leds::i2c(old.release(), Address::Gnd);
    bus.take_trace();
    assert_eq!(leds.refresh(&mut frame, &mut chip.delay()), Err(Error::NotRemembered));
    assert_eq!(transfers(&bus.take_trace()), [""; 0]);

    leds.take_over().unwrap();
    chip.power_cycle();
    leds.refresh(&mut frame, &mut chip.delay()).unwrap();
    assert_eq!(leds.read::<Brightness>().unwrap().duty(), 40);
}
