//! One Python module for a chip or a board, which runs on CPython, MicroPython and CircuitPython.
//!
//! A payload is one number there, whose highest byte is sent first. So each change to it is a mask.

mod action;
pub mod board;
mod call;
mod commands;
mod condition;
mod device;
mod display;
mod exchange;
mod formula;
mod module;
mod names;
mod payload;
pub mod project;
mod state;
mod syntax;
mod units;

use self::module::{DRIVER, Module};
use self::names::Names;
use self::syntax::{block, docstring};
use super::File;
use crate::model::{Model, Name};
use crate::plan::{Feature, Kind, Plan};
use crate::wording;

/// Each file of the runtime, and the feature that needs it.
const RUNTIME: &[(&str, Option<Feature>)] = &[
    ("errors", None),
    ("numbers", None),
    ("fields", None),
    ("bus", None),
    ("i2c", None),
    ("spi", None),
    ("checksum", None),
    ("display/pictures", None),
    ("display/frame", Some(Feature::Cells)),
    ("display/panel", Some(Feature::Cells)),
    ("driver", Some(Feature::Commands)),
    ("shift_register", Some(Feature::ShiftRegister)),
    ("record", None),
    ("transfers", Some(Feature::Commands)),
    ("words", Some(Feature::Words)),
    ("display/modes", None),
    ("display/memories", Some(Feature::Frames)),
    ("display/bursts", Some(Feature::AddressedRam)),
    ("display/pointer", Some(Feature::Pointer)),
    ("display/nibbles", Some(Feature::Nibbles)),
];

pub struct Writer<'a> {
    model: &'a Model,
    plan: &'a Plan,
    names: Names,
}

pub fn files(model: &Model, plan: &Plan) -> Vec<File> {
    let (mut module, _) = chip(model, plan);
    module.drop_unused(&[]);
    let summary = format!("The driver of the {}.", model.name.upper);
    vec![file(
        &model.name,
        &module,
        [vec![summary], wording::paragraphs(&model.prose, [])].concat(),
    )]
}

fn file(name: &Name, module: &Module, doc: Vec<String>) -> File {
    File::new(format!("python/{}.py", names::module_name(name)), &module.print(docstring(&doc)))
}

/// All the definitions that a chip's driver may need.
fn chip<'a>(model: &'a Model, plan: &'a Plan) -> (Module, Writer<'a>) {
    let mut module = Module::default();
    device::constants(model, plan, &mut module);
    display::constants(model, &mut module);
    for (file, _) in RUNTIME.iter().filter(|(_, feature)| feature.is_none_or(|it| plan.has(it))) {
        module.add_runtime(file, plan);
    }
    let accesses = (0..model.commands.len()).flat_map(|id| plan.accesses(model, id));
    let accesses: Vec<_> = accesses.collect();
    let mut writer = Writer { model, plan, names: Names::new(model, plan, &module, &accesses) };
    for call in plan.calls.iter().filter(|call| call.kind == Kind::Refresh) {
        let (own, spelt) = (format!("._{}(", call.name), format!(".{}(", writer.names.call(call)));
        module.items.iter_mut().for_each(|it| it.text = it.text.replace(&own, &spelt));
    }
    writer.payloads(&mut module);
    writer.tables(&mut module);
    writer.memories(&mut module);
    writer.formulas(&mut module);
    let makers = module.names_in(Some(DRIVER)).filter(|name| ["i2c", "spi"].contains(name));
    let class = &writer.names.driver;
    let makers = syntax::joined(makers.map(|maker| format!("{class}.{maker}")), " or ");
    let doc = format!("A driver for the {}. Make one with {makers}.", model.name.upper);
    module.add(block(&format!("class {class}"), docstring(&[doc])));
    if !model.is_shift_register() {
        for call in plan.calls.iter().chain(&accesses) {
            module.add_member(writer.call(call));
        }
        writer.state(&mut module);
        writer.commands(&mut module);
        writer.pages_and_times(&mut module);
    }
    // Private methods come last.
    module.items.sort_by_key(|it| it.class.as_deref() == Some(DRIVER) && it.is_private());
    for item in module.items.iter_mut().filter(|it| it.class.as_deref() == Some(DRIVER)) {
        item.class = Some(writer.names.driver.clone());
    }
    (module, writer)
}
