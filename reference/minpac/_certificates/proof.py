"""A proof that no solution is cheaper than some bound. docs/certificates.md has the rules."""

from dataclasses import dataclass

NEWEST_VERSION = 2
"""Version 1 of the certificate lacks the steps :class:`Round` and :class:`Lemma`."""

Multipliers = tuple[tuple[int, int], ...]
"""Pairs of a row's position and its multiplier. The first rows are :attr:`Proof.cuts`."""


@dataclass(frozen=True)
class Cut:
    """A set that some chosen arc must leave: ``vertices``, or all others if ``complement``."""

    vertices: tuple[int, ...]
    complement: bool


@dataclass(frozen=True)
class Split:
    """Two cases follow: ``vertex`` pays at most ``threshold``, and then it pays more."""

    vertex: int
    threshold: int


@dataclass(frozen=True)
class Narrow:
    """The case goes on without the powers that these multipliers show to be too costly."""

    multipliers: Multipliers


@dataclass(frozen=True)
class Bound:
    """The case ends: these multipliers show that all of it is too costly."""

    multipliers: Multipliers


@dataclass(frozen=True)
class Blocked:
    """The case ends: no allowed power crosses this cut."""

    cut: int


@dataclass(frozen=True)
class Round:
    """The case gains a row: this sum of rows, less ``(vertex, shift)``, divided and rounded up."""

    multipliers: Multipliers
    divisor: int
    shifts: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Lemma:
    """The case gains a row, once the tree that follows has proved it.

    Each ``(vertex, threshold, amount)`` counts if the vertex pays at least the threshold, and
    the row says that the amounts that count add up to at least ``target``.
    """

    row: tuple[tuple[int, int, int], ...]
    target: int


ProofStep = Split | Narrow | Bound | Blocked | Round | Lemma


@dataclass(frozen=True)
class Proof:
    """A tree of cases in preorder. A multiplier ``m`` stands for ``m / scale``."""

    lower_bound: int
    scale: int
    cuts: tuple[Cut, ...]
    steps: tuple[ProofStep, ...]

    @property
    def version(self) -> int:
        """The first version of the certificate that has all these steps."""
        return 2 if any(isinstance(step, Round | Lemma) for step in self.steps) else 1
