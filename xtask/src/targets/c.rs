//! The generated C under other compilers, and on 8-bit microcontrollers.

use std::fs;

use anyhow::{Context, Result, ensure};

use super::{FAMILIES, expect_bus_bytes};
use crate::shell::{Run, command, scratch};

const STRICT: &str = "-Wall -Wextra -Wconversion -pedantic -Werror -Igenerated/c";
const SDCC: &str = "sdcc -mmcs51 --model-large --stack-auto --std-c99 -Igenerated/c";
const FIRMWARE: &str = "tests/c/firmware.c";
const ARDUINO: &str = "/usr/share/arduino/hardware/arduino/avr";

fn driver(name: &str) -> String {
    format!("generated/c/{name}_driver.c")
}

pub fn lint() -> Result<()> {
    let folder = scratch("c")?;
    let together = format!("{folder}/together.c");
    let includes = FAMILIES.map(|name| format!("#include \"{name}_driver.h\"\n"));
    fs::write(&together, includes.concat())?;
    let compilers = [
        "gcc -std=c99",
        "clang -std=c99",
        "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -ffreestanding",
        "avr-gcc -std=c99 -mmcu=atmega328p",
        "g++ -xc++ -std=c++11",
        "clang -xc++ -std=c++20",
    ];
    for source in FAMILIES.map(driver).into_iter().chain([together]).chain(other_drivers(&folder)?)
    {
        for compiler in compilers {
            command(&format!("{compiler} {STRICT} -Os -c {source} -o {folder}/lint.o")).run()?;
        }
        command(&format!("{SDCC} --Werror -c {source} -o {folder}/lint.rel")).run()?;
        let assembly = fs::read_to_string(format!("{folder}/lint.asm"))?;
        ensure!(!assembly.contains("cjne\ta,acc"), "SDCC miscompiles a comparison in {source}");
    }
    let options = "--quiet --std=c99 --enable=warning,portability,performance --error-exitcode=1";
    command(&format!("cppcheck {options} {}", FAMILIES.map(driver).join(" "))).run().map(drop)
}

/// Generates the C for the awkward specs of the tests, and for the other vendors' parts.
fn other_drivers(folder: &str) -> Result<Vec<String>> {
    let mut specs = Vec::new();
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
        let run = command(&format!("simavr -m atmega328p -f 16000000 {image}")).finish()?;
        // simavr colours each line of the UART, and shows its line end as dots.
        let uart = String::from_utf8_lossy(&run.stderr).into_owned();
        Ok(uart.replace("\x1B[32m", "").replace("\x1B[0m", "").replace('.', ""))
    })
}

pub fn run_on_8051() -> Result<()> {
    let folder = scratch("c")?;
    let (image, printed) = (format!("{folder}/8051.ihx"), format!("{folder}/8051.txt"));
    run_firmware(|name, driver| {
        command(&format!("{SDCC} -c {driver} -o {folder}/driver.rel")).run()?;
        command(&format!("{SDCC} -DRUN_{name} {FIRMWARE} {folder}/driver.rel -o {image}")).run()?;
        fs::write(&printed, "")?;
        command(&format!("s51 -t 8052 -I if=xram[0xffff],out={printed} -G {image}")).run()?;
        Ok(fs::read_to_string(&printed)?)
    })
}

/// `run` is given a family and its driver's source, and gives what the firmware printed.
fn run_firmware(run: impl Fn(&str, &str) -> Result<String>) -> Result<()> {
    let printed = ["ht16d33", "ht16d35", "ht16d595"].map(|name| run(name, &driver(name)));
    expect_bus_bytes(&printed.into_iter().collect::<Result<String>>()?)
}

/// Each is built as a user would, in a folder of its own with copies of the three files.
pub fn build_examples() -> Result<()> {
    let folder = scratch("c-examples")?;
    let driver = "generated/c/ht16d33.h generated/c/ht16d33_driver.h generated/c/ht16d33_driver.c";
    command(&format!("cp -R examples/c/. examples/arduino/pixel/. {driver} {folder}")).run()?;
    command(&format!("make -C {folder} DRIVER=.")).run()?;
    command(&format!("cmake -S {folder} -B {folder}/build -DDRIVER=.")).run()?;
    command(&format!("cmake --build {folder}/build")).run()?;
    for program in ["diagonal", "build/diagonal"] {
        let trace = command(&format!("{folder}/{program}")).run()?;
        let decoder = regsmith::Decoder::new(&regsmith::Device::load("spec/ht16d33.yaml")?);
        let lit = decoder.run(program, trace.as_bytes(), std::io::sink())?.lit_cells();
        ensure!(lit.iter().copied().eq((0..16).zip(0..16)), "{program} lights {lit:?}");
    }
    build_sketch(&folder)?;
    run_sketch_on_a_poor_core(&folder)
}

fn run_sketch_on_a_poor_core(folder: &str) -> Result<()> {
    let sources = format!("tests/c/arduino/main.cpp {folder}/ht16d33_driver.c");
    let options = format!("-std=c++11 -Wall -Werror -Itests/c/arduino -I{folder}");
    command(&format!("g++ {options} {sources} -o {folder}/sketch")).run()?;
    command(&format!("{folder}/sketch")).run().map(drop)
}

fn build_sketch(folder: &str) -> Result<()> {
    let (mut includes, mut sources) = (String::new(), String::new());
    for part in
        ["cores/arduino", "variants/standard", "libraries/Wire/src", "libraries/Wire/src/utility"]
    {
        includes += &format!(" -I{ARDUINO}/{part}");
        for entry in fs::read_dir(format!("{ARDUINO}/{part}"))
            .context("install the package arduino-core-avr")?
        {
            let name = entry?.file_name().to_string_lossy().into_owned();
            if name.ends_with(".c")
                || ["main.cpp", "Wire.cpp", "Print.cpp", "abi.cpp"].contains(&name.as_str())
            {
                sources += &format!(" {ARDUINO}/{part}/{name}");
            }
        }
    }
    let sketch = fs::read_to_string(format!("{folder}/pixel.ino"))?;
    fs::write(format!("{folder}/sketch.cpp"), format!("#include <Arduino.h>\n{sketch}"))?;
    let options = "-mmcu=atmega328p -DF_CPU=16000000L -std=gnu++11 -Os -ffunction-sections -fdata-sections -Wl,--gc-sections";
    let own = format!("{folder}/sketch.cpp {folder}/ht16d33_driver.c");
    command(&format!(
        "avr-gcc {options} -std=gnu11 {includes} {own} {sources} -o {folder}/sketch.elf"
    ))
    .run()
    .map(drop)
}
