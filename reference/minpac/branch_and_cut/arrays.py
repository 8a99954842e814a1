"""Arrays of exact integers, and the two ways between them and floating point."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.intp]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Integers = NDArray[Any]
"""Machine words where those cannot overflow, and Python integers otherwise."""

WORD_LIMIT = 2**61
_FLOAT_BITS = 52


def integers(values: Sequence[int]) -> Integers:
    """Hold natural numbers in machine words if they fit."""
    return np.array(values, dtype=np.int64 if max(values, default=0) < WORD_LIMIT else object)


def to_floats(values: Integers, exponent: int) -> Floats:
    """Approximate ``values / 2**exponent``."""
    if values.dtype == object:
        spare = max(exponent - 2 * _FLOAT_BITS, 0)
        values, exponent = values >> spare, exponent - spare
    return np.asarray(np.ldexp(values.astype(np.float64), -exponent))


def to_integers(values: Floats, exponent: int) -> Integers:
    """Round ``values * 2**exponent`` to integers."""
    magnitude = int(np.frexp(np.abs(values).max(initial=1.0))[1])
    spare = max(exponent + magnitude - _FLOAT_BITS, 0)
    rounded = np.rint(np.ldexp(values, exponent - spare)).astype(np.int64)
    if exponent + magnitude < WORD_LIMIT.bit_length():
        return np.asarray(rounded << spare)
    return np.asarray(rounded.astype(object) << spare)


def ranges(starts: Indices, lengths: Indices) -> Indices:
    """Concatenate ``range(start, start + length)`` for each start and its length."""
    ends = lengths.cumsum()
    return np.asarray(np.arange(lengths.sum()) + (starts - ends + lengths).repeat(lengths))
