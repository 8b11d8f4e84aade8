//! A user of the regsmith library.

use std::fmt::{Debug, Display};
use std::fs;
use std::hash::Hash;
use std::path::{Path, PathBuf};

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::{SpiBus, SpiDevice};
use regsmith::sim::{BusError, Chip, Delay, I2c, Picture, Pin, Spi};
use regsmith::{Changes, Decoder, Device, Error, Format, Generated, Output};
use serde_json::{Value, json};

pub fn frozen(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/released").join(path)
}

fn device(name: &str) -> Device {
    Device::load(frozen(&format!("specs/{name}.yaml"))).unwrap()
}

macro_rules! implements {
    ($($type:ty: [$($bounds:tt)*],)*) => {
        $(const _: fn() = || {
            fn is<T: Debug + Send + Sync + 'static + $($bounds)*>() {}
            is::<$type>()
        };)*
    };
}

implements! {
    Device: [Clone],
    Generated: [Sized],
    Decoder: [Clone],
    Error: [Clone + Eq + std::error::Error],
    Output: [Copy + Eq + Hash],
    Format: [Copy + Default + Eq],
    Changes: [Copy + Eq],
    Chip: [Clone],
    Picture: [Clone + Default + Display + Eq],
    BusError: [Copy + Eq + std::error::Error + embedded_hal::i2c::Error + embedded_hal::spi::Error],
    Delay: [Copy + Default + embedded_hal::delay::DelayNs + embedded_hal_async::delay::DelayNs],
    I2c: [Clone + embedded_hal::i2c::I2c<Error = BusError> + embedded_hal_async::i2c::I2c],
    Spi: [Clone + SpiDevice + SpiBus<Error = BusError>],
    Spi: [embedded_hal_async::spi::SpiDevice + embedded_hal_async::spi::SpiBus],
    Pin: [Clone + OutputPin<Error = std::convert::Infallible>],
}

#[test]
fn loads_specs() {
    let device = device("ht16d33");
    let (name, files): (&str, &[PathBuf]) = (device.name(), device.files());
    assert_eq!((name, files.len()), ("ht16d33", 2));
    assert!(files[1].ends_with("common/ht16d3x.yaml"));

    let starter: String = regsmith::starter_spec("my-chip").unwrap();
    assert_eq!(Device::parse("a.yaml", &starter).unwrap().name(), "my_chip");
    assert!(regsmith::starter_spec("no good").is_err());

    let fault: Error = Device::parse(Path::new("a.yaml"), b"format: 1\nnmae: a").unwrap_err();
    assert!(fault.to_string().contains("a.yaml:2:1") && !fault.is_closed_pipe());
    let faults = Device::load_all(["one.yaml", "two.yaml"]).unwrap_err().to_string();
    assert!(faults.contains("one.yaml") && faults.contains("two.yaml"));

    let schema: Value = serde_json::from_str(&regsmith::schema()).unwrap();
    assert!(schema["properties"]["commands"].is_object());
}

#[test]
fn generates_writes_and_checks() {
    let folder = tempfile::tempdir().unwrap();
    let both: Vec<Device> = vec![device("fan"), device("bare")];
    let generated: Generated = regsmith::generate(&both, Output::ALL).unwrap();
    let files: Vec<(&str, &str)> = generated.files().collect();
    let paths = "rust/fan/Cargo.toml rust/fan/src/lib.rs c/fan.h c/fan_driver.h c/fan_driver.c \
        docs/fan.md docs/README.md";
    for path in paths.split(' ') {
        assert!(files.iter().any(|file| file.0 == path), "{path}");
    }

    assert!(generated.check(&folder).is_err());
    let Changes { written, removed, .. } = generated.write(&folder).unwrap();
    assert_eq!((written, removed), (files.len(), 0));
    assert_eq!(generated.check(folder.path()), Ok(()));
    assert_eq!(generated.write(&folder).unwrap().written, 0);

    let fewer = regsmith::generate(&both[..1], &[Output::Rust, Output::C, Output::Docs]).unwrap();
    assert!(fewer.write(&folder).unwrap().removed > 0);
    assert!(!folder.path().join("c/bare.h").exists());
    assert!(regsmith::generate(&[device("fan"), device("fan")], &[Output::C]).is_err());
}

fn decode(decoder: Decoder, trace: &str) -> (Value, Picture) {
    let (mut output, file) = (Vec::new(), fs::File::open(frozen(trace)).unwrap());
    let picture = decoder.with_format(Format::Json).run(trace, file, &mut output).unwrap();
    (serde_json::from_slice(&output).unwrap(), picture)
}

fn setting(report: &Value, name: &str) -> (Value, Value) {
    let settings = report["settings"].as_array().unwrap();
    let setting = settings.iter().find(|setting| setting["name"] == name).unwrap();
    (setting["opcode"].clone(), setting["bytes"].clone())
}

#[test]
fn decodes_traces() {
    let decoder = Decoder::new(&device("ht16d35"));
    let (report, picture) = decode(decoder.clone(), "traces/ht16d35.trace");
    assert_eq!(picture.lit_cells(), [(1, 0), (2, 0)]);
    assert_eq!((&report["mode"], &report["address"]), (&json!("binary"), &json!(0x68)));
    assert_eq!((&report["transfers"], &report["other_transfers"]), (&json!(10), &json!(1)));
    assert_eq!((&report["lit"][0][1], &report["why_dark"]), (&json!(true), &json!([])));
    assert_eq!(report["memories"]["display"][0][0][2], 1);
    assert_eq!(setting(&report, "current"), (json!(0x36), json!([null])));
    let warnings = report["warnings"].as_array().unwrap();
    assert!(warnings.iter().any(|warning| warning["line"] == 12 && warning["message"].is_string()));

    assert_eq!(
        decode(decoder.clone().with_address(0x69), "traces/ht16d35.trace").0["mode"],
        "gray"
    );
    let (report, _) = decode(decoder.clone(), "traces/ht16d35-sigrok.txt");
    assert_eq!(setting(&report, "brightness").1, json!([0x20]));
    let far = Decoder::new(&device("max7219")).with_chain_length(2).with_chip(1);
    let (report, _) = decode(far, "traces/max7219.trace");
    assert_eq!(
        (setting(&report, "intensity").1, setting(&report, "power").1),
        (json!([3]), json!([1]))
    );

    for format in [Format::Text, Format::ColorText, Format::default()] {
        let (decoder, mut text) = (decoder.clone().with_format(format), Vec::new());
        decoder.run("a", "i2c 68 w 37 20".as_bytes(), &mut text).unwrap();
        assert!(String::from_utf8(text).unwrap().contains("brightness"));
    }
    let fault = decoder.run("a.trace", "i2c 68 w zz".as_bytes(), std::io::sink()).unwrap_err();
    assert!(fault.to_string().contains("a.trace:1"));
}

#[test]
fn simulates_i2c() {
    let chip = Chip::new(&device("ht16d33"));
    let mut bus = I2c::new([(0x64, &chip)]);
    assert!(!chip.why_dark().is_empty() && chip.warnings().is_empty());
    let mut picture = vec![0; 34];
    picture[..3].copy_from_slice(&[0x80, 0x00, 0x01]);
    for bytes in [&[0x31, 0x83][..], &picture, &[0x35, 0x03]] {
        bus.write(0x64, bytes).unwrap();
    }
    assert_eq!(chip.mode().as_deref(), Some("binary_16x16"));
    assert_eq!(chip.payload("configuration"), Ok(vec![Some(0x83)]));
    assert_eq!(chip.field("system_control.display"), Ok(Some(1_i128)));
    let cells: Vec<Vec<Option<u8>>> = chip.cells("display", 0).unwrap();
    assert_eq!(cells.concat().iter().filter(|&&cell| cell == Some(1)).count(), 1);

    let picture: Picture = chip.picture();
    let (levels, lit): (&[Vec<Option<u8>>], _) = (picture.levels(), picture.lit_cells());
    assert_eq!((levels.len(), lit.len()), (16, 1));
    assert!(picture.to_svg().contains("<svg") && picture.to_ansi().contains('\x1B'));
    assert!(bus.take_trace().starts_with("i2c 64 w 31 83\n"));

    chip.inject_field("function_flag.overheated", 1).unwrap();
    assert_eq!(chip.field("function_flag.overheated"), Ok(Some(1)));
    assert!(chip.inject_fault("open", 1, 2).is_ok() && chip.inject_fault("open", 99, 0).is_err());
    assert!(chip.field("no.such").is_err());
    assert_eq!(bus.write(0x65, &[0xCC]), Err(BusError::NoAcknowledge));
    bus.fail_after(0);
    assert_eq!(bus.write(0x64, &[0xCC]), Err(BusError::Injected));
}

#[test]
fn simulates_spi() {
    let chip = Chip::new(&device("ht16d35"));
    let mut bus = Spi::new(&chip);
    SpiDevice::write(&mut bus, &[0x37, 0x11]).unwrap();
    bus.select_pin().set_low().unwrap();
    SpiBus::write(&mut bus, &[0x37, 0x12]).unwrap();
    bus.select_pin().set_high().unwrap();
    assert_eq!(chip.field("brightness.duty"), Ok(Some(0x12)));
    assert_eq!(bus.take_trace(), "spi w 37 11\nspi w 37 12\n");
    bus.fail_after(0);
    assert_eq!(SpiDevice::write(&mut bus, &[0xCC]), Err(BusError::Injected));

    let chips = [Chip::new(&device("ht16d595")), Chip::new(&device("ht16d595"))];
    let mut chain = Spi::chain(&chips);
    SpiBus::write(&mut chain, &[0x01, 0x00]).unwrap();
    chain.latch_pin().set_high().unwrap();
    assert_eq!(chain.picture().lit_cells(), [(0, 1)]);
    chain.output_enable_pin().set_high().unwrap();
    assert_eq!(chain.picture().lit_cells(), []);
}
