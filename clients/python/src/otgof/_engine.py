"""The one otgof process that serves every call. It starts at the first, and ends with Python."""

from __future__ import annotations

import atexit
import inspect
import json
import os
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Mapping
from pathlib import Path

SECONDS_TO_STOP = 10
BAD_INPUT = 2


class OtGofError(RuntimeError):
    """A command failed."""


class InputError(OtGofError, ValueError):
    """The data, a model or an option is not what the command takes."""


class OtGofWarning(UserWarning):
    """Something to know before trusting a result."""


def program() -> str:
    """The path of the otgof program: OTGOF_PROGRAM if that is set, or else the one in this package."""
    bundled = Path(__file__).parent / "program" / ("otgof.exe" if os.name == "nt" else "otgof")
    return os.environ.get("OTGOF_PROGRAM") or str(bundled)


def warn(text: str) -> None:
    """Warns at the line that called this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(text, OtGofWarning, stacklevel=level)


def settings() -> dict[str, str]:
    """The variables that a process must have been started with. Scripts run in this Python, and find its modules."""
    variables = {name: os.environ[name] for name in os.environ if name.startswith(("OTGOF_", "SLURM_")) or name == "PATH"}
    if "OTGOF_PYTHON" not in variables:
        variables["OTGOF_PYTHON"] = sys.executable
        variables["PYTHONPATH"] = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)
    return variables


class Process:
    def __init__(self, variables: Mapping[str, str]) -> None:
        self.variables = variables
        self.log = tempfile.TemporaryFile()
        try:
            # In a session of its own, it is spared a Ctrl+C that was meant for something else.
            # Without a debugger's pipes, it leaves no files if it is killed.
            self.child = subprocess.Popen(
                [program(), "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log,
                env={"DOTNET_EnableDiagnostics": "0", **os.environ, **variables}, start_new_session=True)
        except OSError as error:
            self.log.close()
            raise OtGofError(f"Cannot start {program()}: {error.strerror}. Install the package anew, or set OTGOF_PROGRAM.") from None
        assert self.child.stdin and self.child.stdout
        self.requests = self.child.stdin
        self.replies = self.child.stdout

    def ask(self, request: bytes, quiet: bool) -> tuple[int, str]:
        """The exit code, with the output, or with the error if there is one."""
        try:
            self.requests.write(request)
            self.requests.flush()
        except BrokenPipeError:
            raise self.crash() from None

        said: dict[str, list[str]] = {"output": [], "error": []}
        while (line := self.replies.readline()).endswith(b"\n"):
            [(kind, content)] = json.loads(line).items()
            if kind == "exit":
                return content, "\n".join(said["error"]) if content else "".join(said["output"])
            if kind in said:
                said[kind].append(content)
            elif kind == "warning":
                warn(content)
            elif not quiet:
                print(content, end="" if kind == "progress" else "\n", file=sys.stderr, flush=True)
        raise self.crash()

    def crash(self) -> OtGofError:
        code = self.child.wait()
        self.log.seek(0)
        last_words = self.log.read()[-2000:].decode(errors="replace")
        return OtGofError(f"otgof ended unexpectedly, with the code {code}. The next call starts it again.\n{last_words}".strip())

    def end(self) -> None:
        """An empty line asks it to save its work and leave."""
        try:
            self.child.communicate(b"\n\n", timeout=SECONDS_TO_STOP)
        except (subprocess.TimeoutExpired, BrokenPipeError):
            pass
        finally:
            self.child.kill()
            self.child.wait()
            self.log.close()

    def disown(self) -> None:
        """Lets go of the pipes in a forked child, without the locks that another thread of the parent may have held."""
        with open(os.devnull, "r+b") as nothing:
            for pipe in (self.requests, self.replies):
                if not pipe.closed:
                    os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)


class Engine:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.process: Process | None = None
        self.inherited: list[Process] = []

    def call(self, request: Mapping[str, object], quiet: bool) -> str:
        is_live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        line = json.dumps({**request, "directory": os.getcwd(), "live": is_live}, allow_nan=False).encode() + b"\n"
        variables = settings()
        with self.lock:
            if self.process and (self.process.variables != variables or self.process.child.poll() is not None):
                self.stop()
            self.process = self.process or Process(variables)
            try:
                code, text = self.process.ask(line, quiet)
            except BaseException:
                # Ctrl+C above all: the work must not go on, nor its reply reach the next call.
                self.stop()
                raise
        if code == BAD_INPUT:
            raise InputError(text)
        if code:
            raise OtGofError(text)
        return text

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            process.end()

    def after_fork(self) -> None:
        self.lock = threading.RLock()
        if self.process:
            self.process.disown()
            self.inherited.append(self.process)
            self.process = None


engine = Engine()
atexit.register(engine.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=engine.after_fork)


def stop() -> None:
    """Ends the otgof process, which frees its memory. The next call starts another."""
    with engine.lock:
        engine.stop()
