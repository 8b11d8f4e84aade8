//! Lists every command, value and memory of the generated crates as lines for `no_panic.rs`.

use std::error::Error;
use std::fs;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let mut calls = Vec::new();
    for family in ["ht16d31", "ht16d33", "ht16d35", "ht16d595"] {
        let source = Path::new("../../generated/rust").join(family).join("src");
        println!("cargo::rerun-if-changed={}", source.display());
        for module in
            ["command", "value", "memory"].into_iter().filter(|module| source.join(module).exists())
        {
            for file in fs::read_dir(source.join(module))? {
                list_calls(family, module, &fs::read_to_string(file?.path())?, &mut calls);
            }
        }
    }
    for kind in
        ["keep!", "Writable!", "Readable!", "ReadBack!", "WritableMemory!", "ReadableMemory!"]
    {
        assert!(calls.iter().any(|call| call.starts_with(kind)), "nothing was found for {kind}");
    }
    fs::write(
        Path::new(&std::env::var("OUT_DIR")?).join("calls.rs"),
        format!("{{{}}}", calls.join("\n")),
    )?;
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    Ok(())
}

/// Generated code is formatted, so the start of a line tells what it declares.
fn list_calls(family: &str, module: &str, source: &str, calls: &mut Vec<String>) {
    let mut owner = None;
    for line in source.lines() {
        let words: Vec<_> =
            line.split([' ', '<', '>', '(']).filter(|word| !word.is_empty()).collect();
        match words[..] {
            ["impl", name, "{"] => owner = Some(name),
            ["impl", access @ ("Writable" | "Readable" | "ReadBack"), "for", name, ..]
                if family != "ht16d595" =>
            {
                calls.push(format!("{access}!({family}, {name});"));
            }
            ["impl", "MemoryIn", mode, "for", name, ..] => {
                let accesses = ["WritableMemory", "ReadableMemory"].into_iter();
                let offered =
                    accesses.filter(|access| source.contains(&format!("impl {access} for")));
                calls.extend(offered.map(|access| format!("{access}!({family}, {mode}, {name});")));
            }
            ["pub", "const", "fn", name, ..] | ["pub", "fn", name, ..]
                if !line.contains(&format!("fn {name}<")) =>
            {
                calls.extend(
                    owner.map(|owner| format!("keep!({family}::{module}::{owner}::{name});")),
                );
            }
            _ => {}
        }
    }
}
