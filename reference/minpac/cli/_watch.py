"""Watching a search: its time limit, Ctrl-C, and its progress on a terminal."""

import contextlib
import math
import signal
import sys
import threading
from collections.abc import Iterator
from fractions import Fraction

import click

from minpac._core.deadline import Deadline
from minpac._core.network import Network
from minpac._core.numbers import Amount, to_text
from minpac.branch_and_cut.incumbent import Progress

time_limit_option = click.option(
    "--time-limit",
    type=click.FloatRange(min=0),
    metavar="SECONDS",
    help="Stop searching after this long. Reading and checking come on top.",
)


@contextlib.contextmanager
def interruptible(time_limit: float | None) -> Iterator[Deadline]:
    """Yield a deadline that the first Ctrl-C brings forward. The second one aborts."""
    pressed = threading.Event()

    def on_interrupt(*_: object) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    with contextlib.ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, on_interrupt))
        yield Deadline(time_limit, interrupted=pressed.is_set)


@contextlib.contextmanager
def progress_line(network: Network) -> Iterator[Progress]:
    """Yield a function that shows the bounds, if someone is there to look."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield lambda lower_bound, cost: None
        return
    from tqdm import tqdm

    with tqdm(bar_format="{elapsed} {desc}", leave=False, delay=0.5, miniters=1) as line:

        def show(lower_bound: int, cost: int) -> None:
            bound, best = (to_text(network.in_units(amount)) for amount in (lower_bound, cost))
            status = f"gap {gap(lower_bound, cost)}, best {best}, bound {bound}"
            line.set_description_str(status, refresh=False)
            line.update()

        yield show


def gap(lower_bound: Amount, cost: Amount) -> str:
    """Return the part of the cost that is not proved necessary, rounded up."""
    unproved = 1 - Fraction(lower_bound) / Fraction(cost) if cost else 0
    return f"{math.ceil(100_000 * unproved) / 1000:.3f} %"
