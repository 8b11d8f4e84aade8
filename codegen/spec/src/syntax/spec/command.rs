//! The keys of commands and registers.

use super::{bus::Checksum, field::Field, sequence::Step};
use crate::model::{Access, BitRange, ByteOrder, Duration, Name};
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::{
    At, Key, List, Map, Short,
    literal::{LongTime, Wide},
};

keys! {
    /// A command or register: an opcode, and the payload that follows it.
    described struct Command {
        /// The address of a register, to which each bus adds its read, write and burst bits. Without `fields` it holds one number, `value`.
        address: Number,
        /// For a register: `read_write`, the default, `read_only` or `write_only`.
        access: Key<Access>,
        /// The opcode that writes it, which is sent as it stands, or `none` for a write with no opcode. If a chip has a
        /// command with `write: none`, none of its commands can have an opcode.
        write: Number,
        /// The opcode that reads it, which is sent as it stands, or `none` for a read with no request. A chip can have
        /// only one command with `read: none`.
        read: Number,
        /// Bytes in its `write` and `read` opcodes, from 1 to 4, if this differs from the spec's `opcode_size`. If
        /// several opcodes match a transfer, the simulated chip and `decode` take the longest.
        opcode_size: Number,
        /// This command is a second view of another command with the same address or opcode, and the driver has
        /// separate calls for it. A shorter alias covers the other command's first bytes. The simulated chip and
        /// `decode` report a transfer under the original name, unless only the alias has the length of that transfer.
        alias: Key<bool>,
        /// The command has several copies. The caller selects one by its index.
        repeat: At<Short<Repeat>>,
        /// The value of `banks.select` under which it answers. The default is any.
        bank: Text,
        /// Bytes in the payload. The default is 1, or none without fields.
        size: Number,
        /// Which byte of the payload goes first: the most significant (`big`, the default) or the least (`little`).
        byte_order: Key<ByteOrder>,
        /// The payload after a reset, as one number. With `repeat`, it can be a list with a number for each copy. The
        /// list is `RESETS` in Rust and `_RESETS` in C.
        reset: List<Key<Wide>>,
        /// Bytes to discard at the start of a reply, at most 4.
        dummy: Number,
        /// A CRC for this command alone, which takes the place of the bus's. Without `every`, it follows the payload
        /// and covers only the payload. `none` turns the checksum off for this command.
        checksum: At<Short<Checksum>>,
        /// The fields lie in the write opcode itself, and no payload follows. Many DACs have fields both in the opcode
        /// and after it. For those, describe the whole transfer as one long opcode.
        in_opcode: Key<bool>,
        /// Bits that must be written as 0.
        must_be_zero: List<Key<BitRange>>,
        /// Bits that must be written as 1.
        must_be_one: List<Key<BitRange>>,
        /// Bits that a write must not change, such as a factory calibration. Before every write, the driver reads the
        /// register and copies these bits from it. Fields in these bits become read-only. The write becomes a call of
        /// its own, and a `modify` step can change one field. If the steps in `before` erase the register, a failure
        /// between the erase and the write would lose the kept bits. So the driver saves what it has read until the
        /// write has succeeded. If the call fails, the driver at once tries to write the saved payload back, unless the
        /// sequence has its own `on_failure`. A retry starts from the saved payload, and a read returns it. If a driver has saved
        /// nothing and finds that the kept fields are erased, the write fails with `InvalidReading`.
        must_keep: List<Key<BitRange>>,
        /// Writing this command returns every command to its reset value. If it cannot be written, reading it does so.
        /// Such a read gets a call of its own, and as a `read` step it returns no result.
        resets: Key<bool>,
        /// The fields of the payload.
        fields: Map<Name, Field>,
        /// In place of fields: the commands whose payloads make up the reply, in order.
        reply: List<Text>,
        /// In place of fields: the only one, called `value`. Its `bits` are the whole payload by default.
        value: At<Field>,
        /// In place of fields: an earlier command that has the same payload as this one. Keys that are about the whole
        /// command, such as `invalid_when`, `checksum` and `wait`, are not copied.
        like: Text,
        /// In place of fields: the payload that it always has, as one number.
        constant: Key<Wide>,
        /// In place of fields: the value that this read-only register has in the correct part, or a list of such values. The driver gains `identify`.
        identity: List<Text>,
        /// The driver remembers the last payload that it wrote, because the command has no read of its own. `modify` and formulas use that payload. On a read-only command, this key means that the value never changes, so formulas read it once after `init`.
        remembered: Key<bool>,
        /// The command whose payload follows the read opcode.
        request: Text,
        /// Bytes that follow the written payload, or make up the reply: how many, as in `1..=32`, or `storage` for any
        /// range of the storage. After fields that are only written, the data can be empty, as in `0..=8`. One step of
        /// a sequence may move data, and the call then takes a buffer for it.
        data: Text,
        /// It erases this many bytes of the storage, around the address in its payload.
        erases: Number,
        /// A time to wait after the write, or after a read that `resets`. For any other read, the driver sends the request, waits, and reads the reply in a second transfer.
        wait: Key<LongTime>,
        /// For a command that can also be written: a time to wait between the read request and the reply. The driver reads the reply in a second transfer.
        read_wait: Key<LongTime>,
        /// `false` if the chip may not acknowledge the write on I2C, for example because the write wakes or resets it.
        /// That is then no error, wherever the command is sent. Any other failure of the bus still is one. In Rust, a
        /// missing acknowledge is an error of the kind `NoAcknowledge` or `Other`, as not every HAL can tell it apart.
        /// In C, the callback returns `REGSMITH_NACK`. Where the driver of such a chip does not expect that, the call
        /// returns `ERROR_NACK`.
        acknowledged: Key<bool>,
        /// On I2C, the chip does not acknowledge until it has carried out the write or has the reply. After the write
        /// and its `wait`, the driver tries to read one byte until the chip acknowledges, or fails with a timeout. For
        /// a command that is only read, the driver sends the request, and tries the read of the reply in the same way.
        /// A chip that refuses every read without a request needs `wait` for its writes.
        busy: At<Busy>,
        /// Steps that run before each write of this command, or before each read if it cannot be written. In these
        /// steps, `self` is this command without its wait and its steps. So
        /// `before: [{ send: self, from: 0 }, wait: 5 ms]` erases a register before it is written.
        before: List<At<Step>>,
        /// Steps that run after that write or read, and after `wait`.
        after: List<At<Step>>,
        /// What the chip changes when it is written, as `command.field: value`. `$name` is the value of a field of its
        /// own. If both commands have the same number of copies, a change goes to the copy with the same index.
        /// Otherwise it goes to all copies. `memory: unknown` says that a RAM has to be written again. The simulated
        /// chip then treats that RAM as unknown, unless the command has a `reset` value and the write does not change
        /// the command's value.
        on_write: Settings,
        /// What the chip changes when it is read, as `command.field: value`. It must not change what the driver keeps
        /// track of: a bank, a mode, a page, or a command that is `remembered` or named in `while_changing_mode`.
        on_read: Settings,
        /// The chip ignores a write except under these settings, as `command.field: value`.
        only_when: Settings,
        /// The reading is not valid if any of these conditions is true, as `command.field: value`. A sequence that reads it then fails.
        invalid_when: Settings,
    }
}

impl Command {
    /// Whether it says what its fields are, or is a register that has one without saying.
    pub fn has_fields(&self) -> bool {
        !self.fields.is_empty() || self.like.is_given() || self.is_one_value()
    }

    /// Whether its payload is one field, called `value`.
    pub fn is_one_value(&self) -> bool {
        let has_other_content = !self.fields.is_empty()
            || self.like.is_given()
            || self.constant.is_given()
            || !self.reply.is_empty()
            || self.data.is_given();
        self.value.span.is_some()
            || !self.identity.is_empty()
            || (self.address.is_given() && !has_other_content)
    }
}

keys! {
    /// How to poll a chip that does not acknowledge while it is busy.
    struct Busy {
        /// The wait between tries.
        every: Key<Duration>,
        /// How long to wait in all, before the call fails.
        at_most: Key<LongTime>,
    }
}

keys! {
    /// Copies of a command or of a field. A number alone is short for `{ count: ... }`.
    struct Repeat {
        /// How many there are.
        count: Number,
        /// The distance from one copy to the next, in addresses, opcodes or bits. It may be negative. By default, there is no gap between copies.
        stride: Number,
        /// The index of the first copy of a command. The default is 0.
        first: Number,
    }
}

keys! {
    /// A group of commands. The name of each starts with the block's, as in `block_command`.
    struct Block {
        /// What is added to each command's address or opcodes. The default is 0.
        address: Number,
        /// The repeat of each command. It needs a `stride`.
        repeat: At<Short<Repeat>>,
        /// The bank of each command.
        bank: Text,
        /// The commands.
        commands: Map<Name, Command>,
    }
}
