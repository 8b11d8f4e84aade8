//! The simulated chip's clock: what moves it, and the warning of a transfer that comes too soon.

use std::time::Duration;

use embedded_hal::{delay::DelayNs, i2c::I2c as _, spi::SpiDevice};
use regsmith::sim::{Chip, Delay, I2c, Spi};
use regsmith::{Decoder, Device, Format};
use serde_json::Value;

const SPEC: &str = "
    format: 1
    name: demo
    power_on_wait: 2 ms
    parts: { demo: { i2c: { addresses: { fixed: 0x44 } } } }
    commands:
      heat: { write: 0x01, wait: 10 ms }
      rest: { write: 0x02 }
      measure: { read: 0x03, wait: 5 ms, value: {} }
      restart: { write: 0x04, resets: true }
    sequences:
      init: { steps: [send: restart, wait: 1 ms] }
";

const AFTER_HEAT: &str = "too soon: a transfer comes 4 ms after heat, which needs a wait of 10 ms";

fn demo() -> Device {
    Device::parse("demo.yaml", SPEC).unwrap()
}

fn on_bus() -> (Chip, I2c) {
    let chip = Chip::new(&demo());
    let bus = I2c::new([(0x44, &chip)]);
    (chip, bus)
}

/// Each as its line and its message.
fn warnings(decoder: Decoder, trace: &str) -> Vec<(u64, String)> {
    let mut json = Vec::new();
    decoder.with_format(Format::Json).run("trace", trace.as_bytes(), &mut json).unwrap();
    let json: Value = serde_json::from_slice(&json).unwrap();
    let entry = |it: &Value| (it["line"].as_u64().unwrap(), it["message"].as_str().unwrap().into());
    json["warnings"].as_array().unwrap().iter().map(entry).collect()
}

#[test]
fn a_bus_moves_the_clock_of_each_chip_once_and_a_chip_only_its_own() {
    let chips = [(); 2].map(|()| Chip::new(&demo()));
    let bus = I2c::new([(0x44, &chips[0]), (0x45, &chips[1]), (0x46, &chips[1])]);
    bus.delay().delay_ms(3);
    chips[0].delay().delay_us(20);
    bus.advance(Duration::from_secs(3600));
    Delay.delay_ms(500);
    assert_eq!(chips.map(|chip| chip.now().as_micros()), [3_600_003_020, 3_600_003_000]);
}

#[test]
fn a_trace_has_the_waits_however_the_clock_was_moved() {
    let (chip, mut bus) = on_bus();
    bus.delay().delay_ms(2);
    bus.write(0x44, &[0x02]).unwrap();
    chip.advance(Duration::from_micros(1500));
    assert_eq!(bus.take_trace(), "wait 2 ms\ni2c 44 w 02\nwait 1500 us\n");
    assert_eq!(bus.take_trace(), "");

    let mut bus = Spi::new(&Chip::new(&demo()));
    bus.advance(Duration::from_secs(2));
    bus.write(&[0x02]).unwrap();
    assert_eq!(bus.take_trace(), "wait 2 s\nspi w 02\n");
}

#[test]
fn each_wait_of_the_spec_is_checked() {
    let (chip, mut bus) = on_bus();
    for (wait, opcode) in [(1, 0x01), (4, 0x01), (10, 0x03)] {
        chip.delay().delay_ms(wait);
        bus.write(0x44, &[opcode]).unwrap();
    }
    chip.delay().delay_us(4999);
    bus.read(0x44, &mut [0]).unwrap();
    bus.write_read(0x44, &[0x03], &mut [0]).unwrap();
    let too_soon = [
        "too soon: a transfer comes 1 ms after power-on, which needs a wait of 2 ms",
        AFTER_HEAT,
        "too soon: a transfer comes 4.999 ms after the request for measure, which needs a wait of 5 ms",
        "too soon: a transfer comes 0 ns after the request for measure, which needs a wait of 5 ms",
    ];
    assert_eq!(chip.warnings(), too_soon);
}

#[test]
fn a_driver_that_never_uses_its_delay_is_too_soon() {
    let (chip, mut bus) = on_bus();
    let _unused = bus.delay();
    bus.write(0x44, &[0x02]).unwrap();
    let too_soon = "too soon: a transfer comes 0 ns after power-on, which needs a wait of 2 ms";
    assert_eq!(chip.warnings(), [too_soon]);
}

#[test]
fn a_chip_whose_clock_has_never_moved_is_silent() {
    let (chip, mut bus) = on_bus();
    for opcode in [0x01, 0x04, 0x02, 0x03] {
        bus.write(0x44, &[opcode]).unwrap();
    }
    bus.read(0x44, &mut [0]).unwrap();
    assert_eq!([chip.warnings(), chip.notes()], [[""; 0]; 2]);
}

#[test]
fn a_wait_that_only_a_sequence_has_after_a_reset_is_a_note() {
    let (chip, mut bus) = on_bus();
    chip.delay().delay_ms(2);
    bus.write(0x44, &[0x04]).unwrap();
    bus.write(0x44, &[0x02]).unwrap();
    assert_eq!(chip.warnings(), [""; 0]);
    let note = "a transfer follows a reset sooner than the 1 ms that the spec's sequences wait";
    assert_eq!(chip.notes(), [note]);
}

#[test]
fn wait_lines_add_up_and_a_poll_of_the_address_is_no_fault() {
    let trace = "i2c 44 w 01\nwait 3 ms\ni2c 44 w nack\nWAIT, 1000us\ni2c 44 w 01\n\
                 wait 9 ms\ni2c 44 w\nwait 0.001 s\ni2c 44 w 02\n";
    let mut found = warnings(Decoder::new(&demo()), trace);
    found.retain(|(_, text)| !text.starts_with("NACK"));
    assert_eq!(found, [(5, AFTER_HEAT.to_owned())]);
}

#[test]
fn a_capture_has_its_own_times_which_do_not_count_from_power_on() {
    let rows = [(7.0, 0x50, 0), (7.001, 0x44, 1), (7.005, 0x44, 1), (7.016, 0x44, 2)];
    type Row = fn(usize, f64, u8, u8) -> String;
    let layouts: [(&str, Row); 5] = [
        ("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n", |id, time, address, byte| {
            format!("{time},{id},{address:#04X},{byte:#04X},Write,ACK\n")
        }),
        ("name,type,start_time,duration,ack,address,read,data\n", |_, time, address, byte| {
            format!(
                "I2C,address,{time},0,true,{address:#04X},false,\n\
                 I2C,data,{time},0,true,,,{byte:#04X}\nI2C,stop,{time},0,,,,\n"
            )
        }),
        ("Id,Time[ns],1:I2C: Address/Data\n", |id, time, address, byte| {
            let texts = [
                format!("Address write: {address:02X}"),
                format!("Data write: {byte:02X}"),
                "Stop".into(),
            ];
            texts.map(|text| format!("{id},{:.0},{text}\n", time * 1e9)).concat()
        }),
        ("", |_, time, address, byte| {
            format!(
                "{time:.6},I2C,Setup Write to [{address:#04X}] + ACK\n{time:.6},I2C,{byte:#04X} + ACK\n"
            )
        }),
        ("", |_, time, address, byte| {
            format!(
                "a-1 [001] ..... {time:.6}: i2c_write: i2c-1 #0 a={address:03x} f=0000 l=1 [{byte:02x}]\n\
                 a-1 [001] ..... {time:.6}: i2c_result: i2c-1 n=1 ret=1\n"
            )
        }),
    ];
    for (header, row) in layouts {
        let rows = rows.iter().enumerate().map(|(id, &(time, to, byte))| row(id, time, to, byte));
        let trace = header.to_owned() + &rows.collect::<String>();
        let decoder = Decoder::new(&demo()).with_running_chip(false).with_address_bits(7);
        let found: Vec<_> = warnings(decoder, &trace).into_iter().map(|(_, text)| text).collect();
        assert_eq!(found, [AFTER_HEAT], "{trace}");
    }
}
