//! Where transfers end in the export of one Saleae analyser. Logic 1 numbers them as packets.
//! Logic 2 has the same column but leaves it 0, so only time parts them.

use super::row::{Column, Row};
use crate::trace::capture::Capture;
use crate::trace::guess::{Gaps, seconds};
use crate::trace::word::ParseError;

pub struct Packets {
    time: Column,
    id: Column,
    last_id: Option<String>,
    gaps: Option<Gaps>,
}

impl Packets {
    /// `are_alike` tells whether two rows could be of one transfer.
    pub fn new(
        header: &Row,
        sample: &[Row],
        are_alike: impl Fn(&Row, &Row) -> bool,
        capture: &mut Capture,
    ) -> Self {
        let (time, id) = (header.column("Time [s]"), header.column("Packet ID"));
        let ids = || sample.iter().map(|row| row.cell(id)).filter(|id| !id.is_empty());
        let is_numbered = ids().min() != ids().max();
        let distance = |pair: &[Row]| {
            Some(seconds(pair[1].cell(time)).ok()? - seconds(pair[0].cell(time)).ok()?)
        };
        let gaps = (!is_numbered || capture.options.transfer_gap.is_some()).then(|| {
            let alike = sample.windows(2).filter(|pair| are_alike(&pair[0], &pair[1]));
            Gaps::guess(alike.filter_map(distance).collect(), (header.line, &None), capture)
        });
        Self { time, id, last_id: None, gaps }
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
            Some(gaps) => Ok(gaps.is_before(seconds(row.cell(self.time))?)),
            None => Ok(false),
        }
    }
}
