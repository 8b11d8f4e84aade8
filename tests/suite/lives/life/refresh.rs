//! A refresh changes nothing on a running chip, and brings back one that has lost power.

use super::Life;
use super::judge::is_of_unwritten_ram;
use crate::lives::FRAMES;
use crate::lives::values::is_reading;

impl Life<'_> {
    pub(super) fn refresh(&mut self) {
        let (model, board, mode) = (self.model, self.board, self.mode());
        let picture =
            model.display().filter(|&id| self.cast.written_memories(mode).any(|it| it == id));
        let Some(memory) = self.cast.refresh_waits().and(picture) else { return };
        // After a write that failed, the chip may not hold what the driver last wrote.
        if !self.wishes[board].open.is_empty() || self.wishes[board].page.is_none() {
            return;
        }
        // The last frame is buffered.
        let frame = [mode, memory, self.random.usize(..FRAMES - 1)];
        let blank = || self.cast.cells(mode, memory, |_, _| Some(0));
        let cells = self.frames.entry(frame).or_insert_with(blank).clone();
        let cells = self.with_fixed_bits(memory, cells);
        let wishes = &mut self.wishes[board];
        if wishes.is_inherited {
            wishes.ram.retain(|place, _| place.0 == memory);
        }
        let place = wishes.place(model, memory);
        let numbers = [memory as u64, frame[2] as u64];
        let done = self.call("refresh", numbers.into(), |it| {
            (it.finishes_pending, it.may_not_remember) = (true, !model.is_shift_register());
            it.write_page(place, Some(cells.clone()));
        });
        if done.is_some() && self.random.bool() {
            self.refresh_after_power_cut(&[&[mode as u64], &numbers[..]].concat(), place);
        }
    }

    fn refresh_after_power_cut(&mut self, numbers: &[u64], (memory, page): (usize, u8)) {
        let (model, places, board) = (self.model, &self.cast.places, self.board);
        let picture = |life: &Self| {
            life.firmware.board(board).cells(&model.memories[memory].name.snake, page)
        };
        let (before, drawn) = (places.read(&self.firmware.board(board).chip()), picture(self));
        let old = self.wishes[board].clone();
        self.cut_power();
        let outcome = self.firmware.expect("refresh", board, numbers);

        // A driver does not restore RAM that only an earlier driver has written, or none has.
        let is_partial = old.is_inherited || old.has_unwritten_ram;
        let uses_ram = |warning: &String| {
            let rules = model.rules.iter().filter(|rule| !rule.used_memories.is_empty());
            rules.flat_map(|rule| &rule.prose.doc).any(|why| warning.ends_with(why))
        };
        let is_excused = |warning: &String| {
            is_partial && (is_of_unwritten_ram(warning) || uses_ram(warning))
                || super::judge::is_unsimulated(warning)
        };
        let warnings = &outcome.warnings[board];
        self.firmware
            .check(warnings.iter().all(is_excused), || format!("the chip warns {warnings:?}"));

        let after = places.read(&self.firmware.board(board).chip());
        let init = model.sequences.iter().filter(|it| it.is_init()).flat_map(|it| it.sends());
        let of_init: Vec<_> = init.map(|send| send.command).collect();
        for place in places.all().filter(|place| !old.unknown.contains(&place.command)) {
            let command = &model.commands[place.command];
            let is_setting = !command.payload.fields.iter().any(|field| is_reading(command, field))
                && (command.payload.reset.is_some() || of_init.contains(&place.command));
            let (found, due) = (&after[place.bytes.clone()], &before[place.bytes.clone()]);
            self.firmware.check(!is_setting || found == due, || {
                format!("{} holds {found:02X?}, not {due:02X?}", place.name)
            });
        }
        // Lines that are not scanned wait until they are.
        let lines = old.last_line.map_or(usize::MAX, |last| last as usize + 1);
        let is_back = picture(self).iter().zip(&drawn).take(lines).all(|(found, due)| found == due);
        self.firmware.check(is_back, || "the picture is not back".to_owned());
        for page in (0..model.modes[old.mode].pages).filter(|_| !old.is_inherited) {
            let wrong = old.complaint_about_ram(model, self.firmware.board(board), page);
            self.firmware.check(wrong.is_none(), || wrong.unwrap());
        }
        let wishes = &mut self.wishes[board];
        wishes.is_inherited = old.is_inherited;
        (wishes.settings, wishes.open, wishes.last_line) = (after, old.open, old.last_line);
    }
}
