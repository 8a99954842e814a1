"""From raw records to a network. Whatever the format, every rule about instances is here."""

import operator
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple, cast

from minpac._core.assembly.faults import Disconnected, Fault, shown
from minpac._core.assembly.numerals import Scaled, round_to, same_value, scale, spare_decimals
from minpac._core.assembly.options import Options, enforce
from minpac._core.assembly.powers import from_decibels, raise_to
from minpac._core.assembly.records import Account, ArcList, PointList, Position
from minpac._core.errors import NotStronglyConnected
from minpac._core.graphs import is_strongly_connected, strong_components
from minpac._core.instance import Instance
from minpac._core.network import Network
from minpac._core.numbers import counted

OutArcs = list[dict[int, int]]


class _Graph(NamedTuple):
    """Weighted arcs that are not yet known to be strongly connected."""

    out_arcs: OutArcs
    names: Sequence[Hashable]
    positions: Mapping[Hashable, Position]
    decimals: int
    direction: str
    advice: str = ""


def assemble(records: ArcList | PointList, options: Options) -> Network:
    """Make the instance that these records and options stand for."""
    if not records.names:
        raise Fault("there are no vertices")
    if isinstance(records, PointList):
        return _from_points(records, options)
    return _from_arcs(records, options)


def _from_points(points: PointList, options: Options) -> Network:
    from minpac._core.assembly.geometry import pair_weights, positions

    if options.decimals is None:
        options = replace(options, decimals=points.decimals)
    earlier, weights = pair_weights(points, options)
    points.account.notes += _rounding_notes(weights, options)
    out_arcs, decimals = _both_ways(earlier, weights.values), weights.decimals
    del earlier, weights
    places: dict[Hashable, Position] = dict(
        zip(points.names, positions(points) or (), strict=False)
    )
    direction = "every pair is" if options.range is None else "pairs in range are"
    graph = _Graph(out_arcs, points.names, places, decimals, f"{direction} linked both ways")
    return _finish(graph, points.account, options)


def _both_ways(earlier: Sequence[Sequence[int]], weights: list[int]) -> OutArcs:
    """Link each point to its earlier neighbours. Heads come out in ascending order."""
    vertices = list(range(len(earlier)))
    starts = [0, *accumulate(map(len, earlier))]
    complete = 2 * len(weights) == len(vertices) * (len(vertices) - 1)
    out_arcs: OutArcs = []
    for tail, heads in zip(vertices, earlier, strict=True):
        row = weights[starts[tail] : starts[tail + 1]]
        if complete:
            # Filling one dictionary at a time is much quicker than growing them all at once.
            row += [weights[start + tail] for start in starts[tail + 1 : -1]]
            out_arcs.append(dict(zip(vertices[:tail] + vertices[tail + 1 :], row, strict=True)))
        else:
            out_arcs.append(dict(zip(heads, row, strict=True)))
            for head, weight in zip(heads, row, strict=True):
                out_arcs[head][tail] = weight
    return out_arcs


def _from_arcs(arcs: ArcList, options: Options) -> Network:
    direction = "each arc is one-way"
    if options.undirected or arcs.two_way:
        loops = sum(map(operator.eq, arcs.tails, arcs.heads))
        every = options.undirected or 2 * arcs.two_way + loops == len(arcs.weights)
        direction = f"{'all' if every else f'{arcs.two_way:,} of the'} links lead both ways"
    if options.no_arc not in (None, "none"):
        _drop_marked(arcs, options.no_arc)
    weights = _weights(arcs, options)
    arcs.notes += _rounding_notes(weights, options)
    out_arcs = _cheapest_arcs(arcs, weights.values, arcs.notes)
    if options.undirected:
        _mirror(out_arcs, arcs.notes)
    # With heads in order, a solver cannot tell in which order the file listed the arcs.
    out_arcs = [dict(sorted(heads.items())) for heads in out_arcs]
    graph = _Graph(out_arcs, arcs.names, arcs.positions, weights.decimals, direction, arcs.advice)
    # A file that states its own scale keeps it: the checker reads those very integers.
    return _finish(graph, arcs.account, options, keep_scale=arcs.decimals == weights.decimals)


def _finish(
    graph: _Graph, account: Account, options: Options, *, keep_scale: bool = False
) -> Network:
    out_arcs, names, decimals = graph.out_arcs, graph.names, graph.decimals
    if options.largest_component:
        kept = _largest_component(out_arcs, account.notes)
        if 2 * len(kept) < len(names):
            account.notes.append(
                "WARNING: --largest-component dropped most of the graph, so the answer is about "
                f"only {len(kept):,} of {len(names):,} vertices"
                + (graph.advice and f"; {graph.advice}")
            )
        out_arcs, names = _induced(out_arcs, kept), [names[vertex] for vertex in kept]
    if not keep_scale:
        decimals = _drop_spare_decimals(out_arcs, decimals)
    try:
        instance = Instance(tuple(out_arcs))
    except NotStronglyConnected as error:
        refusal = Disconnected(names[cast(int, error.source)], names[cast(int, error.target)])
        refusal.advice = _advice(graph, account, options)
        raise refusal from None
    placed = all(name in graph.positions for name in names)
    return Network(
        instance=instance,
        names=tuple(names),
        decimals=decimals,
        positions=tuple(graph.positions[name] for name in names) if placed else None,
        notes=tuple(account.notes),
        reading=account.summary(graph.direction, instance.vertex_count, instance.arc_count),
        _other_readings=tuple(account.other_readings),
    )


def _drop_marked(arcs: ArcList, mark: str) -> None:
    """Drop what ``--no-arc`` names. A number matches however it is spelled."""
    marked = {text for text in set(arcs.weights) if same_value(text, mark)}
    kept = [text not in marked for text in arcs.weights]
    arcs.account.left_out.append(f"{counted(kept.count(False), 'weight')} of {shown(mark)}")
    arcs.keep(kept)


def _weights(arcs: ArcList, options: Options) -> Scaled:
    values, decimals, _ = scale(
        arcs.weights, arcs.lines, options.limits, signed=bool(options.decibels)
    )
    weights = Scaled(values, decimals + arcs.decimals)
    enforce(options.limits, "digits", weights.decimals)
    if options.decibels:
        if arcs.alpha != 1:
            raise Fault("--alpha does not apply to decibels")
        arcs.account.meanings["each weight"] = "10^(x/10) for x decibels"
        return from_decibels(weights, options)
    if arcs.alpha != 1:
        return raise_to(weights, arcs.alpha, options, exact=True)
    return weights if options.decimals is None else round_to(weights, options.decimals)


def _rounding_notes(weights: Scaled, options: Options) -> list[str]:
    if not weights.rounded:
        return []
    if options.decimals is not None:
        return [f"weights are rounded to {counted(options.decimals, 'decimal')}"]
    step = f", to {Decimal((0, (1,), -weights.decimals))}" if weights.decimals else ""
    return [f"weights are rounded past 10 significant digits of the largest{step}; see --decimals"]


def _cheapest_arcs(arcs: ArcList, weights: list[int], notes: list[str]) -> OutArcs:
    out_arcs: OutArcs = [{} for _ in arcs.names]
    loops = 0
    for tail, head, weight in zip(arcs.tails, arcs.heads, weights, strict=True):
        if tail == head:
            loops += 1
        elif weight < out_arcs[tail].setdefault(head, weight):
            out_arcs[tail][head] = weight
    if loops:
        notes.append(f"dropped {counted(loops, 'loop')}")
    if parallel := len(weights) - loops - sum(map(len, out_arcs)):
        notes.append(f"dropped {counted(parallel, 'parallel arc')}; the cheapest counts")
    return out_arcs


def _mirror(out_arcs: OutArcs, notes: list[str]) -> None:
    unequal = 0
    for tail, weights in enumerate(out_arcs):
        for head, weight in weights.items():
            back = out_arcs[head].setdefault(tail, weight)
            if back != weight:
                unequal += 1
                weights[head] = out_arcs[head][tail] = min(weight, back)
    if unequal:
        notes.append(f"{counted(unequal, 'edge')} had a weight for each way; the cheapest counts")


def _largest_component(out_arcs: OutArcs, notes: list[str]) -> list[int]:
    """List its vertices. Of equally large components, take the one with the earliest vertex."""
    component = strong_components(out_arcs)
    sizes = Counter(component)
    largest = max(sizes, key=sizes.__getitem__)
    kept = [vertex for vertex, number in enumerate(component) if number == largest]
    if len(kept) < len(out_arcs):
        ties = list(sizes.values()).count(len(kept))
        which = "the largest strong component"
        if ties > 1:
            which = f"the first of {ties:,} largest strong components"
        notes.append(f"kept {which}: {len(kept):,} of {len(out_arcs):,} vertices")
    return kept


def _induced(out_arcs: OutArcs, kept: list[int]) -> OutArcs:
    number = {vertex: index for index, vertex in enumerate(kept)}
    return [{number[h]: w for h, w in out_arcs[tail].items() if h in number} for tail in kept]


def _drop_spare_decimals(out_arcs: OutArcs, decimals: int) -> int:
    """Use as few decimals as the remaining arcs need, so that equal graphs get equal digests."""
    if decimals == 0:
        return 0
    spare = spare_decimals((w for weights in out_arcs for w in weights.values()), decimals)
    if spare:
        unit = 10**spare
        for tail, weights in enumerate(out_arcs):
            out_arcs[tail] = {head: weight // unit for head, weight in weights.items()}
    return decimals - spare


def _advice(graph: _Graph, account: Account, options: Options) -> str:
    """Put the doubts about the reading first. Offer only what would help, and say its cost."""
    count, arc_count = len(graph.names), sum(map(len, graph.out_arcs))
    ways = [note for note in account.notes if "--" in note and not note.startswith("weights are")]
    kept = len(_largest_component(graph.out_arcs, []))
    if graph.advice and graph.advice not in ways:
        ways.append(graph.advice)
    if options.range is not None:
        ways.append("a larger --range links more pairs")
    _mirror(mirrored := [dict(heads) for heads in graph.out_arcs], [])
    if is_strongly_connected(mirrored):
        ways.append("if each link leads both ways, give --undirected")
    if 2 * kept >= count or not graph.advice:
        ways.append(f"--largest-component keeps {kept:,} of the {count:,} vertices")
    return f"{'; '.join(ways)} ({account.summary(graph.direction, count, arc_count)})"
