//! The keys of fields and their values.

use std::ops::RangeInclusive;

use num_rational::Ratio;

use super::command::Repeat;
use crate::model::{BitRange, Encoding, Name, Pattern};
use crate::syntax::keys::{Text, keys};
use crate::syntax::{At, Key, List, Map, Short, literal::keywords};

keys! {
    /// Some bits of a payload or of a cell. One bit is a bool, and more are a number or an enum.
    described struct Field {
        /// A bit, a run such as `7:4`, or a list of runs from the most significant to the least.
        bits: At<List<Key<BitRange>>>,
        /// Makes an array of fields, of which `bits` gives the first. The others follow directly after it, or `stride`
        /// bits apart. For `led: { bits: 1:0, repeat: 4 }`, steps, rules and `decode` call the fields `led0` to `led3`.
        /// Rust has those getters too, and also `led(index)` and `try_with_led(index, value)`. In C the struct has the
        /// array `led[4]`.
        repeat: At<Short<Repeat>>,
        /// The datasheet's name for it.
        symbol: Text,
        /// Named values, as `name: code`.
        values: At<Map<Name, Short<Value>>>,
        /// The entry of `enums` that names its values. Together with `values`, it defines that entry. Later fields can
        /// then use the enum by that name.
        r#enum: Text,
        /// The codes that `values` does not name are legal too.
        open: Key<bool>,
        /// The codes that are allowed, as in `0..=20`.
        range: Key<RangeInclusive<i128>>,
        /// It is a two's complement number.
        signed: Key<bool>,
        /// How its bits make a number: `binary`, the default, `bcd` or `sign_magnitude`. `range` and `scale` are about that number.
        encoding: Key<Encoding>,
        /// Each bit stands for one of several similar things, such as pins. You can read and set each bit by its index.
        per_bit: Key<bool>,
        /// The value that the field has in the correct part, or a list of such values. The driver gains `identify`.
        identity: List<Text>,
        /// The chip treats any code above `range` as the top of the range.
        saturates: Key<bool>,
        /// What a code stands for: offset + step × code, in a unit.
        scale: At<Scale>,
        /// `read_write`, the default, `read_only`, `write_only`, or for a flag that the chip sets, `write_1_to_clear`, `write_0_to_clear` or `read_to_clear`.
        access: Key<FieldAccess>,
        /// The chip can also change the field, like the seconds of a clock.
        volatile: Key<bool>,
        /// The chip returns it to 0 by itself.
        self_clearing: Key<bool>,
        /// Writing a 1 to it returns every command to its reset value.
        resets: Key<bool>,
        /// It must be less than the number of pages in the mode.
        page: Key<bool>,
    }
}

keys! {
    /// A linear scale: offset + step × code. Every scale with fractions also has a conversion to whole numbers, such as
    /// millidegrees. Its prefix is milli, micro or nano. regsmith takes the first of these that gives each code a
    /// different result and fits in 32 bits.
    struct Scale {
        /// What one code adds, as in `3`, `-6.25` or `1/128`. The default is 1.
        step: Key<Ratio<i128>>,
        /// What code 0 stands for. The default is 0.
        offset: Key<Ratio<i128>>,
        /// The unit, as in `mA`. It also names the conversions.
        unit: Text,
        /// The `command.field` whose value selects the step.
        by: Text,
        /// With `by`: the step for each value of that field, as `value: step`.
        steps: Map<String, Key<Ratio<i128>>>,
    }
}

keys! {
    /// Named values that several fields share.
    struct Enum {
        /// What the values mean.
        doc: Text,
        /// The values, as `name: code`.
        values: Map<Name, Short<Value>>,
        /// Codes that have no name are also allowed.
        open: Key<bool>,
    }
}

keys! {
    /// One named value. A code alone is short for `{ code: ... }`.
    struct Value {
        /// Its bits. An `x`, as in `0b1x`, is either bit. With a list, every code in it is read as this value, and the driver writes the first code.
        code: List<Key<Pattern>>,
        /// What it means.
        doc: Text,
        /// Other names for the same value.
        aliases: List<Key<Name>>,
        /// Every code that no other value has is read as this one.
        fallback: Key<bool>,
    }
}

#[derive(Clone, Copy)]
pub enum FieldAccess {
    ReadWrite,
    ReadOnly,
    WriteOnly,
    WriteOneToClear,
    WriteZeroToClear,
    ReadToClear,
}

keywords! {
    Encoding { "binary" => Binary, "bcd" => Bcd, "sign_magnitude" => SignMagnitude }
    FieldAccess {
        "read_write" => ReadWrite,
        "read_only" => ReadOnly,
        "write_only" => WriteOnly,
        "write_1_to_clear" => WriteOneToClear,
        "write_0_to_clear" => WriteZeroToClear,
        "read_to_clear" => ReadToClear
    }
}
