use std::fmt::Write;
use std::path::PathBuf;

const OTHERS: &str = "../specs/banked ../specs/polled ../specs/reset_by_read ../specs/careful \
    ../specs/no_filler ../specs/two_modes ../specs/arrays ../specs/packets held paced ../panels/tft";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=../../spec/catalog");
    let mut specs: Vec<PathBuf> = OTHERS.split(' ').map(|it| format!("{it}.yaml").into()).collect();
    for entry in std::fs::read_dir("../../spec/catalog")? {
        specs.push(entry?.path());
    }
    specs.sort();
    let mut modules = String::new();
    for spec in specs {
        regsmith::build(&spec)?;
        let name = spec.file_stem().unwrap_or_default().display();
        let root = format!("concat!(env!(\"OUT_DIR\"), \"/rust/{name}/src/lib.rs\")");
        writeln!(modules, "pub mod {name} {{ include!({root}); }}")?;
    }
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/modules.rs", modules)?)
}
