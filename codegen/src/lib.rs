//! Turns one YAML description of an I2C or SPI chip into a `no_std` Rust crate, a C driver, a Python
//! module and a Markdown reference.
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

// The stages, in the order in which data flows through them. `regsmith-spec` makes the model.
#[cfg(feature = "import")]
mod import;

#[doc(hidden)]
pub mod plan;

mod emit;

mod folder;

#[cfg(feature = "diff")]
mod diff;

// What ties the stages together, and what they share.
mod build_script;
mod generate;
#[doc(hidden)]
pub mod names;
mod runtime;
mod starter;
#[doc(hidden)]
pub mod whole_file;

pub use regsmith_sim::{self as sim, Decoded, Decoder, Format, Miso, Radix};
#[doc(hidden)]
pub use regsmith_spec::syntax::schema;
pub use regsmith_spec::{Device, Error, Warning};
#[cfg(feature = "import")]
use regsmith_spec::{diagnostic, encoding, limits, resolve};
#[doc(hidden)]
pub use regsmith_spec::{formula, model};
use regsmith_spec::{syntax, wording};

pub use self::build_script::build;
#[cfg(feature = "diff")]
pub use self::diff::{Change, Diff, diff};
pub use self::folder::Changes;
pub use self::generate::{Generated, Output, generate};
#[cfg(feature = "import")]
pub use self::import::{ImportBus, Imported};
#[doc(hidden)]
pub use self::starter::starter_spec;
