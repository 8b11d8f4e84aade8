use super::{ACCEPTED, assert_cases};

#[test]
fn bits_of_the_bus() {
    let crosses = "runs into a bit of the bus";
    assert_cases(
        "parts: { a: { spi: { read_bit: 0x80 } } }, commands: { gain: { address: 0x3F, repeat: 2 } }",
        &[
            ["0x80", "0x100", "0x100"],
            ["0x80 } } }", "0x8000 } } }, opcode_size: 2", ACCEPTED],
            ["0x80", "0x40", crosses],
            ["0x80", "0x80, burst_bit: 0x40", crosses],
            ["0x80", "0xC0, write_bit: 0x40", crosses],
            ["0x80", "0x80, write_bit: 0x80, burst_bit: 0x80", "also gives the direction"],
        ],
    );
}

#[test]
fn what_a_bus_can_carry() {
    let (dummy, status) = ("has dummy bytes before its data", "cannot come back during an opcode");
    assert_cases(
        "parts: { a: { spi: { mode: 0 } } }, commands: { pull: { read: 1, dummy: 1, data: 4 }, \
         copies: { address: 2, repeat: 2 }, short: { write: 8, in_opcode: true, value: { bits: 0 } } }",
        &[
            ["mode: 0", "three_wire: true", dummy],
            ["spi: { mode: 0 }", "i2c: {}", dummy],
            ["mode: 0", "status: copies", status],
            ["mode: 0", "status: short", status],
        ],
    );
    assert_cases(
        "parts: { a: { i2c: { checksum: { polynomial: 7 } } } }, commands: { level: { address: 1 } }",
        &[["address: 1", "address: 1, dummy: 1", "has dummy bytes"]],
    );
}

#[test]
fn the_order_of_bits() {
    let only = "this bit order is only for a chip with opcodes and no I2C";
    assert_cases(
        "parts: { a: { spi: { bit_order: lsb_first } } }, commands: { word: { write: 1, value: {} } }",
        &[
            ["spi:", "i2c: {}, spi:", only],
            ["lsb_first } }", "msb_first }, i2c: {} }", ACCEPTED],
            ["commands: { word: { write: 1,", "opcode_size: 0, commands: { word: {", only],
        ],
    );
}

#[test]
fn copies() {
    assert_cases(
        "parts: { a: {} }, commands: { gain: { address: 0xF9, repeat: { count: 4, stride: 2 } } }, \
         sequences: { go: { steps: [wait: 1 ms] } }",
        &[
            ["0xF9", "0xFA", "the last copy does not fit"],
            ["stride: 2", "stride: 1", ACCEPTED],
            ["go: {", "go: { keeps: gain,", "cannot be kept here"],
        ],
    );
}

#[test]
fn banks() {
    let (key, select) = ("cannot unlock the banks", "cannot select a bank");
    assert_cases(
        "parts: { a: {} }, banks: { select: bank.value, unlock: key }, commands: { key: { write: 1 }, \
         bank: { address: 2, value: { bits: 1:0 } }, gain: { address: 3, bank: 1 } }",
        &[
            ["write: 1", "write: 1, resets: true", key],
            ["write: 1", "write: 1, wait: 1 ms", key],
            ["bank: 1", "bank: 1, on_read: { bank.value: 0 }", "a read cannot change `bank`"],
            ["bits: 1:0", "bits: 1:0, volatile: true", select],
            ["bits: 1:0", "bits: 1:0, self_clearing: true", select],
            ["bits: 1:0", "bits: 1:0, access: write_1_to_clear", select],
            ["bits: 1:0", "bits: 1:0, signed: true", select],
            ["value: { bits: 1:0 }", "size: 2, value: { bits: 8:0 }", select],
        ],
    );
}

#[test]
fn storage() {
    let pages = "not made of such pages";
    assert_cases(
        "parts: { a: { spi: {} } }, storage: { size: 24, page: 8 }, \
         commands: { store: { write: 1, value: {}, data: storage } }",
        &[
            ["page: 8", "page: 12", pages],
            ["page: 8", "page: 16", pages],
            ["size: 24, ", "", "`size` is missing"],
            ["storage: { size: 24, page: 8 }, ", "", "the chip has no storage"],
        ],
    );
}

#[test]
fn effects() {
    assert_cases(
        "parts: { a: {} }, commands: { \
         state: { address: 1, access: read_only, size: 2, fields: { wide: { bits: 7:0, signed: true }, \
         same: { bits: 11:8, signed: true }, more: { bits: 15:12 } } }, \
         set: { write: 2, fields: { signed: { bits: 3:0, signed: true }, few: { bits: 5:4 } }, \
         on_write: { state.same: $signed, state.more: $few } } }",
        &[
            ["state.same", "state.wide", "cannot take every value"],
            ["size: 2", "size: 2, on_write: { set.few: 0 }", "`on_write` has no meaning"],
        ],
    );
}

#[test]
fn replies() {
    assert_cases(
        "parts: { a: { i2c: {} } }, commands: { half: { write: 1, size: 128, fields: { on: { bits: 0 } } }, \
         more: { size: 129, fields: { on: { bits: 0 } } }, empty: { write: 2 }, all: { read: 3, reply: [half] } }, \
         sequences: { go: { steps: { modify: half, with: { on: true } } } }",
        &[
            ["read: 3", "read: 3, wait: 1 ms", "`half`"],
            ["[half]", "[half, half, empty]", "is listed twice|has no payload of its own"],
            ["[half]", "[half, more, empty]", "this reply is too long"],
        ],
    );
}

#[test]
fn scales() {
    assert_cases(
        "parts: { a: {} }, commands: { range: { address: 1, value: { values: { near: 0 } } }, \
         depth: { address: 2, value: { scale: { unit: m, by: range.value, steps: { near: 1 } } } }, \
         limit: { address: 3, size: 4, value: { scale: { unit: m } } } }, \
         sequences: { go: { steps: { send: limit, with: { value: 5 km } } } }",
        &[
            ["{ near: 0 }", "{ near: 0 }, open: true", "cannot select a scale"],
            ["5 km", "5 k", "is not in the field's unit"],
        ],
    );
}

#[test]
fn pins() {
    assert_cases(
        "parts: { a: {} }, commands: { gain: { address: 1 } }, pinout: { pins: { P0 to P511: A port. } }",
        &[
            ["P511", "P512", "is not a run of pins"],
            ["A port.", "A port., VDD: The supply.", "too many pins"],
        ],
    );
}

#[test]
fn effects_of_reads() {
    assert_cases(
        "parts: { a: {} }, commands: { latch: { write: 1, reset: 0, value: { bits: 7:0 } }, \
         event: { read: 2, value: { bits: 7:0 }, on_read: { latch.value: 0 } } }",
        &[["write: 1,", "write: 1, remembered: true,", "a read cannot change `latch`"]],
    );
}

#[test]
fn a_shift_register_has_no_copies() {
    assert_cases(
        "parts: { a: { spi: {} } }, opcode_size: 0, commands: { word: { value: {} } }",
        &[["value: {}", "value: {}, repeat: 2", "does not fit|no meaning without"]],
    );
}

#[test]
fn parts_agree_in_the_dummy_bytes_of_their_bus() {
    assert_cases(
        "parts: { a: { spi: { read_bit: 0x80, dummy: 1 } }, b: { spi: { dummy: 1, read_bit: 0x80 } } }, \
         commands: { level: { address: 1 } }",
        &[["dummy: 1, ", "", "the parts differ in what this bus adds"]],
    );
}

#[test]
fn no_other_view_overwrites_kept_bits() {
    let lost = "a write of `view` would change bits that `trim` must keep";
    assert_cases(
        "parts: { a: {} }, auto_increment: true, commands: { view: { address: 2 }, \
         trim: { address: 1, size: 2, must_keep: 15:12, fields: { low: { bits: 7:0 } } } }",
        &[
            ["address: 2", "address: 1", lost],
            ["address: 2", "address: 0, size: 2", lost],
            ["address: 2", "address: 0, repeat: 2", lost],
            ["address: 2", "address: 1, must_keep: 7:5, value: { bits: 0 }", lost],
            ["address: 2", "address: 1, must_keep: 7:4, value: { bits: 0 }", ACCEPTED],
            ["address: 2", "address: 1, access: read_only", ACCEPTED],
            [
                "auto_increment: true, commands: { view: { address: 2",
                "commands: { view: { address: 1, alias: true",
                lost,
            ],
        ],
    );
}
