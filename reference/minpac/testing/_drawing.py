"""The parts from which the strategies draw their graphs."""

import itertools
from collections.abc import Iterable, Sequence
from typing import TypeVar

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from minpac._core.graphs import Arc
from minpac._core.instance import Instance

_Item = TypeVar("_Item")

# The ends of each path of a tree-like graph, the long one first.
_SKELETONS = (
    ((0, 0),),
    ((0, 1),),
    ((0, 0), (0, 0)),
    ((0, 1), (1, 0), (0, 1)),
    ((0, 1), (1, 0), (1, 0)),
    ((0, 1), (1, 0), (1, 1)),
    ((0, 1), (0, 0), (1, 1)),
    ((0, 1), (1, 0), (0, 1), (1, 0)),
)


def subdivided_skeleton(draw: st.DrawFn, max_vertices: int) -> tuple[int, list[Arc], list[int]]:
    """Return the number of vertices, the arcs, and the long path with its two ends."""
    ends, *short_ends = draw(st.sampled_from(_SKELETONS if max_vertices > 1 else _SKELETONS[:1]))
    vertex_count = max(ends) + 1
    arcs: list[Arc] = []
    for index, (start, end) in enumerate(short_ends):
        # Enough inner vertices that no two paths fall together.
        wanted = 2 if start == end else draw(st.integers(min(index, 1), 1))
        inner_count = min(wanted, max_vertices - vertex_count)
        arcs += _along(draw, [start, *range(vertex_count, vertex_count + inner_count), end])
        vertex_count += inner_count

    room = max_vertices - vertex_count
    # Rule 4.12 takes paths of seven or more inner vertices.
    least = min(room, draw(st.sampled_from([0, 7, 7, 7, 7, 7])))
    inner = range(vertex_count, vertex_count + draw(st.integers(least, room)))
    path = [ends[0], *inner, ends[1]]
    arcs += _along(draw, path)
    if ends[0] != ends[1] and all(start == end for start, end in short_ends):
        # A bridge has to lead both ways.
        arcs += itertools.pairwise(reversed(path))
    return inner.stop, arcs, path


def ears(draw: st.DrawFn, vertices: Sequence[int]) -> list[Arc]:
    """Connect the vertices strongly, by paths that start and end among earlier vertices.

    Every strongly connected digraph has such an ear decomposition.
    """
    arcs: list[Arc] = []
    done = 1
    while done < len(vertices):
        earlier = st.sampled_from(vertices[:done])
        stop = len(vertices) - draw(st.integers(0, len(vertices) - done - 1))
        arcs += itertools.pairwise([draw(earlier), *vertices[done:stop], draw(earlier)])
        done = stop
    return arcs


def some(draw: st.DrawFn, items: Iterable[_Item]) -> list[_Item]:
    """Keep each item with one and the same chance, which may be 0 or 1."""
    eighths = draw(st.sampled_from([0, 1, 2, 2, 3, 4, 6, 8]))
    return [item for item in items if eighths and draw(st.integers(0, 7)) + eighths >= 8]


def _along(draw: st.DrawFn, path: Sequence[int]) -> list[Arc]:
    """Lead forwards along the path, and back along all, most or none of its edges."""
    forwards = list(itertools.pairwise(path))
    backwards = [(head, tail) for tail, head in forwards]
    match draw(st.sampled_from(["none", "most", *["all"] * 6])):
        case "none":
            backwards.clear()
        case "most":
            backwards.pop(draw(st.integers(0, len(backwards) - 1)))
    return forwards + backwards


def weighed(
    draw: st.DrawFn, vertex_count: int, arcs: Iterable[Arc], weights: st.SearchStrategy[int]
) -> Instance:
    """Draw a weight for each arc. Loops and repeats are dropped."""
    distinct = [(tail, head) for tail, head in dict.fromkeys(arcs) if tail != head]
    return Instance.from_arcs(vertex_count, [(*arc, draw(weights)) for arc in distinct])


def require_at_least(least: int, **arguments: int) -> None:
    """Refuse a bad argument as the strategies of Hypothesis do."""
    for name, value in arguments.items():
        if not isinstance(value, int) or value < least:
            raise InvalidArgument(f"{name}={value!r} must be an integer of at least {least}")
