//! The rows of a CSV file, each with its line.

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::limits;
use crate::trace::capture::Capture;
use crate::trace::guess::seconds;
use crate::trace::lines::{Line, text_of};
use crate::trace::word::{ParseError, refuse};

/// The place of a column, if the file has it.
pub type Column = Option<usize>;

#[derive(Default)]
pub struct Row {
    pub line: usize,
    /// Its first line, for messages.
    pub text: String,
    pub cells: Vec<String>,
    /// Whether a line break follows.
    pub is_ended: bool,
    /// The column of its time, and the seconds in the unit of that column.
    pub time: (Column, f64),
}

impl Row {
    /// As it stands, since a space can be a byte.
    pub fn raw(&self, column: Column) -> &str {
        column
            .and_then(|column| self.cells.get(column))
            .map_or(&self.text[self.text.len()..], String::as_str)
    }

    pub fn cell(&self, column: Column) -> &str {
        self.raw(column).trim().trim_matches('"')
    }

    pub fn seconds(&self) -> Result<f64, ParseError<'_>> {
        Ok(seconds(self.cell(self.time.0))? * self.time.1)
    }

    pub fn is(&self, column: Column, word: &str) -> bool {
        self.cell(column).eq_ignore_ascii_case(word)
    }

    /// `None` if the cell is empty.
    pub fn truth(&self, column: Column) -> Result<Option<bool>, ParseError<'_>> {
        let is_any = |words: [&str; 3]| words.iter().any(|word| self.is(column, word));
        match self.cell(column) {
            "" => Ok(None),
            _ if is_any(["true", "1", "yes"]) => Ok(Some(true)),
            _ if is_any(["false", "0", "no"]) => Ok(Some(false)),
            cell => refuse(
                cell,
                format!("`{cell}` is neither `true` nor `false`"),
                "if a spreadsheet has translated these words, use the file as it was exported",
            ),
        }
    }

    /// In a header, the column of this name. Case, spaces and underscores do not count.
    pub fn column(&self, name: &str) -> Column {
        let letters = |text: &str| text.to_lowercase().replace([' ', '_', '\u{A0}'], "");
        (0..self.cells.len()).find(|&column| letters(self.cell(Some(column))) == letters(name))
    }
}

/// The reader of one tool's table.
pub trait RowReader {
    fn feed<'a>(&mut self, row: &'a Row, capture: &mut Capture) -> Result<(), ParseError<'a>>;
    fn finish(&mut self, capture: &mut Capture);
}

/// Makes a sheet from the header and the first rows, which are then fed to it.
pub type Opener = fn(&Row, &[Row], &mut Capture) -> Box<dyn RowReader>;

/// Takes lines rather than the file, so that their numbers and lengths are those of any trace.
pub struct Splitter {
    reader: csv_core::Reader,
    /// The row so far, if a quoted cell goes on past the end of a line.
    open: Option<Row>,
    cell: Vec<u8>,
    row_bytes: usize,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter).build();
        Self { reader, open: None, cell: Vec::new(), row_bytes: 0 }
    }

    /// Gives the row that this line ends.
    pub fn feed<'a>(&mut self, line: Line<'a>) -> Result<Option<Row>, ParseError<'a>> {
        let mut row = match self.open.take() {
            Some(row) => {
                self.cell.pop();
                self.cell.push(line.break_before);
                row
            }
            None if line.text.is_empty() => return Ok(None),
            None => {
                self.row_bytes = 0;
                Row { line: line.number, text: line.text.to_owned(), ..Row::default() }
            }
        };
        self.row_bytes += line.text.len() + 1;
        if self.row_bytes > 2 * limits::TRACE_LINE_BYTES {
            let message = format!("the quote that opens on line {} never closes", row.line);
            return refuse(&line.text[..0], message, "export the file again, in hex");
        }
        let mut output = [0; 256];
        for mut input in [line.bytes, b"\n"] {
            while !input.is_empty() {
                let (result, read, written) = self.reader.read_field(input, &mut output);
                input = &input[read..];
                self.cell.extend(&output[..written]);
                if let ReadFieldResult::Field { record_end } = result {
                    row.cells.push(match self.cell[..] {
                        // In the radix ASCII, such a cell is a byte of the bus and not text.
                        [byte] => char::from(byte).into(),
                        _ => text_of(&self.cell).into_owned(),
                    });
                    self.cell.clear();
                    if record_end {
                        return Ok(Some(Row { is_ended: line.is_ended, ..row }));
                    }
                }
            }
        }
        self.open = Some(row);
        Ok(None)
    }

    /// The row whose quote was still open at the end of the file.
    pub fn unfinished(&mut self) -> Option<Row> {
        self.open.take()
    }
}
