"""The two kinds of program under test: a command and a Python function."""

import contextlib
import hashlib
import os
import shlex
import shutil
import signal
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from minpac._core.errors import InputError, NotStronglyConnected
from minpac.testing._case import Case
from minpac.testing._findings import Kind, Response, Wrong, clipped
from minpac.testing._running.process import MOST_OUTPUT_BYTES, run_process
from minpac.testing._running.protocol import written

Runnable = Callable[..., object] | Sequence[str | os.PathLike[str]]
"""A function, or the words of a command."""

_SCRIPT_SUFFIXES = (".py", ".jar", ".java", ".js", ".jl", ".lua", ".pl", ".R", ".rb", ".sh", ".ts")
_SHELL_COULD_NOT_START = (126, 127)


@dataclass(frozen=True)
class Command:
    """A program that is started anew for each case."""

    words: tuple[str, ...]

    def respond(self, case: Case, timeout: float) -> Response:
        finished = run_process(self.words, case.input_text(), timeout)
        output = finished.output.decode(errors="replace")
        errors = finished.errors.decode(errors="replace")
        match finished.status:
            case 0:
                return Response(output, errors)
            case "timeout":
                failure = _timed_out(timeout)
            case "flood":
                failure = Wrong(Kind.FLOOD, f"printed more than {MOST_OUTPUT_BYTES >> 20} MiB")
            case int(status) if status < 0:
                failure = Wrong(Kind.CRASH, f"ended by signal: {signal.strsignal(-status)}")
            case int(status):
                self._require_started(status, errors)
                failure = Wrong(Kind.CRASH, f"exit status {status}")
        return Response(clipped(output, 2000), errors, failure)

    def name(self) -> str:
        return shlex.join(self.words)

    def files(self) -> list[str]:
        """Return the executable and its scripts: if one changes, it is another program."""
        return [shutil.which(self.words[0]) or self.words[0], *self._scripts()]

    def _scripts(self) -> list[str]:
        return [word for word in self.words[1:] if word.endswith(_SCRIPT_SUFFIXES)]

    def _require_started(self, status: int, errors: str) -> None:
        """Tell a shell or an interpreter that found nothing to run from a program that failed."""
        last_line = errors.strip().rpartition("\n")[2]
        if status in _SHELL_COULD_NOT_START and last_line:
            raise InputError(f"cannot start {self.name()}: {last_line}")
        for script in self._scripts():
            if script in errors and not os.path.exists(script):
                raise InputError(f"cannot start {self.name()}: there is no file {script}")


@dataclass(frozen=True)
class Function:
    """A program that is called with an instance and, for ``decide``, a budget."""

    function: Callable[..., object]

    def respond(self, case: Case, timeout: float) -> Response:
        # A copy, so that a function that changes its argument spoils nothing.
        instance = Case(case.vertex_count, case.arcs).instance
        try:
            with _alarm(timeout):
                answer = self.function(instance, *([] if case.budget is None else [case.budget]))
        except _Alarm:
            return Response(failure=_timed_out(timeout))
        except (Exception, SystemExit) as error:
            # This is how a Solution or an Instance refuses to be built.
            refused = isinstance(error, NotStronglyConnected)
            kind = Kind.NOT_STRONGLY_CONNECTED if refused else Kind.CRASH
            message = clipped(traceback.format_exception_only(error)[-1].strip(), 200)
            return Response(errors=traceback.format_exc()[-2000:], failure=Wrong(kind, message))
        try:
            return Response(written(answer))
        except (TypeError, ValueError) as error:
            return Response(failure=Wrong(Kind.UNREADABLE, f"cannot read the result: {error}"))

    def name(self) -> str:
        named = self.function if hasattr(self.function, "__qualname__") else type(self.function)
        return f"{named.__module__}.{named.__qualname__}"

    def files(self) -> list[str]:
        """Return the source file: if it changes, this is another program."""
        code = getattr(self.function, "__code__", None)
        return [code.co_filename] if code else []


Program = Command | Function


def as_program(runnable: Runnable) -> Program:
    """Tell a function from a command."""
    if callable(runnable):
        return Function(runnable)
    if isinstance(runnable, str | os.PathLike) or not runnable:
        raise InputError("a program is a function, or a command as a list of its words")
    return Command(tuple(os.fspath(word) for word in runnable))


def fingerprint(program: Program) -> str:
    """Return a digest of the program's files, as far as they can be read."""
    digest = hashlib.sha256()
    for file in program.files():
        with contextlib.suppress(OSError):
            digest.update(Path(file).read_bytes())
    return digest.hexdigest()


def _timed_out(timeout: float) -> Wrong:
    return Wrong(Kind.TIMEOUT, f"no answer within {timeout:g} s")


class _Alarm(BaseException):
    """Not an ``Exception``, which the function under test might swallow."""


@contextlib.contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Interrupt the block after so long. Only the main thread can be interrupted."""
    if threading.current_thread() is not threading.main_thread() or os.name != "posix":
        yield
        return

    def ring(*_: object) -> None:
        raise _Alarm

    earlier_handler = signal.signal(signal.SIGALRM, ring)
    # It rings again and again, since Python ignores what is raised in a finalizer.
    earlier_timer = signal.setitimer(signal.ITIMER_REAL, seconds, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *earlier_timer)
        signal.signal(signal.SIGALRM, earlier_handler)
