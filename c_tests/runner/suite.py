"""One file of tests: the directives in its comments, and running each of its tests in a process of its own."""

import itertools
import os
import re
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from . import system
from .build import BuildError, Way
from .system import TESTS, Environment

NOT_TESTS = {"support", "runner", "bench", "conformance"}
DEFAULT_MINUTES = 5
VALGRIND_SLOWNESS = 12
# The exit status of check_not_in_way.
LEFT_OUT = 77


@dataclass(frozen=True)
class Outcome:
    name: str
    passed: bool
    output: str
    is_left_out: bool = False


class Suite:
    """A C file of TESTs, or a shell script that is one test."""

    def __init__(self, source: Path) -> None:
        self.source = source
        self.name = str(source.relative_to(TESTS).with_suffix(""))
        self.text = source.read_text()

    def directive(self, key: str) -> list[list[str]]:
        """The words of each `// key: ...` or `# key: ...` line."""
        return [shlex.split(words) for words in re.findall(rf"^(?://|#) {key}:(.*)$", self.text, re.MULTILINE)]

    def words(self, key: str) -> list[str]:
        return list(itertools.chain.from_iterable(self.directive(key)))

    def runs_in(self, way: Way) -> bool:
        if way.is_checker:
            return self.source.suffix == ".c" and "linked" in (self.words("ways") or ["linked"])
        if self.directive("ways"):
            return way.name in self.words("ways")
        if self.source.suffix == ".sh":
            return way.name == "linked"
        return "-Iinclude" in way.options or "plumbgl.h" not in self.text

    def commands(self, way: Way, wrapper: list[str]) -> dict[str, list[str]]:
        if self.source.suffix == ".sh":
            return {self.name: ["sh", "-euxc", '. "$1"; . "$0"', str(self.source), str(TESTS / "support/check.sh")]}
        program = str(way.build_test(self.source, self.words("libs"), self.words("generator")))
        listed = subprocess.run([program], env=way.environment(), capture_output=True, text=True, check=False)
        if listed.returncode or not listed.stdout:
            raise BuildError(f"the program lists no tests\n{listed.stderr}")
        return {f"{self.name}/{test}": [*wrapper, *way.wrapper, program, test] for test in listed.stdout.split()}

    def run(self, way: Way, chosen: Callable[[str], bool], wrapper: list[str]) -> Iterator[Outcome]:
        """Run the chosen tests once for each pair of an `xvfb` line and an `env` line."""
        label = [] if way.name == "linked" else [f"({way.name})"]
        try:
            commands = {name: command for name, command in self.commands(way, wrapper).items() if chosen(name)}
        except BuildError as error:
            yield Outcome(" ".join([self.name, *label]), False, str(error))
            return
        minutes = max(map(int, self.words("minutes")), default=DEFAULT_MINUTES)
        minutes *= VALGRIND_SLOWNESS if way.wrapper else 1
        # A random test that is given time uses all of it.
        minutes += int(os.environ.get("TEST_SECONDS", "0")) // 60
        servers: list[list[str] | None] = [*self.directive("xvfb")]
        for options in servers or [None]:
            with nullcontext() if options is None else system.x_server(options) as display:
                for settings, (name, command) in itertools.product(self.directive("env") or [[]], commands.items()):
                    environment = way.environment() | dict(setting.split("=", 1) for setting in settings)
                    environment |= {"DISPLAY": display} if display else {}
                    environment["TEST_WAY"] = way.name
                    title = " ".join([name, *label, *(options or []), *settings])
                    yield run_test(title, command, environment, minutes)


def run_test(name: str, command: list[str], environment: Environment, minutes: int) -> Outcome:
    """Run in an empty folder and a process group of its own, so that a test leaves nothing behind."""
    paths = {
        "TEST_ROOT": system.ROOT,
        "TEST_LIBRARY": system.LIBRARY,
        "TEST_LIBRARY_FOLDER": system.LIBRARY_FOLDER,
        "TEST_COMMAND": system.LIBRARY.with_name("plumbgl"),
    }
    environment = environment | {key: str(path) for key, path in paths.items()}
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+", errors="replace") as log:
        process = subprocess.Popen(
            command, env=environment, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log, process_group=0
        )
        try:
            status = process.wait(60 * minutes)
            ending = f"ended by {signal.Signals(-status).name}\n" if status < 0 else ""
        except subprocess.TimeoutExpired:
            status, ending = 1, f"still running after {minutes} minutes\n"
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        log.seek(0)
        output = log.read() + ending
    # The library catches its panics, so only the report shows that there was one.
    return Outcome(name, status in (0, LEFT_OUT) and "panicked" not in output, output, status == LEFT_OUT)


def discover() -> list[Suite]:
    sources = sorted([*TESTS.glob("*/*.c"), *TESTS.glob("*/*.sh")])
    return [Suite(source) for source in sources if source.parent.name not in NOT_TESTS]
