//! The driver's state, and the statements that update it.

use super::Writer;
use super::module::Module;
use super::syntax::{Lines, block, hex, joined, tuple};
use crate::plan::{Count, Fact, Feature, Slot, Update, remembered};

impl Writer<'_> {
    /// The class's attributes are the state of a new driver.
    pub(super) fn state(&self, module: &mut Module) {
        let last_line = if self.plan.keeps(Fact::LastLine) { "_UNKNOWN" } else { "0" };
        let mut lines = vec![format!("_last_line = {last_line}")];
        lines
            .extend(["_page = 0", "_bank = _UNKNOWN", "_chips = 1", "_chip = 0"].map(String::from));
        lines.extend(self.plan.state.iter().filter_map(|fact| match fact {
            Fact::Flag(flag) if self.plan.first_flag() == Some(*flag) => {
                Some(format!("_{} = True", flag.name()))
            }
            Fact::Flag(flag) => Some(format!("_{} = False", flag.name())),
            Fact::UserPages => Some("_has_user_pages: \"bool | None\" = None".to_owned()),
            Fact::Saved(slot) => Some(format!("_{}: \"int | None\" = None", slot.name(self.model))),
            _ => None,
        }));
        lines.into_iter().for_each(|line| module.add_member(vec![line]));
        for (head, updates) in [
            ("_before_raw_write(self, data: bytes)", &self.plan.raw_write),
            ("_leave_mode(self)", &self.plan.other_mode),
        ] {
            module.add_member(block(
                &format!("def {head} -> None"),
                self.updates("self", updates, ""),
            ));
        }
    }

    pub(super) fn slot(&self, me: &str, slot: Slot) -> String {
        format!("{me}._{}", slot.name(self.model))
    }

    pub(super) fn kept(&self, command: usize) -> String {
        format!("kept_{}", self.model.commands[command].name)
    }

    pub(super) fn recalled(&self, me: &str, id: usize) -> String {
        format!(
            "_recalled({}, \"{}\")",
            self.slot(me, remembered(id)),
            self.model.commands[id].name
        )
    }

    /// `payload` is the variable with the payload at hand.
    pub(super) fn updates(&self, me: &str, updates: &[Update], payload: &str) -> Lines {
        updates.iter().flat_map(|update| self.update(me, update, payload)).collect()
    }

    fn update(&self, me: &str, update: &Update, payload: &str) -> Lines {
        let count = |count| match count {
            Count::Constant(number) => number.to_string(),
            Count::Unknown => "_UNKNOWN".to_owned(),
            Count::Field(id) => self.number(id, payload),
        };
        let only_if =
            |test: String, then| block(&format!("if {test}"), self.updates(me, then, payload));
        vec![match *update {
            Update::Set(flag) => format!("{me}._{} = True", flag.name()),
            Update::Clear(flag) => format!("{me}._{} = False", flag.name()),
            Update::ModeIs(mode) => format!("{me}._mode_is_set = {me}._mode == {mode}"),
            Update::PageIs(page) => format!("{me}._page = {}", count(page)),
            Update::LastLineIs(line) => format!("{me}._last_line = {}", count(line)),
            Update::BankIs(bank) => format!("{me}._bank = {}", count(bank)),
            Update::ForgetFrames if !self.plan.has(Feature::Frames) => return Lines::new(),
            Update::ForgetFrames => format!("{me}._flushed.clear()"),
            Update::UserMemory { memory, is_so } => {
                let verb = if is_so { "add" } else { "discard" };
                format!("{me}._user_memories.{verb}(\"{}\")", self.model.memories[memory].name)
            }
            Update::UserPages(is_so) => {
                format!("{me}._has_user_pages = {}", if is_so { "True" } else { "False" })
            }
            Update::SaveKept(slot) => {
                format!("{} = {}", self.slot(me, slot), self.kept(slot.command))
            }
            Update::Save(slot) if self.size(slot.command) == 0 => {
                format!("{} = 0", self.slot(me, slot))
            }
            Update::Save(slot) => format!("{} = {payload}", self.slot(me, slot)),
            Update::SaveReset(slot) => {
                let reset = self.model.commands[slot.command].payload.reset.as_deref();
                format!("{} = {}", self.slot(me, slot), hex(reset.unwrap_or_default()))
            }
            Update::Empty(slot) => format!("{} = None", self.slot(me, slot)),
            Update::IfAnySet(ref fields, ref then) => {
                return only_if(
                    joined(fields.iter().map(|&id| self.code(id, payload)), " or "),
                    then,
                );
            }
            Update::IfAnyEmpty(ref slots, ref then) => {
                let empty = slots.iter().map(|&slot| format!("{} is None", self.slot(me, slot)));
                return only_if(joined(empty, " or "), then);
            }
            Update::IfSet(flag, ref then) => {
                return only_if(format!("{me}._{}", flag.name()), then);
            }
            Update::IfStartsWith(ref starts, ref then) => {
                let starts = tuple(starts.iter().map(|&byte| hex(&[byte])));
                return only_if(format!("data and data[0] in {starts}"), then);
            }
        }]
    }
}
