//! Sentences about a board.

use super::counted;
use crate::model::Model;
use crate::model::board::{Chip, Element, Shape};

/// Paragraphs that say what a thing on the face is.
pub fn element(element: &Element) -> Vec<String> {
    let shape = match &element.shape {
        Shape::Digits(row) => {
            format!("{} of {} segments.", counted(row.digits.len(), "digit"), row.segments.count())
        }
        Shape::Icon(leds) => format!("An icon of {}.", counted(leds.len(), "LED")),
        Shape::Matrix(matrix) => {
            let color = if matrix.channels == 1 { "" } else { "RGB " };
            format!("A matrix of {} × {} {color}pixels.", matrix.width, matrix.height)
        }
    };
    element.doc.iter().flat_map(|doc| doc.lines()).map(String::from).chain([shape]).collect()
}

/// As in `brightness.duty = 1, scan.span = 3`.
pub fn board_settings(model: &Model, chip: &Chip) -> String {
    let each = chip.settings.iter().map(|setting| {
        let value = model.field(setting.field).describe(setting.bits, &model.enums);
        format!("{} = {value}", model.field_path(setting.field))
    });
    if chip.settings.is_empty() { "none".to_owned() } else { each.collect::<Vec<_>>().join(", ") }
}
