//! Finds the library that belongs to this copy of the command, and puts it in a program's way.

use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::failure::{Explain, Failure, Result};

const SONAME: &str = "libGL.so.1";

/// The folder of symlinks, from the command's own: once installed, and in a checkout.
const PLACES: [&str; 2] = ["../lib/plumbgl", "lib"];

pub struct Library {
    pub folder: PathBuf,
}

impl Library {
    pub fn find() -> Result<Self> {
        let command = env::current_exe().cannot("tell where the command is")?;
        let places = PLACES.map(|place| command.with_file_name(place));
        let Some(folder) = places.iter().find(|folder| folder.join(SONAME).is_file()) else {
            let [installed, built] = places.each_ref().map(|place| place.display());
            return Err(Failure::own(format_args!(
                "there is no {SONAME} in {installed} or {built}; install with `make install`, which keeps the two together"
            )));
        };
        Ok(Self { folder: fs::canonicalize(folder).cannot("resolve the library's folder")? })
    }

    pub fn file(&self) -> PathBuf {
        self.folder.join(SONAME)
    }

    /// The loader's variables have no quoting, so a folder with an awkward name is reached by a symlink in `scratch`.
    pub fn with_plain_path(self, scratch: &Path) -> Result<Self> {
        let is_plain = |path: &Path| !path.as_os_str().as_bytes().iter().any(|byte| b" :;$".contains(byte));
        if is_plain(&self.folder) {
            return Ok(self);
        }
        let folder = scratch.join("lib");
        if !is_plain(&folder) {
            return Err(Failure::own(format_args!(
                "LD_PRELOAD cannot name {}; move it, or set TMPDIR, to a path without spaces, `:`, `;` or `$`",
                self.folder.display()
            )));
        }
        symlink(self.folder, &folder).cannot("link to the library")?;
        Ok(Self { folder })
    }

    pub fn load_into(&self, program: &mut Command) {
        let mut set = |name, [before, after]: [Option<OsString>; 2]| {
            let parts = [before, env::var_os(name), after].into_iter().flatten();
            // An empty entry would stand for the current folder.
            program.env(name, parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(":".as_ref()));
        };
        // Tracers and overlays that the user preloads must come first in order to wrap us.
        set("LD_PRELOAD", [None, Some(self.file().into())]);
        set("LD_LIBRARY_PATH", [Some(self.folder.clone().into()), None]);
        // AddressSanitizer refuses to start behind any preloaded library, though we replace nothing that it hooks.
        set("ASAN_OPTIONS", [Some("verify_asan_link_order=0".into()), None]);
    }
}
