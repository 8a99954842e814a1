"""networkx graphs, in and out."""

import contextlib
import math
import numbers
from collections.abc import Hashable, Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from minpac._core.assembly.assemble import assemble
from minpac._core.assembly.faults import Disconnected, Fault, shown
from minpac._core.assembly.options import Limits, Options, enforce
from minpac._core.assembly.records import ArcList
from minpac._core.errors import InputError
from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac._core.network import Network
from minpac._core.numbers import to_text

if TYPE_CHECKING:
    import networkx


def from_networkx(
    graph: "networkx.Graph[Any] | Network | Instance",
    *,
    weight: str = "weight",
    decimals: int | None = None,
    undirected: bool = False,
    largest_component: bool = False,
    limits: Limits | None = None,
) -> Network:
    """Take a graph, a digraph or a multigraph, with its nodes in their own order.

    Every edge needs the attribute ``weight``. A float counts as the decimal that Python prints
    for it.

    :param graph: a networkx graph. A Network or an Instance counts as the graph that it stands for.
    :param weight: the attribute that holds the weights.
    :param decimals: round the weights to so many decimals.
    :param undirected: take each arc both ways.
    :param largest_component: keep only the largest strong component.
    :param limits: how large the graph may be.

    >>> import networkx
    >>> network = from_networkx(networkx.Graph([("a", (0, 1), {"weight": 0.1})]))
    >>> network.names, network.decimals, network.instance
    (('a', (0, 1)), 1, Instance.from_arcs(2, [(0, 1, 1), (1, 0, 1)]))
    """
    import networkx

    if isinstance(graph, Instance):
        graph = Network(instance=graph, names=tuple(graph.vertices))
    if isinstance(graph, Network):
        graph, weight = as_digraph(graph), "weight"
    if not isinstance(graph, networkx.Graph):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    arcs = ArcList(limits or Limits(), "a networkx graph")
    arcs.account.meanings["weight"] = shown(weight)
    edges = list(graph.edges(data=True))
    try:
        options = Options(
            decimals=decimals,
            undirected=undirected,
            largest_component=largest_component,
            limits=arcs.limits,
        )
        for node, attributes in graph.nodes(data=True):
            arcs.declare(node, 0)
            _place(node, attributes.get("pos", (attributes.get("x"), attributes.get("y"))), arcs)
        both_ways = not graph.is_directed()
        # An edge's place in the list serves as its line.
        for place, (tail, head, attributes) in enumerate(edges, 1):
            if weight not in attributes:
                raise Fault(f"it has no attribute {shown(weight)}", place)
            text = _numeral(attributes[weight], arcs.limits, place)
            arcs.add(arcs.numbers[tail], arcs.numbers[head], text, place, both_ways=both_ways)
        return assemble(arcs, options)
    except Fault as fault:
        if not fault.line:
            raise InputError(str(fault)) from None
        tail, head, _ = edges[fault.line - 1]
        raise InputError(f"the edge ({shown(tail)}, {shown(head)}): {fault}") from None
    except Disconnected as error:
        error.advice = "minpac.formats.from_networkx takes largest_component= and undirected="
        raise


def _place(node: Hashable, position: Any, arcs: ArcList) -> None:
    if not isinstance(position, str):
        with contextlib.suppress(TypeError, LookupError):
            arcs.place(node, position[0], position[1])


def _numeral(value: object, limits: Limits, place: int) -> str:
    """Write a weight as the text that a file would hold."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal | str):
        raise Fault(f"the weight {shown(value)} is not a number", place)
    if not isinstance(value, numbers.Rational):
        return str(value).strip()
    numerator, denominator = int(value.numerator), int(value.denominator)
    enforce(limits, "digits", math.log10(max(abs(numerator), denominator)), place)
    if denominator == 1:
        return to_text(numerator)
    # If 2 and 5 are the denominator's only factors, it has fewer of either than it has bits.
    decimals = denominator.bit_length()
    scaled, remainder = divmod(numerator * 10**decimals, denominator)
    if remainder:
        fraction = f"{shown(numerator)}/{shown(denominator)}"
        raise Fault(f"the weight {fraction} has no finite decimal form; scale the weights", place)
    return f"{to_text(scaled)}e-{decimals}"


def as_digraph(network: Network, arcs: Iterable[Arc] | None = None) -> "networkx.DiGraph[Hashable]":
    """Make a digraph with the user's names and units, of all arcs or of the given ones."""
    import networkx

    names, out_arcs = network.names, network.instance.out_arcs
    graph: networkx.DiGraph[Hashable] = networkx.DiGraph()
    for vertex, name in enumerate(names):
        graph.add_node(name)
        if network.positions:
            graph.nodes[name]["pos"] = network.positions[vertex]
    if arcs is None:
        arcs = ((tail, head) for tail, head, _ in network.instance.arcs())
    for tail, head in arcs:
        if not 0 <= tail < len(names) or head not in out_arcs[tail]:
            raise InputError(f"the instance has no arc ({tail}, {head})")
        graph.add_edge(names[tail], names[head], weight=network.in_units(out_arcs[tail][head]))
    return graph
