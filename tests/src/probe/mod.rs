//! Compiles a device's Rust and C, and has each print what it does, in the same words.
//!
//! The model gives only the names to call. Every number in a line comes from compiled code:
//!
//! - `command NAME WRITE READ SIZE RESET`, with `-` for what it lacks
//! - `value ENUM NAME CODE`
//! - `decode NAME BYTES FIELD=CODE...`, or `invalid` in place of the fields
//! - `unit NAME FIELD CODE QUANTITY`, and `back CODE` for the way back from that quantity
//! - `encode NAME BYTES PACKED`, where the fields that were decoded are packed again
//! - `cell MODE MEMORY X Y ADDRESS SHIFT`, and `at MODE MEMORY ADDRESS BIT X Y`
//! - `call WHAT`, then each transfer as `w BYTES` or `r REQUEST LENGTH`, then `ok` or `refused`
//! - `member BLOCK NAME OFFSET`
//! - `mask NAME FIELD MASK SHIFT`, from C alone

mod c;
mod rust;

use std::fs;
use std::path::Path;
use std::process::Command;

use regsmith::model::{self, Model, Name, Payload};
use regsmith::{Device, Output};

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

/// Builds everything under `folder`, where any warning is an error.
pub fn run_all(devices: &[Device], folder: &Path) -> Vec<Printed> {
    regsmith::generate(devices, Output::ALL).unwrap().write(folder.join("out")).unwrap();
    let models: Vec<_> = devices.iter().map(Device::model).collect();
    let dependency = |(index, model): (usize, &&Model)| {
        format!(
            "chip{index} = {{ package = \"{}\", path = \"out/rust/{}\", features = [\"async\"] }}\n",
            model.name.rust(),
            model.name
        )
    };
    let dependencies: String = models.iter().enumerate().map(dependency).collect();
    let manifest = format!(
        "[workspace]\n[package]\nname = \"probe\"\nedition = \"2024\"\n[profile.dev]\ndebug = false\n[dependencies]\nembedded-hal = \"1\"\n{dependencies}"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), rust::program(&models)).unwrap();
    run(cargo(folder).args(["build", "--quiet", "--keep-going"]));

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
        Printed {
            rust: run(Command::new(folder.join("target/debug/probe")).arg(index.to_string())),
            c: run(&mut Command::new(program)),
        }
    };
    models.iter().enumerate().map(probe).collect()
}

/// Cargo for the workspace that [`run_all`] made.
pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", "target").env("CARGO_INCREMENTAL", "0");
    cargo.env("RUSTFLAGS", "-Dwarnings").env("RUSTDOCFLAGS", "-Dwarnings");
    cargo
}

/// Every payload with fields: its name, whether it is a cell, and whether a program can build it.
fn payloads(model: &Model) -> impl Iterator<Item = (&Name, &Payload, bool, bool)> {
    let commands =
        model.commands.iter().filter(|command| command.payload.size > 0 && !command.is_block());
    let commands = commands.map(|command| {
        (&command.name, &command.payload, false, command.write.is_some() || command.read.is_none())
    });
    commands.chain(model.cells().map(|cell| (&cell.name, &cell.payload, true, true)))
}

/// All values of one byte. For more: each lone bit, each bit flipped in the initial value, and
/// seeded random ones, half of them with legal fields.
fn samples(model: &Model, payload: &Payload) -> Vec<Vec<u8>> {
    if payload.size == 1 {
        return (0..=u8::MAX).map(|byte| vec![byte]).collect();
    }
    let flip = |mut bytes: Vec<u8>, bit: usize| {
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    };
    let mut samples =
        vec![vec![0; payload.size], vec![u8::MAX; payload.size], payload.initial.clone()];
    samples
        .extend((0..8 * payload.size).flat_map(|bit| {
            [flip(vec![0; payload.size], bit), flip(payload.initial.clone(), bit)]
        }));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..64 {
        let noise: Vec<_> = (0..payload.size).map(|_| random.u8(..)).collect();
        let mut legal = payload.initial.clone();
        for field in payload
            .fields
            .iter()
            .filter(|field| field.canonical(field.bits(&noise), &model.enums).is_some())
        {
            field.set_bits(&mut legal, field.bits(&noise));
        }
        samples.extend([noise, legal]);
    }
    samples
}

/// What the probes' bus replies to each command's request: its initial payload, after a marked dummy.
fn replies(model: &Model) -> Vec<(Vec<u8>, Vec<u8>)> {
    let reply = |command: &regsmith::model::Command| {
        let own = (!command.is_block()).then_some(&command.payload);
        let payloads =
            command.members.iter().map(|member| &model.commands[member.command].payload).chain(own);
        let mut bytes = vec![0xDD; command.dummy];
        for payload in payloads {
            // C keeps only the usual code of a value, while Rust keeps the bytes.
            let mut initial = payload.initial.clone();
            for field in &payload.fields {
                field.set_bits(
                    &mut initial,
                    field.canonical(field.bits(&payload.initial), &model.enums).unwrap(),
                );
            }
            bytes.extend(initial);
        }
        Some((model.opcode_bytes(command.read?), bytes))
    };
    model.commands.iter().filter_map(reply).collect()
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

/// A reset would change the mode behind the driver's back.
fn is_open_to_callers(model: &Model, command: &model::Command) -> bool {
    command.write.is_some() && !(command.resets && model.mode_command.is_some())
}
