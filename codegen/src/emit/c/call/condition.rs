//! The plan's conditions as expressions.

use std::collections::HashSet;

use crate::emit::c::syntax::{hex, unsigned};
use crate::emit::c::{Writer, bits, commands::byte_at};
use crate::model::{Field, FixedBits, Pattern, ones};
use crate::plan::{
    self, Call, Compare, Condition, Flag, Refusal, Refused, Relation, Source, Value,
};

/// Parts that all must hold, or of which one must.
fn join(parts: Vec<String>, is_all: bool) -> String {
    let (own, other) = if is_all { ("&&", "||") } else { ("||", "&&") };
    let is_long = parts.iter().map(String::len).sum::<usize>() > 80;
    let enclose = |part: &String| match parts.len() > 1 && is_joined_by(part, other) {
        true => format!("({})", part.replace('\n', "\n ")),
        false => part.clone(),
    };
    let parts: Vec<_> = parts.iter().map(enclose).collect();
    match &parts[..] {
        [] => is_all.to_string(),
        _ => parts.join(&format!(" {own}{}", if is_long { "\n    " } else { " " })),
    }
}

/// Whether the operator stands outside all parentheses.
fn is_joined_by(expression: &str, operator: &str) -> bool {
    let depth = |text: &str| text.matches('(').count() - text.matches(')').count();
    expression.match_indices(operator).any(|(at, _)| depth(&expression[..at]) == 0)
}

fn masked(number: String, mask: u8) -> String {
    if mask == u8::MAX { number } else { format!("({number} & {})", hex(mask, 1)) }
}

/// For each byte that a field lies in, the bits that a pattern gives it.
fn placed(field: &Field, size: usize, pattern: Pattern) -> Vec<FixedBits> {
    let (mut mask, mut value) = (vec![0; size], vec![0; size]);
    field.set_bits(&mut mask, !pattern.either);
    field.set_bits(&mut value, pattern.code);
    FixedBits::list(&mask, &value)
}

impl Writer<'_> {
    pub(super) fn refusal(&self, call: &Call, refusal: &Refusal) -> Vec<String> {
        let error = match refusal.error {
            Refused::OutOfRange => "ERROR_RANGE",
            Refused::WrongMode => "ERROR_MODE",
            Refused::TooLong => "ERROR_TOO_LONG",
            Refused::Conflict => "ERROR_CONFLICT",
            Refused::InvalidReading => "ERROR_INVALID_READING",
            Refused::Unexpected => "ERROR_UNEXPECTED",
            Refused::NotRemembered => "ERROR_NOT_REMEMBERED",
        };
        let reason = crate::emit::c::syntax::comment(&[&refusal.reason], "");
        [vec![reason], self.refuse(&[self.condition(call, &refusal.when)], error)].concat()
    }

    pub(super) fn condition(&self, call: &Call, condition: &Condition) -> String {
        match *condition {
            Condition::All(ref parts) | Condition::Any(ref parts) => {
                let is_all = matches!(condition, Condition::All(_));
                let terms = parts.iter().flat_map(|part| match part {
                    Condition::Compare(it) if it.if_unknown != is_all => self.terms(call, it),
                    _ => vec![self.condition(call, part)],
                });
                // Several parts may ask whether the same command is known.
                let mut seen = HashSet::new();
                join(terms.filter(|term| seen.insert(term.clone())).collect(), is_all)
            }
            Condition::Fits(length) => self.fits(call, length),
            Condition::Exceeds(length) => self.exceeds(call, length),
            Condition::Holds(slot) => self.is_filled(slot),
            Condition::IsEmpty(slot) => format!("!{}", self.is_filled(slot)),
            Condition::Compare(ref compare) => join(self.terms(call, compare), !compare.if_unknown),
            Condition::IsInMode(ref modes) => self.is_in_modes(call, modes),
            Condition::IsMemory(memory) => {
                format!("memory == (unsigned){}", self.memory_constant(memory))
            }
            Condition::IsNotUserMemory(memory) => {
                format!("(chip->user_memories & {}) == 0u", hex(1u8 << memory, 1))
            }
            Condition::HasNoUserPages => {
                "chip->has_filled_pages && !chip->has_user_pages".to_owned()
            }
            Condition::LacksKnownPage => {
                let is_unknown = self.condition(call, &Condition::IsClear(Flag::PageIsSelected));
                format!("{is_unknown} && chip->page != UNKNOWN_PAGE")
            }
            Condition::IsLeader => "chip == chips".to_owned(),
            Condition::IsSet(flag) => format!("chip->{}", flag.name()),
            Condition::IsClear(flag) => format!("!chip->{}", flag.name()),
        }
    }

    /// The tests of whether the driver knows the values, and then the comparison.
    fn terms(&self, call: &Call, compare: &Compare) -> Vec<String> {
        let not = if compare.if_unknown { "!" } else { "" };
        let known = compare.relation.known_commands().into_iter();
        let known = known.map(|id| format!("{not}{}", self.is_filled(plan::known(id))));
        let test = self.relation(call, &compare.relation, compare.is_so);
        known.chain([test]).collect()
    }

    fn relation(&self, call: &Call, relation: &Relation, is_so: bool) -> String {
        let equals = if is_so { "==" } else { "!=" };
        match *relation {
            Relation::OneOf(value, ref any) => {
                let field = self.model.field(value.field);
                let patterns = any.iter().flat_map(|&bits| field.patterns(bits, &self.model.enums));
                join(patterns.map(|it| self.has_pattern(call, value, it, is_so)).collect(), !is_so)
            }
            Relation::Equal(values) => {
                let [one, other] = values.map(|value| self.bits_of(call, value));
                format!("{one} {equals} {other}")
            }
            Relation::PastLastPage(values) => {
                let [one, other] = values.map(|value| self.bits_of(call, value));
                let pages = self.own(&format!("page_counts[{}]", self.mode_index(call)));
                format!("{one} + {other} {} {pages}", if is_so { ">=" } else { "<" })
            }
        }
    }

    fn has_pattern(&self, call: &Call, value: Value, pattern: Pattern, is_so: bool) -> String {
        let (field, equals) = (self.model.field(value.field), if is_so { "==" } else { "!=" });
        let Some(bytes) = self.bytes_of(call, value) else {
            let (bits, size) = (self.bits_of(call, value), field.width.div_ceil(8) as usize);
            let mask = hex(ones(field.width) & !pattern.either, size);
            let bits = if pattern.either == 0 { bits } else { format!("({bits} & {mask})") };
            return format!("{bits} {equals} {}", hex(pattern.code, size));
        };
        let test = |bits: FixedBits| {
            let byte = masked(byte_at(&bytes, bits.byte), bits.mask);
            format!("{byte} {equals} {}", hex(bits.value, 1))
        };
        let size = self.model.commands[value.field.command].payload.size;
        join(placed(field, size, pattern).into_iter().map(test).collect(), is_so)
    }

    /// The array that holds a value's payload, if it lies in one.
    fn bytes_of(&self, call: &Call, Value { field, source }: Value) -> Option<String> {
        let name = &self.model.commands[field.command].name;
        match source {
            Source::Known => Some(self.slot_bytes(plan::known(field.command))),
            Source::Kept => Some(format!("kept_{name}")),
            Source::Configured => Some(format!("configured_{name}")),
            Source::Payload(argument) => Some(self.packed_argument(call, argument)),
            Source::Constant(_) | Source::Argument { .. } => None,
        }
    }

    /// A value's bits, as an unsigned number.
    fn bits_of(&self, call: &Call, value: Value) -> String {
        let field = self.model.field(value.field);
        match (value.source, self.bytes_of(call, value)) {
            (Source::Argument { argument, shift }, _) => {
                let bits = bits::of_number(field, &self.argument(call, argument), shift);
                format!("({bits} & {})", hex(ones(field.width), field.width.div_ceil(8) as usize))
            }
            (Source::Constant(bits), _) => unsigned(bits),
            (_, bytes) => bits::of_bytes(field, &bytes.unwrap_or_default()),
        }
    }
}
