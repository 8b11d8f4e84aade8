//! A count of things that a reader skips, so that it can tell of them once.

use super::counted;

/// The line of the first, and how many there are.
#[derive(Default)]
pub struct Tally(Option<(usize, u64)>);

impl Tally {
    pub fn add(&mut self, line: usize) {
        self.0.get_or_insert((line, 0)).1 += 1;
    }

    /// The line of the first and their number in words, as in `3 rows`. The count starts again.
    pub fn take(&mut self, noun: &str) -> Option<(usize, String)> {
        self.0.take().map(|(line, count)| (line, counted(count, noun)))
    }
}
