//! Captures that are incomplete, mixed, or made with the wrong options.

use std::fs;

use regsmith::{Decoder, Miso};
use serde_json::{Value, json};

use crate::decode::{decode, decoder, demo, json_of};

/// Each file is named after its spec. Pictures, and reasons that others show too, are left out.
#[test]
fn each_gets_its_own_explanation() {
    let folder = fs::read_dir("tests/traces/awkward").unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut all = String::new();
    for path in paths {
        let (spec, name) = path.file_name().unwrap().to_str().unwrap().split_once('-').unwrap();
        let mut output = Vec::new();
        let outcome = decoder(spec).run(name, fs::File::open(&path).unwrap(), &mut output);
        output.extend(outcome.err().map(|error| error.to_string()).unwrap_or_default().bytes());
        let is_shown = |line: &&str| {
            !(line.is_empty()
                || line.starts_with(['.', '#', '?'])
                || line.contains(" pins are off"))
        };
        all += &format!("=== {name}\n");
        let output = String::from_utf8(output).unwrap();
        all.extend(output.lines().filter(is_shown).map(|line| format!("{line}\n")));
    }
    insta::assert_snapshot!(all);
}

fn sigrok(decoder: &str, annotations: &str) -> String {
    annotations.split('|').map(|text| format!("{decoder}: {text}\n")).collect()
}

fn first_setting(decoder: Decoder, trace: &str) -> Value {
    json_of(decoder, trace)["settings"][0]["bytes"].clone()
}

#[test]
fn a_running_chip_has_no_setting_for_granted() {
    let trace = "i2c 68 r 00\ni2c 68 w 35 r 03";
    assert_eq!(json_of(demo(), trace)["warnings"].as_array().unwrap().len(), 4);
    let running = json_of(demo().with_running_chip(true), trace);
    assert_eq!((&running["warnings"], &running["settings"][0]["bytes"]), (&json!([]), &json!([3])));
    assert_eq!(first_setting(demo().with_running_chip(true), "spi w 4A 00 00"), json!([null]));
    assert_eq!(first_setting(demo().with_running_chip(true), "spi w CC"), json!([0x10]));
}

#[test]
fn a_running_display_is_not_said_to_be_off() {
    let decoded =
        json_of(decoder("ht16d35").with_running_chip(true), "spi w 80 00 01\nspi w 31 01");
    assert_eq!(decoded["warnings"], json!([]));
    assert!(decoded["why_dark"][0].as_str().unwrap().starts_with("it may be that the oscillator"));
}

#[test]
fn a_scan_of_the_bus_is_no_fault() {
    let probe =
        |address| format!("i2c {address:02X} w{}\n", if address == 0x69 { "" } else { " nack" });
    let trace = (1..0x7F).map(probe).collect::<String>() + "i2c 69 w 35 01";
    let text = decode(demo(), &trace).unwrap();
    let summary = "2 transfers for demo at 0x69, with 0 warnings.\n\
                   Skipped 125 transfers for 125 addresses where nothing answered.";
    assert!(text.contains(summary), "{text}");
}

#[test]
fn a_capture_that_ends_inside_a_transfer_has_a_note_and_no_warning() {
    let annotations = "Start|Address write: 68|Data write: CC|Stop|Start|Address write: 68|Data write: 4A|Data write: 12";
    let decoded = json_of(demo(), &sigrok("i2c-1", annotations));
    assert_eq!(decoded["warnings"], json!([]));
    assert_eq!(
        decoded["notes"][0],
        json!({ "line": 6, "message": "the capture ends inside this transfer" })
    );
}

#[test]
fn lost_bytes_on_another_bus_leave_the_chip_known() {
    let trace = sigrok("i2c-2", "Data write: 01|Stop|Start|Address write: 50|Stop")
        + &sigrok(
            "i2c-1",
            "Start|Address write: 68|Data write: 4A|Data write: 00|Data write: 00|Stop",
        );
    let decoded = json_of(demo(), &trace);
    assert_eq!(
        (&decoded["warnings"], &decoded["settings"][0]["bytes"]),
        (&json!([]), &json!([0x10]))
    );
}

#[test]
fn sound_mosi_is_never_taken_for_pairs() {
    let trace = sigrok("spi-1", "20 01|20 02|20 03|20 04");
    assert_eq!(json_of(decoder("four_wire"), &trace)["transfers"], 4);
    assert_eq!(json_of(decoder("four_wire").with_miso(Miso::Data), &trace)["transfers"], 2);
    let with_samples = "1-9 spi-1: 20 08\n1-9 spi-1: 00 00\n";
    assert_eq!(
        json_of(decoder("four_wire"), with_samples)["registers"]["config"]["fields"]["value"]["code"],
        8
    );
}

#[test]
fn miso_is_preferred_to_the_filler() {
    let flags =
        |decoder, trace| json_of(decoder, trace)["registers"]["function_flag"]["bytes"].clone();
    assert_eq!(flags(decoder("ht16d35"), "spi w 70 FF FF back FF 00 02"), json!([2]));
    let (unused, trace) =
        (decoder("ht16d35").with_miso(Miso::Unused), "spi w 70 00 01 back FF FF FF");
    assert_eq!(flags(unused.clone(), trace), json!([null]));
    assert_eq!(flags(unused.with_replies_on_mosi(true), trace), json!([1]));
}

#[test]
fn the_data_command_pin_on_miso_parts_a_frame() {
    let text =
        decode(demo().with_miso(Miso::DataCommand), &sigrok("spi-1", "00 00 FF|35 01 CC")).unwrap();
    assert!(text.contains("spi dc=0 w 35 01 ") && text.contains("spi dc=1 w CC "), "{text}");
}

#[test]
fn a_chain_is_as_long_as_most_frames_say() {
    let lines = |trace: &str| json_of(decoder("max7219"), trace)["lit"].as_array().unwrap().len();
    assert_eq!(
        lines("spi w 00 00\nspi w 00 00 00 00\nspi w 00 00 00 00\nspi w 00 00 00 00 00 00"),
        16
    );
    assert_eq!(lines(&("i2c 10 w 00\n".repeat(2000) + "spi w 00 00 00 00")), 16);
}

#[test]
fn no_control_character_of_a_file_reaches_the_output() {
    let table = "name,type,start_time,address,read,data\n";
    for trace in [
        format!(
            "{table}a,address,0,0x68,false,\na,data,0,,,0xCC\n\x1B[2J\u{9B},address,0,0x68,false,\n"
        ),
        format!("{table}a,address,0,0x68,false,\na,data,0,,,\"0x\x1B\n\x07\"\n"),
        "1-2 I2C: Address/data: \x1B]0;\u{202E}\x07\n".to_owned(),
        "t-1 [0] 1.0: i2c_write: \x1Bc #0 a=\x1B f=0 l=0 []\n".to_owned(),
        "spi w \x1B[2J\n".to_owned(),
    ] {
        let text = decode(demo(), &trace).unwrap_or_else(|error| error.to_string());
        assert!(text.contains('␛'), "{text}");
        assert!(
            !text.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202E}'),
            "{text:?}"
        );
    }
}
