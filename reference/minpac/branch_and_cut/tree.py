"""The tree of cases, and the proof that it becomes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from minpac._certificates.proof import (
    Blocked,
    Bound,
    Cut,
    Multipliers,
    Narrow,
    Proof,
    ProofStep,
    Split,
)
from minpac.branch_and_cut.bound import Evaluation


@dataclass(eq=False)
class Case:
    """A node of the tree, in which ``cuts`` and ``multipliers`` prove ``bound``.

    One child is this case narrowed by those multipliers. Two children are the sides of ``split``.
    """

    bound: int = 0
    cuts: Sequence[Cut] = ()
    multipliers: Sequence[int] = ()
    blocked_by: Cut | None = None
    split: Split | None = None
    children: list["Case"] = field(default_factory=list)

    def consider(self, evaluation: Evaluation) -> bool:
        """Keep this evidence if it proves more, and say whether it does."""
        proves_more = evaluation.lower_bound > self.bound
        if proves_more:
            self._keep(evaluation)
        return proves_more

    def settle_by_floors(self, bound: int) -> None:
        """Record a bound that the lowest allowed powers reach without any multiplier."""
        self.bound, self.cuts, self.multipliers = bound, (), ()

    def narrow(self, evaluation: Evaluation) -> "Case":
        """Go on with only the columns that this evaluation finds promising."""
        self._keep(evaluation)
        self.children = [Case()]
        return self.children[0]

    def branch(self, split: Split) -> list["Case"]:
        """Go on with the lower side of the split, and with its upper side."""
        self.split, self.children = split, [Case(), Case()]
        return self.children

    def _keep(self, evaluation: Evaluation) -> None:
        used = evaluation.multipliers.nonzero()[0]
        rows = evaluation.table.rows
        self.bound = evaluation.lower_bound
        self.cuts = [cut for position in used.tolist() if (cut := rows[position].cut)]
        self.multipliers = evaluation.multipliers[used].tolist()


def proved_bound(root: Case, cutoff: int) -> int:
    """Return the least bound over the tree's leaves. A case inherits its ancestors' bounds."""
    least = cutoff
    pending = [(root, 0)]
    while pending:
        case, inherited = pending.pop()
        bound = max(inherited, case.bound)
        pending += [(child, bound) for child in case.children]
        if not case.children and case.blocked_by is None:
            least = min(least, bound)
    return least


def proof_of(root: Case, scale: int, lower_bound: int) -> Proof:
    """Write the tree down to the first case on each path that proves the bound by itself.

    The search narrowed against a cutoff of at least ``lower_bound``. The checker narrows against
    ``lower_bound`` itself, so it removes at least as much, and every later step still holds.
    """
    cases = []
    pending = [root]
    while pending:
        cases.append(case := pending.pop())
        if case.bound < lower_bound:
            pending += reversed(case.children)

    # Small numbers are easier to follow, and the multipliers are often whole or halves.
    weighed = [case for case in cases if case.bound >= lower_bound or len(case.children) == 1]
    divisor = math.gcd(scale, *(math.gcd(*case.multipliers) for case in weighed))
    positions: dict[Cut, int] = {}

    def position(cut: Cut) -> int:
        return positions.setdefault(cut, len(positions))

    def multipliers(case: Case) -> Multipliers:
        pairs = zip(case.cuts, case.multipliers, strict=True)
        return tuple(sorted([(position(cut), multiplier // divisor) for cut, multiplier in pairs]))

    steps: list[ProofStep] = []
    for case in cases:
        if case.bound >= lower_bound:
            steps.append(Bound(multipliers(case)))
        elif case.blocked_by is not None:
            steps.append(Blocked(position(case.blocked_by)))
        else:
            steps.append(case.split or Narrow(multipliers(case)))
    return Proof(lower_bound, scale // divisor, tuple(positions), tuple(steps))
