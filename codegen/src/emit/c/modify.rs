//! Changing some fields of a command, and leaving every other bit as the chip has it.

use super::Writer;
use super::commands::{byte_at, copy};
use super::function::{Function, block, when};
use super::syntax::hex;
use crate::model::{Access, FixedBits, Payload};
use crate::plan;

/// Masks are numbers only where the payload fits in one.
pub const LONGEST_NUMBER: usize = 8;

pub fn force(payload: &str, bits: &FixedBits) -> String {
    let (byte, kept, value) = (byte_at(payload, bits.byte), hex(!bits.mask, 1), hex(bits.value, 1));
    match (bits.mask, bits.value) {
        (u8::MAX, _) => format!("{byte} = {value};"),
        (_, 0) => format!("{byte} &= {kept};"),
        (mask, ones) if mask == ones => format!("{byte} |= {value};"),
        _ => format!("{byte} = (uint8_t)(({byte} & {kept}) | {value});"),
    }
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

pub fn mask_parameter(payload: &Payload) -> String {
    match payload.size {
        ..=2 => "unsigned mask".to_owned(),
        3..=4 => "uint32_t mask".to_owned(),
        5..=LONGEST_NUMBER => "uint64_t mask".to_owned(),
        size => format!("const uint8_t mask[{size}]"),
    }
}

impl Writer<'_> {
    /// Fills `payload` with what a step that modifies the command starts from, without side effects.
    pub(super) fn present(&self, id: usize, index: &str, payload: &str) -> Vec<String> {
        let filled = match self.model.commands[id].is_remembered {
            true => [self.check_remembered(id), self.recalled(id, payload)].concat(),
            false => self.read_back(self.to_modify(id), index, payload),
        };
        [filled, self.without_side_effects(id, payload)].concat()
    }

    fn to_modify(&self, id: usize) -> usize {
        self.plan.read(id).map_or(id, |read| read.to_modify)
    }

    /// Fills `payload` with what the chip has now. It is read if it can be.
    pub(super) fn read_back(&self, id: usize, index: &str, payload: &str) -> Vec<String> {
        let Some(read) = self.plan.read(id) else { return self.recalled(id, payload) };
        let size = self.model.commands[id].payload.size;
        if read.length != size {
            let fetch = self.fetch(id, index, true).unwrap_or_default();
            return block("", [fetch, copy(payload, 0, "fetched", read.offset, size)].concat());
        }
        match self.fetch_into(payload, read.source, index, true) {
            (Some(request), lines) => block("", [vec![request, String::new()], lines].concat()),
            (None, lines) => lines,
        }
    }

    fn recalled(&self, id: usize, payload: &str) -> Vec<String> {
        let slot = self.slot_bytes(plan::remembered(id));
        copy(payload, 0, &slot, 0, self.model.commands[id].payload.size)
    }

    pub(super) fn without_side_effects(&self, id: usize, payload: &str) -> Vec<String> {
        self.model.commands[id].payload.no_op_bits.iter().map(|bits| force(payload, bits)).collect()
    }

    pub(super) fn check_remembered(&self, id: usize) -> Vec<String> {
        let is_filled = self.is_filled(plan::remembered(id));
        self.refuse(&[format!("!{is_filled}")], "ERROR_NOT_REMEMBERED")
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

    /// Packs the caller's `values` into `given`.
    pub(super) fn pack_change(&self, id: usize) -> Vec<String> {
        let command = &self.model.commands[id];
        let mut lines = self.stand_ins(&command.payload);
        let fields = if lines.is_empty() { "values" } else { "&whole" };
        if !lines.is_empty() {
            // SDCC cannot initialize a struct from another.
            let declaration = format!("{} whole;", self.fields_type(command));
            lines.splice(0..0, [declaration, "whole = *values;".to_owned()]);
        }
        let fails = format!("!{}_pack({fields}, given)", self.lower(&command.name));
        [lines, self.refuse(&[fails], "ERROR_RANGE")].concat()
    }

    /// Gives `given` the present bits wherever `mask` does not ask for the caller's.
    pub(super) fn merge(&self, id: usize, index: &str) -> Vec<String> {
        let payload = &self.model.commands[id].payload;
        let writable = payload.mask_of(&[Access::ReadWrite, Access::WriteOnly]);
        let mut lines = vec![format!("uint8_t present[{}];", payload.size)];
        lines.extend(
            [
                self.read_back(self.to_modify(id), index, "present"),
                self.without_side_effects(id, "present"),
            ]
            .concat(),
        );
        lines.extend(writable.iter().enumerate().map(|(byte, &within)| match within {
            0 => format!("given[{byte}] = present[{byte}];"),
            _ => {
                let mask = chosen(payload, byte, within);
                format!("given[{byte}] = MERGE_BITS(present[{byte}], given[{byte}], {mask});")
            }
        }));
        lines.extend(writable.iter().all(|&within| within == 0).then(|| "(void)mask;".to_owned()));
        [lines, self.check_bytes(id, "given")].concat()
    }

    /// Fields that the mask leaves out may be 0, which `pack` would refuse for some.
    fn stand_ins(&self, payload: &Payload) -> Vec<String> {
        let lacking =
            payload.fields.iter().filter(|field| field.canonical(0, &self.model.enums).is_none());
        let lines = lacking.flat_map(|field| {
            let bits = chosen(payload, field.pieces[0].byte, field.pieces[0].mask());
            let value = self.value(field, field.bits(&payload.initial));
            when(&format!("({bits}) == 0u"), vec![format!("whole.{} = {value};", field.member())])
        });
        lines.collect()
    }

    pub(super) fn last_written(&self, id: usize) -> Option<Function> {
        let command = Some(&self.model.commands[id]).filter(|command| command.is_remembered)?;
        let slot = self.slot_bytes(plan::remembered(id));
        let mut body = self.check_remembered(id);
        body.push(format!("(void){}_unpack(fields, {slot});", self.lower(&command.name)));
        body.push(self.succeed());
        let parameters = [
            format!("const {}", self.chip_parameter()),
            format!("{} *fields", self.fields_type(command)),
        ];
        let signature = self.signature(&self.named("last_written", &command.name), &parameters);
        Some(Function { comment: None, signature, body, is_public: true })
    }
}
