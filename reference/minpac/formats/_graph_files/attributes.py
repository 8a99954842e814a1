"""Graphs whose nodes and edges carry named attributes, as in GraphML, GML and node-link JSON."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import FOR_ARCS, Options, enforce
from minpac._core.assembly.records import ArcList
from minpac.formats._columns import choose_weight

_LONGEST_POSITION = 100


class _Edge(NamedTuple):
    line: int
    source: str
    target: str
    attributes: Mapping[str, str]
    directed: bool | None


class AttributedGraph:
    """Gathers nodes and edges, which a file may list in any order."""

    def __init__(self, kind: str, options: Options) -> None:
        options.allow(kind, "weight", *FOR_ARCS)
        self._options = options
        self._arcs = ArcList(options.limits, kind)
        self._edges: list[_Edge] = []

    def add_node(self, name: str, attributes: Mapping[str, str], line: int) -> None:
        """Add a node, at the position that its attributes give."""
        self._arcs.declare(name, line)
        for x, y in (("lon", "lat"), ("x", "y")):
            texts = attributes.get(x, ""), attributes.get(y, "")
            # A default is read again for every node, so a long one could take quadratic time.
            if max(map(len, texts)) <= _LONGEST_POSITION:
                self._arcs.place(name, *texts)

    def add_edge(
        self, ends: tuple[str, str], attributes: Mapping[str, str], line: int, directed: bool | None
    ) -> None:
        """Add an edge from the first of the ends to the second."""
        self._edges.append(_Edge(line, *ends, attributes, directed))
        enforce(self._options.limits, "arcs", len(self._edges), line)

    def finish(self, *, directed: bool | None, defaults: Mapping[str, str]) -> ArcList:
        """Return the arcs. The arguments hold for each edge that does not say otherwise."""
        arcs, edges = self._arcs, self._edges
        lines = [edge.line for edge in edges]
        attributes = [edge.attributes for edge in edges]
        weights = choose_attribute(attributes, defaults, lines, self._options, arcs.notes)
        unsaid = False
        for edge, weight in zip(edges, weights, strict=True):
            tail, head = (
                arcs.declared(edge.source, edge.line),
                arcs.declared(edge.target, edge.line),
            )
            one_way = directed if edge.directed is None else edge.directed
            unsaid |= one_way is None
            arcs.add(tail, head, weight, edge.line, both_ways=one_way is False)
        if unsaid and not self._options.undirected:
            arcs.notes.append("the file gives no direction: edges are one-way unless --undirected")
        return arcs


def required(attributes: Mapping[str, str], key: str, owner: str, line: int) -> str:
    """Return an attribute that must be there."""
    if key not in attributes:
        raise Fault(f"{owner} has no {key}", line)
    return attributes[key]


def take_ends(attributes: dict[str, str], line: int) -> tuple[str, str]:
    """Remove an edge's source and target from its attributes, and return them."""
    for end in ("source", "target"):
        required(attributes, end, "an edge", line)
    return attributes.pop("source"), attributes.pop("target")


def choose_attribute(
    edges: Sequence[Mapping[str, str]],
    defaults: Mapping[str, str],
    lines: Sequence[int],
    options: Options,
    notes: list[str],
) -> list[str]:
    """Return the weight of each edge. The same attribute holds it for all."""
    if not edges:
        return []
    titles = dict.fromkeys(title for attributes in (defaults, *edges) for title in attributes)
    title = choose_weight(titles, options.weight, notes, lines[0])
    for attributes, line in zip(edges, lines, strict=True):
        if title not in attributes and title not in defaults:
            raise Fault(f"the weight is missing: this edge has no {shown(title)}", line)
    default = defaults.get(title, "").strip()
    return [attributes.get(title, default).strip() for attributes in edges]
