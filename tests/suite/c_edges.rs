//! The C drivers together, at the edges of what they accept.

use std::process::Command;

use regsmith_tests::{FAMILIES, SANITIZERS, STRICT_C, cc, repository, run};

use crate::scratch;

#[test]
fn all_c_drivers_work_in_one_program() {
    let program = scratch("players").join("edges");
    let drivers = FAMILIES.map(|name| repository(&format!("generated/c/{name}_driver.c")));
    let mut compiler = cc();
    compiler.args(STRICT_C).args(SANITIZERS).args(["-O2", "-I"]).arg(repository("generated/c"));
    run(compiler.arg(repository("tests/c/edges.c")).args(drivers).arg("-o").arg(&program));
    assert_eq!(run(&mut Command::new(program)), "done\n");
}
