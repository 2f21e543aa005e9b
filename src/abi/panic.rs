//! Reports the first panic in one line, and no other: a fault that recurs in every frame must not flood the terminal.
//!
//! The library has its own copy of Rust's runtime, so a host that is written in Rust keeps its own hook.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::settings;

#[cfg(not(test))]
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = set_hook;

extern "C" fn set_hook() {
    static HAS_REPORTED: AtomicBool = AtomicBool::new(false);
    std::panic::set_hook(Box::new(|panic| {
        if !HAS_REPORTED.swap(true, Relaxed) {
            let what = panic.to_string().replace('\n', " ");
            settings::warn(format_args!("a call failed because of a bug; please report it: {what}"));
        }
    }));
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use crate::abi::gate::enter;
    use crate::gl::Context;
    use crate::gl::constants::GL_INVALID_OPERATION;

    #[test]
    #[ignore = "it replaces the hook, so the next test gives it a process of its own"]
    fn panic_twice() {
        super::set_hook();
        for _ in 0..2 {
            assert_eq!(enter::<u32, 0>("glBroken", || [], |_| panic!("on purpose")), 0);
            assert_eq!(enter("glGetError", || [], Context::get_error), GL_INVALID_OPERATION);
        }
    }

    #[test]
    fn a_panic_becomes_an_error_and_is_reported_once() {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output = command.args(["--ignored", "--nocapture", "panic_twice"]).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && said.lines().count() == 1, "{said}");
        assert!(said.starts_with("PlumbGL: ") && said.contains("panicked") && said.contains("on purpose"), "{said}");
    }
}
