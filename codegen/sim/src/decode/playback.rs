//! The chips that a trace is about, and all that is kept of the trace as it is played to them.

use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

use super::chips::Chips;
use super::decoder::Decoder;
use super::formulas::Formulas;
use super::hints;
use super::parts::Parts;
use super::power_on::FromPowerOn;
use super::route::Route;
use super::step::{Step, Subject};
use crate::model::{Setting, board::Board};
use crate::sim::machine::{ClockWires, Machine, Place};
use crate::trace::{Captured, Item, Remark, Severity};

pub struct Playback<'a> {
    pub decoder: &'a Decoder,
    pub route: Route<'a>,
    pub chips: Chips,
    /// Only while the trace may start at power-on, and the report would say what follows from that.
    pub from_power_on: Option<FromPowerOn>,
    /// On a board, for the text: the chips as they would be if they had been in the board's mode.
    pub in_board_mode: Option<Chips>,
    /// The commands of the chosen chip that were moved, with what last selected their scales.
    pub used: BTreeMap<Place, Vec<Setting>>,
    pub formulas: Formulas,
    parts: Parts,
    pub transfers: u64,
    pub warnings: u64,
    has_moved_bytes: bool,
    /// The first address at which the chip did not answer, while it has answered at none.
    unanswered: Option<u8>,
    /// What is said only once, and has been.
    said: HashSet<String>,
}

impl<'a> Playback<'a> {
    pub fn new(decoder: &'a Decoder) -> Self {
        let mut chips = Chips::new(Machine::for_trace(&decoder.device));
        (chips.lists_events, chips.has_replies_on_mosi) = (true, decoder.has_replies_on_mosi);
        chips.lengthen(decoder.chain_length.unwrap_or(1));
        let is_open = decoder.is_running().is_none() && decoder.format.is_text();
        let from_power_on = is_open.then(|| FromPowerOn::new(&chips));
        if !decoder.is_from_power_on() {
            chips.miss_traffic();
        }
        Self {
            decoder,
            route: Route::new(decoder),
            chips,
            from_power_on,
            in_board_mode: None,
            used: BTreeMap::new(),
            formulas: Formulas::default(),
            parts: Parts::new(decoder.is_from_power_on()),
            transfers: 0,
            warnings: 0,
            has_moved_bytes: false,
            unanswered: None,
            said: HashSet::new(),
        }
    }

    pub fn put_on_board(&mut self, names: Vec<String>, mode: usize) {
        self.each_set().for_each(|set| set.names.clone_from(&names));
        if self.decoder.format.is_text() && !self.decoder.is_from_power_on() {
            let chips = self.in_board_mode.insert(self.chips.without_events());
            chips.all.iter_mut().for_each(|chip| chip.assume_mode(mode));
        }
    }

    /// Tells the chips their indices on the board. Each set of chips has its own `wires`.
    pub fn join_board(&mut self, board: &Board, ids: &[usize], wires: &[ClockWires; 3]) {
        for (set, wires) in self.sets().into_iter().zip(wires) {
            let chips = set.into_iter().flat_map(|set| &mut set.all);
            chips.zip(ids).for_each(|(chip, &id)| chip.join_board(board, id, wires));
        }
    }

    /// The chip whose settings are reported.
    pub fn chosen(&self) -> &Machine {
        &self.chips.all[self.decoder.chip]
    }

    pub fn guesses_chain_length(&self) -> bool {
        let may_be_on_spi = self.route.address().is_none();
        self.chips.word_len().is_some() && self.decoder.chain_length.is_none() && may_be_on_spi
    }

    fn each_set(&mut self) -> impl Iterator<Item = &mut Chips> {
        self.sets().into_iter().flatten()
    }

    fn sets(&mut self) -> [Option<&mut Chips>; 3] {
        let from_power_on = self.from_power_on.as_mut().map(|it| &mut it.chips);
        [Some(&mut self.chips), from_power_on, self.in_board_mode.as_mut()]
    }

    pub fn lengthen(&mut self, chips: usize) {
        self.each_set().for_each(|set| set.lengthen(chips));
    }

    fn each_chip(&mut self) -> impl Iterator<Item = &mut Machine> {
        self.each_set().flat_map(|set| &mut set.all)
    }

    /// Acts on what is neither a transfer nor a remark.
    pub fn follow(&mut self, item: &Item) {
        match *item {
            Item::Reset { line } => self.reset_if(Some(true), line),
            Item::OutputEnable(level) => {
                self.each_chip().for_each(|it| it.set_output_enable(level))
            }
            Item::Time(_) => self.each_chip().for_each(Machine::skip_power_on_wait),
            Item::Loss { line, ref bus } if self.route.is_on(bus) => {
                self.chips.all.iter_mut().for_each(|chip| chip.set_position(line));
                self.chips.miss_traffic();
                (self.from_power_on, self.in_board_mode, self.parts) =
                    (None, None, Parts::new(false));
            }
            _ => {}
        }
        let time = self.time_in(item);
        self.each_chip().for_each(|chip| chip.advance(time));
    }

    /// The time that passes with an item. A capture's own times never turn the clock back.
    pub fn time_in(&self, item: &Item) -> Duration {
        match *item {
            Item::Wait(time) => time,
            Item::Time(time) => time.saturating_sub(self.chips.all[0].now()),
            _ => Duration::ZERO,
        }
    }

    pub fn reset_if(&mut self, resets: Option<bool>, line: usize) {
        self.each_set().for_each(|set| set.reset_if(resets, line));
        self.parts = Parts::new(true);
    }

    /// False if the remark is about another bus.
    pub fn take_in(&mut self, remark: &Remark) -> bool {
        if !self.route.is_on(&remark.bus) {
            return false;
        }
        self.warnings += u64::from(remark.severity == Severity::Warning);
        true
    }

    /// `None` if the transfer was for another device.
    pub fn play(&mut self, captured: Captured) -> Option<Step> {
        if !self.route.leads_to_chip(&captured) {
            let step =
                self.route.may_reset_chip(&captured).then(|| self.allow_for_reset(&captured));
            self.route.skip(captured);
            return step;
        }
        let Captured { line, transfer, is_cut, lacks_read_bit, mut warnings, .. } = captured;
        self.each_set().for_each(|set| set.all[0].damages_reply = lacks_read_bit);
        let mut step = Step { line, transfer, ..Step::default() };
        self.chips.play(&mut step);
        // A reply to a request from before the trace shows that the chip was running.
        let lacks_request = !self.has_moved_bytes
            && step.transfer.written.is_empty()
            && step.carries_bytes()
            && step.events.is_empty();
        self.from_power_on.iter_mut().for_each(|it| it.follow(&step, is_cut));
        if let Some(chips) = &mut self.in_board_mode {
            chips.play(&mut Step { line, transfer: step.transfer.clone(), ..Step::default() });
        }
        self.from_power_on.take_if(|it| lacks_request || it.chips.contradicts_power_on());
        if is_cut {
            step.notes.push("the capture ends inside this transfer".to_owned());
            step.notes.append(&mut step.warnings);
        }
        step.notes.extend(hints::likely_cause(self, &step, lacks_request));
        step.notes.extend(hints::unknown_scale(&self.chips.all[0], &step));
        step.notes.retain(|note| !self.said.contains(note) && self.said.insert(note.clone()));
        step.warnings.extend(
            hints::hidden_read(&self.chips, &step).filter(|text| self.said.insert(text.clone())),
        );
        step.warnings.append(&mut warnings);
        self.keep(&mut step);
        Some(step)
    }

    fn allow_for_reset(&mut self, captured: &Captured) -> Step {
        self.reset_if(None, captured.line);
        let note =
            "this general call resets the chips that obey it, so earlier settings are not known";
        let notes =
            self.said.insert(note.to_owned()).then(|| note.to_owned()).into_iter().collect();
        Step { line: captured.line, transfer: captured.transfer.clone(), notes, ..Step::default() }
    }

    /// Keeps what later steps and the end of the report need of this one.
    fn keep(&mut self, step: &mut Step) {
        if self.chips.word_len().is_none() {
            self.parts.follow(step, &self.chips.all[0]);
        }
        for event in
            step.events.iter().filter(|it| it.chip == self.decoder.chip && !it.bytes.is_empty())
        {
            if let Subject::Command(place) = event.subject {
                self.used.entry(place).or_default().clone_from(&event.selections);
            }
        }
        let chosen = self.decoder.chip;
        if let Some(chip) = self.chips.all.get(chosen) {
            step.formulas = self.formulas.follow(chip, step);
            self.from_power_on
                .iter_mut()
                .for_each(|it| drop(it.formulas.follow(&it.chips.all[chosen], step)));
        }
        let is_still_unanswered = self.transfers == 0 || self.unanswered.is_some();
        let address = self.unanswered.or(step.transfer.address);
        self.unanswered = address.filter(|_| step.transfer.is_refused && is_still_unanswered);
        self.has_moved_bytes |= step.carries_bytes();
        self.transfers += 1;
        self.warnings += step.warnings.len() as u64;
    }

    /// The one thing to say, in place of any diagnosis, if no byte reached the chip or came from it.
    pub fn why_unreached(&self) -> Option<String> {
        let (model, name) = (self.decoder.device.model(), self.decoder.device.name());
        Some(match self.unanswered {
            _ if self.has_moved_bytes => return None,
            Some(address) => {
                format!("the chip never answered at 0x{address:02X}: check its address, wiring and supply")
            }
            None if self.transfers > 0 => format!("no transfer for {name} carried a byte"),
            None if self.route.others.is_empty() && self.warnings > 0 => "no transfer was read".to_owned(),
            None if self.route.others.is_empty() => {
                "no transfer was read. On SPI, sigrok-cli prints none unless its decoder is given `cs=`".to_owned()
            }
            None => {
                let named = model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses);
                let own = self.decoder.options.address.map_or_else(|| named.map(|&(_, address)| address).collect(), |own| vec![own]);
                let own: Vec<_> = own.iter().map(|address| format!("0x{address:02X}")).collect();
                let place = match (&model.buses.i2c, own.is_empty()) {
                    (None, _) => "SPI".to_owned(),
                    (Some(_), true) => "I2C".to_owned(),
                    (Some(_), false) => format!("{}; --address chooses another", own.join(", ")),
                };
                let bus = self.route.bus.as_ref().map(|bus| format!(" on {bus}")).unwrap_or_default();
                let preposition = if own.is_empty() { "on" } else { "at" };
                format!("nothing was sent to {name}{bus}. It is looked for {preposition} {place}")
            }
        })
    }
}
