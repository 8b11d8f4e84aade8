//! The fewest bus bytes that can carry a change, by exhaustive search. It shares nothing with the
//! drivers' planner.

/// What is known of the address pointer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointer {
    /// A burst must stop at a gap.
    Stops,
    Skips,
    /// The memory is written whole or not at all.
    Whole,
}

/// `addresses` are those that hold cells, in order, and `changed` tells which must be sent. Each
/// transfer costs `overhead` and carries `most` bytes at most.
pub fn bytes(
    addresses: &[u16],
    changed: &[bool],
    pointer: Pointer,
    overhead: usize,
    most: usize,
) -> usize {
    let count = addresses.len();
    if pointer == Pointer::Whole {
        return if changed.contains(&true) { overhead + count } else { 0 };
    }
    // The least cost of everything from each index on.
    let mut least = vec![0; count + 1];
    for start in (0..count).rev() {
        let is_unbroken =
            |end: &usize| usize::from(addresses[end - 1] - addresses[start]) == end - 1 - start;
        let ends = (start + 1..=count)
            .take(most)
            .take_while(|end| pointer == Pointer::Skips || is_unbroken(end));
        let sending = ends.map(|end| overhead + (end - start) + least[end]);
        least[start] =
            sending.chain((!changed[start]).then_some(least[start + 1])).min().unwrap_or(0);
    }
    least[0]
}
