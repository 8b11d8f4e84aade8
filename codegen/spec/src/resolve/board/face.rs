//! The things on a board's face, and the digits and icons among them.

use super::leds::PartialLed;
use super::{Resolver, check_unique};
use crate::diagnostic::{Fault, Span};
use crate::limits;
use crate::model::Name;
use crate::model::board::{Digits, Element, Led, Segments, Shape};
use crate::resolve::text;
use crate::syntax::{At, spec};

pub type Written = At<spec::Element>;

impl Resolver<'_> {
    pub fn face(&mut self, board: &At<spec::Board>) {
        if board.face.is_empty() {
            let help = "add digits, an icon or a matrix, as in `face: { power: { icon: x0/y0 } }`";
            let place = board.face.span.unwrap_or(board.place());
            self.faults.report(place, "the board shows nothing", help);
        }
        for (key, written) in board.face.iter() {
            let element = key.name(self.faults).and_then(|name| self.element(name, written));
            self.board.face.extend(element);
        }
        check_unique(self.board.face.iter().map(|element| &element.name), self.faults);
    }

    fn element(&mut self, name: Name, written: &Written) -> Option<Element> {
        let doc = text(&written.doc, self.faults);
        let chip = match written.chip.read(self.faults).map(|it| self.chips_named(&it)) {
            None => None,
            Some(Ok(chips)) if chips.len() == 1 => Some(chips[0]),
            Some(other) => {
                let several = || Fault::new("this is a run of chips", "name one");
                self.faults.add(written.chip.place(), other.err().unwrap_or_else(several));
                return None;
            }
        };
        let faults_before = self.faults.errors().count();
        let shape = if written.digits.is_given() {
            self.allow_only(written, &["digits", "segments", "commons", "leds"]);
            Shape::Digits(self.digits(written, chip)?)
        } else if let Some((icon, place)) = written.icon.given() {
            self.allow_only(written, &["icon"]);
            let parts = self.parts(icon).filter(|parts| self.has_room_for(parts.len(), place))?;
            Shape::Icon(parts.iter().filter_map(|part| self.led(&[part], chip)).collect())
        } else if written.size.is_given() {
            self.allow_only(written, &["size", "color", "columns", "lines", "channels", "leds"]);
            Shape::Matrix(self.matrix(written, chip)?)
        } else {
            let help = "give it `digits` or `icon`, or for a matrix `size`";
            return self.faults.refuse(
                name.span,
                format!("it is not clear what `{name}` is"),
                help,
            );
        };
        let mut element = Element { name, doc, group: 0, shape };
        (self.faults.errors().count() == faults_before).then_some(())?;
        element.group = self.only_group(&element)?;
        Some(element)
    }

    /// Reports each key that is not among `allowed`, of which the first says what the thing is.
    pub fn allow_only(&mut self, written: &Written, allowed: &[&str]) {
        let keys = [
            ("digits", written.digits.span()),
            ("segments", written.segments.span),
            ("commons", written.commons.span),
            ("icon", written.icon.span),
            ("size", written.size.span()),
            ("color", written.color.span()),
            ("columns", written.columns.span),
            ("lines", written.lines.span),
            ("channels", written.channels.span),
            ("leds", written.leds.span),
        ];
        for (key, place) in keys.into_iter().filter(|(key, _)| !allowed.contains(key)) {
            if let Some(place) = place {
                let message = format!("`{key}` has no meaning beside `{}`", allowed[0]);
                self.faults.report(place, message, "remove it");
            }
        }
    }

    fn only_group(&mut self, element: &Element) -> Option<usize> {
        let (name, leds) = (&element.name, element.leds());
        let Some(first) = leds.first().map(|led| &self.board.chips[led.chip]) else {
            return self.faults.refuse(name.span, format!("`{name}` has no LED"), "list its LEDs");
        };
        let mut chips = leds.iter().map(|led| &self.board.chips[led.chip]);
        let Some(other) = chips.find(|chip| chip.group != first.group) else {
            return Some(first.group);
        };
        self.faults.refuse(
            name.span,
            format!("`{name}` lies on `{}` and `{}`, which differ", first.name, other.name),
            "split it in two; one thing can span only chips with the same spec, mode and kind of \
             bus, which are in the same cascade or chain, or in none",
        )
    }

    fn digits(&mut self, written: &Written, chip: Option<usize>) -> Option<Digits> {
        let segments = written.digits.read(self.faults)?;
        let mut digits = Vec::new();
        match (written.leds.given(), written.segments.given(), written.commons.given()) {
            (Some((lists, place)), None, None) => {
                self.has_room_for_digits(lists.len(), segments, place).then_some(())?;
                for list in lists.iter() {
                    let parts = self.parts(std::slice::from_ref(list));
                    let place = list.span().unwrap_or(place);
                    let parts = parts.filter(|parts| self.is_one_digit(parts, segments, place));
                    digits.extend(parts.map(|parts| self.digit(&parts, None, segments, chip)));
                }
            }
            (None, Some((pins, of_pins)), Some((commons, place))) => {
                let (pins, commons) = (self.parts(pins), self.parts(commons));
                let pins = pins.filter(|pins| self.is_one_digit(pins, segments, of_pins))?;
                let commons =
                    commons.filter(|it| self.has_room_for_digits(it.len(), segments, place))?;
                digits.extend(commons.iter().map(|it| self.digit(&pins, Some(it), segments, chip)));
            }
            _ => {
                let help = "give both `segments` and `commons`, or else only `leds`";
                return self.faults.refuse(written.place(), "the wiring is not clear", help);
            }
        }
        Some(Digits { segments, digits })
    }

    fn digit(
        &mut self,
        parts: &[PartialLed],
        common: Option<&PartialLed>,
        segments: Segments,
        chip: Option<usize>,
    ) -> Vec<Option<Led>> {
        let led = |part| self.led(&[part].into_iter().chain(common).collect::<Vec<_>>(), chip);
        let mut leds: Vec<_> = parts.iter().map(led).collect();
        leds.resize(segments.count() + 1, None);
        leds
    }

    fn is_one_digit(&mut self, parts: &[PartialLed], segments: Segments, place: Span) -> bool {
        let count = segments.count();
        let fits = parts.len() == count || parts.len() == count + 1;
        if !fits {
            let message = format!("a digit has {count} segments, but this lists {}", parts.len());
            let help = format!(
                "list {} for each digit, and then its point if it has one; write a run as in `ROW0 to ROW6`, and `none` for what is not fitted",
                segments.names().join(", ")
            );
            self.faults.report(place, message, help);
        }
        fits
    }

    fn has_room_for_digits(&mut self, count: usize, segments: Segments, place: Span) -> bool {
        if count > limits::ROW_DIGITS {
            let help = format!("keep to {} in a row", limits::ROW_DIGITS);
            self.faults.report(place, "too many digits", help);
            return false;
        }
        self.has_room_for(count * (segments.count() + 1), place)
    }
}
