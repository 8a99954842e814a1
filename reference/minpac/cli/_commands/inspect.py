"""``minpac inspect``: the paper's parameters, and which algorithms they allow."""

import dataclasses

import click

from minpac import kernels
from minpac._core.errors import LimitReached
from minpac._core.instance import Instance, distinct_weights
from minpac._core.network import Network
from minpac._solving import brute_force, z3_bridge
from minpac.cli._input import reads_network
from minpac.cli._output import json_option, say, say_json
from minpac.obligatory import LOWER_BOUNDS, obligatory_subgraph
from minpac.obligatory.obligatory_arcs import MOST_COMPONENTS

# The strongest bound takes O(nm) time, and a look at an instance should be quick.
_MOST_STEPS_FOR_STRONGEST = 5 * 10**7
_LONGEST_COVER_SHOWN = 8


@dataclasses.dataclass(frozen=True)
class _Parameters:
    """The fields are the keys of ``--json``."""

    vertices: int
    arcs: int
    components: int
    components_by_bound: dict[str, int | None]
    power_levels: int
    feedback_edges: int
    vertex_cover: list[str]


@dataclasses.dataclass(frozen=True)
class _Advice:
    """Whether an algorithm would start on the instance, and why."""

    accepts: bool
    reason: str


@click.command("inspect")
@reads_network
@json_option
def command(network: Network, as_json: bool) -> None:
    """Show the parameters n, m, c, q and g, a vertex cover, and which algorithms suit FILE."""
    parameters = _measure(network)
    advice = _advise(network.instance, parameters)
    if as_json:
        algorithms = {name: vars(verdict) for name, verdict in advice.items()}
        say_json({**vars(parameters), "algorithms": algorithms})
        return
    for symbol, value, meaning in _rows(parameters):
        say(f"{symbol} = {value:<8} {meaning}")
    say("")
    for name, verdict in advice.items():
        say(f"{name:<15} {'accepts' if verdict.accepts else 'refuses'}: {verdict.reason}")
    for line in ("", network.reading, *network.notes):
        say(line)


def _measure(network: Network) -> _Parameters:
    instance = network.instance
    counts = {
        name: obligatory_subgraph(instance, rule(instance)).component_count
        for name, rule in LOWER_BOUNDS.items()
        if name != "strongest"
        or instance.vertex_count * instance.arc_count <= _MOST_STEPS_FOR_STRONGEST
    }
    return _Parameters(
        vertices=instance.vertex_count,
        arcs=instance.arc_count,
        components=counts["sole-in-arc"],
        components_by_bound={name: counts.get(name) for name in LOWER_BOUNDS},
        power_levels=len(distinct_weights(instance)),
        feedback_edges=kernels.feedback_edge_number(instance),
        vertex_cover=[str(network.names[v]) for v in sorted(kernels.matching_cover(instance))],
    )


def _rows(parameters: _Parameters) -> list[tuple[str, int, str]]:
    counts = ", ".join(
        f"{name} {'not tried' if count is None else count}"
        for name, count in parameters.components_by_bound.items()
    )
    cover = parameters.vertex_cover
    shown = cover[:_LONGEST_COVER_SHOWN] + ["..."] * (len(cover) > _LONGEST_COVER_SHOWN)
    return [
        ("n", parameters.vertices, "vertices"),
        ("m", parameters.arcs, "arcs"),
        ("c", parameters.components, f"obligatory components (by lower bound: {counts})"),
        ("q", parameters.power_levels, "different weights"),
        ("g", parameters.feedback_edges, "edges beyond a spanning tree"),
        ("x", len(cover), f"vertices in a cover, at most twice the fewest: {{{', '.join(shown)}}}"),
    ]


def _advise(instance: Instance, parameters: _Parameters) -> dict[str, _Advice]:
    """Each verdict comes from the algorithm's own limit, so the two cannot drift apart."""
    cover = f"x = {len(parameters.vertex_cover)} with q = {parameters.power_levels}"
    edges = f"g = {parameters.feedback_edges}"
    return {
        "auto": _Advice(True, "the default; it reduces first, and needs no parameter to be small"),
        "obligatory": _on_components(parameters),
        "ears": _on_components(parameters),
        "feedback-edges": _on_kernel(edges, kernels.suits_feedback_edges(instance)),
        "vertex-cover": _on_kernel(cover, kernels.suits_vertex_cover(instance)),
        "brute-force": _on_assignments(instance),
        "branch-and-cut": _Advice(True, "as auto, without the reductions"),
        "z3": _on_arcs(parameters.arcs),
    }


def _on_components(parameters: _Parameters) -> _Advice:
    count, strongest = parameters.components, parameters.components_by_bound["strongest"]
    if count <= MOST_COMPONENTS:
        return _Advice(True, f"c = {count} is at most {MOST_COMPONENTS}")
    reason = f"c = {count} is above {MOST_COMPONENTS}"
    if strongest is not None and strongest <= MOST_COMPONENTS:
        reason += f", but --lower-bound strongest brings it down to {strongest}"
    return _Advice(False, f"{reason}; --max-components raises that limit")


def _on_kernel(parameter: str, suits: bool) -> _Advice:
    size = "small enough" if suits else "too large"
    return _Advice(suits, f"{parameter} leaves a kernel {size} to search")


def _on_arcs(count: int) -> _Advice:
    if count > z3_bridge.MOST_ARCS:
        return _Advice(False, f"m = {count} is above {z3_bridge.MOST_ARCS}")
    return _Advice(True, "a second opinion, which suits a few dozen vertices")


def _on_assignments(instance: Instance) -> _Advice:
    try:
        brute_force.refuse_if_hopeless(instance)
    except LimitReached:
        return _Advice(False, "there are too many assignments of powers to try")
    return _Advice(True, "there are few enough assignments of powers to try them all")
