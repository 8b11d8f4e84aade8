//! The exports that are tables. Each is known by its header.

mod dsview;
mod row;
mod saleae_i2c;
mod saleae_packets;
mod saleae_spi;
mod saleae_table;

use self::row::{Column, Opener, Row, RowReader, Splitter};
use super::reader::Reader;
use crate::diagnostic::Fault;
use crate::trace::capture::Capture;

use crate::trace::lines::Line;
use crate::{Error, limits};

/// The rows that guesses are made from.
const SAMPLE: usize = 2048;

const LAYOUTS: [fn(&Row) -> Option<Opener>; 4] =
    [saleae_i2c::recognise, saleae_spi::recognise, saleae_table::recognise, dsview::recognise];

/// The names of the column with each row's time, and the seconds in its unit.
const TIMES: [(&str, f64); 3] = [("Time [s]", 1.0), ("start_time", 1.0), ("Time[ns]", 1e-9)];

struct Table {
    splitter: Splitter,
    header: Row,
    opener: Opener,
    time: (Column, f64),
    sample: Vec<Row>,
    sample_bytes: usize,
    reader: Option<Box<dyn RowReader>>,
}

/// A spreadsheet may have saved the table with other delimiters.
pub fn recognise(line: Line) -> Option<Box<dyn Reader>> {
    let delimiters = [b',', b';', b'\t'].into_iter();
    delimiters
        .filter(|delimiter| line.bytes.contains(delimiter) && !line.text.starts_with('#'))
        .find_map(|delimiter| {
            let mut splitter = Splitter::new(delimiter);
            let header = splitter.feed(line).ok()??;
            let opener = LAYOUTS.iter().find_map(|recognise| recognise(&header))?;
            let mut times = TIMES.iter().map(|&(name, unit)| (header.column(name), unit));
            let table = Table {
                time: times.find(|(column, _)| column.is_some()).unwrap_or_default(),
                splitter,
                header,
                opener,
                sample: Vec::new(),
                sample_bytes: 0,
                reader: None,
            };
            Some(Box::new(table) as _)
        })
}

impl Table {
    fn play(&mut self, name: &str, capture: &mut Capture) -> Result<(), Error> {
        let reader =
            self.reader.get_or_insert_with(|| (self.opener)(&self.header, &self.sample, capture));
        self.sample.drain(..).try_for_each(|row| {
            if let Ok(time) = row.seconds() {
                capture.times.note(row.line, time);
            }
            reader
                .feed(&row, capture)
                .map_err(|error| Line::kept(name, row.line, &row.text).error(error))
        })
    }
}

impl Reader for Table {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        let row = self.splitter.feed(line).map_err(|error| line.error(error))?;
        let has_content = |row: &Row| {
            row.cells != self.header.cells && row.cells.iter().any(|cell| !cell.trim().is_empty())
        };
        if let Some(row) = row.filter(has_content) {
            self.sample_bytes += row.text.len();
            self.sample.push(Row { time: self.time, ..row });
        }
        let is_enough = self.sample.len() >= SAMPLE || self.sample_bytes > limits::TRACE_LINE_BYTES;
        if self.reader.is_some() || is_enough { self.play(line.name, capture) } else { Ok(()) }
    }

    fn finish(&mut self, end: Line, capture: &mut Capture) -> Result<(), Error> {
        let played = self.play(end.name, capture);
        self.reader.iter_mut().for_each(|reader| reader.finish(capture));
        played?;
        self.splitter.unfinished().map_or(Ok(()), |row| {
            let fault =
                Fault::new("the file ends inside a quote", "it may be cut off: export it again");
            Err(Line::kept(end.name, row.line, &row.text).error((&row.text, fault)))
        })
    }
}
