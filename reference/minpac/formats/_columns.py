"""The usual names of columns and attributes."""

import re
from collections.abc import Collection, Sequence

from minpac._core.assembly.faults import Fault, listed, shown

_USUAL = {
    "source": "source src from u tail start origin sender tx",
    "target": "target dst dest destination to v head end receiver rx",
    "weight": "weight w cost power length distance dist value",
    "x": "x",
    "y": "y",
    "z": "z",
    "latitude": "lat latitude",
    "longitude": "lon lng long longitude",
    "name": "name id node vertex label mac",
    "index": "index unnamed0",
}
_ROLES = {name: role for role, names in _USUAL.items() for name in names.split()}
_UNIT = re.compile(r"[(\[][^()\[\]]*+[)\]]\s*+$")
_SEPARATORS = re.compile(r"[\s_.:-]+")
# As in "From node", "source_id", "x_coord" and "pos_x".
_FILLER = re.compile(r"^(node|edge|pos|coord)(?=.)|(?<=.)(nodeid|node|id|coord|coordinate|pos)$")


def role(title: str) -> str | None:
    """Say what a column is for, whatever its case, its spacing and the unit after it.

    >>> role("From node"), role("Cost (mW)"), role("x_coord"), role("altitude")
    ('source', 'weight', 'x', None)
    """
    if len(title) > 60:
        return None
    word = _SEPARATORS.sub("", _UNIT.sub("", title).casefold())
    return _ROLES.get(word) or _ROLES.get(_FILLER.sub("", word, count=1))


def is_known_header(cells: Sequence[str]) -> bool:
    """Return whether these titles name both ends of an arc or both coordinates of a point."""
    roles = set(map(role, cells))
    pairs = [{"source", "target"}, {"x", "y"}, {"latitude", "longitude"}]
    return any(pair <= roles for pair in pairs)


def find_column(header: Sequence[str], wanted: str, line: int) -> int | None:
    """Return the one column with this role, if there is one."""
    found = [index for index, title in enumerate(header) if role(title) == wanted]
    if len(found) > 1:
        found = [index for index in found if header[index].casefold() == wanted] or found
    if len(found) > 1:
        titles = listed(header[index] for index in found)
        raise Fault(f"each of the columns {titles} could be the {wanted}; rename all but one", line)
    return found[0] if found else None


def choose_weight(titles: Collection[str], asked: str | None, notes: list[str], line: int) -> str:
    """Return the column or attribute that holds the weights."""
    if asked is not None:
        found = [title for title in titles if title == asked]
        found = found or [t for t in titles if t.strip().casefold() == asked.casefold()]
        if not found:
            raise Fault(f"--weight {shown(asked)} is not among: {listed(titles)}", line)
    else:
        usual = [title for title in titles if role(title) == "weight"]
        found = [title for title in usual if title.strip().casefold() == "weight"] or usual
        if not found:
            hint = f"; name it with --weight, from: {listed(titles)}" if titles else ""
            raise Fault(f"the weight is missing{hint}", line)
        if len(found) == 1 < len(usual):
            notes.append(f"of {listed(usual)}, took {shown(found[0])}; --weight takes another")
    if len(found) > 1:
        raise Fault(f"each of {listed(found)} could be the weight; choose with --weight", line)
    return found[0]
