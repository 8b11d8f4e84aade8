//! `cargo xtask gen`.

use std::fs;

use anyhow::{Context, Result, anyhow, ensure};
use regsmith::{Device, Output};

const SCHEMA: &str = "spec/schema.json";
const ADVICE: &str = "help: run `cargo xtask gen`, and remove stray files of your own";

pub fn run(check: bool) -> Result<()> {
    let entries = fs::read_dir("spec").context("cannot list spec/")?;
    let mut specs = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    specs.retain(|path| path.extension().is_some_and(|ending| ending == "yaml" || ending == "yml"));
    specs.sort();
    let generated = regsmith::generate(&Device::load_all(specs)?, Output::ALL)?;

    let schema = regsmith::schema();
    let is_schema_current = fs::read_to_string(SCHEMA).is_ok_and(|text| text == schema);
    if check {
        generated.check("generated").map_err(|drift| anyhow!("{drift}\n{ADVICE}"))?;
        ensure!(is_schema_current, "{SCHEMA} is stale\n{ADVICE}");
        return Ok(());
    }
    let changed = generated.write("generated")?;
    if !is_schema_current {
        fs::write(SCHEMA, schema).with_context(|| format!("cannot write {SCHEMA}"))?;
    }
    println!("generated: {changed} files changed");
    Ok(())
}
