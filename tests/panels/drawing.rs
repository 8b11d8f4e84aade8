//! A shape on each chip, through a `Panel` in each rotation.

use embedded_graphics::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use embedded_hal::spi;
use regsmith::sim::{self, Chip};

use crate::simulated;

/// Lights the whole top edge, and the pixel below its left end.
fn draw_hook<T: DrawTarget<Error: std::fmt::Debug>>(target: &mut T, color: T::Color) {
    let beyond = Line::new(Point::new(-3, 0), Point::new(300, 0));
    beyond.into_styled(PrimitiveStyle::with_stroke(color, 1)).draw(target).unwrap();
    Pixel(Point::new(0, 1), color).draw(target).unwrap();
}

/// Where the hook lies on a board after some quarter turns clockwise, line by line.
fn hook((width, height): (usize, usize), turns: usize) -> Vec<(usize, usize)> {
    let (right, bottom) = (width - 1, height - 1);
    let is_lit = |&(x, y): &(usize, usize)| match turns {
        0 => y == 0 || (x, y) == (0, 1),
        1 => x == right || (x, y) == (right - 1, 0),
        2 => y == bottom || (x, y) == (right, bottom - 1),
        _ => x == 0 || (x, y) == (1, bottom),
    };
    (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).filter(is_lit).collect()
}

/// `$show` flushes the frame, and gives the picture.
macro_rules! turn_the_hook {
    ($chip:ident, $frame:expr, $size:expr, $color:expr, $show:expr) => {{
        use crate::$chip::{Led, Panel, Rotation::*};
        let wiring = |x, y| Some(Led::new(0, x, y));
        let mut panel = Panel::new([$frame], $size.0, $size.1, wiring);
        for (turns, rotation) in [Deg0, Deg90, Deg180, Deg270].into_iter().enumerate() {
            panel = panel.rotated(rotation);
            panel.clear(Default::default()).unwrap();
            draw_hook(&mut panel, $color);
            let picture: sim::Picture = $show(&mut panel.frames_mut()[0]);
            assert_eq!(picture.lit_cells(), hook($size, turns), "{rotation:?}\n{picture}");
            assert!(picture.levels().concat().iter().all(|level| matches!(level, Some(0 | 255))));
        }
    }};
}

fn sound_picture(chip: &Chip) -> sim::Picture {
    assert_eq!(chip.warnings(), [""; 0]);
    chip.picture()
}

#[test]
fn ssd1306_in_each_size() {
    use crate::ssd1306::{Config, Frame, Ssd1306, mode::*};
    let chip = simulated("ssd1306");
    let bus = sim::Spi::new(&chip);
    let mut oled = Ssd1306::<_, Panel128x64>::spi(bus.clone(), bus.data_command_pin());
    oled.init(Config::new()).unwrap();
    macro_rules! turn {
        ($oled:ident, $size:expr, $alternate:expr) => {
            turn_the_hook!(ssd1306, Frame::new(), $size, BinaryColor::On, |frame| {
                $oled.flush(frame).unwrap();
                sound_picture(&chip)
            });
            assert_eq!(chip.field("common_pins.alternate").unwrap(), Some($alternate));
        };
    }
    turn!(oled, (128, 64), 1);
    let mut oled = oled.into_mode::<Panel128x32>();
    turn!(oled, (128, 32), 0);
    let mut oled = oled.into_mode::<Panel64x48>();
    turn!(oled, (64, 48), 1);
}

#[test]
fn is31fl3731() {
    use crate::is31fl3731::{Address, Config, Frame, Is31fl3731};
    let chip = simulated("is31fl3731");
    let mut leds = Is31fl3731::i2c(sim::I2c::new([(0x74, &chip)]), Address::AdGnd);
    leds.init(Config::new()).unwrap();
    turn_the_hook!(is31fl3731, Frame::new(), (16, 9), Gray8::WHITE, |frame| {
        leds.flush(frame).unwrap();
        sound_picture(&chip)
    });
}

#[test]
fn is31fl3741_with_a_frame_that_keeps_a_copy() {
    use crate::is31fl3741::{Address, BufferedFrame, Config, Is31fl3741};
    let chip = simulated("is31fl3741");
    let mut leds = Is31fl3741::i2c(sim::I2c::new([(0x30, &chip)]), Address::AddrGnd);
    leds.init(Config::new()).unwrap();
    turn_the_hook!(is31fl3741, BufferedFrame::new(), (39, 9), Gray8::WHITE, |frame| {
        leds.flush_buffered(frame).unwrap();
        sound_picture(&chip)
    });
}

#[test]
fn ht1621() {
    use crate::ht1621::{Config, Frame, Ht1621};
    let chip = simulated("ht1621");
    let mut lcd = Ht1621::spi(sim::Spi::new(&chip));
    lcd.init(Config::new()).unwrap();
    turn_the_hook!(ht1621, Frame::new(), (32, 4), BinaryColor::On, |frame| {
        lcd.flush(frame).unwrap();
        sound_picture(&chip)
    });
}

#[test]
fn tm1638_with_keys_read_in_between() {
    use crate::tm1638::{Config, Frame, Pacing, Tm1638, memory::Keys};
    let chip = simulated("tm1638");
    let mut leds = Tm1638::spi(sim::Spi::new(&chip), Pacing::by_controller());
    leds.init(Config::new()).unwrap();
    chip.inject_cell("keys", 2, 5, 1).unwrap();
    turn_the_hook!(tm1638, Frame::new(), (10, 8), BinaryColor::On, |frame| {
        assert!(leds.read_frame(Keys).unwrap().marked().eq([(2, 5)]));
        leds.flush(frame).unwrap();
        sound_picture(&chip)
    });
}

/// A resistor from MOSI is all that pulls an open-drain data pin up, on a HAL whose reads send 00.
struct OpenDrain(sim::Spi);

impl spi::ErrorType for OpenDrain {
    type Error = sim::BusError;
}

impl spi::SpiDevice for OpenDrain {
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), Self::Error> {
        let pulled_up = |operation: &spi::Operation<u8>| match operation {
            spi::Operation::TransferInPlace(sent) => sent.to_vec(),
            spi::Operation::Read(reply) => vec![0; reply.len()],
            _ => Vec::new(),
        };
        let levels: Vec<_> = operations.iter().map(pulled_up).collect();
        self.0.transaction(operations)?;
        for (operation, levels) in operations.iter_mut().zip(levels) {
            if let spi::Operation::Read(reply) | spi::Operation::TransferInPlace(reply) = operation
            {
                reply.iter_mut().zip(levels).for_each(|(byte, level)| *byte &= level);
            }
        }
        Ok(())
    }
}

#[test]
fn a_tm1638_tells_its_keys_through_a_resistor() {
    use crate::tm1638::{Pacing, Tm1638, memory::Keys};
    let chip = simulated("tm1638");
    chip.inject_cell("keys", 2, 5, 1).unwrap();
    let mut keys = Tm1638::spi(OpenDrain(sim::Spi::new(&chip)), Pacing::by_controller());
    assert!(keys.read_frame(Keys).unwrap().marked().eq([(2, 5)]));
}

#[test]
fn a_chain_of_tlc5947() {
    use crate::tlc5947::{Frame, Tlc5947};
    let chips = [(); 3].map(|()| simulated("tlc5947"));
    let bus = sim::Spi::chain(&chips);
    let mut chain = Tlc5947::new(bus.clone(), bus.latch_pin(), sim::Delay);
    turn_the_hook!(tlc5947, Frame::<3>::new(), (24, 3), Gray8::WHITE, |frame| {
        chain.flush(frame).unwrap();
        bus.picture()
    });

    let mut frame = Frame::<3>::new();
    Pixel(Point::new(5, 1), Gray8::new(0x80)).draw(&mut frame).unwrap();
    assert!(frame.marked().eq([(5, 1)]));
    chain.flush(&mut frame).unwrap();
    assert_eq!(chips[1].field("outputs.out5").unwrap(), Some(0x808));
}
