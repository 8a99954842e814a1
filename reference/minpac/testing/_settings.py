"""What a campaign asks, and within which limits."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from minpac._core.errors import InputError
from minpac.testing._case import Case, assignment_count, dearest_cost, heaviest_weight

Task = Literal["solve", "decide", "kernel"]
SizeBound = Literal["feedback-edges", "vertex-cover"]

# One below the largest signed 64-bit integer, which is many a solver's "infinity".
LARGEST_DEFAULT_COST = 2**63 - 2

_LEAST_VALUES = {
    "seed": 0,
    "cases": 0,
    "max_vertices": 1,
    "max_weight": 0,
    "max_assignments": 1,
    "tiny_vertices": 0,
    "tiny_weight": 0,
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """All that decides the outcome of a campaign. Each field is a flag of ``minpac validate``.

    ``cases`` counts the generated instances: by default 500, or 300 for ``decide``, which asks
    about each at least twice. Without ``max_weight``, every cost fits a signed 64-bit integer.
    ``max_assignments`` bounds the product of the vertices' numbers of distinct weights, and so
    the work of a brute force. ``timeout`` is in seconds for each case, and ``shrink_time`` for
    each fault.
    """

    task: Task = "solve"
    seed: int = 0
    cases: int | None = None
    max_vertices: int = 80
    max_weight: int | None = None
    max_assignments: int = 4096
    vectors: bool = True
    tiny_vertices: int = 3
    tiny_weight: int = 1
    timeout: float = 5.0
    shrink_time: float = 25.0
    size_bound: SizeBound | None = None
    keep_going: bool = False

    def __post_init__(self) -> None:
        if self.task not in get_args(Task):
            raise InputError(f"the task is solve, decide or kernel, not {self.task!r}")
        if self.size_bound not in (None, *get_args(SizeBound)):
            raise InputError("the size bound is feedback-edges or vertex-cover")
        if self.size_bound and self.task != "kernel":
            raise InputError("a size bound is for the task kernel")
        for name, least in _LEAST_VALUES.items():
            value = getattr(self, name)
            left_open = value is None and name in ("cases", "max_weight")
            if not left_open and (type(value) is not int or value < least):
                raise InputError(f"{name.replace('_', '-')} is a whole number, {least} or more")
        if not 0 < self.timeout < math.inf:
            raise InputError("the timeout is a positive number of seconds")
        if not 0 <= self.shrink_time < math.inf:
            raise InputError("shrink-time is a number of seconds, 0 or more")


def generated_count(settings: Settings) -> int:
    """Return how many instances the campaign draws."""
    if settings.cases is not None:
        return settings.cases
    return 300 if settings.task == "decide" else 500


def within_limits(case: Case, settings: Settings) -> bool:
    """Return whether the program may be shown this case."""
    if case.vertex_count > settings.max_vertices:
        return False
    if assignment_count(case) > settings.max_assignments:
        return False
    if settings.max_weight is None:
        return dearest_cost(case) <= LARGEST_DEFAULT_COST
    return heaviest_weight(case) <= settings.max_weight
