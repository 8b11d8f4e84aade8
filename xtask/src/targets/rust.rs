//! The generated crates on microcontrollers.

use anyhow::{Result, ensure};

use crate::cross::{self, CORTEX_M0, RISC_V};
use crate::shell::Run;

const FIRMWARE: &str = "tests/firmware/Cargo.toml";

pub fn build_and_run() -> Result<()> {
    // The library depends on every crate with every feature.
    cross::cargo_build(RISC_V, FIRMWARE, None)?.arg("--lib").run()?;
    cross::cargo_build(CORTEX_M0, "examples/microbit/Cargo.toml", None)?.run()?;
    cross::cargo_build(CORTEX_M0, FIRMWARE, None)?.arg("--bin=bus_bytes").run()?;
    let run = cross::qemu(&cross::built(CORTEX_M0, "bus_bytes"))?;
    ensure!(run.status.success(), "the firmware failed: {}", String::from_utf8_lossy(&run.stderr));
    super::expect_bus_bytes(&String::from_utf8_lossy(&run.stdout))
}

pub fn prove_no_panic() -> Result<()> {
    cross::cargo_build(CORTEX_M0, FIRMWARE, None)?.arg("--bin=no_panic").run()?;
    let canary = cross::cargo_build(CORTEX_M0, FIRMWARE, None)?
        .args(["--bin=no_panic", "--features=canary"])
        .finish()?;
    let report = String::from_utf8_lossy(&canary.stderr);
    ensure!(
        report.contains("undefined symbol: a_call_can_panic"),
        "a call that panics was not caught:\n{report}"
    );
    Ok(())
}
