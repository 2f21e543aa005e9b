//! `plumbgl run`.

use std::env;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path};
use std::process::{Command, ExitStatus};

use crate::failure::{Explain, Result};
use crate::library::Library;
use crate::options::Run;
use crate::signals::Signals;
use crate::x_server::{DEFAULT_SCREEN, XServer};
use crate::{program, say, values};

pub fn run(options: &Run) -> Result<ExitStatus> {
    let (name, arguments) = (&options.command[0], &options.command[1..]);
    program::check(name)?;
    let signals = Signals::hold();
    let scratch = tempfile::Builder::new().prefix("plumbgl-").permissions(Permissions::from_mode(0o700)).tempdir();
    let scratch = scratch.cannot("make a temporary folder (TMPDIR says where)")?;
    // The library makes this file with its first context, and adds a byte for each frame that it counts.
    let tally = scratch.path().join("tally");

    let mut command = Command::new(name);
    Library::find()?.with_plain_path(scratch.path())?.load_into(&mut command);
    command.args(arguments).env("PLUMBGL_TALLY", &tally);
    pass_settings(options, &mut command)?;
    let screen = options.screen.unwrap_or(DEFAULT_SCREEN);
    let server = options.headless.then(|| XServer::start(screen, scratch.path(), &signals)).transpose()?;
    server.iter().for_each(|server| server.serve(&mut command));

    let spawned = signals.spawn(&mut command, libc::SIGKILL);
    let mut child = spawned.map_err(|error| program::explain_failure_to_start(name, &error))?;
    let status = signals.pass_on_until_end(&mut child).cannot("wait for the program")?;
    report(options, &tally, status);
    Ok(status)
}

fn pass_settings(options: &Run, command: &mut Command) -> Result<()> {
    // The program may be a script that changes folder before it starts the real one.
    let folder = options.capture.as_ref().map(path::absolute).transpose().cannot("resolve the capture folder")?;
    command
        .envs(folder.map(|folder| ("PLUMBGL_CAPTURE", folder)))
        .envs(options.capture_frames.as_ref().map(|ranges| ("PLUMBGL_CAPTURE_FRAMES", ranges)))
        .envs(options.frames.map(|count| ("PLUMBGL_FRAMES", count.to_string())))
        .envs(options.debug.then_some(("PLUMBGL_DEBUG", "1")));
    Ok(())
}

/// Says why there is less to see than the user asked for.
fn report(options: &Run, tally: &Path, status: ExitStatus) {
    let name = options.command[0].display();
    let Ok(frames) = fs::metadata(tally).map(|file| file.len()) else {
        let lacks_display = !options.headless && env::var_os("DISPLAY").is_none_or(|display| display.is_empty());
        let hint = match status.success() {
            false if lacks_display => "DISPLAY is not set, so try --headless",
            false => "it failed before that, or needs an OpenGL version or visual that PlumbGL lacks",
            true => {
                "it may not use OpenGL, be linked statically, or start a program that is 32-bit or drops LD_PRELOAD"
            }
        };
        return say(format_args!("{name} never reached the library to make a GL context; {hint}"));
    };
    let ranges = options.capture_frames.as_deref().and_then(values::parse_ranges).unwrap_or_default();
    let first_saved = ranges.iter().map(|range| *range.start()).min().unwrap_or(1);
    if options.capture.is_some() && frames < first_saved {
        say(format_args!("nothing was captured: {name} ended before frame {first_saved}"));
    } else if let Some(wanted) = options.frames.filter(|wanted| frames < *wanted) {
        say(format_args!("{name} ended after {frames} of {wanted} frames"));
    }
}
