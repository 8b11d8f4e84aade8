//! The same drawing through the generated driver and the ssd1306 crate gives the same chip.
//! Through windows it never takes more bytes.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use fastrand::Rng;
use peer::prelude::*;
use regsmith::sim::{self, Chip};

use crate::{simulated, ssd1306 as paged, ssd1306_windowed as windowed};

#[derive(Clone, Copy, Debug)]
enum Scene {
    /// With `init`.
    Start,
    Dot,
    Words,
    /// A sprite, and the same a step further.
    Sprite(i32),
    Corners,
    Block,
    Full,
    /// A few shapes, from this seed.
    Random(u64),
}

use Scene::*;

const SCENES: [Scene; 8] = [Start, Dot, Words, Sprite(0), Sprite(1), Corners, Block, Full];
const RANDOM_SCENES: u64 = 200;

fn draw<T: DrawTarget<Color = BinaryColor>>(target: &mut T, scene: Scene) -> Result<(), T::Error> {
    let dot = |point| Pixel(point, On);
    let sprite = |step: i32, color| {
        Circle::new(Point::new(30 + 2 * step, 13 + step), 12)
            .into_styled(PrimitiveStyle::with_fill(color))
    };
    match scene {
        Start => Ok(()),
        Dot => dot(Point::new(21, 30)).draw(target),
        Words => {
            let style = MonoTextStyle::new(&FONT_6X10, On);
            Text::new("Hello, world", Point::new(1, 10), style).draw(target).map(drop)
        }
        Sprite(step) => {
            sprite(step - 1, Off).draw(target)?;
            sprite(step, On).draw(target)
        }
        Corners => {
            let whole = target.bounding_box();
            target.draw_iter([dot(whole.top_left), dot(whole.bottom_right().unwrap())])
        }
        Block => target.fill_solid(&Rectangle::new(Point::new(48, 0), Size::new(14, 64)), On),
        Full => target.clear(On),
        Random(seed) => {
            let random = &mut Rng::with_seed(seed);
            (0..random.usize(1..4)).try_for_each(|_| draw_any_shape(target, random))
        }
    }
}

fn draw_any_shape<T>(target: &mut T, random: &mut Rng) -> Result<(), T::Error>
where
    T: DrawTarget<Color = BinaryColor>,
{
    let (whole, color) = (target.bounding_box().size, BinaryColor::from(random.bool()));
    let most = random.choice([3, 12, 40]).unwrap();
    let [from, to] = [(); 2].map(|()| {
        Point::new(random.i32(0..whole.width as i32), random.i32(0..whole.height as i32))
    });
    let size = Size::new(random.u32(1..most), random.u32(1..64));
    let stroke = PrimitiveStyle::with_stroke(color, 1);
    match random.u8(..40) {
        0 => target.clear(color),
        1..8 => target.draw_iter([from, to].map(|point| Pixel(point, color))),
        8..14 => Line::new(from, to).into_styled(stroke).draw(target),
        14..20 => Circle::new(from, size.width).into_styled(stroke).draw(target),
        20..26 => Rectangle::new(from, size).into_styled(stroke).draw(target),
        26..34 => target.fill_solid(&Rectangle::new(from, size), color),
        _ => {
            let (text, style) = (random.u32(..).to_string(), MonoTextStyle::new(&FONT_6X10, color));
            Text::new(&text, from, style).draw(target).map(drop)
        }
    }
}

/// With the address of each I2C transfer.
fn count_bytes(trace: &str) -> usize {
    trace.split_whitespace().filter(|word| word.len() == 2).count()
}

/// Gives the bytes that each scene took, ours and the peer's, and last those of all random ones.
macro_rules! compare {
    ($driver:ident, $size:ident, $bus:expr, $ours:expr, $theirs:expr) => {{
        let chips = [(); 2].map(|()| simulated("ssd1306"));
        let buses = chips.each_ref().map($bus);
        let (mut ours, mut frame) = ($ours(buses[0].clone()), $driver::Frame::new());
        let mut theirs =
            peer::Ssd1306::new($theirs(buses[1].clone()), $size, DisplayRotation::Rotate0)
                .into_buffered_graphics_mode();
        ours.init($driver::Config::new()).unwrap();
        theirs.init().unwrap();
        let mut play = |scene| {
            draw(&mut frame, scene).unwrap();
            draw(&mut theirs, scene).unwrap();
            ours.flush(&mut frame).unwrap();
            theirs.flush().unwrap();
            // Pictures are slow to make, and a wrong byte stays for a while.
            if !matches!(scene, Random(seed) if seed % 20 != 19) {
                expect_the_same(&chips, scene);
            }
            let both = buses.each_ref().map(|bus| count_bytes(&bus.take_trace()));
            // Our `init` also undoes what an earlier run of the firmware may have left.
            let may_take_more = stringify!($driver) == "paged" || matches!(scene, Start);
            assert!(may_take_more || both[0] <= both[1], "{scene:?} takes {both:?}");
            both
        };
        let mut counts = SCENES.map(&mut play).to_vec();
        let random = (0..RANDOM_SCENES).map(Random).map(play);
        counts.push(random.fold([0, 0], |sum, both| [sum[0] + both[0], sum[1] + both[1]]));
        counts
    }};
}

fn expect_the_same([ours, theirs]: &[Chip; 2], scene: Scene) {
    assert_eq!(ours.picture().to_string(), theirs.picture().to_string(), "{scene:?}");
    assert_eq!(ours.picture().lit_cells().is_empty(), matches!(scene, Start));
    assert_eq!([ours.warnings(), theirs.warnings()].concat(), [""; 0], "{scene:?}");
    // These decide where a bit of RAM shows on the glass.
    for name in ["multiplex", "common_pins", "segment_order", "common_order", "offset"] {
        assert_eq!(ours.payload(name).unwrap(), theirs.payload(name).unwrap(), "{name}");
    }
}

macro_rules! on_both_buses {
    ($driver:ident, $mode:ident, $size:ident) => {{
        use $driver::{Address, Driver, mode::$mode};
        [
            compare!(
                $driver,
                $size,
                |chip| sim::I2c::new([(0x3C, chip)]),
                |bus| Driver::<_, $mode>::i2c(bus, Address::Sa0Low),
                peer::I2CDisplayInterface::new
            ),
            compare!(
                $driver,
                $size,
                sim::Spi::new,
                |bus: sim::Spi| Driver::<_, $mode>::spi(bus.clone(), bus.data_command_pin()),
                |bus: sim::Spi| SPIInterface::new(bus.clone(), bus.data_command_pin())
            ),
        ]
    }};
}

#[test]
fn the_smaller_panels_agree() {
    on_both_buses!(windowed, Panel128x32, DisplaySize128x32);
    on_both_buses!(windowed, Panel64x48, DisplaySize64x48);
    on_both_buses!(paged, Panel128x32, DisplaySize128x32);
}

#[test]
fn the_crates_own_transfer_limit_changes_nothing_of_that() {
    use windowed::{Address, Driver, mode::Panel128x64};
    compare!(
        windowed,
        DisplaySize128x64,
        |chip| sim::I2c::new([(0x3C, chip)]),
        |bus| {
            let mut oled = Driver::<_, Panel128x64>::i2c(bus, Address::Sa0Low);
            oled.set_transfer_limit(17).unwrap();
            oled
        },
        peer::I2CDisplayInterface::new
    );
}

#[test]
fn the_whole_panel_agrees_and_takes_the_documented_bytes() {
    let by_pages = on_both_buses!(paged, Panel128x64, DisplaySize128x64);
    let by_windows = on_both_buses!(windowed, Panel128x64, DisplaySize128x64);
    let mut table = String::new();
    for (index, bus) in ["I2C", "SPI"].into_iter().enumerate() {
        let rows = [
            ("by pages", &by_pages, 0),
            ("by windows", &by_windows, 0),
            ("the crate", &by_windows, 1),
        ];
        for (name, counts, side) in rows {
            let cells = counts[index].iter().map(|both| format!(" {} |", both[side]));
            table += &format!("| {bus}, {name} |{}\n", cells.collect::<String>());
        }
    }
    let page = std::fs::read_to_string("../../docs/performance.md").unwrap();
    assert!(page.contains(&table), "{table}");
}
