//! The constant tables of a board: its wiring, levels, fonts and configurations.

use quote::quote;
use serde_json::json;

use super::{Writer, module_of};
use crate::emit::rust::payload;
use crate::emit::rust::source::{self, Source};
use crate::emit::rust::tokens::{doc, ident, literal};
use crate::emit::table::{self, hex};
use crate::emit::text::mentions;
use crate::model::board::{Element, Group, Segments, Shape};
use crate::model::storage_bits;
use crate::plan::{self, Curve, Feature, GroupPlan, LedTable, Send, Spot};

pub fn kind_name(kind: Segments) -> &'static str {
    match kind {
        Segments::Seven => "SevenSegment",
        Segments::Fourteen => "FourteenSegment",
        Segments::Sixteen => "SixteenSegment",
    }
}

/// The constant that holds a thing's wiring.
pub fn wiring_name(element: &Element) -> String {
    format!("{}_LEDS", element.name.upper)
}

fn led(spot: &Option<Spot>) -> String {
    spot.map_or("Led::NONE".to_owned(), |Spot { frame, x, y }| format!("led({frame}, {x}, {y})"))
}

fn wiring_of(element: &Element, wiring: &LedTable) -> String {
    let name = wiring_name(element);
    let leds = |indent| table::of_leds(wiring, led, indent);
    let Shape::Matrix(matrix) = &element.shape else {
        return format!("pub(crate) const {name}: &[Led] = &[\n{}];\n", leds(1));
    };
    let lines = match wiring.lines.is_empty() {
        true => String::new(),
        false => format!("\n{}    ", table::of_lines(wiring, led, 2)),
    };
    format!(
        "pub(crate) const {name}: &Grid = &Grid {{\n    width: {},\n    height: {},\n    \
         leds: &[\n{}    ],\n    lines: &[{lines}],\n}};\n",
        matrix.width,
        matrix.height,
        leds(2),
    )
}

impl Writer<'_> {
    pub(super) fn wiring(&self) -> String {
        let (plan, packing) = (self.plan, self.plan.packing);
        let things = self.board.face.iter().zip(&plan.wiring);
        let tables: String =
            things.map(|(it, wiring)| format!("\n{}", wiring_of(it, wiring))).collect();
        let imported = if mentions(&tables, "Led") { "{Led, led}" } else { "led" };
        let mut text = format!(
            "//! The cell of each LED, as `led(frame, x, y)`.\n\nuse crate::led::{imported};\n"
        );
        if plan.has(Feature::BoardMatrices) {
            text += "use crate::matrix::Grid;\n";
        }
        text += &format!(
            "\n/// An LED as one number, with x in the lowest bits, then y, and then the frame's index.\npub(crate) type LedBits = u{};\n\
             pub(crate) const X_BITS: u32 = {};\npub(crate) const Y_BITS: u32 = {};\n",
            packing.bits, packing.x_bits, packing.y_bits
        );
        if let Some(most) = self.board.rows().map(|(_, row)| row.digits.len()).max() {
            text += &format!(
                "\n/// The number of digits in the longest row.\npub(crate) const MOST_DIGITS: usize = {most};\n"
            );
        }
        text + &tables
    }

    pub(super) fn light(&self) -> String {
        let levels = &self.plan.levels;
        let apply = |curve, level: &str| match curve {
            Curve::Narrow(0) => level.to_owned(),
            Curve::Narrow(shift) => format!("({level} >> {shift}).max({level}.min(1))"),
            Curve::Table(name) => format!("{}[usize::from({level})]", name.to_uppercase()),
        };
        let table = |(name, cells): &(&str, Vec<u16>)| json!({ "name": name.to_uppercase(), "rows": table::rows(cells.iter().map(u16::to_string), 12, 1) });
        let colors = levels.colors.map(|[red, green, blue]| {
            [apply(red, "red"), apply(green, "green"), apply(blue, "blue")]
        });
        let view = json!({
            "bits": storage_bits(levels.cell_bits),
            "full": levels.full(),
            "plain": apply(levels.plain, "level"),
            "has_matrix": self.plan.has(Feature::BoardMatrices),
            "colors": colors,
            "tables": levels.tables.iter().map(table).collect::<Vec<_>>(),
        });
        self.templates.render("light.rs", &view)
    }

    pub(super) fn font(&self) -> Option<String> {
        let (kinds, has_matrix) = (&self.plan.digit_kinds, self.plan.has(Feature::BoardMatrices));
        let bits = storage_bits(self.plan.pattern_bits());
        let patterns = |all: Vec<u32>| table::rows(all.into_iter().map(|it| hex(it, bits)), 6, 2);
        let kind = |&kind: &Segments| {
            json!({
                "name": kind_name(kind),
                "count": kind.count(),
                "segments": kind.names().join(", "),
                "numerals": patterns(plan::numerals(kind)),
                "font": patterns(plan::digit_font(kind)),
            })
        };
        let glyph = |(character, columns): (char, [u8; 5])| {
            format!("[{}], // {character:?}", columns.map(|it| hex(it.into(), 8)).join(", "))
        };
        let view = json!({
            "bits": bits,
            "kinds": kinds.iter().map(kind).collect::<Vec<_>>(),
            "glyphs": has_matrix.then(|| plan::matrix_font().into_iter().map(glyph).collect::<Vec<_>>()),
        });
        (has_matrix || !kinds.is_empty()).then(|| self.templates.render("font.rs", &view))
    }

    /// A constant for each group that has settings.
    pub(super) fn configs(&self) -> Option<String> {
        let configured = self.groups().filter(|(_, own)| !own.configs.is_empty());
        let items: Vec<_> = configured.map(|(group, own)| config(group, own)).collect();
        let head =
            "//! The board's settings, which `Board::init` passes to the `init` of each chip.\n\n";
        (!items.is_empty()).then(|| head.to_owned() + &items.join("\n"))
    }
}

fn config(group: &Group, own: &GroupPlan) -> String {
    let (model, usual) = (&*group.model, own.init_config());
    let (module, kind) = (ident(&module_of(model)), ident(&usual.name.pascal));
    let mut source = Source::with_paths(model);
    let mut value = |sends: &Vec<Send>| {
        let changed =
            sends.iter().zip(&usual.defaults).filter(|(it, usual)| it.changes != usual.changes);
        changed.fold(quote!(#kind::new()), |before, (send, _)| {
            let command = &model.commands[send.command];
            let setter = ident(&format!("with_{}", command.name));
            let payload = payload::constant(command, &send.changes, &mut source);
            quote!(#before.#setter(#payload))
        })
    };
    let (kind, value) = match &own.configs[..] {
        [only] => (quote!(crate::#module::#kind), value(only)),
        each => {
            let (count, values) = (literal(each.len()), each.iter().map(value));
            (quote!([crate::#module::#kind; #count]), quote!([#(#values),*]))
        }
    };
    let (name, doc) =
        (ident(&group.name.upper), doc(format_args!("The settings of `{}`.", group.name)));
    source::print(quote!(#doc pub(crate) const #name: #kind = { use crate::#module::*; #value };))
}
