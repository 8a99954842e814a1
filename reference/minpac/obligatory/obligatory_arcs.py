"""Definition 2.2: the obligatory subgraph, and its number c of strong components."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import LimitReached
from minpac._core.graphs import Arc, strong_components
from minpac._core.instance import Instance, affordable_heads
from minpac.obligatory.lower_bounds import require_payable

MOST_COMPONENTS = 10


@dataclass(frozen=True)
class ObligatorySubgraph:
    """The arcs of ``instance`` that ``bounds`` already pay for.

    ``components`` lists the vertices of each strong component, and ``component_of[v]`` is the
    position in it of the one that holds ``v``.
    """

    instance: Instance
    bounds: tuple[int, ...]
    components: tuple[tuple[int, ...], ...]
    component_of: tuple[int, ...]

    @property
    def component_count(self) -> int:
        """The paper's c."""
        return len(self.components)

    def arcs(self) -> Iterator[Arc]:
        """Yield every obligatory ``(tail, head)``."""
        for tail, heads in enumerate(affordable_heads(self.instance, self.bounds)):
            for head in heads:
                yield tail, head


def obligatory_subgraph(
    instance: AnyGraph, bounds: Sequence[int], *, deadline: Deadline = NO_DEADLINE
) -> ObligatorySubgraph:
    """Keep each arc that weighs no more than its tail's bound. Takes O(n + m) time.

    :param instance: the graph.
    :param bounds: a power for each vertex. All that follows is optimal if these are lower bounds.
    :param deadline: when to give up.

    >>> triangle = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2), (2, 1, 1)])
    >>> obligatory = obligatory_subgraph(triangle, [4, 0, 1])
    >>> list(obligatory.arcs()), obligatory.components
    ([(0, 1), (1, 2), (2, 1)], ((0,), (1, 2)))
    """
    instance = as_instance(instance)
    require_payable(instance, bounds)
    deadline.check()
    component_of = strong_components(affordable_heads(instance, bounds))
    components: list[list[int]] = [[] for _ in range(max(component_of) + 1)]
    for vertex, component in enumerate(component_of):
        components[component].append(vertex)
    return ObligatorySubgraph(
        instance, tuple(bounds), tuple(map(tuple, components)), tuple(component_of)
    )


def require_few_components(c: int, max_components: int) -> None:
    """Raise :class:`LimitReached` rather than start a search that is exponential in a large c."""
    if c > max_components:
        raise LimitReached(
            f"the obligatory subgraph has c = {c} components, and the search over them can take "
            f"very long past {max_components}; allow it with --max-components {c} "
            f"(max_components={c} in Python), or use the algorithm auto or branch-and-cut"
        )
