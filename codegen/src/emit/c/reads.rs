//! The driver's functions for reading each command.

use std::collections::BTreeSet;

use super::Writer;
use super::function::{Function, attempt, when};
use super::transfer::Reading;
use crate::plan::{Doubt, Piece, Read};

impl Writer<'_> {
    /// Declares `fetched`, and fills it with the whole reply that holds a command's payload. If
    /// it `is_written_back`, a reply that is unfit for that is refused.
    pub(super) fn fetch(
        &self,
        id: usize,
        index: &str,
        is_written_back: bool,
    ) -> Option<Vec<String>> {
        let source = self.plan.read(id)?.source;
        let read = self.plan.read(source)?;
        let buffer = format!("uint8_t fetched[{}];", read.length);
        if self.has_fetcher(source) {
            let name = self.block_fetcher(source, is_written_back && !read.doubts.is_empty());
            return Some(vec![buffer, String::new(), attempt(format!("{name}(chip, fetched)"))]);
        }
        let doubts = if is_written_back { self.doubts(read) } else { Vec::new() };
        Some([vec![buffer], self.transfer_of(read, index), doubts].concat())
    }

    fn transfer_of(&self, read: &Read, index: &str) -> Vec<String> {
        let reply = &format!("fetched, {}u", read.length);
        let (request, statements) = self.reading(Reading {
            route: &read.route,
            index,
            asked: Vec::new(),
            wait: None,
            reply,
        });
        let declarations = request.into_iter().chain([String::new()]);
        declarations.chain(self.check_length(read.transferred)).chain(statements).collect()
    }

    /// The commands in a block share the code that reads it.
    fn has_fetcher(&self, id: usize) -> bool {
        let command = &self.model.commands[id];
        command.is_block() && command.repeat.is_none()
    }

    fn block_fetcher(&self, id: usize, doubts: bool) -> String {
        self.named(if doubts { "verify" } else { "fetch" }, &self.model.commands[id].name)
    }

    pub(super) fn block_fetchers(&self) -> Vec<Function> {
        let source = |id| Some(self.plan.read(id)?.source);
        let written_back: BTreeSet<_> =
            self.plan.written_back(self.model).filter_map(source).collect();
        let blocks = (0..self.model.commands.len()).filter(|&id| self.has_fetcher(id));
        let mut functions = Vec::new();
        for (id, read) in blocks.filter_map(|id| Some((id, self.plan.read(id)?))) {
            let mut add = |doubts, body: Vec<String>| {
                let parameters = [self.reading_chip(), "uint8_t *fetched".to_owned()];
                let signature = self.signature(&self.block_fetcher(id, doubts), &parameters);
                let body = body.into_iter().skip_while(String::is_empty).chain([self.succeed()]);
                let body = body.collect();
                functions.push(Function { comment: None, signature, body, is_public: false });
            };
            add(false, self.transfer_of(read, ""));
            if written_back.contains(&id) && !read.doubts.is_empty() {
                let fetch = attempt(format!("{}(chip, fetched)", self.block_fetcher(id, false)));
                add(true, [vec![fetch], self.doubts(read)].concat());
            }
        }
        functions
    }

    /// A read changes the driver only where it may select a bank.
    fn reading_chip(&self) -> String {
        let constant = if self.plan.has(Piece::Banks) { "" } else { "const " };
        format!("{constant}{}", self.chip_parameter())
    }

    fn doubts(&self, source: &Read) -> Vec<String> {
        let spell = |doubt: &Doubt| match doubt {
            Doubt::OtherMode { member, fields } => {
                let (mode, at) =
                    (self.own("mode_fields[MODE_OF(chip)]"), source.offset + member.offset);
                let names = fields.iter().map(|&field| self.model.field(field).name.c());
                let differs: Vec<_> =
                    names.map(|name| format!("fields.{name} != {mode}.{name}")).collect();
                let unpacked = self.unpacked(member.command, &format!("&fetched[{at}]")).to_vec();
                when(
                    "chip->mode_is_set",
                    [unpacked, self.refuse(&differs, "ERROR_BAD_REPLY")].concat(),
                )
            }
            Doubt::IdleLine => {
                let (at, count) = (source.offset, source.length - source.offset);
                let is_idle = format!("{}(&fetched[{at}], {count}u)", self.own("is_idle_line"));
                self.refuse(&[is_idle], "ERROR_BAD_REPLY")
            }
        };
        source.doubts.iter().flat_map(spell).collect()
    }

    pub(super) fn reader(&self, id: usize) -> Option<Function> {
        let (command, read) = (&self.model.commands[id], self.plan.read(id)?);
        let mut body =
            [self.check_index(command.repeat, "index"), self.fetch(id, "index", false)?].concat();
        body.extend([
            format!(
                "(void){}_unpack(fields, &fetched[{}]);",
                self.lower(&command.name),
                read.offset
            ),
            self.succeed(),
        ]);
        let mut parameters = self.leading_parameters(command);
        parameters[0] = self.reading_chip();
        parameters.push(format!("{} *fields", self.fields_type(command)));
        let signature = self.signature(&self.reader_name(command), &parameters);
        Some(Function { comment: None, signature, body, is_public: true })
    }
}
