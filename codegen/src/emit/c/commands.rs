//! The driver's function for writing each command, and for reading it.

use super::Writer;
use super::function::{Function, attempt};
use super::syntax::{braces, hex};
use crate::model::{Command, FieldId};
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

    /// Refuses `fields`, a pointer, unless it can be written. That packs it into `bytes`.
    pub(super) fn refusals(&self, id: usize, fields: &str, bytes: &str) -> Vec<String> {
        let name = |field: FieldId| self.model.field(field).name.c();
        let member = |field| match fields.strip_prefix('&') {
            Some(value) => format!("{value}.{}", name(field)),
            None => format!("{fields}->{}", name(field)),
        };
        let stem = self.lower(&self.model.commands[id].name);
        let (mut out_of_range, mut other_mode) =
            (vec![format!("!{stem}_pack({fields}, {bytes})")], vec![]);
        for guard in self.plan.write(id).into_iter().flat_map(|write| &write.guards) {
            match guard {
                Guard::IsDefined => {}
                Guard::PageExists(page) => {
                    let pages = self.own("page_counts[MODE_OF(chip)]");
                    out_of_range.push(format!("{} >= {pages}", member(*page)));
                }
                Guard::KeepsMode(selecting) => {
                    let mode = self.own("mode_fields[MODE_OF(chip)]");
                    let differs =
                        |&field: &_| format!("{} != {mode}.{}", member(field), name(field));
                    other_mode.extend(selecting.iter().map(differs));
                }
            }
        }
        [self.refuse(&out_of_range, "ERROR_RANGE"), self.refuse(&other_mode, "ERROR_MODE")].concat()
    }

    pub(super) fn writer(&self, id: usize) -> Option<Function> {
        let (model, command, write) = (self.model, &self.model.commands[id], self.plan.write(id)?);
        let mut parameters = vec![self.chip_parameter()];
        let mut body = vec![format!("uint8_t transfer[{}];", write.length), String::new()];
        if command.payload.size > 0 {
            parameters.push(format!("const {} *fields", self.fields_type(command)));
            let bytes = format!("&transfer[{}]", write.length - command.payload.size);
            body.extend(self.refusals(id, "fields", &bytes));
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
