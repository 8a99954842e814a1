"""No command overwrites its input, and what we hand to networkx suits its writers."""

import json
import os
from decimal import Decimal
from pathlib import Path

import networkx as nx
import pytest

import minpac
from minpac import formats
from minpac._core.numbers import to_integer, to_text, unscale
from minpac.cli._main import run
from tests.formats.support import load

PAIR = "p sp 2 2\na 1 2 5\na 2 1 3\n"
WRITING = [
    "solve in.gr --certificate",
    "solve in.gr --plot",
    "decide in.gr --budget 9 --certificate",
    "decide in.gr --budget 9 --smt-lib",
    "kernelize in.gr --by weights -o",
    "kernelize in.gr --by weights -o k.gr --certificate",
    "explain in.gr -o",
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.gr").write_text(PAIR)


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize("line", WRITING)
def test_an_input_is_never_overwritten(line, link, capsys):
    link("in.gr", "link.svg")
    assert run([*line.split(), "link.svg"]) == 2
    assert "would overwrite the input" in capsys.readouterr().err
    assert run([*line.split(), "./in.gr"]) == 2
    assert Path("in.gr").read_text() == Path("link.svg").read_text() == PAIR


def test_a_file_may_be_converted_in_place():
    before = formats.read("in.gr").instance
    assert run(["convert", "in.gr", "--to", "json", "-o", "in.gr"]) == 0
    assert Path("in.gr").read_text() != PAIR
    assert formats.read("in.gr").instance == before


def test_a_saved_fault_may_be_replayed_into_its_own_folder():
    saved, wrong = Path("out/below-optimum/instance.gr"), ["--", "sh", "-c", "echo 0"]
    assert run(["validate", "--replay", "in.gr", "--out", "out", *wrong]) == 1
    assert run(["validate", "--replay", str(saved), "--out", "out", *wrong]) == 1
    assert saved.read_text() == PAIR


def test_a_report_does_not_replace_an_input():
    os.link("in.gr", "report.json")
    assert run(["validate", "--files", "in.gr", "--out", ".", "--", "true"]) == 2
    assert Path("report.json").read_text() == PAIR


@pytest.mark.parametrize("flag", ["--files", "--replay"])
@pytest.mark.parametrize("saved", ["out/unreadable/instance.gr", "out/worst/points.txt"])
def test_a_saved_fault_does_not_replace_an_input(flag, saved, capsys):
    os.renames("in.gr", saved)
    assert run(["validate", flag, saved, "--out", "out", "--", "true"]) == 2
    assert run(["validate", "--files", "out", "--out", "out", "--", "true"]) == 2
    assert capsys.readouterr().err.count("would overwrite the input") == 2
    assert Path(saved).read_text() == PAIR


def test_a_claims_certificate_replaces_only_an_earlier_one():
    Path("claims.csv").write_text("file,optimum\nin.gr,8\n")
    line = ["validate", "--claims", "claims.csv", "--out", "."]
    assert (run(line), run(line)) == (0, 0)
    formats.write(formats.read("in.gr"), "1-in.json")
    Path("claims.csv").write_text("file,optimum\nin.gr,8\n1-in.json,8\n")
    assert run(line) == 2
    assert formats.to_dimacs(formats.read("1-in.json")) == PAIR


def test_two_outputs_need_a_file_each_but_may_share_a_device():
    assert run(["solve", "in.gr", "--certificate", "out.svg", "--plot", "./out.svg"]) == 2
    assert not Path("out.svg").exists()
    line = f"kernelize in.gr --by weights -o {os.devnull} --certificate {os.devnull}"
    assert run(line.split()) == 0


@pytest.mark.parametrize(
    "content",
    [
        "id,x,y\na,0,0\nb,0.5,1\nc,2,0\n",
        f"a b {2**70}\nb a 1\n",
        "a b 1e400\nb a 0.5\n",
        "a b 1\nb a 2\n",
    ],
)
@pytest.mark.parametrize("kind", ["graphml", "gml", "gexf", "json"])
def test_networkx_can_write_a_result(content, kind):
    result = minpac.solve(load(content))
    graph = result.to_networkx()
    if kind == "json":
        back = nx.node_link_graph(
            json.loads(json.dumps(nx.node_link_data(graph, edges="edges"))), edges="edges"
        )
    else:
        getattr(nx, f"write_{kind}")(graph, "out")
        back = getattr(nx, f"read_{kind}")("out")
    assert set(back.edges) == set(result.subgraph.edges)
    assert {v: Decimal(str(power)) for v, power in back.nodes(data="power")} == result.powers
    assert back.nodes["b"].get("x") == (0.5 if result.network.positions else None)


@pytest.mark.parametrize(("weight", "kind"), [(2**63 - 1, "long"), (2**63, "string")])
def test_graphml_declares_a_type_that_holds_the_weights(weight, kind):
    instance = minpac.Instance.from_arcs(2, [(0, 1, weight), (1, 0, 0)])
    formats.write(instance, "out.graphml")
    assert f'attr.type="{kind}"' in Path("out.graphml").read_text()
    assert formats.read("out.graphml").instance == instance


@pytest.mark.parametrize("form", [lambda n: n, lambda n: n.instance, formats.to_networkx])
def test_every_function_takes_each_kind_of_graph(form):
    network = formats.read("in.gr")
    graph = form(network)
    assert formats.to_dimacs(graph) == PAIR
    assert formats.from_networkx(graph).instance == network.instance
    assert formats.to_networkx(graph).size("weight") == 8
    formats.write(graph, "out.csv")
    assert formats.read("out.csv").instance == network.instance


def test_the_longest_numbers_are_converted_exactly():
    number, text = 7 * 10**199_000 + 10, "7" + "0" * 198_998 + "10"
    assert (to_text(-number), to_integer(text)) == ("-" + text, number)
    assert unscale(7 * 10**199_000, 199_001) == Decimal("0.7")
