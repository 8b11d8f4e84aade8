//! The table of modes.

use serde_json::{Value, json};

use crate::emit::text;
use crate::model::Model;
use crate::wording;

pub fn rows(model: &Model) -> Vec<Value> {
    let modes = model.modes.iter().filter(|_| model.mode_command.is_some());
    let row = |mode: &crate::model::Mode| {
        json!({
            "name": mode.name.snake,
            "when": text::markdown(&wording::settings(model, &mode.when)),
            "pages": mode.pages,
            "frame_time": mode.frame_time.map(|time| time.to_string()).unwrap_or_default(),
            "rust": format!("mode::{}", mode.name.pascal),
            "c": format!("{}_MODE_{}", model.name.upper, mode.name.upper),
            "remarks": text::markdown(&wording::paragraphs(&mode.prose, []).join(" ")),
        })
    };
    modes.map(row).collect()
}
