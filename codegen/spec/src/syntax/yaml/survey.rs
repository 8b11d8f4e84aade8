//! The first walk over a text of YAML, which learns each node's shape and enforces the limits.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::limits;

pub const TOO_DEEP: &str = "the nesting is too deep";
pub const TOO_MANY_ALIASES: &str = "aliases expand to too much";
/// What a node costs the alias budget, apart from its text.
const NODE_COST: usize = 2;

pub fn survey(text: &str, most: usize) -> Result<Vec<Shape>, serde_yaml::Error> {
    let budget = 2 * text.len() + limits::ALIAS_BYTES;
    let mut survey = Survey { shapes: Vec::new(), depth: 0, budget, most };
    let mut documents = serde_yaml::Deserializer::from_str(text);
    if let Some(first) = documents.next() {
        (&mut survey).deserialize(first)?;
    }
    for later in documents {
        later.deserialize_any(Nothing)?;
    }
    Ok(survey.shapes)
}

#[derive(Clone, Copy)]
pub enum Shape {
    Scalar,
    /// An empty document, which cannot be read as a string.
    Void,
    List,
    Map,
}

pub struct Survey {
    shapes: Vec<Shape>,
    depth: usize,
    budget: usize,
    /// Of shapes, which only aliases can make more than the punctuation tells.
    most: usize,
}

impl Survey {
    pub const EXPECTED: &str = "an untagged node";

    fn record<E: de::Error>(&mut self, shape: Shape, text_length: usize) -> Result<(), E> {
        let left = self.budget.checked_sub(NODE_COST + text_length);
        let left = left.filter(|_| self.shapes.len() <= self.most);
        self.budget = left.ok_or_else(|| E::custom(TOO_MANY_ALIASES))?;
        self.shapes.push(shape);
        Ok(())
    }

    fn open<E: de::Error>(&mut self, shape: Shape) -> Result<(), E> {
        self.depth += 1;
        if self.depth > limits::NESTING { Err(E::custom(TOO_DEEP)) } else { self.record(shape, 0) }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Survey {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_scalars {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<(), E> {
            self.record(Shape::Scalar, 1)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Survey {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(Survey::EXPECTED)
    }

    visit_scalars! {
        visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128) visit_f64(f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.record(Shape::Scalar, text.len())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.record(Shape::Scalar, 0)
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.record(Shape::Void, 0)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.open(Shape::List)?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        self.depth -= 1;
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.open(Shape::Map)?;
        loop {
            let before_key = self.shapes.len();
            if entries.next_key_seed(&mut *self)?.is_none() {
                break;
            }
            // The second walk reads every key as a string.
            self.shapes.truncate(before_key);
            entries.next_value_seed(&mut *self)?;
        }
        self.depth -= 1;
        Ok(())
    }
}

/// Accepts only the empty document that a closing `---` makes.
pub struct Nothing;

impl Nothing {
    pub const EXPECTED: &str = "the end of the file";
}

impl Visitor<'_> for Nothing {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(Self::EXPECTED)
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }
}
