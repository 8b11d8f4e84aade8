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

#[test]
fn a_formula_gets_no_value_that_a_step_has_outdated() {
    let since = "has been written or polled since";
    assert_cases(
        "parts: { a: {} }, commands: { setup: { address: 1, fields: { gain: { bits: 1:0 } } }, \
         other: { address: 2 }, view: { address: 1, alias: true }, restart: { write: 3, resets: true }, \
         step_up: { write: 4, on_write: { setup.gain: 3 } } }, \
         formulas: { pause: { is: 1 + setup.gain, scale: { unit: ms } } }, \
         sequences: { inner: { steps: { send: setup } }, \
         go: { steps: [wait: $pause, send: other], gives: pause } }",
        &[
            ["send: other", "send: setup", since],
            ["send: other", "send: view", since],
            ["send: other", "send: restart", since],
            ["send: other", "send: step_up", since],
            ["send: other", "run: inner", since],
            ["send: other", "table: [[1, 0]]", since],
            ["send: other", "table: [[2, 0]]", ACCEPTED],
            ["send: other", "{ until: { setup.gain: 0 }, every: 1 ms, at_most: 9 ms }", since],
            ["send: other", "expect: { setup.gain: 0 }", ACCEPTED],
            ["send: other", "send: setup, read: setup", ACCEPTED],
            ["wait: $pause, send: other", "read: setup, wait: $pause, send: setup", ACCEPTED],
        ],
    );
}

#[test]
fn a_formula_does_not_pass_over_an_argument() {
    let old = "would get the old value of `setup`, and not the argument `gain`";
    assert_cases(
        "parts: { a: {} }, commands: { setup: { address: 1, reset: 0, fields: { gain: { bits: 1:0 } } }, \
         limit: { address: 2 } }, formulas: { most: 200 >> setup.gain }, \
         sequences: { go: { takes: { gain: setup.gain }, \
         steps: [wait: 1 ms, { send: setup, with: { gain: $gain } }, { send: limit, with: { value: $most } }] } }",
        &[
            ["wait: 1 ms", "{ send: limit, with: { value: $most } }", old],
            ["wait: 1 ms", "read: setup, { send: limit, with: { value: $most } }", ACCEPTED],
            ["wait: 1 ms", "wait: $gain", "`$gain` cannot stand here"],
        ],
    );
    assert_cases(
        "parts: { a: { i2c: {} } }, commands: { level: { value: {} }, limit: { address: 2 }, \
         measure: { read: 1, wait: 1 ms, reply: level } }, \
         sequences: { go: { takes: { most: limit.value }, \
         steps: [{ send: limit, with: { value: $most } }, read: measure], gives: level.value } }",
        &[["most: limit.value", "most: level.value", "is both an argument and a part of a reply"]],
    );
}

#[test]
fn no_step_needs_a_flag_that_the_step_before_has_cleared() {
    let (poll, lost) = (
        "{ until: { status.ready: true }, every: 1 ms, at_most: 9 ms }",
        "has just cleared `status.late`",
    );
    let spec = "parts: { a: {} }, commands: { \
         status: { read: 1, fields: { ready: { bits: 0 }, late: { bits: 1, access: read_to_clear } } }, \
         level: { read: 2, value: {}, invalid_when: { status.late: true } } }, sequences: { go: { ";
    for end in ["read: level] } }", "], gives: status.late } }"] {
        assert_cases(
            &format!("{spec}steps: [wait: 1 ms, {end}"),
            &[
                ["wait: 1 ms", poll, lost],
                ["wait: 1 ms", &format!("{poll}, wait: 1 ms"), ACCEPTED],
                ["wait: 1 ms", "expect: { status.ready: true }", lost],
                ["wait: 1 ms", "expect: { status.late: false }", ACCEPTED],
            ],
        );
    }
}

#[test]
fn what_a_driver_reads_once_never_changes() {
    let constant = "`trim` is `remembered`, so it must never change";
    assert_cases(
        "parts: { a: {} }, commands: { trim: { read: 1, remembered: true, value: {} }, \
         calibrate: { write: 2 } }, sequences: { go: { gives: trim.value } }",
        &[
            ["write: 2", "write: 2, on_write: { trim.value: 0 }", constant],
            ["sequences", "simulation: { fields: { trim.value: 1 } }, sequences", constant],
            ["value: {}", "value: { volatile: true }", "has a field that changes"],
        ],
    );
}
