//! From the way a board file names an LED to its cell.
//!
//! An LED is `chip.PIN/PIN`, where `x3` and `y0` name a cell's column and line as if they were pins.
//! A list may give only a part of that, such as a column's pin, and each word in it may be a run.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::{Resolver, settings};
use crate::diagnostic::{Fault, ITEM, Span, suggest};
use crate::limits;
use crate::model::board::{Group, Led};
use crate::resolve::pin::run;
use crate::resolve::value::find;
use crate::syntax::List;
use crate::syntax::spec::Text;

/// Some of what names an LED.
#[derive(Clone, Default)]
pub struct PartialLed {
    chip: Option<usize>,
    pins: Vec<Rc<str>>,
    /// It was `none`: nothing is fitted there.
    is_empty: bool,
    pub place: Span,
}

impl PartialLed {
    pub fn pin(name: &str, place: Span) -> Self {
        Self { pins: vec![name.into()], place, ..Self::default() }
    }
}

/// The cells of a chip by their pins, in capitals and with the anode first.
pub struct Cells {
    by_pins: HashMap<Vec<String>, (u32, u32)>,
    pins: BTreeSet<String>,
}

impl Cells {
    pub fn of(group: &Group) -> Self {
        let mut by_pins = HashMap::new();
        for y in 0..group.grid().height {
            for (x, led) in (0..).zip(group.cell_pins().iter().flat_map(|it| it.line(y as usize))) {
                let pins = [led.anode, led.cathode].into_iter().flatten();
                by_pins.insert(pins.map(str::to_uppercase).collect::<Vec<_>>(), (x, y));
            }
        }
        Self { pins: by_pins.keys().flatten().cloned().collect(), by_pins }
    }

    fn find(&self, group: &Group, written: &[Rc<str>]) -> Result<(u32, u32), Fault> {
        let mut pins: Vec<_> = written.iter().map(|pin| pin.to_uppercase()).collect();
        // LEDs that are not scanned have one pin, and their only line goes without saying.
        pins.retain(|pin| group.grid().height > 1 || pin != "Y0");
        // Only in a charlieplexed matrix do both orders name an LED.
        for _ in 0..2 {
            if let Some(&cell) = self.by_pins.get(&pins) {
                return Ok(cell);
            }
            pins.reverse();
        }
        let (chip, grid, led) = (&group.model.name, group.grid(), written.join("/"));
        let mode = group.model.mode_command.map(|_| &group.model.modes[group.mode].name);
        let in_mode = mode.map_or(String::new(), |mode| format!(" in `{mode}`"));
        let cells = format!("x0/y0 to x{}/y{}", grid.width - 1, grid.height - 1);
        let number = |pin: &str, axis| pin.strip_prefix(axis)?.parse::<u32>().ok();
        let along = |axis| pins.iter().find_map(|pin| number(pin, axis));
        let cell = match pins.len() {
            1 if grid.height == 1 => along('X').zip(Some(0)),
            2 => along('X').zip(along('Y')),
            _ => None,
        };
        let is_unknown = |pin: &&Rc<str>| {
            let pin = pin.to_uppercase();
            !self.pins.contains(&pin) && number(&pin, 'X').or(number(&pin, 'Y')).is_none()
        };
        let (message, help) = match (cell, written.iter().find(is_unknown)) {
            (Some((x, y)), _) if x < grid.width && y < grid.height => return Ok((x, y)),
            (Some(_), _) => {
                (format!("has no cell {led}{in_mode}"), format!("its cells are {cells}"))
            }
            (None, Some(pin)) if self.pins.is_empty() => (
                format!("has no pin `{pin}` in its spec"),
                format!("name the LED by its cell, from {cells}, or give the spec `cell_pins`"),
            ),
            (None, Some(pin)) => {
                (format!("drives no LED from `{pin}`{in_mode}"), self.nearest_pin(group, pin))
            }
            (None, None) if matches!(&pins[..], [one, other] if one == other) => (
format!("has no LED at `{led}`{in_mode}, as an LED lies between two different pins"),
"in a charlieplexed matrix, each line skips its own pin; give cells, as in `columns: x0 to x7`, or list the LEDs under `leds`".to_owned(),
),
(None, None) => { let first = self.by_pins.iter().find(|(_, cell)| **cell == (0, 0));
                let pins = first.map_or(String::new(), |(it, _)| format!("`{}` or ", it.join("/")));
                (format!("has no LED at `{led}`{in_mode}"), format!("name one as in {pins}`x0/y0`"))
            }
        };
        Err(Fault::new(format!("`{chip}` {message}"), help))
    }

    fn nearest_pin(&self, group: &Group, pin: &str) -> String {
        let runs = group.model.pinout.pins.iter();
        let runs =
            runs.filter(|run| run.names.iter().any(|it| self.pins.contains(&it.to_uppercase())));
        match runs.clone().any(|run| run.names.iter().any(|it| it.eq_ignore_ascii_case(pin))) {
            true => "use another mode, or one of the pins that the chip's page lists for it".into(),
            false => suggest(pin, runs.map(|run| run.label.as_str())),
        }
    }
}

impl Resolver<'_> {
    /// All that some lists name, with their runs written out.
    pub fn parts(&mut self, lists: &[List<Text>]) -> Option<Vec<PartialLed>> {
        let (mut parts, mut is_whole) = (Vec::new(), true);
        for key in lists.iter().flat_map(|list| list.iter()) {
            let room = limits::BOARD_LEDS - parts.len();
            let named = key.read(self.faults).and_then(|text| {
                let named = self.parse(&text, key.place(), room);
                named.map_err(|fault| self.faults.add(key.place(), fault)).ok()
            });
            is_whole &= named.is_some();
            // Runs make many parts of little text, and a list that is refused takes no places.
            self.faults
                .count(key.place(), named.as_ref().map_or(0, Vec::len) * ITEM)
                .then_some(())?;
            parts.extend(named.into_iter().flatten());
        }
        is_whole.then_some(parts)
    }

    /// Of several runs in one text, the last counts fastest.
    fn parse(&self, text: &str, place: Span, room: usize) -> Result<Vec<PartialLed>, Fault> {
        let blank = PartialLed { place, ..PartialLed::default() };
        if text.eq_ignore_ascii_case("none") {
            return (room > 0)
                .then(|| vec![PartialLed { is_empty: true, ..blank }])
                .ok_or_else(too_many);
        }
        let (chips, pins) = match text.split_once('.') {
            Some((chips, pins)) => (Some(self.chips_named(chips)?), Some(pins)),
            None => self.chips_named(text).map_or((None, Some(text)), |chips| (Some(chips), None)),
        };
        let on = |chip| PartialLed { chip: Some(chip), ..blank.clone() };
        let mut parts = chips.map_or(vec![blank.clone()], |it| it.into_iter().map(on).collect());
        for pins in pins.into_iter().flat_map(|pins| pins.split('/')) {
            let pins: Vec<Rc<str>> = run(pins.trim())?.into_iter().map(Rc::from).collect();
            if pins[0].is_empty() || parts[0].pins.len() == 2 {
                let help = "write it like `ROW3/COM0`, `x3/y0` or `chip.ROW3/COM0`";
                return Err(Fault::new(format!("`{text}` does not name an LED"), help));
            }
            if parts.len() * pins.len() > room {
                return Err(too_many());
            }
            let with = |part: &PartialLed, pin| PartialLed {
                pins: [&part.pins, &[pin][..]].concat(),
                ..*part
            };
            parts =
                parts.iter().flat_map(|it| pins.iter().map(|pin| with(it, pin.clone()))).collect();
        }
        if parts.len() > room { Err(too_many()) } else { Ok(parts) }
    }

    pub fn chips_named(&self, text: &str) -> Result<Vec<usize>, Fault> {
        let names = self.board.chips.iter().map(|chip| &chip.name);
        run(text.trim())?.iter().map(|name| find(name, "chip", names.clone())).collect()
    }

    /// Counts places for LEDs, and tells whether the board can have them.
    pub fn has_room_for(&mut self, places: usize, place: Span) -> bool {
        let fits = places <= limits::BOARD_LEDS - self.places;
        if fits {
            self.places += places;
        } else {
            self.faults.add(place, too_many());
        }
        fits
    }

    /// The LED that some parts name together, and takes it for one use. `None` if nothing is fitted
    /// there, or after a fault.
    pub fn led(&mut self, parts: &[&PartialLed], default_chip: Option<usize>) -> Option<Led> {
        if parts.iter().any(|part| part.is_empty) {
            return None;
        }
        let place = parts[0].place;
        let found = self.locate(parts, default_chip);
        let led = found.map_err(|(place, fault)| self.blame(place, fault)).ok()?;
        if let Some(first) = self.used.insert(led, place) {
            let message = format!("the LED {} is used twice", self.board.led_text(led));
            let fault = Fault::new(message, "check both against the schematic");
            self.blame(place, fault.beside(first, "first used here"));
        }
        if settings::last_scanned_line(&self.board, led.chip).is_some_and(|it| it < led.y.into()) {
            let message =
                format!("the LED {} is on a line that is not scanned", self.board.led_text(led));
            self.blame(place, Fault::new(message, "scan more lines in the chip's `settings`"));
        }
        Some(led)
    }

    /// One slip in a run of pins is a fault of many LEDs. Only the first is reported.
    fn blame(&mut self, place: Span, fault: Fault) {
        if self.blamed.insert(place) {
            self.faults.add(place, fault);
        }
    }

    fn locate(
        &self,
        parts: &[&PartialLed],
        default_chip: Option<usize>,
    ) -> Result<Led, (Span, Fault)> {
        let mut named = parts.iter().filter_map(|part| Some((part.chip?, part.place)));
        let only = (self.board.chips.len() == 1).then_some(0);
        let Some(chip) = named.next().map(|(chip, _)| chip).or(default_chip).or(only) else {
            let first = &self.board.chips[0].name;
            let help = format!("put its name in front, as in `{first}.x0`, or add `chip: {first}`");
            return Err((
                parts[0].place,
                Fault::new("this does not say which chip it is on", help),
            ));
        };
        if let Some((_, place)) = named.find(|(other, _)| *other != chip) {
            let fault =
                Fault::new("an LED is on two chips", "name the chip in only one of the lists");
            return Err((place, fault.beside(parts[0].place, "its other pin")));
        }
        let group = self.board.chips[chip].group;
        let (cells, group) = (&self.cells[group], &self.board.groups[group]);
        // Where either pin could be the anode, it is that of the line, which is the last part.
        let pins: Vec<_> = parts.iter().rev().flat_map(|part| part.pins.clone()).collect();
        cells.find(group, &pins).map(|(x, y)| Led { chip, x, y }).map_err(|fault| {
            let quotes = |part: &&&PartialLed| {
                part.pins.iter().any(|pin| fault.message.contains(&format!("`{pin}`")))
            };
            (parts.iter().find(quotes).unwrap_or(&parts[0]).place, fault)
        })
    }
}

fn too_many() -> Fault {
    Fault::new("the board has too many LEDs", format!("keep to {}", limits::BOARD_LEDS))
}
