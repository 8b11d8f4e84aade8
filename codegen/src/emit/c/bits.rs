//! The bodies of `pack` and `unpack`, which are right whatever the size of `int`.

use super::syntax::{field_type, hex, number, suffix};
use crate::model::{
    Enum, Field, FieldKind, Integer, Model, Pattern, Payload, Piece, ones, storage_bits,
};

/// The unsigned type in which a field is shifted. It is never promoted to `int`.
fn wide(field: &Field) -> &'static str {
    match field.width {
        0..=16 => "unsigned",
        17..=32 => "uint32_t",
        _ => "uint64_t",
    }
}

fn member(field: &Field) -> String {
    format!("fields->{}", field.name.c())
}

fn apply(operand: String, is_needed: bool, operation: std::fmt::Arguments) -> String {
    if is_needed { format!("({operand} {operation})") } else { operand }
}

/// `terms` joined by `|` in one pair of parentheses, on several lines if they are long.
fn any_bits(terms: &[String]) -> String {
    match terms {
        [term] if term.starts_with("((") || term.contains('?') => term.clone(),
        _ if terms.iter().map(String::len).sum::<usize>() < 60 => {
            format!("({})", terms.join(" | "))
        }
        _ => format!("(\n        {})", terms.join(" |\n        ")),
    }
}

pub fn pack(payload: &Payload, model: &Model) -> Vec<String> {
    let mut lines = Vec::new();
    let conditions: Vec<_> =
        payload.fields.iter().filter_map(|field| is_defined(field, model)).collect();
    if !conditions.is_empty() {
        lines.extend([
            format!("if (!({})) {{", conditions.join(" &&\n          ")),
            "    return false;".to_owned(),
            "}".to_owned(),
        ]);
    }
    lines.extend(payload.fields.is_empty().then(|| "(void)fields;".to_owned()));
    let others =
        payload.initial.iter().zip(payload.field_mask()).map(|(initial, mask)| initial & !mask);
    let mut terms: Vec<Vec<_>> =
        others.map(|bits| (bits != 0).then(|| hex(bits, 1)).into_iter().collect()).collect();
    for field in &payload.fields {
        for (index, piece) in field.pieces.iter().enumerate() {
            terms[piece.byte].push(packed_piece(field, piece, index == 0));
        }
    }
    for (byte, terms) in terms.iter().enumerate() {
        let value = if terms.is_empty() {
            "0u".to_owned()
        } else {
            format!("(uint8_t){}", any_bits(terms))
        };
        lines.push(format!("bytes[{byte}] = {value};"));
    }
    lines.push("return true;".to_owned());
    lines
}

fn packed_piece(field: &Field, piece: &Piece, is_top: bool) -> String {
    if matches!(field.kind, FieldKind::Bool) {
        return format!("({} ? 0x{:02X}u : 0u)", member(field), piece.mask());
    }
    let bits = format!("({}){}", wide(field), member(field));
    let low = apply(bits, piece.value_shift != 0, format_args!(">> {}", piece.value_shift));
    let has_bits_above = (!is_top || field.is_signed()) && piece.shift + piece.width < 8;
    let alone = apply(low, has_bits_above, format_args!("& 0x{:02X}u", piece.low_mask()));
    apply(alone, piece.shift != 0, format_args!("<< {}", piece.shift))
}

pub fn unpack(payload: &Payload, model: &Model) -> Vec<String> {
    let mut lines: Vec<_> =
        payload.fields.iter().flat_map(|field| unpack_field(field, model)).collect();
    lines.extend(payload.fields.is_empty().then(|| "fields->unused = 0u;".to_owned()));
    let partial = payload.fields.iter().filter(|field| !field.is_total(&model.enums));
    let fixed = payload.fixed.iter().map(|fixed| {
        format!("(bytes[{}] & 0x{:02X}) == 0x{:02X}", fixed.byte, fixed.mask, fixed.value)
    });
    let conditions: Vec<_> =
        partial.filter_map(|field| is_defined(field, model)).chain(fixed).collect();
    let all =
        if conditions.is_empty() { "true".to_owned() } else { conditions.join(" &&\n           ") };
    lines.push(format!("return {all};"));
    lines
}

fn unpack_field(field: &Field, model: &Model) -> Vec<String> {
    let (member, narrow, wide) = (member(field), field_type(field), wide(field));
    let part = |piece: &Piece| {
        let low = apply(
            format!("({wide})bytes[{}]", piece.byte),
            piece.shift != 0,
            format_args!(">> {}", piece.shift),
        );
        let alone = apply(
            low,
            piece.shift + piece.width < 8,
            format_args!("& 0x{:02X}u", piece.low_mask()),
        );
        apply(alone, piece.value_shift != 0, format_args!("<< {}", piece.value_shift))
    };
    let bits = any_bits(&field.pieces.iter().map(part).collect::<Vec<_>>());
    let mut lines = match &field.kind {
        FieldKind::Bool => {
            vec![format!(
                "{member} = (bytes[{}] & 0x{:02X}) != 0;",
                field.pieces[0].byte,
                field.pieces[0].mask()
            )]
        }
        FieldKind::Integer(Integer { signed: true, .. }) => {
            // Casting a number that is too large would be implementation-defined.
            let most = format!("0x{:X}{}", ones(field.width) >> 1, suffix(field.width));
            vec![
                "{".to_owned(),
                format!("    const {wide} bits = {bits};"),
                format!(
                    "    {member} = ({narrow})(bits > {most} ? -({narrow})(~bits & {most}) - 1 : ({narrow})bits);"
                ),
                "}".to_owned(),
            ]
        }
        _ => vec![format!("{member} = ({narrow}){bits};")],
    };
    for (condition, value) in synonyms(field, model) {
        lines.extend([
            format!("if ({condition}) {{"),
            format!("    {member} = {value};"),
            "}".to_owned(),
        ]);
    }
    lines
}

/// Conditions under which a code stands for another, with that other.
fn synonyms(field: &Field, model: &Model) -> Vec<(String, String)> {
    match &field.kind {
        FieldKind::Integer(integer)
            if integer.saturates
                && integer.max < Integer::limits(field.width, integer.signed).1 =>
        {
            let max = number(field, integer.max);
            vec![(format!("{} > {max}", member(field)), max)]
        }
        FieldKind::Enum(id) => {
            let values = model.enums[*id].values.iter();
            let patterns = values.flat_map(|value| {
                value.patterns.iter().map(move |pattern| (pattern, value.code()))
            });
            let others = patterns
                .filter(|(pattern, code)| pattern.highest() != *code || pattern.code != *code);
            others
                .map(|(pattern, code)| (matches(field, *pattern), number(field, code.into())))
                .collect()
        }
        _ => Vec::new(),
    }
}

fn matches(field: &Field, pattern: Pattern) -> String {
    let constant = |bits: u64| number(field, bits.into());
    match pattern.either {
        0 => format!("{} == {}", member(field), constant(pattern.code)),
        either => {
            format!("({} | {}) == {}", member(field), constant(either), constant(pattern.highest()))
        }
    }
}

/// The condition that a member holds a value of its field. `None` if its type can hold no other.
pub fn is_defined(field: &Field, model: &Model) -> Option<String> {
    match &field.kind {
        FieldKind::Bool => None,
        FieldKind::Integer(integer) => within(field, integer.min, integer.max),
        FieldKind::Enum(id) if model.enums[*id].is_total() => {
            within(field, 0, ones(field.width).into())
        }
        FieldKind::Enum(id) => is_named(field, &model.enums[*id]),
    }
}

/// Leaves out comparisons that the type makes always true, as compilers warn of them.
fn within(field: &Field, min: i128, max: i128) -> Option<String> {
    let (least, most) = Integer::limits(storage_bits(field.width), field.is_signed());
    let compare =
        |operator, bound| format!("{} {operator} {}", member(field), number(field, bound));
    match (min > least, max < most) {
        _ if min == max => Some(compare("==", min)),
        (true, true) => Some(format!("({} && {})", compare(">=", min), compare("<=", max))),
        (true, false) => Some(compare(">=", min)),
        (false, true) => Some(compare("<=", max)),
        (false, false) => None,
    }
}

fn is_named(field: &Field, named: &Enum) -> Option<String> {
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
    let ranges = joined.into_iter().filter_map(|(low, high)| within(field, low, high));
    let mut choices: Vec<_> =
        ranges.chain(loose.into_iter().map(|pattern| matches(field, *pattern))).collect();
    if choices.len() == 1 {
        choices.pop()
    } else {
        Some(format!("({})", choices.join(" ||\n           ")))
    }
}
