//! Why the command could not do its work. The exit statuses are those of `env` and `timeout`.

use std::fmt::Display;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn own(message: impl Display) -> Self {
        Self { status: 125, message: message.to_string() }
    }

    pub fn cannot_run(message: impl Display) -> Self {
        Self { status: 126, message: message.to_string() }
    }

    pub fn not_found(message: impl Display) -> Self {
        Self { status: 127, message: message.to_string() }
    }
}

pub trait Explain<T> {
    /// Makes an error our own failure, worded "cannot `action`: error".
    fn cannot(self, action: impl Display) -> Result<T>;
}

impl<T, E: Display> Explain<T> for std::result::Result<T, E> {
    fn cannot(self, action: impl Display) -> Result<T> {
        self.map_err(|error| Failure::own(format_args!("cannot {action}: {error}")))
    }
}
