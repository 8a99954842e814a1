"""Whether the zeros of a matrix are arcs that cost nothing, or links that are missing."""

import re
from collections import Counter

from minpac._core.assembly.faults import Fault, counted, shown
from minpac._core.assembly.numerals import same_value
from minpac._core.assembly.options import Options, flag
from minpac._core.assembly.records import ArcList

_HUGE = re.compile(r"9{3,}(\.0*)?|1(\.0*)?[eE]\+?0*([6-9]|[1-9][0-9]+)|10{6,}(\.0*)?|2147483647")


def settle_zeros(arcs: ArcList, options: Options) -> None:
    """Refuse zeros that look like missing links, and tell of those that are kept as arcs.

    ``arcs`` are the cells off the diagonal that hold a number.
    """
    if options.no_arc is not None:
        arcs.account.other_readings.append({"no_arc": "none"})
        return
    size, tally = len(arcs.names), Counter(arcs.weights)
    cells = size * (size - 1)
    if len(arcs.weights) < cells:
        # The matrix has another mark for no link.
        return
    for text, count in tally.items():
        if count > 1 and _HUGE.fullmatch(text):
            way = f"if it stands for no link, give {flag('no_arc', text)}"
            arcs.notes.append(f"took {shown(text)} for a weight, {count:,} times; {way}")
    zeros = {text for text in tally if same_value(text, "0")}
    count = sum(tally[text] for text in zeros)
    # A negative number is another mark too, or in decibels, and is refused as that.
    if not count or any(text.startswith("-") for text in tally):
        return
    few = count == 1 or (count <= size and 4 * count < cells)
    if few or (2 * count < cells and len(tally) > 2 and _are_twins(arcs, zeros)):
        kept = f"kept {counted(count, 'zero')} as arcs that cost nothing"
        arcs.notes.append(f"{kept}; if 0 stands for no link, give --no-arc 0")
        return
    ways = "give --no-arc 0 if they do, or --no-arc none to keep them as arcs that cost nothing"
    rising = {
        t < h
        for t, h, w in zip(arcs.tails, arcs.heads, arcs.weights, strict=True)
        if w not in zeros
    }
    if len(rising) == 1 and not options.undirected:
        ways += "; only one triangle is filled, so it may need --undirected too"
    raise Fault(f"{count:,} of the {cells:,} weights are 0, which may stand for no link; {ways}")


def _are_twins(arcs: ArcList, zeros: set[str]) -> bool:
    """Return whether each zero joins two vertices at one place, which have the same weights."""
    rows: list[dict[int, str]] = [{} for _ in arcs.names]
    for tail, head, text in zip(arcs.tails, arcs.heads, arcs.weights, strict=True):
        if text not in zeros:
            rows[tail][head] = text
    kinds: dict[tuple[tuple[int, str], ...], int] = {}
    kind = [kinds.setdefault(tuple(sorted(row.items())), len(kinds)) for row in rows]
    cells = zip(arcs.tails, arcs.heads, arcs.weights, strict=True)
    return all(kind[tail] == kind[head] for tail, head, text in cells if text in zeros)
