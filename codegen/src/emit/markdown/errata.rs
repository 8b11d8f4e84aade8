//! Every erratum of a device, with the item that it concerns.

use super::link;
use crate::emit::text;
use crate::model::{Model, Payload, Prose};

pub fn rows(model: &Model) -> Vec<[String; 2]> {
    let mut rows = Vec::new();
    let mut add = |prose: &Prose, item: &dyn Fn() -> String| {
        rows.extend(prose.errata.iter().map(|erratum| [item(), text::markdown(erratum)]));
    };
    add(&model.prose, &|| model.name.upper.clone());
    model.parts.iter().for_each(|part| add(&part.prose, &|| part.name.upper.clone()));
    model.modes.iter().for_each(|mode| add(&mode.prose, &|| mode.name.to_string()));
    let commands =
        model.commands.iter().map(|each| ("command", &each.name, &each.prose, Some(&each.payload)));
    let memories = model.memories.iter().map(|each| {
        ("memory", &each.name, &each.prose, each.cell.as_ref().map(|cell| &cell.payload))
    });
    let sequences = model.sequences.iter().map(|each| ("sequence", &each.name, &each.prose, None));
    for (kind, name, prose, payload) in commands.chain(memories).chain(sequences) {
        add(prose, &|| link(kind, name));
        for field in payload.into_iter().flat_map(|payload: &Payload| &payload.fields) {
            add(&field.prose, &|| format!("{}, `{}`", link(kind, name), field.name));
        }
    }
    rows
}
