"""The search by ears: its answers, its ears, and its number of moves."""

import itertools
import random
from itertools import pairwise

import pytest
from hypothesis import given, settings

import minpac
from minpac import Instance, brute_force, obligatory
from minpac.obligatory import connect_by_ears, ears
from tests.obligatory.oracles import connects, instances


def connectors_of(instance):
    """With no lower bound to speak of, c is as large as it can be."""
    subgraph = obligatory.obligatory_subgraph(instance, [0] * instance.vertex_count)
    return obligatory.minimum_cost_connectors(obligatory.relevant_subgraph(subgraph))


def complete(count, seed):
    draw = random.Random(seed)
    pairs = itertools.permutations(range(count), 2)
    return Instance.from_arcs(count, [(*pair, draw.randint(1, 99)) for pair in pairs])


@settings(max_examples=200)
@given(instances)
def test_agrees_with_brute_force(instance):
    solution = obligatory.solve_by_obligatory_arcs(
        instance, lower_bound=obligatory.cheapest_out_arc_bound, search=connect_by_ears
    )
    assert connects(instance, solution.powers)
    assert solution.cost == brute_force(instance).cost


@pytest.mark.parametrize("seed", range(30))
def test_each_ear_starts_and_ends_in_what_is_built(seed):
    found = connect_by_ears(connectors_of(complete(2 + seed % 4, seed)))
    built = []
    for *new, target in found.ears:
        if built:
            assert target in built
            assert any(new[0] in found.targets[earlier] for earlier in built)
        else:
            assert new[0] == target == 0
        assert all(head in found.targets[tail] for tail, head in pairwise([*new, target]))
        built += new
    assert sorted(built) == list(range(len(found.targets)))


@pytest.mark.parametrize("c", range(2, 8))
def test_the_moves_stay_within_the_bound(c, monkeypatch):
    states, count, moves = [], itertools.count(), ears.moves

    def counted(connectors, reach, state):
        states.append(state)
        for move in moves(connectors, reach, state):
            next(count)
            yield move

    monkeypatch.setattr(ears, "moves", counted)
    instance = complete(c, seed=c)
    assert connect_by_ears(connectors_of(instance)).cost == minpac.solve(instance).cost
    assert len(set(states)) == len(states) <= 3**c * c**2
    assert 4 ** (c - 2) <= next(count) <= 4**c * c**3


def test_it_finds_its_own_answer(monkeypatch):
    searched = []

    def watched(connectors, **options):
        searched.append(len(connectors))
        return connect_by_ears(connectors, **options)

    monkeypatch.setattr(obligatory, "connect_by_ears", watched)
    result = minpac.solve(minpac.generators.strip(60, components=4), algorithm="ears")
    assert (result.status, result.cost, searched) == ("optimal", 60 + 2 * 6, [4])
