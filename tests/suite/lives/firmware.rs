//! A running firmware with two boards, each of which has a driver.
//!
//! A call is a line: its name, the board, and numbers. The firmware then sends requests, each after
//! the board's number, until it says `end` and the outcome. A pin needs no answer. Any other request
//! is answered `fail`, `drop` for a future that is not polled again, or `ok` and the bytes read.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use fastrand::Rng;
use regsmith::Device;
use regsmith_tests::hex;

use super::board::{Board, Wiring};

pub struct Firmware {
    child: Child,
    requests: BufReader<ChildStdout>,
    pub boards: [Board; 2],
    can_drop: bool,
    random: Rng,
    /// A transfer that was cut off may reach its chip only when the next begins.
    is_cut: [bool; 2],
    title: String,
    story: Vec<String>,
}

#[derive(Default)]
pub struct Outcome {
    pub is_done: bool,
    pub requests: usize,
    /// Those of transfers that were not cut off.
    pub warnings: Vec<String>,
}

impl Firmware {
    pub fn start(program: &Path, flavor: &str, device: &Device, wiring: Wiring, seed: u64) -> Self {
        let mut command = Command::new(program);
        command.args([flavor, &format!("{wiring:?}").to_lowercase()]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self {
            requests: BufReader::new(child.stdout.take().unwrap()),
            child,
            boards: [(); 2].map(|()| Board::new(device, wiring)),
            can_drop: flavor == "asynch",
            random: Rng::with_seed(!seed),
            is_cut: [false; 2],
            title: format!("{}, {flavor} on {wiring:?}, seed {seed:#X}", device.name()),
            story: Vec::new(),
        }
    }

    /// Makes a call. With `fault`, so many requests succeed and the next is cut off somewhere.
    pub fn call(
        &mut self,
        name: &str,
        board: usize,
        numbers: &[u64],
        fault: Option<usize>,
    ) -> Outcome {
        let numbers: String = numbers.iter().map(|number| format!(" {number}")).collect();
        let line = format!("{name} {board}{numbers}");
        self.tell(&line);
        let (mut outcome, mut expected) = (Outcome::default(), "ok");
        let warnings = |this: &Self| this.boards[board].chips[0].warnings();
        let mut known = warnings(self).len();
        loop {
            let mut request = String::new();
            self.requests.read_line(&mut request).unwrap();
            let words: Vec<_> = request.trim_end_matches('\n').split(' ').collect();
            if words.len() < 2 || words[0] == "end" {
                let trace = self.boards[board].take_trace();
                let shown = trace.lines().take(24).map(|line| format!("\n    {line:.60}"));
                self.story.push(format!("{line}: {}{}", request.trim(), shown.collect::<String>()));
                self.check(words[1..] == [expected], || {
                    format!("the call should end `{expected}`")
                });
                outcome.is_done = expected == "ok";
                outcome.warnings.extend(warnings(self).drain(known..).filter(|_| outcome.is_done));
                return outcome;
            }
            self.check(words[0] == board.to_string(), || format!("`{line}` asks for `{request}`"));
            let is_pin = ["select", "latch"].contains(&words[1]);
            let is_hit = !is_pin && fault == Some(outcome.requests);
            let kept = |count| if is_hit { self.random.usize(..=count) } else { count };
            let reply = self.boards[board].serve(&words[1..], kept);
            if is_pin {
                if words[2] == "1" && std::mem::take(&mut self.is_cut[board]) {
                    known = warnings(self).len();
                }
                continue;
            }
            outcome.requests += 1;
            if is_hit {
                let drops = self.can_drop && (words[1] == "wait" || self.random.bool());
                expected = if drops { "drop" } else { "fail" };
                self.is_cut[board] = true;
                self.tell(expected);
            } else {
                self.tell(&format!("ok {}", hex(&reply)));
            }
        }
    }

    fn tell(&mut self, line: &str) {
        let input = self.child.stdin.as_mut().unwrap();
        input.write_all(format!("{line}\n").as_bytes()).unwrap();
    }

    /// Fails with the last calls and their traffic.
    #[track_caller]
    pub fn check(&self, holds: bool, complaint: impl FnOnce() -> String) {
        let last = &self.story[self.story.len().saturating_sub(12)..];
        assert!(holds, "{}: {}, after:\n{}", self.title, complaint(), last.join("\n"));
    }
}

impl Drop for Firmware {
    fn drop(&mut self) {
        let status = self.child.wait().unwrap();
        assert!(status.success() || std::thread::panicking(), "{}: {status}", self.title);
    }
}
