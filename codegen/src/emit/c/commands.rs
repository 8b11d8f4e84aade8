//! The functions that send each command's bytes, and the checks of its fields.
//!
//! They take bytes and no struct, so that bits which no field names go back as they came.

use super::Writer;
use super::function::{Function, attempt, block};
use super::{syntax::hex, transfer::joined};
use crate::model::{Command, FieldId, Repeat};
use crate::plan::{Guard, Update, Write};

/// One of the bytes of an array, or the single byte of which `bytes` takes the address.
pub fn byte_at(bytes: &str, index: usize) -> String {
    bytes.strip_prefix('&').map_or_else(|| format!("{bytes}[{index}]"), str::to_owned)
}

/// Statements that copy `count` bytes. No library is at hand to do it.
pub fn copy(to: &str, at: usize, from: &str, start: usize, count: usize) -> Vec<String> {
    if count <= 4 {
        return (0..count)
            .map(|n| format!("{} = {};", byte_at(to, at + n), byte_at(from, start + n)))
            .collect();
    }
    let after = |offset| if offset == 0 { "byte".to_owned() } else { format!("{offset}u + byte") };
    let opening = format!("for (unsigned byte = 0u; byte < {count}u; byte++) ");
    block(&opening, vec![format!("{to}[{}] = {from}[{}];", after(at), after(start))])
}

/// The condition that an unsigned number is not within a range.
pub fn outside(number: &str, least: usize, most: usize) -> String {
    match least {
        _ if least == most => format!("{number} != {most}u"),
        0 => format!("{number} > {most}u"),
        _ => format!("{number} < {least}u || {number} > {most}u"),
    }
}

impl Writer<'_> {
    /// The driver, and the index of a copy if the command has any.
    pub(super) fn leading_parameters(&self, command: &Command) -> Vec<String> {
        [self.chip_parameter()]
            .into_iter()
            .chain(command.repeat.map(|_| "unsigned index".to_owned()))
            .collect()
    }

    pub(super) fn check_index(&self, repeat: Option<Repeat>, index: &str) -> Vec<String> {
        let is_outside = repeat.map(|repeat| outside(index, repeat.first, repeat.last()));
        self.refuse(is_outside.as_slice(), "ERROR_RANGE")
    }

    pub(super) fn writer_name(&self, command: &Command) -> String {
        format!("{}_write_{}", self.model.name, command.name)
    }

    pub(super) fn fields_type(&self, command: &Command) -> String {
        format!("{}_fields_t", self.lower(&command.name))
    }

    /// Refuses `fields`, a pointer, unless it can be written. `is_defined` packs or unpacks it.
    pub(super) fn refusals(&self, id: usize, fields: &str, is_defined: &str) -> Vec<String> {
        self.refusals_in("MODE_OF(chip)", id, fields, is_defined)
    }

    /// The same for the mode with the index `mode`.
    pub(super) fn refusals_in(
        &self,
        mode: &str,
        id: usize,
        fields: &str,
        is_defined: &str,
    ) -> Vec<String> {
        let name = |field: FieldId| self.model.field(field).member();
        let member = |field| match fields.strip_prefix('&') {
            Some(value) => format!("{value}.{}", name(field)),
            None => format!("{fields}->{}", name(field)),
        };
        let stem = self.lower(&self.model.commands[id].name);
        let (mut out_of_range, mut other_mode) = (vec![format!("!{stem}_{is_defined}")], vec![]);
        for guard in self.plan.write(id).into_iter().flat_map(|write| &write.guards) {
            match guard {
                Guard::IsDefined => {}
                Guard::PageExists(page) => {
                    let pages = self.own(&format!("page_counts[{mode}]"));
                    out_of_range.push(format!("{} >= {pages}", member(*page)));
                }
                Guard::KeepsMode(selecting) => {
                    let mode = self.own(&format!("mode_fields[{mode}]"));
                    let differs =
                        |&field: &_| format!("{} != {mode}.{}", member(field), name(field));
                    other_mode.extend(selecting.iter().map(differs));
                }
            }
        }
        [self.refuse(&out_of_range, "ERROR_RANGE"), self.refuse(&other_mode, "ERROR_MODE")].concat()
    }

    /// The updates before and after a write that its sender has to make.
    pub(super) fn own_updates<'w>(&'w self, id: usize, write: &'w Write) -> [&'w [Update]; 2] {
        match self.slots.settings.get(&id) {
            Some(setting) => [&setting.before, &setting.after],
            None => [&write.before, &write.after],
        }
    }

    /// The call that sends an opcode and the byte `value`.
    fn pair_call(&self, id: usize, write: &Write, index: &str, value: &str) -> String {
        let (function, first) = match self.setting_constant(id) {
            Some(row) => ("send_setting", row),
            None => ("send_pair", self.opcode(&write.route, index).concat()),
        };
        format!("{}(chip, {first}, {value})", self.own(function))
    }

    /// The same call if it is all that the write takes. The command then has no sender of its own.
    pub(super) fn send_byte(&self, id: usize, index: &str, value: &str) -> Option<String> {
        let write = self.plan.write(id)?;
        let is_all = self.is_pair(&self.model.commands[id], write)
            && write.route.is_acknowledged
            && self.own_updates(id, write).iter().all(|updates| updates.is_empty());
        is_all.then(|| self.pair_call(id, write, index, value))
    }

    /// The call of a command's sender, from a function that has its `index` if it needs one.
    pub(super) fn send_payload(&self, id: usize, payload: &str) -> String {
        self.call_sender(id, "index", payload, "")
    }

    pub(super) fn call_sender(
        &self,
        id: usize,
        index: &str,
        payload: &str,
        length: &str,
    ) -> String {
        let command = &self.model.commands[id];
        if let Some(call) = self.send_byte(id, index, &byte_at(payload, 0)) {
            return call;
        }
        let arguments = [
            Some("chip"),
            command.repeat.map(|_| index),
            (command.payload.size > 0).then_some(payload),
            command.data.map(|_| "data"),
            command.data.map(|_| length),
        ];
        format!(
            "transmit_{}({})",
            command.name,
            arguments.into_iter().flatten().collect::<Vec<_>>().join(", ")
        )
    }

    /// Sends a payload that has been checked, and follows what that does to the chip.
    pub(super) fn sender(&self, id: usize) -> Option<Function> {
        let command = &self.model.commands[id];
        let write = self.plan.write(id).filter(|_| self.send_byte(id, "", "").is_none())?;
        let size = command.payload.size;
        let storage = if write.most_data > 0 { "SCRATCH " } else { "" };
        let buffer = format!("{storage}uint8_t transfer[{}];", write.length + write.most_data);
        let mut body = Vec::new();
        if !self.is_pair(command, write) {
            body.extend([buffer, String::new()]);
            body.extend(copy("transfer", write.length - size, "payload", 0, size));
        }
        if write.most_data > 0 {
            let step = format!("transfer[{}u + byte] = data[byte];", write.length);
            body.extend(block("for (size_t byte = 0u; byte < length; byte++) ", vec![step]));
        }
        if command.in_opcode {
            // The mask keeps stray bits from turning it into another command.
            let masks = command.payload.field_mask().into_iter().enumerate();
            body.extend(masks.map(|(at, mask)| format!("transfer[{at}] &= {};", hex(mask, 1))));
        }
        if write.before.iter().chain(&write.after).any(Update::looks_at_fields) {
            body.extend(self.unpacked(id, "payload"));
        }
        body.extend(self.transmit(id, write));
        let payload = (size > 0).then(|| "const uint8_t *payload".to_owned());
        let data = command.data.map(|_| "const uint8_t *data, size_t length".to_owned());
        let parameters: Vec<_> =
            self.leading_parameters(command).into_iter().chain(payload).chain(data).collect();
        let signature = self.signature(&format!("transmit_{}", command.name), &parameters);
        let is_short = self.is_pair(command, write) || (size == 0 && command.data.is_none());
        let signature = self.inlined_if(is_short, signature);
        Some(Function { comment: None, signature, body, is_public: false })
    }

    /// Declares `fields` with the values in `bytes`.
    pub(super) fn unpacked(&self, id: usize, bytes: &str) -> [String; 2] {
        let stem = self.lower(&self.model.commands[id].name);
        [format!("{stem}_fields_t fields;"), format!("(void){stem}_unpack(&fields, {bytes});")]
    }

    /// Sends `transfer`, which has its payload and lacks its opcode. A pair has only `payload`.
    fn transmit(&self, id: usize, write: &Write) -> Vec<String> {
        let (command, [before, after]) = (&self.model.commands[id], self.own_updates(id, write));
        let (opcode, mut lines) = (self.opcode(&write.route, "index"), Vec::new());
        let mut transmit = if self.is_pair(command, write) {
            self.pair_call(id, write, "index", "payload[0]")
        } else {
            let assign = if command.in_opcode { "|=" } else { "=" };
            let bytes = opcode.iter().enumerate();
            lines.extend(bytes.map(|(at, byte)| match write.route.address_bits {
                Some(bits) => format!("transfer[1] = {};", joined(bits, byte, "transfer[1]")),
                None => format!("transfer[{at}] {assign} {byte};"),
            }));
            let bytes = match write.most_data {
                _ if write.route.address_bits.is_some() => {
                    format!("&transfer[1], {}u + length", write.length - 1)
                }
                0 => "transfer, sizeof transfer".to_owned(),
                _ => format!("transfer, {}u + length", write.length),
            };
            self.put(&bytes, opcode.len(), write.route.checksum)
        };
        if !write.route.is_acknowledged {
            transmit = format!("{}({transmit})", self.own("ignore_nack"));
        }
        lines.extend(self.open_route(&write.route));
        lines.extend(self.updates(before));
        if command.data.is_some() && write.most_data == 0 {
            let stream = self.own("chip_continue_data(chip, data, length)");
            lines.push(attempt(std::mem::replace(&mut transmit, stream)));
        }
        if after.is_empty() {
            lines.push(format!("return {transmit};"));
        } else {
            lines.push(attempt(transmit));
            lines.extend(self.updates(after));
            lines.push(self.succeed());
        }
        lines
    }
}
