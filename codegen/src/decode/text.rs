//! The explanation for people.

use std::io::{self, Write};

use super::board::{Board, Step};
use super::{Report, describe};
use crate::trace::Transfer;

/// The bytes of a transfer that are shown before its meaning.
const MOST_BYTES_SHOWN: usize = 5;
const TRANSFER_WIDTH: usize = 29;

pub struct Text<W> {
    output: W,
    has_color: bool,
    warnings: u64,
}

impl<W: Write> Text<W> {
    pub fn new(output: W, has_color: bool) -> Self {
        Self { output, has_color, warnings: 0 }
    }

    fn summarize(&mut self, board: &Board) -> io::Result<()> {
        let (transfers, warnings) =
            (counted(board.transfers, "transfer"), counted(self.warnings, "warning"));
        let address =
            board.place.flatten().map(|address| format!(" at 0x{address:02X}")).unwrap_or_default();
        writeln!(
            self.output,
            "\n{transfers} for {}{address}, with {warnings}.",
            board.chosen().device().name()
        )?;
        for (&place, &count) in &board.others {
            let (count, is_same_kind) = (counted(count, "transfer"), board.could_be_at(place));
            match place {
                Some(address) if is_same_kind => writeln!(
                    self.output,
                    "Passed over {count} for 0x{address:02X}. To follow that chip, add --address {address:02X}."
                )?,
                Some(address) => writeln!(self.output, "Passed over {count} for 0x{address:02X}.")?,
                None => writeln!(self.output, "Passed over {count} on SPI.")?,
            }
        }
        Ok(())
    }
}

impl<W: Write> Report for Text<W> {
    fn step(&mut self, line: usize, step: &Step, board: &Board) -> io::Result<()> {
        let mut meanings = step.meanings.iter().zip(&board.chips).enumerate().flat_map(
            |(index, (meaning, chip))| {
                let is_chain = board.chips.len() > 1;
                describe::meaning(chip, meaning)
                    .into_iter()
                    .map(move |text| if is_chain { format!("chip {index}: {text}") } else { text })
            },
        );
        let transfer = abridged(&step.transfer);
        match meanings.next() {
            Some(first) => writeln!(self.output, "{line:>5}  {transfer:TRANSFER_WIDTH$} {first}")?,
            None => writeln!(self.output, "{line:>5}  {transfer}")?,
        }
        for more in meanings {
            writeln!(self.output, "       {:TRANSFER_WIDTH$} {more}", "")?;
        }
        let label = if self.has_color { "\x1b[1;33mwarning\x1b[0m" } else { "warning" };
        self.warnings += step.warnings.len() as u64;
        step.warnings
            .iter()
            .try_for_each(|warning| writeln!(self.output, "{line:>5}  {label}: {warning}"))
    }

    fn end(&mut self, board: &Board) -> io::Result<()> {
        self.summarize(board)?;
        let (chip, picture) = (board.chosen(), board.picture());
        if !picture.levels().is_empty() {
            let model = chip.model();
            let mode = model
                .mode_command
                .and(chip.mode())
                .map(|mode| format!(" in the mode {}", model.modes[mode].name));
            let lit = counted(picture.lit_cells().len() as u64, "cell");
            let drawing = if self.has_color { picture.to_ansi() } else { picture.to_string() };
            write!(
                self.output,
                "\nThe panel{}, with {lit} lit:\n{drawing}",
                mode.unwrap_or_default()
            )?;
        }
        let reasons = if picture.lit_cells().is_empty() { chip.why_dark() } else { Vec::new() };
        if !reasons.is_empty() {
            let levels = picture.levels();
            let is_sure = !levels.is_empty() && levels.iter().flatten().all(Option::is_some);
            let verdict = if is_sure { "is lit" } else { "is known to be lit" };
            writeln!(self.output, "\nNothing {verdict}, because:")?;
            reasons.iter().try_for_each(|reason| writeln!(self.output, "- {reason}"))?;
        }
        self.output.flush()
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn abridged(transfer: &Transfer) -> String {
    let length = transfer.written.len() + transfer.reply.as_ref().map_or(0, Vec::len);
    if length <= MOST_BYTES_SHOWN {
        return transfer.to_string();
    }
    let written: Vec<_> = transfer.written.iter().copied().take(MOST_BYTES_SHOWN - 1).collect();
    let room = MOST_BYTES_SHOWN - 1 - written.len();
    let reply = transfer
        .reply
        .as_ref()
        .filter(|_| room > 0)
        .map(|reply| reply.iter().copied().take(room).collect());
    let Transfer { address, data_command, .. } = *transfer;
    format!("{} ...", Transfer { address, data_command, written, reply, ..Transfer::default() })
}
