//! YAML text to [`Node`]. This is the only module that names `serde_yaml`.
//!
//! The text is walked twice. The first walk learns each node's shape and enforces the limits
//! without building anything. The second can then ask for every scalar as a string, which keeps
//! its spelling and, because the string is borrowed from the text, gives its place.

mod survey;

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use self::survey::{Nothing, Shape, Survey, TOO_DEEP, TOO_MANY_ALIASES, survey};
use super::node::{Entry, Kind, Node};
use crate::diagnostic::{Fault, Faults, Span};
use crate::limits;

/// Takes the text's keys and list items off `entries_left`.
pub fn parse(text: &str, file: u32, entries_left: &mut usize, faults: &mut Faults) -> Option<Node> {
    let most = *entries_left;
    let marks = count_entries(text, file, most, faults)?;
    let built = refuse_deep_brackets(text).and_then(|()| survey(text, most)).and_then(|shapes| {
        *entries_left = most.saturating_sub(marks.max(shapes.len()));
        let mut builder = Builder { text, file, shapes: shapes.into_iter(), faults };
        let document = serde_yaml::Deserializer::from_str(text).next();
        let seed = Build { builder: &mut builder, place: Span::new(file, 0, 0), is_item: true };
        document.map(|document| seed.deserialize(document)).transpose()
    });
    built.unwrap_or_else(|error| {
        let (at, fault) = explain(text, &error);
        faults.add(Span::new(file, at, 1), fault);
        None
    })
}

/// About how many keys and list items a text of YAML, JSON or TOML has. `None` if that is more than `most`.
///
/// A parser holds them all before it gives the first, so they are counted by their punctuation.
pub fn count_entries(text: &str, file: u32, most: usize, faults: &mut Faults) -> Option<usize> {
    let starts_entry = |pair: &[u8]| {
        matches!(pair, [b':' | b',' | b'[' | b'{' | b'=', _] | [b'-' | b'?', b' ' | b'\t' | b'\n'])
    };
    let mut marks = text.as_bytes().windows(2).enumerate().filter(|(_, pair)| starts_entry(pair));
    let count = marks.by_ref().take(most).count();
    let Some((at, _)) = marks.next() else { return Some(count) };
    let help = format!("keep to {} in all, and split the spec if need be", limits::ENTRIES);
    faults.refuse(Span::new(file, at, 1), "there are too many keys and list items", help)
}

/// The parser takes quadratic time on open brackets, so deep ones are caught on a prefix.
fn refuse_deep_brackets(text: &str) -> Result<(), serde_yaml::Error> {
    let (mut depth, mut suspicious) = (0_usize, 4 * limits::NESTING);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => continue,
        }
        if depth > suspicious {
            // The brackets may be mere text, which only the parser can tell.
            match survey(&text[..at], usize::MAX) {
                Err(error) if error.to_string().contains(TOO_DEEP) => return Err(error),
                _ => suspicious *= 2,
            }
        }
    }
    Ok(())
}

fn explain(text: &str, error: &serde_yaml::Error) -> (usize, Fault) {
    let mut marks = text.match_indices("```").map(|(at, _)| at);
    if let Some(fence) = marks.find(|&at| at == 0 || text[..at].ends_with('\n')) {
        let help = "keep only the lines between the two fences";
        return (fence, Fault::new("this is a fence of Markdown, which is not YAML", help));
    }
    let at = error.location().map_or(0, |location| location.index()).min(text.trim_end().len());
    let line_start = text.as_bytes()[..at].iter().rposition(|&b| b == b'\n').map_or(0, |n| n + 1);
    let indent = text[line_start..].bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    if let Some(tab) = indent.into_iter().position(|byte| byte == b'\t') {
        return (line_start + tab, Fault::new("a tab is used to indent", "indent with spaces"));
    }
    let line_end = text[line_start..].find('\n').map_or(text.len(), |end| line_start + end);
    let is_in_syntax =
        |&space: &usize| text[..space].trim_end_matches(' ').ends_with([':', '-', '\n']);
    let mut spaces =
        text[..line_end].match_indices(crate::encoding::NO_BREAK_SPACE).map(|(space, _)| space);
    if let Some(space) = spaces.find(is_in_syntax) {
        return (space, Fault::new("this is a no-break space", "type a plain one"));
    }
    let full = error.to_string();
    let said = full.split(" at line ").next().unwrap_or_default();
    let fault = if full.contains(TOO_DEEP) || full.contains("recursion limit") {
        Fault::new(TOO_DEEP, format!("nest at most {} levels", limits::NESTING))
    } else if full.contains(TOO_MANY_ALIASES) || full.contains("repetition limit") {
        Fault::new(TOO_MANY_ALIASES, "alias less, or share the text through `enums`")
    } else if full.contains(Nothing::EXPECTED) {
        Fault::new("a second YAML document starts here", "keep one spec in each file")
    } else if full.contains(Survey::EXPECTED) {
        Fault::new("YAML tags are not part of the language", "quote text that starts with `!`")
    } else if said.contains("invalid type") {
        Fault::new("a key must be plain text", "quote text that starts with `{` or `[`")
    } else {
        let help = "check the indentation and brackets, and quote text that has `: ` in it \
                    or starts with punctuation";
        Fault::new(format!("invalid YAML: {said}"), help)
    };
    (at, fault)
}

/// The second walk.
struct Builder<'a> {
    text: &'a str,
    file: u32,
    shapes: std::vec::IntoIter<Shape>,
    faults: &'a mut Faults,
}

/// Builds one node. It stands at `place` unless it can tell its own.
struct Build<'a, 'b> {
    builder: &'b mut Builder<'a>,
    place: Span,
    /// A map without a key of its own points at its first key.
    is_item: bool,
}

impl<'de> DeserializeSeed<'de> for Build<'_, '_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        let Build { builder: &mut Builder { text, file, .. }, place, .. } = self;
        match self.builder.shapes.next() {
            Some(Shape::List) => deserializer.deserialize_seq(self),
            Some(Shape::Map) => deserializer.deserialize_map(self),
            Some(Shape::Scalar) => {
                let (text, span) = Scalar { text, file, place }.deserialize(deserializer)?;
                Ok(Node { span, kind: Kind::Scalar(text) })
            }
            Some(Shape::Void) | None => Ok(Node { span: place, kind: Kind::Scalar(String::new()) }),
        }
    }
}

impl<'de> Visitor<'de> for Build<'_, '_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let Build { builder, place, .. } = self;
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(Build { builder, place, is_item: true })? {
            items.push(item);
        }
        Ok(Node { span: place, kind: Kind::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let Build { builder, place, is_item } = self;
        let key = Scalar { text: builder.text, file: builder.file, place };
        let mut entries = Vec::new();
        while let Some((key, key_span)) = access.next_key_seed(key)? {
            let value =
                access.next_value_seed(Build { builder, place: key_span, is_item: false })?;
            entries.push(Entry { key, key_span, value });
        }
        let span = entries.first().filter(|_| is_item).map_or(place, |first| first.key_span);
        Ok(Node { span, kind: Node::map(entries, builder.faults) })
    }
}

#[derive(Clone, Copy)]
struct Scalar<'a> {
    text: &'a str,
    file: u32,
    place: Span,
}

impl<'de> DeserializeSeed<'de> for Scalar<'_> {
    type Value = (String, Span);

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for Scalar<'_> {
    type Value = (String, Span);

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a scalar")
    }

    fn visit_str<E>(self, scalar: &str) -> Result<Self::Value, E> {
        // Folded and escaped scalars are copies, which lie outside the text.
        let start = scalar.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let is_borrowed = start < self.text.len() && !scalar.is_empty();
        let span = if is_borrowed { Span::new(self.file, start, scalar.len()) } else { self.place };
        Ok((scalar.to_owned(), span))
    }
}
