//! Explains a bus trace by playing it to the simulated chip.
//!
//! `lookahead` looks ahead to find the chip, `playback` plays each transfer, and a `report` writes what it
//! touched. Only this file, `step` and `board` know of `display`.

mod board;
mod chips;
mod decoder;
mod display;

mod formulas;
mod hints;
mod lookahead;
mod parts;
mod playback;
mod power_on;
mod report;
mod route;
mod shared_readings;

mod spec_info;
mod step;

use std::io::{self, BufWriter, Read, Write};

pub use self::decoder::{Decoder, Format};
use self::lookahead::Lookahead;
use self::playback::Playback;
use self::report::{Ending, Events, Json, Report, Text, chip};
use self::spec_info::SpecInfo;
use crate::Error;
use crate::sim::{Animation, Face, Picture, machine::Machine};
use crate::trace::{self, Item};

/// The state at the end of a trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The panel. It is empty if the chip has no display, or the panel's size is not known.
    pub picture: Picture,
    /// The face, if the device is a board. `picture` then has all its chips, one below the other.
    pub face: Option<Face>,
    /// The panel or the face over time, if [`Decoder::with_animation`] has asked for it.
    pub animation: Option<Animation>,
    /// How many warnings there were. Notes do not count.
    pub warning_count: u64,
    /// If the trace has no byte to or from the chip, this is the reason.
    pub why_unreached: Option<String>,
}

impl Decoder {
    /// Reads a trace, and writes its explanation while it reads. Returns the panel at the end of the
    /// trace. `name` is the file name for error messages.
    ///
    /// # Errors
    ///
    /// A warning about the traffic is not an error. It fails in these cases:
    ///
    /// - A line of the trace cannot be understood, or reading or writing fails.
    /// - An option does not suit the device, such as an I2C address for an SPI chip.
    /// - The trace does not show which traffic is the chip's. For example, it has several addresses,
    ///   and neither the spec nor [`Decoder::with_address`] names one.
    pub fn run(&self, name: &str, trace: impl Read, output: impl Write) -> Result<Picture, Error> {
        self.run_with_remarks(name, trace, output, io::sink()).map(|decoded| decoded.picture)
    }

    /// Like [`Decoder::run`], but returns more than the panel. [`Format::Events`] has no place for
    /// warnings and notes, so it writes them to `remarks`.
    ///
    /// # Errors
    ///
    /// Those of [`Decoder::run`].
    pub fn run_with_remarks(
        &self,
        name: &str,
        trace: impl Read,
        output: impl Write,
        remarks: impl Write,
    ) -> Result<Decoded, Error> {
        self.check_options()?;
        let output = BufWriter::with_capacity(1 << 16, output);
        let mut report: Box<dyn Report> = match self.format {
            Format::Json => Box::new(Json::new(output)),
            Format::Events => Box::new(Events::new(name, output, BufWriter::new(remarks))),
            format => Box::new(Text::new(output, format == Format::ColorText)),
        };
        if let Some(board) = self.device.board() {
            return board::run(self, board, (name, trace), report.as_mut());
        }
        let mut animation = self.animation.map(|_| Animation::new(&self.device));
        let playback = self.play_all(name, trace, report.as_mut(), &mut animation)?;
        if self.chip >= playback.chips.len() {
            let (chip, chips) = (self.chip, playback.chips.len());
            return Err(Error::new(format_args!("there is no chip {chip}: the chain has {chips}")));
        }
        let panel = display::Panel::of(&playback, &playback.chips);
        let has_color = self.format == Format::ColorText;
        let ending = Ending {
            subject: chip::subject(&playback),
            transfers: playback.transfers,
            warnings: playback.warnings,
            route: &playback.route,
            why_unreached: playback.why_unreached(),
            write_text: &|output| chip::write_text(&playback, panel.text(has_color), output),
            write_json: &|output| chip::write_json(&playback, output).and(panel.write_json(output)),
        };
        report.end(&ending).map_err(Error::output)?;
        let chips: Vec<_> = playback.chips.all.iter().collect();
        Ok(Decoded {
            picture: panel.picture,
            face: None,
            animation: animation.zip(self.animation).map(|(it, run_on)| it.finish(&chips, run_on)),
            warning_count: playback.warnings,
            why_unreached: playback.why_unreached(),
        })
    }

    fn play_all(
        &self,
        name: &str,
        trace: impl Read,
        report: &mut dyn Report,
        animation: &mut Option<Animation>,
    ) -> Result<Playback<'_>, Error> {
        let spec = SpecInfo(Machine::for_trace(&self.device));
        let mut playback = Playback::new(self);
        let mut lookahead = Lookahead::default();
        let read = trace::read(name, trace, (&self.options, &spec), |item| {
            let is_pause = matches!(item, Item::Pause);
            play(lookahead.look_at(item, &mut playback), &mut playback, report, animation)?;
            if is_pause { report.flush().map_err(Error::output) } else { Ok(()) }
        });
        // What stands before a malformed line is shown too.
        let rest = play(lookahead.finish(&mut playback), &mut playback, report, animation);
        let written = report.release().map_err(Error::output);
        read.and(rest).and(written).map(|()| playback)
    }
}

fn play(
    mut items: impl Iterator<Item = Item>,
    playback: &mut Playback,
    report: &mut dyn Report,
    animation: &mut Option<Animation>,
) -> Result<(), Error> {
    items.try_for_each(|item| {
        playback.route.check_guess()?;
        match item {
            Item::Transfer(captured) => {
                playback.play(captured).map_or(Ok(()), |step| report.step(step, playback))
            }
            Item::Remark(remark) if playback.take_in(&remark) => {
                report.remark(remark.line, remark.severity, &remark.text)
            }
            item => {
                if let Some(animation) = animation {
                    let chips: Vec<_> = playback.chips.all.iter().collect();
                    animation.record(&chips, playback.time_in(&item));
                }
                playback.follow(&item);
                Ok(())
            }
        }
        .map_err(Error::output)
    })
}
