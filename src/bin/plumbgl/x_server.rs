//! A private Xvfb, which only holders of its cookie can use.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::failure::{Explain, Failure, Result};
use crate::signals::{self, Signals};

pub const DEFAULT_SCREEN: (i32, i32) = (1280, 1024);
const START_LIMIT: Duration = Duration::from_secs(30);

/// Without these, toolkits would find the user's Wayland desktop and open their windows there.
const TOOLKITS_ON_X11: [(&str, &str); 4] =
    [("XDG_SESSION_TYPE", "x11"), ("GDK_BACKEND", "x11"), ("QT_QPA_PLATFORM", "xcb"), ("SDL_VIDEODRIVER", "x11")];

pub struct XServer {
    process: Child,
    number: Option<u32>,
    authority: PathBuf,
}

impl XServer {
    /// `scratch` is a folder that only this user can read.
    pub fn start((width, height): (i32, i32), scratch: &Path, signals: &Signals) -> Result<Self> {
        let (authority, log) = (scratch.join("Xauthority"), scratch.join("Xvfb.log"));
        write_authority(&authority).cannot("make a cookie for Xvfb")?;
        let (announcement, output) = UnixStream::pair().cannot("start Xvfb")?;
        let spawned = signals.spawn(
            Command::new("Xvfb")
                // It picks a free display, and writes the number to standard output once it is ready.
                .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0"])
                .arg(format!("{width}x{height}x24"))
                .arg("-auth")
                .arg(&authority)
                .stdin(Stdio::null())
                .stdout(OwnedFd::from(output))
                .stderr(File::create(&log).cannot("make a log for Xvfb")?)
                // Ctrl-C is for the program, which may still want its display.
                .process_group(0),
            libc::SIGTERM,
        );
        if spawned.as_ref().is_err_and(|error| error.kind() == ErrorKind::NotFound) {
            return Err(Failure::own("--headless needs Xvfb, which is not installed (on Debian: apt install xvfb)"));
        }
        let server = Self { process: spawned.cannot("start Xvfb")?, number: read_number(announcement), authority };
        if server.number.is_none() {
            let log = fs::read_to_string(log).unwrap_or_default();
            return Err(Failure::own(format!("Xvfb did not start\n{log}").trim_end()));
        }
        Ok(server)
    }

    pub fn serve(&self, program: &mut Command) {
        program.envs(self.number.map(|number| ("DISPLAY", format!(":{number}")))).env("XAUTHORITY", &self.authority);
        program.env_remove("WAYLAND_DISPLAY").envs(TOOLKITS_ON_X11);
    }
}

impl Drop for XServer {
    fn drop(&mut self) {
        // A running server needs the chance to remove its socket. One that never answered may not listen.
        signals::send(&self.process, if self.number.is_some() { libc::SIGTERM } else { libc::SIGKILL });
        let _ = self.process.wait();
    }
}

fn read_number(announcement: UnixStream) -> Option<u32> {
    announcement.set_read_timeout(Some(START_LIMIT)).ok()?;
    BufReader::new(announcement).lines().next()?.ok()?.trim().parse().ok()
}

/// One entry that matches any host and any display: a family, then address, display, scheme and cookie with lengths.
fn write_authority(path: &Path) -> io::Result<()> {
    const ANY_FAMILY: u16 = 0xFFFF;
    let mut cookie = [0; 16];
    File::open("/dev/urandom")?.read_exact(&mut cookie)?;
    let mut entry = ANY_FAMILY.to_be_bytes().to_vec();
    for field in [&b""[..], b"", b"MIT-MAGIC-COOKIE-1", &cookie] {
        entry.extend((field.len() as u16).to_be_bytes().iter().chain(field));
    }
    fs::write(path, entry)
}
