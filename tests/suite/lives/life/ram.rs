//! What a life does to frames and RAM.

use regsmith::model::Transfer;

use super::{FrameId, Life, OnFault};
use crate::lives::{FRAMES, board::Cells, wishes};

impl Life<'_> {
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
        vec![vec![Some(cell); grid.width as usize]; self.cast.chips() * grid.height as usize]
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

    pub(super) fn draw(&mut self) {
        let (frame, numbers) = self.choose_frame();
        if self.random.u8(..6) == 0 {
            let cell = self.any_cell();
            self.firmware.call("fill", self.board, &[&numbers[..], &[cell]].concat(), None);
            self.frames.insert(frame, self.filled(cell));
        }
        let (width, height) = (self.frames[&frame][0].len(), self.frames[&frame].len());
        for _ in 0..self.random.usize(1..6) {
            let (x, y, cell) =
                (self.random.usize(..width), self.random.usize(..height), self.any_cell());
            // Now and then a tall, sparse block, for which a window pays.
            let (columns, lines) = if self.random.u8(..12) == 0 { (3, 20) } else { (1, 1) };
            for y in (y..height.min(y + lines)).step_by(4) {
                (x..width.min(x + columns)).for_each(|x| self.set(x, y, cell));
            }
        }
        let (x, y) = (self.random.usize(..width), self.random.usize(..height));
        let at = |x: usize, y: usize| [&numbers[..], &[x as u64, y as u64]].concat();
        let found = self.firmware.call("get", self.board, &at(x, y), None).cells;
        self.firmware.check(Some(found[0]) == self.frames[&frame][y][x], || format!("{found:?}"));
        let outside = if self.random.bool() { at(width, y) } else { at(x, height) };
        self.firmware.refuse("get", self.board, &outside);
        self.firmware.refuse("set", self.board, &[outside, vec![0]].concat());
    }

    pub(super) fn fill_memory(&mut self) {
        let (([_, memory, _], numbers), cell) = (self.choose_frame(), self.any_cell());
        let done = self.attempt("blank", &[numbers, vec![cell]].concat(), OnFault::MayGiveUp);
        self.has_written(memory, done.map(|_| self.filled(cell)));
    }

    /// Writes a few bytes of `display`.
    pub(super) fn write_memory(&mut self) {
        let (model, mode) = (self.model, self.mode());
        let id = model.display().unwrap();
        let (memory, packing) =
            (&model.memories[id], model.memories[id].layout_in(mode).unwrap().packing);
        if memory.transfer == Transfer::Whole || wishes::ends_after_scanned_lines(model, mode, id) {
            return;
        }
        let last = packing.address(packing.len - 1).into();
        self.firmware.refuse("store", self.board, &[last, 0, 0]);
        let (first, most) = (self.random.u32(..packing.len), self.random.choice([6, 200]).unwrap());
        let count = self.random.u32(1..=most).min(packing.len - first);
        let bytes: Vec<_> = (0..count).map(|_| self.random.u64(..256)).collect();
        let numbers = [&[packing.address(first).into()], &bytes[..]].concat();
        let done = self.attempt("store", &numbers, OnFault::MayGiveUp);

        let mut cells = done.and(self.wishes[self.board].cells(model, id).cloned());
        for ((x, y), cell) in packing.grid.cells().zip(cells.iter_mut().flatten().flatten()) {
            for piece in packing.grid.pieces(x, y) {
                let byte = piece.byte.checked_sub(first as usize).and_then(|at| bytes.get(at));
                let placed = |bits: u64| (bits & u64::from(piece.low_mask())) << piece.value_shift;
                if let Some((cell, byte)) = cell.as_mut().zip(byte) {
                    *cell = *cell & !placed(u64::MAX) | placed(byte >> piece.shift);
                }
            }
        }
        self.has_written(id, cells);
    }

    pub(super) fn read_frame(&mut self) {
        let (model, mode) = (self.model, self.mode());
        let Some(id) = self.cast.readable(mode) else { return };
        let done = self.attempt("read", &[mode as u64, id as u64], OnFault::MayGiveUp);
        let Some(read) = done.filter(|_| !wishes::ends_after_scanned_lines(model, mode, id)) else {
            return;
        };
        let page = if model.memories[id].paged { self.wishes[self.board].page } else { 0 };
        let held = self.firmware.boards[self.board].cells(&model.memories[id].name.snake, page);
        let held = held.concat();
        let known = held.iter().zip(&read.cells).map(|(held, &read)| held.and(Some(read)));
        self.firmware.check(Vec::from_iter(known) == held, || format!("{:?} is read", read.cells));
    }

    /// Changes behind the driver's back what it may rely on: the bank, how the pointer moves, or
    /// all that a chain shows.
    pub(super) fn write_raw(&mut self) {
        let model = self.model;
        let initial =
            |id: usize| model.transfer(&model.commands[id], &model.commands[id].payload.initial);
        let banks = model.banks.iter();
        let selecting =
            banks.flat_map(|banks| banks.unlock.into_iter().chain([banks.select.command]));
        let mut transfers: Vec<_> = selecting.map(initial).collect();
        if let Some(setting) = model.pointed().and_then(|(_, way)| way.when.first()) {
            let command = &model.commands[setting.field.command];
            let mut payload = command.payload.initial.clone();
            model.field(setting.field).set_bits(&mut payload, u64::from(setting.bits == 0));
            transfers.push(model.transfer(command, &payload));
        }
        if model.is_shift_register() {
            transfers.push(vec![0x5A; self.cast.chips() * model.commands[0].payload.size]);
            self.wishes[self.board].write(model, 0, None);
        }
        let on_the_bus = |byte: u8| if model.is_lsb_first() { byte.reverse_bits() } else { byte };
        for bytes in transfers {
            let numbers: Vec<_> = bytes.into_iter().map(on_the_bus).map(u64::from).collect();
            self.firmware.call("raw", self.board, &numbers, None);
        }
    }

    /// `None` is a write that failed. After any other, the chip must be as its user wishes.
    fn has_written(&mut self, memory: usize, cells: Option<Cells>) {
        let (board, is_done) = (self.board, cells.is_some());
        self.wishes[board].write(self.model, memory, cells);
        if is_done {
            self.drivers[board].is_behind = false;
            let other = self.random.u8(..self.model.modes[self.mode()].pages);
            let (wishes, chip) = (&self.wishes[board], &self.firmware.boards[board]);
            let wrong = wishes.complaint(self.model, chip, other);
            self.firmware.check(wrong.is_none(), || wrong.unwrap());
        }
    }

    pub(super) fn flush(&mut self) {
        let (frame @ [mode, memory, number], numbers) = self.choose_frame();
        let (board, done) = (self.board, self.attempt("flush", &numbers, OnFault::MayGiveUp));
        self.has_written(memory, done.as_ref().map(|_| self.frames[&frame].clone()));
        let goes_whole = !self.drivers[board].knows_scan
            && wishes::ends_after_scanned_lines(self.model, mode, memory);
        if done.is_some() && !goes_whole && self.random.u8(..4) == 0 {
            if number == FRAMES - 1 {
                let (old, new) = (self.frames[&frame][0][0].unwrap(), self.any_cell());
                [new, old].into_iter().for_each(|cell| self.set(0, 0, cell));
            }
            let lengths = self.firmware.call("flush", board, &numbers, None).lengths;
            self.firmware.check(lengths.is_empty(), || "an unchanged picture is sent".to_owned());
        }
    }
}
