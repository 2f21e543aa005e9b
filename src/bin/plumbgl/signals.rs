//! Makes the command transparent: signals go on to the program, and the program's ending becomes ours.
//!
//! The signals are blocked and taken one at a time, so there is no handler, and one that we were told to ignore
//! stays ignored in the program.

#![allow(unsafe_code, reason = "signals")]

use std::ffi::c_int;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitCode, ExitStatus};
use std::{io, mem, ptr};

use libc::{SIGABRT, SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGWINCH, sigset_t};

const PASSED_ON: [c_int; 9] = [SIGHUP, SIGINT, SIGQUIT, SIGABRT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGWINCH];

pub struct Signals {
    held: sigset_t,
    inherited_mask: sigset_t,
}

fn set_of(signals: &[c_int]) -> sigset_t {
    // SAFETY: a set is plain data, which these fill in.
    unsafe {
        let mut set = mem::zeroed();
        libc::sigemptyset(&mut set);
        signals.iter().for_each(|signal| _ = libc::sigaddset(&mut set, *signal));
        set
    }
}

impl Signals {
    /// From now on no signal that we pass on can end the command before it has cleaned up.
    pub fn hold() -> Self {
        let (held, mut inherited_mask) = (set_of(&[&PASSED_ON[..], &[SIGCHLD]].concat()), set_of(&[]));
        // SAFETY: the sets are valid. Where SIGCHLD is ignored, children leave no status.
        unsafe {
            libc::signal(SIGCHLD, libc::SIG_DFL);
            libc::sigprocmask(libc::SIG_BLOCK, &held, &mut inherited_mask);
        }
        Self { held, inherited_mask }
    }

    /// Starts a child that gets `on_our_death` if we are killed outright.
    pub fn spawn(&self, command: &mut Command, on_our_death: c_int) -> io::Result<Child> {
        let mask = self.inherited_mask;
        // SAFETY: both are plain system calls, which are safe between fork and exec.
        unsafe {
            command.pre_exec(move || {
                libc::prctl(libc::PR_SET_PDEATHSIG, on_our_death as libc::c_ulong);
                libc::sigprocmask(libc::SIG_SETMASK, &mask, ptr::null_mut());
                Ok(())
            })
        }
        .spawn()
    }

    pub fn pass_on_until_end(&self, child: &mut Child) -> io::Result<ExitStatus> {
        loop {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            // SAFETY: `details` is plain data, which the call fills in.
            let (signal, details) = unsafe {
                let mut details: libc::siginfo_t = mem::zeroed();
                (libc::sigwaitinfo(&self.held, &mut details), details)
            };
            // The terminal sends its keys to the program as well, but a hang-up only to the session's leader.
            let program_has_it = details.si_code == libc::SI_KERNEL && [SIGINT, SIGQUIT, SIGWINCH].contains(&signal);
            if PASSED_ON.contains(&signal) && !program_has_it {
                send(child, signal);
            }
        }
    }
}

/// The child must not have been waited for, so that its number is still its own.
pub fn send(child: &Child, signal: c_int) {
    // SAFETY: it takes only numbers.
    unsafe { libc::kill(child.id() as libc::pid_t, signal) };
}

/// Dies of the signal that ended the program, if one did, since shells tell that from any exit status.
pub fn end_alike(status: ExitStatus) -> ExitCode {
    let Some(signal) = status.signal() else { return ExitCode::from(status.code().unwrap_or(1) as u8) };
    // SAFETY: the set is valid and the rest are numbers. A core of ours would overwrite the program's.
    unsafe {
        libc::prctl(libc::PR_SET_DUMPABLE, 0 as libc::c_ulong);
        libc::signal(signal, libc::SIG_DFL);
        libc::sigprocmask(libc::SIG_UNBLOCK, &set_of(&[signal]), ptr::null_mut());
        libc::raise(signal);
    }
    ExitCode::from(128 + signal as u8)
}
