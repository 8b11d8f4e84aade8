//! Init, a pixel and a flush in C, on an ATmega328P and an 8051.

use anyhow::{Context, Result};

use super::Row;
use crate::cross;
use crate::shell::{Run, command, scratch};

const SOURCES: &str = "xtask/bench/c";
/// The bus that the program itself defines: four pointers and a limit.
const AVR_BUS_BYTES: f64 = 10.0;

pub fn measure() -> Result<Vec<Row>> {
    let both = |measure: fn(&str) -> Result<f64>| {
        Ok::<_, anyhow::Error>((measure("pixel")?, measure("baseline")?))
    };
    let (flash, code) = (both(avr_flash)?, both(code_on_8051)?);
    let tables = avr_data("pixel")? - AVR_BUS_BYTES;
    let row = |what: &str, both, target| Row::new(what, both, "B", target);
    Ok(vec![
        row("Flash for the same, ATmega328P, no LTO, against one bus call", flash, None),
        row("Its tables in RAM, against the budget", (tables, 30.0), Some(1.0)),
        row("Its peak stack, against one bus call", both(avr_stack)?, None),
        row(
            "Code for the same, 8051, by examples/8051, against the budget",
            (code.0 - code.1, 13184.0),
            Some(1.0),
        ),
    ])
}

/// In GNU C, as Arduino compiles it.
fn build_avr(name: &str, extra: &str) -> Result<String> {
    let image = format!("{}/atmega-{name}-{}.elf", scratch("bench")?, extra.len());
    let options = "-mmcu=atmega328p -std=gnu11 -Os -Wall -Wextra -Werror -Igenerated/c \
        -ffunction-sections -fdata-sections -Wl,--gc-sections";
    let sources = format!("{SOURCES}/{name}.c {SOURCES}/board.c generated/c/ht16d33_driver.c");
    command(&format!("avr-gcc {options} {extra} {sources} -o {image}")).run()?;
    Ok(image)
}

fn avr_flash(name: &str) -> Result<f64> {
    Ok(cross::flash_bytes(&build_avr(name, "")?)? as f64)
}

/// The bytes that start-up code copies to RAM.
fn avr_data(name: &str) -> Result<f64> {
    let table = command(&format!("llvm-size {}", build_avr(name, "")?)).run()?;
    let data = table.lines().last().and_then(|line| line.split_whitespace().nth(1)?.parse().ok());
    data.context("llvm-size gave no size")
}

fn avr_stack(name: &str) -> Result<f64> {
    let image = build_avr(name, &format!("-DWITH_OWN_MAIN {SOURCES}/avr_stack.c"))?;
    Ok(cross::simavr(&image)?.trim().parse()?)
}

fn code_on_8051(name: &str) -> Result<f64> {
    let sources = [format!("{SOURCES}/board.c"), format!("{SOURCES}/{name}.c")];
    let image = cross::build_8051(&sources, "", "generated/c", &["ht16d33"])?;
    let map = std::fs::read_to_string(image.replace(".ihx", ".mem"))?;
    let flash = map.lines().find(|line| line.contains("ROM/EPROM/FLASH"));
    flash.and_then(|line| line.split_whitespace().nth(3)?.parse().ok()).context("SDCC gave no size")
}
