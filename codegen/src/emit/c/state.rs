//! The driver's state, and the statements that update it.

use super::syntax::{hex, unsigned};
use super::{Writer, commands::byte_at, function::when};
use crate::plan::{Count, Fact, Feature, Flag, Slot, Update, slot_count};

/// A member of the driver's struct.
pub struct Member {
    pub declaration: String,
    /// The statements that give it its value in a new driver.
    pub start: Vec<String>,
    pub initializer: String,
}

impl Member {
    fn new(kind: &str, name: &str, value: &str) -> Self {
        let (declaration, start) = (format!("{kind} {name};"), format!("chip->{name} = {value};"));
        Self { declaration, start: vec![start], initializer: value.to_owned() }
    }

    fn byte(name: &str, value: &str) -> Self {
        Self::new("uint8_t", name, value)
    }

    fn flag(name: &str) -> Self {
        Self { declaration: format!("bool {name} : 1;"), ..Self::new("bool", name, "false") }
    }

    /// A flag says when its elements are valid, so it needs no value in a new driver.
    fn array(kind: &str, name: &str, len: usize) -> Self {
        let declaration = format!("{kind} {name}[{len}];");
        Self { declaration, start: Vec::new(), initializer: "{0u}".to_owned() }
    }
}

/// To write a mode, or to reset the chip, is also to choose one.
fn mode_is_set(value: &str) -> Vec<String> {
    vec![format!("chip->mode_is_set = {value};"), "chip->mode_is_chosen = true;".to_owned()]
}

impl Writer<'_> {
    /// The arrays come last, as a Cortex-M0 needs more code to reach a byte after the first 32.
    pub(super) fn members(&self) -> Vec<Member> {
        let [mut plain, mut flags, mut arrays] = [(); 3].map(|()| Vec::new());
        if self.plan.has(Feature::Modes) {
            // C has no mode in the driver's type, so it is here, and may be yet to come.
            plain.push(Member::new(&self.own("chip_mode_t"), "mode", "NULL"));
            flags.push(Member::flag("mode_is_chosen"));
        }
        plain.extend(self.plan.has(Feature::SeveralModes).then(|| Member {
            declaration:
                self.own("chip_result_t (*change_mode)(CHIP_DRIVER_SPACE struct chip_driver *);"),
            ..Member::new("", "change_mode", "NULL")
        }));
        plain.push(Member::byte("address", "address"));
        if self.plan.has(Feature::DaisyChain) {
            plain
                .extend([Member::byte("chain_length", "1u"), Member::byte("chain_position", "0u")]);
        }
        plain.extend(self.plan.keeps(Fact::Page).then(|| Member::byte("page", "0u")));
        if let count @ 1.. = self.slots.numbered.len() {
            let bytes = count.div_ceil(8);
            let start = (0..bytes).map(|at| format!("chip->filled[{at}] = 0u;")).collect();
            arrays.push(Member { start, ..Member::array("uint8_t", "filled", bytes) });
            arrays.push(Member::array("uint8_t", "slots", count));
        }
        for fact in &self.plan.state {
            match *fact {
                Fact::Flag(which) if self.plan.first_flag() == Some(which) => {
                    let declaration = Member::flag(which.name()).declaration;
                    flags.push(Member { declaration, ..Member::new("bool", which.name(), "true") });
                }
                Fact::Flag(which) => flags.push(Member::flag(which.name())),
                Fact::Saved(slot) if self.slots.numbered.contains(&slot) => {}
                Fact::Saved(slot) => {
                    let (name, size) =
                        (slot.name(self.model), self.model.commands[slot.command].payload.size);
                    arrays.push(Member::array("uint8_t", &name, size));
                    flags.push(Member::flag(&format!("has_{name}")));
                }
                Fact::Bank => {
                    plain.push(Member::byte("bank", "0u"));
                    flags.push(Member::flag("has_bank"));
                }
                Fact::Page => {}
                Fact::UserMemories => plain.push(Member::byte("user_memories", "0u")),
                Fact::UserPages => {
                    flags.extend(["has_user_pages", "has_filled_pages"].map(Member::flag))
                }
                Fact::LastLine => plain.push(Member::byte("last_line", "0xFFu")),
                Fact::Frames => plain.push(Member::byte("claimed", "0u")),
            }
        }
        if self.plan.keeps(Fact::Frames) {
            arrays.push(Member::array("uint32_t", "stamps", slot_count(self.model)));
        }
        plain.into_iter().chain(flags).chain(arrays).collect()
    }

    /// What a raw transfer of `count` `bytes` does to the driver's state.
    pub(super) fn raw_write_updates(&self) -> Vec<String> {
        // These only forget things, so their order does not matter.
        let (mut always, mut by_start) = (Vec::new(), Vec::<(&[u8], Vec<Update>)>::new());
        for update in &self.plan.raw_write {
            let Update::IfStartsWith(starts, then) = update else {
                always.push(update.clone());
                continue;
            };
            match by_start.iter_mut().find(|(same, _)| same == starts) {
                Some((_, updates)) => updates.extend_from_slice(then),
                None => by_start.push((starts, then.clone())),
            }
        }
        let first = "const unsigned first = count > 0u ? bytes[0] : 0x100u;";
        let mut lines = Vec::from_iter(by_start.first().map(|_| first.to_owned()));
        lines.extend(self.updates(&always));
        for (starts, updates) in by_start {
            let tests = starts.iter().map(|&byte| format!("first == {}", hex(byte, 1)));
            lines.extend(when(&tests.collect::<Vec<_>>().join(" || "), self.updates(&updates)));
        }
        lines
    }

    pub(super) fn updates(&self, updates: &[Update]) -> Vec<String> {
        self.updates_from(updates, "payload")
    }

    /// The payload at hand has its bytes in `payload`, and its values in `fields`.
    pub(super) fn updates_from(&self, updates: &[Update], payload: &str) -> Vec<String> {
        let are_alike = |one: &Update, other: &Update| {
            matches!(
                (one, other),
                (Update::Empty(_), Update::Empty(_)) | (Update::SaveReset(_), Update::SaveReset(_))
            )
        };
        let mut lines = Vec::new();
        for run in updates.chunk_by(are_alike) {
            let slot = |update: &Update| match *update {
                Update::Empty(slot) | Update::SaveReset(slot) => Some(slot),
                _ => None,
            };
            let slots: Vec<_> = run.iter().filter_map(slot).collect();
            lines.extend(self.update(&run[0], &slots, payload));
        }
        lines
    }

    /// `slots` are those of this update and of the like ones after it, which share their statements.
    fn update(&self, update: &Update, slots: &[Slot], payload: &str) -> Vec<String> {
        vec![match *update {
            Update::Set(Flag::ModeIsSet) => return mode_is_set("true"),
            Update::ModeIs(mode) => return mode_is_set(&format!("MODE_OF(chip) == {mode}u")),
            Update::Set(flag) => format!("chip->{} = true;", flag.name()),
            Update::Clear(flag) => format!("chip->{} = false;", flag.name()),
            Update::PageIs(Count::Unknown) => "chip->page = UNKNOWN_PAGE;".to_owned(),
            Update::PageIs(page) => format!("chip->page = {};", self.count(page)),
            Update::LastLineIs(line) => format!("chip->last_line = {};", self.count(line)),
            Update::SaveKept(slot) => {
                return self
                    .save(slot, &format!("kept_{}", self.model.commands[slot.command].name));
            }
            Update::Save(slot) => return self.save(slot, payload),
            Update::SaveReset(_) => {
                let stored = slots.iter().flat_map(|&slot| self.store_reset(slot));
                return stored.chain(self.mark_slots(slots, true)).collect();
            }
            Update::BankIs(Count::Unknown) => "chip->has_bank = false;".to_owned(),
            Update::BankIs(bank) => {
                return vec![
                    format!("chip->bank = {};", self.count(bank)),
                    "chip->has_bank = true;".to_owned(),
                ];
            }
            Update::Empty(_) => return self.mark_slots(slots, false),
            Update::ForgetFrames => "chip->claimed = 0u;".to_owned(),
            Update::UserMemory { memory, is_so } => match is_so {
                true => format!("chip->user_memories |= {};", hex(1u8 << memory, 1)),
                false => format!("chip->user_memories &= {};", hex(!(1u8 << memory), 1)),
            },
            Update::UserPages(is_so) => {
                let filled = "chip->has_filled_pages = true;".to_owned();
                return vec![filled, format!("chip->has_user_pages = {is_so};")];
            }
            Update::IfAnySet(ref fields, ref then) => {
                let fields: Vec<_> =
                    fields.iter().map(|&id| self.count(Count::Field(id))).collect();
                return when(&fields.join(" || "), self.updates(then));
            }
            Update::IfAnyEmpty(ref slots, ref then) => {
                let empty = slots.iter().map(|&slot| format!("!{}", self.is_filled(slot)));
                return when(&empty.collect::<Vec<_>>().join(" || "), self.updates(then));
            }
            Update::IfSet(flag, ref then) => {
                return when(&format!("chip->{}", flag.name()), self.updates(then));
            }
            Update::IfStartsWith(..) => unreachable!("only a raw write has it, at the top level"),
        }]
    }

    fn store_reset(&self, slot: Slot) -> impl Iterator<Item = String> {
        let (bytes, payload) = (self.slot_bytes(slot), &self.model.commands[slot.command].payload);
        let reset = payload.reset.iter().flatten().enumerate();
        reset.map(move |(at, &byte)| format!("{} = {};", byte_at(&bytes, at), hex(byte, 1)))
    }

    fn count(&self, count: Count) -> String {
        match count {
            Count::Constant(number) => unsigned(number),
            Count::Unknown => "UNKNOWN".to_owned(),
            Count::Field(id) => format!("fields.{}", self.model.field(id).member()),
        }
    }
}
