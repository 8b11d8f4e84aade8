//! Bus traces: regsmith's own format and the exports of other tools, read as a stream of transfers.

mod capture;
mod chip_info;
mod guess;
mod i2c;
mod layout;
mod lines;
mod options;
mod spi;
mod tally;
mod times;
mod transfer;
mod word;

use std::io::Read;

use self::capture::Capture;
pub use self::capture::{Bus, Captured, Item, Remark, Severity, bus_named};
pub use self::chip_info::ChipInfo;
pub use self::layout::{native, uncommented};
pub use self::lines::{Line, Lines};
pub use self::options::{Miso, Options, Radix};
pub use self::transfer::{Byte, Endpoint, Transfer, first_bytes, hex_bytes};
pub use self::word::{byte, counted, printable};
use crate::Error;

/// Calls `each` with everything in a trace. What stands before a malformed line is still given.
pub fn read(
    name: &str,
    input: impl Read,
    (options, chip): (&Options, &dyn ChipInfo),
    mut each: impl FnMut(Item) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut lines = Lines::new(name, input)?;
    let mut capture = Capture::new(options, chip);
    let Some((mut layout, held)) = layout::recognise(&mut lines, &mut capture)? else {
        return Ok(());
    };
    let mut held = held.into_iter();
    let outcome = loop {
        let kept = held.next();
        if kept.is_none() && lines.is_drained() {
            each(Item::Pause)?;
        }
        let line = kept.as_ref().map_or_else(|| lines.next(), |kept| Ok(Some(kept.line(name))));
        match line.and_then(|line| line.map(|line| layout.feed(line, &mut capture)).transpose()) {
            Ok(Some(())) => capture.take().try_for_each(&mut each)?,
            ended => break ended.map(drop),
        }
    };
    let finished = layout.finish(Line::kept(name, lines.number(), ""), &mut capture);
    capture.reach(usize::MAX);
    capture.take().try_for_each(&mut each)?;
    outcome.and(finished)
}
