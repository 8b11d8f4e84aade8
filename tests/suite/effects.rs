//! Fades, scrolling and movies, against the bytes in `vectors/effects.txt`.

use std::process::Command;

use regsmith::sim::{Chip, Delay, Spi};
use regsmith_tests::{SANITIZERS, STRICT_C, assert_same_lines, cc, read, repository, run};

use crate::scratch;
use crate::support::{c_driver, on_i2c, on_spi, transfers};

fn expected(family: &str) -> String {
    let all = read("tests/vectors/effects.txt");
    let own = all.lines().filter_map(|line| line.strip_prefix(family)?.strip_prefix(' '));
    own.map(|line| format!("{line}\n")).collect()
}

struct Log(Spi, String);

impl Log {
    fn show<E: std::fmt::Debug>(&mut self, what: &str, result: Result<(), E>) {
        let outcome = match result.map_err(|error| format!("{error:?}")).err().as_deref() {
            None => "",
            Some("NotRemembered") => "not written",
            Some("OutOfRange") => "out of range",
            Some(_) => "another error",
        };
        self.1 += &format!("{what}: {}{outcome}\n", transfers(&self.0.take_trace()).join(" | "));
    }

    fn prepare<E: std::fmt::Debug>(&mut self, what: &str, result: Result<(), E>) {
        result.unwrap();
        self.0.take_trace();
        self.1 += &format!("{what}\n");
    }
}

macro_rules! with_movies {
    ($chip:ident, $gray:ident, $binary:ident) => {
        mod $chip {
            use ::$chip::command::{ScrollingDirection::*, *};
            use ::$chip::value::{Effect::*, FadeTime::*, Loops, PhaseLength};
            use ::$chip::{Address, Config, Driver, U8, mode};

            use super::*;

            #[test]
            fn effects_in_rust() {
                let (chip, bus) = on_spi(stringify!($chip));
                let mut leds = Driver::<_, mode::$gray>::spi_write_only(
                    bus.clone(),
                    ::$chip::Pacing::by_controller(),
                );
                let mut log = Log(bus, String::new());
                let [first, second, third] = [0, 1, 2].map(|page| U8::try_new(page).unwrap());
                let [one, two, three] =
                    [MovieLength::PAGES_1, MovieLength::PAGES_2, MovieLength::PAGES_3];
                let (interval, delay, thrice) = (U8::new::<3>(), U8::new::<4>(), Loops::Times3);
                let shape = FadeControl::new()
                    .with_curve(FadeControlCurve::Linear)
                    .with_fall(FadeControlFall::Double)
                    .with_dark(PhaseLength::Half)
                    .with_bright(PhaseLength::Double);

                log.show("new driver, start_fade", leds.start_fade(Fade, Frames512));
                log.prepare("init", leds.init(Config::new(), &mut Delay));
                leds.set_transfer_limit(130).unwrap();
                log.show("whole fade, 512 frames", leds.start_fade(Fade, Frames512));
                log.show("whole blink, 3072 frames", leds.start_fade(Blink, Frames3072));
                log.show("stop_fade", leds.stop_fade());
                log.show("start_cell_fade", leds.start_cell_fade());
                log.show("scroll left, 128 frames", leds.start_scrolling(Left, interval));
                log.show("scroll right, 1024 frames", leds.start_scrolling(Right, U8::MAX));
                log.show(
                    "movie of two pages, three times",
                    leds.start_movie(first, two, delay, thrice, first),
                );
                log.show(
                    "endless movie from page 1",
                    leds.start_movie(second, one, U8::MAX, Loops::Endless, second),
                );
                log.show("movie from page 2", leds.start_movie(third, one, delay, thrice, first));
                log.show(
                    "movie of three pages",
                    leds.start_movie(first, three, delay, thrice, first),
                );
                log.show(
                    "movie that rests on page 2",
                    leds.start_movie(first, two, delay, thrice, third),
                );
                log.show("stop_movie", leds.stop_movie());
                log.show("stop_scrolling", leds.stop_scrolling());
                log.prepare(
                    "set a linear curve, a double fall, and other phases",
                    leds.write(shape),
                );
                log.show("whole fade, 512 frames", leds.start_fade(Fade, Frames512));
                log.show("scroll left, 128 frames", leds.start_scrolling(Left, interval));
                log.prepare("set 32h by a raw write", leds.write_raw(&[0x32, 0x00]));
                log.show("scroll left, 128 frames", leds.start_scrolling(Left, interval));
                assert_same_lines(&log.1, &expected("ht16d3x"), stringify!($chip));
                assert_eq!(chip.warnings(), [""; 0]);
            }

            #[test]
            fn no_order_of_effects_and_a_change_of_mode_breaks_a_rule() {
                for calls in 0..7 * 7 {
                    let (chip, bus) = on_i2c(stringify!($chip), Address::Gnd.bits());
                    let mut leds = Driver::<_, mode::$gray>::i2c(bus, Address::Gnd);
                    leds.init(Config::new(), &mut Delay).unwrap();
                    for call in [calls / 7, calls % 7] {
                        let done = match call {
                            0 => leds.start_fade(Fade, Frames256),
                            1 => leds.start_cell_fade(),
                            2 => leds.start_scrolling(Left, U8::MIN),
                            3 => leds.start_movie(
                                U8::MIN,
                                MovieLength::PAGES_2,
                                U8::MIN,
                                Loops::Endless,
                                U8::MIN,
                            ),
                            4 => leds.stop_fade(),
                            5 => leds.stop_scrolling(),
                            _ => leds.stop_movie(),
                        };
                        done.unwrap();
                    }
                    let fades = |chip: &Chip| chip.payload("fade_control").unwrap() == [Some(0xEA)];
                    let faded = fades(&chip);
                    leds.into_mode::<mode::$binary>().apply_mode().unwrap();
                    assert_eq!(chip.warnings(), [""; 0], "{calls}");
                    assert_eq!(fades(&chip), faded, "a whole fade goes on");
                    assert_eq!(chip.field("display_source.kind").unwrap(), Some(0));
                }
            }
        }
    };
}

with_movies!(ht16d31, Gray, Binary);
with_movies!(ht16d33, Gray16x16, Binary12x12);

mod ht16d35 {
    use ::ht16d35::command::{ModeControl, ScrollSpeed};
    use ::ht16d35::command::{ScrollingHorizontalDirection::*, ScrollingVerticalDirection::*};
    use ::ht16d35::value::{Effect::*, Period::*};
    use ::ht16d35::{Address, Config, Driver, U8, mode::Binary, mode::Gray};

    use super::*;

    const GUARDED: ModeControl =
        ModeControl::new().with_thermal(true).with_auto_shutdown(true).with_mask(true);

    #[test]
    fn effects_in_rust() {
        let (chip, bus) = on_spi("ht16d35");
        let mut leds =
            Driver::<_, Gray>::spi_write_only(bus.clone(), ::ht16d35::Pacing::by_controller());
        let (mut log, interval) = (Log(bus, String::new()), U8::new::<3>());
        log.show("new driver, start_fade", leds.start_fade(Fade, Seconds2));
        log.prepare("init", leds.init(Config::new(), &mut Delay));
        log.show("whole fade, 2 s", leds.start_fade(Fade, Seconds2));
        log.show("stop_fade", leds.stop_fade());
        log.show("start_cell_fade", leds.start_cell_fade());
        log.show("stop_cell_fade", leds.stop_cell_fade());
        log.show("scroll left, 64 frames", leds.start_scrolling(Left, interval));
        log.show("scroll down, 256 frames", leds.start_vertical_scrolling(Down, U8::MAX));
        let speed = ScrollSpeed::new().with_vertical(interval);
        log.show("scroll right and up", leds.start_diagonal_scrolling(Right, Up, speed));
        log.show("stop_scrolling", leds.stop_scrolling());
        log.prepare("set thermal protection and the mask", leds.write(GUARDED));
        log.show("whole blink, 4 s", leds.start_fade(Blink, Seconds4));
        log.show("start_cell_fade", leds.start_cell_fade());
        log.show("stop_fade", leds.stop_fade());
        log.show("scroll left, 64 frames", leds.start_scrolling(Left, interval));
        log.prepare("set everything back by a reset", leds.soft_reset(&mut Delay));
        log.show("whole fade, 2 s", leds.start_fade(Fade, Seconds2));
        assert_same_lines(&log.1, &expected("ht16d35"), "ht16d35");
        assert_eq!(chip.warnings(), [""; 0]);
    }

    #[test]
    fn a_new_driver_keeps_the_bits_of_a_chip_that_it_takes_over() {
        let (chip, bus) = on_i2c("ht16d35", 0x68);
        let mut leds = Driver::<_, Gray>::i2c(bus, Address::A0Low);
        leds.init(Config::new(), &mut Delay).unwrap();
        leds.write(GUARDED).unwrap();
        let mut leds = Driver::<_, Gray>::i2c(leds.release(), Address::A0Low);
        leds.take_over().unwrap();
        leds.start_cell_fade().unwrap();
        assert_eq!(chip.payload("mode_control").unwrap(), [Some(0xC9)]);
        leds.into_mode::<Binary>().apply_mode().unwrap();
        assert_eq!(chip.payload("mode_control").unwrap(), [Some(0xC0)]);
        assert_eq!(chip.warnings(), [""; 0]);
    }

    #[test]
    fn an_effect_that_fails_can_be_started_again() {
        for successes in 0..3 {
            let (chip, bus) = on_i2c("ht16d35", 0x68);
            let mut leds = Driver::<_, Gray>::i2c(bus.clone(), Address::A0Low);
            leds.init(Config::new(), &mut Delay).unwrap();
            leds.write(GUARDED.with_blink(true)).unwrap();
            bus.fail_after(successes);
            assert!(leds.start_scrolling(Left, U8::MAX).is_err());
            leds.start_scrolling(Left, U8::MAX).unwrap();
            let state = ["mode_control", "scroll_speed", "scrolling"]
                .map(|it| chip.payload(it).unwrap()[0]);
            assert_eq!(state, [0xC8, 0x0F, 0x91].map(Some));
        }
    }
}

#[test]
fn effects_in_c() {
    let program = scratch("players").join("effects");
    let drivers = ["ht16d31", "ht16d33", "ht16d35"].map(c_driver);
    let mut compiler = cc();
    compiler.args(STRICT_C).args(SANITIZERS).arg("-I").arg(repository("generated/c"));
    run(compiler.arg(repository("tests/c/effects.c")).args(drivers).arg("-o").arg(&program));
    let all = ["ht16d3x", "ht16d3x", "ht16d35"].map(expected).concat();
    assert_same_lines(&run(&mut Command::new(program)), &all, "C");
}
