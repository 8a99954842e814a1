"""Names and amounts as plain text that is safe to show."""

import unicodedata
from collections.abc import Hashable
from decimal import Decimal

from minpac._core.numbers import Amount, counted, to_text

# Persian and Indic words are spelt with these, although they print nothing themselves.
_JOINERS = "\u200c\u200d"
_LONGEST_LABEL = 25
_LONGEST_FIGURE = 14


def visible(name: Hashable) -> str:
    r"""Return a name as typed, with an escape for each character that would not show.

    >>> print(visible("<b>$x$\tЖ\u202e"))
    <b>$x$\tЖ\u202e
    """
    text = to_text(name) if type(name) is int else str(name)
    return "".join(c if _shows(c) else ascii(c)[1:-1] for c in text)


def name_label(name: Hashable) -> str:
    """Return a name for a picture. Long names tend to differ at their ends, so both stay.

    >>> name_label("14-15-92-00-12-91-b2-ce-07")
    '14-15-92-00-…-91-b2-ce-07'
    """
    text = visible(name)
    return text if len(text) <= _LONGEST_LABEL else f"{text[:12]}…{text[-12:]}"


def amount_label(amount: Amount) -> str:
    """Return an amount for a picture: exact if it is short, and otherwise marked as rounded.

    >>> amount_label(4865076583), amount_label(31415 * 10**5000)
    ('4865076583', '≈3.14e+5004')
    """
    text = to_text(amount)
    return text if len(text) <= _LONGEST_FIGURE else f"≈{Decimal(text):.2e}"


def vertices(count: int) -> str:
    """Return a count of vertices."""
    return counted(count, "vertex", "vertices")


def _shows(character: str) -> bool:
    return (
        character.isprintable() or character in _JOINERS or unicodedata.category(character) == "Zs"
    )
