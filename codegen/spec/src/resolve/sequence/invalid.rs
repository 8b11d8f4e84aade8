//! A sequence fails on a reply that its command's `invalid_when` says is no reading.

use super::Draft;
use super::check::{Test, Wanted};
use crate::diagnostic::{Fault, Span};
use crate::model::{Check, Direction, Failure, Member, Read, Setting, Step};
use crate::resolve::Resolver;

impl Resolver<'_> {
    /// Adds a read for the caller. What its reply cannot tell is read and tested after it.
    pub(super) fn add_read(
        &mut self,
        draft: &mut Draft,
        mut read: Read,
        place: Span,
    ) -> Option<()> {
        let own = Member { command: read.command, offset: 0 };
        let members = [&[own], &self.model.commands[read.command].members[..]].concat();
        let mut settings: Vec<Setting> = Vec::new();
        let mut key = place;
        for member in &members {
            settings.extend(&self.model.commands[member.command].invalid_when);
            key = self.entries[member.command].written.invalid_when.span().unwrap_or(key);
        }
        settings.sort_by_key(|setting| (setting.field.command, setting.field.field, setting.bits));
        settings.dedup();
        let mut checks = Vec::new();
        for settings in settings.chunk_by(|one, other| one.field.command == other.field.command) {
            let test = |it: &Setting| (it.field, Wanted::OneOf(vec![it.bits]));
            let tests: Vec<Test> = settings.iter().map(test).collect();
            match members.iter().find(|member| member.command == settings[0].field.command) {
                Some(member) => {
                    read.invalid_if.extend(self.passing(&tests, true, member.offset, key)?);
                }
                None => {
                    checks.push(self.check_of_validity(draft, &tests, settings, [place, key])?)
                }
            }
        }
        self.add_move(
            draft,
            (own.command, Direction::Read, read.index),
            self.read_step(read),
            place,
        )?;
        checks.into_iter().try_for_each(|check| {
            let moved = (check.read.command, Direction::Read, None);
            self.add_move(draft, moved, Step::Check(check), key)
        })
    }

    fn check_of_validity(
        &mut self,
        draft: &Draft,
        tests: &[Test],
        settings: &[Setting],
        [step, place]: [Span; 2],
    ) -> Option<Check> {
        if let Some(fault) = self.lost_flag(draft, settings.iter().map(|it| it.field)) {
            let message = format!("`invalid_when` cannot work here: {}", fault.message);
            self.faults.add(step, Fault::new(message, fault.help).beside(place, "the condition"));
        }
        let (read, any_of) = self.tested_read(draft, tests, true, None, place)?;
        let check = Check::new(read, any_of, Failure::InvalidReading);
        Some(Check { tests: settings.to_vec(), is_any: true, is_negated: true, ..check })
    }
}
