"""The limit on work. A rule pays before it computes, so this bounds its memory too.

Paying can only stop a check. It never changes a result, so an audit for soundness can skip it.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain

from minpac_certify._core.errors import Malformed
from minpac_certify._core.numbers import show


def length(number: int) -> int:
    """Count the blocks of 512 bits. One unit of work adds or multiplies two such blocks."""
    return number.bit_length() // 512 + 1


def longest(numbers: Collection[int]) -> int:
    """Return the greatest length."""
    return max(map(int.bit_length, numbers), default=0) // 512 + 1


def product(first: int, second: int) -> int:
    """Price the time and the memory to multiply or divide numbers of these lengths."""
    return first * second + first + second - 2 + (first - 1) * (second - 1)


def add(numbers: Iterable[int]) -> int:
    """Sum, short numbers first, so that one long number is not copied for each of the others."""
    return sum(sorted(numbers, key=int.bit_length))


def size(out_arcs: Sequence[Mapping[int, int]]) -> int:
    """Count the arcs, and each weight's whole blocks of 64 bits."""
    weights = chain.from_iterable(row.values() for row in out_arcs)
    return sum(weight.bit_length() // 64 + 1 for weight in weights)


class Work:
    """The units of work that are left, and the ``place`` in the certificate that uses them."""

    def __init__(self, limit: int = 10**30) -> None:
        self.limit = self.left = limit
        self.place = "$"

    def spend(self, units: int) -> None:
        self.left -= units
        if self.left < 0:
            reason = f"more than {show(self.limit)} units of work; --limit-factor raises the limit"
            raise Malformed("limit", self.place, reason)

    def spend_on(self, out_arcs: Sequence[Mapping[int, int]]) -> None:
        """Pay for a reduction step, which builds the graph anew."""
        self.spend(12 * len(out_arcs) + 3 * size(out_arcs))
