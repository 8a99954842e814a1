"""Each wrong answer gets its own verdict, and each way to say the right one passes."""

from fractions import Fraction

import numpy
import pytest

import minpac
from minpac import Instance, kernels
from minpac.testing import Case, Settings, assert_decides, assert_reduces, assert_solves
from minpac.testing._judging.verdicts import judge
from minpac.testing.gallery import EXHIBITS
from tests.validation.support import RIGHT_COMMAND

# The optimum is 6, by the arcs 1 2, 2 3 and 3 1.
ARCS = ((0, 1, 1), (0, 2, 5), (1, 0, 1), (1, 2, 3), (2, 0, 2))
RADIOS = Case(3, ARCS).instance
BEST = "a 1 2\na 2 3\na 3 1\n"
DEAR = "a 1 2\na 1 3\na 2 1\na 3 1\n"


def verdict(output, case=None, **settings):
    wrong = judge(case or Case(3, ARCS), output, Settings(**settings)).wrong
    return wrong and wrong.kind


@pytest.mark.parametrize(
    ("output", "kind"),
    [
        ("6", None),
        ("\ufeffc hello\r\n\r\n  s  6.0 \r\ncomment\n", None),
        (BEST + "a 1 2\na 2 1\ns 6\n", None),
        ("7", "too-costly"),
        ("9" * 5000, "too-costly"),
        ("s 8\n" + DEAR, "too-costly"),
        ("5", "below-optimum"),
        ("-1", "below-optimum"),
        ("6\n" + DEAR, "cost-mismatch"),
        ("7\n" + BEST, "cost-mismatch"),
        ("6\na 1 2\na 2 3\n", "not-strongly-connected"),
        ("6\na 3 2\n" + BEST, "no-such-arc"),
        ("6\na 0 1\n" + BEST, "no-such-arc"),
        ("6\na 4 1\n" + BEST, "no-such-arc"),
        ("", "unreadable"),
        ("cost 6", "unreadable"),
        ("6\n6", "unreadable"),
        ("6.5", "unreadable"),
        ("6\ndone", "unreadable"),
        ("6\na 1 2 1", "unreadable"),
        ("\u0666", "unreadable"),
        ("9" * 10**6, "unreadable"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_solve(output, kind):
    assert verdict(output) == kind


@pytest.mark.parametrize(
    ("budget", "output", "kind"),
    [
        (6, "yes", None),
        (8, "YES\n" + DEAR, None),
        (5, "no", None),
        (6, "no", "wrong-no"),
        (5, "yes", "wrong-yes"),
        (7, "yes\n" + DEAR, "cost-mismatch"),
        (6, "yes\na 1 2", "not-strongly-connected"),
        (6, "6", "unreadable"),
        (6, "yes\nno", "unreadable"),
    ],
)
def test_decide(budget, output, kind):
    assert verdict(output, Case(3, ARCS, budget), task="decide") == kind


@pytest.mark.parametrize(
    ("output", "kind"),
    [
        ("d 6\np sp 1 0", None),
        ("c hello\nd 1\np sp 2 2\na 1 2 5\na 2 1 0", None),
        ("d 5\np sp 1 0", "wrong-offset"),
        ("d 7\np sp 1 0", "wrong-offset"),
        ("d 1\np sp 2 1\na 1 2 5", "not-strongly-connected"),
        ("d 6\np sp 99999999 0", "not-strongly-connected"),
        ("p sp 1 0", "unreadable"),
        ("d 6", "unreadable"),
        ("d 7\np sp 2 2\na 1 2 -1\na 2 1 0", "unreadable"),
    ],
)
def test_kernel(output, kind):
    assert verdict(output, task="kernel") == kind


@pytest.mark.parametrize(("bound", "most"), [("feedback-edges", 20), ("vertex-cover", 18)])
def test_a_size_bound_holds_on_request_and_to_the_vertex(bound, most):
    for count, kind in ((most, None), (most + 1, "kernel-too-large")):
        star = Case(count, tuple(arc for v in range(1, count) for arc in ((0, v, 1), (v, 0, 1))))
        unchanged = "d 0\n" + star.instance_text()
        assert verdict(unchanged, star, task="kernel") is None
        assert verdict(unchanged, star, task="kernel", size_bound=bound) == kind


@pytest.mark.parametrize(
    "solver",
    [
        minpac.solve,
        minpac.brute_force,
        RIGHT_COMMAND,
        lambda _: numpy.int64(6),
        lambda _: 6.0,
        lambda _: (6, [(0, 1), (1, 2), (2, 0)]),
    ],
)
def test_what_a_solver_may_return(solver):
    assert_solves(solver, RADIOS)


@pytest.mark.parametrize(
    ("solver", "message"),
    [
        (lambda _: 7, "too-costly: said 7, but the optimum is 6"),
        (lambda _: None, "unreadable: .*NoneType"),
        (lambda _: True, "unreadable"),
        (lambda _: float("inf"), "unreadable"),
        (lambda _: Fraction(13, 2), "unreadable"),
        (lambda _: (6, [1, 2]), "unreadable"),
        (lambda _: 1 // 0, "crash: ZeroDivisionError"),
        (lambda _: exit(0), "crash: SystemExit"),
        (lambda instance: minpac.Solution.from_arcs(instance, []), "not-strongly-connected"),
        (lambda _: minpac.Solution(((0, 1), (1, 2), (2, 0)), (1, 1, 1)), "cost-mismatch"),
    ],
)
def test_assert_solves_fails(solver, message):
    with pytest.raises(AssertionError, match=message):
        assert_solves(solver, RADIOS)


def test_a_function_that_hangs_is_interrupted():
    def spin(_):
        while True:
            pass

    with pytest.raises(AssertionError, match="timeout"):
        assert_solves(spin, RADIOS, timeout=0.05)


def test_a_function_cannot_change_the_question():
    def vandal(instance):
        instance.out_arcs[2][0] = 0
        return minpac.brute_force(instance)

    with pytest.raises(AssertionError, match="cost-mismatch"):
        assert_solves(vandal, RADIOS)


def test_assert_decides():
    assert_decides(minpac.decide, RADIOS)
    assert_decides(minpac.decide, Instance.from_arcs(1, []))
    for name, kind in (("strict-budget", "wrong-no"), ("trusts-lower-bound", "wrong-yes")):
        with pytest.raises(AssertionError, match=kind):
            assert_decides(EXHIBITS[name].function, RADIOS)


def test_assert_reduces():
    assert_reduces(kernels.feedback_edge_kernel, RADIOS, size_bound="feedback-edges")
    with pytest.raises(AssertionError, match="wrong-offset"):
        assert_reduces(lambda instance: (instance, 1), RADIOS)
