//! The keys that say what a chip does by itself as time passes.

use crate::model::{Frequency, Name};
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::{At, Key, List, Map};

keys! {
    /// What the chip does by itself as time passes. Only the simulated chip works out these formulas. They can also use
    /// the names of the timers, of the `inputs` and of the simulation's own `formulas`. `sum(n, 8, formula)` is the sum
    /// of a formula for `n` from 0 to 7. Where the datasheet is silent and you must choose, say so in `errata`.
    described struct Simulation {
        /// The frequency that the `timers` count, as in `2.4 MHz`. The default is 1 MHz, so that they count microseconds.
        clock: Key<Frequency>,
        /// A condition under which the clock runs. Otherwise the `timers` stand still.
        runs_while: Text,
        /// Conditions around the chip that a test can set, such as a temperature. Each is `name: number`, with its initial value.
        inputs: Map<Name, Number>,
        /// Each is `name: condition`. It counts the clocks since its condition became true, and is 0 while that is false.
        timers: Map<Name, Text>,
        /// Named formulas for the other formulas here and in `lit` to use. Those can also use the spec's top-level `formulas`.
        formulas: Map<Name, Text>,
        /// Fields that the chip sets, as `command.field: formula`. A field is set whenever its formula's value changes.
        fields: Map<String, Text>,
        /// Changes that the chip makes once, such as at the end of a conversion.
        events: List<At<Event>>,
    }
}

keys! {
    /// A change that the chip makes by itself.
    struct Event {
        /// A formula. The event happens each time that it becomes true, or that its number grows. The simulator works
        /// it out only at the end of a step in time. So the event happens at most once in a step, however long the step
        /// is.
        each: Text,
        /// What the chip then sets, as `command.field: value`.
        set: Settings,
    }
}
