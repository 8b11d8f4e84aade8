//! Times in frames and ready frames, against the datasheets' worked examples and tables.

use ht16d33::command::{GlobalFade, MovieDelay, Scrolling};
use ht16d33::mode::{Binary12x12, Gray12x12, Gray16x16, Gray18x10};
use ht16d33::{OutOfRange, U8, value::FadeTime};

use crate::support::{on_i2c, transfers};

#[test]
fn times_are_those_of_the_worked_examples() {
    let (three, four) = (U8::new::<3>(), U8::new::<4>());
    let scrolling = [
        Scrolling::interval_to_ms::<Gray18x10>(three),
        Scrolling::interval_to_ms::<Gray12x12>(three),
        Scrolling::interval_to_ms::<Gray16x16>(three),
    ];
    assert_eq!(scrolling, [145, 174, 232]);
    let movie = [
        MovieDelay::delay_to_ms::<Gray18x10>(four),
        MovieDelay::delay_to_ms::<Binary12x12>(four),
        MovieDelay::delay_to_ms::<Gray16x16>(four),
    ];
    assert_eq!(movie, [45, 54, 73]);
    let three = ht16d31::U8::new::<3>();
    assert_eq!(ht16d31::command::Scrolling::interval_to_ms::<ht16d31::mode::Gray>(three), 131);
}

#[test]
fn a_time_becomes_the_nearest_code_or_is_refused() {
    // A step is 32 frames of 1.36 ms, or 43.52 ms.
    let code = |ms| Scrolling::interval_from_ms::<Gray12x12>(ms).map(U8::get).ok();
    let times = [0, 20, 22, 64, 66, 174, 1413, 1415, u32::MAX];
    assert_eq!(
        times.map(code),
        [None, None, Some(0), Some(0), Some(1), Some(3), Some(31), None, None]
    );
    for code in 0..=63 {
        let delay = U8::try_new(code).unwrap();
        let ms = MovieDelay::delay_to_ms::<Gray18x10>(delay);
        assert_eq!(MovieDelay::delay_from_ms::<Gray18x10>(ms), Ok(delay));
    }
    let fade = GlobalFade::time_from_ms::<Gray16x16>;
    assert_eq!([fade(1000), fade(5570)], [Ok(FadeTime::Frames512), Ok(FadeTime::Frames3072)]);
    assert_eq!([fade(0), fade(200), fade(7000)], [Err(OutOfRange); 3]);
}

#[test]
fn the_ht16d35_is_faster_with_fewer_commons() {
    use ht16d35::{U8, command::ScrollSpeed, mode::Gray};
    // 64 frames of 4160 clocks for each common, at 4.92 MHz.
    let ms = |commons| ScrollSpeed::vertical_to_ms::<Gray>(U8::new::<3>(), commons);
    assert_eq!([8, 4, 1, 255].map(ms), [433, 216, 54, 433]);
    assert_eq!(ScrollSpeed::horizontal_from_ms::<Gray>(216, 4), Ok(U8::new::<3>()));
    assert!(ScrollSpeed::horizontal_from_ms::<Gray>(216, 0).is_err());
}

#[test]
fn one_led_can_be_turned_off_in_a_ready_frame() {
    use ht16d33::{Address, Frame, Ht16d33, memory};
    let (_, bus) = on_i2c("ht16d33", 0x64);
    let mut frame = Frame::neutral(memory::Enable);
    frame.set(1, 1, false).unwrap();
    Ht16d33::<_, Gray16x16>::i2c(bus.clone(), Address::Gnd).flush(&mut frame).unwrap();
    let enable = format!("84 00 FF FF FD{}", " FF".repeat(29));
    assert_eq!(transfers(&bus.take_trace()).last(), Some(&enable));
}

#[test]
fn ready_frames_of_the_ht16d35_remap_and_hide_nothing() {
    use ht16d35::{Frame, memory, mode::Binary, mode::Gray};
    // "Write UCOM Data" shows each slot with its own common on while the function is off.
    assert!(Frame::<Binary, _>::neutral(memory::Ucom).marked().eq((0..8).map(|slot| (slot, slot))));
    assert!(Frame::<Gray, _>::neutral(memory::Useg).as_bytes().iter().copied().eq(0..28));
    assert_eq!(Frame::<Gray, _>::neutral(memory::Mask).as_bytes(), [0; 28]);
}
