//! The worker threads, which every context shares and which start only when there is work for them.
//!
//! The locks here are the standard library's, which share nothing, so a forked child can leave them behind.

use std::process;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use once_cell::race::OnceBox;
use once_cell::sync::Lazy;

use super::job::Job;
use super::thread;
use super::tile::Workspace;
use crate::math::{FloatEnvironment, ForkHandlers, Uncancellable};
use crate::settings;

/// How long a thread looks for news before it sleeps. Waking one takes about as long, and the gaps within a frame are
/// mostly shorter.
const PATIENCE: Duration = Duration::from_micros(100);

/// How long a worker sleeps before it ends. If it never did, nor would a host whose own threads have all ended.
const LONGEST_SLEEP: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Pool {
    state: Mutex<State>,
    /// Counts offers, so that a worker can watch for one without the lock.
    offers: AtomicUsize,
    offered: Condvar,
    left_job: Condvar,
    /// The ID of the process while it forks, or zero.
    forking_process: AtomicU32,
    /// Takes this one's place in a child, where the workers are gone and the lock may be held for ever.
    successor: OnceBox<Pool>,
}

#[derive(Default)]
struct State {
    /// Weak, so that a child can take back a job that its parent's pool still lists.
    jobs: Vec<Weak<Job>>,
    started: usize,
    /// The workers that are in a job.
    busy: usize,
    /// The calls of `fork` that are under way.
    forks: usize,
}

type Guard = MutexGuard<'static, State>;

impl Pool {
    fn lock(&'static self) -> Guard {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_inherited(&self) -> bool {
        let forking_process = self.forking_process.load(Relaxed);
        forking_process != 0 && (self.successor.get().is_some() || forking_process != process::id())
    }
}

/// It notices a child by itself, because the host's handlers may draw there before ours has run.
fn pool() -> &'static Pool {
    static FIRST: OnceBox<Pool> = OnceBox::new();
    let mut pool = FIRST.get_or_init(Box::default);
    while pool.is_inherited() {
        pool = pool.successor.get_or_init(Box::default);
    }
    pool
}

fn wait_while(condition: &Condvar, state: Guard, is_waiting: impl FnMut(&mut State) -> bool) -> Guard {
    condition.wait_while(state, is_waiting).unwrap_or_else(PoisonError::into_inner)
}

fn spin_while(is_waiting: impl Fn() -> bool) {
    let start = Instant::now();
    while is_waiting() && start.elapsed() < PATIENCE {
        std::hint::spin_loop();
    }
}

/// The threads that may render, the caller's included.
pub fn thread_count() -> usize {
    static COUNT: Lazy<usize> = Lazy::new(|| {
        let _uncancellable = Uncancellable::begin();
        settings::get().threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    });
    *COUNT
}

pub fn offer(job: Arc<Job>) {
    static FORK_HANDLERS: ForkHandlers = ForkHandlers::new(before_fork, after_fork_in_parent, after_fork_in_child);
    FORK_HANDLERS.install();
    let pool = pool();
    let mut state = pool.lock();
    state.jobs.push(Arc::downgrade(&job));
    // A thread that cannot start is not missed: the owner draws whatever no worker takes.
    while state.started + 1 < thread_count().min(job.part_count()) {
        state.started += 1;
        thread::start(&format!("plumbgl-{}", state.started), move || work(pool));
    }
    drop(state);
    pool.offers.fetch_add(1, Relaxed);
    pool.offered.notify_all();
}

/// Waits until no worker is in a job whose parts are all taken.
pub fn take_back<W>(job: Arc<Job<W>>) -> Job<W> {
    let pool = pool();
    pool.lock().jobs.retain(|other| !std::ptr::addr_eq(other.as_ptr(), Arc::as_ptr(&job)));
    spin_while(|| Arc::strong_count(&job) > 1);
    if Arc::strong_count(&job) > 1 {
        drop(wait_while(&pool.left_job, pool.lock(), |_| Arc::strong_count(&job) > 1));
    }
    Arc::into_inner(job).expect("no worker holds the job")
}

fn work(pool: &'static Pool) {
    let (_environment, mut workspace) = (FloatEnvironment::standard(), Workspace::default());
    loop {
        let mut found = None;
        let waited = pool.offered.wait_timeout_while(pool.lock(), LONGEST_SLEEP, |state| {
            if state.forks == 0 {
                found = state.jobs.iter().filter_map(Weak::upgrade).find(|job| !job.is_all_taken());
            }
            found.is_none()
        });
        let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        if found.is_none() {
            state.started -= 1;
            return;
        }
        state.busy += 1;
        drop(state);
        let offers = pool.offers.load(Relaxed);
        found.into_iter().for_each(|job| job.work(&mut workspace));
        pool.lock().busy -= 1;
        pool.left_job.notify_all();
        spin_while(|| pool.offers.load(Relaxed) == offers);
    }
}

/// The child has no workers, so none may be left in the middle of a tile.
extern "C" fn before_fork() {
    let pool = pool();
    let mut state = pool.lock();
    state.forks += 1;
    pool.forking_process.store(process::id(), Relaxed);
    drop(wait_while(&pool.left_job, state, |state| state.busy > 0));
}

extern "C" fn after_fork_in_parent() {
    let pool = pool();
    let mut state = pool.lock();
    state.forks -= 1;
    if state.forks == 0 {
        pool.forking_process.store(0, Relaxed);
        pool.offered.notify_all();
    }
}

/// Moves on at once, since a later descendant may get the parent's ID.
extern "C" fn after_fork_in_child() {
    pool();
}
