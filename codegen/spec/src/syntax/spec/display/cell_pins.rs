//! The keys that say which pins drive a cell.

use crate::model::Axis;
use crate::syntax::keys::{Text, keys};
use crate::syntax::{Key, List};

keys! {
    /// A matrix of LEDs between pins. Those with the same `modes` lie side by side, from x = 0. An example is
    /// `{ x: SEG0 to SEG11, y: COM0 to COM7 }`. For a charlieplexed matrix, give `x` and `y` the same pins.
    struct CellPins {
        /// The modes that it applies to. The default is all of them.
        modes: List<Text>,
        /// The pins along a line, as names or runs. If a line's own pin is in this list, that line skips it.
        x: List<Text>,
        /// The pin of each line. Leave it out if the LEDs are not scanned.
        y: List<Text>,
        /// Whether the anodes are on the pins of `y`, the default, or of `x`.
        anode: Key<Axis>,
    }
}
