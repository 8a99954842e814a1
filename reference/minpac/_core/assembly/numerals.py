"""Numbers as typed, to integers on one decimal scale. No float takes part."""

import contextlib
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import NamedTuple

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import Limits, enforce, enforce_growth, flag
from minpac._core.numbers import to_integer, to_text

_NUMERAL = re.compile(r"([-+]?)(?=\.?[0-9])([0-9]*+)\.?([0-9]*+)(?:[eE]([-+]?)([0-9]++))?")
_NOT_FINITE = re.compile(r"[-+]?\.?(inf|infinity|nan|∞)", re.IGNORECASE)
_SHORT = 18
NO_VALUE = frozenset(["na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none"])
"""What R, numpy, pandas, databases and spreadsheets write where there is no number."""


class Scaled(NamedTuple):
    """The numbers ``value / 10**decimals``, and whether any was rounded to get there."""

    values: list[int]
    decimals: int
    rounded: bool = False


def is_numeral(text: str) -> bool:
    """Return whether this is a finite number in plain or exponent notation."""
    return _NUMERAL.fullmatch(text) is not None


def natural(text: str, what: str, line: int) -> int:
    """Read a count or an index."""
    if not (text.isascii() and text.isdigit()):
        raise Fault(f"{what} is {shown(text)}, not a whole number", line)
    if len(text) > _SHORT and len(text.lstrip("0")) > _SHORT:
        raise Fault(f"{what} is {shown(text)}, past any limit", line)
    return int(text[-_SHORT:])


def scale(
    texts: Sequence[str],
    lines: Sequence[int],
    limits: Limits,
    *,
    what: str = "weight",
    signed: bool = False,
) -> Scaled:
    """Read numbers exactly, with as few decimals as serve them all.

    >>> scale(["1.50", "2e1", "0"], [1, 2, 3], Limits())
    Scaled(values=[15, 200, 0], decimals=1, rounded=False)
    """
    typed = sum(map(len, texts))
    enforce(limits, "total_digits", typed)
    if max(map(len, texts), default=0) <= min(_SHORT, limits.digits) and all(texts):
        joined = "".join(texts)
        if joined.isascii() and joined.isdigit():
            return Scaled(list(map(int, texts)), 0)

    parts: dict[str, tuple[str, int]] = {}
    decimals = finest_line = 0
    for text, line in zip(texts, lines, strict=True):
        if text not in parts:
            _, exponent = parts[text] = _split(text, line, limits, what, signed)
            if -exponent > decimals:
                decimals, finest_line = -exponent, line
    # One long fraction lengthens every other number, so count before multiplying.
    lengths = {text: len(digits) + e + decimals for text, (digits, e) in parts.items()}
    enforce(limits, "digits", max(lengths.values(), default=0), finest_line)
    enforce_growth(limits, "total_digits", typed, sum(map(lengths.__getitem__, texts)), finest_line)
    ten_to_the: Callable[[int], int] = cache(lambda exponent: 10**exponent)
    values = {t: to_integer(digits) * ten_to_the(e + decimals) for t, (digits, e) in parts.items()}
    return Scaled(list(map(values.__getitem__, texts)), decimals)


def _split(text: str, line: int, limits: Limits, what: str, signed: bool) -> tuple[str, int]:
    """Write a number as ``digits * 10**exponent``, with no zero at either end of the digits."""
    match = _NUMERAL.fullmatch(text)
    if not match:
        if not text:
            raise Fault(f"the {what} is missing", line)
        cause = "not finite" if _NOT_FINITE.fullmatch(text) else "not a number"
        if what == "weight" and (cause == "not finite" or text.casefold() in NO_VALUE):
            cause += f"; if it stands for no link, give {flag('no_arc', text)}"
        elif what == "weight" and "db" in text.casefold():
            cause += "; take the unit off, and give --decibels"
        raise Fault(f"the {what} {shown(text)} is {cause}", line)
    sign, whole, fraction, exponent_sign, exponent_digits = match.groups("")
    padded = (whole + fraction).lstrip("0")
    digits = padded.rstrip("0")
    if not digits:
        return "0", 0
    if sign == "-" and not signed:
        ways = f"; give --decibels if it is in dB or dBm, or --no-arc {text[:20]} if it is no link"
        raise Fault(f"the {what} {shown(text)} is negative{ways * (what == 'weight')}", line)
    exponent = len(padded) - len(digits) - len(fraction)
    if exponent_digits:
        # Twenty digits of an exponent are past any limit; the rest need not be read.
        exponent += int(exponent_sign + (exponent_digits.lstrip("0")[:20] or "0"))
    if len(digits) + abs(exponent) > limits.digits:
        enforce(limits, "digits", max(len(digits), len(digits) + exponent, -exponent), line)
    return ("-" + digits if sign == "-" else digits), exponent


def round_to(numbers: Scaled, decimals: int) -> Scaled:
    """Round to so many decimals, halves up. Below 0 decimals, that is to tens, hundreds, ...

    >>> round_to(Scaled([125, 1249], 2), 1).values, round_to(Scaled([125, 1249], 0), -2).values
    ([13, 125], [100, 1200])
    """
    if decimals >= numbers.decimals:
        return numbers
    unit = 10 ** (numbers.decimals - decimals)
    half, zeros = unit // 2, 10 ** max(0, -decimals)
    values = [(value + half) // unit * zeros for value in numbers.values]
    rounded = numbers.rounded or any(value % unit for value in numbers.values)
    return Scaled(values, max(0, decimals), rounded)


def spare_decimals(values: Iterable[int], decimals: int) -> int:
    """Count the decimals that are 0 in every one of the values."""
    unit = 10**decimals
    for value in values:
        if not decimals:
            break
        if value % unit:
            digits = to_text(value)
            decimals = len(digits) - len(digits.rstrip("0"))
            unit = 10**decimals
    return decimals


def same_value(one: str, other: str) -> bool:
    """Return whether these are one number, or one word in any letter case.

    >>> same_value("0.0e+00", "0"), same_value("NaN", "nan"), same_value("10", "1")
    (True, True, False)
    """
    if is_numeral(one) and is_numeral(other):
        with contextlib.suppress(InvalidOperation):
            return Decimal(one) == Decimal(other)
    return one.casefold() == other.casefold()
