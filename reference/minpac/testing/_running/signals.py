"""Holding back the signals that end a run, until it is safe to act on them."""

import contextlib
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator

from minpac._core.errors import LimitReached

_ENDING_SIGNALS = [
    number for number in signal.Signals if number.name in ("SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM")
]


@contextlib.contextmanager
def signals_held() -> Iterator[Callable[[], None]]:
    """Let signals take effect only where the yielded function is called, and after the block.

    Otherwise a ``KeyboardInterrupt`` strikes anywhere, even inside ``Popen`` after the fork, and
    a signal with no handler ends this process without any cleaning up.
    """
    # Only the main thread has handlers. One that was not set from Python reads as None.
    in_main_thread = threading.current_thread() is threading.main_thread()
    usual_handlers = {
        number: handler
        for number in _ENDING_SIGNALS
        if in_main_thread and (handler := signal.getsignal(number)) not in (None, signal.SIG_IGN)
    }
    arrived: deque[signal.Signals] = deque()

    def heed_signals() -> None:
        while arrived:
            handler = usual_handlers[arrived[0]]
            if not callable(handler):
                # The signal is fatal, so it waits for the block to clean up.
                raise LimitReached("interrupted")
            handler(arrived.popleft(), None)

    def raise_the_rest() -> None:
        for number in arrived:
            signal.raise_signal(number)

    with contextlib.ExitStack() as stack:
        stack.callback(raise_the_rest)
        for number, handler in usual_handlers.items():
            stack.callback(signal.signal, number, handler)
            signal.signal(number, lambda number, _: arrived.append(signal.Signals(number)))
        yield heed_signals
