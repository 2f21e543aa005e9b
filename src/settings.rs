//! The `PLUMBGL_*` settings, read once, and the library's messages to the user.

mod values;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use once_cell::sync::Lazy;

pub use values::MAX_SIZE;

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
    pub debug: bool,
    pub capture: Option<PathBuf>,
    pub captured_frames: Option<Vec<RangeInclusive<u64>>>,
    pub last_frame: Option<u64>,
    pub tally: Option<PathBuf>,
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
        size: read("PLUMBGL_SIZE", values::SIZE, values::parse_size),
        extensions: read("PLUMBGL_EXTENSIONS", "-GL_NAME to hide an extension, or a length", parse_extensions)
            .unwrap_or_default(),
        debug: read("PLUMBGL_DEBUG", "1 or 0", parse_switch).unwrap_or(false),
        capture: variable("PLUMBGL_CAPTURE").map(|folder| STARTING_FOLDER.join(folder)),
        captured_frames: read("PLUMBGL_CAPTURE_FRAMES", values::RANGES, values::parse_ranges),
        last_frame: read("PLUMBGL_FRAMES", values::COUNT, values::parse_count),
        tally: variable("PLUMBGL_TALLY").map(PathBuf::from),
    });
    &SETTINGS
}

/// Where a relative `PLUMBGL_CAPTURE` starts from.
static STARTING_FOLDER: Lazy<PathBuf> = Lazy::new(|| std::env::current_dir().unwrap_or_default());

/// Runs as the library loads, because many programs change folder before their first GL call.
#[allow(unsafe_code)]
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn note_starting_folder() {
        variable("PLUMBGL_CAPTURE").inspect(|_| _ = Lazy::force(&STARTING_FOLDER));
    }
    note_starting_folder
};

/// Writes one line to standard error, or nothing if that is closed.
pub fn warn(message: impl Display) {
    let _ = StandardError.write_all(format!("PlumbGL: {message}\n").as_bytes());
}

/// Unlike [`io::Stderr`], it has no lock for a forked child to find held, and no thread is cancelled while it writes.
struct StandardError;

impl Write for StandardError {
    #[allow(unsafe_code)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the call only reads these bytes.
        let written = unsafe { libc::syscall(libc::SYS_write, libc::STDERR_FILENO, bytes.as_ptr(), bytes.len()) };
        usize::try_from(written).map_err(|_| io::Error::last_os_error())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !bare(&value.to_string_lossy()).is_empty() && !is_privileged())
}

/// A file of settings that no shell reads, such as Docker's, leaves its quotes and byte-order mark in the values.
fn bare(text: &str) -> &str {
    text.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '"' | '\'' | '\u{FEFF}'))
}

fn read<T>(name: &str, expected: &str, parse: fn(&str) -> Option<T>) -> Option<T> {
    let value = variable(name)?;
    let parsed = parse(&bare(&value.to_string_lossy()).to_lowercase());
    if parsed.is_none() {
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

fn parse_switch(text: &str) -> Option<bool> {
    match text {
        "1" | "on" | "yes" | "true" => Some(true),
        "0" | "off" | "no" | "false" => Some(false),
        _ => None,
    }
}

fn parse_threads(text: &str) -> Option<usize> {
    text.parse().ok().filter(|count| (1..=MAX_THREADS).contains(count))
}

fn parse_extensions(text: &str) -> Option<ExtensionFilter> {
    let mut filter = ExtensionFilter::default();
    for word in
        text.split(|letter: char| letter.is_whitespace() || matches!(letter, ',' | ';')).filter(|word| !word.is_empty())
    {
        match word.strip_prefix('-') {
            Some(name) if name.starts_with("gl_") => filter.hidden.push(name.to_owned()),
            _ => filter.max_length = Some(word.parse().ok()?),
        }
    }
    Some(filter)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Config::with_cases(5000) })]

        #[test]
        fn any_text_is_refused_or_within_its_range(text in r"([0-9]{1,3}|[0-9]{1,22}|-gl_|[-+x×–,; '\t]|\PC){0,5}") {
            let text = bare(&text);
            prop_assert!(parse_threads(text).is_none_or(|count| (1..=MAX_THREADS).contains(&count)));
            prop_assert!(values::parse_size(text).is_none_or(|(x, y)| x.min(y) > 0 && x.max(y) <= MAX_SIZE));
            prop_assert!(values::parse_ranges(text).iter().flatten().all(|range| !range.is_empty() && !range.contains(&0)));
            prop_assert!(parse_extensions(text).is_none_or(|filter| filter.hidden.iter().all(|name| text.contains(name))));
        }
    }

    #[test]
    fn an_extension_filter_mixes_names_and_a_length() {
        let wanted = ExtensionFilter { hidden: vec!["gl_khr_debug".to_owned()], max_length: Some(1000) };
        assert_eq!(parse_extensions("-gl_khr_debug, 1000"), Some(wanted));
        assert_eq!(parse_extensions("gl_khr_debug"), None);
    }
}
