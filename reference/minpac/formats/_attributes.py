"""Graphs whose nodes and edges carry named attributes: GraphML, GEXF, GML and node-link JSON."""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import FOR_ARCS, FOR_POINTS, Options, enforce
from minpac._core.assembly.records import ArcList, PointList
from minpac._core.numbers import counted
from minpac.formats._columns import asked_title, choose_weight, role
from minpac.formats._links import apply_columns, matters

_LONGEST_POSITION = 100
_MOST_FURTHER_COLUMNS = 20
# How Python prints numbers that are not its own: np.float64(0.5), Decimal('0.5'), '0.5'.
_WRAPPED = re.compile(r"""(?:(?:np\.\w+|Decimal)\()?(['"]?)([^'"()]*+)\1\)?""", re.IGNORECASE)


class _Edge(NamedTuple):
    line: int
    source: str
    target: str
    attributes: Mapping[str, str]
    directed: bool | None


class AttributedGraph:
    """Gathers nodes and edges, which a file may list in any order."""

    def __init__(self, kind: str, options: Options, *allowed: str) -> None:
        if options.coordinates:
            options.allow("the points of a graph", "coordinates", "name", *FOR_POINTS)
        else:
            options.allow(kind, "weight", "name", *FOR_ARCS, *allowed)
        self.arcs = ArcList(options.limits, kind)
        self.nodes: list[Mapping[str, str]] = []
        self.edges: list[_Edge] = []
        self._options = options

    def add_node(self, name: str, attributes: Mapping[str, str], line: int) -> None:
        """Add a node, at the position that its attributes give."""
        self.arcs.declare(name, line)
        self.nodes.append(attributes)
        for x, y in (("lon", "lat"), ("x", "y")):
            texts = attributes.get(x, ""), attributes.get(y, "")
            # A default is read again for every node, so a long one could take quadratic time.
            if max(map(len, texts)) <= _LONGEST_POSITION:
                self.arcs.place(name, *map(unwrapped, texts))

    def add_edge(
        self, ends: tuple[str, str], attributes: Mapping[str, str], line: int, directed: bool | None
    ) -> None:
        """Add an edge from the first of the ends to the second."""
        self.edges.append(_Edge(line, *ends, attributes, directed))
        enforce(self._options.limits, "arcs", len(self.edges), line)

    def finish(
        self, *, directed: bool | None, defaults: Mapping[str, str], label: str | None = None
    ) -> ArcList | PointList:
        """Return the arcs. ``directed`` and ``defaults`` hold where an edge does not say otherwise.

        Vertices are named by their attribute ``label`` if that tells them apart, else by their ids.
        """
        arcs, options = self.arcs, self._options
        if options.coordinates:
            self._name_vertices(label, options.coordinates)
            return self._points(options.coordinates)
        if not self.edges:
            arcs.advice = "there are no edges; --coordinates reads the nodes as points"
        attributes: list[Mapping[str, str]] = []
        unsaid = False
        for edge in self.edges:
            tail, head = (arcs.declared(end, edge.line) for end in (edge.source, edge.target))
            one_way = directed if edge.directed is None else edge.directed
            unsaid |= one_way is None
            arcs.add(tail, head, "", edge.line, both_ways=one_way is False and not options.directed)
            attributes += [edge.attributes] * (len(arcs.weights) - len(attributes))
        self._name_vertices(label)
        weigh_by_attribute(arcs, attributes, defaults, options)
        if unsaid and not options.undirected and not options.directed:
            arcs.notes.append("the file gives no direction: edges are one-way unless --undirected")
        return arcs

    def _points(self, asked: Sequence[str]) -> PointList:
        """Read the nodes alone, as points."""
        titles = [asked_title(_titles(self.nodes), "coordinates", title, 0) for title in asked]
        axes = [[unwrapped(node.get(title, "").strip()) for node in self.nodes] for title in titles]
        on_earth = len(titles) == 2 and role(titles[0]) in ("latitude", "longitude")
        account = self.arcs.account
        account.meanings |= zip(
            ("latitude", "longitude") if on_earth else "xyz", map(shown, titles), strict=False
        )
        if self.edges:
            account.left_out.append(counted(len(self.edges), "edge"))
        names, metric = list(map(str, self.arcs.names)), "haversine" if on_earth else "euclidean"
        return PointList(
            names=names, lines=[0] * len(names), axes=axes, metric=metric, account=account
        )

    def _name_vertices(self, label: str | None, used: Sequence[str] = ()) -> None:
        arcs, asked = self.arcs, self._options.name
        titles = _titles(self.nodes)
        if asked is not None:
            label = None if asked == "id" else asked_title(titles, "name", asked, 0)
        labels = [node.get(label or "") for node in self.nodes]
        if None not in labels and len(set(labels)) == len(labels):
            arcs.rename(labels)
        elif label and asked:
            raise Fault(f"--name {shown(asked)} is missing or repeated among the nodes")
        else:
            if any(labels):
                arcs.notes.append(
                    "labels are missing or repeated, so vertices are named by their ids"
                )
            label = None
        arcs.account.meanings["name"] = shown(label or "id")
        arcs.account.leave_out(
            "node attribute", [t for t in titles if t not in (label, "id", *used)]
        )


def _titles(owners: Iterable[Mapping[str, str]]) -> dict[str, None]:
    """List the attributes that occur, without going through shared defaults again and again."""
    layers = (
        m for owner in owners for m in (owner.maps if isinstance(owner, ChainMap) else [owner])
    )
    return dict.fromkeys(title for layer in {id(m): m for m in layers}.values() for title in layer)


def unwrapped(text: str) -> str:
    """Take the number out of what Python prints for it."""
    match = _WRAPPED.fullmatch(text)
    return match[2] if match else text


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


def weigh_by_attribute(
    arcs: ArcList, edges: Sequence[Mapping[str, str]], defaults: Mapping[str, str], options: Options
) -> None:
    """Weigh each arc by the same one of its attributes, and account for the others."""
    if not edges:
        return
    titles = _titles((defaults, *edges))
    weight = choose_weight(titles, options.weight, arcs.notes, arcs.lines[0])
    for attributes, line in zip(edges, arcs.lines, strict=True):
        if weight not in attributes and weight not in defaults:
            raise Fault(f"the weight is missing: this edge has no {shown(weight)}", line)

    def column(title: str) -> list[str]:
        texts = [attributes.get(title, defaults.get(title, "")) for attributes in edges]
        plain = {text: unwrapped(text.strip()) for text in set(texts)}
        return [plain[text] for text in texts]

    arcs.weights = column(weight)
    arcs.account.meanings["weight"] = shown(weight)
    further = [title for title in titles if title != weight and matters(title)]
    # An undirected edge has no tail and head for a further attribute to speak of.
    further = [] if arcs.two_way else further[:_MOST_FURTHER_COLUMNS]
    used = apply_columns(arcs, weight, {title: column(title) for title in further}, options)
    arcs.account.leave_out("edge attribute", [t for t in titles if t != weight and t not in used])
