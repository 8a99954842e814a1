"""From raw records to a network. Whatever the format, every rule about instances is here."""

from collections import Counter
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import cast

from minpac._core.assembly.faults import Disconnected, Fault, counted
from minpac._core.assembly.numerals import Scaled, round_to, scale, spare_decimals
from minpac._core.assembly.options import Options, enforce
from minpac._core.assembly.records import ArcList, PointList
from minpac._core.errors import NotStronglyConnected
from minpac._core.graphs import strong_components
from minpac._core.instance import Instance
from minpac._core.network import Network

OutArcs = list[dict[int, int]]


def assemble(records: ArcList | PointList, options: Options) -> Network:
    """Make the instance that these records and options stand for."""
    if not records.names:
        raise Fault("there are no vertices")
    if isinstance(records, PointList):
        return _from_points(records, options)
    return _from_arcs(records, options)


def _from_points(points: PointList, options: Options) -> Network:
    from minpac._core.assembly.geometry import pair_weights, positions

    weights = pair_weights(points, options)
    out_arcs: OutArcs = []
    vertices = list(range(len(points.names)))
    for tail in vertices:
        start = tail * (tail - 1) // 2
        row = weights.values[start : start + tail]
        for earlier, weight in zip(out_arcs, row, strict=True):
            earlier[tail] = weight
        out_arcs.append(dict(zip(vertices, row, strict=False)))
    decimals = _drop_spare_decimals(out_arcs, weights.decimals)
    return Network(
        instance=Instance(tuple(out_arcs)),
        names=tuple(points.names),
        decimals=decimals,
        positions=positions(points),
        notes=(*points.notes, *_rounding_notes(weights, options)),
    )


def _from_arcs(arcs: ArcList, options: Options) -> Network:
    weights = _weights(arcs, options)
    notes = [*arcs.notes, *_rounding_notes(weights, options)]
    out_arcs = _cheapest_arcs(arcs, weights.values, notes)
    if options.undirected:
        _mirror(out_arcs, notes)
    names: Sequence[Hashable] = arcs.names
    if options.largest_component:
        kept = _largest_component(out_arcs, notes)
        out_arcs, names = _induced(out_arcs, kept), [names[vertex] for vertex in kept]

    # A file that states its own scale keeps it: the checker reads those very integers.
    stated = arcs.decimals == weights.decimals
    decimals = weights.decimals if stated else _drop_spare_decimals(out_arcs, weights.decimals)
    try:
        # With heads in order, a solver cannot tell in which order the file listed the arcs.
        instance = Instance(tuple(dict(sorted(heads.items())) for heads in out_arcs))
    except NotStronglyConnected as error:
        refusal = Disconnected(names[cast(int, error.source)], names[cast(int, error.target)])
        refusal.advice = _advice(out_arcs) + arcs.advice
        raise refusal from None
    placed = all(name in arcs.positions for name in names)
    return Network(
        instance=instance,
        names=tuple(names),
        decimals=decimals,
        positions=tuple(arcs.positions[name] for name in names) if placed else None,
        notes=tuple(notes),
    )


def _weights(arcs: ArcList, options: Options) -> Scaled:
    values, decimals, _ = scale(arcs.weights, arcs.lines, options.limits)
    weights = Scaled(values, decimals + arcs.decimals)
    enforce(options.limits, "digits", weights.decimals)
    if arcs.alpha != 1:
        from minpac._core.assembly.powers import raise_to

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
    spare = spare_decimals([w for weights in out_arcs for w in weights.values()], decimals)
    if spare:
        unit = 10**spare
        for tail, weights in enumerate(out_arcs):
            out_arcs[tail] = {head: weight // unit for head, weight in weights.items()}
    return decimals - spare


def _advice(out_arcs: OutArcs) -> str:
    advice = "--largest-component keeps the largest part that is"
    if any(tail not in out_arcs[head] for tail, heads in enumerate(out_arcs) for head in heads):
        advice += ", and --undirected takes each arc both ways"
    return advice
