//! Runs the frozen programs of `tests/released/` on `generated/`, and on what the frozen specs give today.

mod board;
mod c_names;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use regsmith::{Device, Output};
use regsmith_tests::workspace::{built, cargo};
use regsmith_tests::{FAMILIES, SANITIZERS, STRICT_C, cc, repository, run};

use crate::scratch;

fn frozen(path: &str) -> PathBuf {
    repository("tests/released").join(path)
}

static DEVICES: LazyLock<Vec<Device>> = LazyLock::new(|| {
    let files = fs::read_dir(frozen("specs")).unwrap().map(|entry| entry.unwrap().path());
    Device::load_all(files.filter(|path| path.is_file())).unwrap()
});

/// The folder with today's output for the frozen specs.
static REGENERATED: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = scratch("released/regenerated");
    regsmith::generate(&DEVICES, Output::ALL).unwrap().write(&folder).unwrap();
    folder
});

fn all_names() -> Vec<&'static str> {
    DEVICES.iter().map(Device::name).collect()
}

#[test]
fn rust_on_the_committed_crates() {
    run_rust("committed", &crates(&repository("generated"), &FAMILIES), &[]);
}

#[test]
fn rust_on_the_frozen_specs() {
    let dependencies = crates(&REGENERATED, &all_names()) + &crate_with_a_build_script();
    run_rust("frozen", &dependencies, &["--features=all_specs"]);
}

#[test]
fn c_on_the_committed_drivers() {
    run_c("committed", &repository("generated"), &FAMILIES, &["families"]);
}

#[test]
fn c_on_the_frozen_specs() {
    run_c("frozen", &REGENERATED, &all_names(), &["families", "other_chips"]);
}

#[test]
fn c_with_one_mode() {
    let (drivers, program) = (repository("generated/c"), scratch("released").join("one_mode"));
    let sources = [frozen("c/one_mode.c"), drivers.join("ht16d33_driver.c")];
    run(compiler(&drivers).arg("-DHT16D33_ONLY_GRAY_16X16").args(sources).arg("-o").arg(&program));
    board::serve(&program);
}

fn crates(output: &Path, names: &[&str]) -> String {
    let line = |name: &&str| {
        let package = if *name == "type" { "type_" } else { name };
        dependency(package, &output.join("rust").join(name))
    };
    names.iter().map(line).collect()
}

/// With every feature that the released crate had.
fn dependency(package: &str, path: &Path) -> String {
    let without_ram = ["bare", "fan", "my_chip", "relay_word", "tmp117", "write_only"];
    let features =
        &["async", "defmt", "graphics"][..if without_ram.contains(&package) { 2 } else { 3 }];
    format!("{package} = {{ path = {path:?}, features = {features:?} }}\n")
}

/// Runs the build script as Cargo would, which saves building regsmith once more.
fn crate_with_a_build_script() -> String {
    let folder = scratch("released/included");
    let mut script = Command::new(env!("CARGO_BIN_EXE_released_build_script"));
    let said = run(script.current_dir(frozen("specs")).env("OUT_DIR", out_dir()));
    assert!(said.contains("cargo::rerun-if-changed=ht16k33.yaml"), "{said}");
    let manifest = format!(
        r#"
        package = {{ name = "included", edition = "2024" }}
        lib.path = {root:?}
        [features]
        async = []
        defmt = []
        graphics = []
        [dependencies]
        {HAL}"#,
        root = frozen("included.rs")
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    dependency("included", &folder)
}

fn out_dir() -> PathBuf {
    scratch("released/out_dir")
}

const HAL: &str = r#"
    defmt = "1"
    embedded-graphics-core = "0.4"
    embedded-hal = "1"
    embedded-hal-async = "1"
"#;

fn run_rust(name: &str, dependencies: &str, arguments: &[&str]) {
    let folder = scratch(&format!("with_defmt/{name}"));
    let manifest = format!(
        r#"
        workspace = {{}}
        package = {{ name = "{name}", edition = "2024" }}
        bin = [{{ name = "{name}", path = {main:?} }}]
        features.all_specs = []
        [dependencies]
        {HAL}{dependencies}"#,
        main = frozen("rust/main.rs")
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    run(cargo(&folder).env("OUT_DIR", out_dir()).args(["build", "--quiet"]).args(arguments));
    board::serve(&built(&folder, name));
}

fn compiler(drivers: &Path) -> Command {
    let mut compiler = cc();
    compiler.args(STRICT_C).args(SANITIZERS).arg("-iquote").arg(drivers);
    compiler
}

/// Links each program with the drivers, and with files that use every name of their headers.
fn run_c(name: &str, output: &Path, devices: &[&str], programs: &[&str]) {
    let (folder, drivers) = (scratch(&format!("released/{name}_c")), output.join("c"));
    let mut sources = Vec::new();
    for device in devices {
        sources.push(drivers.join(format!("{device}_driver.c")));
        let list = fs::read_to_string(frozen(&format!("c/names/{device}.txt"))).unwrap();
        for (header, source) in c_names::sources(&list) {
            let path = folder.join(format!("names_{}.c", header.replace('.', "_")));
            fs::write(&path, source).unwrap();
            sources.push(path);
        }
    }
    run(compiler(&drivers).arg("-c").args(&sources).current_dir(&folder));
    let object = |source: &PathBuf| folder.join(source.file_name().unwrap()).with_extension("o");
    for program in programs {
        let (source, program) = (frozen(&format!("c/{program}.c")), folder.join(program));
        run(compiler(&drivers)
            .arg(source)
            .args(sources.iter().map(object))
            .arg("-o")
            .arg(&program));
        board::serve(&program);
    }
}
