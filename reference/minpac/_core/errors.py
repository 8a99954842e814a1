"""The errors that minpac raises on purpose."""

from collections.abc import Hashable


class InputError(ValueError):
    """A graph, a file or an option cannot be used. The message says where and why."""


class NotStronglyConnected(InputError):
    """The graph has no path from ``source`` to ``target``, so it has no solution."""

    def __init__(self, source: Hashable, target: Hashable) -> None:
        super().__init__(source, target)
        self.source = source
        self.target = target

    def __str__(self) -> str:
        return f"not strongly connected: no path leads from {self.source!r} to {self.target!r}"


class RefutedAlgorithm(InputError):
    """The prover found a cheaper solution than the function that was given as the algorithm."""


class LimitReached(Exception):
    """An algorithm stopped without an answer: time ran out, or its search is hopeless."""


class InternalError(RuntimeError):
    """Two parts of minpac contradict each other. This is always a bug in minpac."""
