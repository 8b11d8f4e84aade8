//! The logs that people paste into bug reports. A model wrote each case after the program's source.

use serde_json::json;

use crate::decode::{decode, demo, json_of};
use crate::decode_exports::{export, traffic};

const LOGS: [&str; 7] = [
    "esphome.txt",
    "ftrace-i2c.txt",
    "i2c-tools.txt",
    "i2cdump.txt",
    "saleae1-results-i2c.csv",
    "saleae1-results-spi.csv",
    "zephyr.txt",
];

/// The transfers for 0x68, as the text shows them and without their address.
#[track_caller]
pub fn transfers(log: &str) -> String {
    let text = decode(demo().with_address(0x68), log).unwrap_or_else(|error| panic!("{error}"));
    let shown = |line: &str| {
        let rest = line.trim_start().split_once("  ")?.1.strip_prefix("i2c 68 ")?;
        Some(rest.split("  ").next()?.to_owned())
    };
    text.lines().filter_map(shown).collect::<Vec<_>>().join(" / ")
}

#[track_caller]
pub fn assert_says(log: &str, kind: &str, wanted: &str) {
    let said = json_of(demo().with_address(0x68), log)[kind].to_string();
    assert!(said.contains(wanted), "{log}\n{said}");
}

#[track_caller]
pub fn assert_refused(log: &str, line: usize, wanted: &str) {
    let error = decode(demo(), log).expect_err(log).to_string();
    assert!(error.contains(&format!("bus.txt:{line}:")) && error.contains(wanted), "{error}");
}

/// A `|` parts the lines, and each gets `prefix`.
fn prefixed(prefix: &str, lines: &str) -> String {
    lines.split('|').map(|line| format!("{prefix}{line}\n")).collect()
}

fn esphome(lines: &str) -> String {
    prefixed("[09:00:01.250][VV][i2c.idf:205]: ", lines)
}

#[test]
fn a_log_means_the_same_however_it_is_pasted() {
    let boot = "SPI Speed : 40MHz\nI2C scan done\n[D][adc:012]: channel 0: value: 3\n".repeat(50);
    for name in LOGS {
        let text = export(name);
        let each = |change: &dyn Fn(&str) -> String| text.lines().map(change).collect::<String>();
        let squeezed = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        let pasted = [
            format!("It hangs after this:\n\n```text\n{text}```\nAny idea?\n"),
            format!("{boot}{text}{boot}"),
            format!("uart:~$ i2c scan bus0\n     0  1  2  3\n00: -- -- -- --\n{text}"),
            format!("root@rpi-4:~# cat log\n{text}root@rpi-4:~# \n"),
            format!("`{}`", text.trim()),
            each(&|line| format!("\x1B[0;37m{line}\x1B[0m\r\n")),
            each(&|line| format!("\\033[1;31m{line}␛[0m\n")),
            each(&|line| format!("[0;37m{line}[0m\n")),
            each(&|line| format!("[2026-03-01 12:00:01.250] {line}\n")),
            each(&|line| format!("12:00:01.250 -> {line}\n")),
            each(&|line| format!("> {line}\n")),
            each(&|line| format!("{}\n\n", squeezed(line))),
            each(&|line| format!("{}\n", line.replace(' ', "\u{A0}"))),
            each(&|line| format!("{line}\nwifi: connected to channel 11\n")),
        ];
        let clean = json_of(demo(), &text);
        for log in pasted {
            let decoded = json_of(demo(), &log);
            assert_eq!(decoded["transfers"], clean["transfers"], "{log}");
            assert_eq!(traffic(demo(), &log), traffic(demo(), &text), "{log}");
        }
    }
}

#[test]
fn a_title_may_look_like_another_layout() {
    let table = export("saleae1-analyzer-i2c.csv");
    for title in
        ["I2C capture of board 3,,,,,", "wait and see", "$ i2cset -y 1 0x68 0xCC", "rev-2: new"]
    {
        assert_eq!(transfers(&format!("{title}\n{table}")), transfers(&table), "{title}");
    }
    assert_eq!(transfers("# i2cset -y 1 0x68 0xCC\ni2c 68 w 35 01\n"), "w 35 01");
    assert_refused("# i2cset -y 1 0x68 0xCC\ni2c 6Z w 35 00\ni2c 68 w 35 01\n", 2, "`6Z`");
    assert_says(&(esphome("0x68 TX CC") + "i2cset -y 1 0x68 0xCC"), "notes", "lines of i2c-tools");
}

#[test]
fn esphome_is_read_in_the_form_of_each_version() {
    let oldest = "Beginning Transmission to 0x68:|    Writing 0b01001010 (0x4A)|";
    let ended = "    Transmission ended. Status code: 0x0";
    let reply = "Requesting 2 bytes from 0x68:|    Received 0b";
    for (lines, wanted) in [
        ("0x68 TX 3501|0x68 TX 35|0x68 RX 01|0x68 RX 02", "w 35 01 / w 35 r 01 / r 02"),
        ("0x68 TX 3501|0x68 RX 01|0x69 TX 35|0x68 RX 02", "w 35 01 / r 01 / r 02"),
        ("0x68 TX 80.00.01.02.03 (5)|0x68 TX 35:01", "w 80 00 01 02 03 / w 35 01"),
        (
            "Writing 1 bytes, reading 2 bytes|0x68 TX 99|0x68 RX bytes 2|Sending 8 jobs",
            "w 99 r ?? ??",
        ),
        ("I2C write_readv addr=0x68 write=1 read=1|I2C transaction successful", "w ?? r ??"),
        (&format!("{oldest}Writing 0b0001001000110100 (0x1234)|{ended}0"), "w 4A 12 34"),
        (&format!("{reply}0001001000110100 (0x1234)"), "r 12 34"),
        (&format!("{reply}00010010 (0x12)|Received 0b00110100 (0x34)"), "r 12 34"),
        (&format!("{reply}00110100 (0x34)"), "r ?? ??"),
        (&format!("{oldest}{ended}2|Received NACK on transmit of address 0x68"), "w nack"),
        (&format!("{oldest}{ended}3"), "w"),
        ("Requesting 2 bytes from 0x68:|Requesting 2 bytes from 0x68 failed!", "w"),
        ("0x68 TX |TX failed: not acknowledged: 2|0x68 TX CC", "w nack / w CC"),
        ("0x68 TX 3501|TX failed: not acknowledged: 3", "w"),
        ("0x68 BUS PROBE|TX to 68 failed: not acked", "w nack"),
        ("0x68 TX CC|TX to 68 data write failed: ESP_ERR_NO_MEM", "w"),
        ("0x68 TX 35|RX from 68 failed: not acked", "w 35 / w nack"),
        ("0x68 TX 35|RX 1 from 68 failed with error 0", "w 35 / w"),
        (
            "Writing 1 bytes, reading 1 bytes|0x68 TX 35|0x68 RX bytes 1|TX to 68 failed: timeout",
            "w",
        ),
        (
            "0x68 TX CC|Recovery failed: SCL is held LOW on the bus|i2c_set_timeout failed: 1",
            "w CC",
        ),
    ] {
        assert_eq!(transfers(&esphome(lines)), wanted, "{lines}");
    }
    assert_eq!(
        transfers("[VV][i2c:205][worker]: 0x68 TX CC\n[V][i2c_device:9]: 0x68 TX 00"),
        "w CC"
    );
    assert_says(&esphome("0x68 TX 3501|TX failed: timeout"), "warnings", "timeout`, so `w 35 01`");
    assert_says(&esphome("Writing 0b00000001 (0x01)|0x68 TX CC"), "warnings", "begins inside");
    assert_says("[V][i2c:116]: 0x68 TX 35", "notes", "does not log the bytes that it reads");
}

#[test]
fn esphome_prints_only_the_start_of_a_long_write() {
    let start = format!("0x68 TX 80{}", ":00".repeat(31));
    assert_says(
        &esphome(&format!("Writing 40 bytes, reading 0 bytes|{start}")),
        "notes",
        "the rest is not known",
    );
    assert_says(&esphome(&start), "notes", "may have printed only the start");
    let twice = json_of(demo(), &esphome(&format!("{start}|0x68 TX 3501|{start}")));
    assert_eq!(twice["notes"].to_string().matches("may have printed").count(), 1);
    assert_eq!(twice["settings"][0]["bytes"], json!([null]));
    assert_says(&esphome(&format!("0x68 TX 80{}", "0".repeat(469))), "notes", "may have printed");
}

#[test]
fn esphome_loses_nothing_by_a_long_write_to_another_chip() {
    let log = esphome(&format!("0x68 TX 3501|0x3C TX 40{}", ":00".repeat(31)));
    assert_eq!(json_of(demo(), &log)["settings"][0]["bytes"], json!([1]));
}

#[test]
fn esphome_is_refused_if_two_buses_have_the_chips_address() {
    let bus = |pin: u8, address: &str| {
        format!("I2C Bus:|  SDA Pin: GPIO{pin}|Found i2c device at address {address}|")
    };
    let (first, second) = (bus(21, "0x68"), bus(25, "0x68").replace("i2c device", "device"));
    let cause = "two chips have the address 0x68, on the buses with SDA on GPIO21 and GPIO25";
    assert_refused(&esphome(&format!("{first}{second}0x68 TX CC")), 7, cause);
    assert_refused(&esphome(&format!("0x68 TX CC|{first}{second}")), 7, cause);
    // The configuration is logged again for each client.
    for config in [first.repeat(2), bus(21, "0x69") + &bus(25, "0x69")] {
        assert_eq!(transfers(&esphome(&format!("{config}0x69 TX CC|0x68 TX CC"))), "w CC");
    }
}

#[test]
fn esphome_has_a_bus_for_each_channel_of_a_multiplexer() {
    let behind = |channels: &str, line: &str| format!("0x70 TX {channels}|{line}|0x70 TX 00|");
    let read = |channels, reply| behind(channels, "0x68 TX 35") + &behind(channels, reply);
    let log = read("01", "0x68 RX 01") + &read("08", "0x68 RX 02") + "0x70 TX 08|0x68 TX CC";
    assert_eq!(transfers(&esphome(&log)), "w 35 / r 01");
    assert!(decode(demo(), &esphome(&log)).unwrap().contains("add --bus mux-70.3"));
    let other = traffic(demo().with_bus("mux-70.3"), &esphome(&log));
    assert_eq!(other, json!([["control", []], ["control", [2]], ["soft_reset", []]]));
    // A chip at that address may also take commands of one byte.
    assert_eq!(transfers(&esphome("0x70 TX 20|0x68 TX CC|0x70 TX 80|0x68 TX CC")), "w CC / w CC");
}

#[test]
fn zephyr_is_read_in_the_form_of_each_version() {
    for (lines, wanted) in [
        ("W      len=01: 35|R Sr P len=01: 01", "w 35 r 01"),
        ("W  len=01: 35|R Sr P len=02: |contents:|01 02", "w 35 r 01 02"),
        ("W len=01: |contents:|35|R len=02: ", "w 35 r ?? ??"),
        ("W      len=01: 4a|W    P len=02:|contents:|12 34", "w 4A 12 34"),
        ("W      len=01: cc|W Sr P len=01: cc", "w CC / w CC"),
        ("W    P len=01: 35|R    P len=01: 01", "w 35 / r 01"),
        ("W    P len=00:|contents:", ""),
        ("W      len=01: 4a|--- 3 messages dropped ---|W    P len=01: 35", ""),
        ("I2C msg: bus0, addr=268|W    P len=01: cc", ""),
    ] {
        let log = prefixed("D: ", &format!("I2C msg: bus0, addr=68|{lines}"));
        assert_eq!(transfers(&log), wanted, "{lines}");
    }
    let two = "I2C msg: a, addr=68|W P len=01: cc|I2C msg: b, addr=68|W P len=02:|contents:|35 01";
    let two = prefixed("00> D: ", two);
    assert_eq!(traffic(demo().with_bus("b"), &two), json!([["control", [1]]]));
    assert_says(&format!("{two}--- 3 messages dropped ---"), "warnings", "dropped lines");
}

#[test]
fn zephyr_has_no_reply_where_a_driver_reports_a_failure() {
    let dump = |lines: &str| prefixed("D: ", &format!("I2C msg: bus0, addr=68|{lines}"));
    let (read, write) = (dump("W len=01: 35|R Sr P len=01: 01"), dump("W P len=01: cc"));
    for (before, wanted) in [
        (
            "[00:00:01.250,000] <err> i2c_nrfx_twim: Error 0x0BAE0001 occurred for message 0",
            "w nack",
        ),
        ("E: Error on I2C line occurred for message 1", "w 35 / w"),
        ("<dbg> i2c_ll_stm32_v2: stm32_i2c_msg_write: stm32_i2c_msg_write: NACK", "w nack"),
        ("E: I2C transfer error: -14", "w"),
        ("<err> i2c_other: arbitration lost", "w"),
        ("<err> modem: send: TIMEOUT", "w 35 r 01"),
    ] {
        assert_eq!(transfers(&format!("{before}\n{read}{write}")), format!("{wanted} / w CC"));
        assert_eq!(transfers(&format!("{write}{before}\n{read}")), format!("w CC / {wanted}"));
    }
    for (dump, after, wanted) in [
        (&read, "<err> demo: demo@68: Failed to read from the register!", "w"),
        (&read, "<dbg> demo: init: ID read failed: -5", "w"),
        (&write, "E: Could not write the reset (-5)", "w"),
        (&write, "E: Failed to read the flash", "w CC"),
        (&read, "E: sample fetch failed: -16", "w 35 r 01"),
        (&read, "E: Failed to match the device IDs!", "w 35 r 01"),
        (&read, "I: 25 C\nE: Failed to read the flash", "w 35 r 01"),
    ] {
        assert_eq!(transfers(&format!("{dump}{after}\n")), wanted, "{after}");
    }
    assert_says(&format!("{read}E: read failed"), "warnings", "Zephyr reports `E: read failed`");
}

#[test]
fn saleae_results_are_read_without_header_or_times_and_among_other_analysers() {
    for (rows, wanted) in [
        ("I2C,Setup Write to [0xD0] + ACK|I2C,0x35 + ACK|I2C,0x01 + NAK", "w 35 01 nack"),
        ("1,I2C,Setup Write to [0xD0] + ACK,0.1|2,i2c,0xCC + ACK,0.2,a reset", "w CC"),
        ("\"0\",\"I2C\",\"Setup Write to [0xD0] + ACK\"|#VALUE!,I2C,0xCC + ACK", "w CC"),
        ("Setup Write to [0x68] + NAK|Setup Write to [0x68] + ACK|0xCC + ACK", "w nack / w CC"),
        (
            "0,Left bus,Setup Write to [h] + ACK|1,Async Serial,x|2,Left bus,J + ACK|3,Left bus,COMMA + ACK|4,Left bus,\" + Missing ACK/NAK",
            "w 4A 2C 22",
        ),
        (
            "0,I2C,Setup Read to [h (0x68)] + ACK|1,I2C,' ' (0x20) + ACK|2,I2C,+ (0x2B) + NAK",
            "r 20 2B",
        ),
    ] {
        assert_eq!(transfers(&prefixed("", rows)), wanted, "{rows}");
    }
    let words = "-0.00001,SPI,MOSI: 0x3501|0.1,SPI,The initial (idle) state of the CLK line does not match the settings.";
    assert_eq!(traffic(demo(), &prefixed("", words)), json!([["control", [1]]]));
    assert!(json_of(demo(), &prefixed("", words))["warnings"].to_string().contains("polarity"));
}

#[test]
fn what_looks_like_traffic_and_cannot_be_read_is_an_error() {
    let zephyr = |lines: &str| prefixed("D: ", &format!("I2C msg: bus0, addr=68|{lines}"));
    let saleae = |row: &str| format!("0,I2C,Setup Write to [0xD0] + ACK\n{row}\n");
    for (log, line, wanted) in [
        (esphome("0x68 TX CC|0x68 TX 350"), 2, "not made of whole bytes"),
        (esphome("0x68 TX 35[D][wifi:1]: up"), 1, "not made of whole bytes"),
        (esphome("0xD0 TX CC"), 1, "not a 7-bit address"),
        (esphome("68 RX 01"), 1, "cannot be read"),
        (esphome("Writing 0b0011"), 1, "cannot be read"),
        (esphome("Writing 3 bytes, reading 0 bytes|0x68 TX 4A:12"), 2, "2 of 3 bytes"),
        (esphome("0x68 RX bytes 99999999999"), 1, "too long"),
        (zephyr("W P len=02:|contents:|35|I2C msg: bus0, addr=68"), 5, "line 2 has 1 of its 2"),
        (zephyr("W P len=02:|contents:|35 0"), 4, "not made of whole bytes"),
        (zephyr("W P len=02:|contents:|35 01 02"), 4, "more bytes than its length"),
        (zephyr("W P len=0"), 2, "lacks its length"),
        (zephyr("I2C msg: bus0, ad"), 2, "lacks its bus or its address"),
        (saleae("1,I2C,0x35 + A"), 2, "cannot be read"),
        ("0,SPI,MOSI: 0xCC\nsoon,SPI,MOSI: 0xCC".to_owned(), 2, "the time is missing"),
        (saleae("1,I2C,0x3 + ACK"), 2, "not a byte"),
    ] {
        assert_refused(&log, line, wanted);
    }
}

#[test]
fn no_damage_to_a_log_makes_a_panic() {
    let pieces = [
        "\n", " ", "µ", "\x1B[", "[", "]", ":", "#", "\\\n", "0x", "ffff", "-", "@", "`", ";", "|",
    ];
    let mut state = 1_u64;
    let mut below = |count: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % count
    };
    let (decoder, mut read) = (demo(), 0);
    let samples = LOGS.map(export);
    let rounds = 700;
    for round in 0..rounds {
        let mut bytes = samples[round % samples.len()].clone().into_bytes();
        for _ in 0..=below(4) {
            let (at, other) = (below(bytes.len() + 1), samples[below(samples.len())].as_bytes());
            let end = bytes.len().min(at + below(8));
            let from = below(other.len());
            let put = match below(3) {
                0 => pieces[below(pieces.len())].as_bytes(),
                1 => &other[from..other.len().min(from + below(60))],
                _ => &[below(256) as u8][..below(2)],
            };
            bytes.splice(at..end, put.iter().copied());
        }
        match decoder.run("bus.txt", &bytes[..], &mut Vec::new()) {
            Ok(_) => read += 1,
            Err(error) => assert!(error.to_string().contains("bus.txt:"), "{error}"),
        }
    }
    assert!((rounds / 10..rounds * 9 / 10).contains(&read), "{read} of {rounds} were read");
}
