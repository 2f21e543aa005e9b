//! The `plumbgl` command: runs a program on the library, and describes the library.

mod failure;
mod info;
mod library;
mod options;
mod program;
mod run;
mod signals;
#[path = "../../settings/values.rs"]
mod values;
mod x_server;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use options::Options;

fn main() -> ExitCode {
    let outcome = match Options::parse() {
        Options::Run(options) => run::run(&options).map(signals::end_alike),
        Options::Info => info::show().map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|failure| {
        say(failure.message);
        ExitCode::from(failure.status)
    })
}

/// Standard output belongs to the program, so messages go to standard error.
fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "plumbgl: {message}");
}
