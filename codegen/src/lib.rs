//! Turns one YAML description of an I2C or SPI chip into a `no_std` Rust crate, C headers and a
//! Markdown reference.
//!
//! ```no_run
//! use regsmith::{Device, Output};
//!
//! let device = Device::load("my_chip.yaml")?;
//! regsmith::generate(&[device], Output::ALL)?.write("generated")?;
//! # Ok::<(), regsmith::Error>(())
//! ```
//!
//! In a build script, [`build`] is all it takes. Turn off the default feature `cli` there.
//! [`sim`] plays a chip for tests, and [`Decoder`] explains a bus trace.

#![warn(missing_docs)]

// The stages, in the order in which data flows through them.
#[cfg(feature = "import")]
mod import;

mod syntax;

mod resolve;

#[doc(hidden)]
#[allow(missing_docs, reason = "public for regsmith's own tests only")]
pub mod model;

#[doc(hidden)]
#[allow(missing_docs, reason = "public for regsmith's own tests only")]
pub mod plan;

mod emit;

mod folder;

pub mod sim;

mod trace;

mod decode;

// What ties the stages together, and what they share.
mod build_script;
mod device;
mod diagnostic;
mod encoding;
mod error;
mod generate;
mod limits;
mod names;
mod parallel;
mod runtime;
mod starter;
mod svg;
mod wording;

pub use self::build_script::build;
pub use self::decode::{Decoded, Decoder, Format};
pub use self::device::Device;
pub use self::diagnostic::Warning;
pub use self::error::Error;
pub use self::folder::Changes;
pub use self::generate::{Generated, Output, generate};
#[cfg(feature = "import")]
pub use self::import::{ImportBus, Imported};
pub use self::starter::starter_spec;
pub use self::syntax::schema;
pub use self::trace::{Miso, Radix};
