//! The driver's function for writing each command, and for reading it.

use super::Writer;
use super::function::{Function, attempt};
use super::syntax::{braces, hex};
use crate::model::Command;
use crate::plan::{Guard, LEAST_TRANSFER_LIMIT};

impl Writer<'_> {
    pub(super) fn writer_name(&self, command: &Command) -> String {
        format!("{}_write_{}", self.model.name, command.name)
    }

    pub(super) fn reader_name(&self, command: &Command) -> String {
        format!("{}_read_{}", self.model.name, command.name)
    }

    pub(super) fn fields_type(&self, command: &Command) -> String {
        format!("{}_fields_t", self.lower(&command.name))
    }

    pub(super) fn check_length(&self, length: usize) -> Vec<String> {
        let is_long =
            (length > LEAST_TRANSFER_LIMIT).then(|| format!("{length}u > TRANSFER_LIMIT(chip)"));
        self.refuse(is_long.as_slice(), "ERROR_TOO_LONG")
    }

    /// The conditions under which `fields`, a pointer, is out of range. They pack it into `bytes`.
    pub(super) fn is_illegal(&self, id: usize, fields: &str, bytes: &str) -> Vec<String> {
        let member = |name: String| {
            fields
                .strip_prefix('&')
                .map_or(format!("{fields}->{name}"), |value| format!("{value}.{name}"))
        };
        let guards = self.plan.write(id).into_iter().flat_map(|write| &write.guards);
        let pages = guards.filter_map(|guard| match guard {
            Guard::PageExists(page) => Some(member(self.model.field(*page).name.c())),
            _ => None,
        });
        let packs =
            format!("!{}_pack({fields}, {bytes})", self.lower(&self.model.commands[id].name));
        let pages =
            pages.map(|page| format!("{page} >= {}[MODE_OF(chip)]", self.own("page_counts")));
        [packs].into_iter().chain(pages).collect()
    }

    pub(super) fn writer(&self, id: usize) -> Option<Function> {
        let (model, command, write) = (self.model, &self.model.commands[id], self.plan.write(id)?);
        let mut parameters = vec![self.chip_parameter()];
        let mut body = vec![format!("uint8_t transfer[{}];", write.length), String::new()];
        if command.payload.size > 0 {
            parameters.push(format!("const {} *fields", self.fields_type(command)));
            let bytes = format!("&transfer[{}]", write.length - command.payload.size);
            body.extend(self.refuse(&self.is_illegal(id, "fields", &bytes), "ERROR_RANGE"));
        }
        for guard in &write.guards {
            if let Guard::KeepsMode(fields) = guard {
                let names = fields.iter().map(|&id| model.field(id).name.c());
                let modes = self.own("mode_fields[MODE_OF(chip)]");
                let differs = |name| format!("fields->{name} != {modes}.{name}");
                body.extend(self.refuse(&names.map(differs).collect::<Vec<_>>(), "ERROR_MODE"));
            }
        }
        body.extend(self.check_length(write.length));
        let assign = if command.in_opcode { "|=" } else { "=" };
        let opcode = model.opcode_bytes(command.write?).into_iter().enumerate();
        body.extend(opcode.map(|(at, byte)| format!("transfer[{at}] {assign} {};", hex(byte, 1))));
        body.extend(self.updates(&write.before));
        let transmit = "transmit(chip, transfer, sizeof transfer)";
        if write.after.is_empty() {
            body.push(format!("return {transmit};"));
        } else {
            body.push(attempt(transmit));
            body.extend(self.updates(&write.after));
            body.push(self.succeed());
        }
        let signature = self.signature(&self.writer_name(command), &parameters);
        Some(Function { comment: None, signature, body, is_public: write.is_public })
    }

    pub(super) fn reader(&self, id: usize) -> Option<Function> {
        let (command, read) = (&self.model.commands[id], self.plan.read(id)?);
        let request = braces(read.request.iter().map(|&byte| hex(byte, 1)));
        let mut body = vec![
            format!("static const uint8_t request[] = {request};"),
            format!("uint8_t reply[{}];", read.length),
            String::new(),
        ];
        body.extend(self.check_length(read.length));
        let prefix = &self.model.name;
        body.extend([
            attempt(format!(
                "{prefix}_raw_read(chip, request, sizeof request, reply, sizeof reply)"
            )),
            format!("(void){}_unpack(fields, &reply[{}]);", self.lower(&command.name), read.offset),
            self.succeed(),
        ]);
        let parameters = [
            format!("const {}", self.chip_parameter()),
            format!("{} *fields", self.fields_type(command)),
        ];
        let signature = self.signature(&self.reader_name(command), &parameters);
        Some(Function { comment: None, signature, body, is_public: true })
    }
}
