//! What `regsmith decode` advises works when it is followed.

use std::fs;

use regsmith::{Decoder, Device};
use serde_json::json;

use crate::decode::{decoder, json_of, spec_path};
use crate::{expect, regsmith};

/// The transfers that a reason ends its sentences with, as in `: 35 02` or `: 80 00, then 4 times FF`.
fn advised_transfers(reason: &str) -> Vec<String> {
    let transfer = |sentence: &str| {
        let bytes = sentence.rsplit_once(": ")?.1;
        let bytes = match bytes.split_once(", then ") {
            Some((header, run)) => {
                let (count, byte) = run.split_once(" times")?;
                header.to_owned() + &byte.repeat(count.parse().ok()?)
            }
            None => bytes.to_owned(),
        };
        Some(format!("spi w {bytes}\n"))
    };
    reason.split(". ").skip(1).filter_map(transfer).collect()
}

#[track_caller]
fn assert_advice_lights_a_cell(decoder: Decoder, trace: &str) {
    let before = json_of(decoder.clone(), trace);
    let reasons =
        before["why_dark"].as_array().unwrap().iter().map(|reason| reason.as_str().unwrap());
    let advice: String = reasons.flat_map(advised_transfers).collect();
    assert_ne!(advice, "", "{trace}");
    let after = json_of(decoder, &format!("{trace}\n{advice}"));
    assert_eq!(after["why_dark"], json!([]), "{trace}\n{advice}");
    assert!(after["lit"].to_string().contains("true"));
    // One cell is drawn, so the others are truly unwritten.
    let warnings = after["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|warning| warning["message"].as_str().unwrap());
    assert_eq!(
        warnings.filter(|message| !message.contains("never written")).collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn the_bytes_for_a_dark_panel_light_it() {
    for (spec, trace) in [
        ("ht16d35", "spi w 35 03\nspi w 35 00"),
        ("ht16d35", "spi w 31 01\nspi w 41 04\nspi w 42 00 10 00 00"),
        ("ht16d31", "spi w 35 00"),
        ("ht16d33", "spi w 35 00"),
        ("ht16d33", "spi w FD 01"),
        ("ht16d595", "spi w 00 00"),
        ("max7219", "spi w 01 FF 01 FF"),
        ("max7219", "spi w 00 00 00 00 00 00"),
    ] {
        assert_advice_lights_a_cell(decoder(spec), trace);
    }
    assert_advice_lights_a_cell(decoder("max7219").with_running_chip(true), "spi w 00 00");
}

#[test]
fn the_bytes_for_a_memory_that_moves_whole_are_all_of_it() {
    let spec = "
        format: 1
        name: whole
        parts: { whole: { spi: { mode: 0 } } }
        memories: { display: { write: 0x80, transfer: whole, layouts: { size: 8x3 } } }
    ";
    assert_advice_lights_a_cell(
        Decoder::new(&Device::parse("whole.yaml", spec).unwrap()),
        "spi w 80 00 00 00 00",
    );
}

/// Runs `decode`, and again with the options that it then told the user to add.
#[track_caller]
fn follow(status: i32, spec: &str, trace: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bus.txt");
    fs::write(&file, trace).unwrap();
    let command = |options: &str| {
        let mut command = regsmith(".", &format!("decode {} {options}", spec_path(spec)));
        command.arg(&file);
        command
    };
    let (output, errors) = expect(status, &mut command(""));
    let text = output + &errors;
    let options = text.rsplit_once("add --").expect(&text).1.lines().next().unwrap();
    expect(0, &mut command(&format!("--strict --{}", options.trim_end_matches('.')))).0
}

#[test]
fn the_options_that_are_named_mend_what_they_are_named_for() {
    let mended = [
        (follow(0, "max7219", "spi-1: 0A 01\nspi-2: 0A 0F\n"), "duty = 15"),
        (follow(0, "tmp117", "i2c 48 w 02 00 00\ni2c 49 w 02 00 80"), "(1 °C)"),
        (follow(0, "tm1638", "spi-1: 42 00 10 00 00\n"), "spi w 42 r 00 10 00 00"),
        (follow(0, "four_wire", "spi-1: 0E 08\nspi-1: 00 00\n"), "read config: value = 8"),
        (
            follow(
                1,
                "ht16d35",
                "i2c-1: Address write: 20\ni2c-1: Address write: D0\ni2c-1: Data write: CC\n",
            ),
            "soft_reset",
        ),
    ];
    for (text, wanted) in mended {
        assert!(text.contains(wanted), "{text}");
    }
}

#[test]
fn an_address_that_was_skipped_can_be_chosen_as_traces_spell_it() {
    for address in ["3C", "0x3c", "3Ch"] {
        let trace = "tests/traces/awkward/ht16d35-only_other_address.trace";
        let (text, _) = expect(
            0,
            &mut regsmith(".", &format!("decode ../spec/ht16d35.yaml {trace} --address {address}")),
        );
        assert!(text.contains("1 transfer for ht16d35 at 0x3C"), "{text}");
    }
}
