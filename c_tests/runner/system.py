"""Where things are, system packages, environments that select a GL library, and private X servers."""

import os
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
ROOT = TESTS.parent
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
LIBRARY = TARGET / "release/libGL.so"
LIBRARY_FOLDER = TARGET / "release/lib"
CHECKED_FOLDER = TARGET / "checked/release/lib"
MESA_PACKAGES = ["libgl-dev", "libegl-dev", "libosmesa6-dev", "libgl1-mesa-dri"]

Environment = dict[str, str]


def install(packages: Iterable[str]) -> None:
    if subprocess.run([TESTS / "install-packages", *sorted(set(packages))], check=False).returncode:
        sys.exit("could not install the system packages")


def require_library() -> None:
    if not LIBRARY.is_file():
        sys.exit(f"there is no {LIBRARY}: run `cargo build --release` first")


def plain_environment() -> Environment:
    """This process's environment without the user's displays, which nothing here may touch, or make's own settings."""
    left_out = ("DISPLAY", "WAYLAND_DISPLAY", "MAKEFLAGS", "PREFIX", "DESTDIR", "OUTPUT")
    return {name: value for name, value in os.environ.items() if name not in left_out}


def with_library_folder() -> Environment:
    return plain_environment() | {"LD_LIBRARY_PATH": str(LIBRARY_FOLDER)}


def with_overflow_checks() -> Environment:
    return plain_environment() | {"LD_LIBRARY_PATH": str(CHECKED_FOLDER)}


def with_sanitizer() -> Environment:
    """Asking for too much memory must fail, as it does without AddressSanitizer, and not end the process."""
    return with_library_folder() | {"ASAN_OPTIONS": "allocator_may_return_null=1"}


def with_preload() -> Environment:
    return plain_environment() | {"LD_PRELOAD": str(LIBRARY)}


def with_llvmpipe() -> Environment:
    return plain_environment() | {"GALLIUM_DRIVER": "llvmpipe", "LIBGL_ALWAYS_SOFTWARE": "1"}


@contextmanager
def x_server(options: list[str]) -> Iterator[str]:
    """Run an Xvfb on a free display number and yield its DISPLAY."""
    screen = [] if "-screen" in options else ["-screen", "0", "1280x1024x24"]
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-nolisten", "tcp", "-noreset", *screen, *options]
    with subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL) as server, open(reader) as announced:
        os.close(writer)
        try:
            number = announced.readline().strip()
            if not number:
                sys.exit(f"could not start {' '.join(command)}")
            yield f":{number}"
        finally:
            server.terminate()
