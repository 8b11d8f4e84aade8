//! Spreads long lists of independent work over the cores.

use std::sync::Mutex;
use std::thread;

/// Below this, starting a thread costs more than it saves.
const BATCH: usize = 64;

/// Like `items.iter().map(work).collect()`, in the same order.
pub fn map<'a, T: Sync, U: Send>(items: &'a [T], work: impl Fn(&'a T) -> U + Sync) -> Vec<U> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let threads = cores.min(items.len().div_ceil(BATCH));
    // Each thread takes a batch at a time, so that a busy core holds up no other. They start from
    // both ends, as neighbouring files share a folder and would wait for its lock.
    let batches = Mutex::new(items.chunks(BATCH).enumerate());
    let run = |thread: usize| -> Vec<(usize, Vec<U>)> {
        let take = || {
            let mut batches = batches.lock().ok()?;
            if thread.is_multiple_of(2) { batches.next() } else { batches.next_back() }
        };
        std::iter::from_fn(take)
            .map(|(place, batch)| (place, batch.iter().map(&work).collect()))
            .collect()
    };
    let mut done = thread::scope(|scope| {
        let others: Vec<_> = (1..threads).map(|thread| scope.spawn(move || run(thread))).collect();
        let mut done = run(0);
        for other in others {
            done.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        done
    });
    done.sort_unstable_by_key(|(place, _)| *place);
    done.into_iter().flat_map(|(_, results)| results).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_done_once_and_keeps_its_place() {
        for count in [0, 1, BATCH, BATCH + 1, 50 * BATCH + 7] {
            let items: Vec<_> = (0..count).collect();
            assert_eq!(map(&items, |&item| item), items);
        }
    }
}
