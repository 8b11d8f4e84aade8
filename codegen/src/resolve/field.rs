//! One field: its bits lie within the payload, and its keys agree with each other.

use super::{
    Resolver,
    bits::{Owner, pieces},
    prose, scale, text,
};
use crate::diagnostic::Span;
use crate::model::{Enum, Field, FieldKind, Integer, Name};
use crate::syntax::spec;

impl Resolver<'_> {
    pub(super) fn field(
        &mut self,
        name: Name,
        written: &spec::Field,
        owner: &Owner,
    ) -> Option<Field> {
        let prose = prose(written, self.faults);
        let symbol = text(&written.symbol, self.faults);
        let access = written.access.read(self.faults).unwrap_or_default();
        let self_clearing = written.self_clearing.is_set(self.faults);
        let resets = written.resets.is_set(self.faults);
        let is_page = written.page.is_set(self.faults);

        if written.bits.is_empty() {
            return self.faults.refuse(name.span, "`bits` is missing", "add it, as in `bits: 7:4`");
        }
        let runs: Vec<_> = written.bits.iter().map(|run| self.bit_range(run, owner)).collect();
        let runs = runs.into_iter().collect::<Option<Vec<_>>>()?;
        let width = runs.iter().map(|run| run.width()).sum::<usize>() as u32;
        if width > 64 {
            let message = format!("`{name}` has {width} bits");
            return self.faults.refuse(
                written.bits.place(),
                message,
                "split it into fields of 64 bits at most",
            );
        }
        let kind = if written.values.span.is_some() || written.r#enum.is_given() {
            let doc = prose.doc.clone();
            let name = name.within(owner.name);
            let own = Enum { name, doc, width, values: Vec::new(), owner: owner.command };
            FieldKind::Enum(self.enum_of(written, own)?)
        } else {
            self.number_kind(written, width, is_page)?
        };
        let pieces = pieces(&runs, owner);
        let field = Field {
            name,
            prose,
            symbol,
            runs,
            pieces,
            width,
            kind,
            access,
            self_clearing,
            resets,
            is_page,
        };
        self.check_roles(&field, written, owner);
        Some(field)
    }

    fn enum_of(&mut self, written: &spec::Field, own: Enum) -> Option<usize> {
        let numeric = [
            ("range", written.range.span()),
            ("signed", written.signed.span()),
            ("saturates", written.saturates.span()),
            ("scale", written.scale.span),
        ];
        self.forbid("for a field with named values", &numeric);
        match written.values.given() {
            Some((values, place)) => {
                self.forbid("beside `values`", &[("enum", written.r#enum.span())]);
                Some(self.own_enum(own, values, place))
            }
            None => self.use_shared_enum(&written.r#enum, own.width),
        }
    }

    fn number_kind(
        &mut self,
        written: &spec::Field,
        width: u32,
        is_page: bool,
    ) -> Option<FieldKind> {
        let signed = written.signed.is_set(self.faults);
        let saturates = written.saturates.is_set(self.faults);
        if !written.range.is_given() {
            self.forbid("without `range`", &[("saturates", written.saturates.span())]);
            if width == 1 && !signed && !is_page && written.scale.span.is_none() {
                return Some(FieldKind::Bool);
            }
        }
        let (least, most) = Integer::limits(width, signed);
        let (min, max) = written.range.read(self.faults).map_or((least, most), |r| r.into_inner());
        if min < least || max > most {
            let hint = if min < 0 && !signed { ", or add `signed: true`" } else { "" };
            let message = format!("this range does not fit in a {width}-bit field");
            let help = format!("keep it within `{least}..={most}`{hint}");
            return self.faults.refuse(written.range.place(), message, help);
        }
        let integer = Integer { signed, min, max, saturates, scale: None };
        let scale = scale::resolve(&written.scale, &integer, width, self.faults).map(Box::new);
        Some(FieldKind::Integer(Integer { scale, ..integer }))
    }

    fn check_roles(&mut self, field: &Field, written: &spec::Field, owner: &Owner) {
        let mut refuse =
            |place: Span, message: &str, help: &str| self.faults.report(place, message, help);
        if field.is_page && !is_small_count(field) {
            let help = "use an unsigned number of at most 8 bits that starts at 0";
            refuse(written.page.place(), "this field cannot hold a page number", help);
        }
        if field.resets && !matches!(field.kind, FieldKind::Bool) {
            refuse(
                written.resets.place(),
                "only a plain bit can reset the chip",
                "use a field of one bit",
            );
        }
        if field.self_clearing && field.canonical(0, &self.model.enums).is_none() {
            refuse(
                written.self_clearing.place(),
                "this field clears to a value that it lacks",
                "allow the code 0",
            );
        }
        if owner.command.is_none() {
            let keys = [
                ("access", written.access.span()),
                ("self_clearing", written.self_clearing.span()),
                ("resets", written.resets.span()),
                ("page", written.page.span()),
            ];
            self.forbid("in a cell", &keys);
        }
    }
}

/// Whether a driver can keep the field's value in a byte, as a count from 0.
pub fn is_small_count(field: &Field) -> bool {
    field.width <= 8 && field.integer().is_some_and(|integer| !integer.signed && integer.min == 0)
}
