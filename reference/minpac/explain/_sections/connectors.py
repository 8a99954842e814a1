"""What it costs to join the obligatory components: Algorithms 1 to 3."""

import heapq
from collections.abc import Collection, Iterator

from minpac._core.errors import InternalError
from minpac._core.network import Network
from minpac._pictures.text import counted
from minpac._solving.results import Result
from minpac.explain._markup import MOST_ROWS, Row, amount, arc, equation, listing, paragraph, table
from minpac.explain._sections.network import component_label
from minpac.obligatory import (
    Connector,
    ObligatorySubgraph,
    cheapest_connections,
    minimum_cost_connectors,
    relevant_subgraph,
)
from minpac.obligatory.obligatory_arcs import MOST_COMPONENTS

_MOST_WORK = 2 * 10**7
_MOST_TABULATED = 4
_TARGETS_SHOWN = 2
_HEAD = ("From", "To", "Arcs", "#Extra cost")


def connector_section(result: Result, obligatory: ObligatorySubgraph) -> Iterator[str]:
    """Show the connector table, or as much of it as is cheap to find and fit to read."""
    network, count = result.network, obligatory.component_count
    if count == 1:
        yield paragraph(
            "With one component there is nothing to connect. The obligatory arcs are a solution,",
            f"and its cost {amount(network, sum(obligatory.bounds))} is what all must pay.",
        )
        return
    yield paragraph(
        "A <dfn>connector</dfn> from a component to a set of others has an arc into each of them",
        "(Definition 2.7). A component is crossed for free, so it does not matter where an arc",
        "enters. Connectors from different components have different tails, so their costs add up.",
        "Only what the tails pay beyond their bounds counts.",
    )
    if count > MOST_COMPONENTS:
        size = f"{count:,} &times; 2<sup>{count - 1}</sup>"
        yield from _single_targets(
            network,
            obligatory,
            f"With <i>c</i> = {count:,} the whole table has up to {size} entries, and the search "
            f"through it grows faster still. It is hopeless past <i>c</i> = {MOST_COMPONENTS}.",
        )
    elif 2**count * count * network.instance.vertex_count > _MOST_WORK:
        reason = f"With <i>c</i> = {count} and so many vertices, the whole table takes too long."
        yield from _single_targets(network, obligatory, reason)
    else:
        yield from _whole_search(result, obligatory)


def _whole_search(result: Result, obligatory: ObligatorySubgraph) -> Iterator[str]:
    network = result.network
    relevant = relevant_subgraph(obligatory)
    tables = minimum_cost_connectors(relevant)
    best = cheapest_connections(tables)
    optimum = relevant.offset + best.cost
    if not result.lower_bound <= network.in_units(optimum) <= result.cost:
        raise InternalError("the algorithm obligatory contradicts the certificate")

    entries = [(s, targets) for s, own in enumerate(tables) for targets in own if targets]
    whole = obligatory.component_count <= _MOST_TABULATED
    rows = []
    for source, targets in sorted(entries, key=lambda e: (e[0], len(e[1]), sorted(e[1]))):
        chosen = targets == best.targets[source]
        if (
            whole
            or chosen
            or targets
            == min(
                (own for own in tables[source] if len(own) == 1),
                key=lambda t: tables[source][t].cost,
            )
        ):
            connector = tables[source][targets]
            paid = amount(network, connector.cost) if chosen else ""
            rows.append((*_row(network, source, targets, connector), paid))
    yield paragraph(
        "Algorithm 2 fills the table a vertex at a time: each either stays at its bound, or pays",
        "for one arc and gets its lighter ones too.",
        f"Of its {len(entries):,} entries, these are the chosen ones and each component&rsquo;s "
        "cheapest." * (not whole),
        "Algorithm 3 then picks one row for each component, as cheaply as it can, so that the",
        "components all reach each other.",
    )
    foot = [("Sum", "", "", "", amount(network, best.cost))]
    yield table("connectors", (*_HEAD, "#Chosen"), rows, foot)
    remark = (
        "the optimum of the certificate, found in another way"
        if result.status == "optimal"
        else "the optimum by Algorithm 3, which the certificate does not confirm"
    )
    yield equation(
        "connector-sum",
        f"Vertex bounds {amount(network, relevant.offset)} + connectors "
        f"{amount(network, best.cost)} = {amount(network, optimum)}: {remark}.",
    )


def _single_targets(network: Network, obligatory: ObligatorySubgraph, reason: str) -> Iterator[str]:
    sources = range(min(obligatory.component_count, MOST_ROWS // _TARGETS_SHOWN))
    rows = []
    for source in sources:
        connectors = single_target_connectors(obligatory, source)
        for connector, target in heapq.nsmallest(
            _TARGETS_SHOWN, ((connector, target) for target, connector in connectors.items())
        ):
            rows.append(_row(network, source, [target], connector))
    yield paragraph(
        reason,
        "A connector to a single target is easy, though: it is the one arc that costs least extra.",
        f"Here are the cheapest for {counted(len(sources), 'component')}.",
        "An obligatory arc costs 0.",
    )
    yield table("connectors", _HEAD, rows)


def single_target_connectors(obligatory: ObligatorySubgraph, source: int) -> dict[int, Connector]:
    """Return the entries of Algorithm 2's table for one target each, in linear time."""
    cheapest: dict[int, Connector] = {}
    for tail in obligatory.components[source]:
        for head, weight in obligatory.instance.out_arcs[tail].items():
            if (target := obligatory.component_of[head]) != source:
                connector = Connector(max(0, weight - obligatory.bounds[tail]), ((tail, head),))
                cheapest[target] = min(connector, cheapest.get(target, connector))
    return cheapest


def _row(network: Network, source: int, targets: Collection[int], connector: Connector) -> Row:
    return (
        component_label(source),
        listing([component_label(target) for target in sorted(targets)]),
        ", ".join(arc(network, tail, head) for tail, head in connector.arcs),
        amount(network, connector.cost),
    )
