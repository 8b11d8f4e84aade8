//! Compiles a device's Rust and C, and has each print what it does, in the same words.
//!
//! The model gives only the names to call. Every number in a line comes from compiled code:
//!
//! - `bus I2c` or `bus Spi`, before all the others
//! - `command NAME WRITE READ SIZE RESET`, with `-` for what it lacks
//! - `value ENUM NAME CODE`
//! - `decode NAME BYTES FIELD=CODE...`, or `invalid` in place of the fields
//! - `unit NAME FIELD UNIT SETTING CODE QUANTITY`, and `back CODE` for the way back
//! - `encode NAME BYTES PACKED`, where the fields that were decoded are packed again
//! - `cell MODE MEMORY X Y ADDRESS SHIFT`, and `at MODE MEMORY ADDRESS BIT X Y`
//! - `call WHAT`, then each transfer as `w BYTES` or `r REQUEST LENGTH`, then `ok` or `refused`
//! - `pin LEVEL` before each transfer, where a pin tells payloads from opcodes
//! - `time MODE COMMAND.FIELD LINES MS CODE MS_OF_CODE`, which ends at `MS` if no code has that time
//! - `member BLOCK NAME OFFSET`
//! - `mask NAME FIELD MASK SHIFT`, from C alone

mod c;
mod display;
pub mod inputs;
mod pages;
mod rust;

use std::fs;
use std::path::Path;
use std::process::Command;

use regsmith::model::{self, Model, Name, Payload};
use regsmith::{Device, Output};

use crate::workspace::{built, cargo};
use crate::{SANITIZERS, STRICT_C, cc, repository, run};

/// What one device's compiled code printed.
pub struct Printed {
    pub rust: String,
    pub c: String,
}

impl Printed {
    pub fn assert_languages_agree(&self, device: &str) {
        let shared: String = self
            .c
            .lines()
            .filter(|line| !line.starts_with("mask "))
            .map(|line| format!("{line}\n"))
            .collect();
        crate::assert_same_lines(&self.rust, &shared, &format!("Rust against C for {device}"));
    }
}

/// The features that the crates are built with.
#[derive(Clone, Copy, PartialEq)]
pub enum Features {
    Async,
    All,
}

/// Builds everything under `folder`, where any warning is an error.
pub fn run_all(devices: &[Device], folder: &Path, features: Features) -> Vec<Printed> {
    regsmith::generate(devices, Output::ALL).unwrap().write(folder.join("out")).unwrap();
    let models: Vec<_> = devices.iter().map(Device::model).collect();
    let page =
        |model: &&Model| fs::read_to_string(folder.join(format!("out/docs/{}.md", model.name)));
    let examples: Vec<_> = models.iter().map(|it| pages::examples(&page(it).unwrap())).collect();
    let dependency = |(index, model): (usize, &&Model)| {
        format!(
            "chip{index} = {{ package = \"{}\", path = \"out/rust/{}\", features = [\"async\"] }}\n",
            model.name.rust(),
            model.name
        )
    };
    let dependencies: String = models.iter().enumerate().map(dependency).collect();
    let name = format!("probe_of_{}", folder.file_name().unwrap().display());
    let manifest = format!(
        r#"
        workspace = {{}}
        package = {{ name = "probe", edition = "2024" }}
        bin = [{{ name = "{name}", path = "src/main.rs" }}]
        [dependencies]
        embedded-hal = "1"
        {dependencies}"#
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), rust::program(&models, &examples)).unwrap();
    let mut build = cargo(folder);
    build.args(["build", "--quiet", "--keep-going", "--workspace"]);
    run(build.args((features == Features::All).then_some("--all-features")));
    let in_rust = built(folder, &name);

    let probe = |(index, model): (usize, &&Model)| {
        let (source, program) =
            (folder.join(format!("{index}.c")), folder.join(format!("probe{index}")));
        fs::write(&source, c::program(model)).unwrap();
        let driver = folder.join(format!("out/c/{}_driver.c", model.name));
        run(cc()
            .args(STRICT_C)
            .args(SANITIZERS)
            .arg("-iquote")
            .arg(folder.join("out/c"))
            .args([&source, &driver])
            .arg("-o")
            .arg(&program));
        pages::check(model, index, &examples[index], folder, &in_rust);
        let on_each_bus = |probe: &mut Command| {
            let on = |bus| format!("bus {bus:?}\n") + &run(probe.env("BUS", format!("{bus:?}")));
            inputs::buses(model).into_iter().map(on).collect()
        };
        Printed {
            rust: on_each_bus(Command::new(&in_rust).arg(index.to_string())),
            c: on_each_bus(&mut Command::new(program)),
        }
    };
    models.iter().enumerate().map(probe).collect()
}

/// Every payload with fields: its name, whether it is a cell, and whether a program can build it.
fn payloads(model: &Model) -> impl Iterator<Item = (&Name, &Payload, bool, bool)> {
    let commands =
        model.commands.iter().filter(|command| command.payload.size > 0 && !command.is_block());
    let commands = commands.map(|command| {
        let is_request = model
            .commands
            .iter()
            .filter_map(|other| other.request)
            .any(|id| std::ptr::eq(&model.commands[id], command));
        (
            &command.name,
            &command.payload,
            false,
            command.write.is_some() || command.read.is_none() || is_request,
        )
    });
    commands.chain(model.cells().map(|cell| (&cell.name, &cell.payload, true, true)))
}

/// Each memory in each mode that has it.
fn grids(
    model: &Model,
) -> impl Iterator<Item = (usize, &regsmith::model::Memory, &regsmith::model::Layout)> {
    let layouts = model
        .memories
        .iter()
        .flat_map(|memory| memory.layouts.iter().map(move |layout| (memory, layout)));
    layouts
        .flat_map(|(memory, layout)| layout.modes.iter().map(move |&mode| (mode, memory, layout)))
}

/// A reset would change the mode behind the driver's back, and an exchange has a call of its own.
fn is_open_to_callers(model: &Model, command: &model::Command) -> bool {
    command.write.is_some()
        && !command.is_exchange(model::Direction::Write)
        && !(command.resets && model.mode_command.is_some())
}

/// The field that a probe modifies, if it can modify the command.
fn modified<'a>(model: &Model, command: &'a model::Command) -> Option<&'a model::Field> {
    let can = is_open_to_callers(model, command)
        && (command.read_back.is_some() || command.is_remembered);
    command.payload.fields.iter().find(|field| can && field.access != model::Access::ReadOnly)
}

/// Whether the probes print the level of the data/command pin.
fn shows_pin(model: &Model) -> bool {
    model.data_command_pin() == Some(model::PinHigh::Payloads)
}
