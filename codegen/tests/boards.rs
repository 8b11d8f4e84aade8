//! What a board file means. Its faults are in `faults/`, and its code is tested from outside.

use regsmith::model::board::{Led, Shape};
use regsmith::{Device, Output};

/// The `(chip, x, y)` of each LED of a board's one thing.
fn leds(chips: &str, thing: &str) -> Vec<(usize, u32, u32)> {
    let text = format!(
        "{{ format: 1, board: demo, chips: {{ {chips} }}, face: {{ it: {{ {thing} }} }} }}"
    );
    let device = Device::parse("../spec/demo.yaml", text).unwrap();
    device.board().unwrap().face[0].leds().iter().map(|&Led { chip, x, y }| (chip, x, y)).collect()
}

const HT16D35: &str = "u1: { spec: ht16d35.yaml, mode: gray, bus: spi }";

#[test]
fn an_led_has_several_spellings() {
    for led in
        ["ROW3/COM1", "COM1/ROW3", "row3 / com1", "x3/y1", "y1/x3", "u1.ROW3/COM1", "U1.x3/y1"]
    {
        assert_eq!(leds(HT16D35, &format!("icon: {led}")), [(0, 3, 1)], "{led}");
    }
}

#[test]
fn between_charlieplexed_pins_the_anode_comes_first() {
    let chip = "u1: { spec: ht16d31.yaml, mode: gray, bus: spi }";
    assert_eq!(leds(chip, "icon: [CA0/CA1, CA1/CA0, CA1/CA2]"), [(0, 0, 0), (0, 0, 1), (0, 1, 1)]);
    // A line's pin is the anode, although the column is listed first.
    assert_eq!(leds(chip, "size: 1x1, columns: CA1, lines: CA0"), [(0, 0, 0)]);
    assert_eq!(
        leds(chip, "digits: seven_segment, segments: CA1 to CA7, commons: CA0")[0],
        (0, 0, 0)
    );
}

#[test]
fn the_last_run_counts_fastest() {
    let chain = "u: { spec: ht16d595.yaml, chain: 2 }";
    let expected = [(1, 6, 0), (1, 7, 0), (0, 6, 0), (0, 7, 0)];
    assert_eq!(leds(chain, "icon: u1 to u0.OUT6 to OUT7"), expected);
    assert_eq!(leds(chain, "size: 4x1, columns: u1 to u0.OUT6 to OUT7"), expected);
}

#[test]
fn colours_come_out_as_red_green_and_blue() {
    let along = |color| leds(HT16D35, &format!("size: 1x1, color: {color}"));
    assert_eq!(along("gbr"), [(0, 2, 0), (0, 0, 0), (0, 1, 0)]);
    assert_eq!(along("brg"), [(0, 1, 0), (0, 2, 0), (0, 0, 0)]);
    let down = leds(HT16D35, "size: 1x1, color: grb, columns: ROW5, lines: COM0 to COM2");
    assert_eq!(down, [(0, 5, 1), (0, 5, 0), (0, 5, 2)]);
}

#[test]
fn the_unicorn_hat_mini_has_the_corners_of_its_makers_table() {
    let device = Device::load("../spec/boards/unicorn_hat_mini.yaml").unwrap();
    assert_eq!((device.name(), device.chips().len()), ("unicorn_hat_mini", 2));
    let Shape::Matrix(matrix) = &device.board().unwrap().face[0].shape else { panic!() };
    let offset = |led: &Led| 224 * led.chip as u32 + 28 * led.y + led.x;
    let offsets = |x, y| matrix.pixel(x, y).iter().flatten().map(offset).collect::<Vec<_>>();
    assert_eq!(offsets(0, 0), [139, 138, 137]);
    assert_eq!(offsets(0, 6), [83, 82, 81]);
    assert_eq!(offsets(16, 0), [352, 354, 353]);
    assert_eq!(offsets(16, 6), [296, 298, 297]);
}

#[test]
fn the_schema_covers_boards() {
    let board = std::fs::read_to_string("../examples/boards/oven.yaml").unwrap();
    let is_valid = crate::documentation::is_valid;
    assert!(is_valid(&board) && is_valid(include_str!("../../spec/boards/unicorn_hat_mini.yaml")));
    assert!(!is_valid(&board.replace("commons:", "common:")));
    assert!(!is_valid(&board.replace("seven_segment", "eight_segment")));
}

fn refusal(name: &str, chips: &str) -> String {
    let text = format!(
        "{{ format: 1, board: {name}, chips: {{ {chips} }}, face: {{ it: {{ icon: x0/y0 }} }} }}"
    );
    Device::parse("../spec/demo.yaml", text).unwrap_err().to_string()
}

#[test]
fn a_name_that_the_code_cannot_have_is_refused() {
    for (name, fault) in [
        ("ht16d35_frame", "would both have `ht16d35_frame_init` in C"),
        ("ht16d35_panel", "would both have `ht16d35_panel_t` in C"),
        ("core", "is the name of something that the output needs"),
    ] {
        let error = refusal(name, HT16D35);
        assert!(error.contains(fault), "{error}");
    }
}

#[test]
fn chips_that_would_share_a_variant_of_the_error_are_refused() {
    let error = refusal("demo", "a1: { spec: tm1638 }, a_1: { spec: ht1621 }");
    assert!(error.contains("there are two things called `a_1`"), "{error}");
}

#[test]
fn fades_that_a_rule_would_stop_are_refused() {
    let chips = "a: &chip { spec: ht16d35, mode: gray, bus: spi, fades: true }, b: { <<: *chip, follows: a }";
    let error = refusal("demo", chips);
    assert!(error.contains("cannot change its fades in a cascade"), "{error}");
}

#[test]
fn a_chain_of_chips_with_modes_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let spec = include_str!("../../spec/catalog/max7219.yaml")
        .replace("decode_mode, override: true", "decode_mode")
        + "modes: { raw: { when: { decode_mode.digits: 0 } }, font: { when: { decode_mode.digits: 1 } } }";
    std::fs::write(folder.path().join("chip.yaml"), spec).unwrap();
    let chips =
        format!("u: {{ spec: {:?}, mode: raw, chain: 2 }}", folder.path().join("chip.yaml"));
    let error = refusal("demo", &chips);
    assert!(error.contains("has modes, which a board cannot follow in a chain"), "{error}");
}

#[test]
fn a_board_brings_the_c_and_the_pages_of_its_chips() {
    let folder = tempfile::tempdir().unwrap();
    let write = |paths: &[&str]| {
        let generated = regsmith::generate(&Device::load_all(paths).unwrap(), Output::ALL).unwrap();
        generated.write(folder.path()).unwrap()
    };
    let has = |path: &str| folder.path().join(path).exists();
    let (chip, board) = ("../spec/catalog/max7219.yaml", "../tests/boards/every_shape.yaml");
    write(&[board]);
    let own =
        ["c/every_shape_driver.c", "docs/every_shape/face.svg", "rust/every_shape/Cargo.toml"];
    assert_eq!(own.map(has), [true; 3]);
    assert_eq!(["c/max7219.h", "docs/max7219.md", "rust/max7219"].map(has), [true, true, false]);

    // A chip's own crate stays when only the board is generated again.
    write(&[board, chip]);
    let changes = write(&[board]);
    assert_eq!((changes.written, changes.removed, has("rust/max7219/Cargo.toml")), (0, 0, true));
}

#[test]
fn a_run_of_pins_is_blamed_once() {
    let text = format!(
        "{{ format: 1, board: demo, chips: {{ {HT16D35} }}, face: {{ a: {{ size: 8x8 }}, b: {{ size: 8x8 }} }} }}"
    );
    let error = Device::parse("../spec/demo.yaml", text).unwrap_err().to_string();
    assert_eq!(error.matches("is used twice").count(), 1, "{error}");
}

#[test]
fn a_pair_of_equal_pins_is_explained() {
    let chips = "{ front: { spec: ht16d33, mode: gray_12x12, address: gnd } }";
    for thing in ["icon: CA1/ca1", "size: 2x1, columns: CA1 to CA2, lines: CA1"] {
        let board =
            format!("{{ format: 1, board: b, chips: {chips}, face: {{ it: {{ {thing} }} }} }}");
        let report = Device::parse("board.yaml", board).unwrap_err().to_string();
        assert!(report.contains("an LED lies between two different pins"), "{report}");
        assert!(report.contains("each line skips its own pin"), "{report}");
    }
}

#[test]
fn the_init_of_a_chip_must_suit_the_board() {
    let folder = tempfile::tempdir().unwrap();
    let check = |init: &str| {
        let chip = format!(
            "{{ format: 1, name: chip, parts: {{ a: {{ spi: {{ read_bit: 0x40 }} }} }}, last_scanned_line: scan.value, \
             commands: {{ scan: {{ address: 1, value: {{ bits: 2:0 }} }} }}, \
             memories: {{ display: {{ write: 0x80, layouts: {{ size: 8x8 }} }} }}, sequences: {{ init: {{ {init} }} }} }}"
        );
        std::fs::write(folder.path().join("chip.yaml"), chip).unwrap();
        let board = "{ format: 1, board: b, chips: { a: { spec: chip.yaml } }, face: { it: { icon: x0/y4 } } }";
        Device::parse(folder.path().join("board.yaml"), board)
            .map(drop)
            .map_err(|it| it.to_string())
    };
    assert_eq!(check("steps: { send: scan, with: { value: 4 } }"), Ok(()));
    for (init, fault) in [
        ("steps: { send: scan, with: { value: 3 } }", "is on a line that is not scanned"),
        ("steps: { send: scan }", "is on a line that is not scanned"),
        ("steps: { read: scan }", "takes and returns nothing"),
        ("gives: scan.value", "takes and returns nothing"),
    ] {
        assert!(check(init).is_err_and(|report| report.contains(fault)), "{init}");
    }
}
