"""The search that puts PAC in XP: try every way to spend the budget."""

import bisect
import itertools
import math
from collections.abc import Iterator, Sequence

from minpac._core.any_graph import AnyGraph, as_instance_with_budget
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import LimitReached
from minpac._core.graphs import is_strongly_connected
from minpac._core.instance import Instance, affordable_heads
from minpac._core.numbers import to_text
from minpac._core.solution import Solution

_MOST_STEPS = 10**10


def search_within_budget(
    instance: AnyGraph, budget: int, *, deadline: Deadline = NO_DEADLINE
) -> Solution | None:
    """Return a solution that costs at most ``budget``, or ``None`` if there is none.

    Every vertex pays for its cheapest arc; call what remains of the budget k. Paying more
    takes at least 1 of it, so at most k vertices do: there are n^O(k) assignments to try.
    Raises :class:`LimitReached` at once if they are too many.

    :param instance: the graph to solve.
    :param budget: the most that the solution may cost.
    :param deadline: when to give up.

    >>> triangle = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2), (2, 1, 1)])
    >>> search_within_budget(triangle, 7).powers, search_within_budget(triangle, 6)
    ((4, 2, 1), None)
    """
    instance = as_instance_with_budget(instance, budget)
    levels = [instance.power_levels(vertex) for vertex in instance.vertices]
    spare = budget - sum(choices[0] for choices in levels)
    if spare < 0:
        return None
    levels = [[power for power in choices if power - choices[0] <= spare] for choices in levels]

    # The two extremes often answer without a search, however large the budget is.
    lowest, highest = [choices[0] for choices in levels], [choices[-1] for choices in levels]
    if _connects(instance, lowest):
        return Solution.from_powers(instance, lowest)
    if not _connects(instance, highest):
        return None
    if sum(highest) <= budget:
        return Solution.from_powers(instance, highest)

    _refuse_if_hopeless(instance, levels, spare)
    for powers in _assignments(levels, spare):
        deadline.check()
        if _connects(instance, powers):
            return Solution.from_powers(instance, powers)
    return None


def _connects(instance: Instance, powers: Sequence[int]) -> bool:
    return is_strongly_connected(affordable_heads(instance, powers))


def _assignments(levels: list[list[int]], spare: int) -> Iterator[list[int]]:
    """Count like an odometer through the assignments that exceed the least by at most ``spare``."""
    positions = [0] * len(levels)
    while True:
        yield [choices[position] for choices, position in zip(levels, positions, strict=True)]
        for vertex, choices in enumerate(levels):
            now = positions[vertex]
            if now + 1 < len(choices) and choices[now + 1] - choices[now] <= spare:
                spare -= choices[now + 1] - choices[now]
                positions[vertex] += 1
                break
            spare += choices[now] - choices[0]
            positions[vertex] = 0
        else:
            return


def _refuse_if_hopeless(instance: Instance, levels: list[list[int]], spare: int) -> None:
    """Bound the assignments twice: by all levels, and by how many vertices can rise together."""
    first_rises = sorted(choices[1] - choices[0] for choices in levels if len(choices) > 1)
    rising = bisect.bisect_right(list(itertools.accumulate(first_rises)), spare)
    rises = sum(len(choices) - 1 for choices in levels)
    exponent = min(
        sum(math.log10(len(choices)) for choices in levels),
        sum(math.log10((rises + i) / i) for i in range(1, rising + 1)),  # a binomial coefficient
    )
    if exponent + math.log10(instance.arc_count) > math.log10(_MOST_STEPS):
        raise LimitReached(
            f"the search by budget would try up to 10^{exponent:.0f} ways to spend the "
            f"k = {to_text(spare)} that the cheapest arcs leave; "
            "use the algorithm auto or branch-and-cut"
        )
