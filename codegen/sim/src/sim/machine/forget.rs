//! Resets, and what is no longer known after traffic that cannot be followed.

use super::acknowledge::Busy;
use super::known::Maybe;
use super::opcodes::number;
use super::register_map::Group;
use super::space::Start;
use super::{Byte, Machine, Meaning, alignment::Alignment, state::Cause};
use crate::model::{Bus, Command, Direction, Model, UndefinedValues};
use crate::wording::hex;

impl Machine {
    /// The bytes that a command can change. A chip on a bus keeps what a test has injected.
    fn changeable(&self) -> &'static [Group] {
        match self.is_on_bus {
            true => &[Group::Setting, Group::BankedSetting],
            false => &[Group::Setting, Group::BankedSetting, Group::Status],
        }
    }

    /// What a reset does, by a command or by a pin.
    pub fn reset(&mut self) {
        self.state.wipe(self.changeable(), Cause::Reset);
        self.request.clear();
        self.pending.clear();
        (self.alignment, self.is_unlocked) = (Alignment::default(), Some(false));
        self.storage_pointer = None;
        self.display.reset(self.device.model());
        self.rewind_pointer();
        self.wait_after_reset();
        self.timers.reset(self.device.model());
        self.settle();
    }

    /// A reset that no RAM and no FIFO outlasts. A battery keeps the chip running.
    pub fn power_cycle(&mut self) {
        if self.model().is_battery_backed {
            return;
        }
        self.reset();
        self.state.wipe(&[Group::Setting, Group::BankedSetting, Group::Status], Cause::PowerCut);
        self.power_cut_at = Some(self.state.position);
        self.busy.iter_mut().for_each(Busy::end);
        self.timers.reset(self.device.model());
        self.settle();
        self.started = Default::default();
        self.buffers.fed.clear();
        self.display.lose_ram(self.device.model());
        self.note_visibility();
        self.wait_after_power_on();
    }

    /// Resets the chip, or forgets what a reset would change if there may have been one.
    pub fn reset_if(&mut self, resets: Maybe) {
        match resets {
            Some(true) => self.reset(),
            Some(false) => {}
            None => {
                self.forget_settings();
                self.display.forget_unless_kept(self.device.model());
                self.settle();
            }
        }
    }

    fn forget_settings(&mut self) {
        self.state.wipe(self.changeable(), Cause::Unseen);
        (self.is_unlocked, self.storage_pointer) = (None, None);
        self.timers.forget();
        self.started = Default::default();
        self.forget_request();
    }

    /// The next read with no request of its own may answer any request.
    pub(super) fn forget_request(&mut self) {
        self.request = vec![None; self.opcodes(Bus::I2c).unseen_request_len()];
    }

    /// After a write that may have done anything.
    pub(super) fn forget_all(&mut self) {
        self.forget_settings();
        self.display.forget();
        self.has_missed_traffic = true;
    }

    /// Takes nothing for granted, as the chip has had traffic that was not seen.
    pub fn miss_traffic(&mut self) {
        self.forget_all();
        self.state.wipe(&Group::ALL, Cause::Unseen);
        self.wait = None;
        self.pending.clear();
        self.alignment = Alignment::anywhere(self.device.model());
        self.settle();
    }

    /// Warns of traffic that may have done anything.
    pub(super) fn lose_track(&mut self, what: &str) -> Meaning {
        self.miss_traffic();
        self.give_up(format!("{what}, so nothing is known from here on"))
    }

    /// After a transfer to an address whose meaning depends on the bank.
    pub(super) fn miss_bank(&mut self, model: &Model, direction: Direction) {
        self.tell_unknown("the bank is not known, so neither are the registers in it".to_owned());
        if direction == Direction::Read {
            return;
        }
        let reaches_further = |it: &Command| it.can_reset() || !it.on_write.is_empty();
        if model.commands.iter().any(|it| it.bank.is_some() && reaches_further(it)) {
            self.forget_settings();
        }
        self.state.wipe(&[Group::BankedSetting], Cause::Unseen);
        self.display.forget();
    }

    /// A transfer that reaches nothing in the spec.
    pub(super) fn unknown_opcode(
        &mut self,
        model: &Model,
        bus: Bus,
        bytes: &[Byte],
        direction: Direction,
    ) -> Meaning {
        let (size, is_write) = (model.opcode_size, direction == Direction::Write);
        if bytes.len() < size {
            return self.give_up(format!("the transfer is shorter than an opcode of {size} bytes"));
        }
        let Some(opcode) = number(bytes, size) else {
            if is_write {
                return self.lose_track("the opcode was not recorded");
            }
            self.tell_unknown("the request was not recorded, so the register is not known".into());
            return Meaning::Nothing;
        };
        if self.is_bank_unknown() {
            self.miss_bank(model, direction);
            self.forget_request();
            return Meaning::Nothing;
        }
        let other_way = if is_write { Direction::Read } else { Direction::Write };
        let fits_other_way = self.find(bus, bytes, other_way).is_some();
        let is_command = is_write
            && !fits_other_way
            && model.undefined_values != UndefinedValues::Ignored
            && !self.opcodes(bus).is_address(bytes);
        if is_command {
            self.forget_all();
        } else if is_write {
            self.forget_run(model, bus, bytes);
        }
        let (opcode, way) = (hex(opcode, size), if is_write { "write" } else { "read" });
        self.give_up(match (fits_other_way, is_command) {
            (true, _) => format!("{opcode} is not a {way} opcode"),
            (_, true) => format!("unknown opcode {opcode}, which may have changed anything"),
            _ => format!("unknown opcode {opcode}"),
        })
    }

    /// Forgets the registers that a write runs on into, from an address that the spec lacks.
    pub(super) fn forget_run(&mut self, model: &Model, bus: Bus, written: &[Byte]) {
        let (framing, size) = (model.framing(bus), model.opcode_size);
        let Some(opcode) = number(written, size) else { return };
        let address = framing.address_in(opcode);
        let has_burst_bit = opcode & framing.burst_bit == framing.burst_bit;
        if framing.opcode(address, Direction::Write, has_burst_bit) == opcode {
            let start = Start { bus, address, has_burst_bit, direction: Direction::Write };
            self.forget_registers(model, start, written.len() - size);
        }
    }
}
