//! The plain read of a command or of a block, and the checks of its reply.

use std::collections::BTreeSet;

use super::Writer;
use super::function::{Function, attempt, when};
use super::transfer::Reading;
use crate::plan::{Feature, Read};

impl Writer<'_> {
    /// Declares `fetched`, and fills it with the whole reply that holds a command's payload. If
    /// it `is_written_back`, a reply that is unfit for that is refused.
    pub(super) fn fetch(
        &self,
        id: usize,
        index: &str,
        is_written_back: bool,
    ) -> Option<Vec<String>> {
        let read = self.plan.read(id)?;
        let (request, lines) = self.fetch_into("fetched", read.source, index, is_written_back);
        let buffer = format!("uint8_t fetched[{}];", read.length);
        Some([buffer].into_iter().chain(request).chain([String::new()]).chain(lines).collect())
    }

    /// The declaration of the request, if there is one, and the statements that fill `buffer`.
    pub(super) fn fetch_into(
        &self,
        buffer: &str,
        source: usize,
        index: &str,
        is_written_back: bool,
    ) -> (Option<String>, Vec<String>) {
        let read = self.plan.read(source).expect("the source of a read can be read");
        let checks_mode = is_written_back && read.mode_member.is_some();
        if self.has_fetcher(source) {
            let name = self.block_fetcher(source, checks_mode);
            return (None, vec![attempt(format!("{name}(chip, {buffer})"))]);
        }
        let (request, mut lines) = self.transfer_of(buffer, read, index);
        lines.extend(if checks_mode { self.mode_check(buffer, read) } else { Vec::new() });
        (request, lines)
    }

    fn transfer_of(&self, buffer: &str, read: &Read, index: &str) -> (Option<String>, Vec<String>) {
        let (request, statements) = self.reading(Reading {
            route: &read.route,
            index,
            asked: Vec::new(),
            wait: None,
            poll: None,
            reply: &format!("{buffer}, {}u", read.length),
        });
        (request, [statements, self.idle_check(buffer, read)].concat())
    }

    /// The commands in a block share the code that reads it.
    fn has_fetcher(&self, id: usize) -> bool {
        let command = &self.model.commands[id];
        command.is_block() && command.repeat.is_none()
    }

    fn block_fetcher(&self, id: usize, checks_mode: bool) -> String {
        self.named(if checks_mode { "verify" } else { "fetch" }, &self.model.commands[id].name)
    }

    pub(super) fn block_fetchers(&self) -> Vec<Function> {
        let source = |id| Some(self.plan.read(id)?.source);
        let written_back: BTreeSet<_> =
            self.plan.written_back(self.model).filter_map(source).collect();
        let blocks = (0..self.model.commands.len()).filter(|&id| self.has_fetcher(id));
        let mut functions = Vec::new();
        for (id, read) in blocks.filter_map(|id| Some((id, self.plan.read(id)?))) {
            let mut add = |checks_mode, body: Vec<String>| {
                let parameters = [self.reading_chip(), "uint8_t *fetched".to_owned()];
                let signature = self.signature(&self.block_fetcher(id, checks_mode), &parameters);
                let body = body.into_iter().chain([self.succeed()]).collect();
                functions.push(Function { comment: None, signature, body, is_public: false });
            };
            let (request, lines) = self.transfer_of("fetched", read, "");
            add(
                false,
                request.into_iter().flat_map(|it| [it, String::new()]).chain(lines).collect(),
            );
            if written_back.contains(&id) && read.mode_member.is_some() {
                let fetch = attempt(format!("{}(chip, fetched)", self.block_fetcher(id, false)));
                add(true, [vec![fetch], self.mode_check("fetched", read)].concat());
            }
        }
        functions
    }

    /// A read changes the driver only where it may select a bank, or end a write that was cut off.
    pub(super) fn reading_chip(&self) -> String {
        let changes = self.plan.has(Feature::Banks) || self.plan.has(Feature::OpenWords);
        let constant = if changes { "" } else { "const " };
        format!("{constant}{}", self.chip_parameter())
    }

    fn mode_check(&self, buffer: &str, source: &Read) -> Vec<String> {
        let Some((member, fields)) = &source.mode_member else { return Vec::new() };
        let (mode, at) = (self.own("mode_fields[MODE_OF(chip)]"), source.offset + member.offset);
        let names = fields.iter().map(|&field| self.model.field(field).member());
        let differs: Vec<_> = names.map(|name| format!("found.{name} != {mode}.{name}")).collect();
        let stem = self.lower(&self.model.commands[member.command].name);
        let unpacked = vec![
            format!("{stem}_fields_t found;"),
            format!("(void){stem}_unpack(&found, &{buffer}[{at}]);"),
        ];
        when("chip->mode_is_set", [unpacked, self.refuse(&differs, "ERROR_BAD_REPLY")].concat())
    }

    fn idle_check(&self, buffer: &str, source: &Read) -> Vec<String> {
        let (at, count) = (source.offset, source.length - source.offset);
        let is_idle = format!("{}(&{buffer}[{at}], {count}u)", self.own("is_idle_line"));
        self.refuse(source.refuses_idle_line.then_some(is_idle).as_slice(), "ERROR_BAD_REPLY")
    }
}
