"""``minpac validate``."""

import contextlib
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any, BinaryIO, get_args

import click
from tqdm import tqdm

from minpac._core.errors import InputError
from minpac.cli._interrupts import interrupted_by_signals
from minpac.cli._output import Exit, json_option, say, say_json
from minpac.testing._campaign.report import Report, report_lines
from minpac.testing._campaign.run import replay, validate
from minpac.testing._campaign.saving import report_object, save_report
from minpac.testing._campaign.workers import dask_workers, keep_hypothesis_off_the_disk
from minpac.testing._case import Case
from minpac.testing._settings import Settings, SizeBound, Task
from minpac_certify import Malformed, read_graph

_EXITS = {"passed": Exit.DONE, "failed": Exit.REJECTED, "incomplete": Exit.UNDECIDED}


def _whole_number(text: str) -> int:
    """Read ``1000000``, ``1e6`` or ``10^6``, of any length."""
    if power := re.fullmatch(r"([0-9]{1,9})\^([0-9]{1,4})", text):
        return int(int(power[1]) ** int(power[2]))
    if re.fullmatch(r"[0-9]+(e[0-9]{1,4})?", text):
        return int(Decimal(text))
    raise ValueError("expected a whole number such as 1000, 1e3 or 10^3")


def _setting(flag: str, kind: Any, metavar: str | None, text: str) -> Callable[[Any], Any]:
    """Make the option for the field of :class:`Settings` that has the same name."""
    default = getattr(Settings, flag.removeprefix("--").replace("-", "_"))
    shown = "" if default is None else f"  [default: {default}]"
    return click.option(flag, type=kind, metavar=metavar, help=text + shown)


@click.command("validate", context_settings={"allow_interspersed_args": False})
@_setting("--task", click.Choice(get_args(Task)), None, "What the program does.")
@_setting("--seed", int, "N", "Decides the generated cases.")
@_setting("--cases", _whole_number, "N", "Instances to generate.  [default: 500; decide: 300]")
@_setting("--max-vertices", int, "N", "No instance has more.")
@_setting("--max-weight", _whole_number, "W", "No arc weighs more.  [default: costs fit 63 bits]")
@_setting("--max-assignments", _whole_number, "N", "No brute force tries more sets of powers.")
@click.option("--vectors/--no-vectors", default=True, help="Start with the fixed vectors, or not.")
@_setting("--tiny-vertices", int, "N", "Run every instance with up to N vertices...")
@_setting("--tiny-weight", int, "W", "...and weights up to W.")
@_setting("--size-bound", click.Choice(get_args(SizeBound)), None, "Hold kernels to this bound.")
@_setting("--timeout", float, "S", "Seconds for one case.")
@_setting("--shrink-time", float, "S", "Seconds for shrinking one fault.")
@click.option("--keep-going", is_flag=True, help="Go on after a fault; report one of each kind.")
@click.option("--time-limit", type=float, metavar="S", help="Stop undecided after so many seconds.")
@click.option("--jobs", type=click.IntRange(1, 1024), metavar="N", help="Cases to run at a time.")
@click.option("--dask", metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
@click.option(
    "--out",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Save the faults, report.json, junit.xml and the campaign's state here.",
)
@click.option("--resume", is_flag=True, help="Go on with the campaign in --out.")
@click.option("--replay", "replayed", type=click.File("rb"), help="Run this one .gr file only.")
@click.option("--budget", type=_whole_number, metavar="K", help="The budget for --replay.")
@json_option
@click.argument("program", metavar="-- COMMAND...", nargs=-1, type=click.UNPROCESSED)
def command(
    program: tuple[str, ...],
    time_limit: float | None,
    jobs: int | None,
    dask: str | None,
    out: Path | None,
    resume: bool,
    replayed: BinaryIO | None,
    budget: int | None,
    as_json: bool,
    **chosen: Any,
) -> Exit:
    """Look for a fault in another program, and shrink it to a few arcs.

    COMMAND gets a .gr instance on standard input, and prints:

    \b
      solve    the cost, bare or as 's COST', and optionally arcs as 'a TAIL HEAD'
      decide   'yes' or 'no' to the last line 'k BUDGET', and optionally arcs
      kernel   'd OFFSET', then the reduced instance

    Lines of its output that start with 'c' are comments. The exit code is 0 for a pass, 1 for a
    fault, and 3 if the run was cut short.
    """
    if not program:
        raise InputError("name the program to test: minpac validate -- COMMAND...")
    settings = Settings(**{name: value for name, value in chosen.items() if value is not None})
    if (budget is not None) != (replayed is not None and settings.task == "decide"):
        raise InputError("--budget and --task decide --replay go together")
    keep_hypothesis_off_the_disk()
    with contextlib.ExitStack() as stack:
        stack.enter_context(interrupted_by_signals())
        if replayed is not None:
            report = replay(program, replace(_read_case(replayed), budget=budget), settings)
            if out is not None:
                save_report(report, out)
        else:
            executor, workers = stack.enter_context(dask_workers(dask)) if dask else (None, 1)
            report = validate(
                program,
                settings,
                out=out,
                resume=resume,
                jobs=jobs or workers,
                executor=executor,
                time_limit=time_limit,
                progress=stack.enter_context(_progress_bar()),
            )
    _print(report, out, as_json)
    return _EXITS[report.status]


def _read_case(file: BinaryIO) -> Case:
    text = file.read()
    try:
        read_graph(text)
    except Malformed as error:
        raise InputError(f"{file.name}: {error}") from error
    return Case.from_text(text.decode("utf-8-sig", errors="replace"))


def _print(report: Report, out: Path | None, as_json: bool) -> None:
    if as_json:
        say_json(report_object(report, out))
    else:
        for line in report_lines(report, out):
            say(line)


@contextlib.contextmanager
def _progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Show a bar, which a log receives only once a minute."""
    terminal = sys.stderr.isatty()
    pause = 0.1 if terminal else 60
    with tqdm(unit=" instances", leave=False, delay=pause, mininterval=pause, miniters=0) as bar:

        def show(phase: str, done: int, total: int) -> None:
            bar.total = total
            bar.set_description(phase, refresh=terminal)
            bar.update(done - bar.n)

        yield show
