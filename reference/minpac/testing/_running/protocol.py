"""What a program prints. docs/validating.md is the specification."""

import numbers
import re
from collections.abc import Iterable

from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac._core.numbers import to_integer, to_text
from minpac._core.solution import Solution
from minpac.testing._case import Case
from minpac.testing._findings import Kind, Wrong, clipped

_WHOLE = r"(-?[0-9]{1,100000})(?:\.0*)?"
_COST = re.compile(rf"(?:s\s+)?{_WHOLE}")
_OFFSET = re.compile(rf"d\s+{_WHOLE}")
_ANSWER = re.compile(r"(?:s\s+)?(yes|no)", re.IGNORECASE)
_ARC = re.compile(r"a\s+(-?[0-9]{1,20})\s+(-?[0-9]{1,20})")


def read_solved(output: str) -> tuple[int, list[Arc]]:
    r"""Return the cost and the arcs, which are numbered from 0 and may be left out.

    >>> read_solved("c hello\ns 7\na 1 2\na 2 1\n")
    (7, [(0, 1), (1, 0)])
    """
    cost, arcs = _read_with_arcs(output, _COST, "the cost, bare or as 's COST'")
    return to_integer(cost), arcs


def read_decided(output: str) -> tuple[bool, list[Arc]]:
    """Return the answer and the arcs."""
    answer, arcs = _read_with_arcs(output, _ANSWER, "'yes' or 'no'")
    return answer.lower() == "yes", arcs


def read_reduced(output: str) -> tuple[int, str]:
    """Return the offset and the text of the kernel."""
    offsets, others = _sort_lines(output, _OFFSET)
    offset = _only(offsets, "'d OFFSET'")[1]
    return to_integer(offset), "".join(f"{line}\n" for line in others)


def _read_with_arcs(output: str, pattern: re.Pattern[str], what: str) -> tuple[str, list[Arc]]:
    arcs, others = _sort_lines(output, _ARC)
    results = []
    for line in others:
        if not (result := pattern.fullmatch(line)):
            found = clipped(line, 60)
            raise Wrong(Kind.UNREADABLE, f"expected {what}, or 'a TAIL HEAD'; found {found!r}")
        results.append(result)
    return _only(results, what)[1], [(int(arc[1]) - 1, int(arc[2]) - 1) for arc in arcs]


def _sort_lines(output: str, pattern: re.Pattern[str]) -> tuple[list[re.Match[str]], list[str]]:
    """Drop comments and blank lines, and tell those that match from the rest."""
    matches, others = [], []
    for line in map(str.strip, output.removeprefix("\ufeff").split("\n")):
        if match := pattern.fullmatch(line):
            matches.append(match)
        elif line and not line.startswith("c"):
            others.append(line)
    return matches, others


def _only(results: list[re.Match[str]], what: str) -> re.Match[str]:
    if len(results) != 1:
        hint = "" if results else " (a line that starts with 'c' is a comment)"
        raise Wrong(Kind.UNREADABLE, f"expected one line with {what}; found {len(results)}{hint}")
    return results[0]


def written(answer: object) -> str:
    r"""Print what a Python function returned as a command would have printed it.

    >>> written(7), written((True, [(0, 1), (1, 0)]))
    ('s 7\n', 'yes\na 1 2\na 2 1\n')
    """
    match answer:
        case bool():
            return "yes\n" if answer else "no\n"
        case numbers.Number():
            return f"s {_numeral(answer)}\n"
        case Solution(arcs=arcs, cost=cost):
            return written((cost, arcs))
        case (Instance() as kernel, offset):
            return f"d {_numeral(offset)}\n{Case.from_instance(kernel).instance_text()}"
        case (first, Iterable() as arcs):
            return written(first) + "".join(f"a {tail + 1} {head + 1}\n" for tail, head in arcs)
    # A Decision, a Result and a Reduction of our own, or anything that looks like one.
    if hasattr(answer, "answer"):
        return written(answer.answer)
    if hasattr(answer, "solution"):
        return written(answer.solution)
    if hasattr(answer, "kernel") and hasattr(answer, "offset"):
        return written((answer.kernel, answer.offset))
    raise TypeError(f"{type(answer).__name__} is not an answer")


def _numeral(number: object) -> str:
    if isinstance(number, numbers.Integral) or (isinstance(number, float) and number.is_integer()):
        return to_text(int(number))
    return str(number)
