"""Keeping our use of HiGHS apart from the host program's.

HiGHS keeps a pool of workers for each thread that calls it, and refuses a run that wants a pool of
another size. Closing the pool of the host's thread would crash a run that is calling us back.
"""

import threading
from collections.abc import Callable

import highspy

from minpac._core.deadline import Deadline


def in_own_thread(search: Callable[[Deadline], None], deadline: Deadline) -> None:
    """Wait for the search. If the wait is broken off, as by Ctrl-C, the search stops too."""
    is_abandoned = threading.Event()
    errors: list[BaseException] = []

    def run() -> None:
        try:
            search(Deadline(interrupted=lambda: is_abandoned.is_set() or deadline.has_passed()))
        except BaseException as error:
            errors.append(error)
        finally:
            highspy.Highs.resetGlobalScheduler(False)

    thread = threading.Thread(target=run, name="minpac search")
    try:
        thread.start()
        thread.join()
    finally:
        is_abandoned.set()
    if errors:
        raise errors.pop()
