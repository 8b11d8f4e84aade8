//! Control bytes, pins, prefixes and the order of bits.

use std::io;

use regsmith::Decoder;

use super::{OLED, device, explain, lit, warnings};

#[test]
fn commands_share_transfers_and_span_them() {
    let oled = device(OLED);
    for trace in [
        "i2c 3C w 00 20 01 21 02 03\ni2c 3C w 40 01",
        "i2c 3C w 00 20\ni2c 3C w 00 01 21 02\ni2c 3C w 00 03\ni2c 3C w 40 01",
        "i2c 3C w 80 02 C0 01 00 AF",
    ] {
        assert_eq!(lit(&oled, trace), [(2, 0)], "{trace}");
    }
}

#[test]
fn a_wrong_control_byte_and_a_cut_command_are_warned_of() {
    assert_eq!(
        warnings(&device(OLED), "i2c 3C w AF\ni2c 3C w 00 21 01\ni2c 3C w 40 01"),
        [
            "1: 0xAF is no control byte: commands follow 0x00, and data 0x40",
            "3: short payload: columns takes 2 bytes, and 1 was sent"
        ]
    );
}

#[test]
fn the_pin_is_found_on_miso_or_guessed_and_either_is_said() {
    let oled = device(OLED);
    for (trace, note) in [
        (
            "spi-1: 00 FF\nspi-1: 02 01\nspi-1: FF\nspi-1: 01\n",
            "MISO is taken to be the data/command pin",
        ),
        ("spi-1: B0\nspi-1: 00\nspi-1: 00 00 01 01\n", "its level is guessed"),
    ] {
        assert_eq!(lit(&oled, trace), [(2, 0), (3, 0)], "{trace}");
        assert!(explain(&oled, trace).contains(note), "{trace}");
    }
}

#[test]
fn payloads_and_pixels_can_be_data() {
    let tft = device(
        "parts: { demo: { spi: { data_command_pin: payloads } } }
commands:
  wake: { write: 0x11 }
  columns: { write: 0x2A, size: 2, fields: { first: { bits: 15:8 }, last: { bits: 7:0 } } }
  pixels: { write: 0x2C, data: 1..=65535 }",
    );
    let trace = "spi dc=0 w 11 2A\nspi dc=1 w 01\nspi dc=1 w 02\nspi dc=0 w 2C\nspi dc=1 w 11 22 33\nspi dc=1 w 44 55";
    for trace in [
        trace,
        &trace.replace("dc=0 w 11 2A", "w 11\nspi w 2A").replace("dc=0 ", "").replace("dc=1 ", ""),
    ] {
        let text = explain(&tft, trace);
        for part in
            ["wake", "first = 1, last = 2", "pixels: 3 bytes", "pixels: 2 bytes", "0 warnings"]
        {
            assert!(text.contains(part), "no `{part}` in {text}");
        }
    }
    assert_eq!(
        warnings(&tft, "spi dc=0 w 2A 11\nspi dc=1 w 01"),
        [
            "1: short payload: columns takes 2 bytes, and 0 were sent",
            "2: this data follows no command that takes any"
        ]
    );
}

#[test]
fn an_unfinished_word_after_a_prefix_is_dropped() {
    let lcd = device(
        "parts: { demo: { spi: { prefix: { bits: 3, commands: 0b100, data: 0b101, spare_bits: 1 } } } }
memories:
  display: { write: data, address_bits: 6, word_bits: 4, after_reset: cleared, layouts: { size: 32x4, step: { x: 4, y: 1 } } }",
    );
    for trace in [
        "bits 13 w 101 000110 0100",
        "spi w A3 27",
        "spi-1: 01 00 01 00 00 00 01 01 00 00 01 00 00\n",
    ] {
        assert_eq!(lit(&lcd, trace), [(6, 1)], "{trace}");
    }
    assert_eq!(lit(&lcd, "bits 17 w 101 000110 0100 1000"), [(7, 0), (6, 1)]);
    assert_eq!(warnings(&lcd, "spi w C0 00"), ["1: unknown prefix 110"]);
    assert!(warnings(&device(OLED), "bits 3 w 101")[0].contains("not whole bytes"));
}

#[test]
fn the_advice_to_reverse_the_bits_works() {
    let chip = device(
        "parts: { demo: { spi: { bit_order: lsb_first } } }
memories: { display: { write: 0xC0, address_size: 0, layouts: { size: 8x1 } } }",
    );
    assert!(explain(&chip, "spi w 03 80").contains("add --reverse-bits"));
    let picture = Decoder::new(&chip).with_reversed_bits(true).run(
        "test.trace",
        &b"spi w 03 80"[..],
        io::sink(),
    );
    assert_eq!(picture.unwrap().lit_cells(), [(0, 0)]);
}

#[test]
fn bytes_wait_for_the_latch_once_a_trace_has_it() {
    let chain = device(
        "opcode_size: 0\nparts: { demo: { spi: {} } }\ncommands: { word: { size: 2, value: {} } }
memories: { display: { layouts: { size: 16x1 } } }",
    );
    let trace = "pin latch=0\nspi w 01\nspi w 02\npin latch=1\npin latch=0\n";
    assert_eq!(lit(&chain, trace), [(0, 0), (9, 0)]);
    assert_eq!(
        warnings(&chain, &format!("{trace}spi w FF FF")),
        ["6: the latch never rises after these 2 bytes"]
    );
}
