//! The table of modes.

use crate::emit::markdown::markup::{citation, remarks, sentences, table};
use crate::emit::text;
use crate::model::{Mode, Model};
use crate::wording;

pub fn all(model: &Model) -> String {
    let row = |mode: &Mode| {
        let about = mode.prose.doc.as_deref().map(text::markdown);
        let about = about.into_iter().chain(remarks(&mode.prose)).chain(citation(&mode.prose));
        [
            mode.name.to_string(),
            text::markdown(&wording::settings(model, &mode.when)),
            if model.has_pages() { mode.pages.to_string() } else { String::new() },
            mode.frame_time.map(|time| time.to_string().replace(' ', "\u{A0}")).unwrap_or_default(),
            format!(
                "`mode::{}`<br>`{}_MODE_{}`",
                mode.name.pascal, model.name.upper, mode.name.upper
            ),
            sentences(about.map(Some)),
        ]
    };
    let modes = model.modes.iter().filter(|_| model.mode_command.is_some());
    table(
        ["Mode", "Selected by", "Pages", "Frame time", "In Rust and C", "Remarks"],
        modes.map(row),
    )
}
