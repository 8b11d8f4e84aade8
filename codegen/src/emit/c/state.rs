//! The driver's state, and the statements that update it.

use super::syntax::unsigned;
use super::{Writer, function::when};
use crate::plan::{Count, Fact, Update};

/// A member of the driver's struct.
pub struct Member {
    pub declaration: String,
    /// The statement that gives it its value in a new driver.
    pub start: String,
}

fn member(kind: &str, name: &str, value: &str) -> Member {
    Member { declaration: format!("{kind} {name};"), start: format!("chip->{name} = {value};") }
}

impl Writer<'_> {
    /// From the widest to the narrowest, so that there is no padding between them.
    pub(super) fn members(&self) -> Vec<Member> {
        let mut members = Vec::new();
        for fact in self.plan.state.iter() {
            match *fact {
                Fact::Mode => members.extend([
                    member(
                        "uint8_t",
                        "mode",
                        &unsigned(self.model.reset_mode().unwrap_or(0) as u64),
                    ),
                    member("bool", "mode_is_set", "false"),
                ]),
                Fact::Page => members.push(member("uint8_t", "page", "UNKNOWN_PAGE")),
                Fact::LastLine { at_first } => {
                    members.push(member("uint8_t", "last_line", &unsigned(at_first)));
                }
                Fact::Frames => members.extend([
                    member("uint32_t", "generation", "0u"),
                    member("uint8_t", "claimed", "0u"),
                ]),
            }
        }
        let rank = |member: &Member| {
            ["uint32_t", "uint16_t", "uint8_t", "bool"]
                .iter()
                .position(|kind| member.declaration.starts_with(kind))
        };
        members.sort_by_key(rank);
        members
    }

    /// Where a payload is at hand, `fields` points to it.
    pub(super) fn updates(&self, updates: &[Update]) -> Vec<String> {
        updates.iter().flat_map(|update| self.update(update)).collect()
    }

    fn update(&self, update: &Update) -> Vec<String> {
        vec![match *update {
            Update::DoubtMode => "chip->mode_is_set = false;".to_owned(),
            Update::ModeIsSet => "chip->mode_is_set = true;".to_owned(),
            Update::ModeIs(mode) => format!("chip->mode_is_set = MODE_OF(chip) == {mode}u;"),
            Update::DoubtPage => "chip->page = UNKNOWN_PAGE;".to_owned(),
            Update::PageIs(page) => format!("chip->page = {};", self.count(page)),
            Update::LastLineIsAtMost(line) => {
                let line = self.count(line);
                let lower = vec![format!("chip->last_line = {line};")];
                return when(&format!("{line} < chip->last_line"), lower);
            }
            Update::LastLineIs(line) => format!("chip->last_line = {};", self.count(line)),
            Update::ForgetFrames => "chip->claimed = 0u;".to_owned(),
            Update::IfAnySet(ref fields, ref then) => {
                let fields: Vec<_> =
                    fields.iter().map(|&id| self.count(Count::Field(id))).collect();
                return when(&fields.join(" || "), self.updates(then));
            }
        }]
    }

    fn count(&self, count: Count) -> String {
        match count {
            Count::Constant(number) => unsigned(number),
            Count::Field(id) => format!("fields->{}", self.model.field(id).name.c()),
        }
    }
}
