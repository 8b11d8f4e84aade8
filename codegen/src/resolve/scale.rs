//! Linear scales, and the number type that each needs.

use num_rational::Ratio;

use super::text;
use crate::diagnostic::Faults;
use crate::model::{Integer, Name, Scale, ScaleType};
use crate::syntax::{At, spec};

/// More constants than this would only bury the others.
const MOST_CONSTANTS: i128 = 16;

pub fn resolve(
    written: &At<spec::Scale>,
    integer: &Integer,
    width: u32,
    faults: &mut Faults,
) -> Option<Scale> {
    let (written, place) = written.given()?;
    let step = written.step.read(faults).unwrap_or(Ratio::from(1));
    let offset = written.offset.read(faults).unwrap_or(Ratio::from(0));
    let Some(unit) = text(&written.unit, faults) else {
        return faults.refuse(place, "this scale has no unit", "add one, as in `unit: mA`");
    };
    if step == Ratio::from(0) {
        return faults.refuse(
            written.step.place(),
            "a step of 0 gives every code one value",
            "use another step",
        );
    }
    let divisor = (offset * *step.denom()).denom() * step.denom();
    // Below 2^53, every term is exact as a double.
    let term =
        |ratio: Ratio<i128>| Some((ratio * divisor).to_integer()).filter(|n| n.abs() < 1 << 53);
    let (Some(step), Some(offset), true) = (term(step), term(offset), divisor < 1 << 53) else {
        return faults.refuse(place, "this scale has too many digits", "round its step and offset");
    };
    if width > 32 {
        return faults.refuse(
            place,
            "a scaled field may have 32 bits at most",
            "leave the scale out",
        );
    }
    let ends = [integer.min, integer.max];
    let terms = ends.iter().flat_map(|code| [*code, step * code, offset + step * code]);
    let largest = terms.chain([step, offset, divisor]).map(i128::abs).max().unwrap_or(0);
    // Rounding adds half a step to a code, which needs a few bits to spare.
    let number_type = match largest {
        _ if divisor == 1 && largest < 1 << 30 => ScaleType::I32,
        ..0x40_0000 => ScaleType::F32,
        _ => ScaleType::F64,
    };
    let unit_name = unit_name(&unit);
    let mut scale =
        Scale { step, offset, divisor, unit, unit_name, number_type, constants: Vec::new() };
    if divisor == 1 && integer.max - integer.min < MOST_CONSTANTS {
        let constant = |code| {
            let value = u64::try_from(offset + step * code).ok()?;
            Some((format!("{}_{value}", scale.unit_name.upper), code))
        };
        let constants: Option<_> = (integer.min..=integer.max).map(constant).collect();
        scale.constants = constants.unwrap_or_default();
    }
    Some(scale)
}

fn unit_name(unit: &str) -> Name {
    let spell = |c: char| match c {
        '%' => " percent ".to_owned(),
        '°' => " deg ".to_owned(),
        '/' => " per ".to_owned(),
        'Ω' | '\u{2126}' => "ohm".to_owned(),
        'µ' | 'μ' => "u".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_ascii_lowercase().to_string(),
        _ => " ".to_owned(),
    };
    let words: String = unit.chars().map(spell).collect();
    let words = words.trim_start_matches(|c: char| !c.is_ascii_alphabetic());
    Name::new(if words.is_empty() { "units" } else { words })
}
