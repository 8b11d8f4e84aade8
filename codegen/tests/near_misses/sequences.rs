use regsmith::Device;

use super::{ACCEPTED, assert_cases};

#[test]
fn arguments() {
    let (kind, run) = ("is not of the type that is needed", "for a field without a range");
    assert_cases(
        "parts: { a: {} }, commands: { few: { address: 1, repeat: 2 }, many: { address: 4, repeat: 3, value: { bits: 1:0 } } }, \
         sequences: { go: { takes: { at: index of few, number: few.value }, \
         steps: { send: many, index: $at, with: { value: $number bits 3:2 } } } }",
        &[
            ["repeat: 2", "repeat: { count: 2, first: 2 }", kind],
            ["repeat: 3", "repeat: { count: 3, first: 1 }", kind],
            ["bits: 1:0", "bits: 1:0, signed: true", run],
            ["bits: 1:0", "bits: 1:0, range: 0..=2", run],
        ],
    );
}

#[test]
fn the_steps_of_a_command_with_copies() {
    assert_cases(
        "parts: { a: {} }, commands: { other: { address: 1, repeat: 2 }, \
         trim: { address: 4, repeat: 2, before: { send: self, from: 0 } } }",
        &[["send: self", "send: other", "`other` has copies"]],
    );
}

#[test]
fn steps() {
    let (often, untested) = ("this poll reads too often", "cannot be read to test it");
    let unrun = "cannot be run from here";
    assert_cases(
        "parts: { a: {} }, opcode_size: 2, modes: { only: { when: { setup.wide: false } } }, commands: { \
         setup: { address: 1, fields: { wide: { bits: 0 }, fast: { bits: 1 } } }, gain: { address: 2 }, \
         push: { write: 3, data: 4 }, state: { read: 4, value: {} } }, sequences: { \
         inner: { steps: [send: setup] }, \
         outer: { steps: [run: inner, table: [[0x100, 1]], { until: { state.value: 0 }, every: 1 us, at_most: 999999 us }] }, \
         given: { takes: { all: gain }, steps: { send: gain, from: $all } } }",
        &[
            ["999999 us", "1 s", often],
            ["every: 1 us", "every: 0 us", often],
            ["read: 4", "read: 4, request: gain", untested],
            ["[send: setup]", "[send: push]", unrun],
            ["[send: setup]", "{ send: gain, override: true }", unrun],
            ["[send: setup]", "{ send: gain, from: 7 }", ACCEPTED],
            ["[send: setup]", "{ send: setup, from: 2 }", "cannot choose the mode"],
            ["[send: setup]", "{ modify: setup, with: { fast: true } }", "cannot choose the mode"],
            [
                "from: $all",
                "from: $all, override: true",
                "only a sequence's own step without arguments",
            ],
        ],
    );
    assert_cases(
        "parts: { a: { i2c: { checksum: { polynomial: 7, every: 2 } } } }, commands: { nop: { write: 0 } }, \
         sequences: { go: { steps: [table: [[1, 2, 3]]] } }",
        &[["2, 3", "2", "this row ends within a word"]],
    );
}

#[test]
fn a_rule_is_held_only_against_what_the_steps_make_certain() {
    let spec = "{ format: 1, name: chip, parts: { a: {} }, commands: { \
        control: { address: 1, reset: 0, fields: { running: { bits: 0 }, start: { bits: 1, self_clearing: true }, \
        tick: { bits: 2, volatile: true }, level: { bits: 5:4 }, restart: { bits: 7, resets: true } } }, \
        filter: { address: 2, reset: 0, fields: { on: { bits: 0 } } }, rate: { address: 3 } }, rules: { \
        a: { when: { control.running: true }, never: &on { filter.on: true }, freezes: rate.value, doc: Why. }, \
        b: { when: { control.start: true }, never: *on, doc: Why. }, \
        c: { when: { control.tick: true }, never: *on, doc: Why. }, \
        d: { when: { control.level: 2 }, never: *on, doc: Why. } }, sequences: { \
        set: { takes: { number: rate.value }, steps: { send: control, with: { level: $number bits 5:4 } } }, \
        borrow: { keeps: [filter, rate], steps: [{ send: filter, with: { on: false } }, RUN] }, \
        go: { steps: [STEPS] } } }";
    let cases = [
        ("RUN, ON", 1),
        ("RUN, table: [[9, 0]], ON", 0),
        ("expect: { control.running: true }, ON", 1),
        ("{ expect: { control.running: true }, not: true }, ON", 0),
        ("{ expect: { control.running: true, control.level: 0 }, any: true }, ON", 0),
        ("{ send: control, with: { start: true, tick: true } }, ON", 0),
        ("{ send: control, with: { running: true, restart: true } }, ON", 0),
        ("{ run: set, with: { number: 0x63 } }, ON", 1),
        ("run: borrow", 0),
        ("ON, run: borrow", 1),
    ];
    for (steps, count) in cases {
        let spec = spec
            .replace("STEPS", steps)
            .replace("RUN", "{ send: control, with: { running: true } }")
            .replace("ON", "{ send: filter, with: { on: true } }");
        let device = Device::parse("chip.yaml", spec).unwrap();
        assert_eq!(device.warnings().len(), count, "{steps}: {:#?}", device.warnings());
    }
}
