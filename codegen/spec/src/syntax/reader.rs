//! A serde deserializer over [`Node`] that records each fault and reads on, so that one run
//! reports them all.

use std::cell::RefCell;

use serde::de::value::{Error, MapDeserializer, SeqDeserializer};
use serde::de::{Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, SeqAccess, Visitor};

use super::node::{Entry, Kind, Node};
use crate::diagnostic::{Faults, ITEM, Span, suggest};
use crate::encoding::NO_BREAK_SPACE;

/// The keys whose text is free, and so may look like a list or a map by mistake.
const PROSE_KEYS: [&str; 9] =
    ["connect", "doc", "errata", "notes", "ratings", "section", "source", "symbol", "unit"];

pub fn read<T: for<'de> Deserialize<'de>>(tree: &Node, faults: &mut Faults) -> Option<T> {
    if !matches!(tree.kind, Kind::Map(_)) {
        let help = "a spec starts with `format: 1`; `regsmith new` writes one to start from";
        return faults.refuse(tree.span, "this is not a spec", help);
    }
    let shared = RefCell::new(faults);
    let read = T::deserialize(Reader {
        item: Item::Node(tree),
        faults: &shared,
        is_short: false,
        is_prose: false,
    });
    let faults = shared.into_inner();
    read.map_or_else(
        |error| faults.refuse(tree.span, error.to_string(), "see the spec reference"),
        Some,
    )
}

#[derive(Clone, Copy)]
enum Item<'a> {
    Node(&'a Node),
    KeyOf(&'a Entry),
}

#[derive(Clone, Copy)]
struct Reader<'a, 'f> {
    item: Item<'a>,
    faults: &'a RefCell<&'f mut Faults>,
    /// A lone value stands for the struct's first field.
    is_short: bool,
    /// It stands under one of `PROSE_KEYS`.
    is_prose: bool,
}

impl<'a> Reader<'a, '_> {
    fn on(self, item: Item<'a>) -> Self {
        Self { item, is_short: false, ..self }
    }

    fn span(self) -> Span {
        match self.item {
            Item::Node(node) => node.span,
            Item::KeyOf(entry) => entry.key_span,
        }
    }

    fn entries(self, help: impl FnOnce() -> String) -> &'a [Entry] {
        match self.item {
            Item::Node(Node { kind: Kind::Map(entries), .. }) => return entries,
            Item::Node(node) if node.is_null() => {}
            _ => self.faults.borrow_mut().report(self.span(), "expected keys with values", help()),
        }
        &[]
    }

    /// The items, or none if there are too many to read.
    fn limited<T>(self, items: &[T]) -> &[T] {
        if self.faults.borrow_mut().has_room_for(self.span(), items.len()) { items } else { &[] }
    }

    fn is_known(self, entry: &Entry, fields: &[&str]) -> bool {
        if fields.contains(&entry.key.as_str()) {
            return true;
        }
        let has_no_value = matches!(&entry.value.kind, Kind::Scalar(text) if text.is_empty());
        let mut help = suggest(&entry.key, fields.iter().copied());
        if entry.key.contains(NO_BREAK_SPACE) {
            help = "it has a no-break space in it; type a plain one".to_owned();
        } else if let Some(advice) = advice_for_foreign_key(&entry.key, fields) {
            help = advice.to_owned();
        } else if has_no_value && entry.key.contains(':') {
            help = "put a space after the colon".to_owned();
        } else if has_no_value && !help.starts_with("did") {
            help = format!("inside `{{ }}`, quote text that has a comma in it; or {help}");
        }
        self.faults.borrow_mut().report(
            entry.key_span,
            format!("unknown key `{}`", entry.key),
            help,
        );
        false
    }
}

impl<'de> Deserializer<'de> for Reader<'_, '_> {
    type Error = Error;

    /// Gives a scalar's text, or `None` once its fault is recorded.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.item {
            Item::KeyOf(Entry { key: text, .. })
            | Item::Node(Node { kind: Kind::Scalar(text), .. }) => {
                visitor.visit_some(text.as_str().into_deserializer())
            }
            Item::Node(node) => {
                let (found, help) = match (&node.kind, self.is_prose) {
                    (Kind::List(_), true) => ("a list", "quote text that starts with `[` or `-`"),
                    (Kind::List(_), false) => ("a list", "give one value, without `[ ]` or `-`"),
                    (_, true) => ("a map", "quote text that has `: ` in it or starts with `{`"),
                    (_, false) => ("a map", "give one value, without keys or `{ }`"),
                };
                let message = format!("expected a single value, but this is {found}");
                self.faults.borrow_mut().report(node.span, message, help);
                visitor.visit_none()
            }
        }
    }

    /// Gives the place, and then the item itself.
    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(Placed { span: Some(self.span()), reader: self })
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(Self { is_short: name == "Short", ..self })
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let items = if let Item::Node(node) = self.item { self.limited(node.items()) } else { &[] };
        visitor.visit_seq(SeqDeserializer::new(items.iter().map(|node| self.on(Item::Node(node)))))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let entries = self.entries(|| "write each entry as `name: ...`, with no dash".to_owned());
        let pair = |entry| (self.on(Item::KeyOf(entry)), self.on(Item::Node(&entry.value)));
        visitor.visit_map(MapDeserializer::new(self.limited(entries).iter().map(pair)))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.faults.borrow_mut().count(self.span(), ITEM);
        if self.is_short && !matches!(self.item, Item::Node(Node { kind: Kind::Map(_), .. })) {
            let only = std::iter::once((fields[0], self.on(self.item)));
            return visitor.visit_map(MapDeserializer::new(only));
        }
        let entries = self.entries(|| format!("the keys here are: {}", fields.join(", ")));
        let known = self.limited(entries).iter().filter(|entry| self.is_known(entry, fields));
        let pairs = known.map(|Entry { key, value, .. }| {
            let is_prose = PROSE_KEYS.contains(&key.as_str());
            (key.as_str(), Self { is_prose, ..self.on(Item::Node(value)) })
        });
        visitor.visit_map(MapDeserializer::new(pairs))
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit
        unit_struct tuple_struct enum identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de> for Reader<'_, '_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

struct Placed<'a, 'f> {
    span: Option<Span>,
    reader: Reader<'a, 'f>,
}

impl<'de> SeqAccess<'de> for Placed<'_, '_> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        match self.span.take() {
            Some(Span { file, start, end }) => {
                seed.deserialize(SeqDeserializer::new([file, start, end].into_iter())).map(Some)
            }
            None => seed.deserialize(self.reader).map(Some),
        }
    }
}

/// Advice for a key that other register formats have, and for which the nearest of `fields` would mislead.
fn advice_for_foreign_key(key: &str, fields: &[&str]) -> Option<&'static str> {
    match key {
        "reset" | "default" if fields.contains(&"symbol") => {
            Some("give the whole command a `reset` value")
        }
        // Without the second key, the driver would send the address after an opcode of 0.
        "address" if fields.contains(&"address_size") => Some(
            "for a run of registers, give it as `write`, `read` or both, with `address_size: 0`",
        ),
        "address" | "opcode" if fields.contains(&"write") => {
            Some("give it as `write`, `read` or both")
        }
        _ => None,
    }
}
