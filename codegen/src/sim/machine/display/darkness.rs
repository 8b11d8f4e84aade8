//! Why nothing is lit, and what would mend it.

use super::{light::Maybe, store::Content};
use crate::model::{Access, Condition, FieldId, FieldKind, Need, ones};
use crate::sim::machine::Machine;
use crate::trace::hex_bytes;

type Place = (u32, u32);

impl Machine {
    /// Each reason that no cell is known to be lit, with its remedy. Empty if one is lit.
    pub fn why_dark(&self) -> Vec<String> {
        let model = self.model();
        let Some(display) = model.display().filter(|_| self.picture().lit_cells().is_empty())
        else {
            return Vec::new();
        };
        let Some(layout) = self.layout(display) else {
            return vec!["the mode is not known, or has no display memory".to_owned()];
        };
        let mut reasons = Vec::new();
        reasons.extend(
            (!self.outputs_enabled)
                .then(|| "the outputs are disabled. Drive the output-enable pin".to_owned()),
        );
        let value = |&(x, y): &Place| self.shown_cell(display, x, y).and_then(Content::known);
        let mut drawn: Vec<_> = layout
            .grid
            .cells()
            .filter(|place| value(place).is_some_and(|value| value != 0))
            .collect();
        let is_blank = drawn.is_empty();
        if is_blank {
            drawn = layout.grid.cells().collect();
        }
        let failures = |is_met: &dyn Fn(u32, u32) -> Maybe| {
            drawn.iter().filter(|&&(x, y)| is_met(x, y) != Some(true)).count()
        };
        let by_need = model.lit.needs.iter().map(|need| failures(&|x, y| self.is_met(need, x, y)));
        let (by_need, by_scan): (Vec<_>, _) =
            (by_need.collect(), failures(&|_, y| self.is_scanned(y)));
        // A board may leave some cells off on purpose. That counts only if nothing darkens them all.
        let is_explained = is_blank
            || !self.outputs_enabled
            || by_scan == drawn.len()
            || by_need.contains(&drawn.len());
        let enough = if is_explained { drawn.len() } else { 1 };
        // Each remedy builds on those before it, as two may be in one command.
        let mut mended = self.clone();
        for (need, _) in model.lit.needs.iter().zip(by_need).filter(|(_, count)| *count >= enough) {
            reasons.push(self.explain(need, &drawn, &mut mended));
        }
        if let Some(last) = model.last_scanned_line.filter(|_| by_scan >= enough) {
            let lowest_drawn = drawn.iter().map(|&(_, y)| y).max().unwrap_or(0);
            reasons.push(format!(
                "cells lie past the scanned lines: {}{}",
                self.state_of(last),
                mended.remedy(last, lowest_drawn.into())
            ));
        }
        reasons.extend(is_blank.then(|| self.explain_blank(display, &mut mended)));
        reasons
    }

    fn explain(&self, need: &Need, drawn: &[Place], mended: &mut Self) -> String {
        let model = self.model();
        let (id, bits) = match need.condition {
            Condition::Field { setting, equal: true } => (setting.field, Some(setting.bits)),
            Condition::Field { setting, equal: false } => {
                let candidates = model
                    .reset_bits(setting.field)
                    .into_iter()
                    .chain(self.legal_values(setting.field));
                (setting.field, candidates.into_iter().find(|&bits| !model.means(&setting, bits)))
            }
            Condition::FieldBit { field, .. } => (field, self.legal_values(field).next()),
            Condition::Cell { memory, value, equal } => {
                let name = &model.memories[memory].name;
                let is_unwritten = drawn
                    .iter()
                    .all(|&(x, y)| self.shown_cell(memory, x, y) == Some(Content::Unwritten));
                let cause = if is_unwritten {
                    format!("the {name} RAM was never written")
                } else {
                    need.reason.clone()
                };
                return format!(
                    "{cause}. {}",
                    self.fill_remedy(memory, if equal { value } else { u8::from(value == 0) })
                );
            }
        };
        format!(
            "{}: {}{}",
            need.reason,
            self.state_of(id),
            bits.map(|bits| mended.remedy(id, bits)).unwrap_or_default()
        )
    }

    /// Some legal values of a field, from the greatest.
    fn legal_values(&self, id: FieldId) -> impl Iterator<Item = u64> {
        let (model, field) = (self.model(), self.model().field(id));
        let values = match &field.kind {
            FieldKind::Bool => vec![1, 0],
            FieldKind::Integer(integer) => {
                vec![field.bits_of_number(integer.max), field.bits_of_number(integer.min)]
            }
            FieldKind::Enum(named) => {
                model.enums[*named].values.iter().rev().map(|value| value.code()).collect()
            }
        };
        values.into_iter()
    }

    fn state_of(&self, id: FieldId) -> String {
        let (model, path) = (self.model(), self.model().field_path(id));
        let Some(bits) = self.bits(id) else { return format!("{path} is not known") };
        let still =
            if model.reset_bits(id) == Some(bits) { "still at its reset value, " } else { "" };
        format!("{path} is {still}{}", model.field(id).describe(bits, &model.enums))
    }

    /// Sets a field, and gives the sentence that tells how. A read-only field has none.
    fn remedy(&mut self, id: FieldId, bits: u64) -> String {
        let device = self.device.clone();
        let (model, command, field) =
            (device.model(), &device.model().commands[id.command], device.model().field(id));
        let bits = field.canonical(bits.min(ones(field.width)), &model.enums);
        let Some(bits) =
            bits.filter(|_| command.write.is_some() && field.access == Access::ReadWrite)
        else {
            return String::new();
        };
        self.force(id, bits);
        let payload: Vec<_> = self.setting(id.command).iter().flatten().copied().collect();
        let transfer: Vec<_> = model.transfer(command, &payload).into_iter().map(Some).collect();
        format!(
            ". Write {} with {} = {}: {}",
            command.name,
            field.name,
            field.describe(bits, &model.enums),
            hex_bytes(&transfer)
        )
    }

    fn fill_remedy(&self, id: usize, value: u8) -> String {
        let (model, memory) = (self.model(), &self.model().memories[id]);
        let page = self
            .shown_page()
            .filter(|_| memory.paged)
            .map(|page| format!(" on page {page}"))
            .unwrap_or_default();
        let transfer = self.layout(id).zip(memory.write).map(|(layout, _)| {
            let header = model.header(memory, memory.write).to_be_bytes().map(Some);
            let (header, byte) = (
                hex_bytes(&header[4 - model.header_len(memory)..]),
                value.wrapping_mul(layout.packing.spread),
            );
            format!(": {header}, then {} times {byte:02X}", layout.packing.len)
        });
        format!("Fill {} with {value}{page}{}", memory.name, transfer.unwrap_or_default())
    }

    fn explain_blank(&self, display: usize, mended: &mut Self) -> String {
        let has = |page, wanted: fn(&u8) -> bool| {
            self.cells(display, page)
                .into_iter()
                .flatten()
                .flatten()
                .flatten()
                .any(|cell| wanted(&cell))
        };
        let shown = self.shown_page().filter(|_| self.model().memories[display].paged);
        let drawn_page = (0..self.pages(display)).find(|&page| has(page, |&cell| cell != 0));
        match (self.model().page_shown, drawn_page) {
            (Some(field), Some(page)) => format!("the picture is on page {page}, but {}{}", self.state_of(field), mended.remedy(field, page.into())),
            _ if has(shown.unwrap_or(0), |_| true) => "nothing is drawn: every known cell of display is 0. Write another value to one".to_owned(),
            _ => "nothing is known to be drawn: no cell of display was written. Write a value other than 0 to one".to_owned(),
        }
    }
}
