//! One life: what the firmware does next, and what its user then expects.

use std::collections::HashMap;

use fastrand::Rng;
use regsmith::model::{Field, FieldId, Model};

use super::board::Cells;
use super::wishes::{self, Wishes};
use super::{CHAIN, Cast, FRAMES, Firmware};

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
}

pub struct Life<'a> {
    cast: &'a Cast<'a>,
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
        let (model, random) = (cast.device.model(), Rng::with_seed(seed));
        let wishes = [0, 1].map(|_| fresh[0].clone());
        Self { cast, model, fresh, firmware, random, frames, board, frame, wishes, drivers }
    }

    pub fn run(&mut self, steps: usize) {
        for board in [1, 0] {
            self.board = board;
            self.init();
        }
        let (subject, model) = (self.cast.subject, self.model);
        for _ in 0..steps {
            match self.random.u8(..100) {
                0..20 => self.draw(),
                20..55 => self.flush(),
                55..58 => self.fill_memory(),
                58..64 => self.board ^= 1,
                64..72 => self.new_driver(),
                72..78 if model.page_select.is_some() => self.select_page(),
                78..82 if model.modes.len() > 1 => self.change_mode(),
                82..90 if !subject.settings.is_empty() => self.change_setting(),
                90..100 if !subject.sequences.is_empty() => self.run_sequence(),
                _ => {}
            }
        }
    }

    fn mode(&self) -> usize {
        self.wishes[self.board].mode
    }

    /// Makes a call that a fault may strike. Gives how many requests it made, if it got done.
    fn attempt(&mut self, name: &str, numbers: &[u64], on_fault: OnFault) -> Option<usize> {
        loop {
            let within = self.random.choice([1, 4, 12, 120]).unwrap();
            let fault = (self.random.u8(..3) == 0).then(|| self.random.usize(..within));
            let outcome = self.firmware.call(name, self.board, numbers, fault);
            let driver = self.drivers[self.board];
            let is_excused = |warning: &String| {
                (!driver.knows_scan && warning.contains("past the scanned lines"))
                    || (self.wishes[self.board].is_rescanned && warning.contains("never written"))
                    || (driver.is_blind && driver.is_behind)
                    // The user's own writes may go against the datasheet's advice.
                    || name.starts_with("write_")
            };
            let warnings = &outcome.warnings;
            self.firmware.check(warnings.iter().all(is_excused), || format!("{warnings:?}"));
            if outcome.is_done || (on_fault == OnFault::MayGiveUp && self.random.bool()) {
                return outcome.is_done.then_some(outcome.requests);
            }
        }
    }

    fn init(&mut self) {
        // Mostly the same mode, so that frames outlive their drivers.
        let other = self.random.usize(..self.fresh.len());
        let mode = if self.random.bool() { self.wishes[self.board ^ 1].mode } else { other };
        self.drivers[self.board] = Driver { knows_scan: true, ..Driver::default() };
        self.wishes[self.board] = self.fresh[mode].clone();
        if self.cast.call("init").is_some() {
            self.attempt("init", &[mode as u64], OnFault::Retries);
        }
    }

    fn new_driver(&mut self) {
        self.firmware.call("new", self.board, &[], None);
        let (board, mode, choice) = (self.board, self.mode() as u64, self.random.u8(..3));
        if choice == 0 || self.drivers[board].is_behind {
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
                self.attempt("mode", &[mode, 0], OnFault::MayGiveUp);
            }
        }
    }

    fn change_mode(&mut self) {
        let (mode, applies) = (self.random.usize(..self.fresh.len()), self.random.u64(..2));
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
        self.wishes[self.board].change(id.command, done.is_some(), |old| old.clone_from(&payload));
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

    /// Mostly the last one, so that it goes by its changes.
    fn choose_frame(&mut self) -> (FrameId, Vec<u64>) {
        let mode = self.mode();
        if self.frame[0] != mode || self.random.u8(..3) == 0 {
            let mut all = self.cast.frames();
            all.retain(|frame| frame.0 == mode);
            let (_, memory) =
                all[if self.random.bool() { 0 } else { self.random.usize(..all.len()) }];
            self.frame = [mode, memory, self.random.usize(..FRAMES)];
        }
        let blank = self.filled(0);
        self.frames.entry(self.frame).or_insert(blank);
        (self.frame, self.frame.map(|number| number as u64).into())
    }

    fn filled(&self, cell: u64) -> Cells {
        let grid = self.model.memories[self.frame[1]].layout_in(self.frame[0]).unwrap().grid;
        let chips = if self.model.is_shift_register() { CHAIN } else { 1 };
        vec![vec![Some(cell); grid.width as usize]; chips * grid.height as usize]
    }

    fn any_cell(&mut self) -> u64 {
        let memory = &self.model.memories[self.frame[1]];
        let Some(cell) = &memory.cell else {
            return self.random.u64(..1 << memory.layout_in(self.frame[0]).unwrap().grid.cell_bits);
        };
        let mut byte = [0];
        cell.payload
            .fields
            .iter()
            .for_each(|field| field.set_bits(&mut byte, self.any_code(field)));
        byte[0].into()
    }

    fn set(&mut self, x: usize, y: usize, cell: u64) {
        let numbers = self.frame.into_iter().chain([x, y]).map(|number| number as u64);
        self.firmware.call("set", self.board, &Vec::from_iter(numbers.chain([cell])), None);
        self.frames.get_mut(&self.frame).unwrap()[y][x] = Some(cell);
    }

    fn draw(&mut self) {
        let (frame, numbers) = self.choose_frame();
        if self.random.u8(..6) == 0 {
            let cell = self.any_cell();
            self.firmware.call("fill", self.board, &[numbers, vec![cell]].concat(), None);
            self.frames.insert(frame, self.filled(cell));
        }
        let (width, height) = (self.frames[&frame][0].len(), self.frames[&frame].len());
        for _ in 0..self.random.usize(1..6) {
            let (x, y, cell) =
                (self.random.usize(..width), self.random.usize(..height), self.any_cell());
            self.set(x, y, cell);
        }
    }

    fn fill_memory(&mut self) {
        let ([_, memory, _], numbers) = self.choose_frame();
        let done = self.attempt("blank", &numbers, OnFault::MayGiveUp);
        let cells = done.map(|_| self.filled(0));
        self.wishes[self.board].write(self.model, memory, cells);
    }

    fn flush(&mut self) {
        let (frame @ [mode, memory, number], numbers) = self.choose_frame();
        let (board, done) = (self.board, self.attempt("flush", &numbers, OnFault::MayGiveUp));
        self.wishes[board].write(self.model, memory, done.map(|_| self.frames[&frame].clone()));
        if done.is_none() {
            return;
        }
        self.drivers[board].is_behind = false;
        let other = self.random.u8(..self.model.modes[mode].pages);
        let wrong = self.wishes[board].complaint(self.model, &self.firmware.boards[board], other);
        self.firmware.check(wrong.is_none(), || wrong.unwrap());

        let goes_whole = !self.drivers[board].knows_scan
            && wishes::ends_after_scanned_lines(self.model, mode, memory);
        if !goes_whole && self.random.u8(..4) == 0 {
            if number == FRAMES - 1 {
                let (old, new) = (self.frames[&frame][0][0].unwrap(), self.any_cell());
                [new, old].into_iter().for_each(|cell| self.set(0, 0, cell));
            }
            let requests = self.firmware.call("flush", board, &numbers, None).requests;
            self.firmware.check(requests == 0, || "an unchanged picture is sent".to_owned());
        }
    }
}
