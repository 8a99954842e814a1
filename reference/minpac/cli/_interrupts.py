"""Making sure that a request to stop reaches a long campaign as a ``KeyboardInterrupt``."""

import _thread
import contextlib
import signal
import sys
import threading
from collections.abc import Iterator

_SECONDS_UNTIL_RETRY = 0.05


@contextlib.contextmanager
def interrupted_by_signals() -> Iterator[None]:
    """End as on Ctrl-C when told to terminate, so that the report is still written."""
    with contextlib.ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            stack.enter_context(_lost_interrupts_repeated())
            for number in (signal.SIGTERM, signal.SIGHUP):
                if signal.getsignal(number) is signal.SIG_DFL:
                    stack.callback(signal.signal, number, signal.SIG_DFL)
                    signal.signal(number, signal.default_int_handler)
        yield


@contextlib.contextmanager
def _lost_interrupts_repeated() -> Iterator[None]:
    """Python drops what is raised in a finalizer, or in a callback of the garbage collector."""
    usual_hook = sys.unraisablehook

    def hook(dropped: "sys.UnraisableHookArgs") -> None:
        if dropped.exc_type is KeyboardInterrupt:
            # Not at once, or it would be dropped again, in this hook.
            threading.Timer(_SECONDS_UNTIL_RETRY, _interrupt).start()
        else:
            usual_hook(dropped)

    sys.unraisablehook = hook
    try:
        yield
    finally:
        sys.unraisablehook = usual_hook


def _interrupt() -> None:
    """A job in the background ignores SIGINT, and has only SIGTERM to be stopped by."""
    hears_ctrl_c = callable(signal.getsignal(signal.SIGINT))
    _thread.interrupt_main(signal.SIGINT if hears_ctrl_c else signal.SIGTERM)
