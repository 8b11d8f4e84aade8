//! A module as a list of definitions. Private ones that nothing uses are left out.

use std::collections::{HashMap, HashSet};

use super::syntax::{Lines, block, folded, indented, joined};
use crate::emit::regions;
use crate::plan::Plan;
use crate::runtime;

/// What the runtime calls the class that its driver's methods join.
pub const DRIVER: &str = "Driver";

#[derive(Clone)]
pub struct Item {
    pub name: String,
    /// The class of which it is a member.
    pub class: Option<String>,
    pub text: String,
}

#[derive(Default)]
pub struct Module {
    pub items: Vec<Item>,
}

pub fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl Item {
    fn new(class: Option<&str>, text: String) -> Self {
        let line = text
            .lines()
            .map(str::trim)
            .find(|line| !line.starts_with(['@', '#']) && *line != "if TYPE_CHECKING:");
        let mut words = line.unwrap_or_default().split(|c| !is_word(c));
        let name = words.find(|word| !["def", "class"].contains(word)).unwrap_or_default();
        Self { name: name.to_owned(), class: class.map(String::from), text }
    }

    /// The words of its code, without those of its docstrings.
    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split("\"\"\"").step_by(2).flat_map(|code| code.split(|c| !is_word(c)))
    }

    pub fn is_error(&self) -> bool {
        self.text.starts_with("class ")
            && self.text.lines().take(1).any(|it| it.ends_with("Error):"))
    }

    pub fn is_private(&self) -> bool {
        self.name.starts_with('_') && !self.name.starts_with("__")
    }

    fn is_optional(&self) -> bool {
        self.is_private() || self.is_error()
    }

    fn is_assignment(&self) -> bool {
        let code = self.text.trim_start();
        code.starts_with('#') || code.starts_with(&self.name)
    }
}

impl Module {
    pub fn add(&mut self, lines: Lines) {
        self.items.push(Item::new(None, folded(lines.into_iter())));
    }

    /// Adds a definition that only a type checker sees.
    pub fn add_type(&mut self, lines: Lines) {
        self.add(block("if TYPE_CHECKING", lines));
    }

    pub fn constant(&mut self, name: &str, value: impl std::fmt::Display) {
        self.add(vec![format!("{name} = {value}")]);
    }

    pub fn add_member(&mut self, lines: Lines) {
        self.items.push(Item::new(Some(DRIVER), folded(indented(lines))));
    }

    /// Adds the definitions of a runtime file, without its own docstring.
    pub fn add_runtime(&mut self, file: &str, plan: &Plan) {
        let text = regions::needed(runtime::text(&format!("python/{file}.py")), plan);
        for definition in text.split("\n\n\n").skip(1).map(str::trim) {
            let starts_method = |before: &str, line: &str| {
                let is_head = line.starts_with("    def ") || line.starts_with("    @");
                is_head && !before.starts_with("    @") && definition.starts_with("class ")
            };
            let lines: Vec<_> = definition.lines().collect();
            let parts = lines.chunk_by(|before, line| !starts_method(before, line));
            let mut parts = parts.map(|part| part.join("\n").trim_end().to_owned());
            let head = Item::new(None, parts.next().unwrap_or_default());
            let methods: Vec<_> = parts.map(|part| Item::new(Some(&head.name), part)).collect();
            self.items.extend((head.name != DRIVER).then_some(head).into_iter().chain(methods));
        }
    }

    pub fn names_in<'a>(&'a self, class: Option<&'a str>) -> impl Iterator<Item = &'a str> {
        self.items.iter().filter(move |it| it.class.as_deref() == class).map(|it| &*it.name)
    }

    /// Keeps what is public, what `other` code names, and all that those need.
    pub fn drop_unused(&mut self, other: &[Item]) {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (index, item) in self.items.iter().enumerate() {
            by_name.entry(&*item.name).or_default().push(index);
            // The members that need not be named come with their class.
            let class = item.class.as_deref().filter(|_| !item.is_optional());
            if let Some(class) = class {
                by_name.entry(class).or_default().push(index);
            }
        }
        let roots = self.items.iter().filter(|it| it.class.is_none() && !it.is_optional());
        let roots = roots.map(|it| &*it.name).chain(other.iter().flat_map(Item::words));
        let mut used: HashSet<_> = roots.collect();
        let mut kept = vec![false; self.items.len()];
        loop {
            let is_due = |&index: &usize| {
                !kept[index]
                    && self.items[index].class.as_deref().is_none_or(|it| used.contains(it))
            };
            let named = used.iter().filter_map(|name| by_name.get(name)).flatten().copied();
            let next: Vec<_> = named.filter(is_due).collect();
            if next.is_empty() {
                break;
            }
            for index in next {
                kept[index] = true;
                used.extend(self.items[index].words());
            }
        }
        let mut kept = kept.into_iter();
        self.items.retain(|_| kept.next().unwrap_or(true));
    }

    /// Gives top-level names other spellings, in code and in annotations.
    pub fn rename(&mut self, names: &HashMap<String, String>) {
        let respell = |code: &str| {
            let mut spelt = String::new();
            for piece in code.split_inclusive(|c| !is_word(c)) {
                let (word, after) = piece.split_at(piece.trim_end_matches(|c| !is_word(c)).len());
                let new = names.get(word).filter(|_| !spelt.ends_with('.'));
                spelt.extend([new.map_or(word, String::as_str), after]);
            }
            spelt
        };
        for item in &mut self.items {
            let parts = item.text.split("\"\"\"").enumerate();
            let parts =
                parts.map(|(at, part)| if at % 2 == 0 { respell(part) } else { part.to_owned() });
            item.text = joined(parts, "\"\"\"");
            item.name = respell(&item.name);
            item.class = item.class.as_deref().map(respell);
        }
    }

    pub fn print(&self, docstring: Lines) -> String {
        let words: HashSet<_> = self.items.iter().flat_map(Item::words).collect();
        let imports = [
            ("collections.abc", &["Callable", "Iterator", "Sequence"][..]),
            ("typing", &["Any", "Literal", "Self", "TypedDict", "Unpack"]),
        ];
        let mut text = joined(docstring, "\n")
            + "\n\nimport sys\nimport time\n\n\
               # MicroPython has no typing, so only a type checker imports it.\n\
               TYPE_CHECKING = False\nif TYPE_CHECKING:";
        for (module, names) in imports {
            let names = joined(names.iter().filter(|name| words.contains(**name)), ", ");
            text.extend((!names.is_empty()).then(|| format!("\n    from {module} import {names}")));
        }
        let mut members = HashMap::<_, Vec<_>>::new();
        self.items.iter().for_each(|it| members.entry(it.class.as_deref()).or_default().push(it));
        let mut append = |item: &Item, before: Option<&&Item>, gap: &str| {
            let is_run = item.is_assignment() && before.is_some_and(|it| it.is_assignment());
            let is_first = text.ends_with(':');
            text += &[if is_run || is_first { "\n" } else { gap }, &item.text].concat();
        };
        let of = |class| members.get(&class).map_or(&[][..], Vec::as_slice);
        for (at, item) in of(None).iter().enumerate() {
            append(item, of(None).get(at.wrapping_sub(1)), "\n\n\n");
            let mut own = of(Some(&item.name)).to_vec();
            own.sort_by_key(|it| !it.is_assignment());
            for (at, member) in own.iter().enumerate() {
                append(member, own.get(at.wrapping_sub(1)), "\n\n");
            }
        }
        text
    }
}
