//! The Rust crate: generated modules, and the parts of the runtime that they need.

mod access;
mod bits;
pub mod board;
mod bus;
mod call;
mod command;
mod config;
mod conversion;
mod device;
mod display;
mod enums;
pub mod example;
mod field;
mod formula;
mod included;
mod manifest;
mod payload;
mod root;
mod route;
mod runtime;
mod slots;
mod source;
mod state;
mod tokens;
mod words;

use rayon::prelude::*;

use self::display::{cell, memory, mode, timing};
use self::{runtime::Part, source::Source};
use super::File;
use crate::model::{Model, Name};
use crate::names;
use crate::plan::{Feature, Plan};

/// How the crate's root is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Root {
    /// A package of its own.
    Crate,
    /// Only sources, whose root any module of another crate can `include!`.
    Included,
}

pub fn files(model: &Model, plan: &Plan, root: Root) -> Vec<File> {
    let folder = format!("rust/{}", model.name);
    let sources = modules(model, plan, root).into_iter();
    let mut files: Vec<_> = sources.map(|module| source_file(&folder, module, root)).collect();
    if root == Root::Crate {
        let around = manifest::files(model, plan);
        files.extend(around.map(|(name, text)| File::new(format!("{folder}/{name}"), &text)));
    }
    files
}

fn source_file(folder: &str, (name, text): Module, root: Root) -> File {
    let path = format!("{folder}/src/{name}.rs");
    match root {
        Root::Crate => File::new(path, &text),
        Root::Included => File::fragment(path, &included::relocatable(&name, &text)),
    }
}

fn modules(model: &Model, plan: &Plan, root: Root) -> Vec<Module> {
    let mut shared = needed(plan, [runtime::SHARED, display::runtime::SHARED]);
    shared.extend(runtime::ALWAYS);
    let mut sources = vec![
        ("lib".to_owned(), root::lib(model, plan, root, &shared)),
        ("bus".to_owned(), bus::module(model)),
        ("device".to_owned(), device_module(model, plan)),
    ];
    sources.extend(command_modules(model, plan));
    sources.extend(value_modules(model, plan));
    sources.extend(memory_modules(model, plan));
    sources.extend(plan.has_display().then(|| ("mode".to_owned(), mode::module(model))));
    sources.extend(timing::module(model).map(|text| ("timing".to_owned(), text)));
    sources.extend(formula::module(model, plan).map(|text| ("formula".to_owned(), text)));
    sources.extend(config::module(model, plan).map(|text| ("config".to_owned(), text)));
    let renames = names::rust::renames(model);
    let copy =
        |part: &Part| (part.module().to_owned(), renames.apply(&part.text(plan)).into_owned());
    sources.extend(shared.iter().map(copy));
    for flavor in [Flavor::Blocking, Flavor::Async] {
        sources.extend(driver_modules(model, plan, flavor));
    }
    // Several features can need one module.
    let mut seen = std::collections::HashSet::new();
    sources.retain(|(name, _)| seen.insert(name.clone()));
    sources
}

type Module = (String, String);

fn needed(plan: &Plan, tables: [&[(Feature, Part)]; 2]) -> Vec<Part> {
    let rows = tables.into_iter().flatten();
    rows.filter(|(feature, _)| plan.has(*feature)).map(|(_, part)| *part).collect()
}

fn device_module(model: &Model, plan: &Plan) -> String {
    let state = Name::new("state");
    let mut source = Source::new(model, [&state]);
    let mut items = device::items(plan, &mut source);
    items.extend(display::device::items(plan, &mut source));
    format!("//! What the shared code needs to know about this chip.\n\n{}", source.print(items))
}

/// A module that gathers the items of its `children`, each of which has a file.
fn family(name: &str, doc: &str, children: Vec<(&Name, String)>) -> Vec<Module> {
    let stems: Vec<_> = children.iter().map(|(name, _)| name.file_stem()).collect();
    let declared: String = stems.iter().map(|stem| format!("mod {stem};\n")).collect();
    let exported: String = stems.iter().map(|stem| format!("pub use self::{stem}::*;\n")).collect();
    let files =
        stems.iter().zip(children).map(|(stem, (_, text))| (format!("{name}/{stem}"), text));
    files.chain([(name.to_owned(), format!("//! {doc}\n\n{declared}\n{exported}"))]).collect()
}

fn command_modules(model: &Model, plan: &Plan) -> Vec<Module> {
    let ids: Vec<_> = (0..model.commands.len()).collect();
    let children = ids
        .par_iter()
        .map(|&id| (&model.commands[id].name, command::module(model, plan, id)))
        .collect();
    family("command", "The commands, and the enums that only one command uses.", children)
}

fn value_modules(model: &Model, plan: &Plan) -> Vec<Module> {
    let shared = model.enums.iter().filter(|named| named.owner.is_none()).map(|named| {
        let mut source = Source::new(model, [&named.name]);
        let definition = enums::definition(named, &mut source);
        (&named.name, source.print(definition))
    });
    let cells = model.cells().map(|each| (&each.name, cell::module(model, plan, each)));
    let children: Vec<_> = shared.chain(cells).collect();
    if children.is_empty() {
        return Vec::new();
    }
    family(
        "value",
        "The enums that several commands share, and the cells that have fields.",
        children,
    )
}

fn memory_modules(model: &Model, plan: &Plan) -> Vec<Module> {
    if model.memories.is_empty() {
        return Vec::new();
    }
    let children = model
        .memories
        .iter()
        .enumerate()
        .map(|(id, each)| (&each.name, memory::module(model, plan, id)));
    family("memory", "The memories, and where their cells lie.", children.collect())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flavor {
    Blocking,
    Async,
}

impl Flavor {
    fn module(self) -> &'static str {
        if self == Self::Async { "asynch" } else { "blocking" }
    }

    /// Adapts a file of the runtime's driver, which is written as async code.
    fn adapt(self, text: &str) -> String {
        match self {
            Self::Async => text.to_owned(),
            Self::Blocking => text.replace("async fn ", "fn ").replace(".await", ""),
        }
    }
}

fn driver_modules(model: &Model, plan: &Plan, flavor: Flavor) -> Vec<Module> {
    let (folder, parts) =
        (flavor.module(), needed(plan, [runtime::DRIVER, display::runtime::DRIVER]));
    let renames = names::rust::renames(model);
    let copy = |part: &Part| {
        (format!("{folder}/{}", part.module()), flavor.adapt(&renames.apply(&part.text(plan))))
    };
    let mut modules: Vec<_> = parts.iter().map(copy).collect();
    modules.extend(
        call::module(model, plan, flavor).map(|text| (format!("{folder}/sequences"), text)),
    );
    modules.push((folder.to_owned(), root::driver(model, plan, flavor, &parts)));
    modules
}
