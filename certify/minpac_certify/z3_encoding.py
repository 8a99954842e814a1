"""A second opinion on small instances: the problem's definition, handed to Z3.

The formula is SMT-LIB text, so what :func:`smt_lib` exports is what Z3 is asked. It shares
nothing with the solvers or with the proof rules, and the checker never imports this module.
Vertices are numbered from 1. docs/z3.md says why the formula is right.

>>> triangle = Graph.from_arcs(3, [(1, 2, 4), (2, 3, 0), (3, 1, 7), (3, 2, 8)])
>>> decide(triangle, 11)
Decision(answer=True, arcs=((1, 2), (2, 3), (3, 1)))
>>> decide(triangle, 10)
Decision(answer=False, arcs=None)
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import z3

from minpac_certify._core.errors import Malformed
from minpac_certify._core.graph import Graph, require_valid
from minpac_certify._core.numbers import to_text
from minpac_certify._core.verdict import Verdict
from minpac_certify._z3_clock import Clock

__all__ = [
    "Decision",
    "Minimum",
    "confirm",
    "decide",
    "minimise",
    "smt_lib",
    "strong_connectivity",
]

_Arc = tuple[int, int]

_CHOSEN_IN_MODEL = re.compile(r"\(define-fun chosen_(\d+)_(\d+) \(\) Bool\s+true\)")


@dataclass(frozen=True)
class Decision:
    """Whether a budget suffices: ``True`` with a solution's ``arcs``, ``False`` or ``None``."""

    answer: bool | None
    arcs: tuple[_Arc, ...] | None = None


@dataclass(frozen=True)
class Minimum:
    """The ``arcs`` of the best solution found, and whether Z3 showed that none is cheaper."""

    arcs: tuple[_Arc, ...]
    optimal: bool


def strong_connectivity(vertex_count: int, arcs: Iterable[_Arc]) -> Iterator[str]:
    """Yield SMT-LIB commands that can be met just when the chosen arcs connect strongly.

    They declare ``chosen_TAIL_HEAD`` for each arc, and the ranks ``from_root_V`` and ``to_root_V``.
    Ranks cannot fall for ever, so the steps down from any vertex end at the root, vertex 1.

    :param vertex_count: the vertices are 1 to this number.
    :param arcs: the ``(tail, head)`` pairs to choose from.
    """
    vertices = range(1, vertex_count + 1)
    entries: dict[int, list[str]] = {vertex: [] for vertex in vertices}
    exits: dict[int, list[str]] = {vertex: [] for vertex in vertices}
    for tail, head in arcs:
        chosen = f"chosen_{tail}_{head}"
        yield f"(declare-const {chosen} Bool)"
        entries[head].append(f"(and {chosen} (< from_root_{tail} from_root_{head}))")
        exits[tail].append(f"(and {chosen} (< to_root_{head} to_root_{tail}))")
    for vertex in vertices:
        yield f"(declare-const from_root_{vertex} Int)"
        yield f"(declare-const to_root_{vertex} Int)"
    for vertex in vertices[1:]:
        yield f"(assert {_apply('or', entries[vertex] or ['false'])})"
        yield f"(assert {_apply('or', exits[vertex] or ['false'])})"


def _powers(graph: Graph) -> Iterator[str]:
    """A vertex pays for each arc that it chooses, and may as well choose each that it pays for."""
    for tail in graph.vertices:
        weights = graph.out_arcs[tail]
        yield f"(declare-const power_{tail} Int)"
        yield f"(assert (>= power_{tail} {_numeral(min(weights.values(), default=0))}))"
        for head in sorted(weights):
            yield f"(assert (= chosen_{tail}_{head} (>= power_{tail} {_numeral(weights[head])})))"
    yield f"(define-fun cost () Int {_apply('+', [f'power_{v}' for v in graph.vertices])})"


def smt_lib(graph: Graph, budget: int) -> str:
    """Return a script that is satisfiable just when some solution costs at most the budget.

    :param graph: the instance.
    :param budget: the most that a solution may cost.
    """
    require_valid(graph)
    commands = (
        "(set-logic QF_LIA)",
        *strong_connectivity(graph.vertex_count, _all_arcs(graph)),
        *_powers(graph),
        f"(assert (<= cost {_numeral(budget)}))",
        "(check-sat)",
    )
    return "\n".join(commands) + "\n"


def decide(graph: Graph, budget: int, *, seconds: float | None = None) -> Decision:
    """Ask whether the budget suffices. Out of time, or on Ctrl-C, the answer is ``None``.

    :param graph: the instance.
    :param budget: the most that a solution may cost.
    :param seconds: the most time that Z3 may take.
    """
    with Clock(seconds) as clock:
        return _decide(graph, budget, clock)


def minimise(graph: Graph, *, seconds: float | None = None) -> Minimum:
    """Bisect the budget until the optimum is known, time runs out or Ctrl-C is pressed.

    :param graph: the instance.
    :param seconds: the most time that Z3 may take.
    """
    require_valid(graph)
    best, lower_bound, refused = _all_arcs(graph), 0, False
    with Clock(seconds) as clock:
        while lower_bound < (cost := _cost(graph, best)):
            # After a refusal, try just below the best: halving alone takes a step for each bit.
            budget = cost - 1 if refused else (lower_bound + cost) // 2
            decision = _decide(graph, budget, clock)
            if decision.answer is None:
                return Minimum(best, optimal=False)
            if decision.arcs is None:
                lower_bound, refused = budget + 1, True
            else:
                best, refused = decision.arcs, False
    return Minimum(best, optimal=True)


def confirm(graph: Graph, verdict: Verdict, *, seconds: float | None = None) -> bool | None:
    """Ask Z3 whether the verdict's cost suffices, and one less than its lower bound does not.

    An optimum and the answer to a budget are asked about too, not inferred as the checker does.
    ``False`` means that Z3 contradicts the verdict. ``None`` means that it did not decide, or
    that there was nothing to ask: a kernel claim states neither number.

    :param graph: the instance.
    :param verdict: what the checker said about it.
    :param seconds: the most time that Z3 may take.
    """
    questions = set()
    if verdict.cost is not None:
        questions.add((verdict.cost, True))
        if verdict.claim == "bounds" and verdict.settled:
            questions.add((verdict.cost - 1, False))
    if verdict.lower_bound is not None:
        questions.add((verdict.lower_bound - 1, False))
    if verdict.budget is not None and verdict.claim in ("yes", "no"):
        questions.add((verdict.budget, verdict.claim == "yes"))
    with Clock(seconds) as clock:
        for budget, expected in sorted(questions):
            answer = _decide(graph, budget, clock).answer
            if answer is not expected:
                return None if answer is None else False
    return True if questions else None


def _decide(graph: Graph, budget: int, clock: Clock) -> Decision:
    # In a context of its own, an answer does not depend on what was asked before.
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.from_string(smt_lib(graph, budget))
    solver.set(ctrl_c=False)
    if clock.has_run_out():
        return Decision(None)
    outcome = clock.supervise(solver.check, solver.interrupt)
    if outcome == z3.unsat:
        return Decision(False)
    if outcome != z3.sat:
        return Decision(None)

    chosen = _CHOSEN_IN_MODEL.findall(solver.model().sexpr())
    arcs = tuple(sorted((int(tail), int(head)) for tail, head in chosen))
    if not _is_strongly_connected(graph, arcs) or _cost(graph, arcs) > budget:
        raise RuntimeError("Z3 returned a model that is not a solution within the budget")
    return Decision(True, arcs)


def _is_strongly_connected(graph: Graph, arcs: Iterable[_Arc]) -> bool:
    try:
        Graph.from_arcs(graph.vertex_count, ((tail, head, 0) for tail, head in arcs))
    except Malformed:
        return False
    return True


def _cost(graph: Graph, arcs: Iterable[_Arc]) -> int:
    powers = dict.fromkeys(graph.vertices, 0)
    for tail, head in arcs:
        powers[tail] = max(powers[tail], graph.out_arcs[tail][head])
    return sum(powers.values())


def _all_arcs(graph: Graph) -> tuple[_Arc, ...]:
    return tuple((tail, head) for tail in graph.vertices for head in sorted(graph.out_arcs[tail]))


def _apply(operator: str, operands: list[str]) -> str:
    """In standard SMT-LIB, ``or`` and ``+`` take at least two operands."""
    return operands[0] if len(operands) == 1 else f"({operator} {' '.join(operands)})"


def _numeral(number: int) -> str:
    return to_text(number) if number >= 0 else f"(- {to_text(-number)})"
