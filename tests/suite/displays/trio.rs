//! The three drivers of a subject, which must agree in everything.

use std::collections::HashSet;

use regsmith::sim::Chip;

use super::Subject;
use crate::lives::{Firmware, Flavor, Outcome};

pub struct Trio {
    pub subject: Subject,
    all: [Firmware; 3],
    /// The places of the cells that `flip` has left at 1.
    flipped: HashSet<(u32, u32)>,
    /// All their traffic.
    pub trace: String,
}

impl Trio {
    /// After `init`, which a chain lacks.
    pub fn start(subject: Subject) -> Self {
        let all =
            Flavor::ALL.map(|flavor| Firmware::start(subject.cast, flavor, subject.wiring, 0));
        let mut trio = Self { subject, all, flipped: HashSet::new(), trace: String::new() };
        if subject.cast.call("init").is_some() {
            trio.call("init", &[subject.mode as u64]);
        }
        trio
    }

    pub fn call(&mut self, name: &str, numbers: &[u64]) -> Outcome {
        let [blocking, asynch, c] = self.all.each_mut().map(|it| it.call(name, 0, numbers, None));
        assert_eq!(blocking, asynch, "{}: blocking against async in {name}", self.subject);
        assert_eq!(blocking, c, "{}: Rust against C in {name}", self.subject);
        assert_eq!(c.warnings, [""; 0], "{}: {name}", self.subject);
        self.trace += &c.trace;
        c
    }

    pub fn refuse(&mut self, name: &str, numbers: &[u64]) {
        self.all.iter_mut().for_each(|it| it.refuse(name, 0, numbers));
    }

    fn frame(&self) -> [u64; 3] {
        [self.subject.mode, self.subject.model().display().unwrap(), 0].map(|number| number as u64)
    }

    pub fn set(&mut self, (x, y): (usize, usize), cell: u64) {
        self.call("set", &[&self.frame()[..], &[x as u64, y as u64, cell]].concat());
    }

    /// Flips the lowest bit of a cell in each of these bytes that has one, and gives those bytes.
    pub fn flip(&mut self, bytes: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let (grid, mut wanted) =
            (self.subject.layout().packing.grid, HashSet::<_>::from_iter(bytes));
        let mut changed = Vec::new();
        for place @ (x, y) in grid.cells() {
            let lowest = grid.position(x, y).0 as usize;
            if wanted.remove(&lowest) {
                let is_set = !self.flipped.remove(&place) && self.flipped.insert(place);
                self.set((x as usize, y as usize), is_set.into());
                changed.push(lowest);
            }
        }
        changed.sort_unstable();
        changed
    }

    /// Gives the bytes on the bus, with I2C's addresses.
    pub fn flush(&mut self) -> usize {
        let lengths = self.call("flush", &self.frame()).lengths;
        lengths.iter().map(|length| length + self.subject.address_len()).sum()
    }

    pub fn read(&mut self) -> Outcome {
        let (mode, cast) = (self.subject.mode, self.subject.cast);
        self.call("read", &[mode as u64, cast.readable(mode).unwrap() as u64])
    }

    pub fn each_chip(&self) -> impl Iterator<Item = &Chip> {
        self.all.iter().flat_map(|firmware| &firmware.boards[0].chips)
    }
}
