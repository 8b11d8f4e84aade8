//! The traffic of public drivers for real boards: reproduced through the typed API, and decoded.

use regsmith::{Decoder, Format, sim::Delay};
use regsmith_tests::{family, read};
use serde_json::Value;

use crate::support::{on_i2c, on_spi, transfers};

const RGB_MODULE: &str = "tests/traces/ht16d33b-rgb-module.trace";
const UNICORN: &str = "tests/traces/ht16d35a-unicorn-hat-mini.trace";
const BADGE: &str = "tests/traces/ht16d35b-badge.trace";

#[test]
fn the_rgb_module_is_reproduced() {
    use ht16d33::{Address, Ht16d33, command::*, memory, mode::Gray16x16};
    let (_, bus) = on_i2c("ht16d33", 0x67);
    // That driver never reads.
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus.clone(), Address::Vdd).into_write_only();
    leds.set_transfer_limit(32).unwrap();
    // That driver takes page 0 for granted, and ours does not.
    leds.select_page(0).unwrap();
    bus.take_trace();
    leds.write(DisplaySource::new(DisplaySourceKind::Picture)).unwrap();
    leds.apply_mode().unwrap();
    leds.write(Current::MA_6).unwrap();
    leds.write(Brightness::new(255)).unwrap();
    leds.write(Blanking::new().with_enabled(true)).unwrap();
    leds.write(SystemControl::new().with_oscillator(true)).unwrap();
    for (address, count) in [
        (0x03, 28),
        (0x23, 28),
        (0x41, 30),
        (0x61, 30),
        (0x81, 30),
        (0xA1, 30),
        (0xC1, 28),
        (0xE1, 28),
    ] {
        leds.write_memory(memory::Display, address, &[0; 30][..count]).unwrap();
    }
    let fitted =
        [[0x7FF8; 4].as_slice(), &[0x7FCE; 3], &[0x7E7E; 3], &[0x73FE; 3], &[0x1FFE; 3]].concat();
    let fitted: Vec<_> = fitted.into_iter().flat_map(u16::to_le_bytes).collect();
    leds.write_memory(memory::Enable, 0x00, &fitted[..28]).unwrap();
    leds.write_memory(memory::Enable, 0x1C, &fitted[28..]).unwrap();
    leds.wake().unwrap();
    leds.write_memory(memory::Display, 0x03, &[255, 0, 0]).unwrap();
    leds.write(Brightness::new(128)).unwrap();
    leds.write(Protection::new().with_thermal(true).with_auto_shutdown(true)).unwrap();
    assert_eq!(transfers(&bus.take_trace()), transfers(&read(RGB_MODULE)));
}

#[test]
fn the_unicorn_hat_is_reproduced() {
    use ht16d35::{Frame, Ht16d35, U8, U32, command::*, memory, mode::Gray};
    let (_, bus) = on_spi("ht16d35");
    let mut leds = Ht16d35::<_, Gray>::spi(bus.clone(), ht16d35::Pacing::by_controller());
    leds.soft_reset(&mut Delay).unwrap();
    leds.write(Brightness::new(U8::new::<1>())).unwrap();
    leds.write(Scrolling::new()).unwrap();
    leds.standby().unwrap();
    leds.fill_memory(memory::Display, U8::MIN).unwrap();
    leds.write(ComEnable::new(0xFF)).unwrap();
    // That driver sets the four unused bits too.
    leds.write(RowEnable::from_bytes([0xFF; 4])).unwrap();
    leds.wake().unwrap();
    let mut frame = Frame::new();
    frame.set(27, 4, U8::MAX).unwrap();
    leds.flush(&mut frame).unwrap();
    leds.write(Brightness::new(U8::new::<12>())).unwrap();
    leds.write(ComEnable::new(0)).unwrap();
    leds.write(RowEnable::new(U32::MIN)).unwrap();
    leds.standby().unwrap();
    assert_eq!(transfers(&bus.take_trace()), transfers(&read(UNICORN)));
}

#[test]
fn the_badge_is_reproduced_and_passes_its_self_test() {
    use ht16d35::{Address, Ht16d35, U8, U32, command::*, memory, mode::Gray};
    let (_, bus) = on_i2c("ht16d35", 0x68);
    let mut leds = Ht16d35::<_, Gray>::i2c(bus.clone(), Address::A0Low);
    leds.soft_reset(&mut Delay).unwrap();
    leds.write(Brightness::new(U8::new::<48>())).unwrap();
    leds.apply_mode().unwrap();
    leds.write(ComEnable::new(0b111)).unwrap();
    leds.write(Current::RESET.try_with_ratio_percent(56.25).unwrap()).unwrap();
    leds.write(Scan::new().try_with_span_commons(3).unwrap()).unwrap();
    let rows = (0..28).filter(|row| ![21, 22, 26, 27].contains(row)).map(|row| 1 << row).sum();
    leds.write(RowEnable::from_bytes([0xFF; 4]).with_rows(U32::try_new(rows).unwrap())).unwrap();
    leds.write(SystemControl::new().with_oscillator(true)).unwrap();
    [0x00, 0x20, 0x40]
        .into_iter()
        .for_each(|line| leds.write_memory(memory::Display, line, &[0; 28]).unwrap());
    leds.wake().unwrap();
    [0x00, 0x20, 0x40]
        .into_iter()
        .for_each(|line| leds.write_memory(memory::Display, line, &[63; 28]).unwrap());
    leds.write(Brightness::new(U8::MAX)).unwrap();
    leds.write(SystemControl::new().with_oscillator(true)).unwrap();
    leds.standby().unwrap();
    assert_eq!(leds.read::<Status>().unwrap().com_enable().commons(), 0x07);

    let (ours, theirs) = (transfers(&bus.take_trace()), transfers(&read(BADGE)));
    assert_eq!(ours.len(), theirs.len());
    for (ours, theirs) in ours.iter().zip(&theirs) {
        let agree = |(ours, theirs)| ours == theirs || theirs == "??";
        assert!(
            ours.len() == theirs.len() && ours.split(' ').zip(theirs.split(' ')).all(agree),
            "{ours}\n{theirs}"
        );
    }
}

/// Decodes a trace up to the heading `before`, or else all of it.
fn decode(name: &str, trace: &str, before: Option<&str>) -> Value {
    let (trace, mut json) = (read(trace), Vec::new());
    let part = before
        .map_or(&trace[..], |heading| trace.split_once(&format!("\n# {heading}\n")).unwrap().0);
    Decoder::new(&family(name))
        .with_running_chip(false)
        .with_format(Format::Json)
        .run("trace", part.as_bytes(), &mut json)
        .unwrap();
    let decoded: Value = serde_json::from_slice(&json).unwrap();
    assert_eq!(decoded["warnings"], Value::Array(Vec::new()));
    decoded
}

/// The places in a grid that are not `blank`.
fn marked(grid: &Value, blank: impl Into<Value>) -> Vec<(usize, usize)> {
    let (blank, lines) = (blank.into(), grid.as_array().unwrap().iter().enumerate());
    let cells = lines.flat_map(|(y, line)| {
        line.as_array().unwrap().iter().enumerate().map(move |(x, cell)| (x, y, cell))
    });
    cells.filter(|(.., cell)| **cell != blank).map(|(x, y, _)| (x, y)).collect()
}

#[test]
fn each_trace_decodes_to_what_its_head_expects() {
    let module = decode("ht16d33", RGB_MODULE, Some("brightness"));
    assert_eq!(marked(&module["memories"]["enable"][0], 0).len(), 192);
    assert_eq!(marked(&module["lit"], false), [(3, 0)]);
    assert_eq!(marked(&decode("ht16d33", RGB_MODULE, None)["lit"], false), [(3, 0)]);

    assert_eq!(marked(&decode("ht16d35", UNICORN, Some("brightness"))["lit"], false), [(27, 4)]);
    assert_eq!(marked(&decode("ht16d35", UNICORN, None)["lit"], false), []);

    assert_eq!(marked(&decode("ht16d35", BADGE, Some("brightness"))["lit"], false).len(), 72);
    assert_eq!(marked(&decode("ht16d35", BADGE, None)["lit"], false), []);
}
