//! Graphics, wiring maps and cascades.

use embedded_graphics::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ht16d35::mode::{Binary, Gray};
use ht16d35::{Address, Config, Frame, Ht16d35, Led, OutOfRange, Panel, PixelLeds, Rotation, U8};
use regsmith::sim::{Chip, Delay, I2c};
use regsmith_tests::{assert_same_lines, family};

use crate::c_edges::run_program;

#[test]
fn frames_clip_and_scale_what_is_drawn() {
    let overhang = Rectangle::new(Point::new(-5, 6), Size::new(7, 100));
    let mut binary = Frame::<Binary>::new();
    binary.fill_solid(&overhang, BinaryColor::On).unwrap();
    assert_eq!(binary.marked().collect::<Vec<_>>(), [(0, 6), (1, 6), (0, 7), (1, 7)]);
    assert_eq!(binary.size(), Size::new(28, 8));

    let mut gray = Frame::<Gray>::new();
    gray.draw_iter(
        [3, 4, 255].into_iter().zip(0..).map(|(luma, x)| Pixel(Point::new(x, 0), Gray8::new(luma))),
    )
    .unwrap();
    assert_eq!(gray.as_bytes()[..3], [0, 1, 63]);

    let mut chain = ht16d595::Frame::<3>::new();
    chain.fill_solid(&Rectangle::new(Point::new(6, 2), Size::new(9, 9)), BinaryColor::On).unwrap();
    assert_eq!((chain.size(), chain.as_bytes()), (Size::new(8, 3), &[0xC0, 0, 0][..]));
    assert_eq!(chain.marked().collect::<Vec<_>>(), [(6, 2), (7, 2)]);
}

#[test]
fn a_solid_area_of_any_size_is_clipped_before_it_is_walked() {
    let vast = Rectangle::new(Point::new(26, -9), Size::new(u32::MAX, u32::MAX));
    let mut frame = Frame::<Binary>::new();
    frame.fill_solid(&vast, BinaryColor::On).unwrap();
    assert!(frame.marked().eq((0..8).flat_map(|y| [(26, y), (27, y)])));

    let mut panel = Panel::new([Frame::<Binary>::new()], 27, 2, |x, y| Some(Led::new(0, x, y)));
    for missing in [Point::new(-3, 0), Point::new(0, 2), Point::new(i32::MAX, i32::MIN)] {
        panel.fill_solid(&Rectangle::new(missing, Size::new(3, 3)), BinaryColor::On).unwrap();
    }
    panel.fill_solid(&vast, BinaryColor::On).unwrap();
    assert!(panel.frames()[0].marked().eq([(26, 0), (26, 1)]));
}

#[test]
fn a_stream_of_colours_may_be_short_or_endless_and_counts_what_is_clipped() {
    let area = Rectangle::new(Point::new(-1, 0), Size::new(3, 2));
    let lumas = || (1..).map(|step| Gray8::new(4 * step));
    let corner = |frame: &Frame<Gray>| {
        [(0, 0), (1, 0), (0, 1), (1, 1), (0, 2)].map(|(x, y)| frame.get(x, y).unwrap().get())
    };
    let mut frame = Frame::<Gray>::new();
    frame.fill_contiguous(&area, lumas().take(5)).unwrap();
    assert_eq!(corner(&frame), [2, 3, 5, 0, 0]);
    frame.fill_contiguous(&area, lumas()).unwrap();
    assert_eq!(corner(&frame), [2, 3, 5, 6, 0]);
}

#[test]
fn rotation_and_mirroring() {
    // Where the picture's second pixel, (1, 0), lands on a board of 4 × 3.
    let turns = [
        (Rotation::Deg0, (1, 0), (2, 0)),
        (Rotation::Deg90, (3, 1), (3, 1)),
        (Rotation::Deg180, (2, 2), (1, 2)),
        (Rotation::Deg270, (0, 1), (0, 1)),
    ];
    for (rotation, plain, mirrored) in turns {
        let board = || {
            Panel::new([Frame::<Binary>::new()], 4, 3, |x, y| Some(Led::new(0, x, y)))
                .rotated(rotation)
        };
        for (mut panel, expected) in [(board(), plain), (board().mirrored(), mirrored)] {
            panel.set(1, 0, true).unwrap();
            assert_eq!(panel.frames()[0].marked().collect::<Vec<_>>(), [expected], "{rotation:?}");
            let (width, height) = panel.dimensions();
            assert_eq!(
                [panel.set(width, 0, true), panel.set(0, height, true)],
                [Err(OutOfRange); 2]
            );
            panel.fill(true).unwrap();
            assert_eq!(panel.frames()[0].marked().count(), 12);
        }
    }
    let mut turned = Panel::new([Frame::<Binary>::new()], 4, 3, |x, y| Some(Led::new(0, x, y)))
        .rotated(Rotation::Deg90);
    turned.set(0, 0, true).unwrap();
    assert_eq!((turned.dimensions(), turned.frames()[0].get(3, 0)), ((3, 4), Some(true)));
}

#[test]
fn a_hole_is_passed_over_and_bad_wiring_changes_nothing() {
    let wiring =
        |x, _| (x > 0).then_some([Led::new(0, 0, 0), Led::new(0, 1, 0), Led::new(x, 2, 0)]);
    let mut panel = Panel::new([Frame::<Gray>::new()], 2, 1, wiring);
    assert_eq!(
        [panel.set(0, 0, [U8::MAX; 3]), panel.set(1, 0, [U8::MAX; 3])],
        [Ok(()), Err(OutOfRange)]
    );
    assert_eq!(panel.frames()[0], Frame::new());
}

#[test]
fn two_chips_start_as_a_cascade_and_show_one_rgb_picture() {
    let chips = [(); 2].map(|()| Chip::new(&family("ht16d35")));
    let bus = I2c::new([0x68, 0x69].into_iter().zip(&chips));
    let mut drivers = [Address::A0Low, Address::A0High]
        .map(|address| Ht16d35::<_, Gray>::i2c(bus.clone(), address));
    Ht16d35::init_cascade(&mut drivers, Config::new(), &mut Delay).unwrap();
    let trace = bus.take_trace();
    let clock: Vec<_> =
        trace.lines().filter(|line| line.contains("w 34") || line.contains("w 35")).collect();
    assert_eq!(
        clock,
        ["69 w 34 04", "68 w 34 01", "68 w 35 02", "69 w 35 02", "68 w 35 03", "69 w 35 03"]
            .map(|rest| format!("i2c {rest}"))
    );

    let wiring = |x: usize, y| Some([0, 1, 2].map(|color| Led::new(x / 9, 3 * (x % 9) + color, y)));
    let mut panel = Panel::new([Frame::new(), Frame::new()], 18, 8, wiring);
    panel
        .draw_iter(
            [(8, Rgb888::BLUE), (9, Rgb888::YELLOW), (18, Rgb888::WHITE)]
                .map(|(x, color)| Pixel(Point::new(x, 2), color)),
        )
        .unwrap();
    Ht16d35::flush_panel(&mut drivers, &mut panel).unwrap();
    assert_eq!(
        chips.each_ref().map(|chip| chip.picture().lit_cells()),
        [vec![(26, 2)], vec![(0, 2), (1, 2)]]
    );
    assert_eq!(chips.map(|chip| chip.warnings().len()), [0, 0]);
}

/// What `each_way_up` prints in `tests/c/panels.c`.
fn each_way_up<P: PixelLeds<U8<0, 63>>>(
    leds: fn([Led; 3]) -> P,
    value: fn([U8<0, 63>; 3]) -> P::Value,
) -> String {
    use Rotation::*;
    let wiring = |x: usize, y: usize| {
        let all = [0, 1, 2].map(|color| Led::new(x / 3, 27 - 3 * (x % 3) - color, 7 - 2 * y));
        ((x, y) != (1, 0)).then_some(leds(all))
    };
    let mut text = String::new();
    for way in 0..8 {
        let frames = [Frame::<Gray>::new(), Frame::new()];
        let panel =
            Panel::new(frames, 5, 3, wiring).rotated([Deg0, Deg90, Deg180, Deg270][way / 2]);
        let mut panel = if way % 2 == 1 { panel.mirrored() } else { panel };
        text += &format!("{}x{}", panel.dimensions().0, panel.dimensions().1);
        panel.fill(value([1, 2, 3].map(U8::saturating))).unwrap();
        for place in 1..36 {
            let rgb = [place as u8, 63, 0].map(U8::saturating);
            text.push(panel.set(place % 6, place / 6, value(rgb)).map_or('-', |()| '+'));
        }
        for (chip, frame) in panel.frames().iter().enumerate() {
            let lit = frame.cells().filter(|(.., level)| level.get() > 0);
            text.extend(lit.map(|(x, y, level)| format!(" {chip}:{x},{y}={}", level.get())));
        }
        text.push('\n');
    }
    text
}

#[test]
fn a_panel_in_c_draws_as_one_in_rust() {
    let rust = each_way_up(|leds| leds[0], |rgb| rgb[0]) + &each_way_up(|leds| leds, |rgb| rgb);
    assert_same_lines(&rust, &run_program("panels"), "Rust against C");
}
