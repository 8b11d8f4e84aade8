//! What needs no bus: constants, payloads, frames and panels.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics_core::prelude::*;
// Glob imports, so that a new name that makes an old one ambiguous fails.
use ht16d33::{command::*, mode::*, value::*, *};

const SLIDE: Scrolling = Scrolling::new().with_direction(ScrollingDirection::Right).with_interval(U8::new::<3>());
const CONFIG: Config = Config::new().with_current(Current::MA_9).with_brightness(Brightness::new(9));
const CORNER: Option<Position> = memory::Display::layout::<Gray12x12>().position(11, 2);
static BLANK: Frame<Gray16x16> = Frame::new();
static FADES: Frame<Gray16x16, memory::Fade> = Frame::of(memory::Fade);
static CHAIN: ht16d595::Frame<2> = ht16d595::Frame::new();

/// A surface of the user's own.
struct Last(Option<(usize, usize, u8)>);

impl Surface for Last {
    type Cell = u8;
    const WIDTH: usize = 4;
    const HEIGHT: usize = 4;

    fn set(&mut self, x: usize, y: usize, cell: u8) -> Result<(), OutOfRange> {
        Ok(self.0 = Some((x, y, cell)))
    }
}

fn describe<M: Mode>() -> (u8, Option<u32>, [u8; 1]) {
    (M::PAGES, M::FRAME_TIME_US, M::SELECT.to_bytes())
}

fn width<M: Mode, K: MemoryIn<M>>(_: &Frame<M, K>) -> usize {
    K::LAYOUT.width()
}

pub fn check() {
    payloads();
    frames();
    panels();
    errors();
}

fn payloads() {
    assert_eq!((Scrolling::WRITE, SLIDE.to_bytes()), (0x20, [0x23]));
    assert_eq!(Scrolling::from_bytes([0x23]), SLIDE);
    assert_eq!(Current::RESET.level_ma(), 33);
    assert_eq!(Current::RESET.try_with_level_ma(9), Ok(Current::MA_9));
    assert_eq!(Current::RESET.try_with_level_ma(10), Err(OutOfRange));
    assert_ne!(CONFIG, Config::default());
    assert_eq!(describe::<Gray12x12>(), (2, Some(1360), [0x02]));
    assert_eq!((Address::Vdd.bits(), bus::I2C_BROADCAST_ADDRESS), (0x67, 0x2E));
    assert_eq!(bus::SPI_MODE, embedded_hal::spi::MODE_3);

    let level: U8<2, 9> = 7.try_into().unwrap();
    assert_eq!((u8::from(level), U8::<2, 9>::saturating(0).get(), I16::<-5, 5>::MIN.get()), (7, 2, -5));
    assert_eq!(U8::<2, 9>::try_new(10), Err(OutOfRange));
}

fn frames() {
    let Position { address, shift, mask, .. } = CORNER.unwrap();
    assert_eq!((address, shift, mask), (0x2B, 0, 0xFF));
    assert_eq!(memory::Display::layout::<Gray12x12>().cell_at(0x2B, 0), Some((11, 2)));
    assert_eq!((width(&BLANK), FADES.as_bytes().len(), CHAIN.as_bytes().len()), (16, 128, 2));

    let mut frame = BLANK.clone();
    assert_eq!((frame.set(3, 7, 200), frame.set(16, 0, 1)), (Ok(()), Err(OutOfRange)));
    assert_eq!((frame.get(3, 7), frame.get(16, 0), frame.as_bytes()[0x73]), (Some(200), None, 200));
    assert_eq!(frame.cells().find(|cell| cell.2 != 0), Some((3, 7, 200)));
    assert_ne!(frame, Frame::default());
    frame.clear(Gray8::new(5)).unwrap();
    assert_eq!((frame.get(15, 15), frame.size()), (Some(5), Size::new(16, 16)));

    let mut frame = Frame::<Binary12x12>::new();
    frame.draw_iter([(1, 2), (-1, 0)].map(|at| Pixel(at.into(), BinaryColor::On))).unwrap();
    assert_eq!(frame.marked().collect::<Vec<_>>(), [(1, 2)]);
    assert_eq!(<u8 as Paint>::from_color(Gray8::WHITE), 255);
}

fn panels() {
    let frames = [Frame::<Gray16x16>::new(), Frame::new()];
    let wiring = |x: usize, y: usize| Some(Led { chip: x / 16, x: x % 16, y });
    let mut panel = Panel::new(frames, 32, 16, wiring).rotated(Rotation::Deg180);
    panel.set(0, 0, 255).unwrap();
    assert_eq!((panel.frames()[1].get(15, 15), panel.dimensions()), (Some(255), (32, 16)));

    let rgb = |x: usize, y: usize| Some([0, 1, 2].map(|colour| Led::new(0, 3 * x + colour, y)));
    let mut panel = Panel::new([Frame::<Gray16x16>::new()], 5, 16, rgb).mirrored();
    panel.draw_iter([Pixel(Point::new(4, 0), Rgb888::new(1, 2, 3))]).unwrap();
    assert_eq!(panel.frames_mut()[0].as_bytes()[..4], [1, 2, 3, 0]);

    let mut panel = Panel::new([Last(None)], 4, 4, |x, y| Some(Led::new(0, x, y)));
    panel.fill(6).unwrap();
    assert_eq!(panel.frames()[0].0, Some((3, 3, 6)));
}

fn errors() {
    let errors = [Error::Bus(7), OutOfRange.into(), Error::OutOfRange, Error::WrongMode, Error::TooLong];
    assert_eq!(errors[1], errors[2]);
    assert!(errors[0].to_string().contains('7'));
    assert_ne!(WireError::Bus(1), WireError::Pin(1));
}
