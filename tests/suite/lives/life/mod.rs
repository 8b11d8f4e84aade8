//! One life: what the firmware does next, and what its user then expects.

mod ram;

use std::collections::HashMap;

use fastrand::Rng;
use regsmith::model::{Field, FieldId, Model};

use super::board::Cells;
use super::wishes::{self, Wishes};
use super::{Cast, Firmware, Outcome};

/// A frame's mode, memory and number.
type FrameId = [usize; 3];

/// What the user knows of one board's driver.
#[derive(Clone, Copy, Default)]
struct Driver {
    /// It has work left over, which would be lost with it.
    is_behind: bool,
    /// It has neither started the chip nor taken it over, so it cannot pause the display.
    is_blind: bool,
    knows_scan: bool,
    limit: Option<usize>,
}

pub struct Life<'a> {
    cast: &'a Cast,
    model: &'a Model,
    /// What `init` leaves in each mode.
    fresh: &'a [Wishes],
    firmware: Firmware,
    random: Rng,
    frames: HashMap<FrameId, Cells>,
    /// The board that is worked on, and the frame that was used last.
    board: usize,
    frame: FrameId,
    wishes: [Wishes; 2],
    drivers: [Driver; 2],
}

/// What the user does about a call that fails.
#[derive(PartialEq)]
enum OnFault {
    Retries,
    MayGiveUp,
}

impl<'a> Life<'a> {
    pub fn new(cast: &'a Cast, fresh: &'a [Wishes], firmware: Firmware, seed: u64) -> Self {
        let (frames, board, frame, drivers) = Default::default();
        let (model, random) = (cast.model(), Rng::with_seed(seed));
        let wishes = [0, 1].map(|_| fresh[0].clone());
        Self { cast, model, fresh, firmware, random, frames, board, frame, wishes, drivers }
    }

    /// Gives each call with its traffic.
    pub fn run(mut self, steps: usize) -> String {
        for board in [1, 0] {
            self.board = board;
            self.init();
        }
        let (subject, model) = (self.cast.subject, self.model);
        for _ in 0..steps {
            match self.random.u8(..114) {
                0..20 => self.draw(),
                20..55 => self.flush(),
                55..58 => self.fill_memory(),
                58..64 => self.board ^= 1,
                64..72 => self.new_driver(),
                72..78 if model.has_pages() => self.select_page(),
                78..82 if model.modes.len() > 1 => self.change_mode(),
                82..90 if !subject.settings.is_empty() => self.change_setting(),
                90..100 if !subject.sequences.is_empty() => self.run_sequence(),
                100..102 if self.cast.call("init").is_some() => self.init_again(),
                102..104 if !model.is_shift_register() => self.limit_transfers(),
                104..108 if !model.is_shift_register() => self.write_memory(),
                108..111 => self.read_frame(),
                111..114 => self.write_raw(),
                _ => {}
            }
        }
        self.firmware.story()
    }

    fn mode(&self) -> usize {
        self.wishes[self.board].mode
    }

    /// Makes a call that a fault may strike. Gives its outcome, if it got done.
    fn attempt(&mut self, name: &str, numbers: &[u64], on_fault: OnFault) -> Option<Outcome> {
        loop {
            let within = self.random.choice([1, 4, 12, 120]).unwrap();
            let fault = (self.random.u8(..3) == 0).then(|| self.random.usize(..within));
            let finishes_a_command = self.may_be_amid_command();
            let outcome = self.firmware.call(name, self.board, numbers, fault);
            let driver = self.drivers[self.board];
            let is_excused = |warning: &String| {
                (!driver.knows_scan && warning.contains("past the scanned lines"))
                    || (self.wishes[self.board].is_rescanned && warning.contains("never written"))
                    || (driver.is_blind && driver.is_behind)
                    || finishes_a_command
                    // The user's own writes may go against the datasheet's advice.
                    || name.starts_with("write_")
            };
            let warnings = &outcome.warnings;
            self.firmware.check(warnings.iter().all(is_excused), || format!("{warnings:?}"));
            let fits = |length: &usize| driver.limit.is_none_or(|limit| *length <= limit);
            self.firmware.check(outcome.lengths.iter().all(fits), || "too long".to_owned());
            if outcome.is_done || (on_fault == OnFault::MayGiveUp && self.random.bool()) {
                return outcome.is_done.then_some(outcome);
            }
        }
    }

    fn may_be_amid_command(&self) -> bool {
        self.model.commands_span_transfers() && self.firmware.has_failed[self.board]
    }

    fn init(&mut self) {
        // Mostly the same mode, so that frames outlive their drivers.
        let other = self.random.usize(..self.fresh.len());
        let mode = if self.random.bool() { self.wishes[self.board ^ 1].mode } else { other };
        let limit = self.drivers[self.board].limit;
        self.drivers[self.board] = Driver { knows_scan: true, limit, ..Driver::default() };
        self.wishes[self.board] = self.fresh[mode].clone();
        if self.cast.call("init").is_some() {
            self.attempt("init", &[mode as u64], OnFault::Retries);
        }
    }

    /// The driver stays, and is not told that the chip may have lost all it had.
    fn init_again(&mut self) {
        if self.random.bool() {
            self.firmware.cut_power(self.cast, self.board);
        }
        self.init();
        self.flush();
    }

    fn limit_transfers(&mut self) {
        let limit = self.cast.least_limit() + self.random.choice([0, 1, 24, 9999]).unwrap();
        self.firmware.call("limit", self.board, &[limit as u64], None);
        self.drivers[self.board].limit = Some(limit);
    }

    fn new_driver(&mut self) {
        self.firmware.call("new", self.board, &[], None);
        let (board, mode, choice) = (self.board, self.mode() as u64, self.random.u8(..3));
        self.drivers[board].limit = None;
        if choice == 0 || self.drivers[board].is_behind || self.may_be_amid_command() {
            return self.init();
        }
        self.wishes[board].page = 0;
        if choice == 1 && self.cast.call("take_over").is_some() {
            self.drivers[board] = Driver { knows_scan: true, ..Driver::default() };
            self.attempt("take_over", &[mode], OnFault::Retries);
            let shown = |field| wishes::code(self.model, &self.firmware.boards[board], field);
            self.wishes[board].page = self.model.page_shown.map_or(0, shown) as u8;
        } else {
            self.drivers[board] = Driver { is_blind: true, ..Driver::default() };
            // In C the driver has yet to be told its mode.
            if self.model.mode_command.is_some() {
                self.attempt("mode", &[mode, self.firmware.is_in_step.into()], OnFault::MayGiveUp);
            }
        }
    }

    fn change_mode(&mut self) {
        let mode = self.random.usize(..self.fresh.len());
        // C cannot put it off.
        let applies = u64::from(self.random.bool() || self.firmware.is_in_step);
        if mode != self.mode() {
            self.wishes[self.board].change_mode(self.model, &self.fresh[mode]);
            self.drivers[self.board].is_behind = true;
        }
        self.attempt("mode", &[mode as u64, applies], OnFault::MayGiveUp);
    }

    fn select_page(&mut self) {
        let page = self.random.u8(..self.model.modes[self.mode()].pages);
        self.attempt("page", &[page.into()], OnFault::Retries);
        self.wishes[self.board].page = page;
    }

    fn field(&self, path: &str) -> FieldId {
        let commands = self.model.commands.iter().enumerate();
        let mut fields = commands.flat_map(|(command, each)| {
            (0..each.payload.fields.len()).map(move |field| FieldId { command, field })
        });
        fields.find(|&id| self.model.field_path(id) == path).expect(path)
    }

    fn any_code(&mut self, field: &Field) -> u64 {
        let pages = self.model.modes[self.mode()].pages.into();
        let end = if field.is_page { pages } else { 1 << field.width };
        let mut codes = std::iter::repeat_with(|| self.random.u64(..end));
        codes.find_map(|code| field.canonical(code, &self.model.enums)).unwrap()
    }

    fn change_setting(&mut self) {
        let (model, path) = (self.model, self.random.choice(self.cast.subject.settings).unwrap());
        let id = self.field(path);
        let command = &model.commands[id.command];
        let mut payload = command.payload.initial.clone();
        model.field(id).set_bits(&mut payload, self.any_code(model.field(id)));
        let bytes: Vec<_> = payload.iter().copied().map(u64::from).collect();
        let done = self.attempt(&format!("write_{}", command.name), &bytes, OnFault::MayGiveUp);
        let wishes = &mut self.wishes[self.board];
        if self.cast.steers_by(id.command) {
            return;
        } else if done.is_some() {
            wishes.set(id.command, Some(payload));
        } else if model.commands_span_transfers() && !command.in_opcode {
            wishes.set(id.command, None);
        } else {
            wishes.change(id.command, false, |old| old.clone_from(&payload));
        }
        if model.last_scanned_line == Some(id) {
            self.wishes[self.board].rescan(model);
            self.drivers[self.board].knows_scan = done.is_some();
        }
    }

    fn run_sequence(&mut self) {
        let &(name, changes) = self.random.choice(self.cast.subject.sequences).unwrap();
        let mode = self.mode() as u64;
        let is_done = self.attempt(&format!("run_{name}"), &[mode], OnFault::MayGiveUp).is_some();
        self.drivers[self.board].is_behind |= !is_done;
        let changes: Vec<_> =
            changes.iter().map(|&(path, code)| (self.field(path), code)).collect();
        for alike in changes.chunk_by(|one, next| one.0.command == next.0.command) {
            self.wishes[self.board].change(alike[0].0.command, is_done, |payload| {
                alike.iter().for_each(|&(id, code)| self.model.field(id).set_bits(payload, code));
            });
        }
    }
}
