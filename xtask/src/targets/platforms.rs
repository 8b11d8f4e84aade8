//! The glue for each platform, and the ways to build the folder of C files.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use regsmith::sim::Server;
use regsmith::{Decoder, Device, Output};

use super::c::{CPPCHECK, STRICT};
use crate::shell::{Run, absolute, command, scratch};

const TESTS: &str = "tests/platforms";
const SKETCH: &str = "examples/arduino/pixel/pixel.ino";

/// Each platform, its example, and the SDK's headers that its stand-in replaces.
const PLATFORMS: [(&str, &str, &str); 6] = [
    ("arduino", SKETCH, "Arduino.h SPI.h Wire.h"),
    (
        "esp_idf",
        "examples/platforms/esp_idf/main/main.c",
        "driver/gpio.h driver/i2c_master.h driver/spi_master.h esp_rom_sys.h freertos/FreeRTOS.h freertos/task.h",
    ),
    ("linux", "examples/platforms/linux/main.c", ""),
    (
        "pico",
        "examples/platforms/pico/main.c",
        "hardware/gpio.h hardware/i2c.h hardware/spi.h pico/time.h",
    ),
    ("stm32", "examples/platforms/stm32/pixel.c", "main.h"),
    (
        "zephyr",
        "examples/platforms/zephyr/main.c",
        "zephyr/drivers/gpio.h zephyr/drivers/i2c.h zephyr/drivers/spi.h zephyr/kernel.h",
    ),
];

pub fn check() -> Result<()> {
    let (folder, chip) = (scratch("platforms")?, Device::load("spec/ht16d33.yaml")?);
    let others = Device::load_all(["as5047p", "scd4x", "unicorn_hat_mini"])?;
    regsmith::generate(&others, &[Output::C])?.write(&folder)?;
    let drivers = format!(
        "generated/c/ht16d33_driver.c generated/c/ht16d595_driver.c \
         {folder}/c/as5047p_driver.c {folder}/c/scd4x_driver.c"
    );
    command(&format!("gcc -r {drivers} -o {folder}/drivers.o")).run()?;
    lint()?;
    for (name, example, headers) in PLATFORMS {
        for header in headers.split_whitespace() {
            let path = Path::new(&folder).join("include").join(header);
            fs::create_dir_all(path.parent().context("a header has a folder")?)?;
            fs::write(path, "")?;
        }
        let configurations = if name == "zephyr" { &["", "-DCONFIG_SPI_ASYNC"][..] } else { &[""] };
        for defines in configurations {
            run_on_stand_in(&folder, name, defines, example, &chip)
                .with_context(|| format!("on {name} {defines}"))?;
        }
    }
    run_on_an_uno(&folder, &chip)?;
    build_with_cmake(&folder)
}

/// Only Linux's real headers are at hand, so its example stands for the others under more compilers.
fn lint() -> Result<()> {
    for compiler in ["clang -std=c99", "clang -xc++ -std=c++20", "g++ -xc++ -std=c++11"] {
        command(&format!("{compiler} {STRICT} -fsyntax-only examples/platforms/linux/main.c"))
            .run()?;
    }
    let glue = PLATFORMS.map(|(name, ..)| format!("generated/c/regsmith_{name}.h")).join(" ");
    let stm32 = "-DHAL_MAX_DELAY -DHAL_I2C_MODULE_ENABLED -DHAL_SPI_MODULE_ENABLED";
    command(&format!("{CPPCHECK} --language=c++ {stm32} {glue}")).run().map(drop)
}

fn run_on_stand_in(
    folder: &str,
    name: &str,
    defines: &str,
    example: &str,
    chip: &Device,
) -> Result<()> {
    let compiler = if name == "arduino" { "g++ -std=c++11" } else { "gcc -std=c99" };
    // A stand-in has no use for some of what its SDK takes.
    let options = format!(
        "-Wall -Wextra -Wconversion -pedantic -Werror -Wno-unused-parameter -Wno-unused-variable \
         -fsanitize=address,undefined -fno-sanitize-recover=all -I. -I{folder}/include -Igenerated/c \
         -I{folder}/c -I{TESTS} {defines} -DSDK=\"sdk/{name}.h\" -DEXAMPLE=\"{example}\" {folder}/drivers.o"
    );
    let trace = format!("{folder}/{name}.trace");
    for program in ["contract", "example"] {
        command(&format!("{compiler} {TESTS}/{program}.c {options} -o {folder}/{program}"))
            .run()?;
        command(&format!("{folder}/{program} {trace}")).run()?;
    }
    let decoded = Decoder::new(chip).run(&trace, &fs::read(&trace)?[..], std::io::sink())?;
    ensure!(decoded.lit_cells() == [(3, 7)], "{example} lights {:?}", decoded.lit_cells());
    Ok(())
}

/// The real core runs under simavr, with the simulated chip on its buses.
fn run_on_an_uno(folder: &str, chip: &Device) -> Result<()> {
    let (libraries, build) =
        (absolute(format!("{folder}/libraries"))?, absolute(format!("{folder}/uno"))?);
    command("rm -rf").arg(&libraries).run()?;
    command("mkdir -p").args([&libraries, &build]).run()?;
    command("cp -Rp generated/c").arg(&libraries).run()?;
    command(&format!("gcc -O1 -Wall -Werror {TESTS}/uno/board.c -lsimavr -o {folder}/board"))
        .run()?;

    let features = fs::read_to_string(format!("{TESTS}/uno/expected.txt"))?;
    for (sketch, questions, expected) in [
        (SKETCH, "lit_cells warnings", "ok\nlit_cells: [[3,7]]\nwarnings: []\n"),
        (&format!("{TESTS}/uno/features/features.ino"), "", &features),
    ] {
        // Arduino's own builder has to find the library by itself. Debian's core lacks the macro.
        let options = "-compile -fqbn arduino:avr:uno -tools /usr/bin -warnings all \
            -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
            -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__";
        let mut builder = command(&format!("arduino-builder {options}"));
        builder
            .arg("-libraries")
            .arg(&libraries)
            .arg("-build-path")
            .arg(&build)
            .arg(sketch)
            .run()?;

        let name = sketch.rsplit('/').next().unwrap_or(sketch);
        let mut board = command(&format!("{folder}/board {folder}/uno/{name}.elf {questions}"));
        let mut board =
            board.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (lines, answers) = board.stdout.take().zip(board.stdin.take()).context("no pipes")?;
        Server::new(chip).run(lines, answers)?;
        let run = board.wait_with_output()?;
        let printed = String::from_utf8_lossy(&run.stderr);
        ensure!(run.status.success() && printed == expected, "{sketch} printed:\n{printed}");
    }
    Ok(())
}

fn build_with_cmake(folder: &str) -> Result<()> {
    let build = |project: &str, name: &str, options: &[String]| {
        command(&format!("cmake -S {project} -B {folder}/cmake/{name}")).args(options).run()?;
        command(&format!("cmake --build {folder}/cmake/{name}")).run()
    };
    build("examples/platforms/linux", "linux", &[])?;
    build(&format!("{TESTS}/cmake/only_cpp"), "only_cpp", &[])?;
    command(&format!("{folder}/cmake/only_cpp/program")).run()?;

    let drivers = format!("-DDRIVERS={}", absolute(format!("{folder}/c"))?.display());
    build(&format!("{TESTS}/cmake/board"), "board", &[drivers])?;
    let printed = command(&format!("{folder}/cmake/board/program")).run()?;
    ensure!(printed == "the transfer failed\n", "a board without a bus printed {printed}");

    build(&format!("{TESTS}/cmake/own_flags"), "own_flags", &[])?;
    let archive = format!("{folder}/cmake/own_flags/libfirmware.a");
    let attributes = command(&format!("arm-none-eabi-readelf -A {archive}")).run()?;
    ensure!(attributes.contains("v6S-M"), "the driver is not for a Cortex-M0:\n{attributes}");

    let (tests, include) = (absolute(TESTS)?, absolute(format!("{folder}/include"))?);
    let (tests, include) = (tests.display(), include.display());
    let options =
        [format!("-DZephyr_DIR={tests}/cmake/zephyr"), format!("-DEMPTY_HEADERS={include}")];
    build("examples/platforms/zephyr", "zephyr", &options)?;
    let members = command(&format!("ar t {folder}/cmake/zephyr/libapp.a")).run()?;
    ensure!(members == "main.c.o\nht16d33_driver.c.o\n", "a Zephyr application has:\n{members}");

    let registered = command(&format!("cmake -P {TESTS}/cmake/esp_idf.cmake")).run()?;
    let is_whole = ["ht16d33_driver.c", "REQUIRES;driver"].iter().all(|it| registered.contains(it));
    ensure!(is_whole, "the ESP-IDF component registers {registered}");
    Ok(())
}
