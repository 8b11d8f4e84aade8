//! The time and memory of generating, and of checking a generated crate.

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};

use super::{Row, registers};
use crate::shell::{Run, command, scratch};

const REGSMITH: &str = "target/release/regsmith";
const RUNS: usize = 5;

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    mebibytes: f64,
}

/// One command's words. It gets the number of the run, so that it can start from nothing.
type Job<'a> = &'a dyn Fn(usize) -> Result<String>;

/// For each job, the run with the median time. The jobs take turns, so that a slow spell hits them all.
fn costs<const N: usize>(runs: usize, jobs: [Job; N]) -> Result<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for run in 0..runs {
        for (job, costs) in jobs.iter().zip(&mut costs) {
            costs.push(measure(&job(run)?)?);
        }
    }
    Ok(costs.map(|mut costs| {
        costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        costs[runs / 2]
    }))
}

fn measure(words: &str) -> Result<Cost> {
    let report = format!("{}/time.txt", scratch("bench")?);
    // Or this run would pay for writing out the last one's files.
    command("sync").run()?;
    let start = Instant::now();
    command(&format!("time -f %M -o {report} {words}"))
        .stdout(std::process::Stdio::null())
        .run()?;
    let seconds = start.elapsed().as_secs_f64();
    let kibibytes: f64 =
        fs::read_to_string(&report)?.trim().parse().context("GNU time gave no size")?;
    Ok(Cost { seconds, mebibytes: kibibytes / 1024.0 })
}

fn compare(what: &str, ours: Cost, other: Cost, targets: Option<(f64, f64)>) {
    println!(
        "{}",
        Row::new(
            format!("Time for {what}"),
            (ours.seconds, other.seconds),
            "s",
            targets.map(|(time, _)| time)
        )
    );
    println!(
        "{}",
        Row::new(
            format!("Memory for {what}"),
            (ours.mebibytes, other.mebibytes),
            "MiB",
            targets.map(|(_, memory)| memory)
        )
    );
}

pub fn run() -> Result<()> {
    command("cargo build --release -p regsmith").run()?;
    let (ddc, peakrdl) = install_peers()?;
    let folder = scratch("bench/generator")?;
    let write = |name: String, text: String| {
        fs::write(format!("{folder}/{name}"), text).map(|()| format!("{folder}/{name}"))
    };
    let generate = |count: usize, run: usize| {
        let spec = write(format!("{count}.yaml"), registers::regsmith(count))?;
        Ok(format!("{REGSMITH} gen {spec} --out {folder}/{count}-{run}"))
    };
    let ddsl = write("big.ddsl".into(), registers::ddsl(2500))?;
    let rdl = write("big.rdl".into(), registers::system_rdl(2500))?;
    let [ours, peer, tenfold] = costs(
        RUNS,
        [
            &|run| generate(2500, run),
            &|_| Ok(format!("{ddc} build rust -s {ddsl} -o {folder}/big.rs")),
            &|run| generate(25_000, run),
        ],
    )?;
    compare("2,500 registers in three outputs, against ddc's one", ours, peer, Some((0.2, 0.1)));
    let c = measure(&format!("{peakrdl} c-header {rdl} -o {folder}/big.h"))?;
    let markdown = measure(&format!("{peakrdl} markdown {rdl} -o {folder}/big.md"))?;
    let both = Cost {
        seconds: c.seconds + markdown.seconds,
        mebibytes: c.mebibytes.max(markdown.mebibytes),
    };
    compare("the same, against PeakRDL's C and Markdown", ours, both, None);
    compare("25,000 registers, against our 2,500", tenfold, ours, Some((11.0, 11.0)));
    check_crates(&folder, &ddc)?;
    refuse(&folder)?;
    Ok(fs::remove_dir_all(&folder)?)
}

fn install_peers() -> Result<(String, String)> {
    let folder = scratch("peers")?;
    let (ddc, peakrdl) = (format!("{folder}/bin/ddc"), format!("{folder}/python/bin/peakrdl"));
    if !Path::new(&ddc).exists() {
        command(&format!(
            "cargo install device-driver-cli --version 2.2.0 --locked --root {folder}"
        ))
        .run()?;
    }
    if !Path::new(&peakrdl).exists() {
        command(&format!("python3 -m venv {folder}/python")).run()?;
        command(&format!("{folder}/python/bin/pip install peakrdl==1.5.0 peakrdl-cheader==1.1.0 peakrdl-markdown==1.0.3")).run()?;
    }
    Ok((ddc, peakrdl))
}

/// Times the crate alone: its dependencies are checked once beforehand.
fn check_crates(folder: &str, ddc: &str) -> Result<()> {
    let (ours, peer) = (format!("{folder}/check/rust/big"), format!("{folder}/check/peer"));
    fs::create_dir_all(format!("{peer}/src"))?;
    fs::write(format!("{folder}/check.yaml"), registers::regsmith(250))?;
    fs::write(format!("{folder}/check.ddsl"), registers::ddsl(250))?;
    command(&format!("{REGSMITH} gen {folder}/check.yaml --only rust --out {folder}/check"))
        .run()?;
    command(&format!("{ddc} build rust -s {folder}/check.ddsl -o {peer}/src/lib.rs")).run()?;
    let manifest = "[package]\nname = \"peer\"\nedition = \"2024\"\n[dependencies]\ndevice-driver = \"=2.2.0\"\n";
    fs::write(format!("{peer}/Cargo.toml"), manifest)?;
    fs::write(
        format!("{folder}/check/Cargo.toml"),
        "[workspace]\nresolver = \"3\"\nmembers = [\"peer\", \"rust/big\"]\n",
    )?;
    let check = |package: &str| {
        let words = format!(
            "cargo check --config build.incremental=false --manifest-path {package}/Cargo.toml"
        );
        command(&words).run()?;
        command(&format!("touch {package}/src/lib.rs")).run().map(|_| words)
    };
    let [ours, peer] = costs(RUNS, [&|_| check(&ours), &|_| check(&peer)])?;
    let both = (ours.seconds, peer.seconds);
    println!(
        "{}",
        Row::new("cargo check of 250 registers, against device-driver's", both, "s", Some(0.7))
    );
    Ok(())
}

/// Input far past the limits. A size pads the file with zeros.
fn refuse(folder: &str) -> Result<()> {
    let levels = (1..10).map(|n| format!("- &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(10)));
    let inputs = [
        ("1 GiB of spec", String::new(), 1 << 30),
        ("nesting 100,000 deep", "[".repeat(100_000), 0),
        (
            "aliases that expand a billion times",
            format!("- &a0 text\n{}", levels.collect::<String>()),
            0,
        ),
    ];
    let path = format!("{folder}/refused.yaml");
    for (what, text, size) in inputs {
        fs::write(&path, &text)?;
        fs::File::options().write(true).open(&path)?.set_len(size.max(text.len() as u64))?;
        // The shell turns the refusal into a success.
        fs::write(format!("{folder}/refuse.sh"), format!("{REGSMITH} check {path}; test $? = 1"))?;
        let refusal = measure(&format!("sh {folder}/refuse.sh"))?;
        let budget = Cost { seconds: 1.0, mebibytes: 200.0 };
        compare(&format!("refusing {what}, against the budget"), refusal, budget, Some((1.0, 1.0)));
    }
    Ok(())
}
