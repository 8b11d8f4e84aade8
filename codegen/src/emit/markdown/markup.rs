//! The bits of Markdown that pages are made of.

use crate::emit::{File, text};
use crate::model::{FieldId, Model, Name, Prose, Setting};
use crate::wording;
pub use crate::wording::counted;

/// A table without the columns that are empty throughout. Without rows, it is nothing at all.
pub fn table<const N: usize>(
    head: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let rows: Vec<_> = rows.into_iter().collect();
    let used: Vec<_> = (0..N).filter(|&at| rows.iter().any(|row| !row[at].is_empty())).collect();
    let line = |cells: [&str; N]| {
        format!("| {} |", used.iter().map(|&at| cells[at]).collect::<Vec<_>>().join(" | "))
    };
    let body = rows.iter().map(|row| line(row.each_ref().map(String::as_str)));
    let lines = [line(head), line(["---"; N])].into_iter().chain(body);
    lines.filter(|_| !used.is_empty()).collect::<Vec<_>>().join("\n")
}

pub fn bullets(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().map(|item| format!("- {item}")).collect::<Vec<_>>().join("\n")
}

pub fn numbered(items: impl IntoIterator<Item = String>) -> String {
    let items = items.into_iter().zip(1..).map(|(item, number)| format!("{number}. {item}"));
    items.collect::<Vec<_>>().join("\n")
}

/// One paragraph of the sentences that there are.
pub fn sentences(all: impl IntoIterator<Item = Option<String>>) -> String {
    all.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The blocks that are not empty, with a blank line between them.
pub fn blocks(all: impl IntoIterator<Item = String>) -> String {
    all.into_iter().filter(|block| !block.is_empty()).collect::<Vec<_>>().join("\n\n")
}

/// The heading of an item that [`link`] leads to.
pub fn heading(kind: &str, name: &str) -> String {
    format!("<a id=\"{kind}-{name}\"></a>\n\n### {name}")
}

pub fn link(kind: &str, name: &Name) -> String {
    format!("[{name}](#{kind}-{name})")
}

pub fn command_link(model: &Model, id: usize) -> String {
    link("command", &model.commands[id].name)
}

pub fn field_link(model: &Model, id: FieldId) -> String {
    format!("[{}](#command-{})", model.field_path(id), model.commands[id.command].name)
}

/// As in `a.b is 1 or 2`.
pub fn field_is(model: &Model, id: FieldId, verb: &str, values: &[u64]) -> String {
    let values = text::markdown(&wording::values(model, id, values));
    format!("{} {verb} {values}", field_link(model, id))
}

pub fn all_hold(model: &Model, settings: &[Setting]) -> String {
    let each = settings.iter().map(|setting| field_is(model, setting.field, "is", &[setting.bits]));
    wording::series(&each.collect::<Vec<_>>(), "and")
}

/// A picture's link from the page, and its file.
pub fn picture(model: &Model, stem: &str, svg: &str) -> (String, File) {
    let link = format!("{}/{stem}.svg", model.name);
    let file = File::new(format!("docs/{link}"), svg);
    (link, file)
}

pub fn doc(prose: &Prose) -> String {
    blocks(prose.doc.as_deref().map(text::markdown_paragraphs).unwrap_or_default())
}

pub fn summary(prose: &Prose) -> String {
    text::markdown(prose.doc.as_deref().and_then(|doc| doc.lines().next()).unwrap_or_default())
}

pub fn paragraphs(plain: Vec<String>) -> Vec<String> {
    plain.iter().flat_map(|paragraph| text::markdown_paragraphs(paragraph)).collect()
}

pub fn notes(prose: &Prose) -> impl Iterator<Item = String> {
    prose.notes.iter().map(|note| text::markdown_line_start(&text::markdown(note)))
}

/// An item's notes and errata, one line each.
pub fn remarks(prose: &Prose) -> Vec<String> {
    let erratum = |erratum: &String| format!("**Erratum:** {}", text::markdown(erratum));
    notes(prose).chain(prose.errata.iter().map(erratum)).collect()
}

/// The sentence that names an item's section of the source.
pub fn citation(prose: &Prose) -> Option<String> {
    prose
        .section
        .as_ref()
        .map(|section| format!("In the datasheet: “{}”.", text::markdown(section)))
}
