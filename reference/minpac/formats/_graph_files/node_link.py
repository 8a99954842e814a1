"""Node-link JSON, as networkx and D3 write it."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import Limits, Options, enforce
from minpac._core.assembly.records import ArcList
from minpac._core.network import Network
from minpac._core.numbers import to_text
from minpac.formats._graph_files.attributes import AttributedGraph, required, take_ends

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


def parse(text: str, options: Options) -> ArcList:
    """Read ``nodes`` and ``edges`` or ``links``."""
    _enforce_nesting(text, options.limits)
    try:
        return _parse(_Scanner(text), options)
    except RecursionError:
        raise Fault("nested more deeply than Python can follow") from None


def _parse(scanner: _Scanner, options: Options) -> ArcList:
    graph = AttributedGraph("node-link JSON", options)
    members: dict[str, Any] = {}
    names: list[str | None] = []
    for key_line in scanner.items("{", "}"):
        key = _text(scanner.value())
        key = "edges" if key == "links" else key
        scanner.expect(":")
        if key in members:
            raise Fault(f"a second {shown(key)}", key_line)
        members[key] = None if key in ("nodes", "edges") else scanner.value()
        if key == "directed" and not isinstance(members[key], bool):
            raise Fault(f"directed is {shown(members[key])}, not true or false", key_line)
        for line in scanner.items("[", "]") if key in ("nodes", "edges") else ():
            attributes = _attributes(scanner.value(), line)
            if key == "edges":
                graph.add_edge(take_ends(attributes, line), attributes, line, None)
            elif "id" in attributes or (names and names[0] is None):
                graph.add_node(required(attributes, "id", "a node", line), attributes, line)
                names.append(None)
            else:
                # Without ids, D3's links name a node by its place in the list.
                graph.add_node(str(len(names)), attributes, line)
                names.append(attributes.get("name", str(len(names))))
    if scanner.position < len(scanner.text):
        raise Fault("more text follows the JSON object", scanner.line)
    if not {"nodes", "edges"} <= members.keys():
        raise Fault("not node-link JSON: expected the keys 'nodes', and 'edges' or 'links'")
    arcs = graph.finish(directed=members.get("directed"), defaults={})
    if None not in names and len(set(names)) == len(names):
        arcs.rename(names)
    return arcs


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
    attributes = {key: _text(value) for key, value in item.items() if value is not None}
    if isinstance(item.get("pos"), list):
        return dict(zip("xy", map(_text, item["pos"]), strict=False)) | attributes
    return attributes


def _text(value: Any) -> str:
    """Write a value as text. networkx stores a node that is a tuple as a list."""
    if isinstance(value, list):
        return f"({', '.join(map(_text, value))})"
    return value if isinstance(value, str) else json.dumps(value)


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
