//! Arithmetic as all languages write it. It gets parentheses wherever a reader might doubt.

use crate::formula::Binary;

/// How firmly an expression holds together as the operand of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    /// A name, a number or a call.
    Atom,
    /// It starts with a sign, or in C with a cast.
    Prefix,
    Infix(Binary),
    /// A choice, or in Rust a cast.
    Loose,
}

#[derive(Clone)]
pub struct Spelt {
    pub text: String,
    pub binding: Binding,
}

impl Spelt {
    pub fn new(binding: Binding, text: impl ToString) -> Self {
        Self { text: text.to_string(), binding }
    }

    pub fn atom(text: impl ToString) -> Self {
        Self::new(Binding::Atom, text)
    }

    /// In parentheses, unless it is an atom.
    pub fn enclosed(&self) -> String {
        if self.binding == Binding::Atom { self.text.clone() } else { format!("({})", self.text) }
    }

    pub fn prefix(sign: &str, operand: &Self) -> Self {
        Self::new(Binding::Prefix, [sign, &operand.enclosed()].concat())
    }

    pub fn infix(left: &Self, operator: Binary, right: &Self) -> Self {
        let operand = |it: &Self, is_left: bool| match it.binding {
            // `-a >> 1` is easily misread.
            Binding::Prefix if !operator.is_shift() || !it.text.starts_with('-') => it.text.clone(),
            Binding::Infix(inner) if is_clear(inner, operator, is_left) => it.text.clone(),
            _ => it.enclosed(),
        };
        let text =
            format!("{} {} {}", operand(left, true), operator.symbol(), operand(right, false));
        Self::new(Binding::Infix(operator), text)
    }
}

/// Whether every reader applies `inner` before `outer`.
fn is_clear(inner: Binary, outer: Binary, is_left: bool) -> bool {
    let rank = |operator: Binary| match operator {
        Binary::Multiply | Binary::Divide | Binary::Remainder => Some(3),
        Binary::Add | Binary::Subtract => Some(2),
        _ if operator.is_comparison() => Some(1),
        _ => operator.is_logical().then_some(0),
    };
    match (rank(inner), rank(outer)) {
        (Some(own), Some(other)) if own > other => true,
        (Some(own @ 2..), Some(other)) => is_left && own == other,
        _ => is_left && inner == outer && (inner.is_bitwise() || inner.is_logical()),
    }
}

/// The code nearest to `frames` on a scale, as arithmetic whose numbers end in `suffix`.
pub fn nearest_code(step: u32, offset: u32, suffix: &str) -> String {
    let shifted = match i64::from(step / 2) - i64::from(offset) {
        0 => "frames".to_owned(),
        more @ 1.. => format!("frames + {more}{suffix}"),
        less => format!("frames - {}{suffix}", -less),
    };
    match step {
        1 => shifted,
        _ if step / 2 == offset => format!("frames / {step}{suffix}"),
        _ => format!("({shifted}) / {step}{suffix}"),
    }
}
