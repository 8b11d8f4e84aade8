//! The generated C under other compilers, and on 8-bit microcontrollers.

use std::fs;

use anyhow::{Context, Result, ensure};

use super::{FAMILIES, expect_bus_bytes};
use crate::cross;
use crate::shell::{Run, command, scratch};

pub const STRICT: &str = "-Wall -Wextra -Wconversion -pedantic -Werror -Igenerated/c";
pub const CPPCHECK: &str =
    "cppcheck --quiet --enable=warning,portability,performance --error-exitcode=1";
const SDCC: &str = "sdcc -mmcs51 --model-large --stack-auto --std-c99 -Igenerated/c";
const BOARD: &str = "tests/boards/every_shape.yaml";
const ON_BOARD: [&str; 3] = ["every_shape", "ht16d35", "max7219"];
const FIRMWARE: &str = "tests/c/firmware.c";

fn driver(name: &str) -> String {
    format!("generated/c/{name}_driver.c")
}

pub fn lint() -> Result<()> {
    let folder = scratch("c")?;
    let together = format!("{folder}/together.c");
    let includes = FAMILIES.map(|name| format!("#include \"{name}_driver.h\"\n"));
    fs::write(&together, includes.concat())?;
    let compilers = [
        "gcc -std=c99 -O2 -S",
        "clang -std=c99 -Os -S",
        "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -ffreestanding -Os -S",
        "avr-gcc -std=c99 -mmcu=atmega328p -Os -S",
        "g++ -xc++ -std=c++11 -Os -S",
        "clang -xc++ -std=c++20 -Os -S",
    ];
    for source in FAMILIES.map(driver).into_iter().chain([together]).chain(other_drivers(&folder)?)
    {
        for compiler in compilers {
            command(&format!("{compiler} {STRICT} {source} -o {folder}/lint.s")).run()?;
        }
        let name = source.rsplit('/').next().and_then(|file| file.strip_suffix("_driver.c"));
        let whole = name
            .map(|name| format!("-D{0}_WITH_MODIFY -D{0}_WITH_REFRESH", name.to_uppercase()))
            .unwrap_or_default();
        command(&format!("{SDCC} {whole} --Werror -c {source} -o {folder}/lint.rel")).run()?;
        cross::check_8051_assembly(&format!("{folder}/lint.asm")).context(source)?;
    }
    // The bus to the simulator is only for the host.
    let host = format!("{folder}/host.c");
    fs::write(&host, "#include \"regsmith_sim.h\"\n")?;
    for compiler in compilers.iter().filter(|it| !it.starts_with("arm") && !it.starts_with("avr")) {
        command(&format!("{compiler} {STRICT} {host} -o {folder}/lint.s")).run()?;
    }
    let sources = format!("{} {folder}/c/every_shape_driver.c", FAMILIES.map(driver).join(" "));
    command(&format!("{CPPCHECK} --std=c99 -Igenerated/c {host} {sources}")).run().map(drop)
}

/// Generates the C for the awkward specs of the tests, a board and the other vendors' parts.
fn other_drivers(folder: &str) -> Result<Vec<String>> {
    let mut specs = vec![BOARD.into()];
    for entry in fs::read_dir("tests/specs")?.chain(fs::read_dir("spec/catalog")?) {
        specs.push(entry?.path());
    }
    let generated =
        regsmith::generate(&regsmith::Device::load_all(specs)?, &[regsmith::Output::C])?;
    generated.write(folder)?;
    let sources = generated.files().filter(|(path, _)| path.ends_with(".c"));
    Ok(sources.map(|(path, _)| format!("{folder}/{path}")).collect())
}

pub fn run_on_avr() -> Result<()> {
    let image = format!("{}/avr.elf", scratch("c")?);
    run_firmware(|name, driver| {
        let options = "-mmcu=atmega328p -std=gnu99 -Os -Igenerated/c";
        command(&format!("avr-gcc {options} -DRUN_{name} {FIRMWARE} {driver} -o {image}")).run()?;
        cross::simavr(&image)
    })?;
    let (folder, scales) =
        (scratch("avr")?, regsmith::Device::load("tests/specs/wide_scales.yaml")?);
    regsmith::generate(&[scales], &[regsmith::Output::C])?.write(&folder)?;
    let options = format!("-mmcu=atmega328p -std=gnu99 -Os -I{folder}/c");
    command(&format!("avr-gcc {options} tests/c/rounding.c -o {image}")).run()?;
    let printed = cross::simavr(&image)?;
    ensure!(printed.trim() == "yyyyyyyyyy", "tests/c/rounding.c printed {printed}");
    run_board(&folder, |sources| {
        let small = "-ffunction-sections -fdata-sections -Wl,--gc-sections";
        command(&format!("avr-gcc {options} {small} -o {image}")).args(sources).run()?;
        cross::simavr(&image)
    })?;
    super::formulas::run_on_avr()
}

pub fn run_on_8051() -> Result<()> {
    let folder = scratch("8051")?;
    run_firmware(|name, driver| {
        let (mut image, define) = (format!("{folder}/whole.ihx"), format!("-DRUN_{name}"));
        // The largest driver has to link whole too. One family goes by the recipe.
        if name != "ht16d33" {
            command(&format!("{SDCC} -c {driver} -o {folder}/driver.rel")).run()?;
            command(&format!("{SDCC} {define} {FIRMWARE} {folder}/driver.rel -o {image}")).run()?;
        } else {
            image = cross::build_8051(&[FIRMWARE.to_owned()], &define, "generated/c", &[name])?;
        }
        cross::s51(&image)
    })?;
    run_board(&folder, |sources| {
        cross::s51(&cross::build_8051(&sources[..1], "", &format!("{folder}/c"), &ON_BOARD)?)
    })
}

/// `run` is given a program for a board and then its drivers. It must print what the host does.
fn run_board(folder: &str, run: impl Fn(&[String]) -> Result<String>) -> Result<()> {
    regsmith::generate(&[regsmith::Device::load(BOARD)?], &[regsmith::Output::C])?.write(folder)?;
    let mut sources = vec!["tests/c/board.c".to_owned()];
    sources.extend(ON_BOARD.map(|name| format!("{folder}/c/{name}_driver.c")));
    command(&format!("gcc -I{folder}/c -o {folder}/board")).args(&sources).run()?;
    let (expected, printed) = (command(&format!("{folder}/board")).run()?, run(&sources)?);
    let agree = printed.trim() == expected.trim() && !expected.contains('!');
    ensure!(agree, "tests/c/board.c printed {printed}, and on the host {expected}");
    Ok(())
}

/// `run` is given a family and its driver's source, and gives what the firmware printed.
fn run_firmware(run: impl Fn(&str, &str) -> Result<String>) -> Result<()> {
    let printed = ["ht16d33", "ht16d35", "ht16d595"].map(|name| run(name, &driver(name)));
    expect_bus_bytes(&printed.into_iter().collect::<Result<String>>()?)
}

/// Each is built as a user would.
pub fn build_examples() -> Result<()> {
    let folder = scratch("c-examples")?;
    let driver = "generated/c/ht16d33.h generated/c/ht16d33_driver.h generated/c/ht16d33_driver.c";
    command(&format!("cp examples/c/Makefile examples/c/main.c {driver} {folder}")).run()?;
    command(&format!("make -C {folder} DRIVER=.")).run()?;
    command(&format!("cmake -S examples/c -B {folder}/cmake")).run()?;
    command(&format!("cmake --build {folder}/cmake")).run()?;
    for program in ["diagonal", "cmake/diagonal"] {
        let trace = command(&format!("{folder}/{program}")).run()?;
        let decoder = regsmith::Decoder::new(&regsmith::Device::load("spec/ht16d33.yaml")?);
        let lit = decoder.run(program, trace.as_bytes(), std::io::sink())?.lit_cells();
        ensure!(lit.iter().copied().eq((0..16).zip(0..16)), "{program} lights {lit:?}");
    }
    let sources = ["examples/8051/main.c".to_owned()];
    cross::build_8051(&sources, "", "generated/c", &["ht16d33"]).map(drop)
}
