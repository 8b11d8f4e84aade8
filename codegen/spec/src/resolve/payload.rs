//! A payload: no two fields share a bit, and the reset value is legal.

use super::{
    Resolver,
    bits::{Owner, pieces},
};
use crate::diagnostic::{Fault, Span};
use crate::model::{
    Access, BitRange, ByteOrder, Clearing, Field, FieldKind, FixedBits, Name, Payload,
};
use crate::syntax::{Key, Map, literal::Wide, spec};

/// Runs of bits, and the byte whose bits they must have.
pub type Fixed<'a> = (&'a [Key<BitRange>], u8);

/// Who has each bit, in what is read and in what is written.
type Users = [Vec<Option<Span>>; 2];

impl Resolver<'_> {
    pub(super) fn named_fields<'f>(
        &mut self,
        fields: &'f Map<Name, spec::Field>,
    ) -> Vec<(Name, &'f spec::Field)> {
        fields.iter().filter_map(|(key, field)| Some((key.name(self.faults)?, field))).collect()
    }

    pub(super) fn payload(
        &mut self,
        owner: &Owner,
        fields: &[(Name, &spec::Field)],
        fixed: &[Fixed],
    ) -> Payload {
        let mut users = [vec![None; owner.bits], vec![None; owner.bits]];
        let mut payload =
            Payload { size: owner.size(), byte_order: owner.byte_order, ..Payload::default() };
        for (name, written) in fields {
            let path = format!("{}.{name}", owner.name);
            let field = self.field(name.clone(), written, owner);
            let elements = field.and_then(|field| self.elements(field, written, owner));
            let mut is_apart = |field: &Field| {
                let places = written.bits.iter().map(Key::place).chain([name.span]);
                let runs = field.runs.iter().zip(places);
                runs.filter(|&(&run, place)| !self.take_bits(&mut users, run, field.access, place))
                    .count()
                    == 0
            };
            match elements.filter(|elements| elements.iter().all(&mut is_apart)) {
                Some(elements) => payload.fields.extend(elements),
                None => drop(self.dropped.insert(path)),
            }
        }
        for (key, value) in
            fixed.iter().flat_map(|(keys, value)| keys.iter().map(move |key| (key, value)))
        {
            let Some(run) = self.bit_range(key, owner) else { continue };
            if self.take_bits(&mut users, run, Access::ReadWrite, key.place()) {
                let bits =
                    pieces(&[run], owner).into_iter().map(|piece| (piece.byte, piece.mask()));
                payload.fixed.extend(bits.map(|(byte, mask)| FixedBits {
                    byte,
                    mask,
                    value: value & mask,
                }));
            }
        }
        self.start_from(None, &mut payload);
        payload
    }

    /// Whether the bits were all free. A bit can have one meaning when read and one when written.
    fn take_bits(&mut self, users: &mut Users, run: BitRange, access: Access, place: Span) -> bool {
        let sides = match access {
            Access::ReadWrite => &mut users[..],
            Access::ReadOnly => &mut users[..1],
            Access::WriteOnly => &mut users[1..],
        };
        let taken = (run.low..=run.high)
            .find_map(|bit| Some((bit, sides.iter().find_map(|side| side[bit])?)));
        if let Some((bit, other)) = taken {
            let fault =
                Fault::new(format!("bit {bit} is used twice"), "give each bit to one field");
            self.faults.add(place, fault.beside(other, "also used here"));
        } else {
            sides.iter_mut().for_each(|side| side[run.low..=run.high].fill(Some(place)));
        }
        taken.is_none()
    }

    /// Gives a payload its reset value, and works out what follows from that.
    pub(super) fn start_from(&self, reset: Option<Vec<u8>>, payload: &mut Payload) {
        let mut initial = reset.clone().unwrap_or_else(|| self.nearest_to_zero(payload));
        let (mut mask, mut no_ops) = (vec![0; payload.size], vec![0; payload.size]);
        let read_only = payload.mask_of(&[Access::ReadOnly]);
        for field in payload.fields.iter().filter(|field| field.access != Access::ReadOnly) {
            match field.clearing {
                Some(Clearing::WrittenZero) => field.set_bits(&mut initial, u64::MAX),
                Some(_) => field.set_bits(&mut initial, 0),
                // The reset value is then that of the field which is read.
                None if field.bits(&read_only) != 0 => {
                    field.set_bits(&mut initial, self.least_bits(field))
                }
                None => {}
            }
            let acts = field.self_clearing || field.resets;
            if acts || field.clearing.is_some() || field.access == Access::WriteOnly {
                field.set_bits(&mut mask, u64::MAX);
                field.set_bits(&mut no_ops, if acts { 0 } else { field.bits(&initial) });
            }
        }
        (payload.reset, payload.initial, payload.no_op_bits) =
            (reset, initial, FixedBits::list(&mask, &no_ops));
    }

    /// The same from a spec's `reset`, which can have a value for each copy of a command.
    pub(super) fn reset_to(&mut self, keys: &[Key<Wide>], payload: &mut Payload) {
        let values: Vec<_> = keys.iter().map(|key| self.reset_value(key, payload)).collect();
        let values = values.into_iter().collect::<Option<Vec<_>>>().unwrap_or_default();
        let named = payload.field_mask();
        let unnamed = |bytes: &[u8]| {
            Vec::from_iter(bytes.iter().zip(&named).map(|(byte, named)| byte & !named))
        };
        if let Some(at) = values.iter().position(|value| unnamed(value) != unnamed(&values[0])) {
            let message = "this differs from the first reset value in bits that no field names";
            self.faults.report(keys[at].place(), message, "give those bits a field");
        }
        self.start_from(values.first().cloned(), payload);
        payload.copy_resets.clear();
        if values.len() > 1 {
            (payload.reset, payload.copy_resets) = (None, values);
        }
    }

    fn nearest_to_zero(&self, payload: &Payload) -> Vec<u8> {
        let mut bytes = vec![0; payload.size];
        payload.fixed.iter().for_each(|fixed| fixed.force(&mut bytes));
        for field in &payload.fields {
            field.set_bits(
                &mut bytes,
                field.identity.first().copied().unwrap_or_else(|| self.least_bits(field)),
            );
        }
        bytes
    }

    fn least_bits(&self, field: &Field) -> u64 {
        match &field.kind {
            FieldKind::Bool => 0,
            FieldKind::Integer(integer) => field.bits_of_number(0.clamp(integer.min, integer.max)),
            FieldKind::Enum(id) if self.model.enums[*id].is_open => 0,
            FieldKind::Enum(id) => {
                self.model.enums[*id].values.iter().map(|value| value.code()).min().unwrap_or(0)
            }
        }
    }

    /// A number as the bytes of a payload.
    pub(super) fn in_bus_order(
        &mut self,
        Wide(mut bytes): Wide,
        what: &str,
        place: Span,
        payload: &Payload,
    ) -> Option<Vec<u8>> {
        if bytes.len() > payload.size {
            let message = format!("this {what} does not fit in {} bits", 8 * payload.size);
            return self.faults.refuse(place, message, "correct it, or raise `size`");
        }
        bytes.resize(payload.size, 0);
        if payload.byte_order == ByteOrder::Big {
            bytes.reverse();
        }
        Some(bytes)
    }

    /// Reads a reset value into bus order.
    fn reset_value(&mut self, key: &Key<Wide>, payload: &Payload) -> Option<Vec<u8>> {
        let number = key.read(self.faults)?;
        let bytes = self.in_bus_order(number, "reset value", key.place(), payload)?;
        for field in payload.fields.iter().filter(|field| field.access != Access::WriteOnly) {
            let bits = field.bits(&bytes);
            if !field.identity.is_empty() && !field.identity.contains(&bits) {
                let message =
                    format!("`{}` resets to a value that is not its identity", field.name);
                self.faults.report(key.place(), message, "correct one of them");
            }
            if field.canonical(bits, &self.model.enums).is_none() {
                let message = format!(
                    "`{}` resets to {}, a value that it lacks",
                    field.name,
                    field.code_text(bits)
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
