"""Running a command that may hang, fork, flood its output or ignore its input."""

import contextlib
import os
import selectors
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from minpac._core.errors import InputError, LimitReached
from minpac.testing._running.signals import signals_held

MOST_OUTPUT_BYTES = 8 * 2**20
_PLACEHOLDER = "{instance}"
_KEPT_ERROR_BYTES = 2000
_POLL_SECONDS = 0.02

_abandoned = threading.Event()
_busy_threads: set[int] = set()


@dataclass
class Finished:
    """The exit status, negative for a signal, or why the child was ended; and what it printed."""

    status: int | Literal["timeout", "flood"] = 0
    output: bytearray = field(default_factory=bytearray)
    errors: bytearray = field(default_factory=bytearray)


def run_process(
    command: Sequence[str],
    input_text: str,
    timeout: float,
    most_bytes: int = MOST_OUTPUT_BYTES,
    environment: Mapping[str, str] | None = None,
) -> Finished:
    """Run the command in a session of its own, and leave nothing of its process group behind.

    The input is on standard input, and in a file whose path replaces ``{instance}`` in the command.
    """
    with signals_held() as heed_signals, contextlib.ExitStack() as stack:
        _busy_threads.add(threading.get_ident())
        stack.callback(_busy_threads.discard, threading.get_ident())
        if any(_PLACEHOLDER in word for word in command):
            name = "points.txt" if input_text.startswith("p points") else "instance.gr"
            folder = tempfile.TemporaryDirectory(prefix="minpac-", ignore_cleanup_errors=True)
            path = Path(stack.enter_context(folder), name)
            path.write_text(input_text, encoding="ascii")
            command = [word.replace(_PLACEHOLDER, str(path)) for word in command]
        child = stack.enter_context(_start(command, input_text, environment))
        stack.callback(_kill_group, child)
        return _watch(child, time.monotonic() + timeout, most_bytes, heed_signals)


def abandon_children() -> None:
    """End every child of this process, now and from now on. Return once there is none."""
    _abandoned.set()
    while _busy_threads:
        time.sleep(_POLL_SECONDS)


def _start(
    command: Sequence[str], input_text: str, environment: Mapping[str, str] | None
) -> subprocess.Popen[bytes]:
    _require_wanted()
    # Unlike a pipe, a file does not block us when the child never reads it.
    with tempfile.TemporaryFile() as input_file:
        input_file.write(input_text.encode())
        input_file.seek(0)
        try:
            return subprocess.Popen(
                command,
                stdin=input_file,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
                env=environment,
            )
        except OSError as error:
            raise InputError(f"cannot start {command[0]}: {error.strerror}") from error


def _watch(
    child: subprocess.Popen[bytes], end: float, most_bytes: int, heed_signals: Callable[[], None]
) -> Finished:
    """Collect output until the child exits. A grandchild that holds a pipe is not waited for."""
    assert child.stdout
    assert child.stderr
    finished = Finished()
    with selectors.DefaultSelector() as pipes:
        pipes.register(child.stdout, selectors.EVENT_READ, finished.output)
        pipes.register(child.stderr, selectors.EVENT_READ, finished.errors)
        while len(finished.output) <= most_bytes:
            heed_signals()
            _require_wanted()
            exited, late = child.poll() is not None, time.monotonic() > end
            if exited:
                _kill_group(child)
            more = _read(pipes, 0 if exited else _POLL_SECONDS)
            del finished.errors[:-_KEPT_ERROR_BYTES]
            if late or (exited and not more):
                finished.status = child.returncode if exited else "timeout"
                return finished
            if not pipes.get_map():
                with contextlib.suppress(subprocess.TimeoutExpired):
                    child.wait(_POLL_SECONDS)
    finished.status = "flood"
    return finished


def _read(pipes: selectors.BaseSelector, seconds: float) -> bool:
    """Append what is waiting in each pipe to its buffer. Return whether any pipe was ready."""
    ready = pipes.select(seconds) if pipes.get_map() else []
    for pipe, _ in ready:
        if chunk := os.read(pipe.fd, 2**20):
            pipe.data.extend(chunk)
        else:
            pipes.unregister(pipe.fileobj)
    return bool(ready)


def _require_wanted() -> None:
    if _abandoned.is_set():
        raise LimitReached("interrupted")


def _kill_group(child: subprocess.Popen[bytes]) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
