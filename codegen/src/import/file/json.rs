//! JSON text to a tree. A YAML parser would refuse some JSON, such as an escaped emoji.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::diagnostic::{Faults, Span};
use crate::limits;
use crate::syntax::{Entry, Kind, Node};

pub fn parse(text: &str, faults: &mut Faults) -> Option<Node> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let root = Build { text, place: Span::default(), depth: 0, faults };
    let error = match root.deserialize(&mut reader).and_then(|tree| reader.end().map(|()| tree)) {
        Ok(tree) => return Some(tree),
        Err(error) => error,
    };
    let lines_above = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines_above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let said = error.to_string();
    faults.refuse(
        Span::new(0, at.min(text.len()), 1),
        format!("invalid JSON: {}", said.split(" at line ").next().unwrap_or_default()),
        "check the commas, quotes and brackets; JSON has no comments and no hexadecimal numbers",
    )
}

/// Builds one node. It stands at `place`, unless it is a string that lies in the text as it is.
struct Build<'a> {
    text: &'a str,
    place: Span,
    depth: usize,
    faults: &'a mut Faults,
}

impl Build<'_> {
    fn inner<E: de::Error>(&mut self, place: Span) -> Result<Build<'_>, E> {
        if self.depth == limits::NESTING {
            return Err(E::custom(format_args!("more than {} levels of nesting", self.depth)));
        }
        Ok(Build { text: self.text, place, depth: self.depth + 1, faults: self.faults })
    }

    fn scalar<E>(self, value: impl ToString) -> Result<Node, E> {
        Ok(Node { span: self.place, kind: Kind::Scalar(value.to_string()) })
    }
}

impl<'de> DeserializeSeed<'de> for Build<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_scalars {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E>(self, value: $type) -> Result<Node, E> {
            self.scalar(value)
        }
    )*};
}

impl<'de> Visitor<'de> for Build<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value")
    }

    visit_scalars! { visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_str(&str) }

    fn visit_f64<E>(self, value: f64) -> Result<Node, E> {
        // With its point, it is never taken for a whole number.
        self.scalar(format_args!("{value:?}"))
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        self.scalar("")
    }

    fn visit_borrowed_str<E>(self, value: &'de str) -> Result<Node, E> {
        let start = value.as_ptr().addr() - self.text.as_ptr().addr();
        Build { place: Span::new(0, start, value.len()), ..self }.scalar(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut access: A) -> Result<Node, A::Error> {
        let (span, mut items) = (self.place, Vec::new());
        while let Some(item) = access.next_element_seed(self.inner(span)?)? {
            items.push(item);
        }
        Ok(Node { span, kind: Kind::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut access: A) -> Result<Node, A::Error> {
        let (span, mut entries) = (self.place, Vec::new());
        while let Some(Node { span: key_span, kind: Kind::Scalar(key) }) =
            access.next_key_seed(self.inner(span)?)?
        {
            let value = access.next_value_seed(self.inner(key_span)?)?;
            entries.push(Entry { key, key_span, value });
        }
        Ok(Node { span, kind: Node::map(entries, self.faults) })
    }
}
