//! Splitting an access to the storage into transfers.

use core::ops::Range;

/// Returns the address of each chunk, and its range within data of `length` bytes.
///
/// No chunk has more than `most` bytes, or crosses a multiple of `boundary`, which is a
/// power of two.
pub(crate) fn cut_storage(
    mut address: u32,
    length: usize,
    boundary: u32,
    most: usize,
) -> impl Iterator<Item = (u32, Range<usize>)> + use<> {
    let mut end = 0;
    core::iter::from_fn(move || {
        let (at, start) = (address, end);
        let room = usize::try_from(boundary - (at & (boundary - 1))).unwrap_or(most);
        let count = room.min(most).min(length - start);
        (address, end) = (at + count as u32, start + count);
        (count > 0).then_some((at, start..end))
    })
}
