//! How the time and memory of decoding grow with a trace, in each layout.

use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};

use super::Row;
use crate::shell::{Run, command, scratch};

const EXPORTS: &str = "codegen/tests/traces/exports";
const SIGROK_I2C: &str =
    "Start, Address write: 68, ACK, Data write: 31, ACK, Data write: 01, ACK, Stop";
const TRANSFERS: usize = 300_000;
const RUNS: usize = 3;

pub fn run() -> Result<()> {
    command("cargo build --release -p regsmith").run()?;
    let sigrok = SIGROK_I2C.split(", ").map(|annotation| format!("i2c-1: {annotation}\n"));
    let mut samples = vec![
        ("sigrok-i2c".to_owned(), sigrok.collect()),
        ("sigrok-spi".to_owned(), "spi-1: FF FF\nspi-1: 31 01\n".repeat(4)),
    ];
    for entry in fs::read_dir(EXPORTS)? {
        let entry = entry?;
        samples.push((entry.file_name().display().to_string(), fs::read_to_string(entry.path())?));
    }
    samples.sort();
    let path = format!("{}/long.trace", scratch("bench")?);
    for (name, sample) in samples {
        fs::write(&path, &sample)?;
        let each = cost(&path)?.transfers;
        let median = |transfers: usize| {
            fs::write(&path, repeated(&sample, transfers / each)?)?;
            let mut costs = (0..RUNS).map(|_| cost(&path)).collect::<Result<Vec<_>>>()?;
            ensure!(
                costs[0].transfers == transfers,
                "{name} gave {} transfers",
                costs[0].transfers
            );
            costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
            Ok(costs.remove(RUNS / 2))
        };
        let (long, short) = (median(TRANSFERS)?, median(TRANSFERS / 10)?);
        let what = format!("{name}, {TRANSFERS} transfers against a tenth");
        println!("{}", Row::new(&what, (long.seconds, short.seconds), "s", None));
        println!("{}", Row::new(&what, (long.mebibytes, short.mebibytes), "MiB", None));
    }
    Ok(fs::remove_file(path)?)
}

struct Cost {
    transfers: usize,
    /// Of the processor.
    seconds: f64,
    mebibytes: f64,
}

fn cost(trace: &str) -> Result<Cost> {
    let report = format!("{trace}.time");
    let decode = format!("target/release/regsmith decode spec/ht16d35.yaml {trace} --running");
    let text = command(&format!("time -f %U,%S,%M -o {report} {decode}")).run()?;
    let summary = text.lines().find(|line| line.ends_with("with 0 warnings."));
    let transfers =
        summary.and_then(|line| line.split(' ').next()).context("there were warnings")?;
    let figures: Vec<f64> =
        fs::read_to_string(report)?.trim().split(',').map(str::parse).collect::<Result<_, _>>()?;
    let [user, system, kibibytes] = figures[..] else { anyhow::bail!("this is not GNU time") };
    Ok(Cost {
        transfers: transfers.parse()?,
        seconds: user + system,
        mebibytes: kibibytes / 1024.0,
    })
}

/// The sample's traffic so many times over, each a second after the last.
fn repeated(sample: &str, rounds: usize) -> Result<String> {
    let mut lines: Vec<_> = sample.lines().collect();
    let cells: Vec<_> = lines[0].split(',').collect();
    let time = cells.iter().position(|cell| cell.to_lowercase().contains("time"));
    let second = if lines[0].contains("[ns]") { 1e9 } else { 1.0 };
    let mut text = if time.is_some() { format!("{}\n", lines.remove(0)) } else { String::new() };
    // PulseView has each of its rows whole before the next.
    for row in lines.chunk_by(|a, b| a.contains("MISO transfers") == b.contains("MISO transfers")) {
        for (round, line) in (0..rounds).flat_map(|round| row.iter().map(move |line| (round, line)))
        {
            if let Some(time) = time {
                let mut cells: Vec<_> = line.split(',').map(String::from).collect();
                cells[time] = format!("{:.9}", cells[time].parse::<f64>()? + round as f64 * second);
                writeln!(text, "{}", cells.join(","))?;
            } else if let Some((start, end, rest)) = samples_of(line) {
                let later = round * 1_000_000;
                writeln!(text, "{}-{} {rest}", start + later, end + later)?;
            } else {
                writeln!(text, "{line}")?;
            }
        }
    }
    Ok(text)
}

/// The range of samples that starts a line, and the rest of it.
fn samples_of(line: &str) -> Option<(usize, usize, &str)> {
    let (range, rest) = line.split_once(' ')?;
    let (start, end) = range.split_once('-')?;
    Some((start.parse().ok()?, end.parse().ok()?, rest))
}
