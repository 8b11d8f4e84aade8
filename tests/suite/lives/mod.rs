//! Whole lives of firmware, picked at random: every typed call, with good and bad arguments, under
//! bus faults, power cuts and dropped futures, on every shipped spec and on random ones.
//!
//! 1. After OK, the simulated chip has no new warning, holds what was asked, and has kept the rest.
//! 2. A call that refuses its arguments has sent nothing and changed nothing.
//! 3. Rust, C and Python send the same bytes.
//!
//! The firmware is a program that is made from the spec, and does as it is told on its standard
//! input. What it should bring about comes from the model and the simulated chip, in `reference`.
//!
//! `LIVES=20 SPECS=40 DISPLAYS=20 SEED=7 cargo test --test suite lives` tries more lives and chips.
//! `CHIPS=pca9685,chip3` builds only those, and `STORY=40` shows more calls before a failure.

mod board;
mod cast;
mod firmware;
mod formulas;
pub mod groups;
mod life;
mod lockstep;
mod programs;
mod reference;
mod settings;
mod upgrades;
mod values;
mod wishes;

use std::panic::{AssertUnwindSafe, catch_unwind};

use regsmith_tests::{FAMILIES, setting};

use self::firmware::{Fault, Firmware};
pub use self::firmware::{Flavor, Outcome};
use self::groups::shipped;
use self::life::{Life, Tally};
pub use self::programs::python::interpreter as python_interpreter;
pub use self::{board::Wiring, cast::Cast, lockstep::Lockstep};

/// Each memory has this many frames in each mode, of which the last is buffered.
const FRAMES: usize = 3;

#[test]
fn shipped_chips() {
    let tallies = all_live(&groups::SHIPPED, live);
    for (cast, tally) in groups::SHIPPED.iter().zip(&tallies) {
        let missed = Vec::from_iter(tally.offered.difference(&tally.succeeded));
        assert!(missed.is_empty(), "{}: {missed:?} never succeeded", cast.device.name());
    }
    for end in ["fail", "drop", "Conflict", "TooLong", "NotRemembered", "WrongMode"] {
        let is_met = tallies.iter().any(|tally| tally.errors.contains(end));
        assert!(is_met || std::env::var("CHIPS").is_ok(), "no call ended `{end}`");
    }
}

#[test]
fn random_chips() {
    all_live(&groups::RANDOM, live);
}

#[test]
fn awkward_and_imported_chips() {
    all_live(&groups::AWKWARD, live);
}

#[test]
#[ignore = "needs the MicroPython of .ci/install"]
fn python_on_shipped_chips() {
    all_live(&groups::SHIPPED, live_in_python);
}

#[test]
#[ignore = "needs the MicroPython of .ci/install"]
fn python_on_other_chips() {
    all_live(&groups::RANDOM, live_in_python);
    all_live(&groups::AWKWARD, live_in_python);
}

/// One chip's failure hides no other's.
fn all_live(casts: &[Cast], live: fn(&Cast) -> Tally) -> Vec<Tally> {
    let tallies: Vec<_> =
        casts.iter().map(|cast| catch_unwind(AssertUnwindSafe(|| live(cast)))).collect();
    let failed = casts.iter().zip(&tallies).filter(|it| it.1.is_err()).map(|it| it.0.device.name());
    assert_eq!(Vec::from_iter(failed), [""; 0], "these chips failed");
    tallies.into_iter().flatten().collect()
}

fn steps(cast: &Cast) -> usize {
    let model = cast.model();
    // A step costs as much as the RAM is long.
    let on_ram =
        (80 * model.memories.len().min(2)).min(30_000 / model.longest_ram().max(1) as usize);
    40 + 4 * (model.commands.len() + model.sequences.len()) + on_ram
}

/// C stands for Rust too, with which it agrees.
fn live_in_python(cast: &Cast) -> Tally {
    let (mut seeds, mut tally) = (setting("SEED", 1) << 32.., Tally::default());
    let all = [Flavor::Python, Flavor::MicroPython, Flavor::C];
    cast.build_python();
    for wiring in Wiring::all(cast.model()) {
        for flavors in [&all[..], &all[..2]].repeat(setting("LIVES", 1) as usize) {
            Life::new(cast, flavors, wiring, seeds.next().unwrap(), &mut tally).run(steps(cast));
        }
    }
    tally
}

fn live(cast: &Cast) -> Tally {
    let (model, mut seeds, mut tally) =
        (cast.model(), setting("SEED", 1) << 32.., Tally::default());
    let steps = steps(cast);
    for (turn, wiring) in Wiring::all(model).into_iter().enumerate() {
        // Alone, Rust also does what C cannot: it drops futures, and puts off a change of mode.
        let mut teams = vec![&Flavor::ALL[..], &[Flavor::Asynch]];
        let has_one_mode =
            turn == 0 && model.modes.len() > 1 && FAMILIES.contains(&cast.device.name());
        teams.extend(has_one_mode.then_some(&[Flavor::Blocking, Flavor::C, Flavor::OneModeC][..]));
        for flavors in teams.repeat(setting("LIVES", 1) as usize) {
            Life::new(cast, flavors, wiring, seeds.next().unwrap(), &mut tally).run(steps);
        }
    }
    // A few more, until each call has succeeded once.
    for seed in seeds.take(6) {
        if !tally.offered.is_subset(&tally.succeeded) {
            Life::new(cast, &Flavor::ALL, Wiring::all(model)[0], seed, &mut tally).run(steps);
        }
    }
    tally
}

#[test]
fn a_sequence_that_fails_cleans_up_and_gives_its_own_error() {
    let folder = crate::scratch("lives/cleanup");
    let spec =
        regsmith::Device::load(concat!(env!("CARGO_MANIFEST_DIR"), "/specs/heated_probe.yaml"));
    let cast = &Cast::group(vec![spec.unwrap()], &folder)[0];
    let cut = |after| Some(Fault { after, cut: 0, drops: false });
    let by_chip = [(0, 0, None, "ok"), (1, 0, None, "Timeout"), (0, 1, None, "InvalidReading")];
    let by_bus = (0..5).map(|after| (0, 0, cut(after), "fail"));
    for (busy, fault, cut, end) in by_chip.into_iter().chain(by_bus) {
        let mut firmware = Lockstep::start(cast, &Flavor::ALL, Wiring::I2c, 0);
        firmware.expect("new", 0, &[0]);
        for (field, code) in [("status.busy", busy), ("sample.code", 9), ("sample.fault", fault)] {
            firmware.each_chip(0).for_each(|chip| chip.inject_field(field, code).unwrap());
        }
        let outcome = firmware.call("run_measure", 0, &[0, 1], cut);
        let bias = firmware.board(0).chips[0].field("config.bias").unwrap();
        firmware.check(outcome.end == end && bias == Some(0), || {
            format!("the call ends `{}` with the bias at {bias:?}", outcome.end)
        });
    }
}

/// The SSD1306 goes on waiting for a payload of up to six bytes, whatever is sent next.
#[test]
fn the_longest_command_is_finished_wherever_it_is_cut() {
    let cast = shipped("ssd1306");
    for wiring in Wiring::all(cast.model()) {
        let mut firmware = Lockstep::start(cast, &Flavor::ALL, wiring, 0);
        firmware.expect("run_init", 0, &[0]);
        for (contrast, restarts) in (0..9).flat_map(|it| [(it, false), (it + 9, true)]) {
            let fault = Fault {
                after: usize::from(wiring == Wiring::DataPin),
                cut: contrast % 9,
                drops: false,
            };
            firmware.call("raw", 0, &[0, 7, 0x26, 0, 0, 0, 7, 0, 0xFF], Some(fault));
            if restarts {
                firmware.expect("new", 0, &[0]);
            }
            firmware.expect("write_contrast", 0, &[0, contrast as u64]);
            let found = firmware.board(0).chips[0].field("contrast.value").unwrap();
            firmware
                .check(found == Some(contrast as i128), || format!("the contrast is {found:?}"));
        }
    }
}

/// The chip is locked, which a new driver cannot know. So it must not rely on what it has sent.
#[test]
fn a_write_that_the_chip_may_have_ignored_is_not_relied_on() {
    let cast = groups::AWKWARD.iter().find(|it| it.device.name() == "ignored_writes").unwrap();
    for name in ["write_trim", "write_gain"] {
        let mut firmware = Lockstep::start(cast, &Flavor::ALL, Wiring::I2c, 0);
        let mut write = |name: &str, value| firmware.call(name, 0, &[0, value, 0], None);
        for (name, value) in [(name, 7), ("write_lock", 1), ("write_control", 1)] {
            assert!(write(name, value).is_ok());
        }
        assert_eq!(write(name, 7).end, "Conflict", "{name}");

        // A write that was surely taken needs no read.
        for (name, value) in
            [("write_control", 0), (name, 7), ("write_lock", 1), ("write_control", 1)]
        {
            assert!(write(name, value).is_ok());
        }
        let again = write(name, 7);
        assert_eq!((&*again.end, again.lengths), ("ok", vec![2]), "{name}");
    }
}

#[test]
fn a_reset_that_the_chip_may_have_ignored_is_not_relied_on() {
    let cast = groups::AWKWARD.iter().find(|it| it.device.name() == "ignored_writes").unwrap();
    let mut firmware = Lockstep::start(cast, &Flavor::ALL, Wiring::I2c, 0);
    for (name, value) in [("write_lock", 1), ("write_gain", 7)] {
        firmware.expect(name, 0, &[0, value, 0]);
    }
    firmware.expect("write_restart", 0, &[0]);
    for name in ["write_control", "write_lock"] {
        firmware.expect(name, 0, &[0, 1, 0]);
    }
    assert_eq!(firmware.call("write_gain", 0, &[0, 0, 0], None).end, "Conflict");
}

#[test]
fn a_flag_of_the_chip_is_tested_again_after_a_wait() {
    let cast = groups::AWKWARD.iter().find(|it| it.device.name() == "busy_after_wait").unwrap();
    for name in ["run_send_later", "run_run_later"] {
        for (busy, end, trim) in [(1, "Unexpected", 0), (0, "ok", 7)] {
            let mut firmware = Lockstep::start(cast, &Flavor::ALL, Wiring::I2c, 0);
            firmware.each_chip(0).for_each(|it| it.inject_field("status.busy", 1 - busy).unwrap());
            for each in &mut firmware.all {
                each.boards[0].on_wait = vec![("status.busy".to_owned(), busy)];
            }
            assert_eq!(firmware.call(name, 0, &[0], None).end, end, "{name}");
            assert_eq!(firmware.board(0).chips[0].field("trim.value").unwrap(), Some(trim));
        }
    }
    // A poll has just read the flag.
    let mut firmware = Lockstep::start(cast, &Flavor::ALL, Wiring::I2c, 0);
    assert_eq!(firmware.expect("run_send_when_idle", 0, &[0]).trace.lines().count(), 2);
}

#[test]
fn a_write_that_the_chip_may_have_ignored_is_not_remembered() {
    let cast = groups::AWKWARD.iter().find(|it| it.device.name() == "ignored_writes").unwrap();
    let mut firmware = Lockstep::start(cast, &Flavor::ALL, Wiring::I2c, 0);
    firmware.expect("write_level", 0, &[0, 7, 0]);
    assert_eq!(firmware.call("recall_level", 0, &[0, 0, 0, 0], None).end, "NotRemembered");
    for (name, value) in [("write_unlock", 1), ("write_level", 7)] {
        firmware.expect(name, 0, &[0, value, 0]);
    }
    firmware.expect("recall_level", 0, &[0, 0, 0, 0]);
}
