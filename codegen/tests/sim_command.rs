//! `regsmith sim` answers each line with one line.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use regsmith::sim::Server;
use regsmith::{Decoder, Device};

use crate::decode::json_of;
use crate::{expect, regsmith};

fn shipped(name: &str) -> Device {
    Device::load(format!("../spec/{name}.yaml")).unwrap()
}

pub fn answers(server: &Server, input: impl AsRef<[u8]>) -> String {
    let mut output = Vec::new();
    server.run(input.as_ref(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// Each line of `talk` is `LINE => ANSWER`, or just a line that comes back as it is.
#[track_caller]
pub fn holds(server: &Server, talk: &str) {
    let pair = |line: &str| {
        let (line, answer) = line.split_once("=>").unwrap_or((line, line));
        (format!("{}\n", line.trim()), format!("{}\n", answer.trim()))
    };
    let (input, expected): (String, String) = talk.lines().map(pair).unzip();
    assert_eq!(answers(server, input), expected);
}

#[test]
fn an_answer_comes_before_the_next_line_is_sent() {
    let mut command = regsmith("..", "sim spec/catalog/tmp117.yaml");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut output = BufReader::new(output).lines();
    for (line, answer) in [
        ("\n", "ok"),
        ("set temperature.value 25.5\n", "ok"),
        ("i2c 48 w 00 r ?? ??\r\n", "i2c 48 w 00 r 0C C0"),
        ("\n", "ok"),
    ] {
        input.write_all(line.as_bytes()).unwrap();
        assert_eq!(output.next().unwrap().unwrap(), answer);
    }
    drop(input);
    assert!(output.next().is_none() && child.wait().unwrap().success());
}

#[test]
fn a_value_is_in_its_unit_or_by_its_name() {
    holds(
        &Server::new(&shipped("catalog/tmp117")),
        "set temperature.value -25 ℃        => ok
         i2c 48 w 00 r ?? ??                => i2c 48 w 00 r F3 80
         inject_field temperature.value 0x80 => ok
         payload temperature                => [0,128]
         set eeprom_lock.busy true          => ok
         inject_field_after eeprom_lock.busy 0 1 => ok
         i2c 48 w 04 r ?? ??                => i2c 48 w 04 r 40 00
         i2c 48 r ?? ??                     => i2c 48 r 00 00
         set configuration.mode shutdown    => ok
         field configuration.mode           => 1
         pin reset=0
         field configuration.mode           => 0
         wait 5 ms",
    );
}

#[test]
fn the_chip_stays_at_the_first_address_that_is_used() {
    let server = Server::new(&shipped("catalog/tmp117"));
    holds(
        &server,
        "i2c 50 w 00 r ?? => i2c 50 w nack
         i2c 48 w
         i2c 49 w 0F r ?? ?? => i2c 49 w 0F r 01 17
         i2c 48 w 0F => i2c 48 w nack",
    );
    holds(&server.with_address(0x50), "i2c 48 w 0F => i2c 48 w nack\ni2c 50 w 0F");
}

#[test]
fn a_transfer_that_fails_does_not_reach_the_chip() {
    holds(
        &Server::new(&shipped("catalog/tmp117")),
        "fail_after 1       => ok
         i2c 48 w 02 00 01
         i2c 48 w 02 00 02  => failed
         field high_limit.value => 1
         i2c 48 w 02 00 03
         power_cycle        => ok
         payload high_limit => [96,0]",
    );
}

#[test]
fn fifos_storage_keys_and_checksums_can_be_reached() {
    holds(
        &Server::new(&shipped("catalog/nrf24l01")),
        "inject_data rx_payload 01, 0x02 => ok
         spi w 61 back ?? r ?? ??   => spi w 61 back 0E r 01 02
         spi w 05 00 back ?? ??     => spi w 05 00 back 0E 02
         spi w A0 07 08
         take_data tx_payload       => [[7,8]]",
    );
    holds(
        &Server::new(&shipped("catalog/sht4x")),
        "inject_field result.temperature 0x6666 => ok
         formula temperature => 25.0",
    );
    holds(
        &Server::new(&shipped("catalog/w25q80")),
        "inject_storage 0x100 AB    => ok
         spi w 03 00 01 00 r ?? ??  => spi w 03 00 01 00 r AB FF
         storage 255 2              => [255,171]",
    );
    let keys = Server::new(&shipped("catalog/tm1638"));
    let pressed = |read: &str| format!("inject_cell keys 2 0 1 => ok\n{read}");
    holds(&keys, &pressed("spi w 42 r ?? => spi w 42 r 04"));
    holds(
        &keys.with_msb_first(true),
        &pressed("spi w 42 r ?? => spi bit_order=reversed w 42 r 20"),
    );
    let sht3x = Server::new(&shipped("catalog/sht3x"));
    let output = answers(&sht3x, "i2c 44 w F3 2D r ?? ?? ??\ninject_bad_checksum\n".repeat(2));
    let output: Vec<_> = output.lines().collect();
    assert!(output[0] != output[2] && output[0][..22] == output[2][..22], "{output:?}");
}

#[test]
fn a_chain_shows_its_chips_one_below_the_other() {
    holds(
        &Server::new(&shipped("ht16d595")).with_chain_length(2),
        "spi w 01 02
         lit_cells => [[1,0],[0,1]]
         pin latch=0
         spi w 00
         spi w 04
         chip 1 lit_cells => [[0,0]]
         pin latch=1
         picture => [[0,0,255,0,0,0,0,0],[0,0,0,0,0,0,0,0]]
         pin output_enable=1
         lit_cells => []
         warnings => []
         mode => error: line 12: `mode` is for one chip; name it, as in `chip 0 mode`",
    );
}

#[test]
fn a_bad_line_changes_nothing_and_the_next_is_answered() {
    let server = Server::new(&shipped("catalog/tmp117"));
    let long = format!("i2c 48 w{}", " 00".repeat(1 << 20));
    let bad = [
        "i2c 48 w 02 00 ??",
        "i2c 48 w 02 00 01 nack",
        "i2c 90 w 02 00 01",
        "spi w 02 00 01",
        "set high_limit.value 1000",
        "set high_limit.value 20 °F",
        "set high_limit.value NaN",
        "set high_limit.valu 20",
        "set configuration.mode shutdwn",
        "set high_limit.value",
        "inject_field high_limit.value 1 2",
        "inject_fault open 1 2",
        "fail_after -1",
        "fail_after 0 0",
        "storage 0xFFFFFFFF 2",
        "chip 1 warnings",
        "pin latch=1",
        "wait 5",
        "pictur",
        "```",
        "\u{1B}[A",
        &long,
    ];
    let input = bad.map(|line| format!("{line}\ni2c 48 w 02 r ?? ??\n")).concat();
    let output = answers(&server, input);
    let (errors, reads): (Vec<_>, Vec<_>) = output.lines().partition(|it| it.starts_with("error"));
    assert_eq!(reads, ["i2c 48 w 02 r 60 00"; 22]);
    insta::assert_snapshot!(errors.join("\n"));
}

#[test]
fn a_wiring_that_the_chip_cannot_have_is_refused() {
    for (arguments, error) in [
        ("catalog/tmp117.yaml --chain 2", "error: tmp117 cannot be chained\n"),
        ("ht16d595.yaml --chain 0", "error: a chain has from 1 to 1024 chips\n"),
        ("ht16d595.yaml --address 20", "error: ht16d595 has no I2C address to choose\n"),
    ] {
        assert_eq!(expect(1, &mut regsmith("../spec", &format!("sim {arguments}"))).1, error);
    }
}

#[test]
fn public_drivers_leave_the_picture_that_decode_finds() {
    for (spec, trace) in [
        ("ht16d33", "ht16d33b-rgb-module"),
        ("catalog/ht1621", "catalog/ht1621"),
        ("catalog/ssd1306", "catalog/ssd1306-spi"),
        ("catalog/tm1638", "catalog/tm1638"),
    ] {
        let (device, path) = (shipped(spec), format!("../tests/traces/{trace}.trace"));
        let trace = std::fs::read_to_string(&path).unwrap();
        let decoder = Decoder::new(&device).with_running_chip(false);
        let picture = decoder.run(&path, trace.as_bytes(), std::io::sink()).unwrap();
        let output = answers(&Server::new(&device), format!("{trace}picture"));
        assert!(!output.contains("error:") && !picture.lit_cells().is_empty(), "{path}: {output}");
        assert_eq!(output.lines().last().unwrap(), serde_json::json!(picture.levels()).to_string());
    }
}

#[test]
fn decode_follows_one_chip_select() {
    let trace = "spi w 37 01\nspi cs=1 w 37 02\nspi cs=0 w 35 02\n";
    let decode = |decoder: Decoder| {
        let mut text = Vec::new();
        decoder.run("trace", trace.as_bytes(), &mut text).unwrap();
        String::from_utf8(text).unwrap()
    };
    let decoder = Decoder::new(&shipped("ht16d35"));
    let (first, second) = (decode(decoder.clone()), decode(decoder.with_chip_select(1)));
    assert!(
        first.contains("1 transfer for cs=1 on SPI. To follow that chip, add --cs 1."),
        "{first}"
    );
    assert!(second.contains("2 transfers on SPI. To follow that chip, add --cs 0."), "{second}");
}

#[test]
fn the_answers_are_a_trace_that_decodes_to_the_same_face() {
    let board =
        "{ format: 1, board: demo, chips: { bar: { spec: ht16d595 }, keys: { spec: tm1638 } },
                   face: { left: { chip: bar, size: 1x1 }, right: { chip: keys, size: 1x1 } } }";
    let board = Device::parse("demo.yaml", board).unwrap();
    let server = Server::new(&board).with_msb_first(true);
    let lines =
        "pin latch=0\nspi w 01\nspi cs=1 w 02\nspi cs=1 w 03 80\nspi cs=1 w F1\npin latch=1\n";
    for (enable, left) in [(0, 1), (1, 0)] {
        let output = answers(&server, format!("{lines}pin output_enable={enable}\nface"));
        let (trace, face) = output.trim_end().rsplit_once('\n').unwrap();
        assert_eq!(face, format!(r#"{{"left":[[{left}]],"right":[[1]]}}"#));
        let decoded = json_of(Decoder::new(&board).with_running_chip(false), trace);
        assert_eq!(decoded["face"].to_string(), face);
    }
}
