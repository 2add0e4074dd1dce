//! Does the same work on many items, on every core.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};

/// What a main thread usually has, so that a program fares on a worker as it does when run alone.
pub const STACK: usize = 8 << 20;

/// The result of `work` on each item, in the items' order. `jobs` is one a core by default.
pub fn map<T: Sync, R: Send>(
    items: &[T],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let jobs = jobs.or_else(|| thread::available_parallelism().ok());
    let jobs = jobs.map_or(1, NonZeroUsize::get).min(items.len());
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    let take_items = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else {
                return;
            };
            let _ = sender.send((index, work(item)));
        }
    };
    thread::scope(|scope| {
        // This thread works too, so the work gets done even if no other will start.
        for _ in 1..jobs {
            let worker = thread::Builder::new().stack_size(STACK);
            if worker.spawn_scoped(scope, take_items).is_err() {
                break;
            }
        }
        take_items();
    });
    let mut results: Vec<(usize, R)> = receiver.try_iter().collect();
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// A bar on standard error, drawn only on a terminal.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {wide_msg}");
    ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
