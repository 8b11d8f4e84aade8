//! The exports of other tools. Those in `traces/exports` all hold the same made-up traffic, and were
//! written by a model after each tool's source or a published sample.

use std::fs;
use std::io::{self, Read};
use std::sync::LazyLock;
use std::time::Duration;

use regsmith::{Decoder, Format, Radix};
use serde_json::{Value, json};

use crate::decode::{decode, decoder, demo, json_of};
use crate::decode_reports::events;

const EXPORTS: [&str; 17] = [
    "dsview-i2c.csv",
    "dsview-spi.csv",
    "esphome.txt",
    "ftrace-i2c.txt",
    "ftrace-spi.txt",
    "i2c-tools.txt",
    "pulseview-i2c.txt",
    "pulseview-spi.txt",
    "saleae1-analyzer-i2c.csv",
    "saleae1-analyzer-spi.csv",
    "saleae1-results-i2c.csv",
    "saleae1-results-spi.csv",
    "saleae2-analyzer-i2c.csv",
    "saleae2-analyzer-spi.csv",
    "saleae2-table-i2c.csv",
    "saleae2-table-spi.csv",
    "zephyr.txt",
];

fn chip() -> Decoder {
    static DECODER: LazyLock<Decoder> = LazyLock::new(|| decoder("ht16d35"));
    DECODER.clone()
}

pub fn export(name: &str) -> String {
    fs::read_to_string(format!("tests/traces/exports/{name}")).unwrap().replace('\r', "")
}

/// Each event's name and bytes.
pub fn traffic(decoder: Decoder, trace: &str) -> Value {
    events(decoder, trace).iter().map(|event| json!([event["name"], event["bytes"]])).collect()
}

pub fn ftrace_of(events: &[&str]) -> String {
    events.iter().map(|event| format!("  <...>-7 [000] d.h. 5.000001: {event}\n")).collect()
}

#[track_caller]
fn assert_clean(trace: &str) {
    assert_eq!(traffic(chip(), trace), traffic(chip(), &export("clean-i2c.trace")), "{trace}");
    let decoded = json_of(chip(), trace);
    assert_eq!((&decoded["transfers"], &decoded["warnings"]), (&json!(5), &json!([])), "{trace}");
}

/// Spells anew each pair of hex digits that follows `prefix`.
fn respelled(text: &str, prefix: &str, spell: impl Fn(u8) -> String) -> String {
    let mut parts = text.split(prefix);
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |all, part| {
        all + &spell(u8::from_str_radix(&part[..2], 16).unwrap()) + &part[2..]
    })
}

#[test]
fn each_means_the_same_as_the_clean_trace() {
    for name in EXPORTS.into_iter().chain(["clean-spi.trace"]) {
        assert_clean(&export(name));
        assert_clean(&format!("\u{FEFF}{}", export(name).trim_end().replace('\n', "\r\n")));
    }
}

#[test]
fn a_table_that_a_spreadsheet_saved_means_the_same() {
    for name in EXPORTS.into_iter().filter(|name| name.ends_with(".csv")) {
        let text = export(name).replace('"', "").replace("true", "TRUE");
        assert_clean(&format!(
            "Monday's board\n\n{};;\n",
            text.replace(',', ";").replace('.', ",")
        ));
        assert_clean(&text.replace(',', "\t"));
        assert_clean(&text.replace("FF ", "FF\u{A0}"));
    }
}

#[test]
fn saleae_is_read_in_each_radix() {
    let ascii = |byte: u8| {
        if byte.is_ascii_graphic() { char::from(byte).to_string() } else { format!("'{byte}'") }
    };
    for name in EXPORTS.into_iter().filter(|name| name.starts_with("saleae")) {
        let text = export(name);
        assert_clean(&respelled(&text, "0x", |byte| byte.to_string()));
        assert_clean(&respelled(&text, "0x", |byte| {
            format!("0b  {:04b}  {:04b}", byte >> 4, byte & 15)
        }));
        assert_clean(&respelled(&text, "0x", ascii));
        assert_clean(&respelled(&text, "0x", |byte| format!("{} (0x{byte:02X})", ascii(byte))));
    }
}

#[test]
fn dsview_is_read_in_each_radix_and_address_width() {
    let text = export("dsview-i2c.csv").replace("write: ", "write: @").replace("read: ", "read: @");
    assert_clean(&respelled(&text, "@", |byte| byte.to_string()));
    assert_clean(&respelled(&text, "@", |byte| format!("{byte:03o}")));
    assert_clean(&respelled(&text, "@", |byte| format!("{byte:08b}")));
    assert_clean(&respelled(&text, "@", |byte| match byte.is_ascii_graphic() {
        true => char::from(byte).to_string(),
        false => format!("[{byte:02X}]"),
    }));
    assert_clean(
        &export("dsview-i2c.csv").replace("D0", "68").replace("D1", "68").replace("1:I", "0:I"),
    );
    let comma = "Id,Time[ns],1:I²C: Address/Data\n1,0,Address write: [D0]\n2,1,Data write: 5\n3,2,Data write: ,\n";
    assert_eq!(traffic(demo(), comma), json!([["control", [b',']]]));
}

#[test]
fn the_data_table_has_its_own_times_columns_and_ascii() {
    let unselected: String = export("saleae2-table-spi.csv")
        .lines()
        .filter(|row| !row.contains("able\""))
        .map(|row| format!("{row}\n"))
        .collect();
    assert_clean(&unselected);
    assert_clean(
        &unselected.replace(",0.0", ",2022-06-29T04:05:27.0").replace(",7.5e", "+00:00,7.5e"),
    );
    let mixed = "type,name,data,mosi,ack\nenable,SPI,,,\nresult,SPI,,\"J\",\ndata,UART,\"x\",,\n\
                 result,SPI,,\"\n\",\nresult,SPI,,\".\",\ndisable,SPI,,,\n";
    assert_eq!(traffic(demo(), mixed), json!([["offset", [b'\n', null]]]));
    assert_eq!(
        traffic(demo(), "type,mosi\nenable,\nresult,0x3501\ndisable,\n"),
        json!([["control", [1]]])
    );
}

#[test]
fn pulseview_is_read_with_other_rows_and_formats() {
    let (i2c, spi) = (export("pulseview-i2c.txt"), export("pulseview-spi.txt"));
    assert_clean(&format!("1015-1025 I²C: Bits: 1\n{}", i2c.replace("/data", "/Data")));
    assert_clean(&i2c.replace("data: ", "data: \"").replace('\n', "\"\n"));
    assert_clean(&i2c.replace(" Address/data:", ""));
    assert_clean(&format!(
        "1000-1010 SPI: MISO bits: 1\n1000-1080 SPI: MISO data: FF\n{}",
        spi.replace("transfers", "transfer")
    ));
    let mut by_time: Vec<_> = spi.lines().rev().collect();
    by_time.sort_by_key(|line| &line[..4]);
    assert_clean(&by_time.join("\n"));
}

#[test]
fn a_guess_is_said_and_gives_way_to_its_option() {
    let notes = |decoder, trace: &str| json_of(decoder, trace)["notes"].to_string();
    let close = "Time [s],Packet ID,MOSI,MISO\n-0.001,0,0xCC,\n0.000,0,0xCC,\n";
    assert!(notes(demo(), close).contains("--transfer-gap"));
    assert_eq!(json_of(demo(), close)["transfers"], 1);
    let parted = json_of(demo().with_transfer_gap(Duration::from_micros(5)), close);
    assert_eq!((&parted["transfers"], &parted["notes"]), (&json!(2), &json!([])));

    let digits = "Time [s],Packet ID,MOSI,MISO\n0,0,35,\n1,0,10,\n";
    assert!(notes(demo(), digits).contains("--radix"));
    assert_eq!(traffic(demo().with_radix(Radix::Hex), digits), json!([["control", [0x10]]]));

    let low = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0,0,0x68,0xCC,Write,ACK\n";
    assert!(notes(demo(), low).contains("--address-bits 8"));
    assert_eq!(json_of(demo().with_address(0x34).with_address_bits(8), low)["transfers"], 1);
}

#[test]
fn saleae_tells_a_refused_address_and_keeps_a_read_from_a_whole_write() {
    let trace = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0,,0xD0,,Write,NAK\n\
                 1,0,0xD0,0x35,Write,ACK\n2,0,0xD0,0x01,Write,ACK\n3,1,0xD1,0x01,Read,NAK\n";
    assert_eq!(traffic(demo(), trace), json!([["control", [1]], ["control", [1]]]));
    assert_eq!(
        json_of(demo(), trace)["warnings"],
        json!([{ "line": 2, "message": "NACK: nothing answered at address 0x68" }])
    );
}

#[test]
fn dsview_without_frames_is_parted_by_time() {
    let trace = "Id,Time[ns],0:SPI: MOSI data\n1,0.00,35\n2,1000.00,01\n3,9000.00,CC\n";
    assert_eq!(traffic(demo(), trace), json!([["control", [1]], ["soft_reset", []]]));
}

#[test]
fn ftrace_keeps_buses_apart_and_tells_of_failures() {
    let trace = ftrace_of(&[
        "i2c_write: i2c-1 #0 a=068 f=0200 l=2 [35-01]",
        "i2c_write: i2c-2 #0 a=068 f=0000 l=2 [35-02]",
        "i2c_result: i2c-1 n=1 ret=1",
        "i2c_result: i2c-2 n=1 ret=1",
        "i2c_write: i2c-1 #0 a=068 f=0000 l=2 [35-03]",
        "i2c_result: i2c-1 n=1 ret=-121",
        "sched_wakeup: comm=panel pid=1432",
        "i2c_write: i2c-1 #0 a=068 f=0000 l=3 [4a-12]",
        "i2c_result: i2c-1 n=1 ret=1",
    ]);
    assert_eq!(traffic(demo(), &trace), json!([["control", [1]], ["offset", [0x12, null]]]));
    assert_eq!(traffic(demo().with_bus("i2c-2"), &trace), json!([["control", [2]]]));
    assert!(json_of(demo(), &trace)["warnings"].to_string().contains("ret=-121, so `w 35 03`"));
    let overflowed =
        json_of(demo(), &format!("# entries-in-buffer/entries-written: 9/12 #P:4\n{trace}"));
    assert_eq!(overflowed["warnings"][0]["line"], 1);
}

#[test]
fn i2cdump_has_only_reads() {
    assert_eq!(traffic(chip(), &export("i2cdump.txt")), json!([["function_flag", [2]]]));
    let bytes = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n\
                 30:             XX 03 ff                                   X?.         \n";
    let decoded = json_of(demo().with_address(0x69), bytes);
    assert_eq!(
        json!([decoded["address"], decoded["settings"][0]["bytes"], decoded["warnings"]]),
        json!([0x69, [3], []])
    );
    assert!(decoded["notes"].to_string().contains("skipped 2 registers"));
    assert_eq!(
        json_of(demo(), &format!("# i2cdump -y -r 0x34-0x36 1 105\n{bytes}"))["address"],
        0x69
    );
}

#[test]
fn a_file_that_cannot_be_read_is_told_why() {
    for (trace, line, wanted) in [
        (
            "Time [s],Channel 0,Channel 1\n0.0,1,1\n",
            1,
            "lacks the columns of an I2C or SPI analyser",
        ),
        ("$date today $end\n$timescale 1 ns $end\n", 2, "sigrok-cli -I vcd -i bus.txt"),
        ("name,type,address\nI2C,start,\nI2C,adress,0x68\n", 3, "no rows of the type `adress`"),
        ("name,type,address\nI2C,address,0x68\n", 2, "export the column `read`"),
        ("Time [s],MOSI\n0,0x123\n", 2, "8 bits to a word"),
        ("Time [s],MOSI\n\n0,0x12\nsoon,0x12\n", 4, "`soon` is not a time"),
        ("type,mosi\nresult,\"x\n", 2, "ends inside a quote"),
    ] {
        let error = decode(demo(), trace).unwrap_err().to_string();
        assert!(error.contains(&format!("bus.txt:{line}:")) && error.contains(wanted), "{error}");
    }
}

#[test]
fn a_file_that_is_cut_anywhere_gives_no_wrong_byte_and_no_panic() {
    let clean = traffic(chip(), &export("clean-i2c.trace"));
    // A command that is cut is another sound command.
    for text in EXPORTS.into_iter().filter(|name| *name != "i2c-tools.txt").map(export) {
        // The last transfer has every kind of line.
        for end in (text.len() - 110..text.len()).filter(|&end| text.is_char_boundary(end)) {
            match decode(chip().with_format(Format::Events), &text[..end]) {
                Err(error) => assert!(error.to_string().contains("bus.txt:"), "{error}"),
                Ok(events) => {
                    for (event, whole) in events.lines().zip(clean.as_array().unwrap()) {
                        let event: Value = serde_json::from_str(event).unwrap();
                        let mut bytes = event["bytes"]
                            .as_array()
                            .unwrap()
                            .iter()
                            .zip(whole[1].as_array().unwrap());
                        let is_filler = |byte: &Value| event["direction"] == "read" && *byte == 0;
                        assert!(
                            bytes.all(|(byte, whole)| byte.is_null()
                                || byte == whole
                                || is_filler(byte)),
                            "{}",
                            &text[..end]
                        );
                    }
                }
            }
        }
    }
}

/// Gives `head` and then `rest` for ever.
struct Endless<'a> {
    head: &'a [u8],
    rest: &'a [u8],
    given: usize,
}

impl Read for Endless<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(self.given < 1 << 20, "a megabyte was read and nothing written");
        if self.head.is_empty() {
            self.head = self.rest;
        }
        self.head.read(buffer).inspect(|count| self.given += count)
    }
}

#[test]
fn each_layout_streams() {
    for text in EXPORTS.map(export) {
        let rest = text
            .split_once('\n')
            .filter(|(first, _)| first.contains(','))
            .map_or(&text[..], |(_, rest)| rest);
        let input = Endless { head: text.as_bytes(), rest: rest.as_bytes(), given: 0 };
        let error = chip()
            .with_format(Format::Events)
            .run("bus.txt", input, &mut [0; 100][..])
            .unwrap_err();
        assert!(error.to_string().contains("cannot write the output"), "{error}");
    }
}
