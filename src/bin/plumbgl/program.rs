//! Looks at a program's file for the reasons why it could not load the library.

use std::env;
use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::say;

const ELF_32_BIT: &[u8; 5] = b"\x7FELF\x01";

pub fn check(name: &OsStr) -> Result<()> {
    // Starting it will tell what is wrong with a program that is not there.
    let Some((path, metadata)) = locate(name) else { return Ok(()) };
    let mut start = [0; 5];
    let _ = File::open(&path).and_then(|mut file| file.read_exact(&mut start));
    let path = path.display();
    if start == *ELF_32_BIT {
        return Err(Failure::cannot_run(format_args!("{path} is a 32-bit program, and the library is 64-bit")));
    }
    // The kernel ignores these bits on a script.
    for (bit, is_ours) in privileges(&metadata).filter(|_| !start.starts_with(b"#!")) {
        if !is_ours {
            return Err(Failure::cannot_run(format_args!(
                "{path} is {bit}, so the system would ignore LD_PRELOAD; copy it with `cp` and run the copy"
            )));
        }
        say(format_args!("{path} is {bit}; it runs on the library only because that gives you no new rights"));
    }
    Ok(())
}

pub fn explain_failure_to_start(name: &OsStr, error: &io::Error) -> Failure {
    let shown = name.display();
    match error.kind() {
        ErrorKind::NotFound if locate(name).is_some() => {
            Failure::cannot_run(format_args!("cannot run {shown}: the interpreter or loader that it names is missing"))
        }
        ErrorKind::NotFound if Path::new(name).is_file() => {
            Failure::not_found(format_args!("{shown}: program not found in PATH; did you mean ./{shown}?"))
        }
        ErrorKind::NotFound => Failure::not_found(format_args!("{shown}: program not found")),
        _ => Failure::cannot_run(format_args!("cannot run {shown}: {error}")),
    }
}

/// The file that `execvp` would choose.
fn locate(name: &OsStr) -> Option<(PathBuf, Metadata)> {
    let executable = |path: PathBuf| {
        let metadata = fs::metadata(&path).ok().filter(|it| it.is_file() && it.mode() & 0o111 != 0)?;
        Some((path, metadata))
    };
    if name.as_bytes().contains(&b'/') {
        return executable(name.into());
    }
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| executable(folder.join(name)))
}

/// Each of the file's set-ID bits, and whether the ID that it sets is already ours.
#[allow(unsafe_code)]
fn privileges(metadata: &Metadata) -> impl Iterator<Item = (&'static str, bool)> {
    // SAFETY: these take nothing and cannot fail.
    let (user, group) = unsafe { (libc::getuid(), libc::getgid()) };
    let bits = [(libc::S_ISUID, "setuid", metadata.uid() == user), (libc::S_ISGID, "setgid", metadata.gid() == group)];
    bits.into_iter().filter(|(bit, ..)| metadata.mode() & bit != 0).map(|(_, name, is_ours)| (name, is_ours))
}
