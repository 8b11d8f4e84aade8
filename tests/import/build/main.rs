//! Makes a test for each manifest, from device-driver's code for it and ours for its import.
//!
//! `MANIFESTS` names another folder of them.

mod guide;
mod ours;
mod theirs;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use regsmith::{Device, ImportBus, Imported};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = env::var("MANIFESTS").unwrap_or("manifests".to_owned());
    println!("cargo::rerun-if-env-changed=MANIFESTS\ncargo::rerun-if-changed={folder}");
    let (out, mut tests) = (PathBuf::from(env::var("OUT_DIR")?), String::new());
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let name = format!("from_{}", file.replace(['-', '.'], "_"));
        let spec = out.join(format!("{name}.yaml"));
        fs::write(&spec, Imported::load(&path, &name, ImportBus::I2c { address: 0x48 })?.spec)?;
        regsmith::build(&spec)?;
        let (mut theirs, mut ours) =
            (theirs::module(&path)?, ours::module(Device::load(&spec)?.model()));
        let mut more = "";
        if path == Path::new("manifests").join(guide::MANIFEST) {
            let [their_calls, our_calls] = guide::functions();
            (theirs, ours) = (theirs + &their_calls, ours + &our_calls);
            more = "#[test] fn does_what_the_guide_shows() { crate::compare::rows(&theirs::guide(), &ours::guide()) }";
        }
        writeln!(
            tests,
            "mod {name} {{
                #[allow(warnings, clippy::all)] mod theirs {{ {theirs} }}
                #[allow(warnings, clippy::all)] mod ours {{ {ours} }}
                #[test] fn has_the_same_bits() {{ crate::compare::all(&theirs::calls(), &ours::calls()) }}
                {more}
            }}"
        )?;
    }
    Ok(fs::write(out.join("tests.rs"), tests)?)
}
