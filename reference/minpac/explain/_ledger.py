"""The sums behind a proof. They are worked out by the checker's own code, so they are its sums."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from minpac._certificates.checking import checker_graph
from minpac._certificates.proof import Blocked, Bound, Narrow, Proof, ProofStep, Split
from minpac._core.instance import Instance
from minpac_certify._cases import Cases
from minpac_certify._cuts import Cut, Needs
from minpac_certify._proof import _narrow, _terms


@dataclass(frozen=True)
class Sum:
    """Vertex ``v`` has its least term, ``terms[v]``, at ``powers[v]``. All is times the scale."""

    multipliers: Mapping[int, int]
    powers: tuple[int, ...]
    terms: tuple[int, ...]

    @property
    def total(self) -> int:
        return sum(self.multipliers.values()) + sum(self.terms)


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
        cuts = [Cut([v + 1 for v in cut.vertices], inside=not cut.complement) for cut in proof.cuts]
        self._needs = Needs(cuts, self._graph.out_arcs)

    def needs(self, cut: int) -> dict[int, int]:
        """Return what each vertex that can leave a cut must pay to do so."""
        return {vertex - 1: need for vertex, need in self._needs[cut].items()}

    def entries(self) -> Iterator[Entry]:
        """Yield the steps in order, working each out only when it is asked for."""
        cases = Cases(self._graph)
        open_cases: list[tuple[tuple[Split, bool], ...]] = [()]
        for step in self.proof.steps:
            case, worked, before = open_cases.pop(), None, sum(map(len, cases.allowed))
            removed = 0
            if isinstance(step, Narrow | Bound) and all(cases.allowed):
                worked = self._sum(cases, dict(step.multipliers))
            match step:
                case Split(vertex, threshold):
                    cases.split(vertex + 1, threshold)
                    open_cases += [(*case, (step, True)), (*case, (step, False))]
                case Narrow(multipliers):
                    _narrow(cases, self._needs, self.proof.scale, dict(multipliers), self.ceiling)
                    # The checker's unused vertex 0 has a power to lose too.
                    removed = before - 1 - sum(map(len, cases.allowed[1:])) if worked else 0
                    open_cases.append(case)
                case Bound() | Blocked():
                    cases.close()
            yield Entry(step=step, case=case, sum=worked, removed=removed)

    def _sum(self, cases: Cases, multipliers: dict[int, int]) -> Sum:
        all_terms = _terms(cases, self._needs, self.proof.scale, multipliers)
        pairs = zip(all_terms[1:], cases.allowed[1:], strict=True)
        # Of equal terms take the highest power: it shows how the rewards make up for it.
        least = [
            min(zip(terms, powers, strict=True), key=lambda pair: (pair[0], -pair[1]))
            for terms, powers in pairs
        ]
        return Sum(multipliers, tuple(power for _, power in least), tuple(t for t, _ in least))
