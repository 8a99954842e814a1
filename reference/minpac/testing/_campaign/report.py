"""The outcome of a campaign, and how it is told to a person."""

import os
import re
import shlex
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from minpac._core.numbers import to_text
from minpac.testing._campaign.batches import FEATURES, Tally
from minpac.testing._findings import clipped
from minpac.testing._judging.faults import Fault
from minpac.testing._running.programs import Command, Program
from minpac.testing._settings import Settings

_SHOWN_LINES = 30


@dataclass(frozen=True, kw_only=True)
class Report:
    """What a campaign ran and found. It is true only if the campaign passed.

    ``phases`` and ``reached`` count cases. ``cut_short`` is why the campaign ended early, unless
    that was a fault. ``command`` is ``None`` for a function.
    """

    program: str
    command: tuple[str, ...] | None
    settings: Settings
    phases: Mapping[str, int]
    reached: Mapping[str, int]
    faults: tuple[Fault, ...]
    cut_short: str | None

    @property
    def cases(self) -> int:
        """How often the program was run, shrinking aside."""
        return sum(self.phases.values())

    @property
    def status(self) -> Literal["passed", "failed", "incomplete"]:
        """A campaign that ran no case, or was cut short, has not passed."""
        if self.faults:
            return "failed"
        return "incomplete" if self.cut_short or not self.cases else "passed"

    def __bool__(self) -> bool:
        return self.status == "passed"

    def __str__(self) -> str:
        return "\n".join(report_lines(self, None))


def report_of(program: Program, settings: Settings, tally: Tally, cut_short: str | None) -> Report:
    """Sum a campaign up. What it never reached is listed too, with the count 0."""
    return Report(
        program=program.name(),
        command=program.words if isinstance(program, Command) else None,
        settings=settings,
        phases=dict(tally.phases),
        reached=dict.fromkeys(FEATURES, 0) | dict(sorted(tally.reached.items())),
        faults=tuple(tally.faults),
        cut_short=cut_short,
    )


def replay_command(report: Report, fault: Fault, out: Path | None) -> str | None:
    """Return a line for a POSIX shell that puts the case to the command again, from anywhere."""
    if report.command is None:
        return None
    settings = report.settings
    words = [sys.executable, "-m", "minpac", "validate", "--task", settings.task]
    if settings.timeout != Settings.timeout:
        words += ["--timeout", str(settings.timeout)]
    if settings.size_bound:
        words += ["--size-bound", settings.size_bound]
    if fault.case.budget is not None:
        words += ["--budget", to_text(fault.case.budget)]
    source = "-" if out is None else str(out / fault.kind / "instance.gr")
    run = " ".join(map(_quoted, [*words, "--replay", source, "--", *report.command]))
    if out is None:
        text = fault.case.instance_text().replace("\n", r"\n")
        run = f"printf {shlex.quote(text)} | {run}"
    return f"cd {_quoted(os.getcwd())} && {run}"


def report_lines(report: Report, out: Path | None) -> Iterator[str]:
    """Tell each fault, and end with the verdict."""
    for fault in report.faults:
        yield from fault_lines(fault)
        if out is not None:
            yield f"saved with its certificate in {out / fault.kind}"
        if replay := replay_command(report, fault, out):
            yield f"replay: {replay}"
        elif fault.case.budget is None:
            yield f"replay: call it with {fault.case.instance!r}"
        else:
            yield f"replay: call it with {fault.case.instance!r}, {to_text(fault.case.budget)}"
        yield ""
    if not report.faults and any(report.reached.values()):
        yield f"reached: {_listed(report.reached)}"
    phases = f" ({_listed(report.phases)})" if report.phases else ""
    why = f"; {report.cut_short}" if report.cut_short else ""
    yield f"{report.status}: {report.cases} case{'s' * (report.cases != 1)}{phases}{why}"


def fault_lines(fault: Fault) -> Iterator[str]:
    """Tell one fault: the question, the program's answer and the right one."""
    yield f"{fault.kind}: {fault.message}"
    if fault.origin:
        shrunk = "then shrunk" if fault.fully_shrunk else "not fully shrunk"
        yield f"found on {fault.origin}, {shrunk}"
    yield from _block("input", fault.case.input_text())
    yield from _block("its output", fault.output)
    yield from _block("the end of its standard error", fault.errors)
    powers = " ".join(map(to_text, fault.solution.powers))
    yield f"optimum: {to_text(fault.solution.cost)}, certified, with the powers {powers}"


def _quoted(word: str) -> str:
    """Quote a word for the shell in printable characters, so that it can be copied as shown."""
    if word.isprintable():
        return shlex.quote(word)
    escaped = re.sub(rb"[^ -~]|\\", lambda byte: b"\\0%03o" % ord(byte[0]), os.fsencode(word))
    return f'"$(printf %b {shlex.quote(escaped.decode())})"'


def _block(title: str, text: str) -> Iterator[str]:
    if lines := text.splitlines():
        yield f"{title}:"
        yield from (f"  {clipped(line, 200)}" for line in lines[:_SHOWN_LINES])
        if len(lines) > _SHOWN_LINES:
            yield f"  ... ({len(lines):,} lines)"


def _listed(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{name} {count}" for name, count in counts.items())
