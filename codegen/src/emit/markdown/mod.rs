//! The Markdown reference: a page for each device with its pictures, and an index.

mod bit_diagram;
pub mod board;
mod buses;
mod calls;
mod command;
mod diagram;
mod display;
mod errata;
mod facts;
mod fields;
mod formulas;
pub mod index;
mod markup;
mod overview;
mod pins;
mod quick_start;
mod rules;
mod sequence;
mod simulation;

use serde_json::json;

use self::calls::Calls;
use self::display::{cell_pins, lit, memory, mode};
use self::markup::{blocks, citation, doc};
use super::template::{Templates, include_templates};
use super::{File, text};
use crate::model::Model;
use crate::plan::Plan;

pub fn files(model: &Model, plan: &Plan) -> Vec<File> {
    let calls = Calls::new(model, plan);
    let (commands, mut files) = command::sections(&calls);
    let parts = [
        ("Quick start", quick_start::section(&calls)),
        ("Pins", blocks([pins::section(model), cell_pins::section(model, &mut files)])),
        ("Buses and timing", buses::parts(model)),
        ("Ratings", overview::ratings(model)),
        ("Notes", overview::general_notes(model)),
        ("Modes", mode::all(model)),
        (
            "Summary",
            blocks([
                overview::summary_table(model, memory::summary_rows(model)),
                overview::address_space(model),
            ]),
        ),
        ("Sequences", sequence::sections(&calls)),
        ("Formulas", formulas::all(model)),
        ("Commands", blocks(commands)),
        ("Shared values", fields::shared_values(model)),
        ("Memories", memory::sections(model, &mut files)),
        ("Rules", rules::all(model)),
        ("When a cell lights", lit::needs(model)),
        ("Simulation", simulation::section(model)),
        ("Errata", errata::all(model)),
    ];
    let source = model.source.as_ref().map(|source| format!("Source: {}.", text::markdown(source)));
    let page = json!({
        "title": model.name.upper,
        "about": blocks([doc(&model.prose), markup::sentences([source, citation(&model.prose)])]),
        "parts": self::parts(parts),
    });
    let templates = Templates::new(include_templates!("markdown": "page.md"));
    files.push(File::new(format!("docs/{}.md", model.name), &templates.render("page.md", &page)));
    files
}

/// The sections of a page that are not empty, as its template takes them.
fn parts<const N: usize>(parts: [(&str, String); N]) -> Vec<serde_json::Value> {
    let part = |(title, body): (&str, String)| json!({ "title": title, "anchor": title.to_lowercase().replace(' ', "-"), "body": body });
    parts.into_iter().filter(|(_, body)| !body.is_empty()).map(part).collect()
}
