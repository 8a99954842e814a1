"""Pajek's ``.net`` files: a section of vertices, then sections of arcs, edges or a matrix."""

import re

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.numerals import is_numeral, natural, same_value
from minpac._core.assembly.options import FOR_ARCS, Options, enforce
from minpac._core.assembly.records import ArcList
from minpac._core.numbers import counted
from minpac.formats._source import numbered_lines

_WORD = re.compile(r'"([^"]*+)"|(\S++)')


def parse(text: str, options: Options) -> ArcList:
    """Read the one network. Vertices are named by their labels if these are distinct."""
    options.allow("a Pajek file", *FOR_ARCS)
    arcs = ArcList(options.limits, "Pajek")
    labels: dict[int, str] = {}
    section, matrix_rows, unused = "", 0, 0
    for line, content in numbered_lines(text):
        words = [quoted or plain for quoted, plain in _WORD.findall(content)]
        if not words or words[0].startswith("%"):
            continue
        if words[0].startswith("*"):
            section = _open_section(words, arcs, line)
        elif section == "vertices":
            vertex = _vertex(words[0], arcs, line)
            labels[vertex] = words[1] if len(words) > 1 else words[0]
            if len(words) > 3:
                arcs.place(arcs.names[vertex], words[2], words[3])
        elif section in ("arcs", "edges") and len(words) > 1:
            tail, head = (_vertex(word, arcs, line) for word in words[:2])
            weight = words[2] if len(words) > 2 else ""
            arcs.add(
                tail, head, weight, line, both_ways=section == "edges" and not options.directed
            )
            unused += len(words) > 3
        elif section == "matrix" and len(words) == len(arcs.names) > matrix_rows:
            # Pajek defines 0 as no link.
            for head, weight in enumerate(words):
                if not (is_numeral(weight) and same_value(weight, "0")):
                    arcs.add(matrix_rows, head, weight, line)
            matrix_rows += 1
        else:
            raise Fault(f"{shown(content)} does not fit in the section *{section}", line)
    if 0 < matrix_rows < len(arcs.names):
        raise Fault(f"the matrix ends after {counted(matrix_rows, 'row')}; is the file cut off?")
    if any(arcs.weights) and not all(arcs.weights):
        arcs.weights = [weight or "1" for weight in arcs.weights]
        arcs.notes.append("a link without a weight weighs 1, as Pajek defines it")
    if unused:
        arcs.account.left_out.append(f"what follows the weight on {counted(unused, 'line')}")
    names = [labels.get(vertex, name) for vertex, name in enumerate(arcs.names)]
    if len(set(names)) == len(names):
        arcs.rename(names)
    else:
        arcs.notes.append("labels are repeated, so vertices are named by their numbers")
    return arcs


def _open_section(words: list[str], arcs: ArcList, line: int) -> str:
    section = words[0][1:].lower()
    if section in ("network", "vertices") and arcs.names:
        raise Fault("a second network", line)
    if section == "vertices":
        count = natural("".join(words[1:2]), "the number of vertices", line)
        enforce(arcs.limits, "vertices", count, line)
        arcs.names = [str(number) for number in range(1, count + 1)]
    elif section in ("arcslist", "edgeslist"):
        raise Fault(f"the weight is missing: {words[0]} gives none", line)
    elif section not in ("network", "arcs", "edges", "matrix"):
        raise Fault(f"the section {shown(words[0])} is not supported", line)
    return section


def _vertex(text: str, arcs: ArcList, line: int) -> int:
    number = natural(text, "a vertex", line)
    if not 1 <= number <= len(arcs.names):
        raise Fault(f"no vertex {number}: Pajek numbers them from 1 to {len(arcs.names)}", line)
    return number - 1
