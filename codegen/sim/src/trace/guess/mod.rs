//! What exports leave open. Each guess is made from the start of the file, is said in a note, and
//! gives way to an option.

mod address_width;
mod gaps;
mod radix;

pub use self::address_width::{AddressWidth, Usually};
pub use self::gaps::{Gaps, TimedWord, seconds, spi_word};
pub use self::radix::Notation;
