//! Where transfers end in the export of one Saleae analyser. Logic 1 numbers them as packets.
//! Logic 2 has the same column but leaves it 0, so only the times show it.

use super::row::{Column, Row};
use crate::trace::capture::Capture;
use crate::trace::guess::{Gaps, TimedWord};
use crate::trace::word::ParseError;

pub struct Packets {
    id: Column,
    last_id: Option<String>,
    gaps: Option<Gaps>,
}

impl Packets {
    pub fn new(
        header: &Row,
        sample: &[Row],
        word: impl Fn(&Row) -> Option<TimedWord>,
        capture: &mut Capture,
    ) -> Self {
        let id = header.column("Packet ID");
        let ids = || sample.iter().map(|row| row.cell(id)).filter(|id| !id.is_empty());
        let is_numbered = ids().min() != ids().max();
        let gaps = (!is_numbered || capture.options.transfer_gap.is_some()).then(|| {
            let words: Vec<_> = sample.iter().filter_map(word).collect();
            Gaps::guess(&words, (header.line, &None), capture)
        });
        Self { id, last_id: None, gaps }
    }

    pub fn begins_at<'a>(&mut self, row: &'a Row) -> Result<bool, ParseError<'a>> {
        let is_new = self.last_id.as_deref() != Some(row.cell(self.id));
        if is_new {
            self.last_id = Some(row.cell(self.id).to_owned());
        }
        Ok(self.follows_gap(row)? || is_new)
    }

    /// For a row whose number tells nothing.
    pub fn follows_gap<'a>(&mut self, row: &'a Row) -> Result<bool, ParseError<'a>> {
        match &mut self.gaps {
            Some(gaps) => Ok(gaps.is_before(row.seconds()?)),
            None => Ok(false),
        }
    }
}
