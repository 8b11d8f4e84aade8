//! The face and the chips of a board, as a trace leaves them.

use serde_json::{Map, Value, json};

use super::BoardPlayback;
use crate::Error;
use crate::decode::display::with_unsure_as_one;
use crate::decode::report::{Ending, Report, write_key};
use crate::decode::{Decoded, Format, chips::Chips, playback::Playback};
use crate::sim::machine::{Machine, Reason};
use crate::sim::{Face, Picture};
use crate::trace::Endpoint;

impl<'a> BoardPlayback<'a> {
    pub fn end(&self, report: &mut dyn Report) -> Result<Decoded, Error> {
        let face = self.face(|playback| &playback.chips);
        let is_unreached = self.playbacks.iter().all(|it| it.why_unreached().is_some());
        let why_unreached = is_unreached.then(|| self.why_unreached(0));
        let ending = Ending {
            subject: self.board.name.to_string(),
            transfers: self.transfers,
            warnings: self.warnings,
            route: &self.others,
            why_unreached: why_unreached.clone(),
            write_text: &|output| write!(output, "{}", self.text(&face)),
            write_json: &|output| {
                write_key(output, "face", &face.to_json())?;
                write_key(output, "light", &face.light_in_json())?;
                write_key(output, "chips", &self.chips_in_json())
            },
        };
        report.end(&ending).map_err(Error::output)?;
        let chips = self.playbacks.iter().flat_map(|playback| &playback.chips.all);
        let animation = self.animation.clone().zip(self.decoder.animation);
        Ok(Decoded {
            picture: Picture::stacked(chips.map(Machine::picture)),
            face: Some(face),
            animation: animation.map(|(it, run_on)| it.finish(&self.chips(), run_on)),
            warning_count: self.warnings,
            why_unreached,
        })
    }

    /// The port of one of the board's chips, and the chip's place in its chain.
    fn find(&self, chip: usize) -> (usize, usize) {
        let mut ports = self.ports.iter().enumerate();
        let found =
            ports.find_map(|(port, it)| Some((port, it.chips.iter().position(|&id| id == chip)?)));
        found.expect("each chip has a port")
    }

    /// The face on one of the sets of chips that each playback has.
    fn face(&self, set: impl for<'b> Fn(&'b Playback<'a>) -> &'b Chips) -> Face {
        let places = (0..self.board.chips.len()).map(|chip| self.find(chip));
        let chips = places.map(|(port, place)| &set(&self.playbacks[port]).all[place]);
        Face::of(&self.decoder.device, &chips.collect::<Vec<_>>())
    }

    fn why_unreached(&self, port: usize) -> String {
        let (playback, port) = (&self.playbacks[port], &self.ports[port]);
        match (playback.why_unreached(), port.place) {
            (Some(reason), _) if playback.transfers > 0 => reason,
            (Some(reason), _) if self.transfers == 0 && self.others.others.is_empty() => reason,
            (_, Endpoint::I2c(address)) => {
                format!("nothing was sent to {} at 0x{address:02X}", port.name)
            }
            (_, Endpoint::Spi(select)) => {
                format!("nothing was sent to {} on SPI, with cs={select}", port.name)
            }
        }
    }

    fn chip(&self, chip: usize) -> &Machine {
        let (port, place) = self.find(chip);
        &self.playbacks[port].chips.all[place]
    }

    /// In the order of the board's file.
    pub(super) fn chips(&self) -> Vec<&Machine> {
        (0..self.board.chips.len()).map(|id| self.chip(id)).collect()
    }

    fn why_dark(&self, chip: usize) -> Vec<Reason> {
        let (port, _) = self.find(chip);
        match self.playbacks[port].why_unreached() {
            Some(_) => vec![Reason { text: self.why_unreached(port), unknown: None }],
            None => self.chip(chip).why_dark(self.ports[port].chips.len()),
        }
    }

    fn chips_in_json(&self) -> Value {
        let chips = self.board.chips.iter().enumerate().map(|(id, chip)| {
            let (machine, place) = (self.chip(id), self.ports[self.find(id).0].place);
            let model = machine.model();
            let mode = model.mode_command.and(machine.mode()).map(|it| &model.modes[it].name.snake);
            let reasons: Vec<_> = self.why_dark(id).into_iter().map(|it| it.text).collect();
            let select = if let Endpoint::Spi(select) = place { Some(select) } else { None };
            let entry =
                json!({ "address": chip.address, "cs": select, "mode": mode, "why_dark": reasons });
            (chip.name.snake.clone(), entry)
        });
        chips.collect::<Map<_, _>>().into()
    }

    fn text(&self, face: &Face) -> String {
        let has_color = self.decoder.format == Format::ColorText;
        let drawing =
            |lead: &str, face: &Face| format!("\n{lead}:\n{}", face.for_terminal(has_color));
        let lit = |face: &Face| face.count(|value| value.is_some_and(|value| value > 0));
        let is_known = face.count(|value| value.is_some()) > 0;
        let mut text = if is_known { drawing("The face", face) } else { String::new() };
        text += &self.diagnosis(lit(face) > 0);
        let from_power_on =
            self.face(|it| it.from_power_on.as_ref().map_or(&it.chips, |it| &it.chips));
        let running = self.face(|it| it.in_board_mode.as_ref().unwrap_or(&it.chips));
        if from_power_on != *face && lit(&from_power_on) > 0 {
            text += &drawing("If the trace starts at power-on, this is the face", &from_power_on);
            text += "Add --from-power-on if it does, or --running if it does not.\n";
        } else if lit(&running) > lit(face) {
            text += &drawing(
                "If the chips were running in the board's modes, this is the face",
                &running,
            );
        }
        let faults = self.playbacks.iter().filter_map(|it| it.from_power_on.as_ref());
        text + &faults.map(|it| it.faults_in_words()).collect::<String>()
    }

    /// Why chips show nothing. That nothing is drawn on one is no news if the face has lit LEDs.
    fn diagnosis(&self, has_lit_face: bool) -> String {
        let (mut text, mut dark) = (String::new(), Vec::new());
        for (id, name) in self.board.chips.iter().map(|chip| &chip.name.snake).enumerate() {
            let (chip, group) = (self.chip(id), self.board.group_of(id));
            if let Some(mode) = chip.mode().filter(|&mode| mode != group.mode) {
                let [has, needs] = [mode, group.mode].map(|mode| &group.model.modes[mode].name);
                text +=
                    &format!("\n{name} is in the mode {has}, but the board has it in {needs}.\n");
            }
            let reasons = with_unsure_as_one(self.why_dark(id));
            let list: String =
                reasons.iter().map(|reason| format!("- {}\n", reason.text)).collect();
            let is_reached = self.playbacks[self.find(id).0].why_unreached().is_none();
            let is_merely_blank = has_lit_face && is_reached && chip.is_blank();
            dark.extend((!list.is_empty() && !is_merely_blank).then_some((name.as_str(), list)));
        }
        for alike in dark.chunk_by(|one, other| one.1 == other.1) {
            let names: Vec<_> = alike.iter().map(|(name, _)| *name).collect();
            let (names, list) = (names.join(", "), &alike[0].1);
            text += &format!("\nNothing is known to be lit on {names}, because:\n{list}");
        }
        text
    }
}
