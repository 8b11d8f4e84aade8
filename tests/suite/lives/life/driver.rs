//! What a life does to its driver as a whole: it starts, replaces and limits it, and changes its
//! mode and its page.

use regsmith::model::Direction;

use super::{Life, perform::Call};
use crate::lives::values::counted;
use crate::lives::{reference::Reference, wishes::Wishes};

impl Life<'_> {
    /// Tells whether the chip has an `init`, and that succeeded.
    pub(super) fn init(&mut self) -> bool {
        let Some(id) = self.model.sequences.iter().position(|it| it.is_init()) else {
            return false;
        };
        // Rust changes the mode before the call, and C in it, unless that is too long.
        let may_change = self.wishes.iter().all(|it| it.limit >= self.cast.ample_limit());
        let mode = if may_change { self.any_mode() } else { self.mode() };
        let is_cascade = self.cast.cascades(id) && may_change && self.random.u8(..4) == 0;
        // In C, only `init` finishes a change of mode that it has begun.
        let persists = self.wishes.iter().any(|it| it.mode != mode) || self.random.u8(..4) > 0;
        self.run_sequence(id, mode, is_cascade, persists)
    }

    /// The driver stays, and is not told that the chip may have lost all it had.
    pub(super) fn init_again(&mut self) {
        if self.random.u8(..3) > 0 && !self.is_out_of_step() {
            self.init();
        } else {
            self.cut_power();
            if !self.init() {
                self.cut_power();
                self.new_driver(self.mode());
            }
        }
    }

    /// Whatever the old driver had pending is lost.
    pub(super) fn new_driver(&mut self, mode: usize) {
        let board = self.board;
        self.firmware.expect("new", board, &[mode as u64]);
        let (old, fresh) =
            (&self.wishes[board], Wishes::new(self.cast, self.firmware.board(board), mode));
        let (ram, last_line, has_unwritten_ram) =
            (old.ram.clone(), old.last_line, old.has_unwritten_ram);
        let against_rules = old.against_rules.clone();
        self.wishes[board] = Wishes {
            ram,
            last_line,
            has_unwritten_ram,
            against_rules,
            is_inherited: true,
            ..fresh
        };
        if self.cast.can_take_over(self.firmware.wiring) && self.is_in_mode() && self.random.bool()
        {
            if self.take_over() {
                return;
            }
            self.firmware.expect("new", board, &[mode as u64]);
            self.wishes[board].page = Some(0);
        }
        if self.model.mode_command.is_some() {
            // In C the driver has yet to be told its mode.
            self.apply_mode(mode);
        }
    }

    fn is_in_mode(&self) -> bool {
        let name = &self.model.modes[self.mode()].name.snake;
        self.firmware.board(self.board).chip().mode().as_ref() == Some(name)
    }

    pub(super) fn replace_driver(&mut self) {
        // A new driver cannot finish a change of mode, or without a filler a command that was cut off.
        let needs_init = self.wishes[self.board].is_changing_mode || self.is_out_of_step();
        if needs_init {
            self.cut_power();
        }
        self.new_driver(self.mode());
        if needs_init || self.random.u8(..3) == 0 {
            self.init();
        }
    }

    /// Tells whether it succeeded. It fails on a chip that looks as if `init` had never run.
    fn take_over(&mut self) -> bool {
        let (model, mode) = (self.model, self.mode());
        let play = |it: &mut Reference, _| {
            let init = model.sequences.iter().filter(|it| it.is_init()).flat_map(|it| it.sends());
            let mut set =
                init.flat_map(|send| &send.with).map(|set| (set, model.reset_bits(set.field)));
            it.is_odd = set.all(|(set, reset)| {
                reset.is_none_or(|reset| {
                    reset == set.bits || it.bits(set.field).is_none_or(|bits| bits == reset)
                })
            });
            let shown = model.page_shown.filter(|_| !model.pages_are_banks());
            it.wishes.page = shown.map_or(Some(0), |field| it.bits(field).map(|page| page as u8));
            let is_learned = |id: usize| {
                model.commands[id].read_back.is_some() && model.commands[id].is_remembered
            };
            it.wishes.unknown.retain(|&id| !is_learned(id));
        };
        let name = "take_over".to_owned();
        self.perform(&Call { name, mode, numbers: Vec::new(), play: &play, persists: true })
            .is_some()
    }

    pub(super) fn change_mode(&mut self) {
        let mode = *self.random.choice(&self.modes).unwrap();
        self.apply_mode(mode);
    }

    fn apply_mode(&mut self, mode: usize) {
        // Rust can put it off.
        let applies = !self.firmware.is_all(|flavor| !flavor.is_c()) || self.random.bool();
        let (name, numbers) = ("mode".to_owned(), vec![applies.into()]);
        self.perform(&Call {
            name,
            mode,
            numbers,
            play: &|it, _| it.finishes_pending = applies,
            persists: false,
        });
    }

    pub(super) fn select_page(&mut self) {
        let page = self.random.u8(..=self.model.modes[self.mode()].pages);
        self.call("page", vec![page.into()], |it| it.select_page(page));
    }

    pub(super) fn limit_transfers(&mut self) {
        let ample = self.cast.ample_limit().min(9999);
        let limit = self.random.choice([8, 32, ample, ample + 1, ample + 24, 9999]).unwrap();
        self.firmware.expect("limit", self.board, &[self.mode() as u64, limit as u64]);
        let wishes = &mut self.wishes[self.board];
        // The pending change of mode may leave out other fills than it would have.
        if wishes.is_changing_mode && limit.min(wishes.limit) < ample {
            (wishes.ram, wishes.has_unwritten_ram) = (Default::default(), true);
        }
        wishes.limit = limit;
    }

    /// Changes behind the driver's back what it may rely on: any plain setting, the bank, how the
    /// pointer moves, or all that a chain shows.
    pub(super) fn write_raw(&mut self) {
        let (model, board, wiring, mode) =
            (self.model, self.board, self.firmware.wiring, self.mode());
        let has_pending = !self.reference(board, &self.wishes[board]).pending().is_empty();
        let is_framed =
            model.prefix().is_some() || model.words.is_some() || model.has_checksums(wiring.bus());
        if has_pending
            || self.wishes[board].is_changing_mode
            || is_framed
            || self.may_be_amid_command(board)
        {
            return;
        }
        let is_plain = |&id: &usize| {
            let command = &model.commands[id];
            model.is_plain_setting(id)
                && command.is_acknowledged
                && command.bank.is_none()
                && !command.has_page()
                && command.on_write.is_empty()
        };
        let Some(id) =
            self.random.choice(Vec::from_iter((0..model.commands.len()).filter(is_plain)))
        else {
            return;
        };
        let key =
            model.banks.filter(|banks| banks.select.command == id).and_then(|banks| banks.unlock);
        for command in key.into_iter().chain([id]).map(|id| &model.commands[id]) {
            let opcode = model.opcode(wiring.bus(), command, Direction::Write, 0).unwrap();
            let payload = self.values(mode).bytes(command);
            let mut bytes = command.after_opcode(model.opcode_bytes_of(command, opcode), &payload);
            bytes = bytes.repeat(self.cast.chips());
            bytes
                .iter_mut()
                .filter(|_| model.is_lsb_first())
                .for_each(|byte| *byte = byte.reverse_bits());
            self.firmware.expect(
                "raw",
                board,
                &Vec::from_iter([mode as u64].into_iter().chain(counted(&bytes))),
            );
        }
        let settings = self.cast.places.read(&self.firmware.board(board).chips[0]);
        let breaks = model.rules.iter().any(|it| it.concerns(id) && self.is_broken(it, &settings));
        let wishes = &mut self.wishes[board];
        wishes.settings = settings;
        wishes.against_rules.extend(breaks.then_some(id));
        wishes.unknown.extend(0..model.commands.len());
        wishes.ram.retain(|_, _| !model.is_shift_register());
        wishes.ram.retain(|(memory, _), _| !model.memories[*memory].stale_after.contains(&id));
    }
}
