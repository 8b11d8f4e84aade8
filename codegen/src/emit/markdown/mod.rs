//! The Markdown reference: a page for each device with its pictures, and an index.

mod bit_diagram;
mod command;
mod display;
mod errata;
mod overview;

use serde::Serialize;
use serde_json::{Value, json};

use self::display::{lit, memory, mode};
use super::template::{Templates, include_templates};
use super::{File, text};
use crate::model::{Model, Name, Prose};
use crate::plan::{Call, Plan};
use crate::{names, parallel};

pub fn index(models: &[&Model]) -> File {
    let mut models = models.to_vec();
    models.sort_by_key(|model| &model.name.snake);
    let row = |model: &&Model| {
        let parts: Vec<_> = model.parts.iter().map(|part| part.name.upper.as_str()).collect();
        json!({ "name": model.name.snake, "title": model.name.upper, "parts": parts.join(", "), "summary": summary(&model.prose) })
    };
    let view = json!({ "devices": models.iter().map(row).collect::<Vec<_>>() });
    let templates = Templates::new(include_templates!("markdown": "index.md"));
    File::new("docs/README.md".to_owned(), &templates.render("index.md", &view))
}

#[derive(Serialize)]
struct Page {
    title: String,
    doc: Vec<String>,
    source: Option<String>,
    contents: String,
    summary: Vec<String>,
    parts: Vec<Value>,
    notes: Vec<String>,
    ratings: Vec<[String; 2]>,
    modes: Vec<Value>,
    commands: Vec<String>,
    memories: Vec<Value>,
    sequences: Vec<Value>,
    needs: Vec<[String; 2]>,
    errata: Vec<[String; 2]>,
}

pub fn files(model: &Model, plan: &Plan) -> Vec<File> {
    let templates = Templates::new(include_templates!("markdown": "page.md" "command.md"));
    let ids: Vec<_> = (0..model.commands.len()).collect();
    let sections = parallel::map(&ids, |&id| command::section(model, plan, id, &templates));
    let (commands, mut files): (Vec<_>, Vec<_>) = sections.into_iter().unzip();
    let mut page = Page {
        title: model.name.upper.clone(),
        doc: doc(&model.prose),
        source: model.source.as_deref().map(text::markdown),
        contents: String::new(),
        summary: overview::summary_rows(model),
        parts: overview::parts(model),
        notes: overview::notes(model),
        ratings: model
            .ratings
            .iter()
            .map(|(name, value)| [name, value].map(|cell| text::markdown(cell)))
            .collect(),
        modes: mode::rows(model),
        commands,
        memories: model.memories.iter().map(|each| memory::view(model, each, &mut files)).collect(),
        sequences: plan
            .calls
            .iter()
            .filter(|call| call.is_public())
            .map(|call| sequence(model, call))
            .collect(),
        needs: lit::needs(model),
        errata: errata::rows(model),
    };
    page.contents = contents(&page);
    files.push(File::new(format!("docs/{}.md", model.name), &templates.render("page.md", &page)));
    files
}

fn contents(page: &Page) -> String {
    let sections = [
        ("Summary", 1),
        ("Buses and timing", 1),
        ("Modes", page.modes.len()),
        ("Commands", page.commands.len()),
        ("Memories", page.memories.len()),
        ("Sequences", page.sequences.len()),
        ("When a cell lights", page.needs.len()),
        ("Errata", page.errata.len()),
    ];
    let link =
        |(title, _): &(&str, _)| format!("[{title}](#{})", title.to_lowercase().replace(' ', "-"));
    sections.iter().filter(|(_, items)| *items > 0).map(link).collect::<Vec<_>>().join(" · ")
}

fn sequence(model: &Model, call: &Call) -> Value {
    let (mut rust, mut c) = (call.name.rust(), call.name.within(&model.name).snake);
    if !call.is_named_by_spec() {
        rust = names::rust::yielded(model).apply(&rust).into_owned();
        c = names::c::yielded(model).apply(&c).into_owned();
    }
    json!({
        "name": if call.is_named_by_spec() { &call.name.snake } else { &rust },
        "paragraphs": paragraphs(call.doc.clone()),
        "steps": paragraphs(call.steps(model)),
        "rust": format!("Driver::{rust}"),
        "c": c,
    })
}

/// A picture's link from the page, and its file.
fn picture(model: &Model, stem: &str, svg: &str) -> (String, File) {
    let link = format!("{}/{stem}.svg", model.name);
    let file = File::new(format!("docs/{link}"), svg);
    (link, file)
}

fn link(kind: &str, name: &Name) -> String {
    format!("[{name}](#{kind}-{name})")
}

fn doc(prose: &Prose) -> Vec<String> {
    prose.doc.as_deref().map(text::markdown_paragraphs).unwrap_or_default()
}

fn summary(prose: &Prose) -> String {
    text::markdown(prose.doc.as_deref().and_then(|doc| doc.lines().next()).unwrap_or_default())
}

fn paragraphs(plain: Vec<String>) -> Vec<String> {
    plain.iter().flat_map(|paragraph| text::markdown_paragraphs(paragraph)).collect()
}

/// An item's notes and errata, one line each.
fn remarks(prose: &Prose) -> Vec<String> {
    let notes = prose.notes.iter().map(|note| text::markdown_line_start(&text::markdown(note)));
    notes
        .chain(
            prose.errata.iter().map(|erratum| format!("**Erratum:** {}", text::markdown(erratum))),
        )
        .collect()
}
