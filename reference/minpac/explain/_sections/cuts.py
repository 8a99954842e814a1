"""The cuts of one sum: a table of their rewards, and close-ups of the richest."""

import dataclasses
import heapq
from collections.abc import Iterator, Mapping, Sequence

from minpac._certificates.proof import Cut
from minpac._core.graphs import Arc
from minpac._core.network import Network
from minpac._pictures.diagram import Pen
from minpac._pictures.layout import Point
from minpac._pictures.text import counted
from minpac._pictures.view import View
from minpac.explain._ledger import Ledger
from minpac.explain._markup import MOST_ROWS, amount, arc, figure, names, side_by_side, table

_MOST_DRAWN = 4
_MOST_EXITS = 4
_MOST_MEMBERS = 6
# One more dot, which stands for the rest of a large side.
_REST = -1


def cut_label(cut: int) -> str:
    """Name a cut by its position in the certificate, which counts from 0."""
    return f"S{cut}"


def members(network: Network, cut: Cut) -> str:
    """Say which vertices a cut holds."""
    return "all but " * cut.complement + names(network, cut.vertices, 5)


def cut_blocks(view: View, ledger: Ledger, multipliers: Mapping[int, int]) -> Iterator[str]:
    """Show the cuts with the largest rewards, and add up all."""
    network, cuts = view.network, ledger.proof.cuts
    richest = sorted(multipliers, key=lambda cut: -multipliers[cut])
    exits = {
        cut: _cheapest_exits(network, cuts[cut], ledger.needs(cut)) for cut in richest[:MOST_ROWS]
    }
    # A set and its complement would make much the same picture.
    drawn = sorted({cuts[cut].vertices: cut for cut in reversed(exits)}.values(), key=richest.index)
    drawn = drawn[:_MOST_DRAWN]
    for first in range(0, len(drawn), 2):
        yield side_by_side(
            _close_up(view, cut, cuts[cut], exits[cut], len(ledger.needs(cut)))
            for cut in drawn[first : first + 2]
        )
    rows = (
        (
            cut_label(cut),
            members(network, cuts[cut]),
            arc(network, tail, head),
            amount(network, network.instance.out_arcs[tail][head]),
            amount(network, multipliers[cut]),
        )
        for cut, ((tail, head), *_) in exits.items()
    )
    foot = [("Sum", "", "", "", amount(network, sum(multipliers.values())))]
    if rest := richest[MOST_ROWS:]:
        rewards = amount(network, sum(multipliers[cut] for cut in rest))
        foot.insert(0, ("", counted(len(rest), "more cut"), "", "", rewards))
    head = ("Cut", "Vertices", "Cheapest way out", "#Its weight", "#Reward")
    yield table("rewards", head, rows, foot)


def _cheapest_exits(network: Network, cut: Cut, needs: Mapping[int, int]) -> list[Arc]:
    listed, out_arcs = set(cut.vertices), network.instance.out_arcs
    return [
        (
            v,
            min(
                u
                for u, w in out_arcs[v].items()
                if w == needs[v] and (u in listed) == cut.complement
            ),
        )
        for v in heapq.nsmallest(_MOST_EXITS, sorted(needs), key=needs.__getitem__)
    ]


def _close_up(view: View, position: int, cut: Cut, exits: list[Arc], leavers: int) -> str:
    """Shade the side that the certificate lists, which is the smaller one."""
    title = f"The cut {cut_label(position)}"
    ends = dict.fromkeys(vertex for both in exits for vertex in both)
    outside = [vertex for vertex in ends if vertex not in cut.vertices]
    pens = dict.fromkeys(exits, Pen.BOLD)
    shaded = [vertex for vertex in ends if vertex not in outside]
    if len(cut.vertices) <= _MOST_MEMBERS:
        shaded += [vertex for vertex in cut.vertices if vertex not in ends]
    hidden = len(cut.vertices) - len(shaded)
    points = _column(0, shaded + [_REST] * bool(hidden)) | _column(1.4, outside)
    rest = points.pop(_REST, None)
    diagram = view.diagram(title, pens, points, to_scale=False)
    if rest:
        labels = {**diagram.names, _REST: f"{hidden:,} more"}
        diagram = dataclasses.replace(diagram, points={**points, _REST: rest}, names=labels)
        shaded.append(_REST)
    caption = (
        f"<b>{cut_label(position)}</b>: some arc must {'enter' if cut.complement else 'leave'} the "
        "shaded set. Bold is the cheapest such arc of each vertex that has one"
        + (f", for the best {len(exits)} of {leavers:,}." if leavers > len(exits) else ".")
    )
    diagram = dataclasses.replace(
        diagram, weights=view.weights(exits), filled=shaded, groups=[shaded]
    )
    return figure(diagram, caption, half=True)


def _column(x: float, vertices: Sequence[int]) -> dict[int, Point]:
    return {
        vertex: (x, 0.45 * ((len(vertices) - 1) / 2 - row)) for row, vertex in enumerate(vertices)
    }
