"""Exact numbers as text and in a file's units.

``int`` and ``str`` refuse to convert more than a few thousand digits, and they and ``Decimal`` take
quadratic time. FLINT has neither fault, and leaves the interpreter's setting alone.
"""

import json
from collections.abc import Mapping
from decimal import Decimal

Amount = int | Decimal
"""A weight or a cost in the units of the user's graph."""


def to_text(number: Amount) -> str:
    """Write a number of any length in plain decimal notation."""
    if not isinstance(number, int):
        return format(Decimal(number), "f")
    if number.bit_length() < 2000:
        return str(number)
    from flint import fmpz

    return str(fmpz(number))


def to_integer(digits: str) -> int:
    """Read an integer of any length. The caller has checked that these are digits."""
    if len(digits) < 600:
        return int(digits)
    from flint import fmpz

    return int(fmpz(digits.removeprefix("+")))


def unscale(scaled: int, decimals: int) -> Amount:
    """Return ``scaled / 10**decimals`` exactly, as an ``int`` where it is whole.

    >>> unscale(92250, 2), unscale(300, 2), unscale(7, -2)
    (Decimal('922.5'), 3, 700)
    """
    if decimals <= 0 or not scaled:
        return scaled * int(10 ** max(0, -decimals))
    text = to_text(scaled)
    digits = text.rstrip("0")
    zeros = len(text) - len(digits)
    if zeros >= decimals:
        return to_integer(text[:-decimals])
    return Decimal(f"{digits}e{zeros - decimals}")


def exact_json(value: object) -> str:
    """Write JSON as ``json.dumps`` does, which would refuse decimals and long integers."""
    if isinstance(value, int | Decimal) and not isinstance(value, bool):
        return to_text(value)
    if isinstance(value, Mapping):
        members = (f"{json.dumps(str(key))}: {exact_json(item)}" for key, item in value.items())
        return "{" + ", ".join(members) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(exact_json, value)) + "]"
    return json.dumps(value)


def counted(count: int, singular: str, plural: str | None = None) -> str:
    """Return a count with its noun.

    >>> counted(1, "arc"), counted(2862, "arc"), counted(0, "leaf", "leaves")
    ('1 arc', '2,862 arcs', '0 leaves')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"
