//! The code that the `Debug` of every payload shares.

use core::fmt;

#[allow(dead_code, reason = "a chip may have no payload")]
pub(crate) fn debug_fields(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    let mut shown = f.debug_struct(name);
    for (name, value) in fields {
        shown.field(name, value);
    }
    shown.finish()
}
