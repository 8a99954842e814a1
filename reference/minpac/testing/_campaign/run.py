"""Running the batches of a campaign, here or on an executor, and taking in their results."""

import contextlib
import itertools
import os
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from dataclasses import replace
from pathlib import Path
from random import Random

from minpac._core.deadline import Deadline
from minpac._core.errors import InputError, LimitReached
from minpac.testing._campaign.batches import SEARCHES, Batch, examiner_for, run_batch
from minpac.testing._campaign.ledger import Ledger, Progress
from minpac.testing._campaign.report import Report, report_of
from minpac.testing._campaign.workers import local_workers
from minpac.testing._case import Case
from minpac.testing._judging.faults import examine, run_again
from minpac.testing._judging.tally import Examiner, Tally
from minpac.testing._running.programs import PERTURBATIONS, Program, Runnable, as_program
from minpac.testing._running.signals import signals_held
from minpac.testing._searching.grow import grow
from minpac.testing._searching.worst import search
from minpac.testing._settings import Settings, generated_count

# Without a time limit, a campaign with one of these searches takes about so many seconds in all.
_USUAL_SECONDS = {"steered": 40, "grown": 110}
_SHARE_BEFORE_THE_SEARCHES = 0.3


def validate(
    program: Runnable,
    settings: Settings | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
    jobs: int = 1,
    executor: Executor | None = None,
    time_limit: float | None = None,
    progress: Progress = lambda phase, done, total: None,
) -> Report:
    """Look for a fault in a function or a command, and shrink it.

    >>> from minpac.testing.gallery import EXHIBITS
    >>> [fault] = validate(EXHIBITS["overflow-32"].function).faults
    >>> print(fault.kind, fault.case.vertex_count, fault.solution.cost)
    below-optimum 2 2147483648

    :param program: a function, or a command as a list of its words.
    :param settings: what to ask, and how to judge the answers.
    :param out: a directory for the reports, the faults and the state of the campaign.
    :param resume: whether to go on from the state in ``out``.
    :param jobs: how many batches run at a time. The outcome does not depend on it.
    :param executor: where they run. By default, several jobs get processes of our own.
    :param time_limit: the seconds after which the campaign is incomplete. With ``grow`` or a
        ``ratio``, it is the time that their searches may use up.
    :param progress: is told the phase, how many instances are done, and how many there are.
    """
    subject, settings, deadline = as_program(program), settings or Settings(), Deadline(time_limit)
    if jobs < 1:
        raise InputError("jobs is a whole number, 1 or more")
    ledger = Ledger(subject, settings, None if out is None else Path(out), resume, progress)
    batches = [batch for batch in ledger.remaining() if batch.phase not in SEARCHES]
    searches = [batch for batch in ledger.remaining() if batch.phase in SEARCHES]
    allowed = _time_for(searches, settings) if time_limit is None else time_limit
    clock, first_part = Deadline(allowed), Deadline(allowed * _SHARE_BEFORE_THE_SEARCHES)
    try:
        ledger.shrink_faults()
        with contextlib.ExitStack() as stack:
            if executor is None and jobs > 1:
                executor = stack.enter_context(local_workers(jobs, subject))
            tallies = (
                (
                    run_batch(subject, settings, b, deadline.seconds_left(), ledger.found)
                    for b in batches
                )
                if executor is None
                else _run_on(executor, jobs, subject, settings, batches, deadline, ledger)
            )
            for tally in stack.enter_context(contextlib.closing(tallies)):
                ledger.take_in(tally)
                if ledger.is_stopped():
                    break
                # A slow program would leave no time for what the user has asked for.
                may_skip = searches and settings.cases is None and "generated" in tally.phases
                if may_skip and first_part.has_passed():
                    ledger.skip_to_the_searches()
                    break
        while left := ledger.remaining():
            deadline.check()
            seconds = min(deadline.seconds_left(), max(clock.seconds_left(), allowed / 3))
            share = _time_for(left[:1], settings) / _time_for(left, settings)
            _search(subject, settings, left[0], seconds * share, ledger)
    except LimitReached as error:
        return ledger.close(str(error))
    except BrokenExecutor:
        return ledger.close("a worker process died")
    except KeyboardInterrupt:
        ledger.close("interrupted")
        raise
    return ledger.close(None)


def replay(program: Runnable, cases: Sequence[tuple[str, Case]], settings: Settings) -> Report:
    """Put these cases to the program, and a command also under each perturbation of its memory."""
    subject = as_program(program)
    examiner = Examiner(subject, settings, Random(0))
    for name, case in cases:
        for perturbation in (0, *PERTURBATIONS):
            outcome = examine(subject, case, settings, perturbation)
            if outcome.fault or outcome.declined:
                break
        examiner.count("replay", name, outcome)
    tally = examiner.tally
    # A replay shrinks nothing, so it has no origin to tell unless there are several cases.
    faults = (fault if len(cases) > 1 else replace(fault, origin="") for fault in tally.faults)
    tally.faults = [run_again(fault, subject, settings) for fault in faults]
    return report_of(subject, settings, tally, None)


def _time_for(searches: Sequence[Batch], settings: Settings) -> float:
    """Whoever asks for more cases also gives the search for the worst ratio more time."""
    effort = {"steered": max(1, generated_count(settings) / 500), "grown": 1}
    return sum(_USUAL_SECONDS[batch.phase] * effort[batch.phase] for batch in searches)


def _search(
    program: Program, settings: Settings, batch: Batch, seconds: float, ledger: Ledger
) -> None:
    examiner = examiner_for(program, settings, batch, ledger.found)
    try:
        if batch.phase == "grown":
            grow(examiner, seconds)
        else:
            search(examiner, seconds, ledger.tally.ratios)
    except (KeyboardInterrupt, LimitReached):
        ledger.tally.add_counts(examiner.tally)
        raise
    ledger.take_in(examiner.tally)


def _run_on(
    executor: Executor,
    jobs: int,
    program: Program,
    settings: Settings,
    batches: Sequence[Batch],
    deadline: Deadline,
    ledger: Ledger,
) -> Generator[Tally, None, None]:
    """Yield the tallies in the order of the batches, whichever of them finishes first."""
    waiting = iter(batches)
    running: deque[Future[Tally]] = deque()
    try:
        while True:
            for batch in itertools.islice(waiting, 2 * jobs - len(running)):
                running.append(executor.submit(run_batch, program, settings, batch))
            if not running:
                return
            yield _result(running[0], deadline)
            running.popleft()
    except (KeyboardInterrupt, LimitReached):
        # A batch that finished out of turn may have found a fault.
        for future in running:
            if future.done() and not future.cancelled() and not future.exception():
                for fault in future.result().faults:
                    ledger.found(fault)
        raise
    finally:
        for future in running:
            future.cancel()


def _result(future: Future[Tally], deadline: Deadline) -> Tally:
    # An interrupt inside ``wait`` could leave the future locked, and the executor stuck on it.
    with signals_held() as heed_signals:
        while True:
            heed_signals()
            deadline.check()
            if wait([future], timeout=0.1).done:
                return future.result()
