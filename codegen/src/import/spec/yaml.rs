//! Lays YAML out as a person would: short things on one line, and quotes only where they must be.

use super::names::{NameId, Named};
use crate::diagnostic::Span;

const WIDTH: usize = 120;
/// A line that is shorter was not ended for its length.
const WRAPPED: usize = 50;

/// What in the manifest an item stands for.
#[derive(Clone, Copy)]
pub struct Origin {
    pub place: Span,
    pub name: Option<NameId>,
}

/// A key with its value.
pub struct Item {
    key: String,
    value: Value,
    /// Without one, it has that of the item which holds it.
    origin: Option<Origin>,
    pub above: Vec<String>,
    pub beside: Option<String>,
    is_set_apart: bool,
}

enum Value {
    /// YAML as it stands.
    Word(String),
    Text(String),
    Map {
        items: Vec<Item>,
        may_be_one_line: bool,
    },
}

impl Item {
    fn new(key: &str, value: Value) -> Self {
        let key = quoted(key, true);
        Self { key, value, origin: None, above: Vec::new(), beside: None, is_set_apart: false }
    }

    pub fn word(key: &str, word: impl ToString) -> Self {
        Self::new(key, Value::Word(word.to_string()))
    }

    pub fn text(key: &str, text: &str) -> Self {
        Self::new(key, Value::Text(text.to_owned()))
    }

    /// A lone word needs no brackets.
    pub fn list(key: &str, words: &[String]) -> Self {
        match words {
            [word] => Self::word(key, word),
            _ => Self::word(key, format!("[{}]", words.join(", "))),
        }
    }

    pub fn doc(text: &str) -> Option<Self> {
        (!text.is_empty()).then(|| Self::text("doc", text))
    }

    pub fn map(key: &str, items: Vec<Self>) -> Self {
        Self::new(key, Value::Map { items, may_be_one_line: true })
    }

    /// A map with a line for each item.
    pub fn table(key: &str, items: Vec<Self>) -> Self {
        Self::new(key, Value::Map { items, may_be_one_line: false })
    }

    pub fn of(self, named: &Named) -> Self {
        Self { origin: Some(Origin { place: named.place, name: Some(named.id) }), ..self }
    }

    pub fn beside(self, comment: &str) -> Self {
        Self { beside: Some(comment.to_owned()).filter(|comment| !comment.is_empty()), ..self }
    }

    pub fn below(mut self, comment: &str) -> Self {
        self.above.extend(comment.lines().map(String::from));
        self
    }

    /// With an empty line before it, unless it comes first.
    pub fn apart(self) -> Self {
        Self { is_set_apart: true, ..self }
    }

    /// The length of its value on one line, if it can stand on one.
    fn length(&self) -> Option<usize> {
        match &self.value {
            Value::Word(word) => Some(word.len()),
            Value::Text(text) => (!text.contains('\n')).then(|| quoted(text, true).len()),
            Value::Map { items, may_be_one_line } => {
                let each = items.iter().map(|item| {
                    let is_bare = item.above.is_empty() && item.beside.is_none();
                    Some(item.key.len() + 4 + item.length().filter(|_| is_bare)?)
                });
                Some(2 + each.sum::<Option<usize>>().filter(|_| *may_be_one_line)?)
            }
        }
    }
}

/// The text of a spec, which knows where each part of it came from.
#[derive(Default)]
pub struct Written {
    pub text: String,
    /// What starts at each offset.
    origins: Vec<(usize, Option<Origin>)>,
}

impl Written {
    pub fn new(items: &[Item]) -> Self {
        let mut written = Self::default();
        written.lines(items, 0, None);
        written
    }

    pub fn origin(&self, place: Span) -> Option<Origin> {
        let after = self.origins.partition_point(|(start, _)| *start <= place.start as usize);
        self.origins[..after].last()?.1
    }

    fn key(&mut self, item: &Item, outer: Option<Origin>) -> Option<Origin> {
        let origin = item.origin.or(outer);
        self.origins.push((self.text.len(), origin));
        self.text += &format!("{}:", item.key);
        origin
    }

    fn lines(&mut self, items: &[Item], depth: usize, outer: Option<Origin>) {
        let (indent, mut was_long) = ("  ".repeat(depth), None);
        for item in items {
            let room = WIDTH.saturating_sub(indent.len() + item.key.len() + 2);
            let is_short = item.length().is_some_and(|length| length <= room);
            let is_long = !is_short || !item.above.is_empty() || depth == 0;
            if item.is_set_apart && was_long.is_some_and(|was_long| was_long || is_long) {
                self.text.push('\n');
            }
            was_long = Some(is_long);
            for line in item.above.iter().flat_map(|comment| comment.split('\n')) {
                self.text += &format!("{indent}{}\n", comment(line));
            }
            self.text += &indent;
            let origin = self.key(item, outer);
            let end = item
                .beside
                .as_ref()
                .map_or("\n".to_owned(), |text| format!(" {}\n", comment(text)));
            match &item.value {
                Value::Map { items, .. } if !is_short && !items.is_empty() => {
                    self.text += &end;
                    self.lines(items, depth + 1, origin);
                }
                Value::Text(text) if text.contains('\n') => {
                    self.text += &block(text, &indent, &end)
                }
                _ => {
                    self.one_line(&item.value, false, origin);
                    self.text += &end;
                }
            }
        }
    }

    fn one_line(&mut self, value: &Value, is_in_braces: bool, origin: Option<Origin>) {
        match value {
            Value::Word(word) => self.text += &format!(" {word}"),
            Value::Text(text) => self.text += &format!(" {}", quoted(text, is_in_braces)),
            Value::Map { items, .. } if items.is_empty() => self.text += " {}",
            Value::Map { items, .. } => {
                for (index, item) in items.iter().enumerate() {
                    self.text += if index == 0 { " { " } else { ", " };
                    let origin = self.key(item, origin);
                    self.one_line(&item.value, true, origin);
                }
                self.text += " }";
            }
        }
    }
}

/// With single spaces, and so without anything that YAML takes for a line break.
fn tidy(line: &str) -> String {
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn comment(text: &str) -> String {
    let text = tidy(text).replace('\u{FEFF}', "");
    format!("# {text}").trim_end().to_owned()
}

/// One line of text, in quotes unless every YAML reader takes it for that text without.
pub fn quoted(text: &str, is_in_braces: bool) -> String {
    const NOT_TEXT: [&str; 3] = ["null", "true", "false"];
    let text = tidy(text);
    let is_plain = text.starts_with(char::is_alphabetic)
        && !NOT_TEXT.iter().any(|word| word.eq_ignore_ascii_case(&text))
        && !(text.contains(": ") || text.contains(" #") || text.ends_with(':'))
        && !(is_in_braces && text.contains([',', '[', ']', '{', '}', ':', '?']));
    if is_plain { text } else { serde_json::Value::from(text).to_string() }
}

/// Text of several lines. In a spec each is a paragraph, so those that were only wrapped are folded.
fn block(text: &str, indent: &str, end: &str) -> String {
    let lines: Vec<_> = text.lines().map(tidy).collect();
    let runs_on = |line: &String, next: &String| {
        line.len() >= WRAPPED
            && !line.ends_with(['.', ':', '!', '?'])
            && next.starts_with(char::is_lowercase)
    };
    let paragraphs: Vec<_> = lines.chunk_by(runs_on).filter(|lines| !lines[0].is_empty()).collect();
    let is_folded = paragraphs.iter().any(|lines| lines.len() > 1);
    let indented =
        |lines: &&[String]| lines.iter().map(|line| format!("{indent}  {line}\n")).collect();
    let paragraphs: Vec<String> = paragraphs.iter().map(indented).collect();
    let (style, between) = if is_folded { ('>', "\n") } else { ('|', "") };
    format!(" {style}{end}{}", paragraphs.join(between))
}
