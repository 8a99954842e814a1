"""Section 5 of the paper: PAC is as hard as Set Cover, and can be decided in n^O(k) time.

The reduction from Clique is ours.
"""

from minpac.hardness.budget_search import search_within_budget
from minpac.hardness.clique import CliqueReduction, reduce_clique
from minpac.hardness.set_cover import (
    SetCover,
    SetCoverReduction,
    UncoveredElement,
    decide_set_cover,
    reduce_set_cover,
)

__all__ = [
    "CliqueReduction",
    "SetCover",
    "SetCoverReduction",
    "UncoveredElement",
    "decide_set_cover",
    "reduce_clique",
    "reduce_set_cover",
    "search_within_budget",
]
