//! What each exporter does in its less usual cases, as its source has it.

use regsmith::{Decoder, Device, Radix};
use serde_json::json;

use crate::decode::{decode, decoder, demo, json_of};
use crate::decode_exports::{ftrace_of, traffic};
use crate::decode_logs::transfers;

/// `cs_change` raises chip select between two transfers, or keeps it low after the last.
#[test]
fn ftrace_has_a_frame_for_each_period_of_chip_select() {
    let trace = ftrace_of(&[
        "spi_message_start: spi0.0 a0",
        "spi_set_cs: spi0.0 activate",
        "spi_transfer_stop: spi0.0 b0 len=2 tx=[35-01] rx=[]",
        "spi_set_cs: spi0.0 deactivate",
        "spi_set_cs: spi0.0 activate, cs_high",
        "spi_transfer_stop: spi0.0 b1 len=2 tx=[4a-12] rx=[]",
        "spi_message_done: spi0.0 a0 len=4/4",
        "spi_message_start: spi0.0 a0",
        "spi_transfer_stop: spi0.0 b0 len=1 tx=[30] rx=[]",
        "spi_set_cs: spi0.0 deactivate, cs_high",
        "spi_message_done: spi0.0 a0 len=1/1",
    ]);
    assert_eq!(traffic(demo(), &trace), json!([["control", [1]], ["offset", [0x12, 0x30]]]));
}

#[test]
fn ftrace_has_what_a_transfer_in_place_sent_only_at_its_start() {
    let trace = ftrace_of(&[
        "spi_message_start: spi0.0 a0",
        "spi_transfer_start: spi0.0 b0 len=1 tx=[d0] rx=[d0]",
        "spi_transfer_start: spi0.0 b1 len=1 tx=[00] rx=[00]",
        "spi_transfer_stop: spi0.0 b0 len=1 tx=[ff] rx=[ff]",
        "spi_transfer_stop: spi0.0 b1 len=1 tx=[60] rx=[60]",
        "spi_message_done: spi0.0 a0 len=2/2",
    ]);
    assert_eq!(traffic(decoder("bme280"), &trace), json!([["chip_id", [0x60]]]));
}

const DUMP: &str = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef
00: 0c 80 60 00                                        ??`.            \n";

#[test]
fn i2cdump_in_mode_capital_w_reads_words_from_even_registers() {
    let prompt = "I will probe file /dev/i2c-1, address 0x49, mode word\n\
                  Only probing even register addresses.\nContinue? [Y/n] ";
    for head in ["$ i2cdump -y -r 0-3 /dev/i2c-1 0X49 W\n", "i2cdump -y 1 0111 W\n", prompt] {
        let (chip, trace) = (decoder("tmp117"), format!("{head}{DUMP}"));
        let words = json!([["temperature", [0x0C, 0x80]], ["high_limit", [0x60, 0]]]);
        assert_eq!(traffic(chip.clone(), &trace), words, "{head}");
        assert_eq!(json_of(chip, &trace)["address"], 0x49, "{head}");
    }
}

#[test]
fn i2cdump_in_a_mode_that_reads_on_gets_a_note() {
    for (mode, is_noted) in [("b", false), ("c", true), ("i", true)] {
        let decoded = json_of(decoder("ds3231"), &format!("i2cdump -y 1 0x68 {mode}\n{DUMP}"));
        assert_eq!(decoded["notes"].to_string().contains("reads on"), is_noted, "{mode}");
    }
}

#[test]
fn dsview_leaves_a_long_transfer_in_hex() {
    let transfer = |opcode, byte: &str, count| format!("{opcode}{}", byte.repeat(count));
    let (converted, long) = (transfer("2 0 0 0", " 16", 81), transfer("02 00 00 00", " 10", 82));
    let trace = format!("Id,Time[ns],1:SPI: MOSI transfer\n1,0,{converted}\n2,1,{long}\n3,2,6\n");
    let programs = [81, 82].map(|count| json!(["program", vec![16; count]]));
    let wanted = json!([programs[0], programs[1], ["write_enable", []]]);
    assert_eq!(traffic(decoder("w25q80"), &trace), wanted);
}

#[test]
fn dsview_marks_a_transfer_without_a_byte() {
    let trace = "Id,Time[ns],1:SPI: MOSI transfer\n1,0,@\n2,1,@\n3,2,CC\n";
    assert_eq!(traffic(demo(), trace), json!([["soft_reset", []]]));
    let ascii = "Id,Time[ns],1:SPI: MOSI transfer\n1,0,@\n";
    assert_eq!(json_of(demo().with_radix(Radix::Ascii), ascii)["transfers"], 1);
}

#[test]
fn dsview_with_its_frame_decoder_off_has_only_single_bytes() {
    let trace = "Id,Time[ns],1:SPI: MOSI data,1:SPI: MOSI transfer\n\
                 1,0.00,35,\n2,1000.00,01,\n3,9000.00,CC,\n";
    assert_eq!(traffic(demo(), trace), json!([["control", [1]], ["soft_reset", []]]));
}

#[test]
fn saleae_gives_a_byte_with_no_acknowledge_bit_the_next_packet() {
    let trace = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n\
                 0,0,0xD0,0x35,Write,ACK\n1,1,0xD0,0x01,Write,Missing ACK/NAK\n2,1,0xD0,0xCC,Write,ACK\n";
    assert_eq!(traffic(demo(), trace), json!([["control", [1]], ["soft_reset", []]]));
}

#[test]
fn saleae_has_serial_and_i2s_rows_of_the_types_of_i2c_and_spi() {
    let trace = "name,type,start_time,data,error,mosi\n\
                 Serial,data,0,0x0141,,\nI2S,error,0,,invalid number of bits,\n\
                 SPI,enable,0,,,\nSPI,result,0,,,0xCC\nSPI,disable,0,,,\n";
    let decoded = json_of(demo(), trace);
    assert_eq!((&decoded["transfers"], &decoded["warnings"]), (&json!(1), &json!([])));
    assert_eq!(decoded["notes"][0]["message"], "skipped 2 rows of other analysers");
}

/// Decoders after libsigrokdecode 0.5.3 show both bytes as addresses, and shift neither.
#[test]
fn a_ten_bit_address_of_sigrok_is_another_chips() {
    let lines = "Start|Address write: F4|ACK|Address write: 68|ACK|Data write: CC|ACK|Stop|\
                 Start|Address write: F4|NACK|Start repeat|Address write: 68|ACK|Data write: 35|\
                 ACK|Data write: 01|ACK|Stop";
    let trace: String = lines.split('|').map(|line| format!("i2c-1: {line}\n")).collect();
    assert_eq!(traffic(demo(), &trace), json!([["control", [1]]]));
}

#[test]
fn saleae_has_truth_values_that_a_spreadsheet_may_translate() {
    let table = |ack, read| {
        format!(
            "name;type;ack;address;read;data\nI2C;address;true;0x68;{read};\n\
             I2C;data;{ack};;;0xCC\nI2C;stop;;;;\n"
        )
    };
    for (trace, line) in [(table("true", "FALSCH"), 2), (table("FALSCH", "false"), 3)] {
        let error = decode(demo(), &trace).unwrap_err().to_string();
        assert!(error.starts_with("error: `FALSCH` is neither"), "{error}");
        assert!(error.contains(&format!("bus.txt:{line}:")), "{error}");
    }
    assert_eq!(traffic(demo(), &table("1", "0")), json!([["soft_reset", []]]));
    assert!(json_of(demo(), &table("0", "no"))["warnings"].to_string().contains("NACK"));
}

#[test]
fn ftrace_prints_words_as_they_lie_in_memory() {
    for (settings, status, memory, bus) in [
        ("16 bits/w", 0, "01-0c", "spi w 0C 01"),
        ("cs_high, 32 bits/w", 0, "01-0c-07-0b", "spi w 0B 07 0C 01"),
        ("24 bits/w", 0, "0b-01-0c-ee-01-0a-07-ee", "spi w 0C 01 0B 07 0A 01"),
        ("12 bits/w", 0, "c0-f0", "bits 12 w 0000 1100 0000"),
        ("4 bits/w", 0, "00-0c-00-01", "spi w 0C 01"),
        ("lsb, 16 bits/w", 0, "0c-01", "spi w 0C 01"),
        ("16 bits/w", -22, "0c-01", "spi w 0C 01"),
    ] {
        let length = memory.split('-').count();
        let trace = ftrace_of(&[
            &format!("spi_setup: spi0.0 setup mode 0, {settings}, 1000000 Hz max --> {status}"),
            "spi_setup: spi0.1 setup mode 0, 9 bits/w, 1000000 Hz max --> 0",
            "spi_message_start: spi0.0 a0",
            &format!("spi_transfer_stop: spi0.0 b0 len={length} tx=[{memory}] rx=[]"),
            &format!("spi_message_done: spi0.0 a0 len={length}/{length}"),
        ]);
        let text = decode(decoder("max7219"), &trace).unwrap();
        assert_eq!(traffic(decoder("max7219"), &trace), traffic(decoder("max7219"), bus), "{text}");
    }
}

#[test]
fn sigrok_prints_miso_before_mosi_and_names_neither() {
    let chip = |spi: &str, commands: &str| {
        let spec = format!("format: 1\nname: demo\nparts: {{ a: {{ spi: {{ {spi} }} }} }}\n");
        Decoder::new(
            &Device::parse("demo.yaml", format!("{spec}commands: {{ {commands} }}")).unwrap(),
        )
    };
    let shifting = chip(
        "",
        "nop: { address: 0, access: write_only }, config: { address: 4, access: write_only }, \
         pins: { address: 0x4C, access: write_only }",
    );
    let with_status = chip(
        "read_bit: 0x80, burst_bit: 0x40, status: state",
        "state: { value: {} }, gdo: { address: 0 }, control: { address: 7 }, \
         frequency: { address: 0x0F }, strobe: { write: 0x3C }",
    );
    for (chip, lines, transfers, option) in [
        (&shifting, "4C 04/04 01/04 01/4C 00/4C 00/4C 01", 3, "--miso unused"),
        (&shifting, "00 00/04 01/00 00/4C 00/00 00/4C 01", 3, "--miso unused"),
        (&with_status, "0F 0F/07 4C/00 4C/87 00/0F/3C", 3, "--miso unused"),
        (&shifting, "4C 04/04 01/04 00/4C 00/4C 02/4C 01", 6, "--miso data"),
        (&shifting, "04 01/04 01/04 01/04 01/04 01/04 01", 6, "--miso data"),
    ] {
        let trace: String = lines.split('/').map(|line| format!("spi-1: {line}\n")).collect();
        let decoded = json_of(chip.clone(), &trace);
        assert_eq!(json!([decoded["transfers"], decoded["warnings"]]), json!([transfers, []]));
        assert!(decoded["notes"].to_string().contains(option), "{lines}");
    }
}

#[test]
fn a_gap_is_guessed_so_that_the_chip_can_take_the_transfers() {
    // Each word is its byte, and the microseconds since the word before it.
    let table = |header: &str, row: fn(f64, &str) -> String, words: &str| {
        let mut time = 0.0;
        let rows = words
            .repeat(4)
            .split_whitespace()
            .map(|word| {
                let (byte, pause) = word.split_once('+').unwrap();
                time += pause.parse::<f64>().unwrap() / 1e6;
                row(time, byte)
            })
            .collect::<String>();
        format!("Time [s],Packet ID,{header}\n{rows}")
    };
    let spi = |words| table("MOSI", |time, byte| format!("{time},0,0x{byte}\n"), words);
    let i2c = |words| {
        let row = |time, byte: &str| format!("{time},0,0x68,0x{byte},Write,ACK\n");
        table("Address,Data,Read/Write,ACK/NAK", row, words)
    };
    for (words, wanted) in [
        ("4A+900 12+30 30+10 35+900 01+30 ", "spi w 4A 12 30\nspi w 35 01\n"),
        ("CC+10 CC+10 ", "spi w CC\nspi w CC\n"),
        // A real fault stays one.
        ("4A+900 12+10 35+900 01+10 ", "spi w 4A 12\nspi w 35 01\n"),
    ] {
        for trace in [spi(words), i2c(words)] {
            assert_eq!(traffic(demo(), &trace), traffic(demo(), &wanted.repeat(4)), "{trace}");
        }
    }
    let hardly_parted = spi("4A+900 12+20 30+21 35+27 01+20 ");
    let wanted = "spi w 4A 12 30\nspi w 35 01\n".repeat(4);
    assert_eq!(traffic(demo(), &hardly_parted), traffic(demo(), &wanted));
}

#[test]
fn ftrace_has_smbus_calls_once_whoever_carries_them_out() {
    let event = |event: &str| match event.split_once(' ').unwrap() {
        (name @ ("write" | "read" | "reply" | "result"), rest) => {
            format!("smbus_{name}: i2c-0 a=068 f=0000 {rest}")
        }
        _ => event.to_owned(),
    };
    for (events, wanted) in [
        ("write c=cc BYTE l=0 []|result c=cc BYTE wr res=0", "w CC"),
        ("write c=4a WORD_DATA l=2 [12-30]|write c=0 QUICK l=0 []", "w 4A 12 30 / w"),
        ("write c=80 I2C_BLOCK_DATA l=3 [02-00-0f]", "w 80 00 0F"),
        ("write c=80 BLOCK_DATA l=2 [01-0f]", "w 80 01 0F"),
        ("read c=35 BYTE_DATA|reply c=35 BYTE_DATA l=1 [01]|read c=0 BYTE", "w 35 r 01 / r ??"),
        (
            "read c=35 BYTE_DATA|reply c=35 BYTE_DATA l=1 [ee]|result c=35 BYTE_DATA rd res=-6",
            "w nack",
        ),
        (
            "read c=35 BYTE_DATA|i2c_write: i2c-0 #0 a=068 f=0000 l=1 [35]|\
             i2c_read: i2c-0 #1 a=068 f=0001 l=1|i2c_reply: i2c-0 #1 a=068 f=0001 l=1 [01]|\
             i2c_result: i2c-0 n=2 ret=2|reply c=35 BYTE_DATA l=1 [01]|result c=35 BYTE_DATA rd res=0",
            "w 35 r 01",
        ),
        ("smbus_write: i2c-0 a=068 f=0004 c=cc BYTE l=0 []", "w CC ??"),
        ("write c=4a WORD_DATA l=2 [12", ""),
    ] {
        let events: Vec<_> = events.split('|').map(event).collect();
        let trace = ftrace_of(&events.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(transfers(&trace), wanted, "{trace}");
    }
}

#[test]
fn ftrace_says_when_it_lacks_the_width_of_words() {
    let trace = |setup| ftrace_of(&[setup, "spi_transfer_stop: spi0.0 b0 len=2 tx=[35-01] rx=[]"]);
    let is_noted =
        |setup| json_of(demo(), &trace(setup))["notes"].to_string().contains("spi_setup");
    assert!(is_noted("spi_message_start: spi0.0 a0"));
    assert!(!is_noted("spi_setup: spi0.0 setup mode 0, 8 bits/w, 1000000 Hz max --> 0"));
}
