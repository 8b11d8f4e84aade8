//! `init`, a whole frame and one pixel leave each chip of the catalog as a public driver's traffic does.

use regsmith::model::Bus;
use regsmith::{Decoder, Format};
use regsmith_tests::read;
use serde_json::Value;

use super::player::{Call, Trio};
use super::{Subject, subject};

/// Where the pointer and the bank end up says nothing of the chip's state to its user.
const ADDRESSING: [&str; 8] = [
    "addressing",
    "column_low",
    "column_high",
    "page",
    "column_window",
    "page_window",
    "bank",
    "write_mode",
];

fn decoded(subject: &Subject, trace: &str) -> Value {
    let mut json = Vec::new();
    Decoder::new(&subject.device)
        .with_format(Format::Json)
        .run("trace", trace.as_bytes(), &mut json)
        .unwrap();
    let decoded: Value = serde_json::from_slice(&json).unwrap();
    assert_eq!(decoded["warnings"], Value::Array(Vec::new()), "{subject}");
    decoded
}

/// The trace ends with the picture that it has drawn on `page`, of which `pixel` came last.
fn assert_same_end(subject: &Subject, stem: &str, page: u8, pixel: (usize, usize), last: &[Call]) {
    let theirs = decoded(subject, &read(&format!("tests/traces/catalog/{stem}.trace")));
    let picture = &theirs["memories"]["display"][usize::from(page)];
    let set = |(x, y): (usize, usize)| Call::Set(x, y, picture[y][x].as_u64().unwrap() as u16);
    let (width, height) = subject.size();
    let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let frame = places.filter(|&(x, y)| (x, y) != pixel && picture[y][x] != 0).map(set);

    let mut trio = Trio::new(subject);
    trio.start();
    let calls = (page > 0).then_some(Call::Page(page)).into_iter().chain(frame);
    for call in calls.chain([Call::Flush, set(pixel), Call::Flush]).chain(last.to_vec()) {
        trio.call(call);
    }
    let own_address = theirs["address"].as_u64().map(|address| format!("i2c {address:02X}"));
    let ours = decoded(subject, &trio.trace.replace("i2c 20", &own_address.unwrap_or_default()));
    assert_eq!(theirs["lit"][pixel.1][pixel.0], true, "{subject}");
    assert_eq!(
        (&ours["lit"], &ours["memories"]["display"][usize::from(page)]),
        (&theirs["lit"], picture),
        "{subject}"
    );
    let settings = |decoded: &Value| decoded["settings"].as_array().unwrap().clone();
    for (ours, theirs) in settings(&ours).into_iter().zip(settings(&theirs)) {
        let name = theirs["name"].as_str().unwrap();
        // The public driver also tries scrolling, and turns it off again.
        if !ADDRESSING.contains(&name) && name != "scroll_right" && !theirs["bytes"][0].is_null() {
            assert_eq!(ours, theirs, "{subject}");
        }
    }
}

#[test]
fn the_chips_end_as_under_their_public_drivers() {
    assert_same_end(subject("ssd1306", Bus::I2c), "ssd1306-i2c", 0, (37, 21), &[]);
    assert_same_end(subject("ssd1306", Bus::Spi), "ssd1306-spi", 0, (37, 21), &[]);
    let show_page = [Call::Raw(vec![0xFD, 0x0B]), Call::Raw(vec![0x01, 0x01])];
    assert_same_end(subject("is31fl3731", Bus::I2c), "is31fl3731", 1, (5, 3), &show_page);
    assert_same_end(subject("is31fl3741", Bus::I2c), "is31fl3741", 0, (33, 2), &[]);
    assert_same_end(subject("ht1621", Bus::Spi), "ht1621", 0, (6, 0), &[]);
    assert_same_end(subject("tm1638", Bus::Spi), "tm1638", 0, (8, 3), &[]);
    assert_same_end(subject("tlc5947", Bus::Spi), "tlc5947", 0, (5, 1), &[]);
}

/// The places and values are those that the traces' comments state.
#[test]
fn the_traces_show_their_stated_cells() {
    let cells = |name, bus, stem: &str, memory: &str, places: &[(usize, usize)]| {
        let decoded =
            decoded(subject(name, bus), &read(&format!("tests/traces/catalog/{stem}.trace")));
        places
            .iter()
            .map(|&(x, y)| decoded["memories"][memory][0][y][x].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        cells("ssd1306", Bus::I2c, "ssd1306-i2c", "display", &[(0, 0), (127, 63), (127, 62)]),
        [1, 1, 0]
    );
    let ends = [(0, 0), (29, 5), (0, 6), (29, 8), (30, 0), (38, 8), (5, 7)];
    assert_eq!(
        cells("is31fl3741", Bus::I2c, "is31fl3741", "display", &ends),
        [0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x80]
    );
    let outputs = [(0, 0), (1, 0), (23, 0), (0, 1), (23, 1), (5, 1)];
    assert_eq!(
        cells("tlc5947", Bus::Spi, "tlc5947", "display", &outputs),
        [0xABC, 0x123, 0xFFF, 1, 0x800, 0x456]
    );
    assert_eq!(cells("tm1638", Bus::Spi, "tm1638", "keys", &[(0, 2), (0, 3)]), [0, 1]);
}

#[test]
fn a_key_that_is_down_is_read() {
    let mut trio = Trio::new(subject("tm1638", Bus::Spi));
    trio.start();
    trio.each_chip().for_each(|chip| chip.inject_cell("keys", 0, 3, 1).unwrap());
    let outcome = trio.try_call(&Call::Read);
    assert_eq!(outcome.trace, "spi w 42 r 00 10 00 00\n");
    assert_eq!(outcome.result.unwrap().iter().position(|&key| key == 1), Some(3 * 3));
}
