//! The table of modes.

use crate::emit::markdown::markup::{blocks, citation, field_link, remarks, sentences, table};
use crate::emit::text;
use crate::model::{Mode, Model};
use crate::wording;

pub fn all(model: &Model) -> String {
    blocks([modes(model), frame_counts(model)])
}

fn modes(model: &Model) -> String {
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

/// The shortest and the longest time of each field that counts frames.
fn frame_counts(model: &Model) -> String {
    let Some(first) = model.frame_counts.first() else { return String::new() };
    let mut times: Vec<_> = model.modes.iter().filter_map(|mode| mode.frame_time).collect();
    times.sort();
    times.dedup();
    let rows = model.frame_counts.iter().map(|count| {
        let span = count.span();
        let each = times.iter().map(|time| {
            let [least, most] =
                [span.start(), span.end()].map(|it| (it * time.micros() + 500) / 1000);
            let frame = if times.len() > 1 { format!(" at {time}") } else { String::new() };
            format!("{least} to {most} ms{frame}")
        });
        let frames = format!("{} to {}", span.start(), span.end());
        [field_link(model, count.field), frames, each.collect::<Vec<_>>().join("<br>")]
    });
    let (command, name) = (&model.commands[first.field.command].name, &first.name);
    let lines =
        model.most_scanned_lines().map(|most| format!("These times are for {most} scanned lines."));
    let about = format!(
        "These fields count frames. Each converts to and from milliseconds, as with `{}::{name}_from_ms` \
         in Rust and `{}_{command}_{name}_from_ms` in C.",
        command.pascal, model.name
    );
    blocks([sentences([Some(about), lines]), table(["Field", "Frames", "Time"], rows)])
}
