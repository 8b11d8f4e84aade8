//! A manifest's names as a spec can have them.

use std::collections::HashMap;

use heck::ToSnakeCase;

use crate::diagnostic::Span;
use crate::import::{manifest::About, notes::Notes};
use crate::limits;

/// Room for an ending such as `_register_12`.
const ENDING: usize = 16;

/// Counts the names in the order in which they are given, which is the same in every round.
pub type NameId = usize;

/// How often each name was found to clash in an output.
#[derive(Default)]
pub struct Renames(HashMap<NameId, usize>);

impl Renames {
    pub fn add(&mut self, name: NameId) {
        *self.0.entry(name).or_default() += 1;
    }
}

#[derive(Clone)]
pub struct Named {
    pub id: NameId,
    pub place: Span,
    /// With its block's name before it.
    pub full: String,
    pub own: String,
}

/// Names that must differ, each with how often it was asked for.
#[derive(Default)]
pub struct Scope(HashMap<String, usize>);

pub struct Names<'a> {
    renames: &'a Renames,
    given: usize,
}

impl<'a> Names<'a> {
    pub fn new(renames: &'a Renames) -> Self {
        Self { renames, given: 0 }
    }

    /// A name for an item of this `kind` that is as near to `wanted` as can be, after any `prefix`.
    pub fn give(
        &mut self,
        scope: &mut Scope,
        (prefix, wanted): (&str, &str),
        kind: &str,
        about: &About,
        notes: &mut Notes,
    ) -> Named {
        let (id, prefix) =
            (self.given, if prefix.is_empty() { String::new() } else { format!("{prefix}_") });
        self.given += 1;
        // A block leaves room for the names in it.
        let most = if kind == "block" { limits::NAME_LENGTH / 2 } else { limits::NAME_LENGTH };
        let room = most - prefix.len();
        let (stem, mut why) = legal(wanted, kind, room);
        let mut clashes = self.renames.0.get(&id).copied().unwrap_or(0);
        let own = loop {
            let short = stem[..stem.len().min(room - ENDING)].trim_end_matches('_');
            let own = match clashes {
                0 => stem.clone(),
                1 => format!("{short}_{kind}"),
                _ => format!("{short}_{kind}_{clashes}"),
            };
            let asked = scope.0.entry(format!("{prefix}{own}")).or_default();
            *asked += 1;
            if *asked == 1 {
                break own;
            }
            clashes += *asked - 1;
        };
        why = why.or((clashes > 0).then_some("its name is taken in the spec, the Rust or the C"));
        let full = format!("{prefix}{own}");
        if let Some(why) = why {
            notes.add(about.place, format!("`{}` is renamed `{full}`, as {why}", about.name));
        }
        Named { id, place: about.place, full, own }
    }
}

/// In snake case, with the reason if it took more than that.
fn legal(wanted: &str, kind: &str, room: usize) -> (String, Option<&'static str>) {
    let is_fit = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | ' ');
    let mut name = wanted.replace(|c| !is_fit(c), "_").to_snake_case();
    let mut why =
        (!wanted.chars().all(is_fit)).then_some("a name has only ASCII letters and digits");
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name = if name.is_empty() { kind.to_owned() } else { format!("n{name}") };
        why = why.or(Some("a name starts with a letter"));
    }
    if name.len() > room {
        name = name[..room].trim_end_matches('_').to_owned();
        why = Some("its name is too long");
    }
    (name, why)
}
