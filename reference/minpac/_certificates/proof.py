"""A proof that no solution is cheaper than some bound. docs/certificates.md has the rules."""

from dataclasses import dataclass

Multipliers = tuple[tuple[int, int], ...]
"""Pairs of a cut's position in :attr:`Proof.cuts` and that cut's multiplier."""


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


ProofStep = Split | Narrow | Bound | Blocked


@dataclass(frozen=True)
class Proof:
    """A tree of cases in preorder. A multiplier ``m`` stands for ``m / scale``."""

    lower_bound: int
    scale: int
    cuts: tuple[Cut, ...]
    steps: tuple[ProofStep, ...]
