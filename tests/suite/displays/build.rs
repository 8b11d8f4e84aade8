//! Builds the players of `tests/players/display.rs` and `tests/c/display_player.c` for each subject.

use std::fs;
use std::process::Command;

use regsmith::model::Bus;
use regsmith::{Device, Output};
use regsmith_tests::{SANITIZERS, STRICT_C, cc, probe, read, repository, run};

use super::Subject;
use crate::scratch;

pub fn programs(devices: &[Device], subjects: &[Subject]) {
    let folder = scratch("displays");
    regsmith::generate(devices, Output::ALL).unwrap().write(folder.join("out")).unwrap();
    let dependency = |device: &Device| {
        format!(
            "{0} = {{ path = \"out/rust/{0}\", features = [\"async\", \"graphics\"] }}\n",
            device.name()
        )
    };
    let manifest = format!(
        "[workspace]\n[package]\nname = \"player\"\nedition = \"2024\"\n[profile.dev]\ndebug = false\n\
         [dependencies]\nembedded-hal = \"1\"\nembedded-hal-async = \"1\"\n{}",
        devices.iter().map(dependency).collect::<String>()
    );
    let arms = subjects
        .iter()
        .flat_map(|subject| ["blocking", "asynch"].map(|flavor| rust_arm(subject, flavor)));
    let main = format!(
        "{}\nfn main() {{\nmatch std::env::args().nth(1).unwrap().as_str() {{\n{}other => panic!(\"{{other}}\"),\n}}\n}}\n",
        read("tests/players/display.rs"),
        arms.collect::<String>()
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), main).unwrap();
    run(probe::cargo(&folder).args(["build", "--quiet", "--keep-going"]));

    for subject in subjects {
        let (names, name) = (folder.join(format!("{}.c", subject.index)), subject.device.name());
        fs::write(&names, c_names(subject)).unwrap();
        run(cc()
            .args(STRICT_C)
            .args(SANITIZERS)
            .args([names, folder.join(format!("out/c/{name}_driver.c"))])
            .arg("-o")
            .arg(folder.join(format!("player{}", subject.index))));
    }
}

/// Blocking Rust, async Rust and C.
pub fn commands(subject: &Subject) -> [Command; 3] {
    let (folder, index) = (scratch("displays"), subject.index);
    let rust = |flavor| {
        let mut command = Command::new(folder.join("target/debug/player"));
        command.arg(format!("{flavor}{index}"));
        command
    };
    [rust("blocking"), rust("asynch"), Command::new(folder.join(format!("player{index}")))]
}

fn rust_arm(subject: &Subject, flavor: &str) -> String {
    let (model, name) = (subject.model(), subject.device.name());
    let driver = format!("{name}{}::Driver", if flavor == "asynch" { "::asynch" } else { "" });
    let label = format!("\"{flavor}{}\"", subject.index);
    if model.is_shift_register() {
        return format!("{label} => chain!({name}, {flavor}, {driver}::new(Bus, Pin, Bus)),\n");
    }
    let new = match (subject.bus, model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses).next()) {
        (Bus::I2c, Some((address, _))) => format!("i2c(Bus, {name}::Address::{})", address.pascal),
        (Bus::I2c, None) => format!("i2c(Bus, {name}::Address(0x20))"),
        _ if model.data_command_pin().is_some() => "spi(Bus, Pin)".to_owned(),
        _ => "spi(Bus)".to_owned(),
    };
    let mode = &model.modes[subject.mode].name.pascal;
    let pages = if model.has_pages() { ", select_page" } else { "" };
    let read =
        subject.readable().map(|memory| format!("; {}", memory.name.pascal)).unwrap_or_default();
    format!(
        "{label} => matrix!({name}, {flavor}, {driver}::<_, {name}::mode::{mode}>::{new}{pages}{read}),\n"
    )
}

fn c_names(subject: &Subject) -> String {
    let model = subject.model();
    let (lower, upper) = (&model.name.snake, &model.name.upper);
    let grid = |memory| format!("{upper}_{}", model.grid_name(subject.mode, memory).upper);
    let flag = |is_so| u8::from(is_so).to_string();
    let mut names = vec![
        ("CHIP(name)", format!("{lower}_##name")),
        ("IS_CHAIN", flag(model.is_shift_register())),
        ("HAS_PIN", flag(model.data_command_pin().is_some())),
        ("HAS_PAGES", flag(model.has_pages())),
        ("MODE", format!("{upper}_MODE_{}", model.modes[subject.mode].name.upper)),
        ("DISPLAY", format!("{upper}_MEMORY_DISPLAY")),
        ("WIDTH", format!("{}u", subject.size().0)),
        ("HEIGHT", format!("{}u", subject.size().1)),
        ("HALF_TURN", format!("{upper}_ROTATION_180")),
        ("CONFIG", format!("{upper}_CONFIG_DEFAULT")),
        (
            "INIT",
            format!("CHIP(init)(&chip, {}&config)", model.mode_command.map_or("", |_| "MODE, ")),
        ),
        (
            "BIND",
            if subject.bus == Bus::I2c {
                "CHIP(bind_i2c)(&chip, &bus, 0x20u)"
            } else {
                "CHIP(bind_spi)(&chip, &bus)"
            }
            .to_owned(),
        ),
        (
            "FRAME_SIZE",
            match model.is_shift_register() {
                true => format!("(2u * {}_BYTES)", grid(subject.memory())),
                false => format!("{}_FRAME_SIZE", grid(subject.memory())),
            },
        ),
    ];
    if let Some(memory) = subject.readable() {
        names.push(("READ", format!("{upper}_MEMORY_{}", memory.name.upper)));
        names.push(("READ_WIDTH", format!("{}_WIDTH", grid(memory))));
        names.push(("READ_HEIGHT", format!("{}_HEIGHT", grid(memory))));
    }
    let defines: String =
        names.iter().map(|(name, value)| format!("#define {name} {value}\n")).collect();
    let player = repository("tests/c/display_player.c");
    format!("#include \"out/c/{lower}_driver.h\"\n{defines}#include {player:?}\n")
}
