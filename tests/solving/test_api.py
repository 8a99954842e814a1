"""solve, decide and check, as a program calls them."""

import json
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import minpac
import minpac_certify
from minpac import Instance, Solution
from minpac._certificates.proof import Bound, Proof
from minpac._solving import algorithms, pipeline
from tests.solving.instances import affine_cover

TRIANGLE = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2), (2, 1, 1)])


def radios():
    graph = nx.DiGraph()
    arcs = [("a", (1, 2), 0.1), ((1, 2), 7, 0.2), (7, "a", 0.4), ((1, 2), "a", 0.9)]
    graph.add_weighted_edges_from(arcs, weight="watts")
    return graph


def everything(instance):
    return Solution.from_arcs(instance, [(tail, head) for tail, head, _ in instance.arcs()])


def test_names_and_decimal_weights_come_back_as_given():
    result = minpac.solve(radios(), weight="watts")
    assert result.cost == result.lower_bound == Decimal("0.7")
    assert result.powers == {"a": Decimal("0.1"), (1, 2): Decimal("0.2"), 7: Decimal("0.4")}
    assert set(result.subgraph.edges) == {("a", (1, 2)), ((1, 2), 7), (7, "a")}
    assert dict(result.subgraph.nodes(data="power")) == result.powers
    assert minpac.check(radios(), result.certificate.text, weight="watts", z3=True)


@pytest.mark.parametrize(
    ("budget", "answer"),
    [(0.7, True), (Decimal("0.6999"), False), (Fraction(7, 10), True), (1, True), (0, False)],
)
def test_a_budget_is_in_the_graphs_units(budget, answer):
    assert minpac.decide(radios(), budget, weight="watts").answer is answer


@pytest.mark.parametrize("budget", [-1, float("nan"), float("inf"), Decimal("1e999999999")])
def test_a_budget_must_be_a_usable_number(budget):
    with pytest.raises(minpac.InputError, match="budget"):
        minpac.decide(TRIANGLE, budget)


@pytest.mark.parametrize("algorithm", algorithms.OPTIMISERS)
def test_one_vertex_costs_nothing(algorithm):
    graph = nx.DiGraph()
    graph.add_node("alone")
    result = minpac.solve(graph, algorithm=algorithm)
    assert (result.status, result.cost, result.powers) == ("optimal", 0, {"alone": 0})


def test_a_graph_without_a_solution_is_refused_with_a_pair():
    graph = nx.DiGraph([("a", "b", {"weight": 1})])
    with pytest.raises(minpac.NotStronglyConnected) as caught:
        minpac.solve(graph)
    assert (caught.value.source, caught.value.target) == ("b", "a")


@pytest.mark.parametrize(
    ("count", "arcs"),
    [
        (0, []),
        (2, [(0, 1, -1), (1, 0, 1)]),
        (2, [(0, 1, 1.0), (1, 0, 1)]),
        (2, [(0, 1, True), (1, 0, 1)]),
        (2, [(0, 2, 1), (1, 0, 1)]),
        (2, [(0, 1, 1), (-1, 0, 1)]),
    ],
)
def test_an_instance_is_validated(count, arcs):
    with pytest.raises(minpac.InputError):
        Instance.from_arcs(count, arcs)


@pytest.mark.parametrize("arcs", [[(0, 1), (1, 2)], [(0, 2), (2, 1), (1, 0)]])
def test_a_solution_is_validated(arcs):
    with pytest.raises(minpac.InputError):
        Solution.from_arcs(TRIANGLE, arcs)


def test_a_false_certificate_raises():
    certificate = json.loads(minpac.solve(TRIANGLE).certificate.text)
    certificate["lower_bound"] += 1
    with pytest.raises(minpac_certify.Rejected):
        minpac.check(TRIANGLE, json.dumps(certificate))


def test_running_out_of_time_is_never_taken_for_an_answer():
    instance = affine_cover(2)
    result = minpac.solve(instance, time_limit=0)
    assert result.status == "feasible"
    assert not minpac.check(instance, result.certificate)
    for algorithm in ("auto", "brute-force", "z3"):
        decision = minpac.decide(instance, 4, algorithm=algorithm, time_limit=0)
        assert (decision.answer, decision.certificate) == (None, None)
        with pytest.raises(ValueError, match="undecided"):
            bool(decision)
    with pytest.raises(minpac.LimitReached):
        minpac.check(instance, minpac.solve(instance).certificate, z3=True, time_limit=0)


def test_your_own_algorithm_is_certified_or_refuted():
    assert minpac.solve(TRIANGLE, algorithm=minpac.brute_force).status == "optimal"
    with pytest.raises(minpac.InputError, match="optimum is 13, but a solution costs 7"):
        minpac.solve(TRIANGLE, algorithm=everything)


def test_a_disagreement_with_the_prover_is_loud(monkeypatch):
    monkeypatch.setattr(algorithms, "brute_force", lambda instance, deadline: everything(instance))
    with pytest.raises(minpac.InternalError, match="brute-force"):
        minpac.solve(TRIANGLE, algorithm="brute-force")
    with pytest.raises(minpac.InternalError, match="7 does not suffice"):
        minpac.decide(TRIANGLE, 7, algorithm="brute-force")


def test_a_lying_prover_never_gets_to_say_optimal(monkeypatch):
    lie = algorithms.Outcome(everything(TRIANGLE), Proof(13, 1, (), (Bound(()),)), None)
    monkeypatch.setattr(pipeline, "optimise", lambda *_: lie)
    with pytest.raises(minpac.InternalError, match="bound-too-weak"):
        minpac.solve(TRIANGLE)


def test_an_unknown_algorithm_lists_the_known():
    with pytest.raises(minpac.InputError, match="branch-and-cut"):
        minpac.solve(TRIANGLE, algorithm="greedy")


def test_a_result_draws_itself():
    assert minpac.solve(TRIANGLE)._repr_svg_().startswith("<svg")


def test_a_caller_can_insist_on_a_claim():
    pair = minpac.Instance.from_arcs(2, [(0, 1, 2), (1, 0, 3)])
    assert minpac.check(pair, minpac.solve(pair).certificate, claim="optimal").cost == 5
    with pytest.raises(minpac_certify.Rejected, match="other-claim"):
        minpac.check(pair, minpac.decide(pair, 9).certificate, claim="optimal")
