//! The C drivers together, in the programs of `tests/c/` that check for themselves.

use std::process::Command;

use regsmith_tests::{FAMILIES, SANITIZERS, STRICT_C, cc, repository, run};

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

#[test]
fn all_c_drivers_work_in_one_program() {
    assert_eq!(run_program("edges"), "done\n");
}

#[test]
fn a_running_chip() {
    assert_eq!(run_program("running_chip"), "done\n");
}

#[test]
fn a_mock_stands_in_for_the_driver() {
    let (source, folder) = (repository("tests/c/mocked.c"), scratch("c_programs"));
    run(compiler().args(["-DMOCK", "-c", "-o", "mock.o"]).arg(&source));
    for flag in ["-O2", "-DHT16D33_PLAIN_CALLS"] {
        run(compiler().arg(flag).arg(&source).args(["mock.o", "-o", "mocked"]));
        assert_eq!(run(&mut Command::new(folder.join("mocked"))), "mode 2\n");
    }
}
