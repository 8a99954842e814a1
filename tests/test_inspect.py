import functools
import json

import pytest

from minpac import Deadline, Instance, LimitReached, brute_force, generators, kernels, solve
from minpac.cli._main import run
from minpac.formats import to_dimacs
from minpac.obligatory import connect_by_ears, solve_by_obligatory_arcs

ALGORITHMS = {
    "brute-force": brute_force,
    "obligatory": solve_by_obligatory_arcs,
    "ears": functools.partial(solve_by_obligatory_arcs, search=connect_by_ears),
    "feedback-edges": kernels.solve_by_feedback_edges,
    "vertex-cover": kernels.solve_by_vertex_cover,
}


@pytest.fixture
def inspect(tmp_path, capsys):
    def inspect(instance, *flags):
        (tmp_path / "in.gr").write_text(to_dimacs(instance))
        assert run(["inspect", str(tmp_path / "in.gr"), *flags]) == 0
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in flags else out

    return inspect


def test_the_parameters_of_a_star_with_a_rim(inspect):
    arcs = [(0, 1, 2), (0, 2, 5), (0, 3, 1), (1, 0, 1), (2, 0, 1), (3, 0, 1), (2, 3, 5)]
    instance = Instance.from_arcs(4, arcs)
    report = inspect(instance, "--json")
    cover = report.pop("vertex_cover")
    assert all({str(tail + 1), str(head + 1)} & set(cover) for tail, head, _ in arcs)
    del report["algorithms"]
    assert report == {
        "vertices": 4,
        "arcs": 7,
        "components": 1,
        "components_by_bound": {"cheapest": 3, "sole-in-arc": 1, "strongest": 1},
        "power_levels": 3,
        "feedback_edges": 1,
    }
    values = [" ".join(line.split()[:3]) for line in inspect(instance).splitlines()[:6]]
    assert values == ["n = 4", "m = 7", "c = 1", "q = 3", "g = 1", f"x = {len(cover)}"]


def test_a_lone_vertex_suits_every_algorithm(inspect):
    report = inspect(Instance.from_arcs(1, []), "--json")
    assert (report["arcs"], report["components"], report["vertex_cover"]) == (0, 1, [])
    assert all(verdict["accepts"] for verdict in report["algorithms"].values())


def starts(algorithm, instance):
    """Give it enough looks at the clock to pass its linear phases, but not to finish a search."""
    looks = iter(range(10 * instance.vertex_count))
    try:
        algorithm(instance, deadline=Deadline(interrupted=lambda: next(looks, None) is None))
    except LimitReached as error:
        return str(error) == "interrupted"
    return True


def test_the_advice_is_what_each_algorithm_does(inspect):
    networks = [
        generators.random_digraph(5),
        generators.random_points(45),
        generators.lattice(200, components=10),
        generators.lattice(200, components=11),
        generators.waterway(300, feedback_edges=2),
        generators.power_levels(300, cover=2),
    ]
    seen = set()
    for network in networks:
        advice = inspect(network.instance, "--json")["algorithms"]
        for name, algorithm in ALGORITHMS.items():
            assert advice[name]["accepts"] == starts(algorithm, network.instance), name
            seen.add((name, advice[name]["accepts"]))
    assert len(seen) == 2 * len(ALGORITHMS)


def test_points_to_the_strongest_bound_where_it_helps(inspect):
    pairs = [(v, v ^ 1, 0) for v in range(24)]
    ring = [(v, (v + 2) % 24, 5) for v in range(0, 24, 2)]
    assert "strongest brings it down to 1" in inspect(Instance.from_arcs(24, pairs + ring))


def test_skips_the_quadratic_bound_on_a_large_instance(inspect):
    assert "strongest not tried" in inspect(generators.waterway(6000).instance)


def test_says_that_z3_refuses_where_it_does(inspect):
    instance = generators.random_points(150).instance
    assert inspect(instance, "--json")["algorithms"]["z3"]["accepts"] is False
    with pytest.raises(LimitReached, match="too many for Z3"):
        solve(instance, algorithm="z3")
