//! Limits on the work of one attempt.
//!
//! Attempts are cut off by counted work, not by the clock, so that the same input gives the
//! same evidence on every machine. The clock only ends the whole search.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// When the whole search must end.
#[derive(Clone, Debug)]
pub struct Limit {
    deadline: Instant,
    cancelled: Arc<AtomicBool>,
}

impl Limit {
    pub fn new(deadline: Instant) -> Self {
        Self {
            deadline,
            cancelled: Arc::default(),
        }
    }

    /// A limit with the same deadline that is cancelled by itself.
    pub fn fork(&self) -> Self {
        Self::new(self.deadline)
    }

    /// Ends every search that shares this limit.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn reached(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed) || Instant::now() >= self.deadline
    }

    /// A meter with `fuel` units, each about one operation on small rationals.
    pub fn meter(&self, fuel: u64) -> Rc<Meter> {
        Rc::new(Meter {
            limit: self.clone(),
            fuel: Cell::new(fuel),
        })
    }
}

/// The attempt has used its fuel, or the search is over.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

/// The fuel that one attempt has left.
#[derive(Debug)]
pub struct Meter {
    limit: Limit,
    fuel: Cell<u64>,
}

/// The clock is read whenever the fuel changes above this bit.
const CLOCK_BIT: u32 = 11;

impl Meter {
    pub fn spend(&self, work: usize) -> Result<(), Exhausted> {
        let before = self.fuel.get();
        let after = before.saturating_sub(work as u64);
        let over =
            after == 0 || (before >> CLOCK_BIT != after >> CLOCK_BIT && self.limit.reached());
        self.fuel.set(if over { 0 } else { after });
        if over { Err(Exhausted) } else { Ok(()) }
    }

    pub fn is_empty(&self) -> bool {
        self.fuel.get() == 0
    }
}
