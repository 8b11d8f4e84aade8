//! Folds a poll that repeats into its first round and a count.

use crate::decode::step::{Direction, Step};

/// A step, in words.
pub struct Shown {
    pub step: Step,
    pub meanings: Vec<String>,
}

/// A read, with its request if that is a transfer of its own.
struct Poll {
    request: Option<Shown>,
    read: Shown,
    rounds: u64,
    last_line: usize,
}

#[derive(Default)]
pub struct RepeatedReads {
    poll: Option<Poll>,
    /// It may begin the poll's next round.
    request: Option<Shown>,
}

impl RepeatedReads {
    /// Gives what can now be written.
    pub fn push(&mut self, shown: Shown) -> Vec<Shown> {
        let Step { events, warnings, notes, .. } = &shown.step;
        let is_only = |direction| {
            !events.is_empty()
                && warnings.is_empty()
                && notes.is_empty()
                && events.iter().all(|event| event.direction == direction)
        };
        if is_only(Direction::Read) {
            return self.push_read(shown);
        }
        let is_request = is_only(Direction::Request);
        let mut ready =
            if is_request && self.request.is_none() { Vec::new() } else { self.release() };
        if is_request {
            self.request = Some(shown);
        } else {
            ready.push(shown);
        }
        ready
    }

    fn push_read(&mut self, read: Shown) -> Vec<Shown> {
        let request = self.request.take();
        let is_same = |a: Option<&Shown>, b: Option<&Shown>| {
            a.map(|a| (&a.step.transfer, &a.meanings)) == b.map(|b| (&b.step.transfer, &b.meanings))
        };
        match &mut self.poll {
            Some(poll)
                if is_same(poll.request.as_ref(), request.as_ref())
                    && is_same(Some(&poll.read), Some(&read)) =>
            {
                (poll.rounds, poll.last_line) = (poll.rounds + 1, read.step.line);
                Vec::new()
            }
            _ => {
                let ready = self.release();
                self.poll = Some(Poll { request, rounds: 1, last_line: read.step.line, read });
                ready
            }
        }
    }

    pub fn release(&mut self) -> Vec<Shown> {
        let mut ready = Vec::new();
        if let Some(Poll { request, mut read, rounds, last_line }) = self.poll.take() {
            if let Some(first) = read.meanings.first_mut().filter(|_| rounds > 1) {
                *first += &format!("  ({rounds} times, to line {last_line})");
            }
            ready.extend(request.into_iter().chain([read]));
        }
        ready.extend(self.request.take());
        ready
    }
}
