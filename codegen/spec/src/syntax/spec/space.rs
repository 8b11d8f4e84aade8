//! The keys of the registers' address space.

use crate::model::Writes;
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::{Key, literal::keywords};

keys! {
    /// How the address pointer moves within a transfer. `true` alone is short for the defaults.
    struct AutoIncrement {
        /// `false` turns auto-increment off, if an included file turns it on.
        enabled: Key<bool>,
        /// Bytes at each address. The default is 1.
        word_size: Number,
        /// How a write works. With `steps`, the default, the pointer advances as in a read. With `pairs`, each value follows its own address. With `single`, a write reaches one address.
        writes: Key<Writes>,
        /// The pointer moves only with these settings, as `command.field: value`. Set them in `init`. While they are
        /// off, the driver returns `Conflict` for each transfer that covers several addresses.
        when: Settings,
    }
}

keys! {
    /// Banks of registers, which give one address several meanings. A chip that switches between instruction sets has a
    /// bank for each set. The command that selects the bank must have no other field, so describe the other bits of
    /// that byte as separate commands.
    struct Banks {
        /// The `command.field` that chooses the bank. The driver writes it when needed. It does not assume that any
        /// bank is selected at the start, after a reset or after a failed transfer.
        select: Text,
        /// A command without fields that must come before each write of that field.
        unlock: Text,
    }
}

keys! {
    /// An array of bytes, which commands with `data: storage` write and read.
    struct Storage {
        /// How many bytes it has.
        size: Number,
        /// The bytes in a page, which one write must stay within.
        page: Number,
        /// The byte that erasing leaves. A write then cannot return a bit to its erased state.
        erased: Number,
    }
}

keywords! {
    Writes { "steps" => Steps, "pairs" => Pairs, "single" => Single }
}
