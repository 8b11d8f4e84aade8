//! The flush planner of a chip whose pointer runs through a window.
//!
//! The planner divides the lines into the bands that cost the fewest bytes in total. One
//! band may hold all changes, so a plan never costs more than one window around them.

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
    /// For each line that has a change, the height of the band that starts with it.
    heights: [u16; LINES],
    band: Band,
    /// The first column of the band's next window.
    next: usize,
    /// The line after the band.
    below: usize,
    /// The columns of the current window, and the next line of it to send.
    columns: Range<usize>,
    line: usize,
    /// The line that the pointer is in. Also the window, if the pointer is at its first
    /// column.
    known: (usize, Range<usize>),
}

impl<'a> Windows<'a> {
    #[inline(always)]
    pub fn new(
        ram: &'a Ram,
        changes: &'a [u8],
        range: Range<usize>,
        overhead: usize,
    ) -> Self {
        Self {
            ram,
            changes,
            range,
            overhead,
            heights: [0; LINES],
            band: Band::EMPTY,
            next: 0,
            below: 0,
            columns: 0..0,
            line: 0,
            known: (usize::MAX, 0..0),
        }
    }

    /// Starts a band with one line, and returns whether that line has a change.
    fn start_band(&mut self, top: usize) -> bool {
        let run = usize::from(self.ram.run);
        let column = |index: usize| Ord::min(index.saturating_sub(top * run), run);
        self.band.columns = column(self.range.start)..column(self.range.end);
        self.band.lines = 0;
        self.grow_band(top);
        self.band.first() < self.band.columns.end
    }

    #[inline(always)]
    fn grow_band(&mut self, top: usize) {
        let start = (top + self.band.lines) * usize::from(self.ram.run);
        self.band.add_line(self.changes, start);
    }

    /// Goes from the last line to the first, so the lowest cost of the lines below a band
    /// is always known.
    fn choose_bands(&mut self) {
        let Some(first) = (0..LINES).find(|&top| self.start_band(top)) else { return };
        // `costs` assumes that the pointer is already in the line, and `from_above` that
        // it is not.
        let (mut costs, mut from_above) = ([0_u16; LINES], 0);
        let mut end = 0;
        for top in (first..LINES).rev() {
            let (mut least, mut height) = (from_above, 0);
            if self.start_band(top) {
                (end, least) = (Ord::max(end, top + 1), usize::MAX);
                loop {
                    let lines = self.band.lines;
                    let rest = usize::from(costs.get(top + lines).copied().unwrap_or(0));
                    let cost = self.band.cost(self.overhead) + rest;
                    if cost < least {
                        (least, height) = (cost, lines);
                    }
                    if top + lines == end || (lines == TALLEST && top != first) {
                        break;
                    }
                    self.grow_band(top);
                }
                from_above = LINE_LEN + least;
            }
            if let Some(places) = costs.get_mut(top).zip(self.heights.get_mut(top)) {
                (*places.0, *places.1) = (least as u16, height as u16);
            }
        }
    }

    /// Moves to the next window, in this band or in a later one.
    #[inline(always)]
    fn open_window(&mut self) -> Option<()> {
        while self.next == self.band.columns.end {
            let top = self.below;
            // A partial range is sent line by line, as a band could include bytes outside
            // it.
            if top == 0 && self.range == (0..usize::from(self.ram.len)) {
                self.choose_bands();
            }
            let height = usize::from(*self.heights.get(top)?);
            self.start_band(top);
            while self.band.lines < height {
                self.grow_band(top);
            }
            (self.next, self.below) = (self.band.first(), top + self.band.lines);
        }
        self.columns = self.band.take_window(&mut self.next, self.overhead);
        self.line = self.below - self.band.lines;
        Some(())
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
        let start = self.line * run + self.columns.start;
        let column = usize::from(self.ram.corner.0) + self.columns.start;
        let line = usize::from(self.ram.corner.1) + self.line;
        self.line += 1;

        // If the window ends with the data, the pointer moves to the same columns of the
        // next line. A wider window keeps the pointer in this line, ready for the next
        // window.
        let stays = self.band.lines == 1 && self.next < self.band.columns.end;
        let window = column..if stays { COLUMNS } else { column + width };
        let needed = (if line == self.known.0 { LINE_LEN } else { 0 })
            ..LINE_LEN + if window == self.known.1 { 0 } else { COLUMN_LEN };
        let commands = pointer_commands(line, column, window.end - 1);
        self.known = if stays { (line, 0..0) } else { (line + 1, window) };
        Some(((commands, needed), start..start + width))
    }
}
