//! The worker threads, which every context shares and which start only when there is work for them.
//!
//! The locks here are the standard library's: they are bare futexes, so a forked child can go on using them.

#![allow(unsafe_code, reason = "signal masks")]

use std::cell::Cell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use once_cell::sync::Lazy;

use super::job::Job;
use super::tile::Workspace;
use crate::math::{FloatEnvironment, ForkHandlers};
use crate::settings;

/// How long a thread looks for news before it sleeps. Waking one takes about as long, and the gaps within a frame are
/// mostly shorter.
const PATIENCE: Duration = Duration::from_micros(100);

/// How long a worker sleeps before it ends. If it never did, nor would a host whose own threads have all ended.
const LONGEST_SLEEP: Duration = Duration::from_secs(1);

struct State {
    jobs: Vec<Arc<Job>>,
    started: usize,
    /// The workers that are in a job.
    busy: usize,
    is_forking: bool,
}

static STATE: Mutex<State> = Mutex::new(State { jobs: Vec::new(), started: 0, busy: 0, is_forking: false });
/// Counts offers, so that a worker can watch for one without the lock.
static OFFERS: AtomicUsize = AtomicUsize::new(0);
static OFFERED: Condvar = Condvar::new();
static LEFT_JOB: Condvar = Condvar::new();

type Guard = MutexGuard<'static, State>;

fn lock() -> Guard {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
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
        settings::get().threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    });
    *COUNT
}

pub fn offer(job: Arc<Job>) {
    static FORK_HANDLERS: ForkHandlers = ForkHandlers::new(before_fork, after_fork_in_parent, after_fork_in_child);
    FORK_HANDLERS.install();
    let mut state = lock();
    let part_count = job.part_count();
    state.jobs.push(job);
    // A thread that cannot start is not missed: the owner draws whatever no worker takes.
    while state.started + 1 < thread_count().min(part_count) {
        state.started += 1;
        start_worker(state.started);
    }
    drop(state);
    OFFERS.fetch_add(1, Relaxed);
    OFFERED.notify_all();
}

/// Waits until no worker is in a job whose parts are all taken.
pub fn take_back<W>(job: Arc<Job<W>>) -> Job<W> {
    lock().jobs.retain(|other| !std::ptr::addr_eq(Arc::as_ptr(other), Arc::as_ptr(&job)));
    spin_while(|| Arc::strong_count(&job) > 1);
    if Arc::strong_count(&job) > 1 {
        drop(wait_while(&LEFT_JOB, lock(), |_| Arc::strong_count(&job) > 1));
    }
    Arc::into_inner(job).expect("no worker holds the job")
}

/// A thread starts with its maker's signal mask, and no signal meant for the host may land on ours.
fn start_worker(number: usize) {
    let (mut all, mut hosts) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each set is written before it is read.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), hosts.as_mut_ptr());
        let _ = std::thread::Builder::new().name(format!("plumbgl-{number}")).spawn(work);
        libc::pthread_sigmask(libc::SIG_SETMASK, hosts.as_ptr(), std::ptr::null_mut());
    }
}

fn work() {
    let (_environment, mut workspace) = (FloatEnvironment::standard(), Workspace::default());
    loop {
        let mut found = None;
        let waited = OFFERED.wait_timeout_while(lock(), LONGEST_SLEEP, |state| {
            found = state.jobs.iter().find(|job| !state.is_forking && !job.is_all_taken()).cloned();
            found.is_none()
        });
        let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        if found.is_none() {
            state.started -= 1;
            return;
        }
        state.busy += 1;
        drop(state);
        let offers = OFFERS.load(Relaxed);
        found.into_iter().for_each(|job| job.work(&mut workspace));
        lock().busy -= 1;
        LEFT_JOB.notify_all();
        spin_while(|| OFFERS.load(Relaxed) == offers);
    }
}

thread_local! {
    static HELD_ACROSS_FORK: Cell<Option<ManuallyDrop<Guard>>> = const { Cell::new(None) };
}

/// The child has no workers, so none may be left in the middle of a tile.
extern "C" fn before_fork() {
    let state = wait_while(&LEFT_JOB, lock(), |state| {
        state.is_forking = true;
        state.busy > 0
    });
    HELD_ACROSS_FORK.set(Some(ManuallyDrop::new(state)));
}

extern "C" fn after_fork_in_parent() {
    if let Some(mut state) = HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner) {
        state.is_forking = false;
        OFFERED.notify_all();
    }
}

extern "C" fn after_fork_in_child() {
    if let Some(mut state) = HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner) {
        (state.is_forking, state.started) = (false, 0);
        // The owners of most are gone, and this thread finishes its own.
        state.jobs.clear();
    }
}
