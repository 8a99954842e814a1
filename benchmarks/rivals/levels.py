"""What the two integer programs share: a binary for each vertex and power, and the cuts."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from minpac import Instance
from minpac._core.graphs import strong_components
from minpac._core.instance import affordable_heads


class Levels:
    """Variable ``index[v][p]`` is 1 if vertex ``v`` pays ``p``; if ``cumulative``, at least ``p``.

    Each solver gets the form on which it is faster.
    """

    def __init__(self, instance: Instance, *, cumulative: bool) -> None:
        self.instance = instance
        self.cumulative = cumulative
        self.index: list[dict[int, int]] = []
        self.costs: list[int] = []
        for vertex in instance.vertices:
            powers = instance.power_levels(vertex)
            self.index.append({power: at for at, power in enumerate(powers, len(self.costs))})
            steps = [high - low for low, high in pairwise([0, *powers])]
            self.costs += steps if cumulative else powers

    def powers(self, values: Sequence[float], least: float = 0.5) -> list[int]:
        """Return each vertex's highest power whose variable is above ``least``."""
        return [
            max((power for power, at in own.items() if values[at] > least), default=0)
            for own in self.index
        ]

    def first_cuts(self) -> list[list[int]]:
        """Return the cuts that the cheapest powers violate."""
        return self.violated_cuts([min(own) for own in self.index])

    def violated_cuts(self, powers: Sequence[int]) -> list[list[int]]:
        """Return a cut for each strong component that is not left, and each that is not entered."""
        successors = affordable_heads(self.instance, powers)
        component = strong_components(successors)
        members: list[set[int]] = [set() for _ in range(max(component) + 1)]
        left, entered = set(), set()
        for tail, heads in enumerate(successors):
            members[component[tail]].add(tail)
            for head in heads:
                if component[tail] != component[head]:
                    left.add(component[tail])
                    entered.add(component[head])
        if len(members) == 1:
            return []
        everything = set(self.instance.vertices)
        cuts = []
        for number, side in enumerate(members):
            if number not in left:
                cuts.append(self._cut(side, everything - side))
            if number not in entered:
                cuts.append(self._cut(everything - side, side))
        return cuts

    def _cut(self, tails: Collection[int], heads: set[int]) -> list[int]:
        variables = []
        for tail in tails:
            weights = self.instance.out_arcs[tail]
            if across := weights.keys() & heads:
                need = min(weights[head] for head in across)
                enough = [at for power, at in self.index[tail].items() if power >= need]
                variables += enough[:1] if self.cumulative else enough
        return variables
