//! What a panel shows.

use std::fmt::{self, Write};

use super::face::drawing::{paint, panel_scene};

/// With a space between them, more cells would not fit in 80 columns.
const WIDEST_SPACED: usize = 40;

/// Which cells of a panel are lit. The chips of a chain are shown one below the other.
///
/// `Display` draws it as plain text: `#` is lit, `+` lit at less than half, `.` dark and `?` unknown.
/// With `{:#}` there are no spaces between the cells, which suits a wide panel.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    lines: Vec<Vec<Option<u8>>>,
}

impl Picture {
    pub(crate) fn new(lines: Vec<Vec<Option<u8>>>) -> Self {
        Self { lines }
    }

    pub(crate) fn stacked(pictures: impl IntoIterator<Item = Self>) -> Self {
        Self::new(pictures.into_iter().flat_map(|picture| picture.lines).collect())
    }

    /// Each cell as `[y][x]`: 0 is dark, 255 is the cell's greatest value, and `None` is unknown.
    ///
    /// The chip's overall brightness and current do not scale these.
    pub fn levels(&self) -> &[Vec<Option<u8>>] {
        &self.lines
    }

    /// The `(x, y)` of each cell that is known to be lit, line by line.
    pub fn lit_cells(&self) -> Vec<(usize, usize)> {
        self.cells()
            .filter(|(.., level)| level.is_some_and(|level| level > 0))
            .map(|(x, y, _)| (x, y))
            .collect()
    }

    /// The picture for a terminal with colours.
    pub fn to_ansi(&self) -> String {
        self.draw(" ", |text, level| {
            let ((red, green, blue), glyph) =
                (color(level), if level.is_some() { '●' } else { '?' });
            write!(text, "\x1b[38;2;{red};{green};{blue}m{glyph}\x1b[0m")
        })
    }

    /// The drawing that suits a terminal. A wide panel gets one column for each cell.
    pub(crate) fn for_terminal(&self, has_color: bool) -> String {
        match (self.lines.iter().any(|line| line.len() > WIDEST_SPACED), has_color) {
            (false, false) => self.to_string(),
            (false, true) => self.to_ansi(),
            (true, false) => format!("{self:#}"),
            (true, true) => self.lines.chunks(2).map(half_blocks).collect(),
        }
    }

    /// The picture as an SVG file.
    pub fn to_svg(&self) -> String {
        let sizes: Vec<_> = self.lines.iter().map(|line| (line.len(), 1)).collect();
        // The chips of a board can differ in width, so each line is drawn as a chip of its own.
        paint(panel_scene(&sizes), |led| self.lines[led.chip][led.x as usize])
    }

    fn cells(&self) -> impl Iterator<Item = (usize, usize, Option<u8>)> {
        self.lines
            .iter()
            .enumerate()
            .flat_map(|(y, line)| line.iter().enumerate().map(move |(x, level)| (x, y, *level)))
    }

    fn draw(&self, gap: &str, cell: impl Fn(&mut String, Option<u8>) -> fmt::Result) -> String {
        let mut text = String::new();
        for (x, y, level) in self.cells() {
            text.extend((x > 0).then_some(gap));
            // Writing to a string cannot fail.
            let _ = cell(&mut text, level);
            text.extend((x + 1 == self.lines[y].len()).then_some('\n'));
        }
        text
    }
}

/// One or two lines of cells as one line of text, in which a cell is about square.
fn half_blocks(lines: &[Vec<Option<u8>>]) -> String {
    let block = |x: usize| {
        // These select the colour of the glyph, and that behind it.
        let halves = lines.iter().zip([38, 48]).filter_map(|(line, half)| {
            let (red, green, blue) = color(*line.get(x)?);
            Some(format!("\x1b[{half};2;{red};{green};{blue}m"))
        });
        halves.collect::<String>() + "▀"
    };
    (0..lines[0].len()).map(block).collect::<String>() + "\x1b[0m\n"
}

/// Amber for lit cells, in which even the dimmest stands out from a dark one.
pub(super) fn color(level: Option<u8>) -> (u8, u8, u8) {
    match level {
        None => (0x94, 0xA3, 0xB8),
        Some(0) => (0x2B, 0x33, 0x42),
        Some(level) => (128 + level / 2, 64 + level / 2, 16),
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.draw(if f.alternate() { "" } else { " " }, |text, level| {
            text.write_char(match level {
                None => '?',
                Some(0) => '.',
                Some(1..128) => '+',
                Some(_) => '#',
            })
        }))
    }
}
