"""What the further columns or attributes of links say: a unit, a direction, a weight back."""

from collections.abc import Iterable, Mapping, Sequence

from minpac._core.assembly.faults import Doubt, listed, shown
from minpac._core.assembly.numerals import NO_VALUE, is_numeral
from minpac._core.assembly.options import Options
from minpac._core.assembly.records import Account, ArcList
from minpac._core.numbers import counted
from minpac.formats._columns import BACK, is_way_back, mentions_decibels, role, words

_YES = frozenset(["1", "1.0", "true", "t", "yes", "y"])
_NO = frozenset(["0", "0.0", "false", "f", "no", "n"])
_TWO_WAY = frozenset(["undirected", "bidirectional", "bidirected", "bidir", "bi", "symmetric"])
_TWO_WAY |= {"sym", "twoway", "2way", "both", "bothways", "mutual", "reciprocal", "duplex", "<->"}
_ONE_WAY = frozenset(["directed", "oneway", "1way", "unidirectional", "uni", "asymmetric", "->"])
_ONE_WAY |= {"forward", "simplex"}
_AGAINST = BACK | {"-1", "<-"}
_DIRECTION = frozenset(["direction", "directionality", "dir", "orientation"])
_KIND = frozenset(["type", "kind", "mode"])
_UNIT = frozenset(["unit", "units"])
_LOGARITHMIC = frozenset(["rssi", "rss", "snr", "sinr", "pathloss", "loss", "attenuation", "log"])
# Unlike a cost, these grow as a link gets better.
_QUALITY = frozenset(["rssi", "rss", "rsrp", "snr", "sinr", "lqi", "pdr", "prr", "quality", "gain"])
_QUALITY |= {"rxpower", "receivedpower", "signal", "throughput", "capacity", "similarity"}
_STATUS = frozenset(["status", "active", "enabled", "connected", "reachable", "exists", "valid"])


def matters(title: str, sample: Iterable[str] = ()) -> bool:
    """Return whether a column with this title, or with these cells, could change the answer."""
    telling = _TWO_WAY | _ONE_WAY | BACK | _DIRECTION | _KIND | _UNIT | _STATUS
    return bool(_terms(title) & telling) or any(cell.casefold() == "undirected" for cell in sample)


def _terms(title: str) -> set[str]:
    """Return a title's words, and each two in a row as one, as in ``one_way``."""
    parts = words(title)
    return {*parts, *map(str.__add__, parts, parts[1:])}


def settle_unit(title: str, account: Account, options: Options, line: int) -> None:
    """Refuse weights that are said to be in decibels, until the user says what is meant."""
    if _terms(title) & _QUALITY:
        cause = f"{shown(title)} is higher for a better link, but a weight is what a link costs"
        account.notes.append(f"WARNING: {cause}; weigh by the power needed, or by the path loss")
    if options.decibels:
        account.other_readings.append({"decibels": False})
    elif options.decibels is None and mentions_decibels(title):
        ways = "give --decibels to weigh x as 10^(x/10), or --no-decibels to add the numbers up"
        cause = f"{shown(title)} is logarithmic, and powers in decibels do not add"
        raise Doubt(f"{cause}; {ways}", line, decibels=False)
    elif options.decibels is None and _terms(title) & _LOGARITHMIC:
        account.notes.append(f"{shown(title)} is added up as it stands; if in dB, give --decibels")


def apply_columns(
    arcs: ArcList, weight: str, columns: Mapping[str, Sequence[str]], options: Options
) -> set[str]:
    """Apply the columns whose meaning is certain, warn of the others, and return those applied.

    A column has a cell for each of the ``arcs``, and ``weight`` is the title of their weights.
    """
    line = arcs.lines[0] if arcs.lines else 0
    settle_unit(weight, arcs.account, options, line)
    backs = [title for title in columns if is_way_back(title, weight)]
    applied = set()
    for title, cells in columns.items():
        if _terms(title) & _UNIT:
            units = sorted(set(filter(None, cells)))
            for unit in units:
                settle_unit(unit, arcs.account, options, line)
            if len(units) > 1:
                arcs.notes.append(f"{shown(title)} holds {listed(units)}; no weight is converted")
        elif _terms(title) & _STATUS and not _terms(title) & (_TWO_WAY | _ONE_WAY | BACK):
            if len(states := sorted(set(cells))) > 1:
                cause = f"{shown(title)} holds {listed(states, 4)}, but every link is used"
                arcs.notes.append(f"{cause}; remove those that do not exist")
        elif options.directed:
            continue
        elif title in backs:
            _add_ways_back(arcs, cells)
            arcs.account.meanings["weight back"] = shown(title)
            applied.add(title)
        elif _terms(title) & BACK and (role(title) == "weight" or _holds_amounts(cells)):
            arcs.notes.append(
                f"{shown(title)} is not used as the way back, since it does not match "
                f"{shown(weight)}; --weight chooses the column that it matches"
            )
        elif not backs and not options.undirected and _apply_direction(arcs, title, cells):
            arcs.account.meanings["direction"] = shown(title)
            applied.add(title)
    if applied:
        arcs.account.other_readings.append({"directed": True})
    if backs and not options.directed and not options.decibels:
        # As in pgRouting, a negative cost beside a reverse cost closes that way.
        kept = [not _is_closed(text) for text in arcs.weights]
        arcs.keep(kept)
        if closed := kept.count(False):
            arcs.account.left_out.append(f"{counted(closed, 'way')} with a negative cost")
    return applied


def _add_ways_back(arcs: ArcList, cells: Sequence[str]) -> None:
    blank = {text for text in set(cells) if not text or text.casefold() in NO_VALUE}
    if blank:
        count = sum(text in blank for text in cells)
        arcs.account.left_out.append(f"{counted(count, 'way')} back with no cost")
    for arc, text in enumerate(cells):
        if text not in blank and arcs.tails[arc] != arcs.heads[arc]:
            arcs.two_way += not _is_closed(text) and not _is_closed(arcs.weights[arc])
            arcs.add(arcs.heads[arc], arcs.tails[arc], text, arcs.lines[arc])


def _holds_amounts(cells: Sequence[str]) -> bool:
    return any(is_numeral(cell) and cell not in _YES | _NO for cell in cells[:100])


def _is_closed(text: str) -> bool:
    return text.startswith("-") and is_numeral(text.replace(",", ".")) and bool(text.strip("-0.,"))


def _apply_direction(arcs: ArcList, title: str, cells: Sequence[str]) -> bool:
    """Add the way back along each two-way link, unless the file lists that way itself."""
    terms = _terms(title)
    two_way, one_way = _TWO_WAY, _ONE_WAY | {""}
    if terms & _TWO_WAY:
        two_way, one_way = two_way | _YES, one_way | _NO
    elif terms & _ONE_WAY:
        two_way, one_way = two_way | _NO, one_way | _YES
    elif not terms & (_DIRECTION | _KIND):
        two_way = frozenset(["undirected"])
    said = {cell: "".join(words(cell)) if cell[:1].isalnum() else cell for cell in set(cells)}
    said |= {cell: cell for cell in said if cell in ("0.0", "1.0")}
    unclear = sorted(cell for cell, word in said.items() if word not in two_way | one_way)
    about_direction = _DIRECTION | _ONE_WAY | _TWO_WAY
    if terms & about_direction and unclear:
        ways = "--directed reads each link from tail to head, --undirected both ways"
        if against := [cell for cell in unclear if said[cell] in _AGAINST]:
            cause = f"{shown(against[0])} under {shown(title)} may turn a link around"
            raise Doubt(f"{cause}; {ways}", arcs.lines[cells.index(against[0])], directed=True)
        arcs.notes.append(f"took {listed(unclear, 4)} under {shown(title)} for one-way; {ways}")
    links = [arc for arc, cell in enumerate(cells) if said[cell] in two_way]
    listed_arcs = set(zip(arcs.tails, arcs.heads, strict=True)) if links else set()
    missing = [arc for arc in links if (arcs.heads[arc], arcs.tails[arc]) not in listed_arcs]
    for arc in missing:
        arcs.add(arcs.heads[arc], arcs.tails[arc], arcs.weights[arc], arcs.lines[arc])
    arcs.two_way += len(missing)
    if missing:
        added = counted(len(missing), "arc")
        arcs.notes.append(f"added {added} back, as {shown(title)} says; --directed adds none")
    return bool(missing) or (len(said) > len(unclear) and bool(terms & about_direction))
