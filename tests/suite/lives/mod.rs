//! Whole lives of firmware, picked at random: it draws, flushes, changes page and mode, sleeps,
//! rebuilds its driver, and meets bus faults and dropped futures on the way. After every flush that
//! succeeds, the simulated chip must hold that frame and every setting as it was last asked for.
//!
//! The firmware is a program in Rust or C that is made from the spec, and does as it is told on its
//! standard input. So another display chip needs only a [`Subject`].
//!
//! `LIVES=50 SEED=7 cargo test --test suite lives` tries more of them.

mod board;
mod c;
mod firmware;
mod life;
mod rust;
mod wishes;

use regsmith::plan::Plan;
use regsmith::{Device, Output};
use regsmith_tests::{repository, setting};

use self::{board::Wiring, firmware::Firmware, life::Life, wishes::Wishes};
use crate::scratch;

/// The length of a chain of shift registers.
const CHAIN: usize = 3;
/// Each memory has this many frames in each mode, of which the last is buffered.
const FRAMES: usize = 3;
const STEPS: usize = 300;

/// A chip, and what its user may ask for besides pictures, pages and modes.
pub struct Subject {
    pub spec: &'static str,
    /// Fields that may be given any value at any time.
    pub settings: &'static [&'static str],
    /// Sequences without arguments, each with the codes that it leaves in the fields it changes.
    pub sequences: &'static [(&'static str, &'static [(&'static str, u64)])],
}

const ASLEEP: &[(&str, u64)] = &[("system_control.oscillator", 0), ("system_control.display", 0)];
const AWAKE: &[(&str, u64)] = &[("system_control.oscillator", 1), ("system_control.display", 1)];
const HT16D31: Subject = Subject {
    spec: "spec/ht16d31.yaml",
    settings: &["current.level", "protection.thermal", "picture_page.page"],
    sequences: &[("standby", ASLEEP), ("wake", AWAKE), ("detect_open", &[]), ("detect_short", &[])],
};

#[test]
fn ht16d31() {
    live(&HT16D31);
}

#[test]
fn ht16d33() {
    live(&Subject { spec: "spec/ht16d33.yaml", ..HT16D31 });
}

#[test]
fn ht16d35() {
    live(&Subject {
        spec: "spec/ht16d35.yaml",
        settings: &["brightness.duty", "scan.span"],
        sequences: &[("standby", ASLEEP), ("wake", AWAKE)],
    });
}

#[test]
fn ht16d595() {
    live(&Subject { spec: "spec/ht16d595.yaml", settings: &[], sequences: &[] });
}

/// A subject with its spec read.
struct Cast<'a> {
    subject: &'a Subject,
    device: Device,
    plan: Plan,
}

impl Cast<'_> {
    fn call(&self, name: &str) -> Option<&regsmith::plan::Call> {
        self.plan.calls.iter().find(|call| call.name.snake == name)
    }

    /// The commands that hold the subject's settings.
    fn written(&self) -> std::collections::BTreeSet<&str> {
        self.subject.settings.iter().map(|path| path.split_once('.').unwrap().0).collect()
    }

    /// Each memory that can be written, in each mode that has it.
    fn frames(&self) -> Vec<(usize, usize)> {
        let model = self.device.model();
        let in_mode = |mode| {
            let memories = model.memories.iter().enumerate();
            let can_write = model.is_shift_register();
            memories.filter_map(move |(id, memory)| {
                memory.layout_in(mode).filter(|_| can_write || memory.write.is_some())?;
                Some((mode, id))
            })
        };
        (0..model.modes.len()).flat_map(in_mode).collect()
    }
}

pub fn live(subject: &Subject) {
    let device = Device::load(repository(subject.spec)).unwrap();
    let cast = Cast { subject, plan: Plan::new(device.model()), device };
    let folder = scratch(&format!("lives/{}", cast.device.name()));
    let outputs = [Output::Rust, Output::C];
    let generated = regsmith::generate(std::slice::from_ref(&cast.device), &outputs).unwrap();
    generated.write(folder.join("out")).unwrap();
    let (rust, c) = (rust::build(&cast, &folder), c::build(&cast, &folder));

    let mut seeds = setting("SEED", 1) << 32..;
    for wiring in Wiring::all(cast.device.model()) {
        for (program, flavor) in [(&rust, "blocking"), (&rust, "asynch"), (&c, "c")] {
            let start = |seed| Firmware::start(program, flavor, &cast.device, wiring, seed);
            let fresh = Wishes::after_init(&cast, &mut start(0));
            for seed in seeds.by_ref().take(setting("LIVES", 2) as usize) {
                Life::new(&cast, &fresh, start(seed), seed).run(STEPS);
            }
        }
    }
}
