"""The one instance format that the checker reads: DIMACS shortest-path text."""

import io
import re
from collections.abc import Iterator

from minpac_certify._core.errors import Malformed
from minpac_certify._core.graph import Graph
from minpac_certify._core.limits import LIMITS, limited_bytes, require_within_limit
from minpac_certify._core.numbers import to_integer

# Spelt out, because \d and \s also match the digits and spaces of other scripts.
_HEADER = re.compile(r"p[ \t]+sp[ \t]+([0-9]+)[ \t]+([0-9]+)")
_ARC = re.compile(r"a[ \t]+([0-9]+)[ \t]+([0-9]+)[ \t]+([0-9]+)")

_Lines = Iterator[tuple[str, str]]


def read_graph(text: str | bytes, *, limit_factor: int = 1) -> Graph:
    r"""Read the text of a ``.gr`` file, or raise :class:`Malformed`.

    :param text: the content of the file.
    :param limit_factor: multiplies the limits on size.

    >>> read_graph("c a pair\np sp 2 2\na 1 2 4\na 2 1 0\n").out_arcs
    ({}, {2: 4}, {1: 0})
    """
    lines = _content_lines(limited_bytes(text, "instance", limit_factor))
    line, place = next(lines, ("", "instance"))
    header = _HEADER.fullmatch(line)
    if header is None:
        raise Malformed("instance-header", place, "expected 'p sp VERTICES ARCS'")
    vertex_count, arc_count = _numbers(header, place, limit_factor)
    require_within_limit(vertex_count, "vertices", place, limit_factor)
    require_within_limit(arc_count, "arcs", place, limit_factor)
    return Graph.from_arcs(vertex_count, _arcs(lines, vertex_count, arc_count, limit_factor))


def _content_lines(data: bytes) -> _Lines:
    """Yield each line that is neither blank nor a comment, with its place."""
    # Latin-1 lets a comment hold any bytes. The wrapper ends lines at LF, CR and CRLF only.
    for number, padded in enumerate(io.TextIOWrapper(io.BytesIO(data), encoding="latin-1"), 1):
        line = padded.strip(" \t\n")
        if line and line[0] != "c":
            yield line, f"instance line {number}"


def _arcs(
    lines: _Lines, vertex_count: int, arc_count: int, limit_factor: int
) -> Iterator[tuple[int, int, int]]:
    found = 0
    place = "instance"
    for line, place in lines:
        arc = _ARC.fullmatch(line)
        if arc is None:
            reason = "expected 'a TAIL HEAD WEIGHT', three whole numbers without a sign"
            raise Malformed("instance-arc", place, reason)
        found += 1
        if found > arc_count:
            raise Malformed("instance-count", place, f"the header promises only {arc_count} arcs")
        tail, head, weight = _numbers(arc, place, limit_factor)
        if not (1 <= tail <= vertex_count and 1 <= head <= vertex_count):
            reason = f"an end of the arc is not among the vertices 1..{vertex_count}"
            raise Malformed("instance-vertex", place, reason)
        yield tail, head, weight
    if found < arc_count:
        raise Malformed("instance-count", place, f"the file ends after {found} of {arc_count} arcs")


def _numbers(line: re.Match[str], place: str, limit_factor: int) -> Iterator[int]:
    if line.end() > LIMITS["digits"]:
        require_within_limit(max(map(len, line.groups())), "digits", place, limit_factor)
    return map(to_integer, line.groups())
