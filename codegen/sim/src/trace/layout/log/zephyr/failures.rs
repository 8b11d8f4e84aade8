//! Zephyr dumps a failed transfer like any other, with whatever its buffers hold. Only the lines of
//! drivers show the failure: the controller's before the dump, and the chip's after it.

use crate::trace::layout::log::text::{scan, untimed};
use crate::trace::layout::messages::{Failure, Message};

/// What the controllers of Nordic, Espressif and ST log, even where the log has no module names.
const OF_CONTROLLERS: [&str; 6] =
    ["occurred for message", "I2C transfer error", ": NACK", ": ARLO ", ": ERR ", ": TIMEOUT"];
/// The last is Nordic's code for an address that was not acknowledged.
const NACKS: [&str; 2] = [": NACK", "0x0BAE0001"];

fn has_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.contains(word))
}

fn failure(text: &str, after: usize) -> Failure {
    let report = format!("Zephyr reports `{}`", untimed(text));
    Failure { after, is_nack: has_any(text, &NACKS), report }
}

/// The failure that a controller's driver reports for the transfer that is dumped next.
pub fn of_next(text: &str) -> Option<Failure> {
    let has_level = ["E: ", "D: "].iter().any(|level| untimed(text).starts_with(level));
    let is_controller = has_any(text, &["<err> i2c", "<dbg> i2c"])
        || (has_level && has_any(text, &["i2c", "I2C", OF_CONTROLLERS[0]]));
    let is_failure =
        has_any(text, &OF_CONTROLLERS) || (text.contains("<err>") && !says_failed(text));
    let number = || scan(text.split_once("for message")?.1, "{}").and_then(|[it]| it.parse().ok());
    (is_controller && is_failure).then(|| failure(text, number().unwrap_or(0)))
}

fn says_failed(text: &str) -> bool {
    has_any(&text.to_lowercase(), &["fail", "could not", "unable", "cannot"])
}

/// The failure that a chip's driver reports directly after the dump of these messages.
pub fn of_last(text: &str, messages: &[Message]) -> Option<Failure> {
    let verbs: &[_] = match messages.last()?.is_read {
        true => &["read", "get ", "fetch"],
        false => &["writ", "set "],
    };
    // A transfer fails with -EIO. Another code, such as that for "no data yet", has another cause.
    let code = text
        .split([' ', '(', ')', '=', ':', ','])
        .find_map(|word| word.strip_prefix('-')?.parse::<u8>().ok());
    let is_about_it = code.map_or_else(|| has_any(&text.to_lowercase(), verbs), |code| code == 5);
    (says_failed(text) && is_about_it).then(|| failure(text, 0))
}
