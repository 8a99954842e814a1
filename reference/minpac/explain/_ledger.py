"""The sums behind a proof. They are worked out by the checker's own code, so they are its sums."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from minpac._certificates.checking import checker_graph
from minpac._certificates.proof import Blocked, Bound, Lemma, Narrow, Proof, ProofStep, Round, Split
from minpac._core.instance import Instance
from minpac_certify._core import records
from minpac_certify._core.work import Work
from minpac_certify._rules.proof import Rules


@dataclass(frozen=True)
class Sum:
    """Vertex ``v`` has its least term, ``terms[v]``, at ``powers[v]``. All is times the scale.

    ``total`` adds to these each multiplier times the right side of its row, which is 1 for a cut.
    """

    multipliers: Mapping[int, int]
    powers: tuple[int, ...]
    terms: tuple[int, ...]
    total: int


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A step in its ``case``: the splits above it, each with whether the vertex pays more.

    A step with multipliers has a ``sum`` unless its case is empty. ``removed`` counts lost powers.
    """

    step: ProofStep
    case: tuple[tuple[Split, bool], ...]
    sum: Sum | None
    removed: int


class Ledger:
    """Replays a proof. The checker numbers vertices from 1, and this class from 0."""

    def __init__(self, instance: Instance, proof: Proof) -> None:
        self.proof = proof
        self.ceiling = proof.scale * (proof.lower_bound - 1)
        self._graph = checker_graph(instance)
        self._cuts = [
            records.Cut("outside" if cut.complement else "inside", [v + 1 for v in cut.vertices])
            for cut in proof.cuts
        ]
        self._rows = self._start().cuts

    def needs(self, cut: int) -> dict[int, int]:
        """Return what each vertex that can leave a cut must pay to do so."""
        return {vertex - 1: need for vertex, need, _ in self._rows[cut].entries}

    def entries(self) -> Iterator[Entry]:
        """Yield the steps in order, working each out only when it is asked for."""
        rules = self._start()
        open_cases: list[tuple[tuple[Split, bool], ...]] = [()]
        for step in self.proof.steps:
            case, worked, before = open_cases.pop(), None, _power_count(rules)
            if isinstance(step, Narrow | Bound) and not rules.cases.goal.empty:
                worked = _sum(rules, dict(step.multipliers))
            rules.apply(_record(step), "$")
            removed = before - _power_count(rules) if isinstance(step, Narrow) and worked else 0
            if isinstance(step, Split):
                open_cases += [(*case, (step, True)), (*case, (step, False))]
            elif not isinstance(step, Bound | Blocked):
                open_cases += [case, case] if isinstance(step, Lemma) else [case]
            yield Entry(step=step, case=case, sum=worked, removed=removed)

    def _start(self) -> Rules:
        proof = records.Proof(self.proof.scale, self._cuts, [])
        return Rules(self._graph, self.proof.lower_bound, proof, Work())


def _power_count(rules: Rules) -> int:
    return 0 if rules.cases.goal.bare else sum(map(len, rules.cases.allowed[1:]))


def _sum(rules: Rules, multipliers: dict[int, int]) -> Sum:
    inequality = rules.inequality(list(multipliers.items()))
    # Of equal terms take the highest power: it shows how the multipliers make up for it.
    least = [
        min(
            zip(inequality.terms(vertex, powers), powers, strict=True),
            key=lambda pair: (pair[0], -pair[1]),
        )
        for vertex, powers in enumerate(rules.cases.allowed[1:], 1)
    ]
    return Sum(
        multipliers, tuple(p for _, p in least), tuple(t for t, _ in least), inequality.total
    )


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
