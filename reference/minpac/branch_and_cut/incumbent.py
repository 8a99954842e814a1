"""The best solution so far, and what is left to ask because of it."""

from collections.abc import Callable, Sequence

Progress = Callable[[int, int], None]
"""Told a lower bound and the best cost so far."""


class BudgetMet(Exception):
    """A solution within the budget has been found, so there is nothing to prove."""


class Incumbent:
    """The search looks only for solutions that cost less than ``cutoff``."""

    def __init__(self, powers: Sequence[int], budget: int | None, progress: Progress) -> None:
        self.powers = powers
        self.cost = sum(powers)
        self._budget = budget
        self._progress = progress

    @property
    def cutoff(self) -> int:
        return self.cost if self._budget is None else min(self.cost, self._budget + 1)

    def offer(self, powers: Sequence[int]) -> bool:
        """Keep these strongly connecting powers if they are cheaper, and say whether they were."""
        is_better = sum(powers) < self.cost
        if is_better:
            self.powers, self.cost = powers, sum(powers)
            self.stop_if_within_budget()
        return is_better

    def stop_if_within_budget(self) -> None:
        if self._budget is not None and self.cost <= self._budget:
            raise BudgetMet

    def report(self, lower_bound: int) -> None:
        self._progress(min(lower_bound, self.cost), self.cost)
