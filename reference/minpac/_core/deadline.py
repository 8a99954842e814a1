"""When a search must stop."""

import math
import time
from collections.abc import Callable

from minpac._core.errors import InputError, LimitReached


class Deadline:
    """Passes ``seconds`` from now, or as soon as ``interrupted()`` is true.

    >>> Deadline(0).has_passed(), Deadline().has_passed()
    (True, False)
    """

    def __init__(
        self, seconds: float | None = None, *, interrupted: Callable[[], bool] = lambda: False
    ) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"a time limit is 0 or more seconds, not {seconds}")
        self._end = math.inf if seconds is None else time.monotonic() + seconds
        self._interrupted = interrupted

    def seconds_left(self) -> float:
        """Return the time that remains, which is infinite if there is no limit."""
        return 0.0 if self._interrupted() else max(0.0, self._end - time.monotonic())

    def has_passed(self) -> bool:
        """Return whether the search must stop."""
        return self.seconds_left() == 0

    def check(self) -> None:
        """Raise :class:`LimitReached` if the search must stop."""
        if self.has_passed():
            raise LimitReached("interrupted" if self._interrupted() else "the time limit ran out")


NO_DEADLINE = Deadline()
