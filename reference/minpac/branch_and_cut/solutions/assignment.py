"""Local search: turn radios down, where need be by turning another one up for less."""

from collections.abc import Iterable

import numpy as np

from minpac._core.deadline import Deadline
from minpac._core.graphs import reverse
from minpac.branch_and_cut.model.arrays import Indices
from minpac.branch_and_cut.model.columns import Columns

# How many of the cheapest raises are tried in exchange for one lowering.
_MOST_TRIES = 3


class Assignment:
    """A solution, and the graph of groups that it pays for."""

    def __init__(self, columns: Columns, choice: Indices) -> None:
        self._columns = columns
        self._floors: list[int] = columns.first.tolist()
        self._groups: list[int] = columns.group_of_radio.tolist()
        self.choice = choice.copy()
        self._successors = columns.successors(choice)
        self._predecessors = reverse(self._successors)

    def turn_down(self, radio: int, lowest: int) -> None:
        """Lower a radio towards that column, for as long as the graph stays strongly connected."""
        while (column := self.choice[radio]) > lowest:
            lost = self._move(radio, column - 1)
            if self._dead_end(self._groups[radio], lost):
                self._move(radio, column)
                return

    def turn_all_down(self, deadline: Deadline) -> None:
        """Lower every radio that can be lowered, the dearest first."""
        for radio in self._dearest_first():
            if deadline.has_passed():
                return
            self.turn_down(radio, self._floors[radio])

    def exchange(self, deadline: Deadline) -> None:
        """Lower each radio in turn by one column, if raising another makes up for it for less."""
        costs = self._columns.costs
        for radio in self._dearest_first():
            while (column := self.choice[radio]) > self._floors[radio]:
                if deadline.has_passed():
                    return
                lost = self._move(radio, column - 1)
                if not self._make_up(self._groups[radio], lost, costs[column] - costs[column - 1]):
                    self._move(radio, column)
                    break

    def _make_up(self, tail: int, lost: list[int], saving: int) -> bool:
        """Let the tail reach the lost heads again, by one raise that costs less than the saving."""
        if not (dead_end := self._dead_end(tail, lost)):
            return True
        columns, (side, is_closed_in) = self._columns, dead_end
        crossing = columns.crossing(np.array(list(side)), complement=not is_closed_in)
        radios = columns.radio[crossing]
        present = self.choice[radios]
        extra = columns.costs[crossing] - columns.costs[present]
        for at in extra.argsort(kind="stable")[:_MOST_TRIES].tolist():
            if not 0 < extra[at] < saving:
                break
            self._move(radios[at], crossing[at])
            if not self._dead_end(tail, lost):
                return True
            self._move(radios[at], present[at])
        return False

    def _dearest_first(self) -> list[int]:
        costs = self._columns.costs[self.choice]
        risen = costs.nonzero()[0]
        radios: list[int] = risen[(-costs[risen]).argsort(kind="stable")].tolist()
        return radios

    def _move(self, radio: int, column: int) -> list[int]:
        """Put a radio on another column, and return the heads that it gains or loses."""
        tail, before = self._groups[radio], self.choice[radio]
        heads = self._columns.heads(min(before, column), max(before, column))
        change = list.append if column > before else list.remove
        for head in heads:
            change(self._successors[tail], head)
            change(self._predecessors[head], tail)
        self.choice[radio] = column
        return heads

    def _dead_end(self, tail: int, heads: Iterable[int]) -> tuple[set[int], bool] | None:
        """If the tail misses a head, return groups that no arc leaves (true) or enters (false).

        The search runs from both ends, so that a small dead end on either side is found quickly.
        """
        for head in heads:
            near = [tail], {tail}, self._successors
            far = [head], {head}, self._predecessors
            while True:
                if len(near[1]) > len(far[1]):
                    near, far = far, near
                frontier, seen, neighbours = near
                fresh = {other for group in frontier for other in neighbours[group]} - seen
                if not fresh:
                    return seen, neighbours is self._successors
                if not fresh.isdisjoint(far[1]):
                    break
                seen |= fresh
                frontier[:] = fresh
        return None
