//! The C files of a board, which build on those of its chips.

mod calls;
mod frames;
mod tables;

use serde_json::json;

use super::syntax::{Defines, comment};
use crate::emit::template::{Templates, include_templates};
use crate::emit::{File, LICENCE, regions};
use crate::model::board::{Board, CellFade, Element, Group, Link, Shape};
use crate::model::{Model, Value, storage_bits};
use crate::plan::{BoardPlan, Feature};
use crate::{names, runtime, wording};

/// Each kind of thing: its feature, its name in types, calls and files, and its heading.
const KINDS: [(Feature, &str, &str); 3] = [
    (Feature::BoardDigits, "digits", "The rows of digits."),
    (Feature::BoardIcons, "icon", "The icons."),
    (Feature::BoardMatrices, "matrix", "The matrices."),
];

pub fn files(board: &Board, plan: &BoardPlan) -> Vec<File> {
    let c = Writer::new(board, plan);
    let source = format!("{}\n\n{}", c.source().trim_end(), comment(&[LICENCE], ""));
    let file =
        |ending: &str, body: &str| File::new(format!("c/{}_driver.{ending}", board.name), body);
    vec![file("h", &c.header()), file("c", &source)]
}

/// A whole function that starts the board and draws on it.
pub fn example(board: &Board, plan: &BoardPlan) -> String {
    let (c, first) = (Writer::new(board, plan), &board.face[0]);
    let assigned = if matches!(first.shape, Shape::Icon(_)) { "" } else { "result = " };
    let view = json!({
        "signature": c.signature("start", &c.bus_parameters()),
        "buses": c.buses(),
        "statement": format!("{assigned}{}", statement(board, first)),
    });
    c.templates.render("example.c", &view).trim_end().to_owned()
}

/// A statement that draws on one thing of the face.
pub fn statement(board: &Board, element: &Element) -> String {
    let (call, arguments) = match &element.shape {
        Shape::Digits(_) => ("number", format!("1, {}_ALIGN_RIGHT", board.name.upper)),
        Shape::Icon(_) => ("set", "true".to_owned()),
        Shape::Matrix(matrix) if matrix.channels == 1 => ("set", "0, 0, 255".to_owned()),
        Shape::Matrix(_) => ("set", "0, 0, 0xFFFFFF".to_owned()),
    };
    let (kind, constant) = (kind_of(element), constant_of(board, element));
    format!("{}_{kind}_{call}(&board, {constant}, {arguments});", board.name)
}

/// A statement that makes an icon breathe.
pub fn breathing(board: &Board, icon: &Element, fade: CellFade, speed: &Value) -> String {
    let model = &board.groups[icon.group].model;
    let speed = [&model.name, &fade.speeds(model).name, &speed.name].map(|it| it.upper.as_str());
    let (icon, speed) = (constant_of(board, icon), speed.join("_"));
    format!("{}_icon_breathe(&board, {icon}, {speed});", board.name)
}

fn kind_of(element: &Element) -> &'static str {
    match element.shape {
        Shape::Digits(_) => "digits",
        Shape::Icon(_) => "icon",
        Shape::Matrix(_) => "matrix",
    }
}

/// The macro by which a program names a thing.
fn constant_of(board: &Board, element: &Element) -> String {
    format!("{}_{}_{}", board.name.upper, kind_of(element).to_uppercase(), element.name.upper)
}

/// One of our names in a chip's files, as that chip spells it.
fn of_chip(model: &Model, name: &str) -> String {
    names::c::renames(model).apply(&super::prefixed(model, name)).into_owned()
}

enum C {}

type Writer<'a> = crate::emit::board::Writer<'a, C>;

impl<'a> Writer<'a> {
    fn new(board: &'a Board, plan: &'a BoardPlan) -> Self {
        let templates = include_templates!("c/board": "driver.c" "driver.h" "example.c" "tables.c");
        let templates = Templates::new(templates.map(|(name, text)| (name, prefixed(board, text))));
        Self::with_templates(board, plan, templates)
    }

    fn runtime(&self, file: &str) -> String {
        let text = regions::needed(runtime::text(&format!("c/board/{file}")), &self.plan.needs);
        prefixed(self.board, text.trim_end())
    }

    fn kinds(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<'a> {
        let plan = self.plan;
        KINDS
            .into_iter()
            .filter(|(feature, ..)| plan.has(*feature))
            .map(|(_, name, title)| (name, title))
    }

    fn signature(&self, name: &str, parameters: &[String]) -> String {
        super::function::signature(&format!("{}_result_t {name}", self.board.name), parameters)
    }

    /// The symbol of a thing's wiring.
    fn table_of(&self, element: &Element) -> String {
        format!("{}_wiring_of_{}", self.board.name, element.name)
    }

    fn header(&self) -> String {
        let (board, plan) = (self.board, self.plan);
        let specs = board.first_of_each_spec().map(|id| &board.groups[id].model);
        let sources = specs.clone().map(|model| &model.name).chain([&board.name]);
        let sources: Vec<_> = sources.map(|name| format!("{name}_driver.c")).collect();
        let usage = format!(
            "Draw with the calls below, and then call flush. The code uses no heap. Compile {} with your own sources.",
            wording::series(&sources, "and")
        );
        let about: Vec<_> =
            board.prose.doc.iter().flat_map(|doc| doc.lines()).chain([&*usage]).collect();
        let kind = |(name, title): (&str, &str)| {
            let things = board.face.iter().filter(|element| kind_of(element) == name);
            json!({ "name": name, "title": title, "things": things.map(|it| self.thing(it)).collect::<Vec<_>>() })
        };
        let result = regions::needed(runtime::text("c/result.h"), &plan.needs);
        let view = json!({
            "about": comment(&about, ""),
            "headers": specs.clone().map(|model| format!("{}_driver.h", model.name)).collect::<Vec<_>>(),
            "version": crate::emit::version_number(),
            "inline": of_chip(&board.groups[0].model, "CHIP_INLINE"),
            "result": super::with_prefix(result.trim_end(), "chip_", &board.name),
            "space": specs.clone().find(|it| !it.is_shift_register()).map(|it| of_chip(it, "CHIP_DRIVER_SPACE")),
            "drivers": self.groups().map(frames::driver_member).collect::<Vec<_>>(),
            "members": self.members(),
            "kinds": self.kinds().map(kind).collect::<Vec<_>>(),
            "init": self.init_signature(),
            "refreshes": plan.refresh.is_some(),
            "refresh_macros": self.refresh_macros(),
            "pattern_bits": plan.has(Feature::BoardDigits).then(|| storage_bits(plan.pattern_bits())),
            "parts": self.kinds().map(|(name, _)| self.runtime(&format!("{name}.h"))).collect::<Vec<_>>(),
        });
        self.templates.render("driver.h", &view)
    }

    fn thing(&self, element: &Element) -> serde_json::Value {
        let (group, constant) =
            (&self.board.groups[element.group], constant_of(self.board, element));
        let (mut about, mut defines) = (wording::element(element), Defines::default());
        defines.add(constant.clone(), format!("(&{})", self.table_of(element)));
        match (&element.shape, group.fade) {
            (Shape::Icon(_), Some(fade)) => {
                let (chip, speeds) =
                    (&group.model.name.upper, &fade.speeds(&group.model).name.upper);
                about.push(format!("It breathes or blinks at one of {chip}_{speeds}_*."));
            }
            (Shape::Matrix(matrix), _) => {
                let (prefix, name) = (&self.board.name.upper, &element.name.upper);
                defines.add(format!("{prefix}_WIDTH_OF_{name}"), format!("{}u", matrix.width));
                defines.add(format!("{prefix}_HEIGHT_OF_{name}"), format!("{}u", matrix.height));
            }
            _ => {}
        }
        json!({
            "comment": comment(&[about.join(" ")], ""),
            "table": self.table_of(element),
            "defines": defines.finish(),
        })
    }

    fn source(&self) -> String {
        let chains = self.board.groups.iter();
        let chains =
            chains.filter(|group| group.link == Link::Chain && !group.model.is_shift_register());
        let chain = |group: &Group| json!({ "macro": of_chip(&group.model, "CHIP_MAX_CHAIN"), "length": group.chips.len() });
        let has_text = self.plan.has(Feature::BoardDigits) || self.plan.has(Feature::BoardMatrices);
        let parts =
            has_text.then_some("text").into_iter().chain(self.kinds().map(|(name, _)| name));
        let view = json!({
            "chains": chains.map(chain).collect::<Vec<_>>(),
            "tables": self.tables().trim_end(),
            "set_led": self.set_led(),
            "set_fade": self.plan.has(Feature::BoardFades).then(|| self.set_fade()),
            "calls": self.calls().join("\n\n"),
            "parts": parts.map(|name| self.runtime(&format!("{name}.c"))).collect::<Vec<_>>(),
        });
        self.templates.render("driver.c", &view)
    }
}

/// Gives our own C text the board's prefix. A user's text never comes through here.
fn prefixed(board: &Board, text: &str) -> String {
    super::with_prefix(text, "board_", &board.name)
}
