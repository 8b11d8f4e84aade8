//! The keys of modes and pages.

use crate::model::Duration;
use crate::syntax::Key;
use crate::syntax::keys::{Number, Settings, Text, keys};

keys! {
    /// A mode of the chip.
    described struct Mode {
        /// The values that select it, as `command.field: value`. All modes use one command. The driver selects the mode
        /// again after a reset. If that command has other fields, they keep the values that were last written. To let
        /// the caller choose those values, send the command in a step with `override`.
        when: Settings,
        /// Settings of other commands that go with it. The driver sends them whenever it selects the mode.
        with: Settings,
        /// How many pages of RAM it has. The default is as many as `pages.select` can name.
        pages: Number,
        /// How long one scan of the display takes.
        frame_time: Key<Duration>,
    }
}

keys! {
    /// The fields that choose a page of RAM.
    struct Pages {
        /// The `command.field` that chooses the page to read and write.
        select: Text,
        /// In place of `select`: how many pages there are, where each is a bank.
        count: Number,
        /// The `command.field` that chooses the page to show. The default is to show page 0.
        shown: Text,
    }
}
