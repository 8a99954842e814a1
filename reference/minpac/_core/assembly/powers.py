"""Raising distances to alpha, with the same integers as the result on every platform.

Whole and half exponents need integers alone. For others a float proposes each result, and
wherever its error could change the rounding, ball arithmetic decides.
"""

import contextlib
import math
import threading
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from minpac._core.assembly.faults import Fault
from minpac._core.assembly.numerals import Scaled, round_to
from minpac._core.assembly.options import Options, enforce, enforce_growth
from minpac._core.numbers import to_text

SIGNIFICANT_DIGITS = 10
# Far above what a few library calls lose, each being good to about 1e-16.
_FLOAT_ERROR = 1e-14
_FLOAT_DIGITS = 300
# Past this length, a weight costs a hundred times as much to find.
_CHEAP_DIGITS = 13
_MOST_DECIBELS = 10_000
_PRECISION_LOCK = threading.RLock()


@contextlib.contextmanager
def balls(bits: int) -> Iterator[Any]:
    """Yield FLINT's type of ball. Its precision is one for the process, so threads take turns."""
    from flint import arb, ctx

    with _PRECISION_LOCK, ctx.workprec(bits):
        yield arb


def raise_to(bases: Scaled, exponent: Fraction, options: Options, *, exact: bool) -> Scaled:
    """Return ``base ** exponent`` for each base.

    The results have ``options.decimals`` decimals. Without that option they are rounded past ten
    significant digits of the largest, unless ``exact`` is set and the exponent is whole.
    """
    largest = max(bases.values, default=0)
    if largest == 0:
        return Scaled(bases.values, 0)
    length = float(exponent) * max(math.log10(largest), bases.decimals)
    enforce_length(length + (options.decimals or 0), len(bases.values), options)
    if exponent.denominator > 2:
        return _raise_to_fraction(bases, exponent, options)

    whole = exponent.numerator
    values = bases.values if whole == 1 else [base**whole for base in bases.values]
    powers = Scaled(values, bases.decimals * whole)
    decimals = options.decimals
    if decimals is None:
        if exact and exponent.denominator == 1:
            return powers
        magnitude = len(to_text(largest**whole)) - 1 - powers.decimals
        decimals = SIGNIFICANT_DIGITS - 1 - magnitude // exponent.denominator
    if exponent.denominator == 2:
        powers = _square_roots(powers, max(0, decimals + 1))
    return round_to(powers, decimals)


def enforce_length(digits: float, count: int, options: Options) -> None:
    """Refuse to compute so many numbers of so many digits, if that is past a limit."""
    enforce(options.limits, "digits", digits)
    enforce_growth(options.limits, "total_digits", count, digits * count)


def _square_roots(squares: Scaled, decimals: int) -> Scaled:
    """Cut the roots off after so many decimals, which leaves any coarser rounding right."""
    up, down = 100**decimals, 10**squares.decimals
    roots = [math.isqrt(square * up // down) for square in squares.values]
    cut = any(r * r * down != s * up for r, s in zip(roots, squares.values, strict=True))
    return Scaled(roots, decimals, cut)


def _raise_to_fraction(bases: Scaled, exponent: Fraction, options: Options) -> Scaled:
    largest, unit = max(bases.values), 10**bases.decimals

    def precise(index: int, ball: Any) -> Any:
        return ball(bases.values[index]) / unit

    shares = [base / largest for base in bases.values]
    return raise_shares(shares, precise, exponent, options)


def from_decibels(levels: Scaled, options: Options) -> Scaled:
    """Return ``10 ** (x / 10)`` for each level ``x``, rounded as :func:`raise_to` does."""
    distinct, bel = sorted(set(levels.values)), 10 ** (levels.decimals + 1)
    if not distinct:
        return Scaled([], 0)
    if 10 * max(-distinct[0], distinct[-1]) > _MOST_DECIBELS * bel:
        raise Fault(f"with --decibels, a level lies within {_MOST_DECIBELS:,} dB of 0")
    # Whole powers of ten are split off, so that the float's error does not grow with them.
    below = (divmod(level - distinct[-1], bel) for level in distinct)
    shares = [10.0**whole * 10 ** (rest / bel) for whole, rest in below]
    values, decimals, _ = raise_shares(
        shares, lambda i, ball: ball(10) ** (ball(distinct[i]) / bel), Fraction(1), options
    )
    enforce_length(math.log10(values[-1] + 1), len(levels.values), options)
    weights = dict(zip(distinct, values, strict=True))
    return Scaled([weights[level] for level in levels.values], decimals, rounded=True)


def raise_shares(
    shares: Sequence[float],
    precise: Callable[[int, Any], Any],
    exponent: Fraction,
    options: Options,
) -> Scaled:
    """Raise real numbers to any exponent, and round as :func:`raise_to` does.

    ``shares[i]`` is about the ratio of number ``i`` to the largest. ``precise(i, ball)`` computes
    number ``i`` itself in the given type of ball.
    """

    def power(index: int) -> Any:
        base = precise(index, arb)
        return base if base.is_zero() else base ** (arb(exponent.numerator) / exponent.denominator)

    def floor(ball: Any) -> int:
        # The nudge settles a result that is exactly whole, such as 0.25 ** 1.5 * 1000.
        return int((ball + arb(10) ** -25).mid().floor().unique_fmpz())

    top = shares.index(max(shares))
    with balls(200) as arb:
        magnitude = floor(power(top).log() / arb(10).log())
    decimals = options.decimals
    if decimals is None:
        decimals = SIGNIFICANT_DIGITS - 1 - magnitude
    digits = magnitude + 1 + decimals
    enforce_length(max(digits, abs(magnitude) + 10), len(shares), options)
    if digits > _FLOAT_DIGITS:
        raise Fault(f"such weights keep at most {_FLOAT_DIGITS} digits; drop --decimals")
    if digits > _CHEAP_DIGITS:
        enforce(options.limits, "total_digits", 100 * digits * len(shares))

    values = []
    with balls(200 + 4 * max(digits, 0)):
        unit = arb(10) ** decimals
        largest, rough_exponent = float(power(top) * unit), float(exponent)
        error = _FLOAT_ERROR * max(1, rough_exponent)
        for index, share in enumerate(shares):
            rough = largest * share**rough_exponent
            if abs(rough % 1 - 0.5) > rough * error and share > 1e-300:
                values.append(int(rough + 0.5))
            else:
                values.append(floor(power(index) * unit + 0.5))
    zeros = 10 ** max(0, -decimals)
    return Scaled([value * zeros for value in values], max(0, decimals), rounded=True)
