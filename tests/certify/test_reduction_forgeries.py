"""Whatever step the replay accepts, however it was made up, is true by brute force."""

import itertools
import json
from collections import Counter

from hypothesis import given, settings

from minpac import Instance, kernels
from minpac._certificates.checking import checker_graph
from minpac_certify import CertificateError
from minpac_certify._reductions.replay import EXACT_RULES
from tests.certify.replaying import replay_weights
from tests.certify.schema import VALIDATOR
from tests.kernels.instances import optimum, randoms, sparse, with_a_long_path


def as_instance(graph):
    """This also fails if the replay left a graph that is not strongly connected."""
    arcs = [(v - 1, u - 1, w) for v in graph.vertices for u, w in graph.out_arcs[v].items()]
    return Instance.from_arcs(graph.vertex_count, arcs)


def nudged(instance, draws):
    """Perhaps add an arc or change a weight, which spoils a precondition or two."""
    arcs = {(tail, head): weight for tail, head, weight in instance.arcs()}
    for _ in range(draws.randint(0, 2)):
        anywhere = draws.choice(instance.vertices), draws.choice(instance.vertices)
        arcs[draws.choice([anywhere, *arcs])] = draws.randint(0, 9)
    return Instance.from_arcs(instance.vertex_count, [(*arc, w) for arc, w in arcs.items()])


def walk(graph, length, draws):
    """Mostly follow edges to new vertices; sometimes jump."""
    run = [draws.choice(graph.vertices)]
    while len(run) < length:
        here = run[-1]
        near = [v for v in graph.vertices if v in graph.out_arcs[here] or here in graph.out_arcs[v]]
        onward = [v for v in near if v not in run] or near
        run.append(draws.choice(onward if onward and draws.random() < 0.97 else graph.vertices))
    return run


def made_up_steps(graph, draws):
    def vertices(count):
        return draws.choices(graph.vertices, k=count)

    for _ in range(8):
        yield "leaves", [vertices(draws.randint(1, 3))]
        yield "twins", [vertices(2) for _ in range(draws.choice([1, 1, 2, 3]))]
        yield "paths", [walk(graph, draws.randint(7, 8), draws)]
    yield "cycle", [walk(graph, graph.vertex_count, draws)]
    yield "cheapest", []


def test_an_accepted_exact_step_changes_the_optimum_by_its_share():
    accepted, refused = Counter(), Counter()
    rings = sparse(most_ears=1, lengths=(2, 4, 7), leaves=0, twins=0)

    @settings(max_examples=400)
    @given(sparse(most_vertices=6, twins=3) | with_a_long_path() | rings, randoms)
    def holds(shape, draws):
        instance = nudged(kernels.subtract_cheapest(shape).kernel, draws)
        graph = checker_graph(instance)
        for rule, lists in made_up_steps(graph, draws):
            # The rule is asked directly, as by a forger who always guesses its share.
            try:
                kernel, share = EXACT_RULES[rule][0](graph, lists, "$")
            except CertificateError:
                refused[rule] += 1
            else:
                accepted[rule] += 1
                assert optimum(instance) == optimum(as_instance(kernel)) + share

    holds()
    assert min(accepted[rule] for rule in EXACT_RULES) >= 10, accepted
    assert min(refused[rule] for rule in ("leaves", "twins", "paths", "cycle")) >= 10, refused


def comparisons(instance, budget):
    """Rank the costs of all choices of one arc per vertex, and the budget among them."""
    choices = [[arcs[head] for head in sorted(arcs)] for arcs in instance.out_arcs]
    costs = [budget, *map(sum, itertools.product(*choices))]
    rank = {cost: position for position, cost in enumerate(sorted(set(costs)))}
    return [rank[cost] for cost in costs]


def test_accepted_weights_order_the_costs_and_the_budget_as_before():
    outcomes = Counter()

    @settings(max_examples=600)
    @given(randoms)
    def holds(draws):
        # Both coefficients lie around the least that is sound, where a lax test would show.
        old, new = draws.randint(1, 20), draws.randint(1, 20)
        arcs = list(itertools.permutations(range(3), 2))
        digits = [(draws.randint(1, 3), draws.randint(-1, 1)) for _ in arcs]
        digits.append((draws.randint(3, 9), draws.randint(-1, 1)))
        *weights, budget = values = [old * high + low for high, low in digits]
        by_value = dict(zip(values, digits, strict=True))
        high, low = map(list, zip(*(by_value[value] for value in sorted(by_value)), strict=True))
        step = {
            "rule": "weights",
            "offset": None,
            "budget": budget,
            "shrunk_budget": new * digits[-1][0] + digits[-1][1],
            "scale": 1,
            "terms": [
                {"vector": high, "coefficient": old, "shrunk_coefficient": new},
                {"vector": low, "coefficient": 1, "shrunk_coefficient": 1},
            ],
        }
        instance = Instance.from_arcs(3, [(*a, w) for a, w in zip(arcs, weights, strict=True)])
        try:
            kernel, shrunk = replay_weights(checker_graph(instance), budget, step)
        except CertificateError:
            outcomes["refused"] += 1
        else:
            outcomes["accepted"] += 1
            assert comparisons(instance, budget) == comparisons(as_instance(kernel), shrunk)

    holds()
    assert min(outcomes["accepted"], outcomes["refused"]) >= 100


@settings(max_examples=40)
@given(sparse(most_vertices=30, heaviest=10**20))
def test_our_certificates_fit_the_schema(instance):
    exact = kernels.reduce(instance)
    whole = exact.then(kernels.shrink_weights(exact.kernel, budget=exact.kernel_budget(7)))
    VALIDATOR.validate(json.loads(kernels.certify_kernel(whole, budget=7).text))
