//! The keys of sequences.

use crate::model::{Duration, Name};
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::{At, Key, List, Map, literal::LongTime};

keys! {
    /// A series of steps that becomes one call of the driver.
    described struct Sequence {
        /// Its arguments, as `name: type`. A type is `command.field`, a `command` for its whole payload, or `index of command`. Steps write one as `$name`.
        takes: Map<Name, Text>,
        /// The modes that have it. The default is all of them. In any other mode, the call does not compile in Rust, and fails in C.
        modes: List<Text>,
        /// Commands that are read first and written back last. Steps that send one start from what was read. If an
        /// overridden step sends such a command, the fields that neither the step nor the caller sets stay as they were
        /// read.
        keeps: List<Text>,
        /// The steps, each with one of `send`, `modify`, `read`, `wait`, `until`, `expect`, `run`, `table` and `fill`.
        steps: List<At<Step>>,
        /// An earlier sequence to run if the call fails in or after its first step that writes, such as one that turns
        /// a heater off. The call then returns its own error, whether or not that sequence succeeds. That sequence
        /// takes no arguments, and is not `init`. It does not run if the call is refused before its first write, or if
        /// an async call is dropped.
        on_failure: Text,
        /// Formulas to calculate after the steps, or fields as `command.field`. The call returns these in place of the
        /// values that its steps read. A field that is called `value` gets the name of its command in the result. A
        /// field keeps its `scale` unless a setting selects that scale, and a named value is given as its code. A
        /// sequence with `gives` needs no `steps`.
        gives: List<Text>,
    }
}

keys! {
    /// One step of a sequence.
    struct Step {
        /// A command to write. Fields are at their reset value, or select the driver's mode.
        send: Text,
        /// A command to read back, change and write.
        modify: Text,
        /// Field values, as `field: value`, `field: $argument`, `field: $argument bits 7:5`, `field: $formula` or
        /// `field: $command.field`. For `read` they are the request's, and for `run` the arguments. A formula cannot be
        /// the value of a page, of a field that resets the chip, or of a field that a rule tests. It cannot stand in a
        /// command's own `before` or `after`, or be an argument of a `run`.
        with: At<Settings>,
        /// For `send`, or the request of a `read`: the payload to start from, as a number or an `$argument`.
        from: Text,
        /// Which copy of a repeated command, as a number, an `$argument` or a `$formula`. The call fails if no copy has
        /// that index.
        index: Text,
        /// For `send`: the caller may give another payload.
        r#override: Key<bool>,
        /// A time to wait, as in `1 ms`, or a `$formula` whose unit is a time.
        wait: Key<LongTime>,
        /// A memory to fill on every page, in the modes that have it.
        fill: Text,
        /// For `fill`: the value of every cell. The default is its `neutral` contents, or 0.
        value: Number,
        /// For `fill`: skip the step if the memory must be sent in one transfer and is larger than the transfer limit.
        optional: Key<bool>,
        /// A command to read and return, or as the last step, a memory.
        read: Text,
        /// For a `read` of data: the `$formula` or `$command.field` that says how many bytes to read. The caller's
        /// buffer must have room for the most that can come. Put the length in `gives`, so that the caller knows how
        /// much of the buffer is filled. A length that the command's `data` does not allow is no valid reading.
        length: Text,
        /// Reads a command again and again until it has these values, as `command.field: value`. A value can be an
        /// argument, as in `until: { status.mode: $mode }`.
        until: At<Settings>,
        /// For `until`: the wait between reads.
        every: Key<Duration>,
        /// For `until`: how long to wait in all, before the call fails.
        at_most: Key<LongTime>,
        /// Reads one command or several, and fails unless they have these values.
        expect: At<Settings>,
        /// For `until` and `expect`: one of the values is enough.
        any: Key<bool>,
        /// For `until` and `expect`: the opposite must hold, as when a count must not be 0.
        not: Key<bool>,
        /// An earlier sequence to run.
        run: Text,
        /// Writes that no command describes, each a list of an opcode or address and the bytes after it.
        table: At<List<At<List<Number>>>>,
    }
}

keys! {
    /// The settings that make chips share a clock. One chip, the leader, makes the clock for the others. The driver can
    /// then run `init`, and the listed `sequences`, on all the chips together.
    struct Cascade {
        /// What the chip that gives the clock is sent, as `command.field: value`.
        leader: Settings,
        /// What the other chips are sent, in the same command.
        follower: Settings,
        /// Other settings for the leader, where the caller's configuration calls for them. An example is the external
        /// clock of an LED driver.
        other_leaders: List<At<OtherLeader>>,
        /// What starts the shared clock. A step that sends it goes to the leader first, and any other to the leader last.
        clock_on: At<Settings>,
        /// Sequences besides `init` that can run on all the chips, each as `<name>_cascade`.
        sequences: List<Text>,
    }
}

keys! {
    /// Other settings for the leader of a cascade.
    struct OtherLeader {
        /// What the caller has configured, as `command.field: value`.
        when: Settings,
        /// What the leader is then sent, in place of the cascade's `leader`.
        leader: Settings,
    }
}
