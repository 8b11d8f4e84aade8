//! The C drivers together, in the programs of `tests/c/` that check for themselves.

use std::process::Command;

use regsmith::{Device, Output};
use regsmith_tests::{FAMILIES, SANITIZERS, STRICT_C, cc, repository, run, specs};

use crate::{scratch, support::c_driver};

fn compiler() -> Command {
    let mut compiler = cc();
    compiler.args(STRICT_C).args(SANITIZERS).args(["-Os", "-I"]).arg(repository("generated/c"));
    compiler.current_dir(scratch("c_programs"));
    compiler
}

/// What a program prints.
pub fn run_program(name: &str) -> String {
    let source = repository(&format!("tests/c/{name}.c"));
    run(compiler().arg(source).args(FAMILIES.map(c_driver)).args(["-o", name]));
    // A test asks whether bytes lie on the stack, from which ASan would move them.
    let mut program = Command::new(scratch("c_programs").join(name));
    run(program.env("ASAN_OPTIONS", "detect_stack_use_after_return=0"))
}

/// What a program prints that uses the driver of a spec in `tests/specs/`.
fn run_with_spec(name: &str, spec: &str) -> String {
    let device = Device::load(repository(&format!("tests/specs/{spec}.yaml"))).unwrap();
    let folder = scratch(&format!("c_programs/of_{spec}"));
    regsmith::generate(&[device], &[Output::C]).unwrap().write(&folder).unwrap();
    let sources =
        [repository(&format!("tests/c/{name}.c")), folder.join(format!("c/{spec}_driver.c"))];
    run(compiler().arg("-I").arg(folder.join("c")).args(sources).args(["-o", name]));
    run(&mut Command::new(scratch("c_programs").join(name)))
}

/// `cargo xtask targets avr` runs the same where a double is a float.
#[test]
fn conversions_round_once() {
    assert_eq!(run_with_spec("rounding", "wide_scales"), "yyyyyyyyyy\n");
}

#[test]
fn a_frame_keeps_the_bits_that_must_be_0_or_1() {
    assert_eq!(run_with_spec("fixed_bits", "fixed_bits"), "E0000000E0000000\nE3030302E3030302\n");
}

#[test]
fn data_and_memories_have_the_burst_bit_of_their_bus() {
    assert_eq!(
        run_with_spec("burst_bits", "burst_bits"),
        "BE010203 8800000000 7E010203 4800000000 "
    );
}

#[test]
fn all_c_drivers_work_in_one_program() {
    assert_eq!(run_program("edges"), "done\n");
}

#[test]
fn a_running_chip() {
    assert_eq!(run_program("running_chip"), "done\n");
}

#[test]
fn drivers_and_frames_do_not_disturb_each_other() {
    assert_eq!(run_program("independence"), "done\n");
}

#[test]
fn an_interrupt_can_draw_at_any_moment_of_a_flush() {
    assert_eq!(run_program("interrupts"), "done\n");
}

#[test]
fn the_linker_can_put_a_mock_in_place_of_a_call() {
    let (source, folder) = (repository("tests/c/mocked.c"), scratch("c_programs"));
    run(compiler().args(["-DMOCK", "-c", "-o", "mock.o"]).arg(&source));
    let wrap = ["mock.o", "-Wl,--wrap=ht16d33_init", "-o", "mocked"];
    run(compiler().arg(&source).arg(c_driver("ht16d33")).args(wrap));
    assert_eq!(run(&mut Command::new(folder.join("mocked"))), "mocked\n");
}

/// So no two threads can race, unless they share a driver or a frame.
#[test]
fn a_driver_has_no_variable_of_its_own() {
    for family in FAMILIES {
        let object = scratch("c_programs").join(format!("{family}-plain.o"));
        let source = repository(&format!("generated/c/{family}_driver.c"));
        run(cc().args(["-fno-pic", "-c"]).arg(source).arg("-o").arg(&object));
        let symbols = run(Command::new("nm").arg(object));
        let is_variable =
            |line: &&str| [" b ", " B ", " d ", " D "].iter().any(|it| line.contains(it));
        assert!(symbols.contains(&format!(" T {family}_flush\n")), "{symbols}");
        assert_eq!(symbols.lines().find(is_variable), None);
    }
}

#[test]
fn the_compiler_catches_swapped_values() {
    let compiles = |language: [&str; 2], arguments: &str| {
        let file = scratch("c_programs").join("swapped.c");
        let call = format!("ht16d33_start_fade(leds, {arguments})");
        let source = format!(
            "#include \"ht16d33_driver.h\"\nht16d33_result_t blink(ht16d33_t *leds, uint8_t code) {{ (void)code; return {call}; }}\n"
        );
        std::fs::write(&file, source).unwrap();
        let mut compiler = cc();
        compiler.args(["-fsyntax-only", "-Wextra", "-Werror", "-I"]).arg(repository("generated/c"));
        compiler.args(language).arg(file).output().unwrap().status.success()
    };
    for language in [["-xc", "-std=c99"], ["-xc++", "-std=c++11"]] {
        assert!(compiles(language, "HT16D33_EFFECT_BLINK, HT16D33_FADE_TIME_FRAMES_256"));
        assert!(compiles(language, "HT16D33_EFFECT_BLINK, code"));
        assert!(!compiles(language, "HT16D33_FADE_TIME_FRAMES_256, HT16D33_EFFECT_BLINK"));
        assert!(!compiles(language, "code, HT16D33_EFFECT_BLINK"));
    }
}

/// Nothing else expands these macros for the catalog's chips.
#[test]
fn the_spi_settings_are_those_of_the_spec() {
    let mut devices = specs::in_folder("spec/catalog");
    devices.retain(|device| device.model().buses.spi.is_some());
    let folder = scratch("c_programs/spi_settings");
    regsmith::generate(&devices, &[Output::C]).unwrap().write(&folder).unwrap();

    let mut source = "#include <assert.h>\n#include \"c/regsmith_platform.h\"\n".to_owned();
    let mut checks = String::new();
    for model in devices.iter().map(Device::model) {
        let spi = model.buses.spi.as_ref().unwrap();
        let write_hz = spi.max_clock.map_or(1_000_000, |clock| clock.hertz);
        let read_hz = spi.max_read_clock.map_or(write_hz, |clock| clock.hertz);
        source += &format!("#include \"c/{}.h\"\n", model.name);
        checks += &format!(
            "it = {}_SPI_SETTINGS;
             assert(it.mode == {} && it.write_hz == {write_hz} && it.read_hz <= {read_hz});
             assert(it.has_status == {} && it.is_chain == {});\n",
            model.name.upper,
            spi.mode,
            spi.status.is_some(),
            model.is_shift_register()
        );
    }
    assert!(devices.len() > 5);
    source += &format!("int main(void) {{ regsmith_spi_settings_t it;\n{checks}}}\n");
    std::fs::write(folder.join("main.c"), source).unwrap();
    run(compiler().arg(folder.join("main.c")).args(["-o", "spi_settings/program"]));
    run(&mut Command::new(folder.join("program")));
}
