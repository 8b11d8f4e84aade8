//! The ways to write what a trace did.

pub mod chip;
mod describe;
mod events;
mod fold;
mod formulas;
mod json;
mod registers;
mod summary;
mod text;
mod writer;

pub use self::writer::{Ending, Report, comma, write_key};
pub use self::{events::Events, json::Json, text::Text};
