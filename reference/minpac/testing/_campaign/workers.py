"""Worker processes that end with their campaign, however it ends."""

import contextlib
import importlib
import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from multiprocessing.connection import Connection, wait

from minpac._core.errors import InputError
from minpac.testing._running.process import abandon_children
from minpac.testing._running.programs import Program
from minpac.testing._running.signals import signals_held

_GRACE_SECONDS = 2
_CLEANING_SECONDS = 0.2  # for a running worker to end the programs that it started


@contextlib.contextmanager
def local_workers(jobs: int, program: Program) -> Iterator[Executor]:
    """Start a pool. Its workers watch a pipe, which closes even if this process is killed."""
    try:
        pickle.dumps(program)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError("several jobs need a function from the top level of a module") from error
    # Forking a process that has threads, as HiGHS starts, is not safe.
    context = multiprocessing.get_context("spawn")
    their_end, our_end = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, context, _prepare, (their_end,))
    try:
        with their_end, our_end:
            _start_workers(pool, jobs)
            yield pool
    finally:
        _shut_down(pool)


def _shut_down(pool: ProcessPoolExecutor) -> None:
    workers = list(pool._processes.values())
    try:
        pool.shutdown(cancel_futures=True)
    except KeyboardInterrupt:
        # A worker that is still starting would find the pool gone, and print a traceback.
        time.sleep(_CLEANING_SECONDS)
        for worker in workers:
            worker.kill()
        raise


@contextlib.contextmanager
def dask_workers(address: str) -> Iterator[tuple[Executor, int]]:
    """Connect to a Dask scheduler. Yield its executor, and how many tasks it runs at a time."""
    try:
        distributed = importlib.import_module("distributed")
    except ImportError as error:
        raise InputError("--dask needs the extra dask: pip install distributed") from error
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    with client:
        # Not pure: the program may have changed since an earlier campaign ran the same batch.
        yield client.get_executor(pure=False), max(1, sum(client.nthreads().values()))


def _start_workers(pool: Executor, jobs: int) -> None:
    """Start each worker with Ctrl-C blocked, or it would print a traceback while it imports."""
    with signals_held():
        usual_mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            # A task that finds no idle worker starts one, which inherits the mask.
            for _ in range(jobs):
                pool.submit(int)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, usual_mask)


def _prepare(lifeline: Connection) -> None:
    # These reach the whole process group, and it is for the campaign to act on them.
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    threading.Thread(target=_follow, args=(lifeline,), daemon=True).start()


def _follow(lifeline: Connection) -> None:
    wait([lifeline])
    abandon_children()
    if parent := multiprocessing.parent_process():
        parent.join(_GRACE_SECONDS)
    # The campaign is dead, or its shutdown was interrupted, or this worker is still in a batch.
    os._exit(1)
