//! A payload: no two fields share a bit, and the reset value is legal.

use super::{
    Resolver,
    bits::{Owner, pieces},
};
use crate::diagnostic::{Fault, Span};
use crate::model::{BitRange, ByteOrder, Field, FieldKind, FixedBits, Name, Payload};
use crate::syntax::{Key, Map, literal::Wide, spec};

/// Runs of bits, and the byte whose bits they must have.
pub type Fixed<'a> = (&'a [Key<BitRange>], u8);

impl Resolver<'_> {
    pub(super) fn payload(
        &mut self,
        owner: &Owner,
        fields: &Map<Name, spec::Field>,
        fixed: &[Fixed],
    ) -> Payload {
        let mut users = vec![None; owner.bits];
        let mut payload =
            Payload { size: owner.size(), byte_order: owner.byte_order, ..Payload::default() };
        for (key, written) in fields.iter() {
            let Some(name) = key.name(self.faults) else { continue };
            let path = format!("{}.{name}", owner.name);
            let Some(field) = self.field(name, written, owner) else {
                self.dropped.insert(path);
                continue;
            };
            let runs = field.runs.iter().zip(written.bits.iter());
            let overlapping =
                runs.filter(|(run, key)| !self.take_bits(&mut users, **run, key.place()));
            if overlapping.count() == 0 {
                payload.fields.push(field);
            } else {
                self.dropped.insert(path);
            }
        }
        for (key, value) in
            fixed.iter().flat_map(|(keys, value)| keys.iter().map(move |key| (key, value)))
        {
            let Some(run) = self.bit_range(key, owner) else { continue };
            if self.take_bits(&mut users, run, key.place()) {
                let bits =
                    pieces(&[run], owner).into_iter().map(|piece| (piece.byte, piece.mask()));
                payload.fixed.extend(bits.map(|(byte, mask)| FixedBits {
                    byte,
                    mask,
                    value: value & mask,
                }));
            }
        }
        payload.initial = self.nearest_to_zero(&payload);
        payload
    }

    /// Whether the bits were all free.
    fn take_bits(&mut self, users: &mut [Option<Span>], run: BitRange, place: Span) -> bool {
        let taken = (run.low..=run.high).find_map(|bit| Some((bit, users[bit]?)));
        if let Some((bit, other)) = taken {
            let fault =
                Fault::new(format!("bit {bit} is used twice"), "give each bit to one field");
            self.faults.add(place, fault.beside(other, "also used here"));
        } else {
            users[run.low..=run.high].fill(Some(place));
        }
        taken.is_none()
    }

    fn nearest_to_zero(&self, payload: &Payload) -> Vec<u8> {
        let mut bytes = vec![0; payload.size];
        payload.fixed.iter().for_each(|fixed| bytes[fixed.byte] |= fixed.value);
        for field in &payload.fields {
            field.set_bits(&mut bytes, self.least_bits(field));
        }
        bytes
    }

    fn least_bits(&self, field: &Field) -> u64 {
        match &field.kind {
            FieldKind::Bool => 0,
            FieldKind::Integer(integer) => field.bits_of_number(0.clamp(integer.min, integer.max)),
            FieldKind::Enum(id) => {
                self.model.enums[*id].values.iter().map(|value| value.code()).min().unwrap_or(0)
            }
        }
    }

    /// Reads a reset value into bus order.
    pub(super) fn reset_value(&mut self, key: &Key<Wide>, payload: &Payload) -> Option<Vec<u8>> {
        let Wide(mut bytes) = key.read(self.faults)?;
        if bytes.len() > payload.size {
            let message = format!("this reset value does not fit in {} bits", 8 * payload.size);
            return self.faults.refuse(key.place(), message, "correct it, or raise `size`");
        }
        bytes.resize(payload.size, 0);
        if payload.byte_order == ByteOrder::Big {
            bytes.reverse();
        }
        for field in &payload.fields {
            let bits = field.bits(&bytes);
            if field.canonical(bits, &self.model.enums).is_none() {
                let message = format!(
                    "`{}` resets to {}, a value that it lacks",
                    field.name,
                    field.number(bits)
                );
                let fault = Fault::new(message, "correct the reset value, or allow that code");
                self.faults.add(key.place(), fault.beside(field.name.span, "the field"));
            }
        }
        if payload.fixed.iter().any(|fixed| bytes[fixed.byte] & fixed.mask != fixed.value) {
            let message = "this reset value goes against `must_be_zero` or `must_be_one`";
            self.faults.report(key.place(), message, "correct one of them");
        }
        Some(bytes)
    }
}
