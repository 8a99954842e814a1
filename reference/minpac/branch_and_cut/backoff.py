"""How often to try something that may not help."""

from collections.abc import Callable


class Backoff:
    """Each failure makes the wait for the next attempt longer, and each success halves it."""

    def __init__(self, growth: float = 1.5) -> None:
        self._growth = growth
        self._pause = 1.0
        self._waited = 0

    def attempt(self, action: Callable[[], int], *, is_urgent: bool = False) -> int:
        """Run the action if it is due, and return its result, which is 0 for a failure."""
        self._waited += 1
        if self._waited < int(self._pause) and not is_urgent:
            return 0
        result = action()
        if result:
            self._waited, self._pause = 0, max(self._pause / 2, 1)
        elif not is_urgent:
            self._waited, self._pause = 0, self._pause * self._growth
        return result
