//! Building for microcontrollers, and running and weighing the result.

use std::path::Path;
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, absolute, command};

pub const CORTEX_M0: &str = "thumbv6m-none-eabi";
pub const RISC_V: &str = "riscv32imc-unknown-none-elf";
const TARGET_DIR: &str = "target/xtask/cross";

/// `cargo build --release` for a bare-metal target, to be given further arguments.
pub fn cargo_build(target: &str, manifest: &str, link_script: Option<&str>) -> Result<Command> {
    let sysroot = command("rustc --print sysroot").run()?;
    let rustlib = Path::new(sysroot.trim()).join("lib/rustlib");
    let mut cargo = if rustlib.join(target).exists() {
        command("cargo build")
    } else {
        debian_cargo(target, &rustlib)?
    };
    cargo.args([
        "--release",
        "--locked",
        "--target",
        target,
        "--manifest-path",
        manifest,
        "--target-dir",
        TARGET_DIR,
    ]);
    let flags = link_script
        .map(|script| absolute(script).map(|script| format!("-Clink-arg=-T{}", script.display())));
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.transpose()?.unwrap_or_default());
    Ok(cargo)
}

/// Where rustup has no such target, Debian's compiler builds `core` from its source.
fn debian_cargo(target: &str, rustlib: &Path) -> Result<Command> {
    let advice = || {
        format!(
            "run `rustup target add {target}`, or install the packages rustc-web cargo-web rust-web-src"
        )
    };
    let files = command("dpkg -L rustc-web cargo-web rust-web-src").run().with_context(advice)?;
    let program = |ending| files.lines().find(|file| file.ends_with(ending)).with_context(advice);
    // Only rustup's toolchain has rust-lld.
    let linkers = rustlib.join(command("rustc --print host-tuple").run()?.trim()).join("bin");
    let path = std::env::var_os("PATH").unwrap_or_default();
    let mut cargo = command(&format!("{} build -Zbuild-std=core", program("bin/cargo")?));
    cargo.env("PATH", std::env::join_paths(std::env::split_paths(&path).chain([linkers]))?);
    cargo.env("RUSTC", program("bin/rustc")?).env("RUSTC_BOOTSTRAP", "1");
    Ok(cargo)
}

pub fn built(target: &str, binary: &str) -> String {
    format!("{TARGET_DIR}/{target}/release/{binary}")
}

/// Runs a Cortex-M0 image until it exits through semihosting.
pub fn qemu(image: &str) -> Result<Output> {
    // .ci/install unpacks it here where installing it would remove another package.
    let unpacked = Path::new("target/xtask/qemu");
    let mut qemu = command("qemu-system-arm");
    if unpacked.join("usr/bin/qemu-system-arm").exists() {
        qemu = Command::new(unpacked.join("usr/bin/qemu-system-arm"));
        qemu.env("LD_LIBRARY_PATH", unpacked.join("libraries"));
    }
    let options = "-M microbit -display none -monitor none -serial none -nic none -semihosting-config enable=on,target=native -kernel";
    qemu.args(options.split(' ')).arg(image).finish()
}

/// What an image for the ATmega328P prints on its UART.
pub fn simavr(image: &str) -> Result<String> {
    let run = command(&format!("simavr -m atmega328p -f 16000000 {image}")).finish()?;
    // simavr colours each line of the UART, and shows its line end as dots.
    let uart = String::from_utf8_lossy(&run.stderr).into_owned();
    Ok(uart.replace("\x1B[32m", "").replace("\x1B[0m", "").replace('.', ""))
}

/// Builds a program by the recipe in `examples/8051`, and gives its image.
///
/// `names` are those of the drivers in the folder `drivers`. A board comes before its chips.
pub fn build_8051(
    sources: &[String],
    define: &str,
    drivers: &str,
    names: &[&str],
) -> Result<String> {
    // The folder stays, as compiling a driver takes long and Make knows when it must.
    let folder = format!("{TARGET_DIR}/8051/{}", names[0]);
    let sources: Vec<_> = sources.iter().map(|source| format!("../../{source}")).collect();
    command(&format!(
        "make -C examples/8051 -W prune.awk OUT=../../{folder} DRIVER=../../{drivers}"
    ))
    .arg(format!("CHIP={}", names.join(" ")))
    .arg(format!("SOURCES={}", sources.join(" ")))
    .arg(format!("CFLAGS={define}"))
    .run()?;
    for name in names {
        check_8051_assembly(&format!("{folder}/{name}_driver.whole"))?;
    }
    Ok(format!("{folder}/program.ihx"))
}

/// Fails on two faults of SDCC 4.2. Where they appear depends on how it has used the registers.
pub fn check_8051_assembly(path: &str) -> Result<()> {
    let text = std::fs::read_to_string(path)?;
    ensure!(!text.contains("cjne\ta,acc"), "SDCC miscompiles a comparison in {path}");
    let lines: Vec<_> = text.lines().map(str::trim).filter(|it| !it.starts_with(';')).collect();
    for steps in lines.windows(4) {
        // The low byte of a sum overwrites the high byte of an operand, before that is added.
        let stored = steps[1].strip_prefix("mov\tr").and_then(|it| it.strip_suffix(",a"));
        let is_read = |number| steps[2..].iter().any(|it| it.ends_with(&format!("a,r{number}")));
        let is_sum = steps[0].starts_with("add\t") && steps[3].starts_with("addc\t");
        ensure!(!(is_sum && stored.is_some_and(is_read)), "SDCC miscompiles {steps:?} in {path}");
    }
    Ok(())
}

/// What an image for the 8051 prints through the simulator's interface.
pub fn s51(image: &str) -> Result<String> {
    let printed = format!("{image}.txt");
    std::fs::write(&printed, "")?;
    // With -G in place of `-e run`, it would stop a long run when its input ends.
    command(&format!("s51 -t 8052 -I if=xram[0xffff],out={printed} -e run {image}")).run()?;
    Ok(std::fs::read_to_string(printed)?)
}

/// The bytes of flash that an image takes.
pub fn flash_bytes(image: &str) -> Result<i64> {
    let table = command(&format!("llvm-size {image}")).run()?;
    let text_and_data = table.lines().last().unwrap_or_default().split_whitespace().take(2);
    text_and_data.map(|size| size.parse::<i64>().context("llvm-size gave no size")).sum()
}

/// Each symbol of an image, with its size.
pub fn symbols(image: &str) -> Result<Vec<(String, i64)>> {
    let table = command(&format!("llvm-nm --print-size --radix=d --demangle {image}")).run()?;
    let symbol = |line: &str| {
        let mut columns = line.splitn(4, ' ');
        let size = columns.nth(1)?.parse().ok()?;
        Some((columns.nth(1)?.to_owned(), size))
    };
    Ok(table.lines().filter_map(symbol).collect())
}
