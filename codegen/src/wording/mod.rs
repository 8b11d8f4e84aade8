//! Sentences about the model that the outputs, the simulated chip and the decoder share. They are
//! plain text.

mod command;
mod display;

pub use self::{command::*, display::*};
