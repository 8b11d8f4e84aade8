//! The address space: how the pointer moves, banks, and storage.

use super::Resolver;
use crate::model::{AutoIncrement, Banks, Command, Direction, Storage};
use crate::syntax::{At, Short, spec};

/// Its name among the items that were dropped, where no path of a field can be.
pub const STORAGE: &str = "storage";

impl Resolver<'_> {
    /// What the commands depend on.
    pub(super) fn address_space(&mut self, spec: &spec::Spec) {
        let Short(written) = &*spec.auto_increment;
        let mut bursts =
            spec.parts.iter().flat_map(|(_, part)| [&part.i2c.burst_bit, &part.spi.burst_bit]);
        let is_implied = spec.auto_increment.span.is_some() || bursts.any(|key| key.is_given());
        if written.enabled.read(self.faults).unwrap_or(is_implied) {
            self.model.auto_increment = Some(AutoIncrement {
                bytes: written.word_size.within(1..=8, self.faults).unwrap_or(1),
                writes: written.writes.read(self.faults).unwrap_or_default(),
                when: Vec::new(),
            });
        }
        self.model.storage = self.storage(&spec.storage);
        if spec.storage.span.is_some() && self.model.storage.is_none() {
            self.dropped.insert(STORAGE.to_owned());
        }
    }

    fn storage(&mut self, written: &At<spec::Storage>) -> Option<Storage> {
        let (written, place) = written.given()?;
        written.size.require("size", place, self.faults);
        let erased = written.erased.within(0..=u8::MAX, self.faults);
        let size = written.size.within(1..=1 << 31, self.faults)?;
        let page = written.page.within(1..=size, self.faults);
        if page.is_some_and(|page: u32| !page.is_power_of_two() || !size.is_multiple_of(page)) {
            let help = "use a power of two that divides the size";
            self.faults.report(written.page.place(), "the storage is not made of such pages", help);
        }
        Some(Storage { size, page, erased })
    }

    /// What depends on the commands.
    pub(super) fn banks(&mut self, spec: &spec::Spec) {
        let when = self.single_settings(&spec.auto_increment.0.when);
        if let Some(increment) = &mut self.model.auto_increment {
            increment.when = when;
        }
        self.model.banks = self.bank_select(&spec.banks);
        for (id, entry) in self.entries.clone().into_iter().enumerate() {
            let own = Some(&entry.written.bank).filter(|key| key.is_given());
            let Some(key) =
                own.or(entry.block.map(|block| &block.bank).filter(|key| key.is_given()))
            else {
                continue;
            };
            // After a fault it has a bank to itself, so that no other command is blamed for a clash.
            let stand_in = 0x100 + id as u64;
            match self.model.banks {
                Some(banks) if id == banks.select.command || Some(id) == banks.unlock => {
                    self.faults.report(
                        key.place(),
                        "this command must answer in every bank",
                        "remove its bank",
                    );
                }
                Some(banks) => {
                    self.model.commands[id].bank =
                        Some(self.setting(banks.select, key).map_or(stand_in, |bank| bank.bits))
                }
                None if spec.banks.span.is_some() => self.model.commands[id].bank = Some(stand_in),
                None => {
                    let help = "add `banks: { select: command.field }` at the top level";
                    self.faults.report(key.place(), "nothing selects a bank", help);
                    self.model.commands[id].bank = Some(stand_in);
                }
            }
        }
    }

    fn bank_select(&mut self, written: &At<spec::Banks>) -> Option<Banks> {
        let (written, place) = written.given()?;
        self.require_field("select", written.select.is_given(), place);
        let is_simple = |command: &Command| {
            command.repeat.is_none()
                && !command.is_exchange(Direction::Write)
                && !command.can_reset()
        };
        let unlock = self.writable_command(&written.unlock);
        if unlock
            .map(|id| &self.model.commands[id])
            .is_some_and(|key| !is_simple(key) || !key.payload.fields.is_empty())
        {
            let help = "use a command with a `constant` payload or none, and without `repeat`, steps or `resets`";
            self.faults.report(
                written.unlock.place(),
                "this command cannot unlock the banks",
                help,
            );
        }
        let select = self.sent_field(&written.select, None)?;
        self.is_writable(select.command, written.select.place()).then_some(())?;
        let (command, field) = (&self.model.commands[select.command], self.model.field(select));
        let is_steady = field.clearing.is_none() && !field.self_clearing && !field.is_volatile;
        let is_small =
            field.width <= 8 && (field.integer().is_none() || field.is_unsigned_binary());
        if !is_simple(command) || command.payload.fields.len() > 1 || !is_small || !is_steady {
            let help = "use an unsigned setting of at most 8 bits that is its command's only field; that command cannot have `repeat`, steps or `resets`";
            return self.faults.refuse(
                written.select.place(),
                "this field cannot select a bank",
                help,
            );
        }
        Some(Banks { select, unlock })
    }
}
