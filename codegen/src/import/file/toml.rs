//! TOML text to a tree.

use std::ops::Range;

use toml::de::{DeTable, DeValue};

use crate::diagnostic::{Faults, Span};
use crate::limits;
use crate::syntax::{Entry, Kind, Node};

pub fn parse(text: &str, faults: &mut Faults) -> Option<Node> {
    match DeTable::parse(text) {
        Ok(table) => Some(node(&DeValue::Table(table.into_inner()), 0..0, 0..0, 0, faults)),
        Err(error) => faults.refuse(
            span(error.span().unwrap_or_default()),
            format!("invalid TOML: {}", error.message()),
            "check the quotes and brackets, and that no table or key stands twice",
        ),
    }
}

fn span(range: Range<usize>) -> Span {
    Span::new(0, range.start, range.len())
}

/// A scalar stands at its `own` place, and anything else at its key's.
fn node(
    value: &DeValue,
    own: Range<usize>,
    key: Range<usize>,
    depth: usize,
    faults: &mut Faults,
) -> Node {
    let scalar = |text: String| Node { span: span(own.clone()), kind: Kind::Scalar(text) };
    let kind = match value {
        DeValue::String(text) => return scalar(text.to_string()),
        DeValue::Integer(number) => return scalar(number.to_string()),
        DeValue::Float(number) => return scalar(number.to_string()),
        DeValue::Boolean(truth) => return scalar(truth.to_string()),
        DeValue::Datetime(time) => return scalar(time.to_string()),
        _ if depth == limits::NESTING => {
            let help = format!("nest at most {depth} levels");
            faults.report(span(key.clone()), "the nesting is too deep", help);
            Kind::List(Vec::new())
        }
        DeValue::Array(items) => {
            let items = items.iter();
            let each =
                items.map(|it| node(it.get_ref(), it.span(), key.clone(), depth + 1, faults));
            Kind::List(each.collect())
        }
        DeValue::Table(table) => {
            let entries = table.iter().map(|(key, value)| Entry {
                key: key.get_ref().to_string(),
                key_span: span(key.span()),
                value: node(value.get_ref(), value.span(), key.span(), depth + 1, faults),
            });
            Kind::Map(entries.collect())
        }
    };
    Node { span: span(key), kind }
}
