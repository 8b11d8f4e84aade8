//! `regsmith decode` says only what the trace shows.

use regsmith::{Decoder, Device, sim};
use serde_json::{Value, json};

use crate::decode::{decode, decoder, demo, json_of, plain_decoder};
use crate::decode_reports::events;
use crate::{expect, regsmith};

const FLUSH: &str = "i2c 68 w 80 00 3F 3F";
const ACCELERATION: &str = "i2c 18 w A8 r 00 00 00 00 50 05";

fn made_up(rest: &str) -> Decoder {
    let spec = format!("format: 1\nname: demo\n{rest}");
    Decoder::new(&Device::parse("demo.yaml", spec).unwrap_or_else(|error| panic!("{error}")))
}

fn code(decoded: &Value, register: &str, field: &str) -> Value {
    decoded["registers"][register]["fields"][field]["code"].clone()
}

fn messages(remarks: &Value) -> Vec<&str> {
    remarks.as_array().unwrap().iter().map(|it| it["message"].as_str().unwrap()).collect()
}

#[test]
fn a_flush_alone_shows_no_setting() {
    let decoded = json_of(plain_decoder("ht16d35"), FLUSH);
    assert_eq!(decoded, json_of(plain_decoder("ht16d35").with_running_chip(true), FLUSH));
    assert_eq!(decoded["lit"], json!(vec![[(); 28]; 8]));
    assert_eq!(decoded["why_dark"], json!(["the mode is not known"]));
    assert_eq!(code(&decoded, "system_control", "display"), json!(null));
    assert_eq!(code(&json_of(decoder("ht16d35"), FLUSH), "system_control", "display"), 0);
}

#[test]
fn only_the_text_with_no_option_says_what_would_follow_from_power_on() {
    let text = |decoder| decode(decoder, FLUSH).unwrap();
    let open = text(plain_decoder("ht16d35"));
    let (known, assumed) =
        open.split_once("If the trace starts at power-on, nothing is lit").unwrap();
    assert!(!known.contains(" off") && assumed.contains("- the ROW pins are off"), "{open}");
    let running = text(plain_decoder("ht16d35").with_running_chip(true));
    assert!(!running.contains("power-on") && !running.contains(" off"), "{running}");
    let from_power_on = text(decoder("ht16d35"));
    assert!(
        from_power_on.contains("\nNothing is lit, because") && !from_power_on.contains("If the")
    );
    expect(2, &mut regsmith("..", "decode spec/ht16d35.yaml - --running --from-power-on"));
}

#[test]
fn a_picture_and_faults_that_need_power_on_are_said_to() {
    let trace = "i2c 68 w 41 FF\ni2c 68 w 42 FF FF FF 0F\ni2c 68 w 80 00 3F\ni2c 68 w 35 03";
    let text = decode(plain_decoder("ht16d35"), trace).unwrap();
    for part in [
        "with 0 warnings",
        "If the trace starts at power-on, this is the panel in the mode gray, with 223 cells not known and 1 cell lit",
        "If the trace starts at power-on, it has faults:\n- line 4: the display is on over 223 cells",
    ] {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

#[test]
fn nothing_is_said_of_power_on_once_the_trace_rules_it_out() {
    let mentions = |chip, trace| decode(plain_decoder(chip), trace).unwrap().contains("power-on");
    assert!(mentions("tmp117", "i2c 48 w 02 r 60 00"));
    assert!(!mentions("tmp117", "i2c 48 w 02 r 00 80"));
    assert!(!mentions("tmp117", "i2c 48 r 00 80"));
    assert!(!mentions("ds3231", "i2c 68 w 10 00"));
    let told = json_of(decoder("tmp117"), "i2c 48 w 02 r 00 80");
    assert!(messages(&told["notes"])[0].ends_with("leave out --from-power-on"));
}

#[test]
fn a_sure_reason_needs_no_mode_and_the_others_are_not_stated_as_facts() {
    let reasons = |chip, trace| json_of(plain_decoder(chip), trace)["why_dark"].clone();
    let off = reasons("ht16d35", "i2c 68 w 35 02");
    assert!(off[0].as_str().unwrap().starts_with("the display is off: line 1 set"), "{off}");
    let open =
        reasons("is31fl3731", "i2c 74 w FD 0B\ni2c 74 w 01 00\ni2c 74 w FD 00\ni2c 74 w 24 FF");
    let open = open.as_array().unwrap();
    assert!(
        !open.is_empty() && open.iter().all(|it| it.as_str().unwrap().starts_with("it may be")),
        "{open:?}"
    );
}

#[test]
fn the_simulated_chip_says_which_transfer_switched_it_off() {
    use embedded_hal::i2c::I2c;
    let chip = sim::Chip::new(&Device::load("../spec/ht16d35.yaml").unwrap());
    let mut bus = sim::I2c::new([(0x68, &chip)]);
    assert!(chip.why_dark()[0].contains("is still at its reset value"));
    for bytes in [&[0xCC][..], &[0x35, 0x03], &[0x35, 0x00]] {
        bus.write(0x68, bytes).unwrap();
    }
    let reasons = chip.why_dark();
    assert!(
        reasons[0].contains("transfer 3 set system_control.oscillator to false"),
        "{reasons:?}"
    );
    assert!(reasons[2].contains("has had its reset value, 0, since transfer 1"), "{reasons:?}");
}

#[test]
fn the_simulated_chip_names_a_power_cut() {
    use embedded_hal::i2c::I2c;
    let chip = sim::Chip::new(&Device::load("../spec/ht16d35.yaml").unwrap());
    let mut bus = sim::I2c::new([(0x68, &chip)]);
    let said = |wanted| chip.why_dark().iter().any(|reason| reason.contains(wanted));
    chip.power_cycle();
    assert!(said("the power cut before the first transfer put system_control.oscillator back"));
    for bytes in [&[0x35, 0x03][..], &[0x80, 0x00, 0x3F]] {
        bus.write(0x68, bytes).unwrap();
    }
    chip.power_cycle();
    assert!(said("the power cut after transfer 2 put system_control.oscillator back"));
    bus.write(0x68, &[0xCC]).unwrap();
    assert!(said("since transfer 3") && !said("after transfer 2 put"));
    assert!(said("nothing has been drawn since the power cut after transfer 2"));
}

#[test]
fn a_reading_has_no_value_until_its_scale_is_known() {
    let z =
        |trace: &str| events(plain_decoder("lis3dh"), trace).pop().unwrap()["fields"]["z"].clone();
    assert_eq!(z(ACCELERATION), json!({ "code": 1360, "value": null }));
    assert_eq!(z(&format!("i2c 18 w 23 30\n{ACCELERATION}"))["unit"], "m/s²");
    let notes = json_of(plain_decoder("lis3dh"), ACCELERATION)["notes"].clone();
    assert_eq!(
        messages(&notes),
        ["the scale of acceleration depends on control4.range, which is not known"]
    );
}

#[test]
fn a_reading_keeps_the_scale_that_it_was_read_under() {
    let z = |before: &str, after: &str| {
        let decoded =
            json_of(plain_decoder("lis3dh"), &format!("{before}\n{ACCELERATION}\n{after}"));
        decoded["registers"]["acceleration"]["fields"]["z"]["value"].as_f64()
    };
    let at_16_g = z("i2c 18 w 23 30", "");
    assert!(at_16_g.unwrap() > 9.0);
    assert_eq!(z("i2c 18 w 23 30", "i2c 18 w 23 00"), at_16_g);
    assert_eq!(z("", "i2c 18 w 23 r 30"), at_16_g);
    assert_eq!(z("", "i2c 18 w 23 30"), None);
}

#[test]
fn a_write_shows_nothing_of_the_flags_beside_a_setting() {
    let decoded = json_of(plain_decoder("ds3231"), "i2c 68 w 0F 0D");
    let codes = ["output_32k", "stopped", "busy", "alarm1"].map(|it| code(&decoded, "status", it));
    assert_eq!(json!(codes), json!([1, 0, null, null]));
    assert_eq!(decoded["registers"]["status"]["bytes"], json!([null]));
}

#[test]
fn a_write_that_the_chip_may_have_ignored_is_not_known_to_hold() {
    let period = |before: &str| {
        let decoded = json_of(plain_decoder("pca9685"), &format!("{before}\ni2c 40 w FE 79"));
        code(&decoded, "prescale", "period")
    };
    assert_eq!([period(""), period("i2c 40 w 00 10")], [json!(null), json!(0x79)]);
    let cut = json_of(plain_decoder("is31fl3741"), "i2c 30 w FD 04");
    assert_eq!((&cut["warnings"], code(&cut, "bank", "value")), (&json!([]), json!(null)));
}

#[test]
fn a_burst_is_not_known_to_step_until_the_trace_shows_that() {
    let burst = "i2c 40 w 06 00 00 33 01";
    let off = |before: &str| {
        code(&json_of(plain_decoder("pca9685"), &format!("{before}\n{burst}")), "channel[0]", "off")
    };
    assert_eq!(
        [off("i2c 40 w 08 01\ni2c 40 w 09 00"), off("i2c 40 w 00 20")],
        [json!(null), json!(0x133)]
    );
    let notes = json_of(plain_decoder("pca9685"), burst)["notes"].clone();
    assert!(messages(&notes)[0].starts_with("mode1.auto_increment is not known"));
    assert_eq!(events(plain_decoder("pca9685"), burst)[0]["assumed"], true);
    let text = decode(plain_decoder("mcp23017"), "i2c 20 w 14 81 02").unwrap();
    let assumed =
        text.split_once("If the trace starts at power-on, these follow too:\n").unwrap().1;
    assert!(assumed.starts_with("  latch  pins = 0b00000010_10000001"), "{text}");
}

#[test]
fn an_unknown_command_may_have_changed_anything() {
    let decoded = json_of(demo(), "spi w 80 04 0F\nspi w 99\nspi w 4A 00 10");
    assert_eq!(
        messages(&decoded["warnings"]),
        ["unknown opcode 0x99, which may have changed anything"]
    );
    assert_eq!(
        (code(&decoded, "control", "level"), code(&decoded, "offset", "trim")),
        (json!(null), json!(1))
    );
    assert_eq!(decoded["lit"], json!(vec![[(); 3]; 2]));
    // Holtek's chips ignore what they do not know.
    assert_eq!(json_of(decoder("ht16d35"), "i2c 68 w 99 01")["mode"], "gray");
}

#[test]
fn an_unknown_register_changes_only_those_that_the_write_runs_on_into() {
    let chip = made_up(
        "parts: { demo: { i2c: {} } }\nauto_increment: true
commands: { a: { address: 0, reset: 1 }, b: { address: 4, reset: 2 }, c: { address: 5, reset: 3 } }",
    );
    let after = |trace| {
        let decoded = json_of(chip.clone().with_running_chip(false), trace);
        json!(["a", "b", "c"].map(|name| code(&decoded, name, "value")))
    };
    assert_eq!(after("i2c 40 w 03 09"), json!([1, 2, 3]));
    assert_eq!(after("i2c 40 w 03 09 09"), json!([1, null, 3]));
    assert_eq!(after("i2c 40 w 03 r 09 09"), json!([1, 2, 3]));
    // Past the last register, the pointer may go back to the first.
    assert_eq!(after("i2c 40 w 05 09 09"), json!([null, 2, 9]));
}

#[test]
fn a_write_to_an_unknown_bank_may_have_reached_any() {
    let chip = made_up(
        "parts: { demo: { i2c: {} } }\nbanks: { select: bank.value }
commands: { bank: { address: 9 }, mode: { address: 8, reset: 1 }, gain: { address: 0, bank: 1, reset: 2 } }",
    );
    let decoded = json_of(chip.with_running_chip(false), "i2c 40 w 00 07");
    assert_eq!(json!(["mode", "gain"].map(|name| code(&decoded, name, "value"))), json!([1, null]));
}

#[test]
fn a_general_call_may_have_reset_the_chip() {
    let decoded = json_of(demo(), "i2c 68 w 35 01\ni2c 00 w 06\ni2c 68 w 35 r 10");
    assert_eq!((&decoded["warnings"], messages(&decoded["notes"]).len()), (&json!([]), 1));
}

/// These chips take commands as a stream, in which nothing marks an opcode.
mod stream {
    use super::*;

    const LIT: &str = "i2c 3C w 00 8D 14 AF B0 04 10\ni2c 3C w 40 01\n";

    fn names(decoder: Decoder, trace: &str) -> Vec<Value> {
        events(decoder, trace).iter().map(|event| event["name"].clone()).collect()
    }

    #[test]
    fn the_payload_of_an_unknown_command_is_not_read_as_commands() {
        assert_eq!(json_of(decoder("ssd1306"), LIT)["lit"][0][4], true);
        for unknown in
            ["i2c 3C w 00 FB 00 00 01 07 00 FF", "i2c 3C w 00 FB\ni2c 3C w 00 00\ni2c 3C w 00 01"]
        {
            let trace = format!("{LIT}{unknown}");
            let decoded = json_of(decoder("ssd1306"), &trace);
            assert_eq!(
                (messages(&decoded["warnings"]).len(), &decoded["lit"][0][4]),
                (1, &json!(null))
            );
            assert_eq!(names(decoder("ssd1306"), &trace), names(decoder("ssd1306"), LIT));
        }
    }

    #[test]
    fn a_first_byte_may_be_the_payload_of_a_command_before_the_capture() {
        let each = |bytes: &str| {
            bytes.split(' ').map(|byte| format!("i2c 3C w 00 {byte}\n")).collect::<String>()
        };
        assert_eq!(names(plain_decoder("ssd1306"), &each("7F AF 81 7F")), ["contrast"]);
        assert_eq!(names(plain_decoder("ssd1306"), &each("F1 AF AE")), ["power"]);
        assert_eq!(names(plain_decoder("ssd1306"), "i2c 3C w 00 81 7F"), ["contrast"]);
        assert_eq!(names(decoder("ssd1306"), &each("AF")), ["power"]);
    }
}

#[test]
fn the_filler_on_mosi_is_no_reply() {
    let decoded = json_of(plain_decoder("ht16d33"), "spi-1: 73 00\n");
    assert_eq!(decoded["registers"]["function_flag"]["bytes"], json!([null]));
}

#[test]
fn one_of_several_addresses_must_be_chosen_if_the_spec_names_none() {
    let (chip, trace) = (plain_decoder("pca9685"), "i2c 68 w 00 30\ni2c 40 w 00 21\n");
    let mut output = Vec::new();
    let error = chip.run("bus.txt", trace.as_bytes(), &mut output).unwrap_err().to_string();
    assert!(
        error.contains("40, 68") && error.contains("--address") && output.is_empty(),
        "{error}"
    );
    assert!(decode(chip.clone(), &("i2c 68 w 00 30\n".repeat(5000) + trace)).is_err());
    assert_eq!(json_of(chip.clone().with_address(0x40), trace)["transfers"], 1);
    assert_eq!(json_of(plain_decoder("mlx90614"), "i2c 00 w 06 r D8 39")["address"], 0);
    // Neither a scan nor a general call is another chip.
    assert_eq!(
        json_of(chip, "i2c 68 w\ni2c 69 w nack\ni2c 00 w 04\ni2c 40 w 00 21")["address"],
        0x40
    );
}

#[test]
fn a_read_that_looks_like_a_write_is_warned_of_once() {
    let chip = made_up(
        "parts: { a: { spi: { write_bit: 0x80 } } }
commands:
  ask: { write: 0x6F, size: 4, constant: 0 }
  result: { address: 0x6F, size: 4, access: read_only }",
    );
    let decoded = json_of(chip, &"spi w 6F 00 00 00 00\n".repeat(2));
    let [warning] = messages(&decoded["warnings"])[..] else { panic!("{decoded}") };
    assert!(warning.contains("a read of result cannot be told from a write of ask"));
}
