"""Every proof rests on the executor, so it is held to plain Python."""

import bisect
import itertools
import operator
import sys
from bisect import bisect_left

import pytest
import z3

from minpac import InputError, Instance, Solution, brute_force
from minpac.kernels import gadget_weights
from proofs_notes.symbolic import paths
from proofs_notes.symbolic.instances import optimum, unknown_instance
from proofs_notes.symbolic.integers import either, integer, natural, term
from proofs_notes.symbolic.paths import Undecided, assume, explore
from proofs_notes.symbolic.proving import Vacuous, prove, refute
from proofs_notes.symbolic.shapes import (
    closed_cut,
    minimal_solutions,
    numbered_shapes,
    shapes_up_to,
    subsets,
    vertices,
)
from proofs_notes.symbolic.stand_ins import maximum, minimum

COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
PROGRAMS = {
    "arithmetic": lambda a, b, c: [a + b, 1 + a, a - b, 1 - a, a * c, 3 * b, (a - c) // 2],
    "comparisons": lambda a, b, c: [test(a, b) for test in COMPARISONS],
    "reflected": lambda a, b, c: [test(1, c) for test in COMPARISONS],
    "truth": lambda a, b, c: [a or b, a and c, not b, a in [None, 1]],
    "sorting": lambda a, b, c: [*sorted([a, b, c]), bisect_left(sorted([a, b]), c)],
    "sets": lambda a, b, c: [len({a, b, c, 0}), {(a, 1): 7}.get((b, 1), 8)],
    "extremes": lambda a, b, c: [minimum(a, b, 1), maximum([a, c]), maximum([], default=b)],
    "keys": lambda a, b, c: [minimum(range(3), key=[a, b, c].__getitem__)],
    "gadget": lambda a, b, c: gadget_weights(a, b, c),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_each_input_lies_on_one_path_which_returns_what_python_does(name):
    program, unknowns = PROGRAMS[name], z3.Ints("a b c")
    runs = list(explore(lambda: program(*map(integer, "abc"))))
    for values in itertools.product(range(-1, 3), repeat=3):
        fixed = z3.And([each == value for each, value in zip(unknowns, values, strict=True)])
        [(model, results)] = [
            (model, results) for path, results in runs if (model := path.example(fixed)) is not None
        ]
        found = [model.eval(term(each * 1)).as_long() for each in results]
        assert found == list(program(*values))


def test_only_feasible_paths_are_explored():
    def order():
        values = [integer(name) for name in "abcd"]
        # Not sorted(), which in some versions of Python also asks whether values are equal.
        ranked = []
        for index in range(4):
            bisect.insort(ranked, index, key=values.__getitem__)
        return tuple(ranked)

    assert sorted(result for _, result in explore(order)) == list(itertools.permutations(range(4)))


def test_a_single_bad_value_is_found():
    def claim():
        return natural("a") != 10**40 + 7 or either("lucky")

    assert refute(claim)[z3.Int("a")].as_long() == 10**40 + 7
    with pytest.raises(AssertionError, match="fails for"):
        prove(claim)


def test_a_true_claim_cannot_be_refuted():
    with pytest.raises(AssertionError, match="no counterexample"):
        refute(lambda: natural("a") + 1 > 0)


@pytest.mark.parametrize("attempt", [prove, refute])
def test_hypotheses_that_nothing_meets_settle_nothing(attempt):
    def contradicted_by_assume():
        assume(term(natural("a")) < 0)
        return False

    def contradicted_by_natural():
        assume(z3.Int("a") < 0)
        return term(natural("a")) < 0

    for claim in contradicted_by_assume, contradicted_by_natural:
        with pytest.raises(Vacuous):
            attempt(claim)


@pytest.mark.parametrize("attempt", [prove, refute])
def test_unknown_settles_nothing(attempt, monkeypatch):
    monkeypatch.setattr(paths, "_MOST_STEPS", 1)
    with pytest.raises(Undecided):
        attempt(lambda: natural("a") * natural("b") != 91)


@pytest.mark.parametrize("attempt", [prove, refute])
def test_a_crash_on_any_path_settles_nothing(attempt):
    with pytest.raises(ZeroDivisionError):
        attempt(lambda: integer("a") > 0 or 1 / 0)


def test_a_function_with_a_memory_is_refused():
    calls = itertools.count()
    with pytest.raises(RuntimeError, match="another question"):
        list(explore(lambda: integer("a") > next(calls)))


@pytest.mark.parametrize(
    "use", [int, float, range, abs, lambda a: a // -2, lambda a: a // a, lambda a: a == 0.5]
)
def test_what_an_unknown_cannot_do_is_an_error(use):
    with pytest.raises(TypeError):
        list(explore(lambda: use(integer("a"))))


def test_the_shipped_validation_runs_and_the_stand_ins_go():
    with pytest.raises(InputError, match="not a natural number"):
        prove(lambda: bool(Instance(({1: integer("a")}, {0: 0}))))
    assert not {"type", "min", "max"} & vars(sys.modules[Instance.__module__]).keys()


def test_the_shapes_are_all_there():
    # The strongly connected digraphs: OEIS A003030 with numbers, A035512 without.
    assert [len(numbered_shapes(count)) for count in range(1, 5)] == [1, 1, 18, 1606]
    assert len(shapes_up_to(4)) == 1 + 5 + 83


def test_minimal_solutions_are_those_of_the_definition():
    for shape in shapes_up_to(4):
        connected = {
            frozenset(arcs) for arcs in subsets(shape) if closed_cut(arcs, vertices(shape)) is None
        }
        minimal = [arcs for arcs in connected if all(arcs - {a} not in connected for a in arcs)]
        assert sorted(map(sorted, minimal_solutions(shape))) == sorted(map(sorted, minimal))


def brute_force_is_the_optimum(shape, *, solve=brute_force):
    instance = unknown_instance(shape)
    return term(solve(instance).cost) == optimum(instance)


def test_the_optimum_as_a_term_is_that_of_brute_force():
    for shape in shapes_up_to(3):
        prove(brute_force_is_the_optimum, shape)


def test_control_full_power():
    def full_power(instance):
        return Solution.from_arcs(instance, [arc[:2] for arc in instance.arcs()])

    refute(brute_force_is_the_optimum, shapes_up_to(3)[-1], solve=full_power)
