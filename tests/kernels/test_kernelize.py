"""``minpac kernelize``, as a user runs it."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from minpac import generators
from minpac.cli._main import run
from minpac.kernels import leaves as _leaves
from minpac_certify import read_graph

STAR = 'source,target,weight\n"hub, north",a,1.5\n"hub, north",b,1.5\n"hub, north",c,0.25\n'


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("star.csv").write_text(STAR)
    arcs = generators.waterway(120, feedback_edges=3, seed=1).instance.arcs()
    rows = [f"gadget-{tail},gadget-{head},{Decimal(w) / 100}\n" for tail, head, w in arcs]
    Path("river.csv").write_text("source,target,weight\n" + "".join(rows))


@pytest.fixture
def minpac(capsys):
    def answer(line, *more):
        assert run([*line.split(), *more, "--json"]) == 0
        return json.loads(capsys.readouterr().out, parse_float=Decimal)

    return answer


@pytest.mark.parametrize(
    "rules", ["feedback-edges", "vertex-cover", "feedback-edges --by vertex-cover"]
)
@pytest.mark.parametrize("file", ["river.csv", "star.csv --undirected"])
def test_the_optimum_is_the_kernels_plus_the_offset_in_the_files_units(minpac, file, rules):
    result = minpac(f"kernelize {file} --by {rules} -o kernel.gr --certificate c.json")
    assert minpac(f"solve {file}")["cost"] == minpac("solve kernel.gr")["cost"] + result["offset"]
    kernel = read_graph(Path("kernel.gr").read_text())
    assert (result["vertices"], result["arcs"]) == (kernel.vertex_count, kernel.arc_count)
    verdict = minpac(f"check {file} c.json")
    assert (verdict["offset"], verdict["kernel_digest"]) == (result["offset"], kernel.digest())


@pytest.mark.parametrize(("slack", "answer"), [("0", True), ("-0.001", False)])
def test_a_budget_carries_over_to_the_full_kernel(minpac, slack, answer):
    budget = minpac("solve river.csv")["cost"] + Decimal(slack)
    result = minpac(f"kernelize river.csv --by feedback-edges --by weights -o k --budget {budget}")
    assert result["offset"] is None
    assert minpac(f"decide k --budget {result['budget']}")["answer"] is answer


def test_a_cover_is_given_by_names_and_follows_earlier_kernels(minpac):
    by_cover = "kernelize star.csv --undirected -o k.gr --by vertex-cover --cover"
    assert minpac(by_cover, "hub, north")["vertices"] == 3
    assert minpac(by_cover, "a, b", "--cover", "c")["vertices"] == 4
    everyone = ",".join(f"gadget-{vertex}" for vertex in range(120))
    first = "kernelize river.csv -o k.gr --by feedback-edges"
    assert minpac(f"{first} --by vertex-cover --cover {everyone}") == minpac(first)


def test_the_summary_for_people(capsys):
    Path("long.gr").write_text(f"p sp 2 2\na 1 2 {'7' * 5000}\na 2 1 {'3' * 4999}\n")
    assert run(["kernelize", "long.gr", "--by", "weights", "-o", "k.gr"]) == 0
    assert ", from 5000\noffset: none" in capsys.readouterr().out
    arguments = "kernelize star.csv --undirected --by feedback-edges -o k.gr --budget 4"
    assert run(arguments.split()) == 0
    assert capsys.readouterr().out.splitlines() == [
        "vertices: 1, from 4",
        "arcs: 0, from 6",
        "offset: 4.75",
        "budget: -0.75, so it does not suffice",
        "certificate checked",
    ]


@pytest.mark.parametrize(
    ("flags", "code", "message"),
    [
        ("--by vertex-cover --cover a,b", 2, "neither end of the arc from 'hub, north' to 'c'"),
        ("--by vertex-cover --cover z", 2, "no vertex 'z'"),
        ("--by weights --cover a", 2, "--cover goes with"),
        ("--by weights --budget -1", 2, "0 or more"),
        ("--by weights -o k.csv", 2, "would be misread"),
        ("--by weights -o -", 2, "name a file"),
        ("--by weights --certificate ./k.gr", 2, "a file each"),
        ("--by weights --time-limit 0", 3, "time limit"),
    ],
)
def test_a_failure_is_one_line_and_writes_nothing(capsys, flags, code, message):
    assert run(f"kernelize star.csv --undirected -o k.gr {flags}".split()) == code
    [line] = [x for x in capsys.readouterr().err.splitlines() if not x.startswith("note: read as")]
    assert message in line
    assert sorted(path.name for path in Path().iterdir()) == ["river.csv", "star.csv"]


def test_a_wrong_kernel_is_not_written(monkeypatch):
    monkeypatch.setattr(_leaves, "discounted", lambda weight, paid: weight + 1)
    assert run(["kernelize", "river.csv", "--by", "feedback-edges", "-o", "k.gr"]) == 70
    assert not Path("k.gr").exists()
