//! The keys of commands and registers.

use super::field::Field;
use crate::model::{BitRange, ByteOrder, Name};
use crate::syntax::keys::{Number, Text, keys};
use crate::syntax::{Key, List, Map, literal::Wide};

keys! {
    /// A command or register: an opcode, and the payload that follows it.
    described struct Command {
        /// The opcode that writes it.
        write: Number,
        /// The opcode that reads it.
        read: Number,
        /// Bytes in the payload. The default is 1, or none without fields.
        size: Number,
        /// Which byte of the payload goes first: the most significant (`big`, the default) or the least (`little`).
        byte_order: Key<ByteOrder>,
        /// The payload after a reset, as one number.
        reset: Key<Wide>,
        /// Bytes to discard at the start of a reply, at most 4.
        dummy: Number,
        /// The fields lie in the write opcode itself, and no payload follows.
        in_opcode: Key<bool>,
        /// Bits that must be written as 0.
        must_be_zero: List<Key<BitRange>>,
        /// Bits that must be written as 1.
        must_be_one: List<Key<BitRange>>,
        /// Sending it returns every command to its reset value.
        resets: Key<bool>,
        /// The fields of the payload.
        fields: Map<Name, Field>,
        /// In place of fields: the commands whose payloads make up the reply, in order.
        reply: List<Text>,
    }
}
