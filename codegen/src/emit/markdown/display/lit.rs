//! The table of what it takes for a cell to light.

use crate::emit::{markdown::link, text};
use crate::model::{Axis, Condition, Model, Need};

pub fn needs(model: &Model) -> Vec<[String; 2]> {
    let scanned = model.last_scanned_line.map(|id| {
        [format!("y is at most `{}`", model.field_path(id)), "its line is not scanned".to_owned()]
    });
    model
        .lit
        .needs
        .iter()
        .map(|need| [condition(model, need), text::markdown(&need.reason)])
        .chain(scanned)
        .collect()
}

fn condition(model: &Model, need: &Need) -> String {
    let verb = |equal| if equal { "is" } else { "is not" };
    let setting = |setting: &crate::model::Setting, equal| {
        let value = model.field(setting.field).describe(setting.bits, &model.enums);
        format!("`{}` {} {}", model.field_path(setting.field), verb(equal), text::markdown(&value))
    };
    let test = match &need.condition {
        Condition::Field { setting: required, equal } => setting(required, *equal),
        Condition::FieldBit { field, axis } => {
            format!(
                "bit {} of `{}` is set",
                if *axis == Axis::X { "x" } else { "y" },
                model.field_path(*field)
            )
        }
        Condition::Cell { memory, value, equal } => {
            format!(
                "its cell in {} {} {value}",
                link("memory", &model.memories[*memory].name),
                verb(*equal)
            )
        }
    };
    let when: Vec<_> = need.when.iter().map(|each| setting(each, true)).collect();
    if when.is_empty() { test } else { format!("{test}, while {}", when.join(" and ")) }
}
