//! A running firmware with two boards, each of which has a driver.
//!
//! A call is a line: its name, the board, and numbers. The firmware then sends requests, each after
//! the board's number, and any `cells` that it got, until it says `end` and the outcome. Chip select
//! needs no answer. Any other request is answered `fail`, `drop` for a future that is not polled
//! again, or `ok` and the bytes read.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use fastrand::Rng;
use regsmith_tests::hex;

use super::Cast;
use super::board::{Board, Wiring};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Blocking,
    Asynch,
    C,
}

impl Flavor {
    pub const ALL: [Self; 3] = [Self::Blocking, Self::Asynch, Self::C];
}

pub struct Firmware {
    child: Child,
    requests: BufReader<ChildStdout>,
    pub boards: [Board; 2],
    can_drop: bool,
    /// It does only what all flavors can, so that one seed gives them one life.
    pub is_in_step: bool,
    random: Rng,
    /// A transfer that was cut off may reach its chip only when the next begins.
    is_cut: [bool; 2],
    /// No transfer has got through since one was cut off.
    pub has_failed: [bool; 2],
    title: String,
    /// Each call, with its traffic.
    story: Vec<String>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub is_done: bool,
    /// Of each transfer that writes or reads, without an I2C address.
    pub lengths: Vec<usize>,
    pub cells: Vec<u64>,
    pub trace: String,
    /// Those of transfers that were not cut off.
    pub warnings: Vec<String>,
}

impl Firmware {
    pub fn start(cast: &Cast, flavor: Flavor, wiring: Wiring, seed: u64) -> Self {
        let mut command = Command::new(if flavor == Flavor::C { &cast.c } else { &cast.rust });
        command.args([format!("{flavor:?}"), format!("{wiring:?}")].map(|it| it.to_lowercase()));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self {
            requests: BufReader::new(child.stdout.take().unwrap()),
            child,
            boards: [(); 2].map(|()| Board::new(cast)),
            can_drop: flavor == Flavor::Asynch,
            is_in_step: false,
            random: Rng::with_seed(!seed),
            is_cut: [false; 2],
            has_failed: [false; 2],
            title: format!("{}, {flavor:?} on {wiring:?}, seed {seed:#X}", cast.device.name()),
            story: Vec::new(),
        }
    }

    pub fn in_step(mut self) -> Self {
        (self.is_in_step, self.can_drop) = (true, false);
        self
    }

    /// Makes a call. With `fault`, so many requests succeed and the next is cut off somewhere.
    pub fn call(
        &mut self,
        name: &str,
        board: usize,
        numbers: &[u64],
        fault: Option<usize>,
    ) -> Outcome {
        self.expect("ok", name, board, numbers, fault)
    }

    /// Makes a call that must be refused before anything is sent.
    pub fn refuse(&mut self, name: &str, board: usize, numbers: &[u64]) {
        let outcome = self.expect("OutOfRange", name, board, numbers, None);
        self.check(outcome.lengths.is_empty(), || "a call that is refused sends".to_owned());
    }

    fn expect(
        &mut self,
        mut expected: &str,
        name: &str,
        board: usize,
        numbers: &[u64],
        mut fault: Option<usize>,
    ) -> Outcome {
        let numbers: String = numbers.iter().map(|number| format!(" {number}")).collect();
        let line = format!("{name} {board}{numbers}");
        self.tell(&line);
        let mut outcome = Outcome::default();
        let warnings = |this: &Self| this.boards[board].chips[0].warnings();
        let mut known = warnings(self).len();
        loop {
            let mut request = String::new();
            self.requests.read_line(&mut request).unwrap();
            let words: Vec<_> = request.trim_end_matches('\n').split(' ').collect();
            if words[0] == "cells" {
                outcome.cells.extend(words[1..].iter().map(|word| word.parse::<u64>().unwrap()));
                continue;
            } else if words.len() < 2 || words[0] == "end" {
                outcome.trace = self.boards[board].take_trace();
                self.story.push(format!("{line}: {}\n{}", request.trim(), outcome.trace));
                self.check(words[1..] == [expected], || {
                    format!("the call should end `{expected}`")
                });
                outcome.is_done = expected == "ok";
                outcome.warnings.extend(warnings(self).drain(known..).filter(|_| outcome.is_done));
                self.has_failed[board] &= !outcome.is_done || outcome.lengths.is_empty();
                return outcome;
            }
            self.check(words[0] == board.to_string(), || format!("`{line}` asks for `{request}`"));
            // Only a future can be dropped while it waits.
            let can_fail = words[1] != "select" && (words[1] != "wait" || self.can_drop);
            let is_hit = can_fail && fault == Some(0);
            fault = if can_fail { fault.and_then(|left| left.checked_sub(1)) } else { fault };
            let kept = |count| if is_hit { self.random.usize(..=count) } else { count };
            let reply = self.boards[board].serve(&words[1..], kept);
            match words[1..] {
                ["select" | "latch", "1"] if std::mem::take(&mut self.is_cut[board]) => {
                    known = warnings(self).len();
                }
                ["i2c" | "write", bytes, ..] => outcome.lengths.push(bytes.len() / 2),
                _ => {}
            }
            outcome.lengths.extend(Some(reply.len()).filter(|&length| length > 0));
            if is_hit {
                let is_pin = ["latch", "data"].contains(&words[1]);
                let drops = self.can_drop && !is_pin && (words[1] == "wait" || self.random.bool());
                expected = if drops { "drop" } else { "fail" };
                (self.is_cut[board], self.has_failed[board]) = (true, true);
                self.tell(expected);
            } else if words[1] != "select" {
                self.tell(&format!("ok {}", hex(&reply)));
            }
        }
    }

    fn tell(&mut self, line: &str) {
        let input = self.child.stdin.as_mut().unwrap();
        input.write_all(format!("{line}\n").as_bytes()).unwrap();
    }

    pub fn cut_power(&mut self, cast: &Cast, board: usize) {
        self.story.push(format!("board {board} loses power\n"));
        self.boards[board] = Board::new(cast);
    }

    pub fn story(&self) -> String {
        self.story.concat()
    }

    /// Fails with the last calls and their traffic.
    #[track_caller]
    pub fn check(&self, holds: bool, complaint: impl FnOnce() -> String) {
        let last = self.story[self.story.len().saturating_sub(12)..].iter();
        let shown = last.flat_map(|call| call.lines().take(24)).map(|line| format!("\n{line:.70}"));
        assert!(holds, "{}: {}, after:{}", self.title, complaint(), shown.collect::<String>());
    }
}

impl Drop for Firmware {
    fn drop(&mut self) {
        let status = self.child.wait().unwrap();
        assert!(status.success() || std::thread::panicking(), "{}: {status}", self.title);
    }
}
