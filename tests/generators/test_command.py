import pytest

from minpac import formats, generators
from minpac.cli._main import run


@pytest.mark.parametrize(
    ("arguments", "family", "options"),
    [
        ("random --arcs 30 --max-weight 0", "random_digraph", {"arcs": 30, "max_weight": 0}),
        ("points --side 9", "random_points", {"side": 9}),
        ("lattice --components 2 --reach 4", "lattice", {"components": 2, "reach": 4}),
        ("strip --rows 2 --failure-rate 0.5", "strip", {"rows": 2, "failure_rate": 0.5}),
        ("waterway --feedback-edges 0", "waterway", {"feedback_edges": 0}),
        ("power-levels --cover 2 --levels 3", "power_levels", {"cover": 2, "levels": 3}),
        ("set-cover --sets 5", "set_cover", {"sets": 5}),
    ],
)
def test_output_and_file_hold_the_generated_instance(arguments, family, options, capsys, tmp_path):
    command = ["generate", *arguments.split(), "--vertices", "12", "--seed", "3"]
    assert run(command) == run([*command, "-o", str(tmp_path / "out.gr")]) == 0
    assert capsys.readouterr().out == (tmp_path / "out.gr").read_text()
    expected = getattr(generators, family)(12, seed=3, **options)
    network = formats.read(tmp_path / "out.gr")
    assert (network.instance, network.positions) == (expected.instance, expected.positions)


def test_the_extension_chooses_the_format(tmp_path):
    assert run(["generate", "waterway", "-o", str(tmp_path / "out.graphml")]) == 0
    assert "<graphml" in (tmp_path / "out.graphml").read_text()
    assert formats.read(tmp_path / "out.graphml").instance == generators.waterway(20).instance


@pytest.mark.parametrize("side", [5, 1000, 50_000])
def test_a_points_table_reads_back_to_the_same_instance(side, capsys, tmp_path):
    path = tmp_path / "points.csv"
    command = ["generate", "points", "--table", "--side", str(side)]
    assert run(command) == run([*command, "-o", str(path)]) == 0
    assert capsys.readouterr().out == path.read_text()
    assert len(path.read_text().splitlines()) == 21
    network = formats.read(path)
    assert network.instance == generators.random_points(20, side=side).instance
    assert network.decimals == 0


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("torus", "'lattice'"),
        ("lattice --max-weight 3", "no option --max-weight"),
        ("lattice --table", "no option --table"),
        ("points --vertices 0", "at least 1"),
        ("lattice --vertices 1000000000000", "the limit is"),
    ],
)
def test_bad_usage_gets_one_line(arguments, complaint, capsys):
    assert run(["generate", *arguments.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert complaint in err


@pytest.mark.parametrize(("edges", "answer"), [(2, "no"), (7, "yes")])
def test_the_clique_family_states_the_budget_that_decides_it(edges, answer, capsys, tmp_path):
    # Of five vertices, two edges are too few for a triangle, and seven force one (Mantel).
    path = str(tmp_path / "clique.gr")
    assert run(["generate", "clique", "--vertices", "5", "--edges", str(edges), "-o", path]) == 0
    assert capsys.readouterr().err == "the budget 12 suffices just if there is a clique of 3\n"
    assert run(["decide", path, "--budget", "12"]) == 0
    assert capsys.readouterr().out.startswith(answer)
