//! What a manifest says, with its defaults applied.

mod config;
mod data;
mod field;
mod object;
mod reader;

pub use self::data::*;
use self::reader::Reader;
use super::notes::Notes;
use crate::diagnostic::Faults;
use crate::syntax::Node;

/// `None` after faults.
pub fn read(tree: &Node, faults: &mut Faults, notes: &mut Notes) -> Option<Manifest> {
    let mut reader = Reader::new(faults, notes);
    tree.get("config").into_iter().for_each(|config| reader.config(config));
    let entries = reader.entries(tree).iter().filter(|entry| entry.key != "config");
    let objects: Vec<_> = entries.filter_map(|entry| reader.object(entry)).collect();
    let manifest = Manifest { objects, ..reader.manifest };
    faults.is_empty().then_some(manifest)
}
