"""Reduction 5.2 and Remark 5.5: Set Cover as an instance of PAC."""

from collections.abc import Iterable
from dataclasses import dataclass

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.hardness.budget_search import search_within_budget

# The vertices are s, t, then one for each set, then one for each element.
_S, _T, _FIRST_SET = 0, 1, 2


class UncoveredElement(InputError):
    """``element`` lies in no set. The message counts from 1, as files and vertex names do."""

    def __init__(self, element: int) -> None:
        super().__init__(element)
        self.element = element

    def __str__(self) -> str:
        return f"the answer is no for every budget: element {self.element + 1} lies in no set"


@dataclass(frozen=True)
class SetCover:
    """Cover the elements ``0, 1, ...`` with the cheapest choice of sets. A set costs 1 by default.

    >>> problem = SetCover(3, ((1, 2), (0, 1)))
    >>> problem.first_uncovered([0]), problem.first_uncovered([0, 1])
    (0, None)
    """

    element_count: int
    sets: tuple[tuple[int, ...], ...]
    costs: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        if type(self.element_count) is not int or self.element_count < 0:
            raise InputError("the number of elements is not a natural number")
        if self.costs is not None and len(self.costs) != len(self.sets):
            raise InputError(f"there are {len(self.sets)} sets but {len(self.costs)} costs")
        for index, elements in enumerate(self.sets):
            if not all(type(e) is int and 0 <= e < self.element_count for e in elements):
                raise InputError(f"sets[{index}] holds something that is not an element")
            if type(self.cost_of(index)) is not int or self.cost_of(index) < 0:
                raise InputError(f"costs[{index}] is not a natural number")

    def cost_of(self, index: int) -> int:
        """Return the cost of a set.

        :param index: its position in ``sets``.
        """
        return 1 if self.costs is None else self.costs[index]

    def first_uncovered(self, chosen: Iterable[int]) -> int | None:
        """Return the least element that these sets miss, if there is one.

        :param chosen: positions in ``sets``.
        """
        covered = {element for index in chosen for element in self.sets[index]}
        return next((e for e in range(self.element_count) if e not in covered), None)


@dataclass(frozen=True)
class SetCoverReduction:
    """``problem`` has a cover within ``k`` just if ``instance`` has a solution within
    ``k + offset``. Vertex ``v`` is called ``names[v]``.
    """

    problem: SetCover
    instance: Instance
    names: tuple[str, ...]
    offset: int

    def solution_from_cover(self, cover: Iterable[int]) -> Solution:
        """Lemma 5.4, forwards: the chosen sets pay for their elements; all else pays the least.

        :param cover: the positions of sets that cover every element.
        """
        chosen = set(cover)
        if not chosen <= set(range(len(self.problem.sets))):
            raise InputError("a cover lists indices of sets, from 0")
        if (element := self.problem.first_uncovered(chosen)) is not None:
            raise InputError(f"not a cover: it misses {element}")
        powers = [self.instance.power_levels(vertex)[0] for vertex in self.instance.vertices]
        for index in chosen:
            powers[_FIRST_SET + index] += self.problem.cost_of(index)
        return Solution.from_powers(self.instance, powers)

    def cover_from_solution(self, solution: Solution) -> tuple[int, ...]:
        """Lemma 5.4, backwards: choose the sets from which an arc leads to an element.

        :param solution: any solution of ``instance``.
        """
        first_element = _FIRST_SET + len(self.problem.sets)
        arcs = Solution.from_arcs(self.instance, solution.arcs).arcs
        return tuple(sorted({tail - _FIRST_SET for tail, head in arcs if head >= first_element}))


def reduce_set_cover(problem: SetCover, *, positive_weights: bool = False) -> SetCoverReduction:
    """Reduction 5.2, in time linear in the sets' total size.

    Free arcs lead from s to every set, from every set and element to t, and from t to s. An
    element is entered only from a set that holds it, by an arc that weighs the set's cost.
    An element in no set could not be entered at all, and raises :class:`UncoveredElement`.

    :param problem: the sets and their costs.
    :param positive_weights: let every arc weigh 1 more (Remark 5.5), so that the offset is n.

    >>> reduction = reduce_set_cover(SetCover(3, ((1, 2), (0, 1), (2,))))
    >>> reduction.names[:4]
    ('s', 't', 'set1', 'set2')
    >>> solution = reduction.solution_from_cover([1, 2])
    >>> solution.cost, reduction.cover_from_solution(solution)
    (2, (1, 2))
    """
    indices = range(len(problem.sets))
    if (uncovered := problem.first_uncovered(indices)) is not None:
        raise UncoveredElement(uncovered)
    elements = range(problem.element_count)
    names = ("s", "t", *(f"set{i + 1}" for i in indices), *(f"element{e + 1}" for e in elements))
    first_element = _FIRST_SET + len(problem.sets)
    least = 1 if positive_weights else 0

    out_arcs: list[dict[int, int]] = [{} for _ in names]
    out_arcs[_T][_S] = least
    for index in indices:
        out_arcs[_S][_FIRST_SET + index] = least
        out_arcs[_FIRST_SET + index][_T] = least
        for element in problem.sets[index]:
            out_arcs[_FIRST_SET + index][first_element + element] = least + problem.cost_of(index)
    for element in elements:
        out_arcs[first_element + element][_T] = least
    if not problem.sets:
        # With nothing to cover and no set to pass through, s needs its own way to t.
        out_arcs[_S][_T] = least
    return SetCoverReduction(problem, Instance(tuple(out_arcs)), names, least * len(names))


def decide_set_cover(
    problem: SetCover, budget: int, *, deadline: Deadline = NO_DEADLINE
) -> tuple[int, ...] | None:
    """Return a cover that costs at most ``budget``, or ``None``, by deciding PAC.

    :param problem: the sets and their costs.
    :param budget: the most that the cover may cost.
    :param deadline: when to give up.

    >>> decide_set_cover(SetCover(3, ((0,), (0, 1), (2,))), 2)
    (1, 2)
    >>> decide_set_cover(SetCover(3, ((0,), (0, 1))), 2) is None
    True
    """
    try:
        reduction = reduce_set_cover(problem)
    except UncoveredElement:
        return None
    solution = search_within_budget(reduction.instance, budget, deadline=deadline)
    return None if solution is None else reduction.cover_from_solution(solution)
