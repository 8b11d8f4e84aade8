//! Loops that try something a limited number of times.

use super::Writer;
use super::function::{attempt, block, when};
use super::syntax::unsigned;
use crate::model::Poll;

/// A loop that its `body` has to leave by the time that `counter` is 0.
pub fn count_down(counter: &str, tries: u32, body: Vec<String>) -> Vec<String> {
    let kind = if tries > u16::MAX.into() { "uint32_t" } else { "unsigned" };
    block(&format!("for ({kind} {counter} = {};; {counter}--) ", unsigned(tries - 1)), body)
}

impl Writer<'_> {
    /// Makes a transfer until the chip acknowledges it.
    pub(super) fn until_acknowledged(&self, poll: Poll, transfer: &str) -> Vec<String> {
        let mut body = vec![
            format!("const {} polled = {transfer};", self.own("chip_result_t")),
            String::new(),
        ];
        let is_answered = self.own("polled != CHIP_ERROR_NACK");
        body.extend(when(&is_answered, vec![attempt("polled".to_owned()), "break;".to_owned()]));
        body.extend(self.refuse(&["polls_left == 0u"], "ERROR_TIMEOUT"));
        body.push(self.pause("chip", poll.every));
        count_down("polls_left", poll.tries, body)
    }

    /// Tries a read of one byte. Not every platform can send an address and nothing else.
    pub(super) fn await_acknowledge(&self, poll: Poll) -> Vec<String> {
        let read = format!("{}_raw_read(chip, NULL, 0u, &byte, 1u)", self.model.name);
        let declaration = vec!["uint8_t byte;".to_owned(), String::new()];
        block("", [declaration, self.until_acknowledged(poll, &read)].concat())
    }
}
