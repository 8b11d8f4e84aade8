//! The Rust crate: generated modules, and the parts of the runtime that they need.

mod bits;
mod bus;
mod command;
mod device;
mod enums;
mod field;
mod included;
mod manifest;
mod memory;
mod mode;
mod payload;
mod root;
mod sequence;
mod source;
mod tokens;

use quote::quote;

use self::source::Source;
use super::File;
use crate::model::{Model, Name};
use crate::{parallel, runtime};

/// How the crate's root is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Root {
    /// A package of its own.
    Crate,
    /// Only sources, whose root any module of another crate can `include!`.
    Included,
}

pub fn files(model: &Model, root: Root) -> Vec<File> {
    let mut sources =
        vec![("lib".to_owned(), root::lib(model, root)), ("bus".to_owned(), bus::module(model))];
    sources.push(("device".to_owned(), device::module(model)));
    sources.extend(command_modules(model));
    sources.extend(value_modules(model));
    sources.extend(memory_modules(model));
    if !model.is_shift_register() {
        sources.push(("mode".to_owned(), mode::module(model)));
    }
    sources.extend(sequence::configs(model).map(|text| ("config".to_owned(), text)));
    for name in root::runtime_modules(model) {
        sources.push((name.to_owned(), runtime::text(runtime::RUST, name).to_owned()));
    }
    for flavor in [Flavor::Blocking, Flavor::Async] {
        sources.extend(driver_modules(model, flavor));
    }
    let folder = format!("rust/{}", model.name);
    let source_file = |(name, text): Module| {
        let path = format!("{folder}/src/{name}.rs");
        match root {
            Root::Crate => File::new(path, &text),
            Root::Included => File::fragment(path, &included::relocatable(&name, &text)),
        }
    };
    let mut files: Vec<_> = sources.into_iter().map(source_file).collect();
    if root == Root::Crate {
        files.extend(
            manifest::files(model).map(|(name, text)| File::new(format!("{folder}/{name}"), &text)),
        );
    }
    files
}

type Module = (String, String);

/// A module that gathers the items of its `children`, each of which has a file.
fn family(name: &str, doc: &str, children: Vec<(&Name, String)>) -> Vec<Module> {
    let stems: Vec<_> = children.iter().map(|(name, _)| name.file_stem()).collect();
    let declared: String = stems.iter().map(|stem| format!("mod {stem};\n")).collect();
    let exported: String = stems.iter().map(|stem| format!("pub use self::{stem}::*;\n")).collect();
    let files =
        stems.iter().zip(children).map(|(stem, (_, text))| (format!("{name}/{stem}"), text));
    files.chain([(name.to_owned(), format!("//! {doc}\n\n{declared}\n{exported}"))]).collect()
}

fn command_modules(model: &Model) -> Vec<Module> {
    let ids: Vec<_> = (0..model.commands.len()).collect();
    let children =
        parallel::map(&ids, |&id| (&model.commands[id].name, command::module(model, id)));
    family("command", "The commands, with the values that belong to just one of them.", children)
}

fn value_modules(model: &Model) -> Vec<Module> {
    let shared = model.enums.iter().filter(|named| named.owner.is_none()).map(|named| {
        let mut source = Source::new(model, [&named.name]);
        let definition = enums::definition(named, &mut source);
        (&named.name, source.print(definition))
    });
    let cells = model.cells().map(|cell| {
        let mut source = Source::new(model, [&cell.name]);
        let (definition, as_cell) =
            (payload::cell(cell, &mut source), memory::cell_impl(cell, &mut source));
        (&cell.name, source.print(quote!(#definition #as_cell)))
    });
    let children: Vec<_> = shared.chain(cells).collect();
    if children.is_empty() {
        return Vec::new();
    }
    family("value", "Values that several commands share, and cells that have fields.", children)
}

fn memory_modules(model: &Model) -> Vec<Module> {
    if model.memories.is_empty() {
        return Vec::new();
    }
    let children =
        model.memories.iter().enumerate().map(|(id, each)| (&each.name, memory::module(model, id)));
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

fn driver_modules(model: &Model, flavor: Flavor) -> Vec<Module> {
    let folder = flavor.module();
    let copy = |name| {
        (format!("{folder}/{name}"), flavor.adapt(runtime::text(runtime::RUST_DRIVER, name)))
    };
    let mut modules: Vec<_> =
        root::driver_modules(model).into_iter().map(|(name, _)| copy(name)).collect();
    modules
        .extend(sequence::module(model, flavor).map(|text| (format!("{folder}/sequences"), text)));
    modules.push((folder.to_owned(), root::driver(model, flavor)));
    modules
}
