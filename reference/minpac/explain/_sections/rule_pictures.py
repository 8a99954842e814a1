"""A reduction before and after: the whole graph, and a close-up that has room for weights."""

import dataclasses
import heapq
from collections.abc import Collection, Iterator, Mapping, Sequence

from minpac._core.graphs import Arc
from minpac._pictures.diagram import Diagram, Pen
from minpac._pictures.layout import Point, arrange
from minpac._pictures.view import MOST_WEIGHED, View
from minpac.explain._markup import figure, side_by_side
from minpac.explain._stages import GADGET_PARTS, Stage

_MOST_NEIGHBOURS = 4
_LONGEST_PATH = 8


def rule_figures(stage: Stage, focus: Sequence[int]) -> Iterator[str]:
    """Show a step. ``focus`` holds the vertices that the text takes as its example."""
    before, after = stage.before, stage.after
    small = before.size <= MOST_WEIGHED and not before.is_dense
    if small or (before.is_detailed and not before.is_dense and after.size < before.size):
        yield _whole(stage, labelled=small)
    if stage.step["rule"] == "paths":
        yield from _path_and_gadget(stage, focus)
    elif not small and stage.step["rule"] != "cycle":
        yield _close_up(stage, focus)


def _whole(stage: Stage, *, labelled: bool) -> str:
    frame = [*stage.before.points.values(), *stage.after.points.values()]
    diagrams = []
    for view in stage.before, stage.after:
        arcs = [(tail, head) for tail, head, _ in view.network.instance.arcs()]
        diagram = _diagram(stage, view, view.points, arcs, frame)
        diagram = dataclasses.replace(diagram, to_scale=stage.before.to_scale)
        diagrams.append(diagram if labelled else dataclasses.replace(diagram, names={}, weights={}))
    tallest = min(300 + 3 * stage.before.size, 520)
    return side_by_side(_captioned(diagrams, "", half=True, tallest=tallest))


def _close_up(stage: Stage, focus: Sequence[int]) -> str:
    out_arcs = stage.before.network.instance.out_arcs
    arcs = set()
    for tail in focus:
        heads = heapq.nsmallest(_MOST_NEIGHBOURS, out_arcs[tail], key=out_arcs[tail].__getitem__)
        arcs |= {(tail, head) for head in heads}
    shown = sorted({*focus, *(head for _, head in arcs)})
    if stage.step["rule"] != "cheapest":
        arcs |= {(v, u) for v in shown for u in focus if u in out_arcs[v]}
    points = arrange(shown, arcs)
    number = {old: new for new, old in enumerate(stage.reduction.origins) if old in points}
    kept_points = {number[vertex]: point for vertex, point in points.items() if vertex in number}
    kept_arcs = [(number[v], number[u]) for v, u in sorted(arcs) if v in number and u in number]
    diagrams = (
        _diagram(stage, stage.before, points, sorted(arcs), points.values()),
        _diagram(stage, stage.after, kept_points, kept_arcs, points.values()),
    )
    schematic = [dataclasses.replace(diagram, to_scale=False) for diagram in diagrams]
    return side_by_side(_captioned(schematic, ", close up", half=True))


def _path_and_gadget(stage: Stage, path: Sequence[int]) -> Iterator[str]:
    """Draw the path as a line, and under it the gadget with the same ends."""
    half = _LONGEST_PATH // 2
    shown = path if len(path) <= _LONGEST_PATH else [*path[:half], *path[-half:]]
    line = {vertex: (float(place), 0.0) for place, vertex in enumerate(shown)}
    origins = stage.reduction.origins
    a1 = origins.index(None) + len(GADGET_PARTS) * stage.listed("paths").index(list(path))
    corners = [origins.index(path[0]), origins.index(path[-1]), *range(a1, a1 + len(GADGET_PARTS))]
    diamond = [(0, 0), (4.4, 0), (1.1, 0), (3.3, 0), (2.2, 0.45), (2.2, -0.45)]
    diagrams = []
    for view, points in (
        (stage.before, line),
        (stage.after, dict(zip(corners, diamond, strict=True))),
    ):
        out_arcs = view.network.instance.out_arcs
        arcs = [(tail, head) for tail in points for head in out_arcs[tail] if head in points]
        diagram = _diagram(stage, view, points, arcs, ())
        diagrams.append(dataclasses.replace(diagram, to_scale=False))
    if hidden := len(path) - len(shown):
        gap = f"The gap in the middle stands for {hidden:,} more of the path."
        diagrams[0] = dataclasses.replace(diagrams[0], footer=[gap])
    yield from _captioned(diagrams, ", close up", half=False)


def _diagram(
    stage: Stage,
    view: View,
    points: Mapping[int, Point],
    arcs: Sequence[Arc],
    frame: Collection[Point],
) -> Diagram:
    """Fill the vertices that go or come, and set in bold the arcs that are new or lowered."""
    origins, old_arcs = stage.reduction.origins, stage.reduction.original.out_arcs
    if view is stage.before:
        title, filled = "Before", points.keys() - set(origins)
        pens = {arc: Pen.DASHED if filled.intersection(arc) else Pen.PLAIN for arc in arcs}
    else:
        title, filled = "After", {vertex for vertex in points if origins[vertex] is None}
        pens = {}
        for tail, head in arcs:
            v, u = origins[tail], origins[head]
            weight = stage.reduction.kernel.out_arcs[tail][head]
            same = v is not None and u is not None and old_arcs[v][u] == weight
            pens[tail, head] = Pen.PLAIN if same else Pen.BOLD
    return view.diagram(title, pens, points, frame=frame, filled=filled, weights=view.weights(arcs))


def _captioned(
    diagrams: Sequence[Diagram], kind: str, *, half: bool, tallest: int = 250
) -> Iterator[str]:
    for diagram in diagrams:
        caption = f"<b>{diagram.title}</b>{kind}."
        if diagram.title == "Before":
            caption += " Filled vertices go." * bool(diagram.filled)
        elif diagram.filled:
            caption += " Filled vertices and bold arcs are new."
        elif Pen.BOLD in diagram.arcs.values():
            caption += " Bold arcs are lowered."
        yield figure(diagram, caption, half=half, tallest=tallest)
