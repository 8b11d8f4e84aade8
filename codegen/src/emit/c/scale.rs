//! The pieces of a field's conversions to and from its unit.

use serde::Serialize;

use super::syntax::{field_type, signed};
use crate::model::{Field, ScaleType};

#[derive(Serialize)]
pub struct View {
    stem: String,
    unit: String,
    unit_type: &'static str,
    code_type: String,
    is_whole: bool,
    /// What `code` stands for.
    value: String,
    /// `value` less the offset, to be divided by `step`.
    span: String,
    step: String,
    /// The bounds of `value` if it is whole, and otherwise those of the quotient.
    least: String,
    most: String,
    half: String,
}

pub fn view(stem: String, field: &Field) -> Option<View> {
    let (integer, scale) = field.integer().zip(field.scale())?;
    let (unit_type, float_suffix) = match scale.number_type {
        ScaleType::I32 => ("int32_t", None),
        ScaleType::F32 => ("float", Some("f")),
        ScaleType::F64 => ("double", Some("")),
    };
    let real = |number: f64| format!("{number:.1}{}", float_suffix.unwrap_or_default());
    let constant =
        |number: i128| if float_suffix.is_some() { real(number as f64) } else { signed(number) };
    let [step, offset, divisor] = [scale.step, scale.offset, scale.divisor].map(constant);
    let (plus, minus) = match scale.offset {
        0 => Default::default(),
        _ => (format!(" + {offset}"), format!(" - {offset}")),
    };
    let scaled = format!("({unit_type})code * {step}{plus}");
    let (value, span) = match scale.divisor {
        1 => (scaled, format!("value{minus}")),
        _ => (format!("({scaled}) / {divisor}"), format!("value * {divisor}{minus}")),
    };
    let ends = [integer.min, integer.max].map(|code| scale.value(code).to_integer());
    let (least, most) = match float_suffix {
        None => (signed(ends[0].min(ends[1])), signed(ends[0].max(ends[1]))),
        Some(_) => (real(integer.min as f64 - 0.5), real(integer.max as f64 + 0.5)),
    };
    let (unit, is_whole) = (scale.unit_name.snake.clone(), float_suffix.is_none());
    Some(View {
        stem,
        unit,
        unit_type,
        code_type: field_type(field),
        is_whole,
        value,
        span,
        step,
        least,
        most,
        half: real(0.5),
    })
}
