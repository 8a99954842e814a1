"""The line that puts a fault's case to a command again."""

import os
import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from minpac._core.numbers import to_text
from minpac.testing._case import Case
from minpac.testing._judging.faults import Fault
from minpac.testing._settings import Settings

# The settings that decide how one answer is read and judged.
_REPLAYED = (
    "timeout",
    "size_bound",
    "instances",
    "alpha",
    "dimensions",
    "ratio",
    "tolerance",
    "answer",
    "skip_status",
)


def input_name(case: Case) -> str:
    """Return the name under which the program's input is saved."""
    return "points.txt" if case.points else "instance.gr"


def replay_command(
    command: Sequence[str] | None, settings: Settings, fault: Fault, out: Path | None
) -> str | None:
    """Return a line for a POSIX shell that puts the case to the command again, from anywhere."""
    case = fault.case
    if command is None:
        return None
    words = [sys.executable, "-m", "minpac", "validate", "--task", settings.task]
    for name in _REPLAYED:
        if (value := getattr(settings, name)) != getattr(Settings, name):
            words += [f"--{name.replace('_', '-')}", str(value)]
    if case.budget is not None:
        words += ["--budget", to_text(case.budget)]
    source = "-" if out is None else str(out / fault.kind / input_name(case))
    run = " ".join(map(_quoted, [*words, "--replay", source, "--", *command]))
    if out is None:
        text = case.input_text().partition("\nk ")[0].rstrip().replace("\n", r"\n") + r"\n"
        run = f"printf {shlex.quote(text)} | {run}"
    return f"cd {_quoted(os.getcwd())} && {run}"


def _quoted(word: str) -> str:
    """Quote a word for the shell in printable characters, so that it can be copied as shown."""
    if word.isprintable():
        return shlex.quote(word)
    escaped = re.sub(rb"[^ -~]|\\", lambda byte: b"\\0%03o" % ord(byte[0]), os.fsencode(word))
    return f'"$(printf %b {shlex.quote(escaped.decode())})"'
