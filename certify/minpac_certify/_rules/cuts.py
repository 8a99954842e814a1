"""Each cut as a row: some vertex of the set pays its need, the price of its cheapest way out."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from minpac_certify._core.records import Cut
from minpac_certify._core.work import Work
from minpac_certify._rules.cases import Row

# Short cuts can have many needs each, so keeping them all could take quadratic memory.
_MOST_KEPT = 10**6


class Cuts(dict[int, Row]):
    """The row of the cut at each position, worked out from the arcs at its listed vertices."""

    def __init__(self, cuts: list[Cut], out_arcs: Sequence[Mapping[int, int]], work: Work) -> None:
        self.cuts = cuts
        self._out_arcs = out_arcs
        self._work = work
        self._kept = 0

    def __missing__(self, position: int) -> Row:
        side, listed = self.cuts[position].side, set(self.cuts[position].listed)
        arcs = self._out_arcs if side == "inside" else self._in_arcs
        self._work.spend(sum(len(arcs[vertex]) // 4 + 3 for vertex in listed))
        needs: dict[int, int] = {}
        if side == "inside":
            for tail in listed:
                if leaving := [w for head, w in arcs[tail].items() if head not in listed]:
                    needs[tail] = min(leaving)
        else:
            for head in listed:
                for tail, weight in arcs[head].items():
                    if tail not in listed and (tail not in needs or weight < needs[tail]):
                        needs[tail] = weight
        if self._kept > _MOST_KEPT:
            self.clear()
            self._kept = 0
        self._kept += len(needs)
        self[position] = Row([(vertex, need, 1) for vertex, need in needs.items()], 1)
        return self[position]

    def within(self, allowed: Sequence[Sequence[int]]) -> "Cuts":
        """Forget the arcs that no allowed power pays for.

        A need changes only if it was above all its vertex's powers, and then no rule can tell.
        """
        affordable = [
            {head: weight for head, weight in weights.items() if weight <= powers[-1]}
            for weights, powers in zip(self._out_arcs, allowed, strict=True)
        ]
        return Cuts(self.cuts, affordable, self._work)

    @cached_property
    def _in_arcs(self) -> Sequence[Mapping[int, int]]:
        in_arcs: list[dict[int, int]] = [{} for _ in self._out_arcs]
        for tail, weights in enumerate(self._out_arcs):
            for head, weight in weights.items():
                in_arcs[head][tail] = weight
        return in_arcs
