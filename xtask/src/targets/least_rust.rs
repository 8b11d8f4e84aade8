//! The tool and the crates on the oldest Rust that their manifests allow.

use anyhow::{Context, Result};
use serde_json::Value;

use super::FAMILIES;
use crate::shell::{Run, command, scratch};

/// Gives what could not be checked, for want of a toolchain.
pub fn check() -> Result<Vec<String>> {
    let metadata = command("cargo metadata --no-deps --format-version 1").run()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let mut unchecked = Vec::new();
    for packages in [&FAMILIES[..], &["regsmith"]] {
        let version = stated_version(&metadata, packages[0])?;
        if command(&format!("rustup run {version} cargo --version")).run().is_err() {
            unchecked.push(format!(
                "{} on Rust {version}, which is missing; run `rustup toolchain install {version}`",
                packages.join(", ")
            ));
            continue;
        }
        command(&format!("rustup run {version} cargo check --locked --all-features"))
            .args(packages.iter().flat_map(|package| ["-p", package]))
            .args(["--target-dir", &scratch("least-rust")?])
            .run()?;
    }
    Ok(unchecked)
}

fn stated_version<'a>(metadata: &'a Value, name: &str) -> Result<&'a str> {
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    packages
        .find(|package| package["name"] == name)
        .and_then(|package| package["rust_version"].as_str())
        .with_context(|| format!("{name} states no rust-version"))
}
