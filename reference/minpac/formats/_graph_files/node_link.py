"""Node-link JSON, as networkx and D3 write it."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import Limits, Options, enforce
from minpac._core.assembly.records import ArcList, PointList
from minpac._core.network import Network
from minpac._core.numbers import to_text
from minpac.formats._attributes import AttributedGraph, required
from minpac.formats._columns import find_column
from minpac.formats._graph_files.other_json import as_text, not_node_link, read_other_json

_NODES = re.compile(r'"(nodes|edges|links|directed)"\s*+:')
_FEATURES = re.compile(r'"type"\s*+:\s*+"(FeatureCollection|MultiPoint)"')
_SPACE = re.compile(r"[ \t\n]*+")
_NEXT_BRACKET = re.compile(r'(?:[^][{}"]++|"(?:[^"\\]++|\\.)*+")*+([][{}])', re.DOTALL)


class _Scanner:
    """Steps through the outer object and its lists, so that each node and edge has a line.

    The ``json`` module reads the values, and leaves numbers as the text that was typed.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.line = 1
        self._decoder = json.JSONDecoder(
            parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=self._object
        )
        self._move_to(0)

    def _object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            raise Fault("an object has the same key twice", self.line)
        return members

    def _move_to(self, position: int) -> None:
        space = _SPACE.match(self.text, position)
        assert space
        self.line += self.text.count("\n", self.position, space.end())
        self.position = space.end()

    def accept(self, mark: str) -> bool:
        found = self.text.startswith(mark, self.position)
        if found:
            self._move_to(self.position + 1)
        return found

    def expect(self, mark: str) -> None:
        if not self.accept(mark):
            rest = self.text[self.position : self.position + 20]
            found = shown(rest) if rest else "the end; is the file cut off?"
            raise Fault(f"not node-link JSON: expected '{mark}', found {found}", self.line)

    def expect_end(self) -> None:
        if self.position < len(self.text):
            way = "save JSON Lines as CSV, and take off a line of JSON above a table"
            raise Fault(f"more text follows the JSON object; {way}", self.line)

    def value(self) -> Any:
        try:
            value, end = self._decoder.raw_decode(self.text, self.position)
        except json.JSONDecodeError as error:
            cause = re.sub(r"( starting)? at$", "", error.msg.lower())
            raise Fault(f"not JSON, or cut off: {cause}", error.lineno) from None
        self._move_to(end)
        return value

    def items(self, opening: str, closing: str) -> Iterator[int]:
        """Yield the line of each item, for the caller to read."""
        self.expect(opening)
        more = not self.accept(closing)
        while more:
            yield self.line
            if not (more := self.accept(",")):
                self.expect(closing)


def parse(text: str, options: Options) -> ArcList | PointList:
    """Read ``nodes`` and ``edges`` or ``links``; or else GeoJSON points, or a table."""
    _enforce_nesting(text, options.limits)
    try:
        if _NODES.search(text) and not _FEATURES.search(text):
            return _parse(_Scanner(text), options)
        scanner = _Scanner(text)
        value = scanner.value()
        scanner.expect_end()
        return read_other_json(value, options)
    except RecursionError:
        raise Fault("nested more deeply than Python can follow") from None


def _parse(scanner: _Scanner, options: Options) -> ArcList | PointList:
    graph = AttributedGraph("node-link JSON", options, "tail", "head")
    members: dict[str, Any] = {}
    has_ids = None
    for key_line in scanner.items("{", "}"):
        key = as_text(scanner.value())
        key = "edges" if key == "links" else key
        scanner.expect(":")
        if key in members:
            raise Fault(f"a second {shown(key)}", key_line)
        members[key] = None if key in ("nodes", "edges") else scanner.value()
        if key == "directed" and not isinstance(members[key], bool):
            raise Fault(f"directed is {shown(members[key])}, not true or false", key_line)
        for line in scanner.items("[", "]") if key in ("nodes", "edges") else ():
            item = scanner.value()
            attributes = _attributes(
                {"id": item} if key == "nodes" and isinstance(item, str) else item, line
            )
            if key == "edges":
                graph.add_edge(_take_ends(attributes, options, line), attributes, line, None)
            elif has_ids := has_ids or "id" in attributes:
                graph.add_node(required(attributes, "id", "a node", line), attributes, line)
            else:
                place = str(len(graph.nodes))
                graph.add_node(place, {"name": place} | attributes, line)
    scanner.expect_end()
    if "edges" not in members and not options.coordinates:
        raise not_node_link(members)
    for edge in graph.edges if "nodes" not in members else ():
        for end in (edge.source, edge.target):
            if end not in graph.arcs.numbers:
                graph.add_node(end, {}, edge.line)
    about = members.get("graph")
    if isinstance(about, dict) and about.get("directed") is False and "directed" not in members:
        members["directed"] = False
        graph.arcs.account.other_readings.append({"directed": True})
    _resolve_ends(graph)
    known = ("nodes", "edges", "directed", "multigraph")
    graph.arcs.account.leave_out("key", [k for k in members if k not in known and members[k]])
    label = None if has_ids else "name"
    return graph.finish(directed=members.get("directed"), defaults={}, label=label)


def _take_ends(attributes: dict[str, str], options: Options, line: int) -> tuple[str, str]:
    """Remove an edge's ends from its attributes, whatever they are called, and return them."""
    titles, ends = list(attributes), []
    for end, usual, asked in (("tail", "source", options.tail), ("head", "target", options.head)):
        if asked is None and usual not in attributes:
            column = find_column(titles, end, line)
            asked = None if column is None else titles[column]
        ends.append(required(attributes, asked or usual, "an edge", line))
        del attributes[asked or usual]
    return ends[0], ends[1]


def _resolve_ends(graph: AttributedGraph) -> None:
    """Where links do not use the ids, D3 lets them use the nodes' places in the list, or names."""
    ids = [str(name) for name in graph.arcs.names]
    ends = {end for edge in graph.edges for end in (edge.source, edge.target)}
    if ends <= set(ids):
        return
    for way, keys in (
        ("place in the list, from 0", [str(place) for place in range(len(ids))]),
        ("name", [node.get("name", "") for node in graph.nodes]),
    ):
        id_of = dict(zip(keys, ids, strict=True))
        if len(id_of) == len(ids) and ends <= id_of.keys():
            graph.edges = [
                edge._replace(source=id_of[edge.source], target=id_of[edge.target])
                for edge in graph.edges
            ]
            graph.arcs.account.meanings["each end of a link"] = f"a node's {way}"
            return


def _enforce_nesting(text: str, limits: Limits) -> None:
    depth = position = 0
    while match := _NEXT_BRACKET.match(text, position):
        position = match.end()
        depth += 1 if match[1] in "[{" else -1
        if depth > limits.nesting:
            enforce(limits, "nesting", depth, text.count("\n", 0, position) + 1)


def _attributes(item: Any, line: int) -> dict[str, str]:
    if not isinstance(item, dict):
        raise Fault(f"expected an object, found {shown(item)}", line)
    # Cytoscape wraps the attributes, and D3 replaces an end by the node itself.
    item = item["data"] if item.keys() == {"data"} and isinstance(item["data"], dict) else item
    for end in ("source", "target"):
        if isinstance(node := item.get(end), dict):
            item[end] = node.get("id", node.get("index"))
    attributes = {key: as_text(value) for key, value in item.items() if value is not None}
    if isinstance(item.get("pos"), list):
        del attributes["pos"]
        return dict(zip("xy", map(as_text, item["pos"]), strict=False)) | attributes
    return attributes


def render(network: Network, names: Sequence[str]) -> str:
    """Write what ``networkx.node_link_graph`` reads, one node or edge to a line."""
    ids = [json.dumps(name) for name in names]
    places = [f', "pos": [{float(x)}, {float(y)}]' for x, y in network.positions or ()]
    nodes = [
        f'\n    {{"id": {name}{place}}}'
        for name, place in zip(ids, places or [""] * len(ids), strict=True)
    ]
    edges = [
        f'\n    {{"source": {ids[tail]}, "target": {ids[head]}, '
        f'"weight": {to_text(network.in_units(weight))}}}'
        for tail, head, weight in network.instance.arcs()
    ]
    return (
        '{\n  "directed": true,\n  "multigraph": false,\n  "graph": {},\n'
        f'  "nodes": [{",".join(nodes)}\n  ],\n  "edges": [{",".join(edges)}\n  ]\n}}\n'
    )
