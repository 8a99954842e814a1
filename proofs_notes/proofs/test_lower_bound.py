"""The checker's lower-bound rules, run on unknown proofs. The note is lower_bound.md."""

from bisect import bisect_right

import pytest
import z3

from minpac_certify import CertificateError
from minpac_certify._core.work import Work
from minpac_certify._reading import fields
from minpac_certify._reading.proof import read_proof
from minpac_certify._rules import rows
from minpac_certify._rules.cases import Cases
from minpac_certify._rules.proof import Rules, check_proof
from proofs_notes.symbolic.instances import as_graph, optimum, unknown_instance
from proofs_notes.symbolic.integers import integer, natural, term
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.proving import prove, refute
from proofs_notes.symbolic.shapes import shapes_up_to, subsets, two_way, vertices

TRIANGLE = two_way([(0, 1), (1, 2), (2, 0)])


def all_cuts(shape, side):
    everything = [vertex + 1 for vertex in vertices(shape)]
    return [{side: list(part)} for part in subsets(everything) if 0 < len(part) < len(everything)]


def bound_inequality(shape, side, *, multiplier=natural):
    """D * cost >= sum of m + sum of term(v, p), if the powers p cross every cut.

    Minimising each term gives the rule `bound`; minimising all but one gives `narrow`.
    """
    graph = as_graph(unknown_instance(shape))
    cuts = all_cuts(shape, side)
    multipliers = {position: multiplier(f"m_{position}") for position in range(len(cuts))}
    scale = natural("D")
    proof = read_proof({"scale": 1, "cuts": cuts, "steps": []}, "$", 1)._replace(scale=scale)
    rules = Rules(graph, 0, proof, Work())
    inequality = rules.inequality(list(multipliers.items()))

    powers, own_terms = {}, {}
    for vertex in graph.vertices:
        powers[vertex], own_terms[vertex] = z3.Ints(f"p_{vertex} term_{vertex}")
        allowed = rules.cases.allowed[vertex]
        choices = [
            z3.And(powers[vertex] == term(p), own_terms[vertex] == term(value - scale * p))
            for p, value in zip(allowed, inequality.terms(vertex, allowed), strict=True)
        ]
        assume(z3.Or(*choices))
    for cut in all_cuts(shape, "inside"):
        leaving = [
            term(weight) <= powers[tail]
            for tail in cut["inside"]
            for head, weight in graph.out_arcs[tail].items()
            if head not in cut["inside"]
        ]
        assume(z3.Or(*leaving))
    # D * p is taken off both sides, vertex by vertex, which keeps the question linear.
    return term(sum(multipliers.values())) + z3.Sum(*own_terms.values()) <= 0


@pytest.mark.parametrize("side", ["inside", "outside"])
def test_bound_inequality(side):
    for shape in shapes_up_to(4):
        if len(shape) <= 6:
            prove(bound_inequality, shape, side)


def test_control_a_negative_multiplier():
    refute(bound_inequality, TRIANGLE, "inside", multiplier=integer)


def test_control_no_credit_for_a_power_that_just_meets_the_need(monkeypatch):
    monkeypatch.setattr(rows, "bisect_left", bisect_right)
    refute(bound_inequality, TRIANGLE, "inside")


def rounded_row(divisor, *, multiplier=2):
    """A choice that meets a row of unknown numbers meets what `round` makes of it."""
    allowed = [[0], [1, 4, 6], [0, 2], [3]]
    vertices = range(1, len(allowed))
    entries = [(v, p, integer(f"amount_{v}_{p}")) for v in vertices for p in allowed[v]]
    row = rows.Row(entries, integer("b"))
    shifts = {v: integer(f"r_{v}") for v in vertices}
    rounded = rows.Sum([(multiplier, row)], allowed, Work()).rounded(divisor, shifts)

    power = {v: z3.Int(f"p_{v}") for v in vertices}
    assume(*(z3.Or(*(power[v] == p for p in allowed[v])) for v in vertices))

    def is_met(row):
        amounts = [z3.If(power[v] >= at, term(amount), 0) for v, at, amount in row.entries]
        return z3.Sum(z3.IntVal(0), *amounts) >= term(row.bound)

    return z3.Implies(is_met(row), is_met(rounded))


@pytest.mark.parametrize("divisor", [1, 2, 3])
def test_rounded_row(divisor):
    prove(rounded_row, divisor, multiplier=1 + divisor % 2)


def test_control_rounding_down(monkeypatch):
    monkeypatch.setattr(rows, "_ceil", lambda number, divisor: number // divisor)
    refute(rounded_row, 3)


def test_control_rounding_a_negative_multiple():
    refute(rounded_row, 3, multiplier=-1)


def accepted_proof_is_true(shape, rules, scale):
    """Each number in a proof with these rules is unknown, and may even be negative.

    But `bound+3` also gives the first made row the multiplier 3, which keeps the question linear.
    """
    instance = unknown_instance(shape)
    cuts = all_cuts(shape, "inside")

    def step(index, rule):
        rule, _, made = rule.partition("+")
        if rule == "lemma":
            row = [[1, integer(f"threshold_{index}"), integer(f"amount_{index}")]]
            return {"rule": rule, "row": row, "target": integer(f"b_{index}")}
        if rule == "split":
            return {"rule": rule, "vertex": 1, "threshold": integer(f"threshold_{index}")}
        if rule == "blocked":
            position = integer(f"cut_{index}")
            assume(term(position) >= 0, term(position) < len(cuts))
            return {"rule": rule, "cut": next(i for i in range(len(cuts)) if position == i)}
        multipliers = [[i, integer(f"m_{index}_{i}")] for i in range(len(cuts))]
        if made:
            multipliers.append([len(cuts), int(made)])
        if rule == "round":
            shifts = [[1, integer(f"r_{index}")]]
            return {"rule": rule, "multipliers": multipliers, "divisor": 2, "shifts": shifts}
        return {"rule": rule, "multipliers": multipliers}

    steps = [step(index, rule) for index, rule in enumerate(rules.split())]
    target = integer("L")
    try:
        proof = read_proof({"scale": scale, "cuts": cuts, "steps": steps}, "$", 2)
        check_proof(as_graph(instance), target, proof, Work())
    except CertificateError:
        assume(False)
    return optimum(instance) >= term(target)


CHOICE = ((0, 1), (0, 2), (1, 0), (1, 2), (2, 0))


@pytest.mark.parametrize("rules", ["bound", "narrow blocked", "split blocked bound"])
def test_check_proof(rules):
    prove(accepted_proof_is_true, CHOICE, rules, 3)


FORK = ((0, 1), (0, 2), (1, 0), (2, 0))


@pytest.mark.parametrize(
    "rules", ["round bound+3", "lemma bound bound+3", "lemma narrow blocked bound+2"]
)
def test_new_rows(rules):
    prove(accepted_proof_is_true, FORK, rules, 3)


def test_control_a_lemma_that_may_use_itself(monkeypatch):
    set_aside = Cases.set_aside
    monkeypatch.setattr(Cases, "set_aside", lambda cases, add: (set_aside(cases, add), add()))
    refute(accepted_proof_is_true, FORK, "lemma bound+3 bound+3", 3)


def test_control_narrowing_that_outlives_its_lemma(monkeypatch):
    close = Cases.close
    monkeypatch.setattr(Cases, "close", lambda cases: (cases._removals.clear(), close(cases)))
    refute(accepted_proof_is_true, FORK, "lemma narrow blocked bound+2", 3)


def test_control_a_split_that_forgets_its_upper_half(monkeypatch):
    monkeypatch.setattr(Cases, "set_aside", lambda cases, change: None)
    refute(accepted_proof_is_true, CHOICE, "split bound", 3)


def test_control_a_reader_that_lets_negative_numbers_in(monkeypatch):
    monkeypatch.setattr(fields, "read_natural", lambda value, place: value)
    refute(accepted_proof_is_true, CHOICE, "bound", 3)
