"""Good solutions from fractional ones: round up, then turn down whatever can be spared."""

from minpac._core.deadline import Deadline
from minpac.branch_and_cut.columns import Columns
from minpac.branch_and_cut.support import Support


class Assignment:
    """A column for each radio, and the graph of groups that those columns pay for."""

    def __init__(self, columns: Columns, choice: list[int]) -> None:
        self._columns = columns
        self._floors: list[int] = columns.first.tolist()
        self.choice = choice
        self._successors = [heads.copy() for heads in columns.free_heads]
        for group, floor, column in zip(columns.group_of_radio, self._floors, choice, strict=True):
            if column > floor:
                self._successors[group] += columns.heads(floor, column)
        self._predecessors: list[list[int]] = [[] for _ in self._successors]
        for tail, heads in enumerate(self._successors):
            for head in heads:
                self._predecessors[head].append(tail)

    def turn_down(self, radio: int, lowest: int) -> None:
        """Lower a radio towards that column, for as long as the graph stays strongly connected."""
        tail = self._columns.group_of_radio[radio]
        while (column := self.choice[radio]) > lowest:
            heads = self._columns.heads(column - 1, column)
            for head in heads:
                self._successors[tail].remove(head)
                self._predecessors[head].remove(tail)
            if not all(self._reaches(tail, head) for head in heads):
                self._successors[tail] += heads
                for head in heads:
                    self._predecessors[head].append(tail)
                return
            self.choice[radio] -= 1

    def turn_all_down(self, deadline: Deadline) -> None:
        """Lower every radio that can be lowered, the dearest first."""
        powers, floors, choice = self._columns.powers, self._floors, self.choice
        risen = [radio for radio, floor in enumerate(floors) if choice[radio] > floor]
        for radio in sorted(risen, key=lambda radio: powers[floors[radio]] - powers[choice[radio]]):
            if deadline.has_passed():
                return
            self.turn_down(radio, floors[radio])

    def _reaches(self, source: int, target: int) -> bool:
        """Search from both ends, so that a small dead end on either side is found quickly."""
        near = [source], {source}, self._successors
        far = [target], {target}, self._predecessors
        while True:
            if len(near[0]) > len(far[0]):
                near, far = far, near
            (frontier, seen, neighbours), goal = near, far[1]
            if not frontier:
                return False
            next_frontier = []
            for group in frontier:
                for neighbour in neighbours[group]:
                    if neighbour not in seen:
                        if neighbour in goal:
                            return True
                        seen.add(neighbour)
                        next_frontier.append(neighbour)
            near, far = far, (next_frontier, seen, neighbours)


def round_support(columns: Columns, support: Support, deadline: Deadline) -> list[int]:
    """Take every rise of a support that violates no cut, then give up the faintest first."""
    choice: list[int] = columns.first.tolist()
    for rise in support.whole + support.partial:
        choice[rise.radio] = rise.upper
    if not support.partial:
        return choice
    assignment = Assignment(columns, choice)
    powers = columns.powers
    for rise in sorted(
        support.partial, key=lambda r: (round(r.share, 3), powers[r.lower] - powers[r.upper])
    ):
        if choice[rise.radio] == rise.upper and not deadline.has_passed():
            assignment.turn_down(rise.radio, rise.lower)
    assignment.turn_all_down(deadline)
    return choice
