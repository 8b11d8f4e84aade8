//! Spreads long lists of independent work over the cores.

use std::thread;

/// Below this, starting a thread costs more than it saves.
const LEAST_PER_THREAD: usize = 64;

/// Like `items.iter().map(work).collect()`, in the same order.
pub fn map<'a, T: Sync, U: Send>(items: &'a [T], work: impl Fn(&'a T) -> U + Sync) -> Vec<U> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut chunks = items.chunks(items.len().div_ceil(cores).max(LEAST_PER_THREAD));
    let run = |chunk: &'a [T]| chunk.iter().map(&work).collect::<Vec<_>>();
    thread::scope(|scope| {
        let own = chunks.next().unwrap_or_default();
        let others: Vec<_> = chunks.map(|chunk| scope.spawn(|| run(chunk))).collect();
        let mut results = run(own);
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    })
}
