//! A simulated chip for any spec, so that firmware logic can run in `cargo test`.
//!
//! ```
//! use embedded_hal::i2c::I2c as _;
//! use regsmith_sim::{Chip, Device, I2c};
//!
//! let device = Device::parse("demo.yaml", "
//!     format: 1
//!     name: demo
//!     parts: { demo: { i2c: {} } }
//!     memories:
//!       display: { write: 0x80, layouts: { size: 8x2 } }
//! ")?;
//! let chip = Chip::new(&device);
//! let mut bus = I2c::new([(0x70, &chip)]);
//!
//! // A generated driver would take the bus here.
//! bus.write(0x70, &[0x80, 0x00, 0b0000_0100, 0]).unwrap();
//!
//! assert_eq!(chip.picture().lit_cells(), [(2, 0)]);
//! assert!(chip.warnings().is_empty());
//! # Ok::<(), regsmith_sim::Error>(())
//! ```
//!
//! A chip's clock moves only when you call [`Chip::advance`], or when a driver waits on a [`ClockDelay`].
//! The chip then does what its spec says, such as fading, scrolling or finishing a measurement.
//!
//! A [`Board`] simulates all the chips of a board file. Its [`Face`] has the digits, icons and
//! matrices that a person would see.
//!
//! A [`Decoder`] explains a recording of a bus. A [`Server`] simulates a chip for a program in
//! another language.

#![warn(missing_docs)]

mod decode;
mod server;
mod sim;
mod trace;

#[doc(hidden)]
pub mod svg;

pub use regsmith_spec::{Device, Error};
use regsmith_spec::{diagnostic, encoding, formula, limits, model, syntax, wording};

pub use self::decode::{Decoded, Decoder, Format};
pub use self::server::Server;
pub use self::sim::{
    Animation, Board, BusError, Chip, ClockDelay, Delay, Face, I2c, Picture, Pin, Spi,
};
pub use self::trace::{Miso, Radix};
