//! What the user has asked of one chip, which is what the chip must hold after a flush.

use std::collections::BTreeMap;

use regsmith::model::{FieldId, Model};

use super::board::{Board, Cells};
use super::{Cast, Firmware};

#[derive(Clone)]
pub struct Wishes {
    pub mode: usize,
    pub page: u8,
    /// The user has changed how many lines are scanned, which may light some that nothing wrote.
    pub is_rescanned: bool,
    /// The payloads that each command may have: several, after a write that failed.
    settings: BTreeMap<usize, Vec<Vec<u8>>>,
    /// By memory and page. One that is missing may hold anything.
    ram: BTreeMap<(usize, u8), Cells>,
}

impl Wishes {
    /// What an undisturbed `init` leaves in each mode. Other tests hold that against the datasheets.
    pub fn after_init(cast: &Cast, firmware: &mut Firmware) -> Vec<Self> {
        let model = cast.model();
        let in_mode = |mode| {
            let (settings, ram) = Default::default();
            let mut wishes = Self { mode, page: 0, is_rescanned: false, settings, ram };
            if cast.call("init").is_none() {
                return wishes;
            }
            firmware.call("init", 0, &[mode as u64], None);
            let board = &firmware.boards[0];
            for (id, command) in model.commands.iter().enumerate() {
                let is_setting =
                    command.write.is_some() && command.copies() == 1 && !cast.steers_by(id);
                let payload = is_setting.then(|| payload(model, board, id)).flatten();
                wishes.settings.extend(payload.map(|payload| (id, vec![payload])));
            }
            for (_, id) in cast.frames().into_iter().filter(|frame| frame.0 == mode) {
                let memory = &model.memories[id];
                let pages = 0..if memory.paged { model.modes[mode].pages } else { 1 };
                wishes.ram.extend(pages.map(|at| ((id, at), board.cells(&memory.name.snake, at))));
            }
            wishes
        };
        (0..model.modes.len()).map(in_mode).collect()
    }

    /// Pages and RAM start afresh, but for a memory that is the same in every mode.
    pub fn change_mode(&mut self, model: &Model, fresh: &Self) {
        let is_same = |id: usize| {
            let memory = &model.memories[id];
            !memory.paged && memory.layouts[0].modes.len() == model.modes.len()
        };
        self.ram.retain(|(id, _), _| is_same(*id));
        self.ram.extend(fresh.ram.clone().into_iter().filter(|((id, _), _)| !is_same(*id)));
        let goes_with_a_mode = |id: usize| {
            model.modes.iter().flat_map(|mode| &mode.with).any(|with| with.field.command == id)
        };
        let starts_afresh = |id: usize| {
            model.commands[id].has_page() || model.mode_command == Some(id) || goes_with_a_mode(id)
        };
        self.settings.retain(|&id, _| !starts_afresh(id));
        self.settings
            .extend(fresh.settings.clone().into_iter().filter(|(id, _)| starts_afresh(*id)));
        (self.mode, self.page) = (fresh.mode, 0);
    }

    /// With `None` it may hold anything.
    pub fn set(&mut self, command: usize, payload: Option<Vec<u8>>) {
        self.settings.remove(&command);
        self.settings.extend(payload.map(|payload| (command, vec![payload])));
    }

    /// A change that is not done may or may not have reached the chip.
    pub fn change(&mut self, command: usize, is_done: bool, change: impl Fn(&mut Vec<u8>)) {
        let allowed = self.settings.get_mut(&command).expect("`init` leaves the setting known");
        let before = if is_done { Vec::new() } else { allowed.clone() };
        allowed.iter_mut().for_each(change);
        allowed.extend(before);
        allowed.sort();
        allowed.dedup();
    }

    /// Where a write to a memory goes.
    fn place(&self, model: &Model, memory: usize) -> (usize, u8) {
        (memory, if model.memories[memory].paged { self.page } else { 0 })
    }

    pub fn cells(&self, model: &Model, memory: usize) -> Option<&Cells> {
        self.ram.get(&self.place(model, memory))
    }

    /// Records a write to the selected page. `None` is one that failed somewhere.
    pub fn write(&mut self, model: &Model, memory: usize, cells: Option<Cells>) {
        let place = self.place(model, memory);
        self.ram.remove(&place);
        self.ram.extend(cells.map(|cells| (place, cells)));
    }

    /// Lines that begin to be scanned hold anything until their next flush.
    pub fn rescan(&mut self, model: &Model) {
        let mode = self.mode;
        self.is_rescanned = true;
        self.ram.retain(|(id, _), _| !ends_after_scanned_lines(model, mode, *id));
    }

    /// The first thing that the chip has wrong, in its settings or on the selected page or `other`.
    pub fn complaint(&self, model: &Model, board: &Board, other: u8) -> Option<String> {
        for (&id, allowed) in &self.settings {
            let (name, found) = (&model.commands[id].name, payload(model, board, id));
            if !found.as_ref().is_some_and(|found| allowed.contains(found)) {
                return Some(format!("{name} is {found:02X?}, not one of {allowed:02X?}"));
            }
        }
        let last_line = model.last_scanned_line.map(|field| code(model, board, field) as usize);
        let looked_at = self.ram.iter().filter(|((id, page), _)| {
            !model.memories[*id].paged || [self.page, other].contains(page)
        });
        for (&(id, page), wished) in looked_at {
            let name = &model.memories[id].name.snake;
            let last = last_line.filter(|_| ends_after_scanned_lines(model, self.mode, id));
            let lines = wished.iter().zip(board.cells(name, page)).enumerate();
            for (y, (wished, found)) in lines.take(last.map_or(usize::MAX, |last| last + 1)) {
                let is_wrong = |&x: &usize| wished[x].is_some() && wished[x] != found[x];
                if let Some(x) = (0..wished.len()).find(is_wrong) {
                    let (found, wished) = (found[x], wished[x]);
                    return Some(format!(
                        "{name} on page {page} has {found:?} at ({x}, {y}), not {wished:?}"
                    ));
                }
            }
        }
        None
    }
}

pub fn ends_after_scanned_lines(model: &Model, mode: usize, memory: usize) -> bool {
    model.memories[memory].layout_in(mode).is_some_and(|layout| layout.scanned_line_bytes() > 0)
}

pub fn code(model: &Model, board: &Board, field: FieldId) -> u64 {
    model.field(field).bits(&payload(model, board, field.command).unwrap())
}

fn payload(model: &Model, board: &Board, command: usize) -> Option<Vec<u8>> {
    board.chips[0].payload(&model.commands[command].name.snake).unwrap().into_iter().collect()
}
