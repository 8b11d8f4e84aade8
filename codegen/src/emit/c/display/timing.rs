//! The conversions between milliseconds and the fields that count frames.

use serde_json::json;

use crate::emit::c::Writer;
use crate::emit::c::syntax::{comment, field_type, unsigned};
use crate::emit::infix::nearest_code;
use crate::model::{FrameCodes, FrameCount};
use crate::wording;

pub fn section(c: &Writer, count: &FrameCount) -> String {
    let (model, field) = (c.model, c.model.field(count.field));
    let stem = count.name.within(&model.commands[count.field.command].name);
    let [to, from] =
        wording::frame_conversions(model, count, "in the mode whose _FRAME_US is given");
    let (steps, named) = match &count.codes {
        &FrameCodes::Steps { step, offset, .. } => {
            let frames = format!("(uint32_t)code * {step}u + {offset}u");
            (Some(json!({ "frames": frames, "code": nearest_code(step, offset, "u") })), &[][..])
        }
        FrameCodes::Named(values) => (None, &values[..]),
    };
    let named = named.iter().map(|&(bits, frames)| [c.value(field, bits), unsigned(frames)]);
    let nearest = count.nearest().into_iter();
    let nearest = nearest.map(|(bits, range)| [c.value(field, bits), unsigned(*range.end())]);
    let view = json!({
        "stem": c.lower(&stem),
        "type": field_type(field),
        "to_comment": comment(&[to], ""),
        "from_comment": comment(&[from], ""),
        "most_lines": model.most_scanned_lines(),
        "least": (*count.reach().start() > 0).then(|| unsigned(*count.reach().start())),
        "most": unsigned(*count.reach().end()),
        "steps": steps,
        "named": named.collect::<Vec<_>>(),
        "nearest": nearest.collect::<Vec<_>>(),
    });
    c.templates.render("timing.h", &view).trim().to_owned()
}
