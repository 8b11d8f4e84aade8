//! The keys of sequences.

use crate::model::Duration;
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::{At, Key, List};

keys! {
    /// A series of steps that becomes one call of the driver.
    described struct Sequence {
        /// Commands that are read first and written back last. Steps that send one start from what was read.
        keeps: List<Text>,
        /// The steps, each with one of `send`, `wait`, `fill` and `read`.
        steps: List<At<Step>>,
    }
}

keys! {
    /// One step of a sequence.
    struct Step {
        /// A command to write. Fields are at their reset value, or select the driver's mode.
        send: Text,
        /// For `send`: field values, as `field: value`.
        with: At<Settings>,
        /// For `send`: the caller may give another payload.
        r#override: Key<bool>,
        /// A time to wait, as in `1 ms`.
        wait: Key<Duration>,
        /// A memory to fill on every page, in the modes that have it.
        fill: Text,
        /// For `fill`: the value of every cell. The default is 0.
        value: Number,
        /// For `fill`: leave the step out if the memory moves whole and passes the transfer limit.
        optional: Key<bool>,
        /// As the last step: a command or memory to read and return.
        read: Text,
    }
}

keys! {
    /// The settings that make chips share a clock.
    struct Cascade {
        /// What the chip that gives the clock is sent, as `command.field: value`.
        leader: Settings,
        /// What the other chips are sent, in the same command.
        follower: Settings,
        /// Other settings for the leader, where the caller's configuration calls for them.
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
