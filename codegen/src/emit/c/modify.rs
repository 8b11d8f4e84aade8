//! Changing some fields of a command, and leaving every other bit as the chip has it.

use super::Writer;
use super::commands::copy;
use super::function::{Function, attempt, block, when};
use super::syntax::hex;
use crate::model::{Access, FixedBits, Payload};
use crate::plan::{self, Routine};

/// Masks are numbers only where the payload fits in one.
pub const LONGEST_NUMBER: usize = 8;

pub fn force(payload: &str, bits: &FixedBits) -> String {
    let (byte, kept, value) = (bits.byte, hex(!bits.mask, 1), hex(bits.value, 1));
    format!("{payload}[{byte}] = (uint8_t)(({payload}[{byte}] & {kept}) | {value});")
}

/// The bits of the caller's mask that are about a byte, of those in `within`.
fn chosen(payload: &Payload, byte: usize, within: u8) -> String {
    let bits = match (payload.size, 8 * payload.byte_order.index(byte, payload.size)) {
        (..=LONGEST_NUMBER, 0) => "mask".to_owned(),
        (..=LONGEST_NUMBER, shift) => format!("(mask >> {shift})"),
        _ => format!("mask[{byte}]"),
    };
    format!("{bits} & {}", hex(within, 1))
}

impl Writer<'_> {
    /// Fills `payload` with what a step that modifies the command starts from, made quiet.
    pub(super) fn present(&self, id: usize, index: &str, payload: &str) -> Vec<String> {
        match self.model.commands[id].is_remembered {
            true => self.recalled(id, payload),
            false => self.read_back(id, index, payload),
        }
    }

    /// Fills `payload` with what the chip has now, made quiet. It is read if it can be.
    pub(super) fn read_back(&self, id: usize, index: &str, payload: &str) -> Vec<String> {
        let Some((read, fetch)) = self.plan.read(id).zip(self.fetch(id, index, true)) else {
            return self.recalled(id, payload);
        };
        let size = self.model.commands[id].payload.size;
        let copied = copy(payload, 0, "fetched", read.offset, size);
        [block("", [fetch, copied].concat()), self.quiet(id, payload)].concat()
    }

    fn recalled(&self, id: usize, payload: &str) -> Vec<String> {
        let slot = format!("chip->{}", plan::remembered(id).name(self.model));
        let copied = copy(payload, 0, &slot, 0, self.model.commands[id].payload.size);
        [self.check_remembered(id), copied, self.quiet(id, payload)].concat()
    }

    fn quiet(&self, id: usize, payload: &str) -> Vec<String> {
        self.model.commands[id].payload.quiet.iter().map(|bits| force(payload, bits)).collect()
    }

    pub(super) fn check_remembered(&self, id: usize) -> Vec<String> {
        let slot = plan::remembered(id).name(self.model);
        self.refuse(&[format!("!chip->has_{slot}")], "ERROR_NOT_REMEMBERED")
    }

    /// Refuses the bytes in `payload` unless they can be written.
    pub(super) fn check_bytes(&self, id: usize, payload: &str) -> Vec<String> {
        if self.plan.write(id).is_none_or(|write| write.guards.is_empty()) {
            return Vec::new();
        }
        let found = vec![format!("{} found;", self.fields_type(&self.model.commands[id]))];
        block(
            "",
            [found, self.refusals(id, "&found", &format!("unpack(&found, {payload})"))].concat(),
        )
    }

    pub(super) fn modifier(&self, id: usize, has_sender: bool) -> Option<Function> {
        let (command, write) = (&self.model.commands[id], self.plan.write(id)?);
        let (payload, size) = (&command.payload, command.payload.size);
        let writable = payload.mask_of(&[Access::ReadWrite, Access::WriteOnly]);
        if !self.plan.can_modify(self.model, id) {
            return None;
        }
        let mut body = vec![format!("uint8_t given[{size}];")];
        match has_sender || self.is_pair(command, write) {
            true => body.push(format!("uint8_t payload[{size}];")),
            false => body.extend([
                format!("uint8_t transfer[{}];", write.length),
                format!("uint8_t *const payload = &transfer[{}];", write.length - size),
            ]),
        }
        let stand_ins = self.stand_ins(payload);
        let fields = if stand_ins.is_empty() { "values" } else { "&whole" };
        body.extend(
            (!stand_ins.is_empty()).then(|| format!("{} whole;", self.fields_type(command))),
        );
        body.push(String::new());
        body.extend(stand_ins);
        body.extend(self.check_index(command.repeat, "index"));
        body.extend(self.refuse(
            &[format!("!{}_pack({fields}, given)", self.lower(&command.name))],
            "ERROR_RANGE",
        ));
        body.extend(self.check_length(write.transferred));
        body.extend(
            self.plan.is_busy(Routine::CatchUp).then(|| attempt(self.own("catch_up(chip)"))),
        );
        body.extend(self.read_back(id, "index", "payload"));
        for (byte, &within) in writable.iter().enumerate().filter(|(_, within)| **within != 0) {
            let mask = chosen(payload, byte, within);
            body.push(format!(
                "payload[{byte}] = MERGE_BITS(payload[{byte}], given[{byte}], {mask});"
            ));
        }
        body.extend(writable.iter().all(|&within| within == 0).then(|| "(void)mask;".to_owned()));
        body.extend(self.check_bytes(id, "payload"));
        match has_sender {
            true => body.push(format!("return {};", self.send_payload(id, "payload"))),
            false => body.extend(self.transmit(command, write)),
        }
        let mut parameters = self.leading_parameters(command);
        parameters.push(match size {
            ..=2 => "unsigned mask".to_owned(),
            3..=4 => "uint32_t mask".to_owned(),
            5..=LONGEST_NUMBER => "uint64_t mask".to_owned(),
            _ => format!("const uint8_t mask[{size}]"),
        });
        parameters.push(format!("const {} *values", self.fields_type(command)));
        let name = self.named("modify", &command.name);
        Some(Function {
            comment: None,
            signature: self.signature(&name, &parameters),
            body,
            is_public: true,
        })
    }

    /// Fields that the mask leaves out may be 0, which `pack` would refuse for some.
    fn stand_ins(&self, payload: &Payload) -> Vec<String> {
        let lacking =
            payload.fields.iter().filter(|field| field.canonical(0, &self.model.enums).is_none());
        let lines = lacking.flat_map(|field| {
            let bits = chosen(payload, field.pieces[0].byte, field.pieces[0].mask());
            let value = self.value(field, field.bits(&payload.initial));
            when(&format!("({bits}) == 0u"), vec![format!("whole.{} = {value};", field.name.c())])
        });
        let lines: Vec<_> = lines.collect();
        (!lines.is_empty())
            .then(|| "whole = *values;".to_owned())
            .into_iter()
            .chain(lines)
            .collect()
    }

    pub(super) fn last_written(&self, id: usize) -> Option<Function> {
        let command = Some(&self.model.commands[id]).filter(|command| command.is_remembered)?;
        let slot = plan::remembered(id).name(self.model);
        let mut body = self.check_remembered(id);
        body.push(format!("(void){}_unpack(fields, chip->{slot});", self.lower(&command.name)));
        body.push(self.succeed());
        let parameters = [
            format!("const {}", self.chip_parameter()),
            format!("{} *fields", self.fields_type(command)),
        ];
        let signature = self.signature(&self.named("last_written", &command.name), &parameters);
        Some(Function { comment: None, signature, body, is_public: true })
    }
}
