"""Short integers that no small integer combination can tell from given long ones.

This is the construction of Frank and Tardos, "An application of simultaneous diophantine
approximation in combinatorial optimization" (Combinatorica 7, 1987), kept in whole numbers.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from minpac._core.deadline import Deadline
from minpac._core.errors import InternalError

Vector = Sequence[int]


@dataclass(frozen=True)
class Decomposition:
    """``scale * values`` as the sum of ``coefficients[i] * vectors[i]``.

    Each coefficient outweighs the later terms, so the first vector on which a small combination
    is not 0 decides its sign. The size of the coefficients plays no other part.
    """

    scale: int
    coefficients: Sequence[int]
    vectors: Sequence[Vector]


def decompose(values: Vector, norm: int, deadline: Deadline) -> Decomposition:
    """Split ``values`` into short vectors, for combinations whose 1-norm is at most ``norm``.

    Each round writes ``multiplier * rest`` as ``largest * vector`` plus a much smaller rest, in
    which the largest entry has become 0. So there are at most as many rounds as values.

    >>> decompose([10**50 + 1, 2 * 10**50 + 2, 3 * 10**50], 4, Deadline()).vectors
    [[1, 2, 3], [1, 2, 0]]
    """
    scale = 1
    coefficients: list[int] = []
    vectors: list[Vector] = []
    rest = values
    while any(rest):
        largest = max(map(abs, rest))
        multiplier = _simultaneous_approximation([x for x in rest if x], norm, deadline)
        vector = [_nearest(multiplier * entry, largest) for entry in rest]
        rest = [multiplier * x - largest * whole for x, whole in zip(rest, vector, strict=True)]
        scale *= multiplier
        coefficients = [multiplier * coefficient for coefficient in coefficients] + [largest]
        vectors.append(vector)
    return Decomposition(scale, coefficients, vectors)


def recompose(vectors: Sequence[Vector], length: int, norm: int) -> tuple[list[int], list[int]]:
    """Return the least coefficients that still outweigh the later terms, and the sum they give.

    >>> recompose([[1, 2, 3], [1, 2, 0]], 3, 4)
    ([9, 1], [10, 20, 27])
    """
    coefficients = []
    later = [0] * length
    for vector in reversed(vectors):
        coefficient = norm * max(map(abs, later)) + 1
        coefficients.append(coefficient)
        later = [coefficient * entry + rest for entry, rest in zip(vector, later, strict=True)]
    return coefficients[::-1], later


def _simultaneous_approximation(entries: Vector, norm: int, deadline: Deadline) -> int:
    """Find a small q that brings each ``q * entry / largest`` within ``1 / norm`` of an integer.

    The lattice holds, for any q and integers p, the vector of ``q * price`` and the errors
    ``q * entry / largest - p``, in fixed point. A short vector has a small q and small errors.
    The price of q falls in stages. That finds a q near the smallest, and keeps each run of LLL,
    which cannot be interrupted, short. By the last stage the guarantee of LLL assures success.
    """
    from flint import fmpz_mat

    largest = max(map(abs, entries))
    size = len(entries) + 1
    stages = math.ceil(size / 4) + (2 * norm).bit_length()
    one = 1 << (stages * size)
    price = one
    basis = [[price, *(entry * one // largest for entry in entries)]]
    basis += [[one if column == row else 0 for column in range(size)] for row in range(1, size)]
    for _ in range(stages):
        deadline.check()
        price >>= size
        cheaper = [[first >> size, *errors] for first, *errors in basis]
        basis = [[int(entry) for entry in row] for row in fmpz_mat(cheaper).lll().tolist()]
        for multiplier in sorted({abs(row[0]) // price for row in basis} - {0}):
            if all(norm * _distance(multiplier * entry, largest) < largest for entry in entries):
                return multiplier
    raise InternalError("LLL found no simultaneous approximation")


def _nearest(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)


def _distance(number: int, modulus: int) -> int:
    """Return how far the number is from a multiple of the modulus."""
    remainder = number % modulus
    return min(remainder, modulus - remainder)
