"""What a table says of itself outside its rows: its size, its direction and its unit."""

import re

from minpac._core.assembly.faults import Doubt
from minpac._core.assembly.options import Options
from minpac._core.assembly.records import Account
from minpac._core.numbers import counted
from minpac.formats._columns import mentions_decibels
from minpac.formats._tables.cells import Row, trimmed
from minpac.formats._tables.layout import Layout, Table

_MOST_REMARKS = 200
# How the KONECT and SNAP collections start their files.
_KONECT = re.compile(r"%\W*+(a?sym|bip)\b")
_KONECT_SIZE = re.compile(r"%\W*+([0-9]{1,18})( [0-9]+ [0-9]+)?")
_SNAP_SIZE = re.compile(r"#\W*+nodes: [0-9]+,? edges: ([0-9]{1,18})")
_NOUN = "(nodes|vertices|edges|arcs|links)"
_SIZE = re.compile(rf"(?<![\w.])([0-9]{{1,18}}) {_NOUN}\b(?! ?[:=])|{_NOUN} ?[:=] ?([0-9]{{1,18}})")
_UNDIRECTED = re.compile(
    r"%\W*+sym\b.*|\W*+directed ?[:=] ?(false|no|0)|\W*+undirected( graph| network)?(:.*)?"
)
_PERHAPS_UNDIRECTED = re.compile(r"\b(undirected|symmetric|bidirectional|unordered|both ways)\b")
_SIGNAL = re.compile(r"(?i)\b(rssi|rsrp|si?nr|signal strength)\b")
_SIDE = re.compile(r"(?i)\b(rows?|columns?|cols?)\b")
_END = re.compile(r"(?i)\b(from|to\b|tx|rx|source|target|send|transmit|receiv|origin|destination)")


class Remarks:
    """The comments and the title rows of a table whose rows have been read."""

    def __init__(self, table: Table, titles: list[Row], account: Account, options: Options) -> None:
        self.account, self.options = account, options
        rows = sorted(titles + table.comments[:_MOST_REMARKS])
        self.lines = [(line, " ".join(" ".join(cells).split())[:300]) for line, cells in rows]
        if table.comments:
            account.left_out.append(counted(len(table.comments), "comment line"))

    def warn_of_decibels(self) -> None:
        """A remark does not say which numbers it is about, so its unit is not applied."""
        if signals := [line for line, text in self.lines if _SIGNAL.search(text)]:
            cause = (
                f"line {signals[0]} speaks of signal strength, but a weight is what a link costs"
            )
            self.account.notes.append(f"{cause}; weigh by the power needed, or by the path loss")
        lines = [line for line, text in self.lines if mentions_decibels(text)]
        if lines and self.options.decibels is None:
            cause = (
                f"line {lines[0]} speaks of decibels, but the weights are added up as they stand"
            )
            self.account.notes.append(f"{cause}; --decibels converts them")
        elif self.options.decibels:
            self.account.other_readings.append({"decibels": False})

    def warn_of_sides(self) -> None:
        """Prose about a matrix's rows and columns is too free to be applied."""
        lines = [line for line, text in self.lines if _SIDE.search(text) and _END.search(text)]
        if lines and self.options.tail is None and self.options.head is None:
            cause = f"line {lines[0]} may say where arcs start, and is not used"
            self.account.notes.append(f"{cause}; give --tail rows or --tail columns")

    def say_undirected(self) -> bool:
        """Return whether the links certainly lead both ways, and warn if they may."""
        if self.options.directed or self.options.undirected:
            return False
        for line, text in self.lines:
            if _UNDIRECTED.fullmatch(text.casefold()):
                self.account.meanings["direction"] = f"on line {line}"
                self.account.other_readings.append({"directed": True})
                return True
        for line, text in self.lines:
            if match := _PERHAPS_UNDIRECTED.search(text.casefold()):
                cause = f"line {line} says '{match[0]}', but each arc is taken one way, as listed"
                self.account.notes.append(f"{cause}; --undirected takes it both ways")
                break
        return False

    def confirm_size(self, vertex_count: int, row_count: int) -> None:
        """Refuse fewer rows than KONECT or SNAP promise, and warn of any other size that is off."""
        konect = is_konect(self.lines[0][1]) if self.lines else False
        for line, text in self.lines[:10]:
            size = _KONECT_SIZE.fullmatch(text) if konect else _SNAP_SIZE.match(text.casefold())
            if size and int(size[1]) > row_count:
                refuse_size(f"{int(size[1]):,} links", f"{row_count:,}", line, self.options)
            for match in _SIZE.finditer(text.casefold()):
                count, noun = int(match[1] or match[4]), match[2] or match[3]
                found = vertex_count if noun in ("nodes", "vertices") else row_count
                if count > found:
                    cause = f"line {line} speaks of {count:,} {noun}, but the file has {found:,}"
                    self.account.notes.append(f"{cause}; is it cut off?")


def is_konect(first_comment: str) -> bool:
    """Return whether the columns are KONECT's: tail, head, weight and perhaps a time."""
    return _KONECT.match(first_comment) is not None


def refuse_size(stated: str, found: str, line: int, options: Options) -> None:
    """Refuse a stated size that the rows do not bear out, unless the user lets it pass."""
    if not options.ignore_counts:
        cause = f"this line states {stated}, but the file has {found}; is it cut off?"
        raise Doubt(f"{cause} --ignore-counts reads what is there", line, ignore_counts=True)


def take_counts(layout: Layout, counts: dict[str, int], account: Account, options: Options) -> None:
    """Hold a title row of whole numbers against the ``counts`` of what was read."""
    for line, padded in list(layout.titles):
        cells = " ".join(trimmed(padded)).split()
        if len(cells) <= min(2, layout.width - 1) and all(map(_is_count, cells)):
            stated, found = sorted(map(int, cells)), sorted(counts.values())
            if stated != found and not (len(stated) == 1 and stated[0] in found):
                has = " and ".join(f"{count:,} {noun}" for noun, count in counts.items())
                refuse_size(f"the size {' '.join(cells)}", has, line, options)
            layout.titles.remove((line, padded))
            account.meanings["counts"] = f"on line {line}"


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 18
