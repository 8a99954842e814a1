"""The sums behind a proof. They are worked out by the checker's own code, so they are its sums."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from minpac._certificates.checking import checker_graph
from minpac._certificates.proof import (
    Blocked,
    Bound,
    Cut,
    Lemma,
    Narrow,
    Proof,
    ProofStep,
    Round,
    Split,
)
from minpac._core.instance import Instance
from minpac_certify._core import records
from minpac_certify._core.work import Work
from minpac_certify._rules import rows
from minpac_certify._rules.proof import Rules

_MOST_LINES = 20
_MOST_POWERS = 6


class NamedRow(NamedTuple):
    """The amounts of the ``(vertex, threshold, amount)`` that are met add up to ``right`` or more.

    ``S3`` is the ``cut`` at position 3, and ``R3`` is the row that step 3 made. ``entries``
    has only what the allowed powers can meet, but a cut's ``needs`` has every vertex's price.
    """

    label: str
    entries: list[tuple[int, int, int]]
    right: int
    cut: Cut | None = None
    needs: Mapping[int, int] = {}


@dataclass(frozen=True)
class Case:
    """The splits above a step, each with whether the vertex pays more; the steps that made its
    rows; and the lemma that it helps to prove, if any."""

    splits: tuple[tuple[Split, bool], ...] = ()
    makers: tuple[int, ...] = ()
    lemma: NamedRow | None = None


class Totals(NamedTuple):
    """The bound inequality: weighted right sides, least terms, their total, and its limit."""

    right: int
    terms: int
    total: int
    ceiling: int


class Entry(NamedTuple):
    """A step, counted from 1. ``removed`` counts the powers that it strikes out."""

    place: int
    step: ProofStep
    case: Case
    totals: Totals | None
    removed: int


class Closing(NamedTuple):
    """A sum that closes its case. Each vertex has a power, what it subtracts, and a least term.

    ``terms`` has the term at each allowed power, for the vertices that have only a few.
    """

    entry: Entry
    totals: Totals
    uses: list[tuple[int, NamedRow]]
    least: list[tuple[int, int, int]]
    terms: Mapping[int, Mapping[int, int]]


class Rounding(NamedTuple):
    """The rows in ``uses`` add up to ``sums[v][power]`` on the left and ``right`` on the right."""

    step: Round
    uses: list[tuple[int, NamedRow]]
    sums: Mapping[int, Mapping[int, int]]
    right: int
    made: NamedRow


class Ledger:
    """The first steps of a proof, its simplest rounding, and the first sums that close a case.

    Each of ``lines`` holds a step, or a run of roundings. The checker numbers vertices from 1,
    and this class from 0.
    """

    def __init__(self, instance: Instance, proof: Proof) -> None:
        self.proof = proof
        self.kinds = Counter(map(type, proof.steps))
        self.lines: list[list[Entry]] = []
        self.rounding: Rounding | None = None
        self.lemma: NamedRow | None = None
        self.closing: Closing | None = None
        self.closing_of_lemma: Closing | None = None

        cuts = [
            records.Cut("outside" if cut.complement else "inside", [v + 1 for v in cut.vertices])
            for cut in proof.cuts
        ]
        start = checker_graph(instance), proof.lower_bound, records.Proof(proof.scale, cuts, [])
        self._rules = Rules(*start, Work())
        # The replay forgets arcs as it narrows, so cuts are shown from a copy that never moves.
        self._cuts = Rules(*start, Work()).cuts
        self._simplest = min((_size(s) for s in proof.steps if isinstance(s, Round)), default=0)
        open_cases = [Case()]
        for place, step in enumerate(proof.steps, 1):
            if len(self.lines) == _MOST_LINES and self._has_every_example():
                break
            open_cases += self._take(place, step, open_cases.pop())

    def _has_every_example(self) -> bool:
        simplest = self.rounding and _size(self.rounding.step) == self._simplest
        wanted = (Bound, self.closing), (Round, simplest), (Lemma, self.closing_of_lemma)
        return all(example or not self.kinds[kind] for kind, example in wanted)

    def _take(self, place: int, step: ProofStep, case: Case) -> list[Case]:
        """Apply a step, keep what is worth showing, and return the cases that it leaves open."""
        rules, cases = self._rules, self._rules.cases
        entry, before = Entry(place, step, case, None, 0), cases.power_count
        if isinstance(step, Narrow | Bound) and not cases.goal.empty:
            entry = self._add_up(entry, step)
        rules.apply(_record(step), "$")
        if isinstance(step, Narrow) and entry.totals:
            entry = entry._replace(removed=before - (0 if cases.goal.bare else cases.power_count))
        if len(self.lines) < _MOST_LINES:
            if self.lines and type(step) is type(self.lines[-1][-1].step) is Round:
                self.lines[-1].append(entry)
            else:
                self.lines.append([entry])

        with_row = replace(case, makers=(*case.makers, place))
        match step:
            case Split():
                return [
                    replace(case, splits=(*case.splits, (step, more))) for more in (True, False)
                ]
            case Lemma(row, target):
                lemma = NamedRow(row_label(place), list(row), target)
                self.lemma = self.lemma or lemma
                return [with_row, replace(case, lemma=lemma)]
            case Round():
                is_simpler = not self.rounding or _size(step) < _size(self.rounding.step)
                if is_simpler and not cases.goal.empty:
                    self.rounding = self._rounding(step, with_row)
                return [with_row]
        return [case] if isinstance(step, Narrow) else []

    def _add_up(self, entry: Entry, step: Narrow | Bound) -> Entry:
        inequality, added = self._rules.inequality(list(step.multipliers)), self._sum(step)
        total = inequality.total
        totals = Totals(added.bound, total - added.bound, total, inequality.ceiling)
        lemma = entry.case.lemma
        wanted = lemma is self.lemma and not self.closing_of_lemma if lemma else not self.closing
        if wanted and total > inequality.ceiling:
            least, few = [], {}
            for v, powers in enumerate(self._rules.cases.allowed[1:], 1):
                terms = inequality.terms(v, powers)
                if len(powers) <= _MOST_POWERS:
                    few[v - 1] = dict(zip(powers, terms, strict=True))
                options = zip(powers, added.values(v, powers), terms, strict=True)
                # Of equal terms take the highest power: it shows the multipliers at work.
                least.append(min(options, key=lambda option: (option[2], -option[0])))
            closing = Closing(entry, totals, self._uses(step, entry.case), least, few)
            if lemma:
                self.closing_of_lemma = closing
            else:
                self.closing = closing
        return entry._replace(totals=totals)

    def _rounding(self, step: Round, case: Case) -> Rounding:
        added, sums, shifted = self._sum(step), {}, {v + 1 for v, _ in step.shifts}
        for vertex in sorted({*added.touched, *shifted}):
            powers = added.turns(vertex)
            if any(values := added.values(vertex, powers)) or vertex in shifted:
                sums[vertex - 1] = dict(zip(powers, values, strict=True))
        made = self._named(len(self.proof.cuts) + len(case.makers) - 1, case)
        return Rounding(step, self._uses(step, case), sums, added.bound, made)

    def _sum(self, step: Narrow | Bound | Round) -> rows.Sum:
        parts = ((multiplier, self._row(at)) for at, multiplier in step.multipliers)
        return rows.Sum(parts, self._rules.cases.allowed, Work())

    def _uses(self, step: Narrow | Bound | Round, case: Case) -> list[tuple[int, NamedRow]]:
        return [(m, self._named(at, case)) for at, m in step.multipliers if m]

    def _row(self, position: int) -> rows.Row:
        made = position - len(self.proof.cuts)
        return self._cuts[position] if made < 0 else self._rules.cases.made[made]

    def _named(self, position: int, case: Case) -> NamedRow:
        row, made = self._row(position), position - len(self.proof.cuts)
        allowed = self._rules.cases.allowed
        entries = sorted(
            (v - 1, at, amount) for v, at, amount in row.entries if at <= allowed[v][-1]
        )
        if made < 0:
            needs = {vertex - 1: need for vertex, need, _ in row.entries}
            return NamedRow(f"S{position}", entries, row.bound, self.proof.cuts[position], needs)
        return NamedRow(row_label(case.makers[made]), entries, row.bound)


def _size(step: Round) -> int:
    return len(step.multipliers) + len(step.shifts)


def row_label(place: int) -> str:
    """Name a row after the step that made it. Its position may stand for others in other cases."""
    return f"R{place}"


def _record(step: ProofStep) -> records.ProofStep:
    """Return the step as the checker would have read it."""
    match step:
        case Split(vertex, threshold):
            return records.Split(vertex + 1, threshold)
        case Narrow(multipliers):
            return records.Narrow(list(multipliers))
        case Bound(multipliers):
            return records.Bound(list(multipliers))
        case Blocked(cut):
            return records.Blocked(cut)
        case Round(multipliers, divisor, shifts):
            return records.Round(list(multipliers), divisor, [(v + 1, r) for v, r in shifts])
        case Lemma(row, target):
            return records.Lemma([(v + 1, at, amount) for v, at, amount in row], target)
