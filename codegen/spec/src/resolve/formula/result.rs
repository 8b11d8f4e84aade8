//! A formula's result is a field, and those that a sequence gives make a payload. So they get their
//! types, conversions and docs as any other field does.

use std::sync::LazyLock;

use crate::formula::Interval;
use crate::model::{
    BitRange, ByteOrder, Encoding, Field, FieldKind, Integer, Name, Payload, Prose,
};
use crate::resolve::bits::{Owner, pieces};
use crate::resolve::{Entry, Resolver, field::scale};
use crate::syntax::spec;

impl Resolver<'_> {
    pub(super) fn result_field(
        &mut self,
        name: Name,
        prose: Prose,
        written: &spec::Formula,
        (range, is_truth): (Interval, bool),
    ) -> Option<Field> {
        let (width, signed) = (if is_truth { 1 } else { range.width().max(2) }, range.min < 0);
        self.forbid("for a formula", &[("by", written.scale.by.span())]);
        let kind = if is_truth {
            self.forbid("for a truth value", &[("scale", written.scale.span)]);
            FieldKind::Bool
        } else if let Some(place) = written.scale.span.filter(|_| width > 32) {
            let message = format!("`{name}` can need {width} bits, and a scale takes 32 at most");
            return self.faults.refuse(place, message, "`clamp` the result, or add `bits: 32`");
        } else {
            let (min, max) = Integer::limits(width, signed);
            let (encoding, saturates) = (Encoding::Binary, false);
            let integer =
                Integer { signed, min, max, saturates, encoding, scale: None, selected: None };
            let scale = scale::resolve(&written.scale, &integer, width, self.faults).map(Box::new);
            FieldKind::Integer(Integer { scale, ..integer })
        };
        Some(Field { name, prose, width, kind, ..Field::default() })
    }

    /// Adds the command `<sequence>_result`, which is on no bus.
    pub(in crate::resolve) fn add_result(&mut self, sequence: &Name, formulas: &[usize]) -> usize {
        static BLANK: LazyLock<spec::Command> = LazyLock::new(spec::Command::default);
        let (name, byte_order) = (sequence.join("result"), ByteOrder::Little);
        let mut fields: Vec<_> =
            formulas.iter().map(|&id| self.model.formulas[id].result.clone()).collect();
        let mut bits = 0;
        for field in &mut fields {
            field.runs = vec![BitRange { high: bits + field.width as usize - 1, low: bits }];
            bits += (field.width as usize).next_multiple_of(8);
        }
        let owner = Owner {
            name: &name,
            command: None,
            bits,
            byte_order,
            is_one_value: false,
            how_to_grow: "",
        };
        fields.iter_mut().for_each(|field| field.pieces = pieces(&field.runs, &owner));
        let size = owner.size();
        self.add_command(name, Entry { written: &BLANK, block: None }, byte_order);
        let id = self.model.commands.len() - 1;
        let command = &mut self.model.commands[id];
        command.prose.doc = Some(format!("What {sequence} gives."));
        command.payload =
            Payload { size, byte_order, fields, initial: vec![0; size], ..Payload::default() };
        id
    }
}
