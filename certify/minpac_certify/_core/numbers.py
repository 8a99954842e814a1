"""Integers of any length, to and from text.

``int`` and ``str`` refuse long numbers: past 4,300 digits by default, and past 640 at the
interpreter's strictest setting. ``Decimal`` converts exactly and has no such limit.
"""

from decimal import Decimal
from functools import lru_cache

_SHORT_DIGITS = 600
_SHORT_BITS = 2000


def to_integer(digits: str) -> int:
    """Read a number. The caller has checked that these are ASCII digits."""
    return int(digits) if len(digits) < _SHORT_DIGITS else int(Decimal(digits))


def to_text(number: int) -> str:
    """Write a number in full."""
    return str(number) if number.bit_length() < _SHORT_BITS else _long_text(number)


@lru_cache(maxsize=256)
def _long_text(number: int) -> str:
    """This takes quadratic time, and a short certificate can give one long weight to every arc."""
    return str(Decimal(number))


def show(number: int) -> str:
    """Write a number for a message, without its middle if it would not fit on a line.

    >>> show(42), show(10**5000)
    ('42', '10000000000000000000...00000000000000000000 (5001 characters)')
    """
    text = to_text(number)
    return text if len(text) <= 80 else f"{text[:20]}...{text[-20:]} ({len(text)} characters)"
