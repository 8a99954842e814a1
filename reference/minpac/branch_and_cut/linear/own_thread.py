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
    is_abandoned, is_over = threading.Event(), threading.Event()
    errors: list[BaseException] = []

    def run() -> None:
        try:
            search(Deadline(interrupted=lambda: is_abandoned.is_set() or deadline.has_passed()))
        except BaseException as error:
            errors.append(error)
        finally:
            highspy.Highs.resetGlobalScheduler(False)
            is_over.set()

    thread = threading.Thread(target=run, name="minpac search")
    try:
        thread.start()
        # Before Python 3.13, a join that is broken off takes the thread for finished.
        is_over.wait()
    finally:
        is_abandoned.set()
        if thread.is_alive():
            thread.join()
    if errors:
        raise errors.pop()
