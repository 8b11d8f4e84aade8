//! What the outputs say about a register chip.

use regsmith::{Device, Output};

fn output(commands: &str, path: &str) -> String {
    let spec =
        format!("format: 1\nname: demo\nparts: {{ demo: {{ i2c: {{}} }} }}\ncommands:\n{commands}");
    let generated =
        regsmith::generate(&[Device::parse("demo.yaml", spec).unwrap()], Output::ALL).unwrap();
    generated.files().find(|(known, _)| *known == path).unwrap().1.to_owned()
}

#[test]
fn the_example_of_a_crate_without_init_writes_nothing_and_clears_nothing() {
    let commands = "  events: { address: 0, fields: { seen: { bits: 0, access: read_to_clear } } }\n  fuses: { address: 1 }";
    let readme = output(commands, "rust/demo/README.md");
    assert!(readme.contains("Fuses = chip.read()") && !readme.contains("write("), "{readme}");
}

#[test]
fn a_unit_keeps_its_power_and_its_former_name() {
    let commands = "  x: { address: 0, value: { bits: 1:0, scale: { step: 2, unit: m/s² } } }";
    let (rust, c) = (output(commands, "rust/demo/src/command/x.rs"), output(commands, "c/demo.h"));
    for (right, former) in
        [("value_m_per_s2", "fn value_m_per_s("), ("M_PER_S2_4", "const M_PER_S_4:")]
    {
        let marked = rust.split_once(&format!("#[deprecated = \"use `{right}`\"]")).unwrap().1;
        assert!(marked.lines().nth(1).unwrap().contains(former), "{rust}");
    }
    assert!(c.contains("demo_x_value_to_m_per_s2(") && c.contains("demo_x_value_to_m_per_s("));
}

#[test]
fn names_that_the_first_release_lacked_yield_to_the_spec() {
    let commands = "  x: { address: 0, fields: { a: { bits: 3:0, scale: { step: 0.5, unit: V } }, a_milli_v: { bits: 4 } } }\n\
        sequences: { modify_x: { steps: { send: x } } }";
    assert!(output(commands, "rust/demo/src/command/x.rs").contains("fn a_milli_v_(self) -> i32"));
    let header = output(commands, "c/demo_driver.h");
    assert!(
        header.contains("demo_modify_x_(") && header.contains("demo_modify_x(demo_t *chip);"),
        "{header}"
    );
}

#[test]
fn code_does_not_grow_with_a_repeat() {
    let lines = |count, path| {
        output(&format!("  x: {{ address: 0, repeat: {count} }}"), path).lines().count()
    };
    for path in ["rust/demo/src/command/x.rs", "c/demo.h", "c/demo_driver.c"] {
        assert_eq!(lines(200, path), lines(2, path), "{path}");
    }
}
