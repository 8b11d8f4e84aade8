//! The bodies of `pack` and `unpack`, which are right whatever the size of `int`.

use super::commands::byte_at;
use super::defined::{is_defined, matches};
use super::syntax::{field_type, hex, number, suffix, unsigned};
use crate::model::{
    Access, Encoding, Field, FieldKind, FixedBits, Integer, Model, Payload, Piece, ones,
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
    format!("fields->{}", field.member())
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

/// The member for the bits that no field names. No name in a spec ends like this.
pub const UNNAMED: &str = "unnamed_";

/// The member holds how those bits differ from their initial value, so that zeros stand for that.
fn unnamed_bits(byte: &str, bits: &FixedBits) -> String {
    let flipped = apply(
        format!("(unsigned){byte}"),
        bits.value != 0,
        format_args!("^ {}", hex(bits.value, 1)),
    );
    format!("({flipped} & {})", hex(bits.mask, 1))
}

pub fn pack(payload: &Payload, model: &Model) -> Vec<String> {
    let mut lines = Vec::new();
    // Where a bit has another meaning when it is written, the one that is read has no say.
    let written = payload.mask_of(&[Access::WriteOnly]);
    let is_packed = |field: &&Field| field.access != Access::ReadOnly || field.bits(&written) == 0;
    let packed: Vec<_> = payload.fields.iter().filter(is_packed).collect();
    let conditions: Vec<_> =
        packed.iter().filter_map(|field| is_defined(field, &member(field), model)).collect();
    if !conditions.is_empty() {
        lines.extend([
            format!("if (!({})) {{", conditions.join(" &&\n          ")),
            "    return false;".to_owned(),
            "}".to_owned(),
        ]);
    }
    lines.extend(payload.fields.is_empty().then(|| "(void)fields;".to_owned()));
    let mut others = payload.initial.clone();
    packed.iter().for_each(|field| field.set_bits(&mut others, 0));
    payload.unnamed.iter().for_each(|bits| others[bits.byte] &= !bits.mask);
    let mut terms: Vec<Vec<_>> = others
        .iter()
        .map(|&bits| (bits != 0).then(|| hex(bits, 1)).into_iter().collect())
        .collect();
    for (index, bits) in payload.unnamed.iter().enumerate() {
        terms[bits.byte].push(unnamed_bits(&format!("fields->{UNNAMED}[{index}]"), bits));
    }
    for field in packed {
        lines.extend(
            encoded(field, &member(field))
                .map(|bits| format!("const {} {}_bits = {bits};", wide(field), field.name)),
        );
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

/// The field's bits, unless its number is its own bits.
fn encoded(field: &Field, member: &str) -> Option<String> {
    let wide = wide(field);
    match field.encoding() {
        Encoding::Binary => None,
        Encoding::Bcd => {
            let digit = |place| match place {
                0 => format!("({wide}){member} % 10u"),
                _ => format!(
                    "({wide})({member} / {} % 10u) << {}",
                    unsigned(10_u64.pow(place)),
                    4 * place
                ),
            };
            Some(any_bits(&(0..field.width.div_ceil(4)).rev().map(digit).collect::<Vec<_>>()))
        }
        Encoding::SignMagnitude => {
            let sign = hex(1_u64 << (field.width - 1), field.width.div_ceil(8) as usize);
            Some(format!("{member} < 0 ? ({wide})-{member} | {sign} : ({wide}){member}"))
        }
    }
}

fn packed_piece(field: &Field, piece: &Piece, is_top: bool) -> String {
    if matches!(field.kind, FieldKind::Bool) {
        return format!("({} ? 0x{:02X}u : 0u)", member(field), piece.mask());
    }
    let bits = match field.encoding() {
        Encoding::Binary => format!("({}){}", wide(field), member(field)),
        _ => format!("{}_bits", field.name),
    };
    let low = apply(bits, piece.value_shift != 0, format_args!(">> {}", piece.value_shift));
    let has_bits_above = (!is_top || field.is_signed()) && piece.shift + piece.width < 8;
    let alone = apply(low, has_bits_above, format_args!("& 0x{:02X}u", piece.low_mask()));
    apply(alone, piece.shift != 0, format_args!("<< {}", piece.shift))
}

pub fn unpack(payload: &Payload, model: &Model) -> Vec<String> {
    let mut lines: Vec<_> =
        payload.fields.iter().flat_map(|field| unpack_field(field, model)).collect();
    lines.extend(payload.unnamed.iter().enumerate().map(|(index, bits)| {
        let value = unnamed_bits(&format!("bytes[{}]", bits.byte), bits);
        format!("fields->{UNNAMED}[{index}] = (uint8_t){value};")
    }));
    lines.extend(payload.fields.is_empty().then(|| "fields->unused = 0u;".to_owned()));
    let partial = payload.fields.iter().filter(|field| !field.is_total(&model.enums));
    let fixed = payload.fixed.iter().map(|fixed| {
        format!("(bytes[{}] & 0x{:02X}) == 0x{:02X}", fixed.byte, fixed.mask, fixed.value)
    });
    let conditions: Vec<_> = partial
        .flat_map(|field| has_digits(field).chain(is_defined(field, &member(field), model)))
        .chain(fixed)
        .collect();
    let all =
        if conditions.is_empty() { "true".to_owned() } else { conditions.join(" &&\n           ") };
    lines.push(format!("return {all};"));
    lines
}

/// The digits of BCD, from the lowest, once `unpack` has declared the field's bits.
fn digits(field: &Field) -> impl DoubleEndedIterator<Item = String> {
    let count = if field.encoding() == Encoding::Bcd { field.width.div_ceil(4) } else { 0 };
    let bits = format!("{}_bits", field.name);
    (0..count).map(move |place| {
        let shifted = apply(bits.clone(), place > 0, format_args!(">> {}", 4 * place));
        apply(shifted, place + 1 < count, format_args!("& 0xFu"))
    })
}

/// The conditions that each digit is one. The range catches the top one.
fn has_digits(field: &Field) -> impl Iterator<Item = String> {
    digits(field).rev().skip(1).map(|digit| format!("{digit} <= 9u"))
}

/// A field's bits in the array `bytes`, as an unsigned number.
pub fn of_bytes(field: &Field, bytes: &str) -> String {
    let wide = wide(field);
    let part = |piece: &Piece| {
        let low = apply(
            format!("({wide}){}", byte_at(bytes, piece.byte)),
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
    any_bits(&field.pieces.iter().map(part).collect::<Vec<_>>())
}

fn unpack_field(field: &Field, model: &Model) -> Vec<String> {
    let (member, narrow, wide) = (member(field), field_type(field), wide(field));
    let bits = of_bytes(field, "bytes");
    let mut lines = match &field.kind {
        FieldKind::Bool => {
            vec![format!(
                "{member} = (bytes[{}] & 0x{:02X}) != 0;",
                field.pieces[0].byte,
                field.pieces[0].mask()
            )]
        }
        FieldKind::Integer(Integer { encoding: Encoding::Bcd, .. }) => {
            let term = |(digit, place)| match place {
                0 => digit,
                _ => format!("{digit} * {}", unsigned(10_u64.pow(place))),
            };
            let terms: Vec<_> = digits(field).zip(0..).map(term).collect();
            vec![
                format!("const {wide} {}_bits = {bits};", field.name),
                format!("{member} = ({narrow})({});", terms.join(" + ")),
            ]
        }
        FieldKind::Integer(Integer { signed: true, encoding, .. }) => {
            // Casting a number that is too large would be implementation-defined.
            let most = format!("0x{:X}{}", ones(field.width) >> 1, suffix(field.width));
            let negative = match encoding {
                Encoding::SignMagnitude => format!("-({narrow})(bits & {most})"),
                _ => format!("-({narrow})(~bits & {most}) - 1"),
            };
            vec![
                "{".to_owned(),
                format!("    const {wide} bits = {bits};"),
                format!("    {member} = ({narrow})(bits > {most} ? {negative} : ({narrow})bits);"),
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
                .map(|(pattern, code)| {
                    (matches(field, &member(field), *pattern), number(field, code.into()))
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

/// The bits of a field whose value is `number`, from bit `shift` of that up.
pub fn of_number(field: &Field, number: &str, shift: u32) -> String {
    let shifted = apply(number.to_owned(), shift != 0, format_args!(">> {shift}"));
    encoded(field, number)
        .map_or_else(|| format!("({}){shifted}", wide(field)), |bits| format!("({bits})"))
}

/// Statements that put the low bits of `bits`, an unsigned expression, in a field of `payload`.
pub fn store(field: &Field, bits: &str) -> Vec<String> {
    let statement = |piece: &Piece| {
        let low = apply(
            bits.to_owned(),
            piece.value_shift != 0,
            format_args!(">> {}", piece.value_shift),
        );
        let (byte, placed) =
            (piece.byte, apply(low, piece.shift != 0, format_args!("<< {}", piece.shift)));
        match piece.width {
            8 => format!("payload[{byte}] = (uint8_t){placed};"),
            _ => format!(
                "payload[{byte}] = MERGE_BITS(payload[{byte}], {placed}, {});",
                hex(piece.mask(), 1)
            ),
        }
    };
    field.pieces.iter().map(statement).collect()
}
