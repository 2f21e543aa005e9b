//! Gives the built library its other names. They are symlinks because a copy would hold its own state.

use std::fs;
use std::io::{self, ErrorKind};
use std::os::unix::fs::symlink;
use std::path::Path;

const VERSIONED_NAMES: [&str; 6] =
    ["libGL.so.1", "libGLX.so.0", "libOpenGL.so.0", "libEGL.so.1", "libOSMesa.so.8", "libOSMesa.so.6"];

/// Puts the soname beside `libGL.so`, and every name in `lib/`.
pub fn lay_out(out_dir: &Path) -> io::Result<()> {
    // Cargo does not say where the library will go, but `OUT_DIR` is `<that folder>/build/<package>/out`.
    let Some(profile) = out_dir.ancestors().find(|folder| folder.ends_with("build")).and_then(Path::parent) else {
        return Err(io::Error::other("cargo's folders are not laid out as expected"));
    };
    link("libGL.so", &profile.join("libGL.so.1"))?;
    let folder = profile.join("lib");
    fs::create_dir_all(&folder)?;
    for name in VERSIONED_NAMES {
        link("../libGL.so", &folder.join(name))?;
        link("../libGL.so", &folder.join(name).with_extension(""))?;
    }
    Ok(())
}

fn link(target: &str, name: &Path) -> io::Result<()> {
    symlink(target, name).or_else(|error| if error.kind() == ErrorKind::AlreadyExists { Ok(()) } else { Err(error) })
}
