//! The head and the rows of i2cdump's table, which a terminal may have wrapped or a web page squeezed.

use crate::trace::layout::log::text::{scan, untimed};
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, refuse};

pub const KEEP_WHOLE: &str = "keep the lines whole, with their spaces";

#[derive(Clone, Copy)]
pub struct Table {
    pub has_words: bool,
    /// Runs of spaces have become single ones, as on a web page.
    pub is_squeezed: bool,
    /// The register after the last cell so far.
    pub next: Option<usize>,
}

pub fn head(text: &str) -> Option<Table> {
    let text = untimed(text.strip_prefix("Continue? [Y/n]").unwrap_or(text)).trim_start();
    let text = Some(text).filter(|text| text.starts_with('0'))?;
    let has_words = scan::<0>(text, "0,8 1,9 2,a").is_some();
    let is_squeezed = !text.contains("  ");
    (has_words || scan::<0>(text, "0 1 2").is_some()).then_some(Table {
        has_words,
        is_squeezed,
        next: None,
    })
}

pub fn is_head(text: &str) -> bool {
    head(text).is_some()
}

/// Whether this is the head of a table that is not one of `i2cdetect`.
pub fn is_of_registers(text: &str) -> bool {
    head(text).is_some_and(|table| table.has_words || text.ends_with("abcdef"))
}

/// Whether this is a row of `i2cdetect`.
pub fn is_scan(text: &str) -> bool {
    let mut cells = text.split_whitespace().skip(1).take(16).take_while(|word| word.len() == 2);
    text.get(2..3) == Some(":") && cells.any(|word| matches!(word, "--" | "UU"))
}

impl Table {
    /// The cells in a row, and the columns that each takes.
    fn shape(self) -> (usize, usize) {
        if self.has_words { (8, 5) } else { (16, 3) }
    }

    /// The next register, if the last row has not reached its end.
    pub fn unfinished(self) -> Option<usize> {
        self.next.filter(|next| next % self.shape().0 != 0)
    }

    /// Each register in a line, with its bytes. `first` is where the command says that the table starts.
    pub fn cells(
        self,
        text: &str,
        first: Option<usize>,
    ) -> Result<Vec<(usize, Vec<Byte>)>, ParseError<'_>> {
        let (count, width) = self.shape();
        let is_cell = |word: &&str| word.len() == width - 1 && bytes_in(word).is_some();
        let row = text.split_once(':').filter(|(row, _)| row.len() == 2);
        let row = row.and_then(|(row, rest)| Some((usize::from_str_radix(row, 16).ok()?, rest)));
        let rest = row.map_or(text, |(_, rest)| rest);
        let words: Vec<_> = rest.split_whitespace().take(4 * count).collect();
        let starts_row = |run: &[&str]| run[0].ends_with("0:") && run[1..].iter().all(is_cell);
        let (start, room) = match (row, self.unfinished().map(|next| (next, count - next % count)))
        {
            (Some((row, _)), _) => (row, count),
            // The terminal has wrapped the row before.
            (None, Some((next, room))) if words.iter().take(room.min(2)).all(is_cell) => {
                (next, room)
            }
            _ if words.windows(4).any(|run| run.iter().all(is_cell))
                || words.windows(3).any(starts_row) =>
            {
                return refuse(text, "this is not a row of the table", KEEP_WHOLE);
            }
            _ => return Ok(Vec::new()),
        };
        let column = |word: &str| word.as_ptr().addr() - rest.as_ptr().addr();
        let is_inside = |word: &str| column(word) < count * width;
        let cells = words
            .iter()
            .take(room)
            .take_while(|word| is_cell(word) && (self.is_squeezed || is_inside(word)));
        // The bytes follow once more as text, which can look like a cell.
        let is_text_at =
            |at: usize| as_text(&words[..at]).split_whitespace().next() == words.get(at).copied();
        let mut taken = cells.count();
        taken -= usize::from(taken > 1 && taken == words.len() && is_text_at(taken - 1));
        if let Some(&word) =
            words.get(taken).filter(|_| taken < room && row.is_some() && !is_text_at(taken))
            && (is_inside(word) || word.len() == count)
        {
            return refuse(
                word,
                "this is not a cell of the table, or the row has lost one",
                KEEP_WHOLE,
            );
        }
        let words = &words[..taken];
        // Registers outside the range are blank, so a cell's place tells which it is.
        let has_places = row.is_some()
            && words.iter().all(|word| column(word) % width == 1)
            && words.last().is_some_and(|last| column(last) > taken * width);
        let start = match first {
            _ if has_places || taken == count || taken == 0 || self.next.is_some() => start,
            Some(first) if (start..start + count).contains(&first) => first,
            None if self.is_squeezed => {
                let message = "this row has lost its spaces, which tell the registers of its cells";
                return refuse(
                    text,
                    message,
                    "paste the table as code, or put its i2cdump command before it",
                );
            }
            _ => start,
        };
        let register =
            |index, word: &str| start + if has_places { column(word) / width } else { index };
        let cell =
            |(index, word): (usize, &&'_ str)| Some((register(index, word), bytes_in(word)?));
        Ok(words.iter().enumerate().filter_map(cell).collect())
    }
}

/// A cell's bytes as they came on the bus, which in a word is the low one first.
fn bytes_in(cell: &str) -> Option<Vec<Byte>> {
    match u16::from_str_radix(cell, 16) {
        Ok(number) => {
            Some(number.to_le_bytes().into_iter().take(cell.len() / 2).map(Some).collect())
        }
        Err(_) => matches!(cell, "XX" | "XXXX").then(|| vec![None; cell.len() / 2]),
    }
}

/// As the last column of a table of bytes shows these cells.
fn as_text(cells: &[&str]) -> String {
    let shown = |cell: &&str| match u8::from_str_radix(cell, 16) {
        Ok(0x00 | 0xFF) => '.',
        Ok(byte @ 32..127) => byte.into(),
        Ok(_) => '?',
        Err(_) => 'X',
    };
    cells.iter().map(shown).collect()
}
