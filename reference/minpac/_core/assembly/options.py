"""What the user says about how to read, and how much may be read."""

import shlex
from dataclasses import dataclass, field, fields
from fractions import Fraction

from minpac._core.assembly.faults import Fault
from minpac._core.errors import InputError

_MEASURES = {
    "vertices": "vertices",
    "arcs": "arcs",
    "digits": "digits in one number",
    "total_digits": "digits in all weights together, once they are scaled to integers",
    "nesting": "levels of nesting",
    "bytes": "bytes of input",
    "expansion": "times growth in size, from unpacking gzip or from computing the weights",
}
# So many bytes or digits are no burden, however little they grew from.
_HARMLESS_SIZE = 4_000_000

# The options that mean something only for weights that are listed, for points, or for a table.
FOR_ARCS = ("no_arc", "decibels")
FOR_POINTS = ("alpha", "range")
FOR_TABLES = ("header", "decimal_mark")
_FOR_COLUMNS = ("weight", "tail", "head", "name", "coordinates", "sheet")
_PARTICULAR = (*FOR_ARCS, *FOR_POINTS, *FOR_TABLES, *_FOR_COLUMNS)


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The most that a reader takes. Past a limit, it refuses before it does the work.

    >>> Limits(vertices=30_000_000, arcs=60_000_000).digits
    200000
    """

    vertices: int = 2_000_000
    arcs: int = 10_000_000
    digits: int = 200_000
    total_digits: int = 500_000_000
    nesting: int = 100
    bytes: int = 500_000_000
    expansion: int = 200

    def __post_init__(self) -> None:
        for limit in fields(self):
            value = getattr(self, limit.name)
            if type(value) is not int or not 0 < value <= 10**18:
                raise InputError(f"the limit on {limit.name} is a whole number from 1 to 10^18")


def enforce(limits: Limits, name: str, amount: float, line: int = 0) -> None:
    """Refuse an amount that is past the limit of this name."""
    limit = getattr(limits, name)
    if amount > limit:
        flag = f"--limit {name.replace('_', '-')}=N"
        raise Fault(f"more than {limit:,} {_MEASURES[name]}; {flag} raises the limit", line)


def enforce_growth(limits: Limits, name: str, before: int, after: float, line: int = 0) -> None:
    """Refuse a size that is past its limit, or out of all proportion to what it came from."""
    enforce(limits, name, after, line)
    if after > _HARMLESS_SIZE:
        enforce(limits, "expansion", after / before, line)


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of ``read`` that parsers and the assembly need."""

    weight: str | None = None
    tail: str | None = None
    head: str | None = None
    name: str | None = None
    coordinates: tuple[str, ...] | None = None
    header: bool | None = None
    sheet: str | None = None
    no_arc: str | None = None
    decibels: bool | None = None
    alpha: Fraction | None = None
    range: Fraction | None = None
    decimals: int | None = None
    decimal_mark: str | None = None
    directed: bool = False
    undirected: bool = False
    largest_component: bool = False
    ignore_counts: bool = False
    limits: Limits = field(default_factory=Limits)

    def __post_init__(self) -> None:
        if self.decimals is not None:
            if type(self.decimals) is not int or self.decimals < 0:
                raise Fault("--decimals takes a whole number, 0 or more")
            enforce(self.limits, "digits", self.decimals)
        if self.decimal_mark not in (None, "point", "comma"):
            raise Fault("--decimal-mark takes 'point' or 'comma'")
        axes = self.coordinates
        if axes is not None and not (len(axes) in (2, 3) and len(set(axes)) == len(axes)):
            raise Fault("--coordinates takes two or three different columns, such as x,y")

    def allow(self, kind: str, *names: str) -> None:
        """Refuse each option that needs a certain kind of input, except the named ones."""
        for name in _PARTICULAR:
            if name not in names and (value := getattr(self, name)) is not None:
                raise Fault(f"{flag(name, value).split()[0]} does not apply to {kind}")


def flag(name: str, value: object) -> str:
    """Spell an argument of ``read`` as it is typed in a shell.

    >>> flag("header", False), flag("no_arc", "0"), flag("weight", "power (mW)")
    ('--no-header', '--no-arc 0', "--weight 'power (mW)'")
    """
    name = name.replace("_", "-")
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    return f"--{name} {shlex.quote(value) if isinstance(value, str) else '...'}"
