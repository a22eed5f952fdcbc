//! Working on several things at once.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// Reports each result as soon as it is there, for as long as `report` wants more.
pub fn run<T: Copy + Send + Sync, R: Send>(
    items: &[T],
    width: usize,
    work: impl Fn(T) -> R + Sync,
    mut report: impl FnMut(T, R) -> bool,
) {
    let (next, work) = (&AtomicUsize::new(0), &work);
    thread::scope(|scope| {
        // Without a buffer, no result waits where a kill would lose it.
        let (sender, receiver) = mpsc::sync_channel(0);
        for sender in vec![sender; width.min(items.len())] {
            scope.spawn(move || {
                while let Some(&item) = items.get(next.fetch_add(1, Ordering::Relaxed)) {
                    if sender.send((item, work(item))).is_err() {
                        break;
                    }
                }
            });
        }
        for (item, result) in receiver {
            if !report(item, result) {
                break;
            }
        }
    });
}
