//! Where the driver keeps each saved payload.
//!
//! A slot is usually an array and a flag, which are members of the driver's struct. A display has
//! many settings of one byte, and code for each of them would fill a small flash. So there the
//! slots of one byte are numbered, and one function sends those settings by a table.

use std::collections::BTreeMap;

use super::Writer;
use super::commands::{byte_at, copy};
use super::function::block;
use super::syntax::{Defines, braces, hex, unsigned};
use crate::plan::{Fact, Feature, Purpose, Slot, Update};

/// For fewer settings, the table and its code take more flash than they save.
const FEWEST_SETTINGS: usize = 4;
/// A row of the table holds the number of a slot in a byte.
const MOST_SLOTS: usize = u8::MAX as usize;

#[derive(Default)]
pub struct Slots {
    pub numbered: Vec<Slot>,
    /// The rows of the table, by their commands.
    pub settings: BTreeMap<usize, Setting>,
}

/// A command that `send_setting` sends.
pub struct Setting {
    opcode: u8,
    /// The written, the known and the pending slot, which `send_setting` updates.
    slots: [Option<Slot>; 3],
    /// The other updates of its write.
    pub before: Vec<Update>,
    pub after: Vec<Update>,
}

/// Whether an update has the same result before and after an update of these slots.
fn is_independent(update: &Update, slots: &[Option<Slot>]) -> bool {
    match *update {
        Update::Save(slot) | Update::Empty(slot) => !slots.contains(&Some(slot)),
        Update::Set(_) | Update::Clear(_) | Update::LastLineIs(_) | Update::ForgetFrames => true,
        _ => false,
    }
}

impl Writer<'_> {
    pub(super) fn find_slots(&self) -> Slots {
        if !self.plan.has(Feature::Frames) {
            return Slots::default();
        }
        let is_byte = |slot: &Slot| self.model.commands[slot.command].payload.size == 1;
        let all = self.plan.state.iter();
        let all = all.filter_map(|it| if let Fact::Saved(slot) = *it { Some(slot) } else { None });
        let numbered: Vec<_> = all.filter(is_byte).collect();
        let sent = self.plan.sent_commands(self.model).into_iter();
        let settings: BTreeMap<_, _> =
            sent.filter_map(|id| Some((id, self.as_setting(id)?))).collect();
        match settings.len() >= FEWEST_SETTINGS && numbered.len() <= MOST_SLOTS {
            true => Slots { numbered, settings },
            false => Slots::default(),
        }
    }

    fn as_setting(&self, id: usize) -> Option<Setting> {
        let (command, write) = (&self.model.commands[id], self.plan.write(id)?);
        let has_one_opcode = write.route.spi_flips == 0 && write.route.repeat.is_none();
        if !self.is_pair(command, write) || !has_one_opcode || !write.route.is_acknowledged {
            return None;
        }
        let (mut before, mut after) = (write.before.clone(), write.after.clone());
        let take = |updates: &mut Vec<Update>, update: Update| {
            let count = updates.len();
            updates.retain(|other| *other != update);
            updates.len() < count
        };
        let [written, known, pending] = [Purpose::Written, Purpose::Known, Purpose::Pending]
            .map(|purpose| Slot { command: id, purpose });
        let is_known = before.contains(&Update::Empty(known))
            && take(&mut after, Update::Save(known))
            && take(&mut before, Update::Empty(known));
        let slots = [
            take(&mut after, Update::Save(written)).then_some(written),
            is_known.then_some(known),
            take(&mut after, Update::Empty(pending)).then_some(pending),
        ];
        let fits = slots.iter().any(Option::is_some)
            && before.iter().chain(&after).all(|update| is_independent(update, &slots));
        fits.then(|| Setting { opcode: write.route.opcode[0], slots, before, after })
    }

    /// A macro of ours. A device with the name of its first word could have it too.
    fn private_macro(&self, name: &str) -> String {
        let name = name.to_uppercase();
        if name.starts_with(&self.constant("")) { name + "_" } else { name }
    }

    /// The macro with the number of a command's row, if the command is in the table.
    pub(super) fn setting_constant(&self, id: usize) -> Option<String> {
        let name = || self.private_macro(&format!("setting_{}", self.model.commands[id].name));
        self.slots.settings.contains_key(&id).then(name)
    }

    pub(super) fn slot_constant(&self, slot: Slot) -> Option<String> {
        self.slots.numbered.contains(&slot).then(|| self.private_macro(&slot.name(self.model)))
    }

    /// The numbers of the slots and of the settings, and the table.
    pub(super) fn settings_table(&self) -> Option<String> {
        if self.slots.settings.is_empty() {
            return None;
        }
        let numbers = |names: Vec<String>| {
            let mut defines = Defines::default();
            names.into_iter().zip(0_u8..=u8::MAX).for_each(|it| defines.add(it.0, unsigned(it.1)));
            defines.finish()
        };
        let slots = self.slots.numbered.iter().filter_map(|&slot| self.slot_constant(slot));
        let settings = self.slots.settings.keys().filter_map(|&id| self.setting_constant(id));
        let row = |setting: &Setting| {
            let slots = setting.slots.map(|it| it.and_then(|slot| self.slot_constant(slot)));
            let slots = slots.map(|name| name.unwrap_or_else(|| "NO_SLOT".to_owned()));
            braces([hex(setting.opcode, 1)].into_iter().chain(slots)) + ","
        };
        let rows = self.slots.settings.values().map(row).collect();
        let table = block(&self.own("static const setting_t setting_rows[] = "), rows).join("\n");
        let (slots, settings) = (numbers(slots.collect()), numbers(settings.collect()));
        Some([self.runtime("slots.c"), slots, settings, table + ";"].join("\n\n"))
    }

    /// The condition that a slot holds a payload.
    pub(super) fn is_filled(&self, slot: Slot) -> String {
        match self.slot_constant(slot) {
            Some(number) => format!("IS_FILLED(chip, {number})"),
            None => format!("chip->has_{}", slot.name(self.model)),
        }
    }

    /// A pointer to the bytes of a slot.
    pub(super) fn slot_bytes(&self, slot: Slot) -> String {
        match self.slot_constant(slot) {
            Some(number) => format!("&chip->slots[{number}]"),
            None => format!("chip->{}", slot.name(self.model)),
        }
    }

    pub(super) fn save(&self, slot: Slot, payload: &str) -> Vec<String> {
        if let Some(number) = self.slot_constant(slot) {
            let fill = self.own("fill_slot");
            return vec![format!("{fill}(chip, {number}, {});", byte_at(payload, 0))];
        }
        let size = self.model.commands[slot.command].payload.size;
        [copy(&self.slot_bytes(slot), 0, payload, 0, size), self.mark_slots(&[slot], true)].concat()
    }

    /// Statements that mark slots as filled or as empty. Each byte of marks takes one.
    pub(super) fn mark_slots(&self, slots: &[Slot], are_filled: bool) -> Vec<String> {
        let (mut lines, mut bytes) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for &slot in slots {
            let number = self.slots.numbered.iter().position(|&it| it == slot);
            match number.zip(self.slot_constant(slot)) {
                Some((number, name)) => {
                    bytes.entry(number / 8).or_default().push(format!("SLOT_BIT({name})"))
                }
                None => lines.push(format!("{} = {are_filled};", self.is_filled(slot))),
            }
        }
        lines.extend(bytes.into_iter().map(|(byte, bits)| {
            let rows: Vec<_> = bits.chunks(2).map(|row| row.join(" | ")).collect();
            let bits = match &bits[..] {
                [bit] => bit.clone(),
                _ => format!("(\n    {})", rows.join(" |\n    ")),
            };
            let change = if are_filled { "|= (uint8_t)" } else { "&= (uint8_t)~" };
            format!("chip->filled[{byte}] {change}{bits};")
        }));
        lines
    }
}
