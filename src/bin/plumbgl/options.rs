//! The command line. Its comments are the text of `--help` and of the manual page.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser};

use super::values;

const EXAMPLES: &str = "\
Examples:
  plumbgl run -- glxgears
  plumbgl run --headless --frames 3 --capture out -- glxgears
  plumbgl run --debug -- ./old-viewer model.dat";

const EXIT_STATUS: &str = "\
Exit status:
  The program's own, or 0 when --frames ended it. A signal that ends
  the program ends plumbgl too. 125 if plumbgl fails, 126 if the
  program cannot run on the library, and 127 if it is not found.";

const ENVIRONMENT: &str = "\
Environment:
  PLUMBGL_THREADS         threads that may render; default: all CPUs
  PLUMBGL_SIMD            highest level to use: sse2, avx2 or avx512
  PLUMBGL_SIZE            WxH for a program that makes no context
  PLUMBGL_EXTENSIONS      -GL_NAME hides one; a number caps the string
  PLUMBGL_CAPTURE         as --capture, also without the command
  PLUMBGL_CAPTURE_FRAMES  as --capture-frames
  PLUMBGL_FRAMES          as --frames
  PLUMBGL_DEBUG           1 is as --debug";

/// Run OpenGL programs on the CPU, with exact and repeatable pixels
#[derive(Parser)]
#[command(name = "plumbgl", version, after_help = EXAMPLES)]
pub enum Options {
    /// Run a program, unmodified, with PlumbGL as its OpenGL library
    ///
    /// Adds the library to LD_PRELOAD and its folder to LD_LIBRARY_PATH, keeping what is in them, and passes signals
    /// on to the program.
    #[command(override_usage = "plumbgl run [OPTIONS] [--] PROGRAM [ARGUMENTS]...")]
    #[command(after_help = EXAMPLES, after_long_help = [EXIT_STATUS, ENVIRONMENT, EXAMPLES].join("\n\n"))]
    Run(Run),
    /// Show the library in use, and its versions, SIMD level, threads, limits and extensions
    Info,
}

#[derive(Args)]
pub struct Run {
    /// Give the program a private X server (Xvfb), and remove it afterwards
    #[arg(long)]
    pub headless: bool,

    /// The size of that server's screen [default: 1280x1024]
    #[arg(long, value_name = "WxH", requires = "headless", value_parser = size)]
    pub screen: Option<(i32, i32)>,

    /// Save frames as DIR/frame-000001.png and so on
    ///
    /// A frame is a buffer swap, a flush after drawing where there is no swap, or what is left unshown at exit.
    /// The same pixels always give the same file.
    #[arg(long, value_name = "DIR")]
    pub capture: Option<PathBuf>,

    /// Save only these frames, such as 5 or 1,10-20,100-
    #[arg(long, value_name = "RANGES", requires = "capture", value_parser = ranges, allow_hyphen_values = true)]
    pub capture_frames: Option<String>,

    /// End the program after N frames
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    pub frames: Option<u64>,

    /// Explain each GL error and each common silent mistake
    #[arg(long)]
    pub debug: bool,

    /// The program and its arguments
    #[arg(value_name = "PROGRAM", required = true, trailing_var_arg = true)]
    pub command: Vec<OsString>,
}

fn expect<T>(value: Option<T>, wanted: &str) -> Result<T, String> {
    value.ok_or_else(|| format!("it takes {wanted}"))
}

fn size(text: &str) -> Result<(i32, i32), String> {
    expect(values::parse_size(text), values::SIZE)
}

fn count(text: &str) -> Result<u64, String> {
    expect(values::parse_count(text), values::COUNT)
}

/// The library gets the text, once it is known to be good.
fn ranges(text: &str) -> Result<String, String> {
    expect(values::parse_ranges(text).map(|_| text.to_owned()), values::RANGES)
}
