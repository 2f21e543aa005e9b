//! Our own messages, about errors and about mistakes that are none, with their repeats folded.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::DebugOutput;
use super::message::{Kind, Message, Severity, Source};
use crate::gl::prelude::*;
use crate::gl::strings::VERSION;
use crate::{render, settings, simd};

/// How many different texts of one subject are shown. A value that changes in every frame must not fill the screen.
const MAX_VARIANTS: usize = 8;

/// What a message is about, whatever the values in it: a command, if any, and the rule that was broken.
type Subject = (&'static str, &'static str);

#[derive(Default)]
struct History {
    count: u64,
    variants: Vec<String>,
}

#[derive(Default)]
pub struct Diagnostics {
    /// Whether messages go to standard error.
    prints: bool,
    history: BTreeMap<Subject, History>,
}

impl Diagnostics {
    pub fn start() -> Self {
        static HAS_GREETED: AtomicBool = AtomicBool::new(false);
        let prints = settings::get().debug;
        if prints && !HAS_GREETED.swap(true, Relaxed) {
            let (version, level, threads) =
                (VERSION.trim_end_matches('\0'), simd::level().name(), render::thread_count());
            settings::warn(format_args!("diagnostics are on; OpenGL {version}; SIMD: {level}; threads: {threads}"));
        }
        Self { prints, history: BTreeMap::new() }
    }

    /// Prints a text that is new, and of the others the 10th, the 100th and so on. Tells whether it was new.
    fn record(&mut self, subject: Subject, text: &str) -> bool {
        let History { count, variants } = self.history.entry(subject).or_default();
        *count += 1;
        let is_new = variants.len() < MAX_VARIANTS && !variants.iter().any(|variant| variant == text);
        if is_new {
            variants.push(text.to_owned());
        }
        if self.prints && is_new {
            settings::warn(text);
        } else if self.prints && *count == 10u64.pow(count.ilog10()) {
            settings::warn(format_args!("{text} ({count} times so far)"));
        }
        is_new
    }
}

impl DebugOutput {
    /// Whether anyone would see a message. Nothing is examined or formatted otherwise.
    #[inline]
    pub fn is_heard(&self) -> bool {
        self.is_enabled | self.diagnostics.prints
    }

    pub fn explain_error(&mut self, error: GlError, command: &'static str, arguments: &[Argument]) {
        let arguments: Vec<_> = arguments.iter().map(Argument::to_string).collect();
        let code = error.code.encode();
        let text = format!("{command}({}): {}: {}", arguments.join(", "), Argument::Enum(code), error.rule);
        self.diagnostics.record((command, error.rule), &text);
        self.send(Message::new(Source::Api, Kind::Error, code, Severity::High, text.as_bytes()));
    }

    /// Unlike an error, a mistake reaches the program only once.
    pub(super) fn explain_mistake(&mut self, id: u32, what: impl Display, rule: &'static str) {
        let text = format!("{what} {rule}");
        if self.diagnostics.record(("", rule), &text) {
            self.send(Message::new(Source::Api, Kind::Other, id, Severity::Medium, text.as_bytes()));
        }
    }
}
