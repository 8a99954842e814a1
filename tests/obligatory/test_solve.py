import itertools
import random
from pathlib import Path

import pytest
from hypothesis import given, settings

from minpac import Instance, LimitReached, brute_force, formats, solve
from minpac.cli._main import run
from minpac.generators import lattice, strip
from minpac.obligatory import LOWER_BOUNDS, solve_by_obligatory_arcs
from tests.obligatory.oracles import connects, cost_of, instances, z3_says_enough

each_bound = pytest.mark.parametrize("rule", LOWER_BOUNDS.values(), ids=list(LOWER_BOUNDS))


@each_bound
@settings(max_examples=150)
@given(instances)
def test_agrees_with_brute_force(rule, instance):
    solution = solve_by_obligatory_arcs(instance, lower_bound=rule)
    assert connects(instance, solution.powers)
    assert solution.cost == cost_of(instance, solution.arcs) == brute_force(instance).cost


@each_bound
@settings(max_examples=30)
@given(instances)
def test_agrees_with_z3(rule, instance):
    cost = solve_by_obligatory_arcs(instance, lower_bound=rule).cost
    assert z3_says_enough(instance, cost) is True
    assert z3_says_enough(instance, cost - 1) is False


def test_with_one_component_the_obligatory_subgraph_is_the_answer():
    instance = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2)])
    assert solve_by_obligatory_arcs(instance).arcs == ((0, 1), (1, 2), (2, 0))
    assert solve_by_obligatory_arcs(Instance.from_arcs(1, [])).cost == 0


def test_a_chain_of_components_needs_all_2c_minus_2_links():
    # Ten islands in a row. Both ends pay 2 more once, and each of the others twice.
    assert solve_by_obligatory_arcs(strip(300, components=10).instance).cost == 300 + 2 * 18


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_the_branch_and_cut_at_eight_components(seed):
    from minpac.branch_and_cut.search import branch_and_cut

    draw = random.Random(seed)
    arcs = [(v, v - v % 3 + (v + 1) % 3, 0) for v in range(24)]
    for tail, head in itertools.permutations(range(24), 2):
        far = 30 * (seed % 2) * (tail // 9 != head // 9)
        arcs.append((tail, head, 1 + int(draw.random() * 40) + far))
    instance = Instance.from_arcs(24, arcs)
    assert solve_by_obligatory_arcs(instance).cost == branch_and_cut(instance)[0].cost


def test_a_hopeless_count_is_named_with_what_to_use_instead():
    with pytest.raises(LimitReached, match=r"c = 11 .* auto or branch-and-cut"):
        solve_by_obligatory_arcs(lattice(200, components=11).instance)


def test_a_caller_can_lift_the_cap(capsys):
    path = Path(__file__).parents[2] / "examples" / "sensors.csv"
    network = formats.read(path)
    assert solve_by_obligatory_arcs(network, max_components=11).cost == solve(network).cost
    command = ["solve", str(path), "--algorithm", "obligatory"]
    assert run(command) == 3
    assert "--max-components" in capsys.readouterr().err
    assert run([*command, "--max-components", "11"]) == 0
