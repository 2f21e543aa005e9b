"""Compiling test programs in each of the ways that a program can reach a GL library."""

import os
import shlex
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from . import system
from .system import ROOT, TESTS, Environment

COMPILER = [*shlex.split(os.environ.get("CC", "cc")), "-std=gnu11", "-O1", "-g", "-Wall", "-Wextra", "-Werror"]


class BuildError(Exception):
    """Holds the compiler's output."""


@dataclass(frozen=True)
class Way:
    """The headers and libraries that a test is built with, and the environment that it runs in."""

    name: str
    options: list[str]
    libraries: list[str]
    environment: Callable[[], Environment]
    # A checker runs the C tests that the linked way does, under this command.
    is_checker: bool = False
    wrapper: list[str] = field(default_factory=list)

    @property
    def folder(self) -> Path:
        return system.TARGET / "c_tests" / self.name

    def build_support(self) -> None:
        objects = [
            self.compile(source, self.folder / f"support/{source.stem}.o", ["-c"])
            for source in sorted(TESTS.glob("support/*.c"))
        ]
        archive = self.folder / "support.a"
        if is_stale(archive, objects):
            archive.unlink(missing_ok=True)
            subprocess.run(["ar", "rcs", archive, *objects], check=True)

    def build_test(self, source: Path, flags: list[str], generators: list[str]) -> Path:
        inputs = [archive := self.folder / "support.a"]
        program = self.folder / source.relative_to(TESTS).with_suffix("")
        for generator in generators:
            inputs.append(generate(source.with_name(generator), program.with_name(f"{program.name}.include")))
            flags = [*flags, f"-I{inputs[-1].parent}"]
        # --as-needed leaves GL out of a program that only uses dlopen.
        linking = [str(archive), "-Wl,--as-needed", *flags, *self.libraries, "-lm", "-ldl", "-pthread"]
        return self.compile(source, program, linking, *inputs)

    def compile(self, source: Path, output: Path, flags: list[str], *inputs: Path) -> Path:
        headers = [*TESTS.glob("support/*.h"), *source.parent.glob("*.h"), *ROOT.glob("include/**/*.h")]
        command = [*COMPILER, *self.options, "-Ic_tests/support", str(source.relative_to(ROOT)), *flags]
        stamp = output.with_suffix(".command")
        if is_stale(output, [source, *headers, *inputs]) or not stamp.exists() or stamp.read_text() != str(command):
            output.parent.mkdir(parents=True, exist_ok=True)
            done = subprocess.run([*command, "-o", output], cwd=ROOT, capture_output=True, text=True, check=False)
            if done.returncode:
                raise BuildError(done.stderr)
            stamp.write_text(str(command))
        return output


def generate(generator: Path, folder: Path) -> Path:
    """Put what a program prints in generated.h, which is left untouched if that is what it holds."""
    done = subprocess.run([generator], capture_output=True, text=True, check=False)
    if done.returncode:
        raise BuildError(done.stderr)
    header = folder / "generated.h"
    if not header.exists() or header.read_text() != done.stdout:
        folder.mkdir(parents=True, exist_ok=True)
        header.write_text(done.stdout)
    return header


def is_stale(output: Path, inputs: list[Path]) -> bool:
    return not output.exists() or any(path.stat().st_mtime > output.stat().st_mtime for path in inputs)


OURS = [f"-L{system.LIBRARY_FOLDER}", "-lGL"]
# Workers that are alive at exit would count as possible leaks.
VALGRIND = [
    *("valgrind", "-q", "--error-exitcode=1", "--default-suppressions=no", "--fair-sched=yes"),
    *("--leak-check=full", "--show-leak-kinds=definite", "--errors-for-leak-kinds=definite"),
]
WAYS = {
    way.name: way
    for way in [
        Way("linked", ["-Iinclude"], OURS, system.with_library_folder),
        Way(
            "checked",
            ["-Iinclude"],
            [f"-L{system.CHECKED_FOLDER}", "-lGL"],
            system.with_overflow_checks,
            is_checker=True,
        ),
        Way("sanitized", ["-Iinclude", "-fsanitize=address"], OURS, system.with_sanitizer, is_checker=True),
        Way("valgrind", ["-Iinclude"], OURS, system.with_library_folder, is_checker=True, wrapper=VALGRIND),
        Way("preloaded", ["-idirafter", "include"], ["-lGL", "-lEGL", "-lOSMesa"], system.with_preload),
        # OSMesa comes first because the system's libGL cannot reach an OSMesa context.
        Way("mesa", ["-idirafter", "include"], ["-lOSMesa", "-lGL", "-lEGL"], system.with_llvmpipe),
    ]
}
