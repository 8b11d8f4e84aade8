//! The crate of a board. It stands alone, so it holds the driver of each chip as a module.

mod calls;
mod driver;
mod face;
mod tables;

use serde_json::json;

use super::{Flavor, Module, Root, included, manifest};
use crate::emit::template::{Templates, include_templates};
use crate::emit::{File, regions, text};
use crate::model::board::{Board, CellFade, Element, Group, Shape};
use crate::model::{Model, Name, Value};
use crate::plan::{BoardPlan, Feature};
use crate::{names, runtime};

/// The modules at the root of the crate, beside those of the chips.
const MODULES: &str = "asynch blocking config digits draw_error error face font frames graphics \
    icon led lib light matrix text wiring";

/// The files of the runtime, each with the features that need it.
const RUNTIME: [(&str, &[Feature]); 5] = [
    ("digits", &[Feature::BoardDigits]),
    ("graphics", &[Feature::BoardMatrices]),
    ("icon", &[Feature::BoardIcons]),
    ("matrix", &[Feature::BoardMatrices]),
    ("text", &[Feature::BoardDigits, Feature::BoardMatrices]),
];

pub fn files(board: &Board, plan: &BoardPlan, root: Root) -> Vec<File> {
    let (writer, folder) = (Writer::new(board, plan), format!("rust/{}", board.name));
    let mut files: Vec<_> = (writer.modules(root).into_iter())
        .map(|module| super::source_file(&folder, module, root))
        .collect();
    for (group, own) in writer.chips() {
        let stem = module_of(&group.model);
        for (name, text) in super::modules(&group.model, &own.plan, Root::Included) {
            let path = if name == "lib" { stem.clone() } else { format!("{stem}/{name}") };
            let text = included::relocatable(&name, &text);
            let file = if root == Root::Crate { File::new } else { File::fragment };
            files.push(file(format!("{folder}/src/{path}.rs"), &text));
        }
    }
    if root == Root::Crate {
        let around =
            manifest::around(&board.name, &board.prose, &board.package, true, writer.readme());
        files.extend(around.map(|(name, text)| File::new(format!("{folder}/{name}"), &text)));
    }
    files
}

/// A whole function that starts the board and draws on it, as the crate's README has it.
pub fn example(board: &Board, plan: &BoardPlan) -> String {
    Writer::new(board, plan).example()
}

/// A statement that draws on one thing of the face.
pub fn statement(board: &Board, element: &Element) -> String {
    let call = match &element.shape {
        Shape::Digits(_) => "number(1)?".to_owned(),
        Shape::Icon(_) => "on()".to_owned(),
        Shape::Matrix(matrix) => format!("set(0, 0, {})?", face::color(board, element, matrix).1),
    };
    format!("face.{}().{call};", method_of(&element.name))
}

/// A statement that makes an icon breathe.
pub fn breathing(board: &Board, icon: &Element, fade: CellFade, speed: &Value) -> String {
    let speeds = face::speed_type(&board.groups[icon.group], fade);
    let speed = format!("{}::{speeds}::{}", board.name.rust(), speed.name.pascal);
    format!("face.{}().breathe({speed});", method_of(&icon.name))
}

enum Rust {}

type Writer<'a> = crate::emit::board::Writer<'a, Rust>;

impl<'a> Writer<'a> {
    fn new(board: &'a Board, plan: &'a BoardPlan) -> Self {
        let templates = include_templates!("rust/board":
            "README.md" "driver.rs" "error.rs" "example.rs" "face.rs" "font.rs" "frames.rs" "lib.rs" "light.rs");
        Self::with_templates(board, plan, Templates::new(templates))
    }

    fn modules(&self, root: Root) -> Vec<Module> {
        let has_any = |features: &[Feature]| features.iter().any(|&it| self.plan.has(it));
        let needed =
            RUNTIME.iter().filter(|(_, features)| has_any(features)).map(|(name, _)| *name);
        let copy = |name| {
            let text = runtime::text(&format!("rust/board/{name}.rs"));
            (name, regions::needed(text, &self.plan.needs))
        };
        let mut modules: Vec<_> = needed.chain(["draw_error", "led"]).map(copy).collect();
        modules.extend([
            ("blocking", self.driver(Flavor::Blocking)),
            ("error", self.error()),
            ("face", self.face()),
            ("frames", self.frames()),
            ("light", self.light()),
            ("wiring", self.wiring()),
        ]);
        modules.extend(self.font().map(|text| ("font", text)));
        modules.extend(self.configs().map(|text| ("config", text)));
        modules.sort();
        let private: Vec<_> = modules.iter().map(|(name, _)| *name).collect();
        modules.extend([("lib", self.lib(root, &private)), ("asynch", self.driver(Flavor::Async))]);
        modules.into_iter().map(|(name, text)| (name.to_owned(), text)).collect()
    }

    fn lib(&self, root: Root, private: &[&str]) -> String {
        let chip = |(group, _): (&Group, _)| json!({ "module": module_of(&group.model), "title": group.model.name.upper });
        let view = json!({
            "is_crate": root == Root::Crate,
            "chips": self.chips().map(chip).collect::<Vec<_>>(),
            "private": private,
            "kinds": self.plan.digit_kinds.iter().map(|&it| tables::kind_name(it)).collect::<Vec<_>>(),
            "fades": self.plan.has(Feature::BoardFades),
        });
        self.templates.render("lib.rs", &view)
    }

    fn readme(&self) -> String {
        let doc = self.board.prose.doc.as_deref();
        let view = json!({
            "name": self.board.name.rust(),
            "doc": doc.map(text::markdown_paragraphs).unwrap_or_default(),
            "source": self.board.source.as_deref().map(text::markdown),
            "example": self.example(),
        });
        self.templates.render("README.md", &view)
    }

    /// The `use` lines of the chips' modules that some code names.
    fn chip_imports(&self, code: &str) -> Vec<String> {
        let modules = self.chips().map(|(group, _)| module_of(&group.model));
        modules.filter(|module| code.contains(&format!("{module}::"))).collect()
    }
}

fn module_of(model: &Model) -> String {
    let is_ours = MODULES.split(' ').any(|ours| ours == model.name.snake);
    if is_ours { format!("{}_", model.name) } else { model.name.file_stem() }
}

/// The method of `Face` that gives a thing.
fn method_of(name: &Name) -> String {
    let is_ours = ["clear", "clone", "default", "into", "new"].contains(&name.snake.as_str());
    if is_ours { format!("{name}_") } else { name.rust() }
}

/// One of our names in a chip's driver, as that chip spells it.
fn own(model: &Model, name: &str) -> String {
    names::rust::renames(model).apply(name).into_owned()
}

fn mode_of(group: &Group) -> String {
    format!("{}::mode::{}", module_of(&group.model), group.model.modes[group.mode].name.pascal)
}
