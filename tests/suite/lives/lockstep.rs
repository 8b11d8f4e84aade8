//! Some firmwares of one chip, each with its own boards. They are told the same, and must do the same.

use regsmith::sim::Chip;

use super::board::Board;
use super::firmware::Fault;
use super::{Cast, Firmware, Flavor, Outcome, Wiring};

pub struct Lockstep {
    pub all: Vec<Firmware>,
    pub wiring: Wiring,
    title: String,
    /// Each call, with its traffic.
    story: Vec<String>,
    /// Some sequence has `on_failure`, or puts back what it has erased.
    cleans_up: bool,
}

impl Lockstep {
    pub fn start(cast: &Cast, flavors: &[Flavor], wiring: Wiring, seed: u64) -> Self {
        let all = flavors.iter().map(|&flavor| Firmware::start(cast, flavor, wiring)).collect();
        let title = format!("{}, {flavors:?} on {wiring:?}, seed {seed:#X}", cast.device.name());
        let cleans_up = cast.model().sequences.iter().any(|it| it.on_failure.is_some())
            || cast.model().commands.iter().any(|it| it.keeps_bits());
        Self { all, wiring, title, story: Vec::new(), cleans_up }
    }

    pub fn is_all(&self, test: impl Fn(Flavor) -> bool) -> bool {
        self.all.iter().all(|firmware| test(firmware.flavor))
    }

    /// The first firmware's stands for all.
    pub fn board(&self, board: usize) -> &Board {
        &self.all[0].boards[board]
    }

    pub fn each_chip(&self, board: usize) -> impl Iterator<Item = &Chip> {
        self.all.iter().flat_map(move |firmware| &firmware.boards[board].chips)
    }

    pub fn call(
        &mut self,
        name: &str,
        board: usize,
        numbers: &[u64],
        fault: Option<Fault>,
    ) -> Outcome {
        let line = line(name, board, numbers);
        let mut outcomes: Vec<_> = self.all.iter_mut().map(|it| it.call(&line, fault)).collect();
        let first = outcomes.remove(0);
        self.note(format!("{line}: {}\n{}", first.end, first.trace));
        for (other, firmware) in outcomes.iter().zip(&self.all[1..]) {
            let flavor = firmware.flavor;
            self.insist((&other.end, &other.trace) == (&first.end, &first.trace), || {
                let sent: String =
                    other.trace.lines().take(24).map(|it| format!("\n{it:.70}")).collect();
                format!("{flavor:?} ends `{}` after other traffic:{sent}\n", other.end)
            });
            // Rust has -1 for a cell that is no defined value.
            let is_same = |(first, other): (&i128, &i128)| {
                first == other || (*first == -1 && flavor.is_c() && name == "read")
            };
            self.insist(
                first.got.len() == other.got.len() && first.got.iter().zip(&other.got).all(is_same),
                || format!("{flavor:?} gets {:?}, not {:?}", other.got, first.got),
            );
        }
        let is_fault = ["fail", "drop", ""].contains(&&*first.end);
        // A sequence gives its own error, also if its cleanup then fails.
        let hides_fault = self.cleans_up
            && name.starts_with("run_")
            && !first.is_ok()
            && first.struck == Some("fail");
        self.check(hides_fault || is_fault.then_some(&*first.end) == first.struck, || {
            format!("the call ends `{}`, and the fault was {:?}", first.end, first.struck)
        });
        first
    }

    /// Makes a call that must succeed.
    pub fn expect(&mut self, name: &str, board: usize, numbers: &[u64]) -> Outcome {
        let outcome = self.call(name, board, numbers, None);
        self.check(outcome.is_ok(), || "the call should succeed".to_owned());
        outcome
    }

    /// Makes a call that must be refused before anything is sent, in the flavors that `can_make` it.
    ///
    /// The second of several firmwares never hears of the call. If it has changed something in the
    /// others' drivers, they fall out of step with that one.
    pub fn refuse(
        &mut self,
        name: &str,
        board: usize,
        numbers: &[u64],
        can_make: impl Fn(Flavor) -> bool,
    ) {
        let line = line(name, board, numbers);
        for index in (0..self.all.len()).filter(|&index| index != 1) {
            let flavor = self.all[index].flavor;
            if can_make(flavor) {
                let Outcome { end, trace, .. } = self.all[index].call(&line, None);
                self.note(format!("{line}: {end} in {flavor:?}\n{trace}"));
                let is_refusal =
                    ["OutOfRange", "WrongMode", "TooLong", "Unsupported", "NotRemembered"];
                self.insist(is_refusal.contains(&&*end), || {
                    "the call should be refused".to_owned()
                });
                self.insist(trace.is_empty(), || "a call that is refused sends".to_owned());
            }
        }
    }

    pub fn note(&mut self, event: String) {
        self.story.push(event);
    }

    /// Judges a call. Where two versions of a driver run, they only have to agree.
    #[track_caller]
    pub fn check(&self, holds: bool, complaint: impl FnOnce() -> String) {
        self.insist(holds || !self.is_all(|flavor| flavor != Flavor::EarlierC), complaint);
    }

    /// Fails with the last calls and their traffic.
    #[track_caller]
    fn insist(&self, holds: bool, complaint: impl FnOnce() -> String) {
        if !holds {
            let count = regsmith_tests::setting("STORY", 10) as usize;
            let last = self.story[self.story.len().saturating_sub(count)..].iter();
            let shown =
                last.flat_map(|call| call.lines().take(count)).map(|line| format!("\n{line:.90}"));
            panic!("{}: {}, after:{}", self.title, complaint(), shown.collect::<String>());
        }
    }
}

fn line(name: &str, board: usize, numbers: &[u64]) -> String {
    numbers.iter().fold(format!("{name} {board}"), |line, number| format!("{line} {number}"))
}
