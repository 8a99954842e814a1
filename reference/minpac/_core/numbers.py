"""Exact numbers as text and in a file's units.

``int`` and ``str`` refuse to convert more than a few thousand digits. ``Decimal`` has no such
limit, and going through it leaves the interpreter's setting alone.
"""

import json
from collections.abc import Mapping
from decimal import Decimal

Amount = int | Decimal
"""A weight or a cost in the units of the user's graph."""


def to_text(number: Amount) -> str:
    """Write a number of any length in plain decimal notation."""
    if isinstance(number, int) and number.bit_length() < 2000:
        return str(number)
    return format(Decimal(number), "f")


def to_integer(digits: str) -> int:
    """Read an integer of any length. The caller has checked that these are digits."""
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def unscale(scaled: int, decimals: int) -> Amount:
    """Return ``scaled / 10**decimals`` exactly, as an ``int`` where it is whole.

    >>> unscale(92250, 2), unscale(300, 2), unscale(7, -2)
    (Decimal('922.5'), 3, 700)
    """
    while decimals > 0 and scaled % 10 == 0:
        scaled, decimals = scaled // 10, decimals - 1
    if decimals <= 0:
        return scaled * int(10**-decimals)
    sign, digits, _ = Decimal(scaled).as_tuple()
    return Decimal((sign, digits, -decimals))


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
