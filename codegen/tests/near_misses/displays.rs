use super::{ACCEPTED, assert_cases};

#[test]
fn cascades() {
    let (unchosen, refused) = ("nothing chooses this leader", "cannot be added to the cascade");
    assert_cases(
        "parts: { a: {} }, commands: { link: { address: 1 }, gains: { address: 2, repeat: 2 } }, \
         sequences: { init: { steps: { send: link, override: true } }, rest: { steps: [send: link] } }, \
         cascade: { leader: { link.value: 1 }, follower: { link.value: 2 }, sequences: rest, \
         other_leaders: { when: { link.value: 3 }, leader: { link.value: 4 } } }",
        &[
            ["when: { link.value: 3 }, ", "", unchosen],
            [", leader: { link.value: 4 }", "", unchosen],
            ["[send: link]", "{ modify: link, with: { value: 0 } }", refused],
            ["[send: link]", "{ send: gains, index: 0 }", refused],
        ],
    );
}

#[test]
fn ram_in_banks() {
    let (across, lacks) = ("cannot run across banks", "which cannot be selected");
    let no_pages = "no memory has its pages in banks";
    assert_cases(
        "parts: { a: {} }, banks: { select: bank.value }, commands: { bank: { write: 9, value: { bits: 1:0 } } }, \
         memories: { ram: { write: 1, bank: 2, bank_size: 2, layouts: { size: 16x2 } } }",
        &[
            ["bits: 1:0", "bits: 1:0, range: 0..=2", lacks],
            ["bank: 2", "bank: 3", lacks],
            ["write: 1", "write: 1, transfer: whole", across],
            ["16x2", "8x2, step: { y: 16 }", across],
            ["bank_size: 2", "paged: true", "nothing selects a page"],
            ["memories:", "pages: { count: 2 }, memories:", no_pages],
        ],
    );
}

#[test]
fn grids() {
    let tile = "does not cut the grid along one axis";
    assert_cases(
        "parts: { a: {} }, commands: { nop: { write: 0 } }, \
         memories: { ram: { write: 1, neutral: 1, layouts: { size: 4x2, cell_bits: 8 } } }",
        &[
            ["4x2", "4x2, tile: 8x2", tile],
            ["4x2", "4x2, tile: 4x3", tile],
            ["cell_bits: 8", "cell_bits: 16", "cannot have neutral contents"],
            ["write: 1", "write: 0", "opcode is already taken"],
            ["write: 1", "write: 1, pointer: { moves: never }", "a driver cannot use this way"],
            [
                "write: 1, neutral: 1",
                "write: data",
                "which no bus marks|nothing says where data goes",
            ],
        ],
    );
    assert_cases(
        "parts: { a: {} }, memories: { \
         one: { write: 0x23, address_size: 0, layouts: &line { size: 16x1, cell_bits: 8 } }, \
         two: { write: 0x40, address_size: 0, layouts: *line } }",
        &[["0x40", "0x21", "opcodes overlap"], ["0x40", "0x2A", "opcodes overlap"]],
    );
}

#[test]
fn half_bytes() {
    assert_cases(
        "parts: { a: { spi: { prefix: { bits: 3, commands: 4, data: 5 } } } }, commands: { nop: { write: 0 } }, \
         memories: { ram: { write: data, address_bits: 8, word_bits: 4, layouts: { size: 8x1, cell_bits: 4 } } }",
        &[
            ["cell_bits: 4", "cell_bits: 5", "from 1 to 4"],
            ["cell_bits: 4", "cell_bits: 4, bit_order: msb_first", "does not fit its addresses"],
            ["8x1", "257x1", "correct `size` or `step`\n"],
            [
                "prefix: { bits: 3, commands: 4, data: 5 }",
                "data_command_pin: ram",
                "does not fit its bus",
            ],
            [
                "a: { spi: { prefix: { bits: 3, commands: 4, data: 5 } } }",
                "",
                "there are no `parts`",
            ],
        ],
    );
}

const POINTER: &str = "parts: { a: { i2c: { control_byte: { commands: 0, data: 0x40 } } } }, commands: { \
    way: { write: 1, fields: { kind: { bits: 1:0 } } }, \
    x: { write: 2, size: 3, fields: { high: { bits: 23:12 }, low: { bits: 3:0 }, last: { bits: 10:4 } } }, \
    y: { write: 3, size: 2, value: {} }, scan: { write: 4, value: { bits: 2:0 } } }, \
    memories: { ram: { write: data, line_size: 128, \
    pointer: { when: { way.kind: 2 }, column: [x.high, x.low], line: y.value }, \
    layouts: { size: 16x2, cell_bits: 8 } } }";

#[test]
fn the_fields_of_a_pointer() {
    let (number, place) = ("do not make one number", "cannot hold a place");
    assert_cases(
        POINTER,
        &[
            ["23:12", "23:11", number],
            ["[x.high, x.low]", "[x.low, x.low]", number],
            ["bits: 3:0", "bits: 3:0, range: 0..=9", number],
            ["bits: 3:0", "bits: 3:0, range: 1..=9", place],
            ["bits: 3:0", "bits: 3:0, encoding: bcd", place],
            ["bits: 3:0", "bits: 3:0, access: read_only", place],
            ["size: 2, value: {}", "size: 3, value: { bits: 16:0 }", place],
        ],
    );
}

#[test]
fn the_commands_of_a_pointer() {
    let cannot = "a driver cannot set this pointer";
    let modes = "modes: { only: { when: { y.value: 0 } } }, memories:";
    assert_cases(
        POINTER,
        &[
            ["size: 2, value: {}", "size: 3, value: { bits: 7:0 }", cannot],
            ["line: y.value", "line: x.last", cannot],
            ["way.kind: 2", "y.value: 2", cannot],
            ["bits: 1:0 }", "bits: 1:0 }, fast: { bits: 2 }", "would overwrite other fields"],
            ["bits: 1:0 }", "bits: 1:0 }, busy: { bits: 2, access: read_only }", ACCEPTED],
            ["write: 1,", "write: 1, reset: 0, remembered: true,", "as it has `remembered`"],
            ["memories:", modes, "as it has a mode or a page"],
            ["memories:", "last_scanned_line: scan.value, memories:", ACCEPTED],
            [
                "memories:",
                "last_scanned_line: x.last, memories:",
                "the scanned lines|the scanned lines",
            ],
            ["data: 0x40", "data: 0x40, single: 0x40", "these bits are set already"],
        ],
    );
}

#[test]
fn grids_behind_a_pointer() {
    let (unreached, past) = ("the pointer cannot reach", "past 0xFFF");
    assert_cases(
        POINTER,
        &[
            ["cell_bits: 8", "cell_bits: 9", "from 1 to 8"],
            ["cell_bits: 8", "cell_bits: 8, gaps: skipped", "skips nothing"],
            ["cell_bits: 8", "cell_bits: 8, step: { y: 512 }", "does not follow the lines of RAM"],
            ["16x2", "2x40", ACCEPTED],
            ["16x2", "1x40", past],
            ["16x2", "2x40, tile: 2x1", past],
            ["[x.high, x.low]", "x.high, last_column: x.last", ACCEPTED],
            ["[x.high, x.low]", "x.high, last_column: x.low", unreached],
        ],
    );
    assert_cases(
        "parts: { a: { spi: { data_command_pin: ram } } }, commands: { x: { write: 1, value: { bits: 3:0 } } }, \
         memories: { ram: { write: data, pointer: { column: x.value }, layouts: { size: 16x1, cell_bits: 8 } } }",
        &[
            ["16x1", "17x1", unreached],
            ["write: data, pointer: { column: x.value }", "write: 2", "though the bus marks data"],
        ],
    );
}

#[test]
fn modes() {
    let kept = "cannot be put back after a change of mode";
    assert_cases(
        "parts: { a: {} }, commands: { setup: { address: 1 }, power: { address: 2, fields: { on: { bits: 0 } } } }, \
         while_changing_mode: { power.on: false }, modes: { only: { when: { setup.value: 0 } } }",
        &[
            ["bits: 0 }", "bits: 0 }, shown: { bits: 1, page: true }", kept],
            ["bits: 0 }", "bits: 0 }, restart: { bits: 1, resets: true }", kept],
            ["value: 0 }", "value: 0 }, with: { setup.value: 0 }", "as it has a mode or a page"],
        ],
    );
}

#[test]
fn times_in_frames() {
    let (no_count, unknown) =
        ("does not count frames", "frames of this field's values are not known");
    let spec = "parts: { a: {} }, modes: { only: { when: { setup.value: 0 }, frame_time: 10 ms } }, commands: { \
        setup: { address: 1 }, delay: { address: 2, value: { scale: { step: 257, unit: frames } } }, \
        fade: { address: 3, value: { values: { short: { code: 0, aliases: brief }, long: 1 } } } }, \
        counts_frames: { delay.value: {}, fade.value: { short: 1, long: 2 } }";
    assert_cases(
        spec,
        &[
            ["10 ms", "0 ms", "the time of a frame is not known"],
            ["step: 257", "step: 257, offset: 1", no_count],
            ["step: 257", "step: 1/2", no_count],
            ["unit: frames", "unit: s", no_count],
            ["value: { scale", "value: { signed: true, range: 0..=9, scale", no_count],
            ["long: 1 }", "long: 1 }, open: true", no_count],
            ["long: 2", "brief: 2", unknown],
            ["long: 2", "long: 1", unknown],
        ],
    );
    assert_cases(
        &spec
            .replace("long: 1 }", "long: 1, endless: 2 }")
            .replace("long: 2", "long: 2, endless: 3"),
        &[["endless: 3", "brief: 3", unknown]],
    );
    assert_cases(
        &spec.replace("257", "1").replace("10 ms", "20 ms"),
        &[["long: 2", "long: 50000", ACCEPTED], ["long: 2", "long: 50001", "too long"]],
    );
}

#[test]
fn what_a_driver_follows_is_not_changed_by_a_read() {
    let followed = "a read cannot change";
    let read = "event: { address: 9, on_read: { other.value: 0 } }, other: { address: 8 }";
    assert_cases(
        &format!(
            "parts: {{ a: {{}} }}, commands: {{ {read}, setup: {{ address: 1 }}, power: {{ address: 2 }}, \
             page: {{ address: 3, value: {{ bits: 1:0, page: true }} }} }}, pages: {{ select: page.value }}, \
             while_changing_mode: {{ power.value: 0 }}, modes: {{ only: {{ when: {{ setup.value: 0 }} }} }}"
        ),
        &["setup.", "power.", "page."].map(|command| ["other.", command, followed]),
    );
    assert_cases(
        &format!(
            "parts: {{ a: {{}} }}, commands: {{ {read}, way: {{ write: 1, value: {{}} }}, \
             scan: {{ write: 2, value: {{ bits: 0, range: 0..=1 }} }} }}, last_scanned_line: scan.value, \
             memories: {{ ram: {{ write: 3, pointer: {{ when: {{ way.value: 2 }} }}, layouts: {{ size: 8x2 }} }} }}"
        ),
        &["way.", "scan."].map(|command| ["other.", command, followed]),
    );
}
