"""Algorithm 1: of a vertex's arcs into another component, only the cheapest matters."""

from dataclasses import dataclass

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.instance import Instance
from minpac.obligatory.obligatory_arcs import ObligatorySubgraph


@dataclass(frozen=True)
class RelevantSubgraph:
    """Definition 2.4, with an offset: OPT of the original is OPT of ``instance`` plus ``offset``.

    ``instance`` has every arc within a component of ``obligatory``, and at most one from a
    vertex to each other component. An arc weighs what it costs beyond its tail's bound.
    """

    instance: Instance
    offset: int
    obligatory: ObligatorySubgraph


def relevant_subgraph(
    obligatory: ObligatorySubgraph, *, deadline: Deadline = NO_DEADLINE
) -> RelevantSubgraph:
    """Algorithm 1, in O(m) time. A component is crossed for free, so any way in will do.

    Repair E1: the printed algorithm leaves the weights as they are. The later phases would
    then charge a vertex its whole arc, although it pays its bound in any case.

    :param obligatory: what :func:`obligatory_subgraph` returned.
    :param deadline: when to give up.

    >>> from minpac.obligatory import obligatory_subgraph
    >>> arcs = [(0, 1, 1), (1, 0, 1), (2, 3, 1), (3, 2, 1), (0, 2, 5), (0, 3, 4), (3, 0, 2)]
    >>> relevant = relevant_subgraph(obligatory_subgraph(Instance.from_arcs(4, arcs), [1] * 4))
    >>> relevant.instance.out_arcs[0], relevant.offset
    ({1: 0, 3: 3}, 4)
    """
    component_of = obligatory.component_of
    out_arcs = []
    for tail, weights in enumerate(obligatory.instance.out_arcs):
        deadline.check()
        entry: dict[int, int] = {}  # the paper's M(v, S), as the head of that arc
        for head, weight in weights.items():
            if component_of[head] not in entry or weight < weights[entry[component_of[head]]]:
                entry[component_of[head]] = head
        out_arcs.append(
            {
                head: max(0, weight - obligatory.bounds[tail])
                for head, weight in weights.items()
                if component_of[head] == component_of[tail] or head == entry[component_of[head]]
            }
        )
    return RelevantSubgraph(Instance(tuple(out_arcs)), sum(obligatory.bounds), obligatory)
