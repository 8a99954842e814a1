"""Section 5 of the paper: PAC is as hard as Set Cover, and can be decided in n^O(k) time."""

from minpac.hardness.budget_search import search_within_budget
from minpac.hardness.set_cover import (
    SetCover,
    SetCoverReduction,
    UncoveredElement,
    decide_set_cover,
    reduce_set_cover,
)

__all__ = [
    "SetCover",
    "SetCoverReduction",
    "UncoveredElement",
    "decide_set_cover",
    "reduce_set_cover",
    "search_within_budget",
]
