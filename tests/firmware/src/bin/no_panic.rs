//! Links only if no blocking call can panic: the panic handler calls a function that does not exist.
//!
//! Taking a function's address keeps it in the image, compiled for any arguments at all.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics_core::{Pixel, draw_target::DrawTarget};
use firmware_tests::Wires;

macro_rules! keep {
    ($($function:expr),+ $(,)?) => {{ $(black_box($function as *const ());)+ }};
}

/// A driver on I2C.
macro_rules! Driver {
    ($chip:ident) => { $chip::Driver<$chip::I2cInterface<Wires>, AnyMode!($chip)> };
    ($chip:ident, $mode:ident) => { $chip::Driver<$chip::I2cInterface<Wires>, $chip::mode::$mode> };
}

macro_rules! AnyMode {
    (ht16d33) => {
        ht16d33::mode::Gray12x12
    };
    ($chip:ident) => {
        $chip::mode::Gray
    };
}

// build.rs calls each of these for every type that implements the trait of its name.
macro_rules! Writable {
    ($chip:ident, $command:ident) => {
        keep!(<Driver!($chip)>::write::<$chip::command::$command>)
    };
}

macro_rules! Readable {
    ($chip:ident, $command:ident) => {
        keep!(<Driver!($chip)>::read::<$chip::command::$command>)
    };
}

macro_rules! ReadBack {
    ($chip:ident, $command:ident) => {
        keep!(
            <Driver!($chip)>::read::<$chip::command::$command>,
            (|leds, change| leds.modify(change))
                as fn(&mut Driver!($chip), fn(_) -> $chip::command::$command) -> _
        )
    };
}

macro_rules! WritableMemory {
    ($chip:ident, $mode:ident, $memory:ident) => {{
        type Leds = Driver!($chip, $mode);
        type Memory = $chip::memory::$memory;
        type Frame = $chip::Frame<$chip::mode::$mode, Memory>;
        keep!(Leds::flush::<Memory>, Leds::fill_memory::<Memory>, Leds::write_memory::<Memory>);
        keep!(Frame::set, Frame::get, Frame::fill, Frame::as_bytes, Frame::clone, Frame::eq);
        type Buffered = $chip::Buffered<Frame>;
        keep!(Leds::flush_buffered::<Memory>, Buffered::set, Buffered::fill, Buffered::invalidate);
    }};
}

macro_rules! ReadableMemory {
    ($chip:ident, $mode:ident, $memory:ident) => {{
        type Leds = Driver!($chip, $mode);
        keep!(
            Leds::read_frame::<$chip::memory::$memory>,
            Leds::read_memory::<$chip::memory::$memory>
        );
    }};
}

macro_rules! drawing {
    ($chip:ident, $frame:ty) => {{
        type Mono = $chip::Panel<$frame, fn(usize, usize) -> Option<$chip::Led>, 2>;
        type Rgb = $chip::Panel<$frame, fn(usize, usize) -> Option<[$chip::Led; 3]>, 2>;
        keep!(Mono::set, Mono::fill, Mono::rotated, Mono::mirrored, Rgb::set, Rgb::fill);
        keep!($chip::Layout::position, $chip::Layout::cell_at);
        draw::<$frame>();
        draw::<Mono>();
        draw::<Rgb>();
    }};
}

fn draw<T: DrawTarget>() {
    keep!(T::draw_iter::<Option<Pixel<T::Color>>>, T::fill_solid, T::clear);
}

macro_rules! family {
    ($chip:ident: $($mode:ident)+; $calls:tt) => {
        $({
            use $chip::{Driver, I2cInterface, PacedInterface, SpiInterface, mode::$mode};
            driver!($chip, Driver<I2cInterface<Wires>, $mode>, $calls);
            driver!($chip, Driver<SpiInterface<Wires>, $mode>, $calls);
            driver!($chip, Driver<PacedInterface<Wires, Wires, Wires>, $mode>, $calls);
            drawing!($chip, $chip::Frame<$mode>);
            drawing!($chip, $chip::BufferedFrame<$mode>);
            type WriteOnly = Driver<$chip::WriteOnlyInterface<SpiInterface<Wires>>, $mode>;
            keep!(WriteOnly::flush::<$chip::memory::Display>);
            keep!(Driver::<SpiInterface<Wires>, $mode>::into_mode::<AnyMode!($chip)>);
        })+
    };
}

macro_rules! driver {
    ($chip:ident, $leds:ty, [$($call:ident)*]) => {{
        type Leds = $leds;
        keep!(Leds::set_transfer_limit, Leds::write_raw, Leds::read_raw, Leds::apply_mode, Leds::standby, Leds::wake);
        keep!(Leds::flush_panel::<$chip::memory::Display, fn(usize, usize) -> Option<$chip::Led>, 2>);
        keep!(Leds::flush_buffered_panel::<$chip::memory::Display, fn(usize, usize) -> Option<$chip::Led>, 2>);
        keep!(Leds::take_over, Leds::standby_cascade, Leds::wake_cascade, Leds::into_write_only);
        keep!((|leds, config, delay| leds.init(config, delay)) as fn(&mut Leds, _, &mut Wires) -> _);
        keep!((|leds, frame, delay| leds.refresh(frame, delay)) as fn(&mut Leds, &mut $chip::Frame<_>, &mut Wires) -> _);
        keep!((|leds, delay| leds.soft_reset(delay)) as fn(&mut Leds, &mut Wires) -> _);
        keep!((|all, config, delay| Leds::init_cascade(all, config, delay)) as fn(&mut [Leds], _, &mut Wires) -> _);
        $(keep!(Leds::$call);)*
    }};
}

#[cortex_m_rt::entry]
fn main() -> ! {
    include!(concat!(env!("OUT_DIR"), "/calls.rs"));
    family!(ht16d31: Gray Binary; [select_page detect_open detect_short start_fade stop_fade start_movie stop_movie stop_scrolling]);
    family!(ht16d33: Gray18x10 Gray12x12 Gray16x16 Binary18x10 Binary12x12 Binary16x16; [select_page detect_open detect_short start_fade stop_fade start_movie stop_movie stop_scrolling]);
    family!(ht16d35: Gray Binary; [start_fade stop_fade stop_cell_fade start_scrolling start_vertical_scrolling start_diagonal_scrolling stop_scrolling]);
    keep!(
        <Driver!(ht16d31)>::start_cell_fade,
        <Driver!(ht16d33)>::start_cell_fade,
        <Driver!(ht16d35)>::start_cell_fade
    );
    keep!(<Driver!(ht16d31)>::start_scrolling, <Driver!(ht16d33)>::start_scrolling);
    keep!(ht16d31::Driver::<ht16d31::BroadcastInterface<Wires>, AnyMode!(ht16d31)>::write_raw);
    keep!(ht16d33::Driver::<ht16d33::BroadcastInterface<Wires>, AnyMode!(ht16d33)>::write_raw);

    type Chain = ht16d595::Ht16d595<3, Wires, Wires, Wires, Wires>;
    type Frame = ht16d595::Frame<3>;
    keep!(
        Chain::write,
        Chain::write_raw,
        Chain::flush,
        Chain::enable_outputs,
        Frame::set,
        Frame::get,
        Frame::fill
    );
    drawing!(ht16d595, Frame);
    type Buffered = ht16d595::BufferedFrame<3>;
    keep!(Chain::flush_buffered, Buffered::fill, Buffered::invalidate);
    drawing!(ht16d595, Buffered);

    #[cfg(feature = "canary")]
    keep!((|bytes| bytes[1]) as fn(&[u8]) -> u8);
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_call_can_panic() -> !;
    }
    a_call_can_panic()
}
