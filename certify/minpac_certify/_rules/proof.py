"""The lower bound: no solution costs less than a target.

A choice gives each vertex one power. Each open case stands for a goal: every choice of its allowed
powers that meets its rows has an objective of at least its target. A step closes the top case, or
replaces it by cases whose goals imply its own. Every solution meets every cut, so once no case is
left open, none costs less than the first target.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate

from minpac_certify._core import records
from minpac_certify._core.errors import Rejected
from minpac_certify._core.graph import Graph, require_vertices
from minpac_certify._core.numbers import show
from minpac_certify._core.work import Work, add, length, longest
from minpac_certify._rules.cases import Cases, Row
from minpac_certify._rules.cuts import Cuts

# A function of one vertex's power, as its rise at each allowed power. A spare entry comes last.
_Rises = list[int]


def check_proof(graph: Graph, target: int, proof: records.Proof, work: Work) -> None:
    """Raise unless the proof shows that every solution costs at least ``target``."""
    for index, cut in enumerate(proof.cuts):
        require_vertices(graph, cut.listed, f"$.proof.cuts[{index}].{cut.side}", indexed=True)
        if not 0 < len(cut.listed) < graph.vertex_count:
            reason = "the cut is empty or everything"
            raise Rejected("cut-trivial", f"$.proof.cuts[{index}]", reason)
    rules = Rules(graph, target, proof, work)
    for index, step in enumerate(proof.steps):
        rules.apply(step, f"$.proof.steps[{index}]")
    if rules.cases.open_count > 0:
        raise Rejected("open-case", "$.proof.steps", f"cases left open: {rules.cases.open_count}")


class Rules:
    """The steps of a proof, each applied to the top case."""

    def __init__(self, graph: Graph, target: int, proof: records.Proof, work: Work) -> None:
        self.graph, self.scale, self.work = graph, proof.scale, work
        self.cases = Cases(graph, target, work)
        self.cuts = Cuts(proof.cuts, graph.out_arcs, work)
        self.cut_count = len(proof.cuts)
        self._powers_at_pruning = sum(map(len, self.cases.allowed))

    def apply(self, step: records.ProofStep, place: str) -> None:
        self.work.place = place
        if self.cases.open_count == 0:
            raise Rejected("no-open-case", place, "every case is closed already")
        if isinstance(step, records.Narrow | records.Bound | records.Round):
            for index, (position, _) in enumerate(step.multipliers):
                if position >= self.cut_count + len(self.cases.made):
                    reason = f"this case has no row at position {show(position)}"
                    raise Rejected("no-such-cut", f"{place}.multipliers[{index}]", reason)
        match step:
            case records.Split(vertex, threshold):
                self._split(vertex, threshold, place)
            case records.Narrow(multipliers):
                self._narrow(multipliers)
            case records.Bound(multipliers):
                self._bound(multipliers, place)
            case records.Blocked(cut):
                self._blocked(cut, place)
            case records.Round(multipliers, divisor, shifts):
                self._round(multipliers, divisor, dict(shifts), place)
            case records.Lemma(entries, target):
                self._lemma(entries, target, place)

    def _split(self, vertex: int, threshold: int, place: str) -> None:
        """The vertex pays at most the threshold, or more."""
        require_vertices(self.graph, [vertex], f"{place}.vertex")
        cases = self.cases
        cases.set_aside(lambda: cases.keep(vertex, [p > threshold for p in cases.allowed[vertex]]))
        cases.keep(vertex, [p <= threshold for p in cases.allowed[vertex]])

    def _blocked(self, cut: int, place: str) -> None:
        """No choice meets a cut whose needs are all above the allowed powers."""
        if cut >= self.cut_count:
            reason = f"there is no cut at position {show(cut)}"
            raise Rejected("no-such-cut", f"{place}.cut", reason)
        needs = [] if self.cases.goal.bare else self.cuts[cut].entries
        self.work.spend(len(needs))
        for vertex, need, _ in needs:
            if (powers := self.cases.allowed[vertex]) and powers[-1] >= need:
                raise Rejected("not-blocked", place, f"vertex {vertex} may still cross the cut")
        self.cases.close()

    def _bound(self, multipliers: records.Pairs, place: str) -> None:
        """Every choice has scale * objective >= total. An empty case has no choice."""
        if not self.cases.goal.empty:
            total, _ = self.total(multipliers)
            if total <= (ceiling := self.ceiling()):
                reason = f"the total {show(total)} does not exceed {show(ceiling)}"
                raise Rejected("bound-too-weak", place, reason)
        self.cases.close()

    def _narrow(self, multipliers: records.Pairs) -> None:
        """A choice in which v pays p has scale * objective >= total - least(v) + term(v, p)."""
        cases = self.cases
        total, rises = (0, {}) if cases.goal.empty else self.total(multipliers)
        if cases.goal.empty or (room := self.ceiling() - total) < 0:
            cases.goal = cases.goal._replace(empty=True, bare=True)
            return
        for vertex, terms in self.terms(rises):
            least = min(terms)
            if max(terms) - least > room:
                cases.keep(vertex, [term - least <= room for term in terms])

        # For speed only. With one case left, no removed power comes back.
        if cases.open_count == 1:
            powers = sum(map(len, cases.allowed))
            if 2 * powers < self._powers_at_pruning:
                self.cuts, self._powers_at_pruning = self.cuts.within(cases.allowed), powers

    def _round(
        self, multipliers: records.Pairs, divisor: int, shifts: dict[int, int], place: str
    ) -> None:
        """Each vertex has one power, so rounding up its part cannot lower the integer left side."""
        require_vertices(self.graph, shifts, f"{place}.shifts", indexed=True)
        bound, rises = self._add_up(multipliers, None)
        entries = []
        for vertex in rises.keys() | shifts.keys():
            powers, shift = self.cases.allowed[vertex], shifts.get(vertex, 0)
            own = rises.get(vertex) or [0] * len(powers)
            self.work.spend(4 + 2 * len(powers) * longest([shift, *own]) * length(divisor))
            before = 0
            for power, value in zip(powers, accumulate(own), strict=False):
                rounded = -((shift - value) // divisor)
                if rounded != before:
                    entries.append((vertex, power, rounded - before))
                    before = rounded
        self.work.spend(longest([bound, *shifts.values()]) * (len(shifts) + length(divisor)))
        self.cases.made.append(_row(entries, -((sum(shifts.values()) - bound) // divisor)))

    def _lemma(self, entries: records.Triples, target: int, place: str) -> None:
        """First the row is the goal, and may not be used. Then it is one of the rows."""
        require_vertices(self.graph, [v for v, _, _ in entries], f"{place}.row", indexed=True)
        cases, row = self.cases, _row(entries, target)
        cases.set_aside(lambda: cases.made.append(row))
        cases.goal = cases.goal._replace(objective=row, target=target)

    def ceiling(self) -> int:
        """Objectives are integers, so one below the target has scale * objective <= this."""
        self.work.spend(length(self.scale) * length(self.cases.goal.target))
        return self.scale * (self.cases.goal.target - 1)

    def total(self, multipliers: records.Pairs) -> tuple[int, dict[int, _Rises]]:
        """Return the total of a case that is not empty, and what :meth:`terms` needs."""
        bound, rises = self._add_up(multipliers, self.cases.goal.objective)
        leasts = [min(terms) for _, terms in self.terms(rises)]
        return add(leasts) + bound, rises

    def terms(self, rises: dict[int, _Rises]) -> Iterator[tuple[int, list[int]]]:
        """Yield each vertex with its terms. One that a lemma's step does not touch has all 0."""
        scale = self.scale if self.cases.goal.objective is None else 0
        for vertex in self.graph.vertices if self.cases.goal.objective is None else rises:
            powers = self.cases.allowed[vertex]
            own = rises.get(vertex) or [0] * len(powers)
            self.work.spend(8 + len(powers) * max(length(scale) * length(powers[-1]), longest(own)))
            yield vertex, [scale * p - g for p, g in zip(powers, accumulate(own), strict=False)]

    def _add_up(
        self, multipliers: records.Pairs, objective: Row | None
    ) -> tuple[int, dict[int, _Rises]]:
        """Return the weighted sums of the rows' b and f, less scale * objective if one is given."""
        made, allowed, count = self.cases.made, self.cases.allowed, self.cut_count
        parts = [(m, made[at - count] if at >= count else at) for at, m in multipliers]
        if objective is not None:
            parts.append((-self.scale, objective._replace(bound=0)))
        bound, rises = 0, dict[int, _Rises]()
        # Short numbers first, so that each sum is no longer than the product that joins it.
        for factor, source in sorted(parts, key=_size):
            row = source if isinstance(source, Row) else self.cuts[source]
            self.work.spend((len(row.entries) + 2) * length(factor) * row.length)
            bound += factor * row.bound
            for vertex, threshold, amount in row.entries:
                if vertex not in rises:
                    self.work.spend(len(allowed[vertex]) // 8)
                    rises[vertex] = [0] * (len(allowed[vertex]) + 1)
                rises[vertex][bisect_left(allowed[vertex], threshold)] += factor * amount
        return bound, rises


def _size(part: tuple[int, Row | int]) -> int:
    return length(part[0]) * (part[1].length if isinstance(part[1], Row) else 1)


def _row(entries: records.Triples, bound: int) -> Row:
    return Row(entries, bound, longest([bound, *(amount for _, _, amount in entries)]))
