//! `regsmith decode`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use regsmith::{Decoder, Device, Format};
use serde_json::{Value, json};

use crate::{DEMO, expect, regsmith};

pub fn decode(decoder: Decoder, trace: &str) -> Result<String, regsmith::Error> {
    let mut output = Vec::new();
    decoder.run("bus.txt", trace.as_bytes(), &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

/// For traces that start at power-on.
pub fn demo() -> Decoder {
    Decoder::new(&Device::parse("demo.yaml", DEMO).unwrap()).with_running_chip(false)
}

pub fn json_of(decoder: Decoder, trace: &str) -> Value {
    serde_json::from_str(&decode(decoder.with_format(Format::Json), trace).unwrap()).unwrap()
}

/// A decoder for a spec of this repository, such as `ht16d35` or `max7219`, with no option.
pub fn plain_decoder(name: &str) -> Decoder {
    Decoder::new(&Device::load(spec_path(name)).unwrap())
}

/// The same for traces that start at power-on.
pub fn decoder(name: &str) -> Decoder {
    plain_decoder(name).with_running_chip(false)
}

pub fn spec_path(name: &str) -> String {
    match name {
        "four_wire" => "tests/specs/four_wire.yaml".to_owned(),
        _ if name.starts_with("ht16d") => format!("../spec/{name}.yaml"),
        _ => format!("../spec/catalog/{name}.yaml"),
    }
}

/// Each trace is named after its family.
#[test]
fn text() {
    insta::glob!("traces/*.trace", |path| {
        let (family, _) = path.file_name().unwrap().to_str().unwrap().split_once('-').unwrap();
        let arguments = format!("decode spec/{family}.yaml --from-power-on");
        let (text, _) = expect(0, regsmith("..", &arguments).arg(path));
        insta::assert_snapshot!(text);
    });
}

#[test]
fn json_has_the_state_and_the_warnings() {
    let decoded = json_of(demo(), "spi w 80 04 0F\n\nspi w 35 10 00");
    assert_eq!(
        decoded["settings"],
        json!([{ "name": "control", "opcode": 0x35, "bytes": [0x10] }, { "name": "offset", "opcode": 0x4A, "bytes": [null, null] }])
    );
    assert_eq!(decoded["memories"], json!({ "display": [[[null, null, null], [15, 0, null]]] }));
    assert_eq!(decoded["lit"], json!([[null, null, null], [true, false, null]]));
    assert_eq!(
        decoded["warnings"],
        json!([{ "line": 3, "message": "long payload: control takes 1 byte, and 2 were sent" }])
    );
}

#[test]
fn one_of_several_chips_can_be_chosen() {
    let trace = "i2c 3C w 35 07\ni2c 68 w 35 01\ni2c 69 w 35 02\ni2c 69 w 35 03";
    let summary = |decoder| {
        let decoded = json_of(decoder, trace);
        json!([decoded["settings"][0]["bytes"][0], decoded["other_transfers"]])
    };
    assert_eq!(
        [summary(demo()), summary(demo().with_address(0x69))],
        [json!([1, 3]), json!([3, 2])]
    );
}

#[test]
fn sigrok_text_means_the_same_as_a_trace() {
    let annotations = "Start|Write|Address write: 68|ACK|Data write: 35|ACK|Start repeat|Read|Address read: 68|ACK|Data read: 10|NACK|Stop";
    let i2c: String = annotations.split('|').map(|text| format!("7-35 i2c-1: {text}\n")).collect();
    assert_eq!(json_of(demo(), &i2c), json_of(demo(), "i2c 68 w 35 r 10"));
    assert_eq!(json_of(demo(), "spi-1: 4A 12 30"), json_of(demo(), "spi w 4A 12 30"));
}

#[test]
fn a_malformed_line_is_named() {
    let long = format!("spi w {}", "00 ".repeat(400_000));
    let lines = [
        "uart w 00",
        "i2c",
        "i2c D0 w 00",
        "i2c 68 35",
        "spi",
        "spi w 0011",
        "spi w 3G",
        "spi w 35 r 00 w 01",
        "i2c 68 w 35 nack 01",
        "wait soon",
        "spi-1: 1",
        "i2c-1: Bits",
        &long,
    ];
    let errors =
        lines.map(|line| decode(demo(), &format!("spi w CC\n{line}\n")).unwrap_err().to_string());
    assert!(errors.iter().all(|error| error.contains("bus.txt:2:")));
    insta::assert_snapshot!(errors.join("\n\n"));
}

#[test]
fn svg_shows_each_cell() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("panel.svg");
    let arguments = "decode ../spec/ht16d595.yaml tests/traces/ht16d595-chain.trace --svg";
    expect(0, regsmith(".", arguments).arg(&file));
    insta::assert_snapshot!(fs::read_to_string(file).unwrap());
}

#[test]
fn only_colour_text_has_escape_codes() {
    let has_escapes =
        |format| decode(demo().with_format(format), "spi w 80 00 FF").unwrap().contains('\x1B');
    assert_eq!([Format::Text, Format::ColorText].map(has_escapes), [false, true]);
}

/// The input never ends, so this also shows that decoding streams.
#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = regsmith(".", "decode tests/specs/demo.yaml -");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let feeder = std::thread::spawn(move || while input.write_all(b"spi w 35 01\n").is_ok() {});
    let first = BufReader::new(child.stdout.take().unwrap()).lines().nth(1).unwrap().unwrap();
    assert!(first.contains("control"), "{first}");
    let output = child.wait_with_output().unwrap();
    feeder.join().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
