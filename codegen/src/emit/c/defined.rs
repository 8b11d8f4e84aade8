//! The conditions that a number is one of the values of its field.

use super::syntax::number;
use crate::model::{Enum, Field, FieldKind, Integer, Model, Pattern, ones, storage_bits};

pub fn matches(field: &Field, member: &str, pattern: Pattern) -> String {
    let constant = |bits: u64| number(field, bits.into());
    match pattern.either {
        0 => format!("{member} == {}", constant(pattern.code)),
        either => {
            format!("({member} | {}) == {}", constant(either), constant(pattern.highest()))
        }
    }
}

/// The condition that a member holds a value of its field. `None` if its type can hold no other.
pub fn is_defined(field: &Field, member: &str, model: &Model) -> Option<String> {
    match &field.kind {
        FieldKind::Bool => None,
        FieldKind::Integer(integer) => within(field, member, integer.min, integer.max),
        FieldKind::Enum(_) if field.is_total(&model.enums) => {
            within(field, member, 0, ones(field.width).into())
        }
        FieldKind::Enum(id) => is_named(field, member, &model.enums[*id]),
    }
}

/// Leaves out comparisons that the type makes always true, as compilers warn of them.
fn within(field: &Field, member: &str, min: i128, max: i128) -> Option<String> {
    let (least, most) = Integer::limits(storage_bits(field.width), field.is_signed());
    let compare = |operator, bound| format!("{member} {operator} {}", number(field, bound));
    match (min > least, max < most) {
        _ if min == max => Some(compare("==", min)),
        (true, true) => Some(format!("({} && {})", compare(">=", min), compare("<=", max))),
        (true, false) => Some(compare(">=", min)),
        // This spares a small processor the making of a constant that is wider than a byte.
        (false, true) if field.width > 8 && max == ones(field.width).into() => {
            Some(format!("({member} >> {}) == 0u", field.width))
        }
        (false, true) => Some(compare("<=", max)),
        (false, false) => None,
    }
}

fn is_named(field: &Field, member: &str, named: &Enum) -> Option<String> {
    let (mut ranges, loose): (Vec<&Pattern>, Vec<_>) = named
        .values
        .iter()
        .flat_map(|value| &value.patterns)
        .partition(|pattern| pattern.is_range());
    ranges.sort_by_key(|pattern| pattern.code);
    let mut joined: Vec<(i128, i128)> = Vec::new();
    for pattern in ranges {
        match joined.last_mut() {
            Some((_, high)) if *high + 1 == pattern.code.into() => *high = pattern.highest().into(),
            _ => joined.push((pattern.code.into(), pattern.highest().into())),
        }
    }
    let ranges = joined.into_iter().filter_map(|(low, high)| within(field, member, low, high));
    let mut choices: Vec<_> =
        ranges.chain(loose.into_iter().map(|pattern| matches(field, member, *pattern))).collect();
    if choices.len() == 1 {
        choices.pop()
    } else {
        Some(format!("({})", choices.join(" ||\n           ")))
    }
}
