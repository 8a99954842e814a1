"""The points that a campaign saves are read as the instance that the program was asked about."""

import random

import pytest

from minpac.cli._main import run
from minpac.testing._case import from_points
from tests.formats.support import arcs_of, load, refusal


@pytest.mark.parametrize("alpha", [2, 4])
@pytest.mark.parametrize("dimensions", [1, 2, 3, 5])
@pytest.mark.parametrize("count", [1, 6])
def test_an_even_alpha_gives_the_campaigns_instance(count, dimensions, alpha):
    rng = random.Random(dimensions)
    points = [[rng.randint(-(10**9), 10**9) for _ in range(dimensions)] for _ in range(count)]
    case = from_points(points, alpha)
    network = load(case.input_text(), alpha=alpha)
    assert (network.instance, network.decimals) == (case.instance, 0)


def test_a_root_keeps_twelve_decimals():
    text = "c two\r\np points 2 2\r\nv 2 1 1\r\nv 1 0 0\r\n"
    assert arcs_of(load(text, alpha=1))["1", "2"] == "1.414213562373"
    assert arcs_of(load(text, alpha=1, decimals=1))["1", "2"] == "1.4"


def test_the_range_counts_every_coordinate():
    text = "p points 3 4\nv 1 0 0 0 0\nv 2 0 0 0 2\nv 3 0 0 0 4\n"
    assert sorted(arcs_of(load(text, range=2)).values()) == ["4"] * 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p points 2 1\nv 1 0\n", "line 1: the header promises 2 points"),
        ("p points 2 1\nv 1 0\nv 1 3\n", "line 3: point 1 is repeated"),
        ("p points 1 2\nv 1 0\n", "line 2: expected 'v ID' and 2 whole numbers"),
        ("p points 1 1\nv 1 0.5\n", "line 2: expected 'v ID' and 1 whole number"),
        ("p points 0 2\n", "at least one point"),
    ],
)
def test_a_damaged_file_is_refused(text, cause):
    assert cause in refusal(text)


def test_an_answer_is_judged_against_saved_points(tmp_path):
    (points := tmp_path / "points.txt").write_text("p points 3 1\nv 1 0\nv 2 1\nv 3 3\n")
    for cost, code in ((9, 0), (10, 1)):
        (answer := tmp_path / "output.txt").write_text(f"s {cost}\n")
        assert run(["check", str(points), "--solution", str(answer)]) == code
