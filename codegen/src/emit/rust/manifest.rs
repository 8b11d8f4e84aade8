//! The files around the crate's sources: Cargo.toml, README.md and the licence of the runtime.

use serde_json::json;

use crate::emit::template::{Templates, include_templates};
use crate::emit::text;
use crate::model::{Model, Name, Package, Prose};
use crate::plan::Plan;

pub fn files(model: &Model, plan: &Plan) -> impl Iterator<Item = (&'static str, String)> {
    let templates = Templates::new(include_templates!("rust": "README.md"));
    let readme = templates.render("README.md", &readme(model, plan));
    around(&model.name, &model.prose, &model.package, !model.memories.is_empty(), readme)
}

/// The files of a chip's crate or a board's.
pub fn around(
    name: &Name,
    prose: &Prose,
    package: &Package,
    has_graphics: bool,
    readme: String,
) -> impl Iterator<Item = (&'static str, String)> + use<> {
    let summary = prose.doc.as_deref().and_then(|doc| doc.lines().next());
    let view = json!({
        "name": name.rust(),
        "version": package.version,
        "description": text::toml(summary.unwrap_or(&format!("A driver for the {name}."))),
        "license": package.license.as_deref().map(text::toml),
        "repository": package.repository.as_deref().map(text::toml),
        "has_memory": has_graphics,
    });
    let templates = Templates::new(include_templates!("rust": "Cargo.toml"));
    [
        ("Cargo.toml", templates.render("Cargo.toml", &view)),
        ("README.md", readme),
        ("LICENSE-regsmith.md", crate::emit::LICENCE.to_owned()),
    ]
    .into_iter()
}

fn readme(model: &Model, plan: &Plan) -> serde_json::Value {
    json!({
        "name": model.name.rust(),
        "type": model.name.pascal,
        "doc": model.prose.doc.as_deref().map(text::markdown_paragraphs).unwrap_or_default(),
        "source": model.source.as_deref().map(text::markdown),
        "is_paced": model.is_paced(),
        "three_wire": model.buses.spi.as_ref().is_some_and(|spi| spi.three_wire),
        "has_memory": !model.memories.is_empty(),
        "example": super::example::start(model, plan),
    })
}
