//! Flash, RAM and stack. These are exact, so `cargo xtask targets` guards them too.

use anyhow::{Context, Result, ensure};

use super::Row;
use crate::cross::{self, CORTEX_M0};
use crate::shell::{Run, command, scratch};

pub const SOURCES: &str = "xtask/bench";
// Each is a little above its figure in docs/performance.md, which also gives the aims.
const RUST_PIXEL_BUDGET: f64 = 3600.0;
const RUST_OPAQUE_BUDGET: f64 = 3712.0;
const C_PIXEL_BUDGET_WITH_LTO: f64 = 2176.0;
const C_PIXEL_BUDGET: f64 = 2656.0;
const C_RAM_BUDGET: f64 = 384.0;

pub fn measure(with_peer: bool) -> Result<Vec<Row>> {
    let mut cargo = cross::cargo_build(
        CORTEX_M0,
        &format!("{SOURCES}/flash/Cargo.toml"),
        Some(&format!("{SOURCES}/cortex-m0.ld")),
    )?;
    cargo.args(with_peer.then_some("--features=peer")).run()?;
    let rust = |name: &str| Ok(cross::built(CORTEX_M0, name));
    let cortex_m0 = |name: &str| build_c("cortex-m0", name, "");
    let avr = |name: &str| build_c("avr", name, "");

    let mut rows = vec![six("Rust, Cortex-M0", &rust, "six_ours", Some(1.1))?];
    if with_peer {
        rows.push(six("device-driver, Cortex-M0", &rust, "six_peer", None)?);
    }
    rows.push(six("C, Cortex-M0", &cortex_m0, "six_ours", Some(1.05))?);
    rows.push(six("C, AVR", &avr, "six_ours", Some(1.05))?);
    for chip in ["cortex-m0", "avr", "8051"] {
        let size = |flags| match chip {
            "8051" => build_8051(flags),
            _ => cross::flash_bytes(&build_c(chip, "baseline", flags)?),
        };
        let both = (size("-DWITH_UNUSED_HEADERS")? as f64, size("")? as f64);
        rows.push(Row::new(
            format!("Flash with four unused headers, {chip}, against none"),
            both,
            "B",
            Some(1.0),
        ));
    }
    rows.extend(pixel("Rust", &rust, RUST_PIXEL_BUDGET)?);
    let opaque = (above_baseline(&rust, "pixel_opaque")?, RUST_OPAQUE_BUDGET);
    let what =
        "Flash for the same where the compiler cannot see the driver's state, against the budget";
    rows.push(Row::new(what, opaque, "B", Some(1.0)));
    // Like the Rust, this is optimised at link time.
    rows.extend(pixel("C", &|name| build_c("cortex-m0", name, "-flto"), C_PIXEL_BUDGET_WITH_LTO)?);
    let plain = (above_baseline(&cortex_m0, "pixel")?, C_PIXEL_BUDGET);
    let what = "Flash for the same, C with no LTO, against the budget";
    rows.push(Row::new(what, plain, "B", Some(1.0)));
    let linked = cross::symbols(&cortex_m0("pixel")?)?.into_iter().map(|(name, _)| name);
    let of_modes: Vec<_> = linked
        .filter(|name| name.contains("_table_of_") || name.contains("_mode_change"))
        .collect();
    ensure!(of_modes == ["ht16d33_table_of_gray_16x16"], "one mode links {of_modes:?}");
    rows.extend(super::eight_bit::measure()?);
    let statics = cross::symbols(&cortex_m0("pixel")?)?
        .into_iter()
        .filter(|(name, _)| name == "leds" || name == "storage");
    let ram: Vec<_> = statics.map(|(_, size)| size as f64).collect();
    ensure!(ram.len() == 2, "the C program's driver and frame were not found");
    rows.push(Row::new(
        "RAM in C, gray 16x16, against the budget",
        (ram.iter().sum(), C_RAM_BUDGET),
        "B",
        Some(1.0),
    ));
    rows.extend(super::chips::measure(with_peer)?);
    Ok(rows)
}

/// Gives the image of a program.
pub type Build<'a> = &'a dyn Fn(&str) -> Result<String>;

fn above_baseline(build: Build, name: &str) -> Result<f64> {
    Ok((cross::flash_bytes(&build(name)?)? - cross::flash_bytes(&build("baseline")?)?) as f64)
}

fn six(what: &str, build: Build, name: &str, target: Option<f64>) -> Result<Row> {
    let both = (above_baseline(build, name)?, above_baseline(build, "six_hand")?);
    Ok(Row::new(
        format!("Flash for six commands and a read, {what}, against hand-written"),
        both,
        "B",
        target,
    ))
}

fn pixel(language: &str, build: Build, budget: f64) -> Result<[Row; 2]> {
    let image = build("pixel")?;
    let is_unwanted =
        |name: &String| ["fmt", "printf", "div", "panic"].iter().any(|word| name.contains(word));
    let unwanted: Vec<_> =
        cross::symbols(&image)?.into_iter().map(|(name, _)| name).filter(is_unwanted).collect();
    ensure!(unwanted.is_empty(), "{image} links {unwanted:?}");
    let stack = |image: &str| {
        // The status is the stack's size, so only a message tells of a QEMU that did not start.
        let output = cross::qemu(image)?;
        ensure!(output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(8.0 * f64::from(output.status.code().context("QEMU was killed")?))
    };
    Ok([
        Row::new(
            format!("Flash for init, a pixel and a flush, {language}, against the budget"),
            (above_baseline(build, "pixel")?, budget),
            "B",
            Some(1.0),
        ),
        Row::new(
            format!("Peak stack for the same, {language}, against one bus call"),
            (stack(&image)?, stack(&build("baseline")?)?),
            "B",
            None,
        ),
    ])
}

pub fn build_c(chip: &str, name: &str, flags: &str) -> Result<String> {
    let image = format!("{}/{chip}-{name}{}.elf", scratch("bench")?, flags.replace([' ', '/'], ""));
    let (compiler, startup) = match chip {
        "avr" => ("avr-gcc -mmcu=atmega328p", String::new()),
        _ => (
            "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -ffreestanding -nostdlib",
            format!("-T{SOURCES}/cortex-m0.ld {SOURCES}/cortex-m0.s"),
        ),
    };
    let compiler = format!(
        "{compiler} -std=c99 -Os -Wall -Wextra -Werror -ffunction-sections -fdata-sections -Igenerated/c"
    );
    // On its own, the board stays opaque to link-time optimisation.
    command(&format!("{compiler} -c {SOURCES}/c/board.c -o {image}.o")).run()?;
    let driver = if name == "pixel" { "generated/c/ht16d33_driver.c" } else { "" };
    command(&format!("{compiler} {flags} {startup} {SOURCES}/c/{name}.c {image}.o {driver} -Wl,--gc-sections -lgcc -o {image}")).run()?;
    Ok(image)
}

/// The code and the data of the baseline's object file.
fn build_8051(flags: &str) -> Result<i64> {
    let object = format!("{}/8051-baseline.rel", scratch("bench")?);
    command(&format!(
        "sdcc -mmcs51 --std-c99 -Igenerated/c {flags} -c {SOURCES}/c/baseline.c -o {object}"
    ))
    .run()?;
    let text = std::fs::read_to_string(object)?;
    let sizes = text
        .lines()
        .filter(|line| line.starts_with("A "))
        .filter_map(|area| area.split(' ').nth(3));
    sizes.map(|size| Ok(i64::from_str_radix(size, 16)?)).sum()
}
