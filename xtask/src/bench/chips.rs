//! What the drivers of other vendors' chips cost in flash, and what they never link.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use regsmith::model::{Access, Arithmetic, Model};
use regsmith::plan::Plan;
use regsmith::{Device, Output};

use super::Row;
use super::flash::{SOURCES, build_c};
use crate::cross::{self, CORTEX_M0};
use crate::shell::{Run, absolute, command, scratch};

/// What BME280_SensorAPI takes for the work of `weather.c`, built in the same way. It is no package,
/// so it was measured once, as docs/performance.md says.
const BOSCH: [(&str, &str, f64); 2] =
    [("C with LTO", "-flto", 1956.0), ("C without LTO", "", 2462.0)];

/// Needs the baseline that [`super::flash`] builds.
pub fn measure(with_peer: bool) -> Result<Vec<Row>> {
    let folder = generate()?;
    let (manifest, script) =
        (format!("{SOURCES}/chips/Cargo.toml"), format!("{SOURCES}/cortex-m0.ld"));
    cross::cargo_build(CORTEX_M0, &manifest, Some(&script))?
        .args(with_peer.then_some("--features=peer"))
        .run()?;
    let every_call = format!("{folder}/every_call/Cargo.toml");
    command("cargo update --workspace --offline --manifest-path").arg(&every_call).run()?;
    cross::cargo_build(CORTEX_M0, &every_call, Some(&script))?.run()?;
    for (program, is_expected) in [("every_call", false), ("board_calls", false), ("canary", true)]
    {
        let symbols = cross::symbols(&cross::built(CORTEX_M0, program))?;
        for word in ["panic", "__aeabi_f"] {
            let found = symbols.iter().find(|(name, _)| name.contains(word));
            ensure!(found.is_some() == is_expected, "{program}, searched for {word}: {found:?}");
        }
    }

    let size = |image: String| Ok::<_, anyhow::Error>(cross::flash_bytes(&image)? as f64);
    let rust = |name: &str| {
        Ok::<_, anyhow::Error>(
            size(cross::built(CORTEX_M0, name))? - size(cross::built(CORTEX_M0, "baseline"))?,
        )
    };
    let mut rows = Vec::new();
    // The BME280's ratios are budgets, a little above its figures in docs/performance.md.
    for (work, program, chip, [most_in_rust, most_in_c]) in [
        ("a BME280's sample", "sensor", "bme280", [1.35, 1.95]),
        ("a PCA9685's channel", "channel", "pca9685", [1.1, 1.1]),
    ] {
        let [ours, hand] = ["ours", "hand"].map(|whose| format!("{program}_{whose}"));
        let mut add = |how: &str, both, target| {
            rows.push(Row::new(format!("Flash for {work}, {how}"), both, "B", target));
        };
        add("Rust, against hand-written", (rust(&ours)?, rust(&hand)?), Some(most_in_rust));
        if with_peer && program == "sensor" {
            add("Rust, against device-driver", (rust(&ours)?, rust("sensor_peer")?), Some(1.0));
        }
        for (how, flags, target) in
            [("C with LTO", "-flto", Some(most_in_c)), ("C without LTO", "", None)]
        {
            let c = |name: &str, more: &str| {
                size(build_c("cortex-m0", name, &format!("{flags} {more}"))?)
            };
            let (driver, baseline) =
                (format!("-I{folder}/c {folder}/c/{chip}_driver.c"), c("baseline", "")?);
            let both = (c(&ours, &driver)? - baseline, c(&hand, "")? - baseline);
            add(&format!("{how}, against hand-written"), both, target);
        }
    }
    let driver = format!("-I{folder}/c {folder}/c/bme280_driver.c");
    for (how, flags, bosch) in BOSCH {
        let c =
            |name: &str, more: &str| size(build_c("cortex-m0", name, &format!("{flags} {more}"))?);
        let what = format!("Flash for a BME280's reading in units, {how}, against Bosch's driver");
        rows.push(Row::new(
            what,
            (c("weather", &driver)? - c("baseline", "")?, bosch),
            "B",
            Some(1.2),
        ));
    }
    rows.extend(super::boards::measure(&folder)?);
    if with_peer {
        for (how, name) in [("by pages", "text_ours"), ("by windows", "text_windowed")] {
            let what = format!("Flash for text on an SSD1306 {how}, against the ssd1306 crate");
            rows.push(Row::new(what, (rust(name)?, rust("text_peer")?), "B", Some(1.0)));
        }
    }
    Ok(rows)
}

fn generate() -> Result<String> {
    let mut specs = Vec::from(
        [
            "tests/specs/banked.yaml",
            "tests/panels/ssd1306_windowed.yaml",
            "examples/boards/oven.yaml",
            "tests/boards/every_shape.yaml",
        ]
        .map(PathBuf::from),
    );
    for entry in fs::read_dir("spec/catalog")? {
        specs.push(entry?.path());
    }
    specs.sort();
    let (devices, folder) = (Device::load_all(specs)?, scratch("chips")?);
    regsmith::generate(&devices, &[Output::Rust, Output::C])?.write(&folder)?;
    let models = devices.iter().map(Device::model).filter(|model| model.memories.is_empty());
    write_every_call(models, &format!("{folder}/every_call"))?;
    Ok(folder)
}

/// Writes a package that depends on each of the drivers, so that no list has to name them.
fn write_every_call<'a>(models: impl Iterator<Item = &'a Model>, folder: &str) -> Result<()> {
    let [program, flash] = ["every_call.rs", "flash"].map(|it| absolute(format!("{SOURCES}/{it}")));
    let mut manifest = format!(
        "package = {{ name = 'every_call', edition = '2024' }}\n\
         workspace = {{}}\n\
         bin = [{{ name = 'every_call', path = {:?} }}]\n\
         profile.release = {{ opt-level = 'z', lto = true, codegen-units = 1, panic = 'abort' }}\n\
         [dependencies]\n\
         embedded-hal = '1'\n\
         flash.path = {:?}\n",
        program?, flash?
    );
    let mut calls = String::from("{\n");
    for model in models {
        writeln!(manifest, "{0}.path = '../rust/{0}'", model.name)?;
        list_calls(model, &mut calls)?;
    }
    fs::create_dir_all(folder)?;
    fs::write(format!("{folder}/Cargo.toml"), manifest)?;
    fs::copy(format!("{SOURCES}/chips/Cargo.lock"), format!("{folder}/Cargo.lock"))?;
    Ok(fs::write(format!("{folder}/calls.rs"), calls + "}\n")?)
}

fn list_calls(model: &Model, text: &mut String) -> std::fmt::Result {
    let (plan, chip) = (Plan::new(model), &model.name);
    let any = |count: usize| "any(), ".repeat(count);
    let mut calls = Vec::new();
    for call in plan.calls.iter().filter(|call| call.is_public()) {
        let given = call.arguments.len()
            + usize::from(call.data.is_some())
            + usize::from(call.config.is_some());
        calls.push(format!(
            "{}({}{})",
            call.name.rust(),
            any(given),
            if call.waits() { "&mut Delay" } else { "" }
        ));
    }
    for (id, command) in model.commands.iter().enumerate() {
        let path = format!("{chip}::command::{}", command.name.pascal);
        let (at, index) = if command.repeat.is_some() { ("_at", any(1)) } else { ("", any(0)) };
        let is_written = plan.write(id).is_some_and(|write| write.is_public);
        calls.extend(is_written.then(|| format!("write{at}::<{path}>({index}any())")));
        calls.extend(plan.read(id).map(|_| format!("read{at}::<{path}>({index})")));
        let modify = if command.is_remembered { "_written" } else { at };
        calls.extend(
            plan.can_modify(model, id)
                .then(|| format!("modify{modify}::<{path}>({index}|_| any())")),
        );
        for field in &command.payload.fields {
            let is_whole = |arithmetic| !matches!(arithmetic, Arithmetic::F32 | Arithmetic::F64);
            for each in field.conversions().iter().filter(|each| is_whole(each.arithmetic)) {
                let (method, setting) =
                    (format!("{}_{}", field.name, each.name), any(each.by.iter().count()));
                writeln!(text, "keep(any::<{path}>().{method}({setting}));")?;
                if plan.is_built[id] && field.access != Access::ReadOnly {
                    writeln!(text, "keep(any::<{path}>().try_with_{method}(any(), {setting}));")?;
                }
            }
        }
    }
    let buses = [
        model.buses.i2c.as_ref().map(|_| "I2cInterface<Bus>"),
        model.buses.spi.as_ref().map(|_| "SpiInterface<Spi>"),
    ];
    for bus in buses.into_iter().flatten() {
        for call in &calls {
            writeln!(text, "keep(any::<&mut {chip}::{}<{chip}::{bus}>>().{call});", chip.pascal)?;
        }
    }
    Ok(())
}
