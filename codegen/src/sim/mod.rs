//! A simulated chip for any spec, so that firmware logic can run in `cargo test`.
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use regsmith::{Device, sim};
//!
//! let device = Device::parse("demo.yaml", "
//!     format: 1
//!     name: demo
//!     parts: { demo: { i2c: {} } }
//!     memories:
//!       display: { write: 0x80, layouts: { size: 8x2 } }
//! ")?;
//! let chip = sim::Chip::new(&device);
//! let mut bus = sim::I2c::new([(0x70, &chip)]);
//!
//! // A generated driver would take the bus here.
//! bus.write(0x70, &[0x80, 0x00, 0b0000_0100, 0]).unwrap();
//!
//! assert_eq!(chip.picture().lit_cells(), [(2, 0)]);
//! assert!(chip.warnings().is_empty());
//! # Ok::<(), regsmith::Error>(())
//! ```
//!
//! The chip has no sense of time. It does not play fades, scrolling or movies, or remap rows and
//! columns. It warns when the spec's `lit.not_simulated` says that such a feature is on.

mod bus;
pub(crate) mod chain;
mod chip;
mod inject;
mod lookup;
pub(crate) mod machine;
mod picture;

pub use self::bus::{BusError, Delay, I2c, Pin, Spi};
pub use self::chip::Chip;
pub use self::picture::Picture;
