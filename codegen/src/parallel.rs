//! Spreads long lists of independent work over the cores.

use std::sync::Mutex;
use std::thread;

/// Below this, starting a thread costs more than it saves.
const BATCH: usize = 64;

/// Like `items.iter().map(work).collect()`, in the same order.
pub fn map<'a, T: Sync, U: Send>(items: &'a [T], work: impl Fn(&'a T) -> U + Sync) -> Vec<U> {
    in_batches(BATCH, items, work)
}

/// The same for a few items that each take long.
pub fn map_each<'a, T: Sync, U: Send>(items: &'a [T], work: impl Fn(&'a T) -> U + Sync) -> Vec<U> {
    in_batches(1, items, work)
}

fn in_batches<'a, T: Sync, U: Send>(
    size: usize,
    items: &'a [T],
    work: impl Fn(&'a T) -> U + Sync,
) -> Vec<U> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut results: Vec<Vec<U>> = items.chunks(size).map(|_| Vec::new()).collect();
    let threads = cores.min(results.len());
    // Each thread takes a batch at a time, so that a busy core holds up no other. They start from
    // both ends, as neighbouring files share a folder and would wait for its lock.
    let batches = Mutex::new(items.chunks(size).zip(&mut results));
    let take = |thread: usize| {
        let mut batches = batches.lock().expect("no work is done under the lock");
        if thread.is_multiple_of(2) { batches.next() } else { batches.next_back() }
    };
    let run = |thread| {
        while let Some((batch, result)) = take(thread) {
            result.extend(batch.iter().map(&work));
        }
    };
    thread::scope(|scope| {
        for thread in 1..threads {
            // Where there is no thread to be had, this one does all the work.
            let _ = thread::Builder::new().spawn_scoped(scope, move || run(thread));
        }
        run(0);
    });
    results.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_done_once_and_keeps_its_place() {
        for count in [0, 1, BATCH, BATCH + 1, 50 * BATCH + 7] {
            let items: Vec<_> = (0..count).collect();
            assert_eq!(map(&items, |&item| item), items);
            assert_eq!(map_each(&items, |&item| item), items);
        }
    }
}
