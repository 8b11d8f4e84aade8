//! The flush planner of a chip whose pointer runs through a window.
//!
//! It cuts the lines into the bands that cost least between them. One band may hold all
//! changes, so no plan is worse than one window around them.

use core::ops::Range;

use crate::band::Band;
use crate::device::{COLUMN_LEN, COLUMNS, LINE_LEN, LINES, Pointing, pointer_commands};
use crate::ram::Ram;

/// The most lines in any band but the first, which keeps the search short.
const TALLEST: usize = 8;

pub(crate) struct Windows<'a> {
    ram: &'a Ram,
    /// A bit for each byte. If it is empty, all count as changed.
    changes: &'a [u8],
    range: Range<usize>,
    /// What a transfer costs.
    overhead: usize,
    /// Whole lines lie in one piece, so that one transfer can hold several.
    joins_lines: bool,
    /// For each line, the height of the band that starts with it.
    heights: [u16; LINES],
    band: Band,
    /// The line after the band.
    below: usize,
    /// The window at hand, and its first line that is not yet sent.
    columns: Range<usize>,
    line: usize,
    /// The pointer's line, and its window if it is at the first column of that.
    known: (usize, Range<usize>),
}

impl<'a> Windows<'a> {
    #[inline(always)]
    pub fn new(
        ram: &'a Ram,
        changes: &'a [u8],
        range: Range<usize>,
        overhead: usize,
        joins_lines: bool,
    ) -> Self {
        let mut plan = Self {
            ram,
            changes,
            range,
            overhead,
            joins_lines,
            heights: [1; LINES],
            band: Band::new(0..0),
            below: 0,
            columns: 0..0,
            line: 0,
            known: (usize::MAX, 0..0),
        };
        // A band could reach bytes beside a smaller range.
        if plan.range.len() == usize::from(ram.len) {
            plan.choose_bands();
        }
        plan
    }

    fn band_at(&self, line: usize, height: usize) -> Band {
        let run = usize::from(self.ram.run);
        let column = |index: usize| Ord::min(index.saturating_sub(line * run), run);
        let mut band = Band::new(column(self.range.start)..column(self.range.end));
        for line in line..line + height {
            band.add_line(self.changes, line * run);
        }
        band
    }

    /// Works upwards, so that it knows the least cost of all that lies below a band.
    fn choose_bands(&mut self) {
        let is_changed = |line: &usize| !self.band_at(*line, 1).is_done();
        let Some(first) = (0..LINES).find(is_changed) else { return };
        // With the pointer in each line, and with it anywhere above the line at hand.
        let (mut costs, mut from_above) = ([0_u16; LINES], 0);
        let mut end = 0;
        for line in (first..LINES).rev() {
            let (mut band, mut least, mut height) =
                (self.band_at(line, 1), from_above, 1);
            if !band.is_done() {
                end = Ord::max(end, line + 1);
                least = usize::MAX;
                for below in line + 1..end + 1 {
                    let rest = usize::from(costs.get(below).copied().unwrap_or(0));
                    let cost = band.clone().cost(self.overhead) + rest;
                    if cost < least {
                        (least, height) = (cost, band.lines);
                    }
                    if band.lines == TALLEST && line != first {
                        break;
                    }
                    band.add_line(self.changes, below * usize::from(self.ram.run));
                }
                from_above = LINE_LEN + least;
            }
            if let Some(places) = costs.get_mut(line).zip(self.heights.get_mut(line)) {
                (*places.0, *places.1) = (least as u16, height as u16);
            }
        }
    }

    /// Takes up the next window, of this band or of a later one.
    #[inline(always)]
    fn open_window(&mut self) -> Option<()> {
        loop {
            if let Some(columns) = self.band.next_window(self.overhead) {
                (self.columns, self.line) = (columns, self.below - self.band.lines);
                return Some(());
            }
            let height = usize::from(*self.heights.get(self.below)?);
            self.band = self.band_at(self.below, height);
            self.below += height;
        }
    }
}

impl Iterator for Windows<'_> {
    /// The commands to send first, and the bytes by their index in a frame.
    type Item = (Pointing, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        if self.line == self.below {
            self.open_window()?;
        }
        let (run, width) = (usize::from(self.ram.run), self.columns.len());
        let lines = if self.joins_lines && width == run { self.band.lines } else { 1 };
        let start = self.line * run + self.columns.start;
        let column = usize::from(self.ram.corner.0) + self.columns.start;
        let line = usize::from(self.ram.corner.1) + self.line;
        self.line += lines;

        // A window that ends with the data leads on to the same columns of the next line.
        // A wider one keeps the pointer in this line, for the next window there.
        let stays = self.band.lines == 1 && !self.band.is_done();
        let window = column..if stays { COLUMNS } else { column + width };
        let needed = (if line == self.known.0 { LINE_LEN } else { 0 })
            ..LINE_LEN + if window == self.known.1 { 0 } else { COLUMN_LEN };
        let commands = pointer_commands(line, column, window.end - 1);
        self.known = if stays { (line, 0..0) } else { (line + lines, window) };
        Some(((commands, needed), start..start + lines * width))
    }
}
