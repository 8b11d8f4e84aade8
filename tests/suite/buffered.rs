//! Frames that keep a copy of what the chip shows. `lives` tries them in C and under bus faults.

use embedded_graphics::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ht16d33::{Address, BufferedFrame, Config, Frame, Ht16d33, Led, Panel, mode::Gray16x16};
use regsmith::sim::{Chip, Delay, I2c, Spi};
use regsmith_tests::family;

use crate::support::{block_on, on_i2c, transfers};

fn redraw<T: DrawTarget<Color = Gray8, Error: std::fmt::Debug>>(target: &mut T, left: i32) {
    target.clear(Gray8::BLACK).unwrap();
    let square = Rectangle::new(Point::new(left, 3), Size::new(10, 10));
    target.fill_solid(&square, Gray8::WHITE).unwrap();
}

#[test]
fn a_redrawn_picture_costs_only_what_differs() {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus.clone(), Address::Gnd);
    leds.init(Config::new(), &mut Delay).unwrap();
    bus.take_trace();
    let mut frame = BufferedFrame::new();
    let mut flush = |frame: &mut _| {
        leds.flush_buffered(frame).unwrap();
        transfers(&bus.take_trace())
    };
    redraw(&mut frame, 3);
    let whole = flush(&mut frame);
    assert_eq!((whole.len(), whole[0].split(' ').count()), (1, 258));

    redraw(&mut frame, 3);
    assert_eq!(flush(&mut frame), [""; 0]);
    frame.invalidate();
    assert_eq!(flush(&mut frame), whole);

    redraw(&mut frame, 3);
    frame.set(3, 7, 1).unwrap();
    assert_eq!(flush(&mut frame), ["80 73 01"]);
    assert_eq!((frame.get(3, 7), chip.picture().lit_cells().len()), (Some(1), 100));
    assert_eq!(flush(&mut frame.clone()).len(), 1, "a clone has never been flushed");
}

#[test]
fn any_frame_can_be_buffered() {
    use ht16d33::memory::Enable;
    let mut plain = Frame::<Gray16x16, _>::of(Enable);
    plain.set(1, 2, true).unwrap();
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let mut leds = ht16d33::asynch::Ht16d33::i2c(bus, Address::Gnd);
    for (mut frame, bit) in [(BufferedFrame::from(plain), 1), (BufferedFrame::of(Enable), 0)] {
        block_on(leds.flush_buffered(&mut frame)).unwrap();
        assert_eq!(chip.cells("enable", 0).unwrap()[2][..3], [0, bit, 0].map(Some));
    }
}

#[test]
fn a_redrawn_panel_reaches_only_the_chip_that_differs() {
    let chips = [(); 2].map(|()| Chip::new(&family("ht16d33")));
    let bus = I2c::new([0x64, 0x67].into_iter().zip(&chips));
    let mut drivers =
        [Address::Gnd, Address::Vdd].map(|at| Ht16d33::<_, Gray16x16>::i2c(bus.clone(), at));
    let frames = [BufferedFrame::new(), BufferedFrame::new()];
    let mut panel = Panel::new(frames, 32, 16, |x, y| Some(Led::new(x / 16, x % 16, y)));
    for has_dot in [false, true] {
        bus.take_trace();
        redraw(&mut panel, 11);
        panel.set(31, 0, has_dot.into()).unwrap();
        Ht16d33::flush_buffered_panel(&mut drivers, &mut panel).unwrap();
    }
    assert_eq!(bus.take_trace(), "i2c 67 w 80 0F 01\n");
}

#[test]
fn a_redrawn_chain_is_shifted_only_if_it_differs() {
    let bus = Spi::chain(&[(); 2].map(|()| Chip::new(&family("ht16d595"))));
    let mut chain = ht16d595::Ht16d595::new(bus.clone(), bus.latch_pin(), Delay);
    let mut frame = ht16d595::BufferedFrame::<2>::new();
    for (x, is_invalidated) in [(0, false), (0, false), (7, false), (7, true)] {
        frame.clear(BinaryColor::Off).unwrap();
        Pixel(Point::new(x, 1), BinaryColor::On).draw(&mut frame).unwrap();
        if is_invalidated {
            frame.invalidate();
        }
        chain.flush_buffered(&mut frame).unwrap();
    }
    assert_eq!(transfers(&bus.take_trace()), ["01 00", "80 00", "80 00"]);
}
