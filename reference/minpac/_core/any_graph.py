"""Whatever takes a graph takes an Instance, a Network or a networkx graph."""

from typing import TYPE_CHECKING, Any, TypeAlias

from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.network import Network

if TYPE_CHECKING:
    import networkx

    AnyGraph: TypeAlias = Instance | Network | networkx.Graph[Any]
else:
    # networkx takes long to import, and most callers never need it.
    AnyGraph = Instance | Network | Any


def as_network(graph: AnyGraph, weight: str = "weight") -> Network:
    """Return the graph with its names and units. An instance's names are its numbers."""
    if isinstance(graph, Network):
        return graph
    if isinstance(graph, Instance):
        return Network(instance=graph, names=tuple(graph.vertices))
    from minpac._core.assembly.networkx_graphs import from_networkx

    return from_networkx(graph, weight=weight)


def as_instance(graph: AnyGraph) -> Instance:
    """Return the graph with its vertices numbered in order, and its weights scaled to integers."""
    return graph if isinstance(graph, Instance) else as_network(graph).instance


def as_instance_with_budget(graph: AnyGraph, budget: int) -> Instance:
    """Do the same, but refuse a budget whose units would be in doubt."""
    network = as_network(graph)
    if type(budget) is not int:
        raise InputError(f"a budget is an integer, not {type(budget).__name__}")
    if network.decimals:
        raise InputError(
            f"this graph's weights are multiplied by 10^{network.decimals} to make them whole; "
            "pass its network's .instance, with a budget that is multiplied alike"
        )
    return network.instance
