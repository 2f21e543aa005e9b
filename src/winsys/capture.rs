//! Counts frames, saves them for `PLUMBGL_CAPTURE`, and ends the process for `PLUMBGL_FRAMES`.
//!
//! A frame is a swap, or a flush after drawing in the front buffer. Whatever is drawn and never shown is one more,
//! when its drawable is destroyed or the process exits. Rendering must be complete before any of these is called.

#![allow(unsafe_code, reason = "hooks into the end of the process")]

use std::ffi::c_int;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{mem, process, ptr};

use once_cell::sync::OnceCell;

use super::{current, picture};
use crate::gl::{self, WindowBuffers};
use crate::image::Surface;
use crate::math::{FloatEnvironment, ProcessMutex, Uncancellable};
use crate::settings;

/// The process that made the first context. A child of `fork` leaves the picture that it inherits to its parent.
static PROCESS: OnceCell<u32> = OnceCell::new();
static HAS_SWAPPED: AtomicBool = AtomicBool::new(false);
static PROGRESS: ProcessMutex<Progress> = ProcessMutex::new(Progress { frames: 0, has_failed: false });

struct Progress {
    frames: u64,
    has_failed: bool,
}

fn is_on() -> bool {
    settings::get().capture.is_some() || settings::get().last_frame.is_some()
}

pub fn context_made() {
    PROCESS.get_or_init(|| {
        tally(b"");
        if is_on() {
            // SAFETY: the library is never unloaded, so the handler stays callable.
            unsafe { libc::atexit(process_exits) };
        }
        process::id()
    });
}

pub fn swapped(back: &Surface) {
    if is_on() {
        // Before the first swap nothing told that there would be one, so a flush may have counted this frame.
        let is_counted = !HAS_SWAPPED.swap(true, Relaxed) && !back.has_changed() && PROGRESS.lock().frames > 0;
        if !is_counted {
            frame(back);
        }
    }
}

/// The caller then takes the surface's changes, so that they count once.
pub fn flushed(front: &Surface) {
    if is_on() && front.has_changed() {
        frame(front);
    }
}

/// Takes the changes of buffers that nothing shows. In a program that swaps, a back buffer's are an unfinished frame.
pub fn flushed_offscreen(buffers: &WindowBuffers) {
    if is_on() {
        let back = buffers.back.as_ref().filter(|_| !HAS_SWAPPED.load(Relaxed));
        [&buffers.front].into_iter().chain(back).filter(|surface| surface.take_changed()).for_each(|it| frame(it));
    }
}

pub fn abandoned(buffers: &WindowBuffers) {
    if is_on() && PROCESS.get() == Some(&process::id()) {
        flushed_offscreen(buffers);
    }
}

fn frame(surface: &Surface) {
    let _uncancellable = Uncancellable::begin();
    let (settings, progress) = (settings::get(), &mut *PROGRESS.lock());
    let number = tally(b".").unwrap_or(progress.frames + 1);
    progress.frames = number;
    let last = settings.last_frame.unwrap_or(u64::MAX);
    let is_chosen = settings.captured_frames.as_ref().is_none_or(|all| all.iter().any(|it| it.contains(&number)));
    if let Some(folder) = &settings.capture
        && (is_chosen && number <= last && !progress.has_failed)
        && let Err(error) = save(surface, folder, number)
    {
        progress.has_failed = true;
        settings::warn(format_args!("cannot save frames in {}: {error}", folder.display()));
    }
    if number >= last {
        end_process();
    }
}

/// Appends to the file in which `plumbgl run` counts the frames of all its processes, and gives that count.
fn tally(marks: &[u8]) -> Option<u64> {
    let mut file = File::options().append(true).create(true).open(settings::get().tally.as_ref()?).ok()?;
    file.write_all(marks).and_then(|()| file.stream_position()).ok()
}

/// The file gets its name only once it is whole.
fn save(surface: &Surface, folder: &Path, number: u64) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let partial = folder.join(format!(".frame-{}.partial", process::id()));
    let _ = fs::remove_file(&partial);
    picture::write_png(surface, File::create_new(&partial)?)
        .and_then(|()| fs::rename(&partial, folder.join(format!("frame-{number:06}.png"))))
        .inspect_err(|_| _ = fs::remove_file(&partial))
}

/// Not `exit`, whose handlers may call GL while this call holds its locks.
fn end_process() -> ! {
    unsafe extern "C" {
        fn fcloseall() -> c_int;
    }
    // SAFETY: `fcloseall` is how `exit` writes out buffered output, and nothing runs after it.
    unsafe {
        fcloseall();
        libc::_exit(0)
    }
}

extern "C" fn process_exits() {
    // The panic hook has reported any panic, and nobody is left to tell.
    let _ = std::panic::catch_unwind(|| {
        if PROCESS.get() == Some(&process::id())
            && !is_in_signal_handler()
            && let Some((_, drawable)) = current::drawing()
        {
            let _environment = FloatEnvironment::standard();
            current::with_gl(gl::Context::complete_rendering);
            abandoned(&drawable.buffers());
        }
    });
}

/// Old programs call `exit` in a handler, which may have interrupted a GL call. Its signal is blocked while it runs.
fn is_in_signal_handler() -> bool {
    // SAFETY: these calls only fill in the plain structures that they are given.
    unsafe {
        let (mut blocked, mut action): (libc::sigset_t, libc::sigaction) = mem::zeroed();
        libc::pthread_sigmask(libc::SIG_BLOCK, ptr::null(), &mut blocked);
        (1..=libc::SIGSYS).any(|signal| {
            libc::sigismember(&blocked, signal) == 1
                && libc::sigaction(signal, ptr::null(), &mut action) == 0
                && ![libc::SIG_DFL, libc::SIG_IGN].contains(&action.sa_sigaction)
        })
    }
}
