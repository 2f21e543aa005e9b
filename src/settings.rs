//! The `PLUMBGL_*` settings, read once, and the library's messages to the user.

use std::fmt::Display;
use std::io::Write;

use once_cell::sync::Lazy;

/// The largest width and height of a framebuffer.
pub const MAX_SIZE: i32 = 16384;
const MAX_THREADS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SimdCeiling {
    Sse2,
    Avx2,
    Avx512,
}

/// `None` leaves the choice to the library.
#[derive(Debug, Default, PartialEq)]
pub struct Settings {
    pub simd: Option<SimdCeiling>,
    pub threads: Option<usize>,
    pub size: Option<(i32, i32)>,
    pub extensions: ExtensionFilter,
}

#[derive(Debug, Default, PartialEq)]
pub struct ExtensionFilter {
    /// Lower-case names.
    pub hidden: Vec<String>,
    pub max_length: Option<usize>,
}

pub fn get() -> &'static Settings {
    static SETTINGS: Lazy<Settings> = Lazy::new(|| Settings {
        simd: read("PLUMBGL_SIMD", "sse2, avx2 or avx512", parse_simd),
        threads: read("PLUMBGL_THREADS", "a number from 1 to 256", parse_threads),
        size: read("PLUMBGL_SIZE", "WxH, each from 1 to 16384, such as 640x480", parse_size),
        extensions: read("PLUMBGL_EXTENSIONS", "-GL_NAME to hide an extension, or a length", parse_extensions)
            .unwrap_or_default(),
    });
    &SETTINGS
}

/// Writes one line to standard error, or nothing if that is closed.
pub fn warn(message: impl Display) {
    let _ = std::io::stderr().write_all(format!("PlumbGL: {message}\n").as_bytes());
}

fn read<T>(name: &str, expected: &str, parse: fn(&str) -> Option<T>) -> Option<T> {
    let value = std::env::var_os(name).filter(|_| !is_privileged())?;
    let text = value.to_string_lossy().trim().to_lowercase();
    let parsed = parse(&text).filter(|_| !text.is_empty());
    if parsed.is_none() && !text.is_empty() {
        warn(format_args!("ignoring {name}={value:?}: it takes {expected}"));
    }
    parsed
}

/// Whether the process is setuid or the like, and so must not trust its environment.
#[allow(unsafe_code)]
fn is_privileged() -> bool {
    // SAFETY: getauxval only reads what the kernel passed to the process.
    unsafe { libc::getauxval(libc::AT_SECURE) != 0 }
}

fn parse_simd(text: &str) -> Option<SimdCeiling> {
    match &*text.replace(['-', '_'], "") {
        "sse2" => Some(SimdCeiling::Sse2),
        "avx2" => Some(SimdCeiling::Avx2),
        "avx512" => Some(SimdCeiling::Avx512),
        _ => None,
    }
}

fn parse_threads(text: &str) -> Option<usize> {
    text.parse().ok().filter(|count| (1..=MAX_THREADS).contains(count))
}

fn parse_size(text: &str) -> Option<(i32, i32)> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=MAX_SIZE).contains(side));
    let (width, height) = text.split_once(['x', '×'])?;
    side(width).zip(side(height))
}

fn parse_extensions(text: &str) -> Option<ExtensionFilter> {
    let mut filter = ExtensionFilter::default();
    for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
        match word.strip_prefix('-') {
            Some(name) if name.starts_with("gl_") => filter.hidden.push(name.to_owned()),
            _ => filter.max_length = Some(word.parse().ok()?),
        }
    }
    Some(filter)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_checked() {
        assert_eq!(parse_size("640 x 480"), Some((640, 480)));
        for wrong in ["640", "0x4", "-1x4", "4x16385", "4x4x4", "x"] {
            assert_eq!(parse_size(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn an_extension_filter_mixes_names_and_a_length() {
        let wanted = ExtensionFilter { hidden: vec!["gl_khr_debug".to_owned()], max_length: Some(1000) };
        assert_eq!(parse_extensions("-gl_khr_debug, 1000"), Some(wanted));
        assert_eq!(parse_extensions("gl_khr_debug"), None);
    }
}
