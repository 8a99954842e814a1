"""Whether the zeros of a matrix are arcs that cost nothing, or links that are missing."""

from collections import Counter

from minpac._core.assembly.faults import Doubt, shown
from minpac._core.assembly.numerals import is_numeral, same_value
from minpac._core.assembly.options import Options, flag
from minpac._core.assembly.records import ArcList
from minpac._core.numbers import counted

# What programmers write for "too far".
_HUGE = {float("9" * n) for n in range(3, 20)} | {float(f"1e{n}") for n in range(6, 309)}
_HUGE |= {float(2**bits - 1) for bits in (15, 16, 31, 32, 63)}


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
    rough = {text: float(text) for text in tally if is_numeral(text)}
    # A negative number is another mark too, or in decibels, and is refused as that.
    if len(rough) < len(tally) or min(rough.values(), default=-1) < 0:
        return
    _warn_of_huge(arcs, rough)
    zeros = {text for text, value in rough.items() if not value and same_value(text, "0")}
    count = sum(tally[text] for text in zeros)
    if not count:
        return
    few = count == 1 or (count <= size and 4 * count < cells)
    is_binary = set(rough.values()) <= {0, 1}
    if few or (2 * count < cells and not is_binary and _are_twins(arcs, zeros)):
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
    cause = f"{count:,} of the {cells:,} weights are 0, which may stand for no link"
    raise Doubt(f"{cause}; {ways}", no_arc="none")


def warn_of_long_form(arcs: ArcList) -> None:
    """A list with a row for every pair is a matrix, so some number may stand for no link."""
    rows = zip(arcs.tails, arcs.heads, arcs.weights, strict=True)
    tally = Counter(text for tail, head, text in rows if tail != head)
    rough = {text: float(text) for text in tally if is_numeral(text)}
    _warn_of_huge(arcs, rough)
    if count := sum(tally[t] for t, value in rough.items() if not value and same_value(t, "0")):
        free = f"every pair has a row, and {counted(count, 'arc')} of weight 0 cost nothing"
        arcs.notes.append(f"{free}; if 0 stands for no link, give --no-arc 0")


def _warn_of_huge(arcs: ArcList, rough: dict[str, float]) -> None:
    if rough and rough[largest := max(rough, key=rough.__getitem__)] in _HUGE:
        way = f"if it stands for no link, give {flag('no_arc', largest[:40])}"
        arcs.notes.append(f"took {shown(largest)} for a weight; {way}")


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
