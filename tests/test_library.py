"""What holds for the whole public surface: any kind of graph is taken, and all is documented."""

import inspect
import re
import subprocess
import sys

import networkx as nx
import pytest

import minpac
from minpac import Instance
from tests.promises.test_surface import public_modules

FUNCTIONS = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in public_modules()
    for name in module.__all__
    if inspect.isfunction(getattr(module, name))
}


def parameters(function):
    return [p for p in inspect.signature(function).parameters.values() if p.name[0] != "_"]


def takes(function, kind):
    return [p.name for p in parameters(function) if re.search(rf"\b{kind}\b", direct(p.annotation))]


def direct(annotation):
    """Leave out what stands in brackets: a callback may well be handed an Instance."""
    return re.sub(r"\[.*\]", "", getattr(annotation, "__name__", None) or str(annotation))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_parameter_is_documented(name):
    function = FUNCTIONS[name]
    documented = re.findall(r":param \**(\w+):", inspect.getdoc(function))
    assert sorted(documented) == sorted(parameter.name for parameter in parameters(function))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_function_takes_only_one_kind_of_graph(name):
    assert takes(FUNCTIONS[name], "Instance") == takes(FUNCTIONS[name], "Network")


OTHER_ARGUMENTS = {"budget": 30, "bounds": [0] * 6, "lower_bounds": [0] * 6, "cover": [0, 2, 4]}


def comparable(answer):
    return getattr(answer, "kernel", None) or getattr(answer, "certificate", answer)


@pytest.mark.parametrize(
    "name",
    [
        name
        for name, function in FUNCTIONS.items()
        if takes(function, "Instance") == [p.name for p in parameters(function)[:1]] != []
        and all(p.name in OTHER_ARGUMENTS for p in parameters(function)[1:] if p.default is p.empty)
        and not name.startswith(("minpac.explain", "minpac.formats"))
    ],
)
def test_the_three_kinds_of_graph_give_one_answer(name):
    arcs = [(v, (v + 1) % 6, 0) for v in range(6)] + [((v + 1) % 6, v, v) for v in range(6)]
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(arcs)
    instance = Instance.from_arcs(6, arcs)
    function = FUNCTIONS[name]
    rest = [OTHER_ARGUMENTS[p.name] for p in parameters(function)[1:] if p.default is p.empty]
    expected = comparable(function(instance, *rest))
    for other in graph, minpac.formats.from_networkx(graph):
        assert comparable(function(other, *rest)) == expected


def test_subpackages_load_on_first_use():
    program = (
        "import sys, minpac\n"
        "assert not {'minpac.formats', 'minpac.testing', 'networkx'} & set(sys.modules)\n"
        "for name in 'explain formats generators hardness kernels obligatory testing'.split():\n"
        "    assert getattr(minpac, name).__all__\n"
        "assert not hasattr(minpac, 'nothing')\n"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
