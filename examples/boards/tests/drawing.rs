//! What a person sees on the example boards, and what that costs on the bus.

use std::time::Duration;

use boards::oven::ht16d35::value::Period;
use boards::oven::{self, Align, DrawError};
use boards::{sign, unicorn_hat_mini};
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use regsmith_sim::{self as sim, Device};

#[path = "../oven.rs"]
#[expect(dead_code, reason = "its `main` only prints")]
mod oven_example;
#[path = "../sign.rs"]
#[expect(dead_code, reason = "its `main` only prints")]
mod sign_example;

fn simulated(path: &str) -> sim::Board {
    sim::Board::new(&Device::load(path).unwrap()).unwrap()
}

/// Those of the writes since the last call, without I2C addresses.
fn bytes_sent(board: &sim::Board) -> usize {
    let trace = board.take_trace();
    let writes = trace.lines().filter_map(|line| line.split_once(" w "));
    writes.map(|(_, bytes)| bytes.split(' ').count()).sum()
}

struct Oven {
    sim: sim::Board,
    board: oven::Board<oven::ht16d35::I2cInterface<sim::I2c>>,
    face: oven::Face,
}

impl Oven {
    fn new() -> Self {
        let sim = simulated("oven.yaml");
        let mut board = oven::Board::new(sim.i2c());
        board.init(&mut sim.delay()).unwrap();
        Self { sim, board, face: oven::Face::new() }
    }

    fn time(&mut self) -> String {
        self.board.flush(&mut self.face).unwrap();
        self.sim.face().text("time").unwrap()
    }
}

#[test]
fn the_examples() {
    let oven = simulated("oven.yaml");
    oven_example::heat_up(oven.i2c(), &mut oven.delay()).unwrap();
    let face = oven.face();
    assert_eq!(["time", "temperature"].map(|row| face.text(row).unwrap()), ["0930", "180"]);

    let sign = simulated("sign.yaml");
    sign_example::greet(sign.i2c(), &mut sign.delay()).unwrap();
    let pixel = |x, y| sign.face().pixel("screen", x, y).unwrap().unwrap();
    // The frame, and the left stroke of the H.
    assert_eq!([pixel(0, 0), pixel(1, 2), pixel(2, 2)], [[0, 0, 140], [0, 0, 0], [255, 64, 0]]);
    assert_eq!([oven.warnings(), sign.warnings()].concat(), [""; 0]);
}

#[test]
fn numbers_have_their_sign_point_and_place() {
    let mut oven = Oven::new();
    for (value, places, align, shown) in [
        (180, 0, Align::Right, " 180"),
        (0, 0, Align::Right, "   0"),
        (-7, 0, Align::Left, "-7  "),
        (-7, 0, Align::ZeroPadded, "-007"),
        (42, 0, Align::Center, " 42 "),
        (215, 1, Align::Right, " 21.5"),
        (-5, 2, Align::Right, "-0.05"),
        (9999, 3, Align::Left, "9.999"),
    ] {
        oven.face.time().aligned(align).decimal(value, places).unwrap();
        assert_eq!(oven.time(), shown);
    }
}

#[test]
fn text_has_points_and_a_degree_sign() {
    let mut oven = Oven::new();
    for (text, shown) in [("End", "End "), ("21.5°", "21.5°"), ("1..", "1. .  "), ("HOT", "H0t ")]
    {
        oven.face.time().text(text).unwrap();
        assert_eq!(oven.time(), shown);
    }
}

#[test]
fn what_does_not_fit_is_an_error_and_changes_nothing() {
    let mut oven = Oven::new();
    let mut time = oven.face.time();
    time.number(1234).unwrap();
    for (value, places) in [(10_000, 0), (-1000, 0), (1, 4), (-1, 3), (i32::MIN, 0), (0, u8::MAX)] {
        assert_eq!(time.decimal(value, places), Err(DrawError::DoesNotFit), "{value}");
    }
    assert_eq!(time.text("12345"), Err(DrawError::DoesNotFit));
    for text in ["WAX", "12:3", "é", "\u{A0}", "±", "\n"] {
        assert_eq!(time.text(text), Err(DrawError::NoGlyph), "{text}");
    }
    assert_eq!(oven.face.temperature().number(1000), Err(DrawError::DoesNotFit));
    assert_eq!(oven.time(), "1234");
}

#[test]
fn an_icon_fades_until_it_is_set() {
    let mut oven = Oven::new();
    let chip = oven.sim.chip("front").unwrap();
    let fade_of_fan = || chip.cells("fade", 0).unwrap()[2][16];
    // FSS is bit 5 and is 1 for a fade. SC is bits 1:0.
    oven.face.fan().breathe(Period::Seconds2);
    oven.time();
    assert_eq!((fade_of_fan(), chip.field("mode_control.fade").unwrap()), (Some(0x22), Some(1)));
    oven.face.fan().blink(Period::Seconds4);
    oven.time();
    assert_eq!(fade_of_fan(), Some(0x03));
    oven.face.fan().level(1);
    oven.time();
    assert_eq!((fade_of_fan(), chip.cells("display", 0).unwrap()[2][16]), (Some(0), Some(1)));
}

#[test]
fn an_icon_breathes_with_the_period_that_was_asked_for() {
    // With eight commons, the datasheet's second is 128 frames of 6.764 ms.
    let second = Duration::from_secs_f64(128.0 * 8.0 * 4160.0 / 4.92e6);
    for (period, seconds) in [(Period::Seconds1, 1), (Period::Seconds2, 2), (Period::Seconds4, 4)] {
        let mut oven = Oven::new();
        oven.face.heat().breathe(period);
        oven.time();
        // From here on, each look is well inside a frame.
        oven.sim.advance(Duration::from_millis(3));
        for eighth in 1..=24 {
            oven.sim.advance(second * seconds / 8);
            let wanted = [0.0, 0.5, 1.0, 1.0, 1.0, 0.5, 0.0, 0.0][eighth % 8];
            let light = oven.sim.face().light("heat").unwrap();
            assert_eq!(light, Some(wanted), "{period:?}, after {eighth} eighths");
        }
        assert_eq!(oven.sim.warnings(), [""; 0]);
    }
}

#[test]
fn a_refresh_brings_the_face_back() {
    let mut oven = Oven::new();
    oven.face.time().number(1230).unwrap();
    oven.face.heat().breathe(Period::Seconds1);
    oven.time();
    let (before, chip) = (oven.sim.face(), oven.sim.chip("front").unwrap());
    let fades = chip.cells("fade", 0).unwrap();
    oven.sim.power_cycle();
    assert_ne!(oven.time(), "1230");
    oven.board.refresh(&mut oven.face, &mut oven.sim.delay()).unwrap();
    assert!(oven.sim.face() == before, "{}", oven.sim.face());
    assert_eq!(chip.cells("fade", 0).unwrap(), fades);
    assert_eq!(chip.field("mode_control.fade").unwrap(), Some(1));
}

#[test]
fn only_the_segments_that_change_are_sent() {
    let mut oven = Oven::new();
    let mut cost = |celsius| {
        oven.face.temperature().number(celsius).unwrap();
        oven.time();
        bytes_sent(&oven.sim)
    };
    cost(180);
    // An opcode, an address and the cell of segment g.
    assert_eq!([cost(180), cost(188)], [0, 3]);
}

#[test]
fn colours_have_their_gamma_and_white_balance_and_are_cut_off_at_the_edges() {
    let sim = simulated("sign.yaml");
    let (mut board, mut face) =
        (sign::Board::new(sim.i2c(), sim.i2c(), sim.i2c()), sign::Face::new());
    board.init(&mut sim.delay()).unwrap();
    let corner = Rectangle::new(Point::new(-1_000_000, -5), Size::new(1_000_001, 6));
    corner.into_styled(PrimitiveStyle::with_fill(Rgb888::WHITE)).draw(&mut face.screen()).unwrap();
    Pixel(Point::new(11, 11), Rgb888::new(128, 1, 0)).draw(&mut face.screen()).unwrap();
    Pixel(Point::new(12, 0), Rgb888::RED).draw(&mut face.screen()).unwrap();
    board.flush(&mut face).unwrap();
    let shown = sim.face();
    let pixels = (0..12).flat_map(|y| (0..12).map(move |x| (x, y)));
    let pixels = pixels.map(|(x, y)| (x, y, shown.pixel("screen", x, y).unwrap().unwrap()));
    let lit: Vec<_> = pixels.filter(|(.., cells)| *cells != [0; 3]).collect();
    assert_eq!(lit, [(0, 0, vec![255, 180, 140]), (11, 11, vec![56, 1, 0])]);
    assert_eq!(sim.warnings(), [""; 0]);
}

/// The figures of docs/performance.md. The maker's library sends 452 bytes for any change.
#[test]
fn bus_bytes_of_the_unicorn_hat_mini() {
    let sim = simulated("../../spec/boards/unicorn_hat_mini.yaml");
    let mut board = unicorn_hat_mini::Board::new(
        sim.spi("left").unwrap(),
        sim.spi("right").unwrap(),
        unicorn_hat_mini::ht16d35::Pacing::by_controller(),
    );
    let mut face = unicorn_hat_mini::Face::new();
    board.init(&mut sim.delay()).unwrap();
    let mut cost = |face: &mut _| {
        board.flush(face).unwrap();
        bytes_sent(&sim)
    };
    cost(&mut face);
    face.matrix().set(8, 3, [255, 255, 255]).unwrap();
    let one_pixel = cost(&mut face);

    let text = "Hello, world!";
    let steps = face.matrix().text_width(text).unwrap() + 17;
    let [white, red] = [[255; 3], [255, 0, 0]].map(|color| {
        let step = |step| {
            face.matrix().marquee(text, step, color).unwrap();
            cost(&mut face)
        };
        (1..=steps).map(step).sum::<usize>().div_ceil(steps as usize)
    });
    let row = format!("| Ours | {one_pixel} | {white} | {red} |");
    let page = std::fs::read_to_string("../../docs/performance.md").unwrap();
    assert!(page.contains(&row), "{row}");
}
