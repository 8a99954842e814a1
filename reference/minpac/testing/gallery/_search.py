"""A right branch and bound, and mistakes in it that only a large or a hard instance shows."""

import math
import zlib
from collections.abc import Callable, Hashable

from minpac._core.graphs import strong_components
from minpac._core.instance import Instance, affordable_heads

_Powers = tuple[int, ...]
_Raises = dict[int, int]


def branch_and_bound(
    instance: Instance,
    most_nodes: float = math.inf,
    key: Callable[[_Powers], Hashable] = lambda powers: powers,
) -> int:
    """Raise powers until the graph connects. With its default arguments, this is right."""
    levels = [instance.power_levels(vertex) for vertex in instance.vertices]
    best = sum(choices[-1] for choices in levels)
    waiting, seen = [tuple(choices[0] for choices in levels)], set[Hashable]()
    while waiting and len(seen) < most_nodes:
        powers = waiting.pop()
        if sum(powers) >= best:
            continue
        exits, entries = _ways_across(instance, powers)
        if not exits:
            best = sum(powers)
        # Different vertices pay for the exits of different components.
        elif sum(powers) + sum(min(raises.values()) for raises in exits) < best:
            raises = max(exits + entries, key=lambda raises: min(raises.values()))
            for v in sorted(raises, key=raises.__getitem__, reverse=True):
                child = (*powers[:v], powers[v] + raises[v], *powers[v + 1 :])
                if key(child) not in seen:
                    seen.add(key(child))
                    waiting.append(child)
    return best


def node_limit(instance: Instance) -> int:
    """Stops its search after 10,000 nodes, and reports the best cost so far as the optimum."""
    return branch_and_bound(instance, most_nodes=10_000)


def short_hash(instance: Instance) -> int:
    """Remembers the nodes of its search by a 16-bit hash, and skips any whose hash it has seen."""
    return branch_and_bound(instance, key=lambda powers: zlib.crc32(repr(powers).encode()) % 2**16)


def fixed_arrays(instance: Instance) -> int:
    """Has room for 100 vertices, and takes any further ones to pay nothing."""
    cut_off = sum(instance.power_levels(vertex)[0] for vertex in instance.vertices[100:])
    return branch_and_bound(instance) - cut_off


def deep_recursion(instance: Instance) -> int:
    """First tests by recursion that the graph connects, and Python stops at a depth of 1,000."""
    seen = set()

    def visit(vertex: int) -> None:
        seen.add(vertex)
        for head in instance.out_arcs[vertex]:
            if head not in seen:
                visit(head)

    visit(0)
    return branch_and_bound(instance) if len(seen) == instance.vertex_count else -1


def _ways_across(instance: Instance, powers: _Powers) -> tuple[list[_Raises], list[_Raises]]:
    """For each component that no paid arc leaves, or enters: who can mend that, for how much."""
    component = strong_components(affordable_heads(instance, powers))
    exits: dict[int, _Raises] = {}
    entries: dict[int, _Raises] = {}
    for tail, row in enumerate(instance.out_arcs):
        for head, weight in row.items():
            if component[tail] != component[head]:
                extra = weight - powers[tail]
                for ways, number in ((exits, component[tail]), (entries, component[head])):
                    raises = ways.setdefault(number, {})
                    raises[tail] = min(extra, raises.get(tail, extra))
    unpaid_exits, unpaid_entries = (
        [raises for raises in ways.values() if min(raises.values()) > 0]
        for ways in (exits, entries)
    )
    return unpaid_exits, unpaid_entries
