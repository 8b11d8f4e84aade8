//! The comments in a manifest, which no parser keeps. Each goes with the object, field or variant
//! that it stands above, or else with the one that it stands in.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::yaml::Item;
use crate::diagnostic::Span;
use crate::import::manifest::{Body, Manifest, Object};
use crate::import::notes::Notes;
use crate::syntax::{Kind, Node};

/// By the offset of the key that they go with. Those of `config` are about device-driver, and have none.
pub struct Comments<'a>(BTreeMap<Option<usize>, Vec<Comment<'a>>>);

struct Comment<'a> {
    start: usize,
    text: &'a str,
    is_beside_key: bool,
}

impl<'a> Comments<'a> {
    pub fn new(text: &'a str, tree: &Node, manifest: &Manifest) -> Self {
        let (keys, mut in_values) = (keys(manifest), HashSet::new());
        collect_openings(tree, &mut in_values);
        let is_comment =
            |words: &[&str]| !(1..=words.len()).any(|n| in_values.contains(&words[..n]));
        let config = manifest.config.map(|place| place.start as usize);

        let (mut all, mut waiting) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        let mut inside = None;
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let start = line.as_ptr().addr() - text.as_ptr().addr();
            let key = keys.range(start..start + line.len()).next().copied();
            let mark = openings(line).find(|(_, words)| is_comment(words)).map(|(at, _)| at);
            let comment = mark
                .map(|at| Comment {
                    start: start + at,
                    text: &line[at + 1..],
                    is_beside_key: key.is_some(),
                })
                .filter(|comment| !comment.text.contains("yaml-language-server"));
            if mark.is_some_and(|at| line[..at].trim().is_empty()) {
                waiting.extend(comment);
                continue;
            }
            all.entry(key.or(inside)).or_default().append(&mut waiting);
            inside = key.or(inside).filter(|&key| Some(key) != config);
            all.entry(inside).or_default().extend(comment);
        }
        all.entry(inside).or_default().append(&mut waiting);
        Self(all)
    }

    /// Gives `item` the comments of the key at `place`, unless another item has had them.
    pub fn carry(&mut self, place: Span, mut item: Item) -> Item {
        let mut above = Vec::new();
        for comment in self.0.remove(&Some(place.start as usize)).unwrap_or_default() {
            match comment.is_beside_key && item.beside.is_none() {
                true => item = item.beside(comment.text.trim()),
                false => above.push(comment.text.to_owned()),
            }
        }
        item.above.splice(0..0, above);
        item
    }

    /// Tells of those that were not carried.
    pub fn note_the_rest(&self, notes: &mut Notes) {
        for comments in self.0.values() {
            let Some((first, more)) = comments.split_first() else { continue };
            let note = match more.len() {
                0 => "this comment is left out".to_owned(),
                more => format!("this comment and {more} more are left out"),
            };
            notes.add(Span::new(0, first.start, 1), note);
        }
    }
}

fn keys(manifest: &Manifest) -> BTreeSet<usize> {
    fn add(objects: &[Object], places: &mut Vec<Span>) {
        for object in objects {
            places.push(object.about.place);
            if let Body::Block(inner) = &object.body {
                add(inner, places);
            }
        }
    }
    let fields = manifest.layouts.iter().flat_map(|layout| &layout.fields).map(|it| it.about.place);
    let variants = manifest.enums.iter().flat_map(|named| &named.variants).map(|it| it.about.place);
    let mut places: Vec<_> = fields.chain(variants).chain(manifest.config).collect();
    add(&manifest.objects, &mut places);
    places.into_iter().map(|place| place.start as usize).collect()
}

/// Each `#` that could start a comment, with its first two words. These tell it from one in a description.
fn openings(line: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let marks = line.match_indices('#').map(|(at, _)| at);
    marks.filter(|&at| at == 0 || line[..at].ends_with(char::is_whitespace)).map(|at| {
        let words = line[at..].split_whitespace().take(2);
        (at, words.map(|word| word.trim_end_matches(|c: char| !c.is_alphanumeric())).collect())
    })
}

fn collect_openings<'a>(node: &'a Node, found: &mut HashSet<Vec<&'a str>>) {
    match &node.kind {
        Kind::Scalar(text) => found.extend(text.lines().flat_map(openings).map(|(_, words)| words)),
        Kind::List(items) => items.iter().for_each(|item| collect_openings(item, found)),
        Kind::Map(entries) => entries.iter().for_each(|it| collect_openings(&it.value, found)),
    }
}
