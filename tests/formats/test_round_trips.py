"""What is written reads back, and what is mangled is read or refused, never a crash."""

import csv
import gzip
import io
import json
from decimal import Decimal

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import minpac_certify
from fuzz.properties import SEEDS, check_reader
from minpac import InputError
from minpac.formats import from_networkx, read, to_dimacs, write
from minpac.formats._write import render
from tests.formats.support import arcs_of, load, tsplib

AWKWARD = ["NA", "007", "7", "1", "2", "u", "v", "target", "weight", "#1", "%", " a ", '"', "a\nb"]
AWKWARD += ["=1+1", "'=1+1", "-3", "'-3", "@x", "\t", ";u;v;", "x {'}\n", "{'a': 1}", "<&>", "inf"]
letters = st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufffe\uffff")
names = st.sampled_from(AWKWARD) | st.text(letters, min_size=1, max_size=4)
weights = st.integers(0, 9) | st.integers(0, 10**30) | st.decimals(0, 2000, places=3)


@st.composite
def networks(draw, names=names, weights=weights):
    nodes = draw(st.lists(names, min_size=1, max_size=5, unique=True))
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    nx.add_cycle(graph, draw(st.permutations(nodes)))
    graph.add_edges_from(draw(st.lists(st.tuples(*[st.sampled_from(nodes)] * 2), max_size=4)))
    for attributes in graph.edges.values():
        attributes["weight"] = draw(weights)
    return from_networkx(graph)


def essence(network):
    return network.instance, network.names, network.decimals


@given(networks())
def test_a_round_trip_keeps_names_weights_and_order(network):
    for format in ("gr", "csv", "tsv", "graphml", "json"):
        assert essence(load(render(network, format), f"x.{format}")) == essence(network)


@settings(max_examples=50)
@given(networks(st.text(st.characters(), max_size=3)))
def test_the_checker_reads_our_dimacs_as_the_same_instance_whatever_the_names(network):
    content = render(network, "gr")
    assert essence(load(content)) == essence(network)
    canonical = minpac_certify.read_graph(to_dimacs(network.instance))
    assert minpac_certify.read_graph(content).out_arcs == canonical.out_arcs


@settings(max_examples=50)
@given(networks(weights=st.integers(0, 10**30)))
def test_other_programs_read_what_we_write(network):
    graphs = [
        nx.parse_graphml(render(network, "graphml")),
        nx.node_link_graph(json.loads(render(network, "json")), edges="edges"),
    ]
    for graph in graphs:
        assert essence(from_networkx(graph)) == essence(network)
    for row in csv.reader(io.StringIO(render(network, "csv").decode())):
        assert len(row) == 3
        for cell in row:
            assert not cell.startswith(("=", "+", "-", "@", "\t")) or Decimal(cell).is_finite()


@settings(max_examples=50)
@given(networks(st.from_regex(r"n[0-9]", fullmatch=True)))
def test_formats_that_we_only_read_give_back_what_was_put_in(network):
    names, arcs = network.names, arcs_of(network)
    nodes = "".join(f'node [ id {i} label "{name}" ]\n' for i, name in enumerate(names))
    edges = "".join(
        f"edge [ source {names.index(tail)} target {names.index(head)} weight {weight} ]\n"
        for (tail, head), weight in arcs.items()
    )
    assert essence(load(f"graph [ directed 1\n{nodes}{edges}]")) == essence(network)
    rows = [["to", *names], *([t, *(arcs.get((t, h), "") for h in names)] for t in names)]
    assert essence(load("\n".join(map(",".join, rows)), format="matrix", no_arc="none")) == essence(
        network
    )
    cells = "\n".join(arcs.get((tail, head), "0") for tail in names for head in names)
    complete = arcs_of(load(tsplib(len(names), "EXPLICIT", cells, "FULL_MATRIX")))
    number = {name: str(i) for i, name in enumerate(names, 1)}
    assert arcs == {(t, h): complete[number[t], number[h]] for t, h in arcs}


@pytest.mark.parametrize("name", ["x.gr", "X.GraphML", "x.json.gz"])
def test_positions_survive(name, tmp_path):
    network = load("x,y\n0.1,-2\n3,4e20\n")
    write(network, tmp_path / name)
    assert read(tmp_path / name).positions == network.positions
    if name.endswith(".gz"):
        assert gzip.decompress((tmp_path / name).read_bytes()) == render(network, "json")


@pytest.mark.parametrize(
    ("nodes", "name"),
    [
        ([1, "1"], "x.gr"),
        (["a", ""], "x.csv"),
        (["a", "b\r"], "x.csv"),
        (["a", "\ud800"], "x.csv"),
        (["a", "\x1b"], "x.graphml"),
        (["a", "b"], "x.gml"),
        (["a", "b"], "x"),
    ],
)
def test_what_a_format_cannot_hold_is_refused_and_nothing_is_written(nodes, name, tmp_path):
    with pytest.raises(InputError):
        write(from_networkx(nx.Graph([(*nodes, {"weight": 1})])), tmp_path / name)
    assert not list(tmp_path.iterdir())


PIECES = [*(bytes([b]) for b in b"\n\r\t ,;\"'#[]{}<>&-.e019\0\xff"), b"", b"inf", b"9" * 30]
edits = st.tuples(st.integers(0, 400), st.integers(0, 6), st.sampled_from(PIECES))


@pytest.mark.parametrize("format", SEEDS)
@settings(max_examples=60)
@given(st.integers(0, 5), st.lists(edits, min_size=1, max_size=3))
def test_mangled_input_is_refused_or_reads_consistently(format, choice, changes):
    data = SEEDS[format][choice % len(SEEDS[format])].encode()
    for position, length, piece in changes:
        position %= len(data) + 1
        data = data[:position] + piece + data[position + length :]
    check_reader(format, data)


@pytest.mark.parametrize("format", ["dimacs", "tsplib", "graphml", "gml", "json", "set-cover"])
def test_a_file_cut_off_anywhere_is_refused_or_lost_nothing(format):
    # The seeds end in a number of one digit: a longer one cut short cannot be told.
    whole = SEEDS[format][0]
    expected = essence(check_reader(format, whole.encode()))
    for end in range(len(whole)):
        network = check_reader(format, whole[:end].encode())
        assert network is None or essence(network) == expected
