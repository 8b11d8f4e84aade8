//! The keys of rules.

use crate::syntax::keys::{Settings, Text, keys};
use crate::syntax::{At, List, Map};

/// By `command.field`, a value or a list of values.
pub type Choices = Map<String, List<Text>>;

keys! {
    /// A restriction on settings or their order, which drivers follow. Its `doc` gives the reason. `check` follows each
    /// sequence in each mode, from a state that it does not know and with the defaults of its configuration. It warns
    /// where a step surely breaks a rule, or may change what a rule freezes. A step that always breaks a rule is sent
    /// as you wrote it.
    described struct Rule {
        /// The rule applies only while all of these are true, as `command.field: value`. A list of values stands for any of them.
        when: Choices,
        /// Settings that must then all hold, in the same form.
        needs: Choices,
        /// Settings that are then forbidden, in the same form.
        never: Choices,
        /// What no write may then change, each a `command.field`, a `memory`, or a `memory.field` of its cells. A
        /// driver cannot tell what a write to frozen cells changes, so it treats each such write as a change.
        freezes: List<Text>,
        /// For `freezes`: harmless settings of one command that make `when` false. The driver writes them before it changes a frozen value, and restores the command afterwards. Without `pause`, the driver refuses the change.
        pause: At<Settings>,
        /// Two fields that have `page`, such as a first page and a count. Their sum must then be a page of the mode.
        within_pages: List<Text>,
        /// Memories that the chip then uses, and that must have been written. A driver refuses if its transfer limit is
        /// too low to write them.
        uses: List<Text>,
    }
}
