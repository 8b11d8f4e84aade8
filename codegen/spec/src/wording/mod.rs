//! Sentences about the model that the outputs, the simulated chip and the decoder share. They are
//! plain text.

mod board;
mod command;
mod display;
mod formula;
mod rule;

pub use self::{board::*, command::*, display::*, formula::*, rule::*};

/// As in `1 byte` or `2 bytes`.
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// As in `a, b and c`.
pub fn series(items: &[String], conjunction: &str) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => items.concat(),
    }
}
