"""GraphML, through expat: it gives line numbers, and lets us refuse entities unexpanded."""

import re
from collections import ChainMap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from xml.parsers import expat

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import Options, enforce
from minpac._core.assembly.records import ArcList
from minpac._core.network import Network
from minpac._core.numbers import to_text
from minpac.formats._graph_files.attributes import AttributedGraph, required, take_ends

_DIRECTED = {"directed": True, "undirected": False, "true": True, "false": False}
_DIRECTED |= {"1": True, "0": False}
_PARENTS = {"key": "graphml", "graph": "graphml", "node": "graph", "edge": "graph"}
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = {ord(character): f"&#{ord(character)};" for character in "&<>\"'\t\n\r"}


@dataclass
class _Element:
    """An element that is open. ``data`` is what its ``<data>`` or ``<default>`` children say."""

    tag: str
    line: int
    attributes: dict[str, str]
    text: list[str] = field(default_factory=list)
    data: dict[str, str] = field(default_factory=dict)


class _Reader:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.graph = AttributedGraph("GraphML", options)
        self.open: list[_Element] = []
        self.titles: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.graph_element: _Element | None = None
        self.parser = expat.ParserCreate(encoding="utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = lambda text: self.open[-1].text.append(text)
        self.parser.StartDoctypeDeclHandler = self.refuse_doctype

    def refuse_doctype(self, *_: object) -> None:
        cause = "a DOCTYPE, which could define XML entities; remove it"
        raise Fault(cause, self.parser.CurrentLineNumber)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, line = name.rpartition(":")[2], self.parser.CurrentLineNumber
        enforce(self.options.limits, "nesting", len(self.open) + 1, line)
        parent = self.open[-1].tag if self.open else None
        if parent is None and tag != "graphml":
            raise Fault(f"the root element is {shown(name)}, not graphml", line)
        if parent in ("data", "default", "foreign"):
            tag = "foreign"
        if tag == "hyperedge" or (tag in _PARENTS and _PARENTS[tag] != parent):
            raise Fault(f"a {tag} inside a {shown(parent)} element is not supported", line)
        if self.graph_element and tag in ("graph", "key"):
            raise Fault("a second graph" if tag == "graph" else "a key after the graph", line)
        self.open.append(_Element(tag, line, attributes))
        if tag == "graph":
            self.graph_element = self.open[-1]

    def end(self, _: str) -> None:
        element = self.open.pop()
        tag, line, attributes = element.tag, element.line, element.attributes
        if tag == "key":
            self.declare_key(element)
        elif tag == "foreign":
            # Keeps the text around it from joining up into a number.
            self.open[-1].text.append("<...>")
        elif tag == "default":
            self.open[-1].data["default"] = "".join(element.text)
        elif tag == "data" and self.open[-1].tag in self.defaults:
            key = required(attributes, "key", "a data element", line)
            title, data = self.titles.get(key, key), self.open[-1].data
            if title in data:
                raise Fault(f"a second value for {shown(title)}", line)
            data[title] = "".join(element.text)
        elif tag == "node":
            name = required(attributes, "id", "a node", line)
            self.graph.add_node(name, ChainMap(element.data, self.defaults[tag]), line)
        elif tag == "edge":
            ends = take_ends(attributes, line)
            self.graph.add_edge(ends, element.data, line, _direction(element, "directed"))

    def declare_key(self, element: _Element) -> None:
        key = required(element.attributes, "id", "a key", element.line)
        if key in self.titles:
            raise Fault(f"a second key {shown(key)}", element.line)
        title = self.titles[key] = element.attributes.get("attr.name", key)
        if (default := element.data.get("default")) is None:
            return
        for kind, defaults in self.defaults.items():
            applies = element.attributes.get("for", "all") in (kind, "all")
            if applies and defaults.setdefault(title, default) != default:
                raise Fault(f"a second default for {shown(title)}", element.line)


def _direction(element: _Element, key: str) -> bool | None:
    word = element.attributes.get(key)
    if word is not None and word.strip().lower() not in _DIRECTED:
        raise Fault(f"{key}={shown(word)} is not a direction", element.line)
    return None if word is None else _DIRECTED[word.strip().lower()]


def parse(text: str, options: Options) -> ArcList:
    """Read the file's one graph. Vertices are named by their ids."""
    reader = _Reader(options)
    try:
        # XML allows nothing before its declaration, so move blank lines behind it.
        blank = re.match(r"(\s*+)((?:<\?xml[^>]*+>)?)", text)
        assert blank
        reader.parser.Parse((blank[2] + blank[1] + text[blank.end() :]).encode(), True)
    except expat.ExpatError as error:
        cut_off = reader.open and error.lineno > text.rstrip().count("\n")
        cause = expat.ErrorString(error.code) + ("; is the file cut off?" if cut_off else "")
        raise Fault(f"not well-formed XML: {cause}", error.lineno) from None
    if reader.graph_element is None:
        raise Fault("there is no graph element")
    directed = _direction(reader.graph_element, "edgedefault")
    return reader.graph.finish(directed=directed, defaults=reader.defaults["edge"])


def render(network: Network, names: Sequence[str]) -> str:
    """Write a directed graph whose edges have a ``weight``."""
    for name in names:
        if _NOT_XML.search(name):
            raise Fault(f"XML cannot hold the name {shown(name)}; write .gr or .json")
    return "".join(_lines(network, [name.translate(_ESCAPES) for name in names]))


def _lines(network: Network, ids: list[str]) -> Iterator[str]:
    largest = max(max(weights.values(), default=0) for weights in network.instance.out_arcs)
    # Past 64 bits no type of number holds a weight, and a reader would overflow or round.
    kind = (
        "string" if network.in_units(largest) >= 2**63 else "double" if network.decimals else "long"
    )
    keys = [("weight", "edge", kind)]
    if network.positions:
        keys += [("x", "node", "double"), ("y", "node", "double")]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, owner, kind in keys:
        yield f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>\n'
    yield '  <graph edgedefault="directed">\n'
    for vertex, name in enumerate(ids):
        position = zip("xy", network.positions[vertex], strict=True) if network.positions else ()
        data = "".join(f'<data key="{axis}">{float(value)}</data>' for axis, value in position)
        yield f'    <node id="{name}">{data}</node>\n'
    for tail, head, weight in network.instance.arcs():
        data = f'<data key="weight">{to_text(network.in_units(weight))}</data>'
        yield f'    <edge source="{ids[tail]}" target="{ids[head]}">{data}</edge>\n'
    yield "  </graph>\n</graphml>\n"
