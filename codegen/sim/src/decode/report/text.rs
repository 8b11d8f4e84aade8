//! The explanation for people.

use std::io::{self, Write};

use super::fold::{RepeatedReads, Shown};
use super::writer::{Ending, Report};
use super::{describe, formulas, summary};
use crate::decode::{playback::Playback, step::Step};
use crate::trace::{Severity, Transfer};

/// The bytes of a transfer that are shown before its meaning.
const MOST_BYTES_SHOWN: usize = 5;
const TRANSFER_WIDTH: usize = 29;

pub struct Text<W> {
    output: W,
    has_color: bool,
    repeated: RepeatedReads,
    has_heading: bool,
    /// The last byte that came back during an opcode.
    status: Option<u8>,
}

impl<W: Write> Text<W> {
    pub fn new(output: W, has_color: bool) -> Self {
        Self {
            output,
            has_color,
            repeated: RepeatedReads::default(),
            has_heading: false,
            status: None,
        }
    }

    fn write_heading(&mut self) -> io::Result<()> {
        match std::mem::replace(&mut self.has_heading, true) {
            true => Ok(()),
            false => writeln!(self.output, " line  {:TRANSFER_WIDTH$} meaning", "transfer"),
        }
    }

    fn write(&mut self, Shown { step, meanings }: &Shown) -> io::Result<()> {
        self.write_heading()?;
        let (line, transfer) = (step.line, abridged(&step.transfer));
        match meanings.first() {
            Some(first) => writeln!(self.output, "{line:>5}  {transfer:TRANSFER_WIDTH$} {first}")?,
            None => writeln!(self.output, "{line:>5}  {transfer}")?,
        }
        for more in meanings.iter().skip(1) {
            writeln!(self.output, "       {:TRANSFER_WIDTH$} {more}", "")?;
        }
        // Nothing is held back when a step has remarks, so they follow it directly.
        self.remarks_of(step)
    }

    fn write_held(&mut self) -> io::Result<()> {
        self.repeated.release().iter().try_for_each(|shown| self.write(shown))
    }
}

impl<W: Write> Report for Text<W> {
    fn step(&mut self, step: Step, playback: &Playback) -> io::Result<()> {
        let meanings = step.events.iter().map(|event| {
            let text = describe::in_words(playback.chips.all[0].model(), event);
            playback.chips.with_name(event.chip, text)
        });
        let status = step.transfer.back.first().copied().flatten();
        let news = status.filter(|&status| self.status.replace(status) != Some(status));
        let news =
            news.and_then(|status| describe::status_in_words(playback.chosen().model(), status));
        let formulas = formulas::news_in_words(playback.chips.all[0].model(), &step);
        let ready = self
            .repeated
            .push(Shown { meanings: meanings.chain(news).chain(formulas).collect(), step });
        ready.iter().try_for_each(|shown| self.write(shown))
    }

    fn remark(&mut self, line: usize, severity: Severity, text: &str) -> io::Result<()> {
        self.write_held().and(self.write_heading())?;
        let (label, color) =
            (severity.label(), if severity == Severity::Warning { 33 } else { 36 });
        match self.has_color {
            true => writeln!(self.output, "{line:>5}  \x1b[1;{color}m{label}\x1b[0m: {text}"),
            false => writeln!(self.output, "{line:>5}  {label}: {text}"),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn release(&mut self) -> io::Result<()> {
        self.write_held().and_then(|()| self.flush())
    }

    fn end(&mut self, ending: &Ending) -> io::Result<()> {
        writeln!(self.output, "\n{}", summary::totals(ending))?;
        for sentence in summary::skipped(ending.route) {
            writeln!(self.output, "{sentence}")?;
        }
        match summary::unreached(ending) {
            Some(sentence) => writeln!(self.output, "\n{sentence}")?,
            None => (ending.write_text)(&mut self.output)?,
        }
        self.flush()
    }
}

/// Without what came back during the request, which the meaning shows where it has one.
fn abridged(transfer: &Transfer) -> String {
    let length = transfer.written.len() + transfer.reply.as_ref().map_or(0, Vec::len);
    if transfer.missing_bits > 0 {
        let mut text = transfer.to_string();
        if text.len() > TRANSFER_WIDTH {
            text.replace_range(TRANSFER_WIDTH - 4.., " ...");
        }
        return text;
    } else if length <= MOST_BYTES_SHOWN {
        return Transfer { back: Vec::new(), ..transfer.clone() }.to_string();
    }
    let written: Vec<_> = transfer.written.iter().copied().take(MOST_BYTES_SHOWN - 1).collect();
    let room = MOST_BYTES_SHOWN - 1 - written.len();
    let reply = transfer
        .reply
        .as_ref()
        .filter(|_| room > 0)
        .map(|reply| reply.iter().copied().take(room).collect());
    let Transfer { address, chip_select, data_command, .. } = *transfer;
    let start =
        Transfer { address, chip_select, data_command, written, reply, ..Transfer::default() };
    format!("{start} ...")
}
