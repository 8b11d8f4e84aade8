//! The picture of a board: the frames of its chips, and a method for each thing on them.

use serde_json::json;

use super::tables::{kind_name, wiring_name};
use super::{Writer, method_of, mode_of, module_of, own};
use crate::emit::rust::tokens::doc_text;
use crate::model::board::{Board, CellFade, Element, Group, Matrix, Shape};
use crate::model::storage_bits;
use crate::plan::{Feature, GroupPlan};
use crate::wording;

/// The type of a matrix's pixels, and its brightest value.
pub fn color(board: &Board, element: &Element, matrix: &Matrix) -> (&'static str, &'static str) {
    match (matrix.channels, board.groups[element.group].grid().cell_bits) {
        (1, 1) => ("bool", "true"),
        (1, _) => ("u8", "255"),
        _ => ("[u8; 3]", "[255, 255, 255]"),
    }
}

/// The chip's enum for the speed of a fade.
pub fn speed_type(group: &Group, fade: CellFade) -> String {
    let speeds = fade.speeds(&group.model);
    format!("{}::value::{}", module_of(&group.model), speeds.name.pascal)
}

impl Writer<'_> {
    pub(super) fn face(&self) -> String {
        let mut rows = 0..;
        let mut thing = |element: &Element| {
            let (group, leds) = (&self.board.groups[element.group], wiring_name(element));
            let (kind, parameter, more) = match &element.shape {
                Shape::Digits(row) => {
                    let lit = format!(", &mut self.lit[{}]", rows.next().unwrap_or_default());
                    ("Digits", Some(format!("crate::{}", kind_name(row.segments))), lit)
                }
                Shape::Icon(_) => {
                    let speed = group.fade.map(|fade| speed_type(group, fade));
                    ("Icon", speed.map(|path| format!("crate::{path}")), String::new())
                }
                Shape::Matrix(matrix) => {
                    ("Matrix", Some(color(self.board, element, matrix).0.to_owned()), String::new())
                }
            };
            json!({
                "doc": doc_text("    ", &wording::element(element)).trim_end(),
                "method": method_of(&element.name),
                "kind": kind,
                "parameter": parameter,
                "arguments": format!("&mut self.frames, wiring::{leds}{more}"),
            })
        };
        let kinds = [
            (Feature::BoardDigits, "Digits"),
            (Feature::BoardIcons, "Icon"),
            (Feature::BoardMatrices, "Matrix"),
        ];
        let kinds = kinds.into_iter().filter(|(feature, _)| self.plan.has(*feature));
        let view = json!({
            "things": self.board.face.iter().map(&mut thing).collect::<Vec<_>>(),
            "kinds": kinds.map(|(_, name)| name).collect::<Vec<_>>(),
            "rows": self.board.rows().count(),
        });
        self.templates.render("face.rs", &view)
    }

    pub(super) fn frames(&self) -> String {
        let groups: Vec<_> = self.groups().map(|(group, own)| self.frames_of(group, own)).collect();
        let speed = |(group, fade): (&Group, CellFade)| {
            let shift = fade.speed_field(&group.model).pieces[0].shift;
            let speed =
                if shift == 0 { "self.bits()".into() } else { format!("self.bits() << {shift}") };
            let with =
                |cell| if cell == 0 { "speed".into() } else { format!("0x{cell:02X} | speed") };
            json!({ "type": speed_type(group, fade), "bits": speed, "cells": [with(fade.breathe), with(fade.blink)] })
        };
        let view = json!({
            "chips": self.chips().map(|(group, _)| module_of(&group.model)).collect::<Vec<_>>(),
            "groups": groups,
            "fades": self.plan.has(Feature::BoardFades),
            "speeds": self.board.fades().map(speed).collect::<Vec<_>>(),
        });
        self.templates.render("frames.rs", &view)
    }

    fn frames_of(&self, group: &Group, plan: &GroupPlan) -> serde_json::Value {
        let (model, module) = (&group.model, module_of(&group.model));
        let frame = own(model, if group.is_buffered { "BufferedFrame" } else { "Frame" });
        let parameter = match model.is_shift_register() {
            true => group.chips.len().to_string(),
            false => mode_of(group),
        };
        let own_bits = if plan.plan.has(Feature::WideCells) { 16 } else { 8 };
        let convert = |value: String, bits: u32| match own_bits.cmp(&bits) {
            std::cmp::Ordering::Less => format!("{value} as u8"),
            std::cmp::Ordering::Equal => value,
            std::cmp::Ordering::Greater => format!("{value}.into()"),
        };
        let finest = self.plan.levels.cell_bits;
        let cell = match finest - group.grid().cell_bits {
            0 => "cell".to_owned(),
            shift => format!("(cell >> {shift}).max(cell.min(1))"),
        };
        let memory = |fade: CellFade| {
            format!("{module}::memory::{}", model.memories[fade.memory].name.pascal)
        };
        json!({
            "name": group.name.snake,
            "module": module,
            "count": plan.frames,
            "frame": format!("{module}::{frame}"),
            "parameter": parameter,
            "is_chain": model.is_shift_register(),
            "index": match plan.first_frame {
                0 => "index".to_owned(),
                first => format!("index.wrapping_sub({first})"),
            },
            "cell": convert(cell, storage_bits(finest)),
            "fade": group.fade.map(memory),
            "fade_cell": convert("cell".to_owned(), 8),
        })
    }
}
