//! Rendering with tera.

use serde::Serialize;
use tera::{Context, Tera};

/// Templates that are part of the program, so a failure is a bug in it and never in a spec.
pub struct Templates(Tera);

impl Templates {
    pub fn new(templates: impl IntoIterator<Item = (&'static str, impl AsRef<str>)>) -> Self {
        let mut tera = Tera::new();
        // Views hold text that is already escaped for its output.
        tera.autoescape_on(Vec::<&str>::new());
        let trimmed =
            templates.into_iter().map(|(name, text)| (name, without_tag_lines(text.as_ref())));
        tera.add_raw_templates(trimmed).expect("the templates parse");
        Self(tera)
    }

    pub fn render(&self, name: &str, view: &impl Serialize) -> String {
        let context = Context::from_serialize(view).expect("a view is a struct");
        self.0
            .render(name, &context)
            .unwrap_or_else(|error| panic!("{name} does not fit its view: {error}"))
    }
}

/// A line that holds just one `{% tag %}` leaves no line behind.
fn without_tag_lines(template: &str) -> String {
    let is_tag = |line: &str| {
        line.starts_with("{%") && line.ends_with("%}") && line.matches("{%").count() == 1
    };
    template
        .split_inclusive('\n')
        .map(|line| if is_tag(line.trim()) { line.trim() } else { line })
        .collect()
}

/// Pairs template names with their text, from a folder of `templates/`.
macro_rules! include_templates {
    ($folder:literal: $($name:literal)*) => {
        [$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/", $folder, "/", $name, ".tera")))),*]
    };
}

pub(super) use include_templates;
