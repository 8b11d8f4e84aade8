//! A matrix has an LED, or a place without one, for each channel of each pixel.

use super::Resolver;
use super::face::Written;
use super::leds::PartialLed;
use crate::model::board::{Led, Matrix};
use crate::syntax::spec::{Color, Leds, Size};

impl Resolver<'_> {
    pub fn matrix(&mut self, written: &Written, chip: Option<usize>) -> Option<Matrix> {
        let order = written.color.read(self.faults).unwrap_or(Color::Mono).places();
        let Size(width, height) = written.size.read(self.faults)?;
        let (width, height, channels) = (width as usize, height as usize, order.len());
        let mut matrix = Matrix { width, height, channels, leds: Vec::new() };
        let places = width.saturating_mul(height).saturating_mul(channels);
        self.has_room_for(places, written.size.place()).then_some(())?;
        let listed = if written.leds.span.is_some() {
            self.allow_only(written, &["leds", "size", "color"]);
            self.table(written, &matrix, chip)?
        } else {
            self.crossings(written, &matrix, chip)?
        };
        let pixels = listed.chunks(channels);
        matrix.leds = pixels.flat_map(|pixel| order.iter().map(|&at| pixel[at])).collect();
        Some(matrix)
    }

    fn table(
        &mut self,
        written: &Written,
        matrix: &Matrix,
        chip: Option<usize>,
    ) -> Option<Vec<Option<Led>>> {
        let (lines, place) = (&written.leds, written.leds.place());
        if lines.len() != matrix.height {
            let message =
                format!("the matrix has {} lines, but this lists {}", matrix.height, lines.len());
            return self.faults.refuse(
                place,
                message,
                "give a list of LEDs for each line, from the top",
            );
        }
        let (mut leds, length) = (Vec::new(), matrix.width * matrix.channels);
        for line in lines.iter() {
            match self.parts(std::slice::from_ref(line)) {
                Some(parts) if parts.len() == length => {
                    leds.extend(parts.iter().map(|part| self.led(&[part], chip)));
                }
                Some(parts) => self.faults.report(
                    line.span().unwrap_or(place),
                    format!("a line has {length} LEDs, but this lists {}", parts.len()),
                    "list them from the left, and write `none` for one that is not fitted",
                ),
                None => {}
            }
        }
        (leds.len() == length * matrix.height).then_some(leds)
    }

    /// An LED lies where a column and a line cross. One of the three lists tells the colours apart.
    fn crossings(
        &mut self,
        written: &Written,
        matrix: &Matrix,
        chip: Option<usize>,
    ) -> Option<Vec<Option<Led>>> {
        let Matrix { width, height, channels, .. } = *matrix;
        let mut given = |key: &Leds| key.span.map_or(Some(None), |_| self.parts(key).map(Some));
        let (columns, lines) = (given(&written.columns), given(&written.lines));
        let (chips, columns, lines) = (given(&written.channels)?, columns?, lines?);
        if chips.as_ref().is_some_and(|chips| (chips.len(), channels) != (3, 3)) {
            let help = "give a chip for each, and add `color: rgb`";
            return self.faults.refuse(
                written.channels.place(),
                "`channels` needs three colours",
                help,
            );
        }
        let by_lines =
            chips.is_none() && lines.as_ref().is_some_and(|it| it.len() == height * channels);
        let per_line = if by_lines { channels } else { 1 };
        let per_column = if by_lines || chips.is_some() { 1 } else { channels };

        let mut axis = |parts: Option<Vec<PartialLed>>, key: &Leds, (name, cell), count| {
            let cells =
                (0..count).map(|at| PartialLed::pin(&format!("{cell}{at}"), written.size.place()));
            let parts = parts.unwrap_or_else(|| cells.collect());
            if parts.len() == count {
                return Some(parts);
            }
            let message =
                format!("the matrix needs {count} {name}, but this lists {}", parts.len());
            let help =
                "list a pin for each pixel, or three in the list that tells the colours apart";
            self.faults.refuse(key.place(), message, help)
        };
        let columns = axis(columns, &written.columns, ("columns", 'x'), width * per_column);
        let lines = axis(lines, &written.lines, ("lines", 'y'), height * per_line)?;
        let (columns, mut leds) = (columns?, Vec::new());
        let faults_before = self.faults.errors().count();
        for line in lines.chunks(per_line) {
            for column in columns.chunks(per_column) {
                for channel in 0..channels {
                    let mut parts = vec![&column[channel % per_column], &line[channel % per_line]];
                    parts.extend(chips.as_ref().map(|chips| &chips[channel]));
                    leds.push(self.led(&parts, chip));
                }
            }
            // A faulty column would be at fault again in each line.
            (self.faults.errors().count() == faults_before).then_some(())?;
        }
        Some(leds)
    }
}
