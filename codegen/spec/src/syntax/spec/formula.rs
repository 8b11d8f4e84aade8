//! The keys of formulas.

use super::Scale;
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::{At, List};

keys! {
    /// An integer or a boolean that is calculated from fields. An expression alone is short for `{ is: ... }`.
    struct Formula {
        /// The expression, over `command.field`, `command[5].field` for one copy, other formulas and `length(command)`.
        /// Each copy that it names is read or kept by itself. Without an index, the formula gets the copy that an
        /// earlier step has read. A command with a `request` must also be read by an earlier step.
        is: Text,
        /// What it means, as plain text.
        doc: Text,
        /// Every value in this expression must fit in this many bits, or the call fails: 16, 32 or 64, the default.
        /// regsmith chooses the narrowest type from the ranges of the fields, but those ranges are often much wider
        /// than real values. The limit is for this formula alone, so give it also to the formulas that this one names.
        bits: Number,
        /// What the result stands for: offset + step × result, in a unit. A formula with a scale must fit in 32 bits,
        /// so give a wider one `bits: 32` or a `clamp`.
        scale: At<Scale>,
        /// Cases that `check` works out. Each has a value for every input, and the result as `gives`. An example can
        /// also give another formula a value, in place of that formula's fields.
        examples: List<At<Settings>>,
    }
}
