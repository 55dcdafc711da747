//! Work on several threads, with deep stacks and with panics kept apart.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

/// Room for the deepest input that the limits allow. Only the pages that are used cost memory.
const STACK_BYTES: usize = 256 << 20;

/// Bounds how many pieces of work run at once.
pub(crate) struct Slots {
    free: Mutex<usize>,
    released: Condvar,
}

impl Slots {
    pub fn new(count: usize) -> Slots {
        Slots {
            free: Mutex::new(count.max(1)),
            released: Condvar::new(),
        }
    }

    /// Waits for a slot and does `work` in it.
    pub fn with<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Held<'a>(&'a Slots);
        impl Drop for Held<'_> {
            fn drop(&mut self) {
                *self.0.free.lock().unwrap_or_else(PoisonError::into_inner) += 1;
                self.0.released.notify_one();
            }
        }
        let free = self.free.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.released.wait_while(free, |free| *free == 0);
        *waited.unwrap_or_else(PoisonError::into_inner) -= 1;
        let _held = Held(self);
        work()
    }
}

/// Does `work` on each item on up to `threads` threads, and hands over the results in order.
pub(crate) fn for_each<I: Sync, T: Send>(
    items: &[I],
    threads: usize,
    work: impl Fn(&I) -> T + Sync,
    mut receive: impl FnMut(T),
) {
    let next = AtomicUsize::new(0);
    let serve = |sender: mpsc::Sender<(usize, T)>| {
        loop {
            let at = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(at) else { break };
            let _ = sender.send((at, work(item)));
        }
    };
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let spawn = |_: &usize| {
            let (builder, sender) = (
                thread::Builder::new().stack_size(STACK_BYTES),
                sender.clone(),
            );
            builder.spawn_scoped(scope, || serve(sender)).is_ok()
        };
        if (0..threads.min(items.len())).filter(spawn).count() == 0 {
            serve(sender.clone());
        }
        drop(sender);
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (at, result) in receiver {
            early.insert(at, result);
            while let Some(result) = early.remove(&due) {
                receive(result);
                due += 1;
            }
        }
    });
}

/// The results of [`for_each`].
pub(crate) fn map<I: Sync, T: Send>(
    items: &[I],
    threads: usize,
    work: impl Fn(&I) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    for_each(items, threads, work, |result| results.push(result));
    results
}

/// The result of `work`, or a message if it panics.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let said = owned
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or("a panic");
        format!("internal error: {said}; this is a bug in wpcert, please report it")
    })
}

/// Does `work`, and calls `beat` with the time so far once in every `period`.
pub(crate) fn with_heartbeat<T>(
    period: Duration,
    beat: impl Fn(Duration) + Send,
    work: impl FnOnce() -> T,
) -> T {
    thread::scope(|scope| {
        let (start, (_working, ended)) = (Instant::now(), mpsc::channel::<()>());
        let _ = thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(period) == Err(mpsc::RecvTimeoutError::Timeout) {
                beat(start.elapsed());
            }
        });
        work()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_costs_one_result_and_no_slot() {
        let slots = Slots::new(1);
        let halve = |&n: &u32| guarded(|| slots.with(|| 12u32.checked_div(n).expect("zero")));
        let results = map(&[3, 0, 4], 2, halve);
        assert_eq!((&results[0], &results[2]), (&Ok(4), &Ok(3)));
        assert!(results[1].as_ref().is_err_and(|said| said.contains("zero")));
    }
}
