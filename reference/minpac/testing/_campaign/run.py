"""Running the batches of a campaign, here or on an executor, and taking in their results."""

import contextlib
import itertools
import os
from collections import Counter, deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from pathlib import Path

from minpac._core.deadline import Deadline
from minpac._core.errors import InputError, LimitReached
from minpac.testing._campaign import state as _state
from minpac.testing._campaign.batches import Batch, Tally, plan, run_batch
from minpac.testing._campaign.report import Report, report_of
from minpac.testing._campaign.saving import save_report
from minpac.testing._campaign.workers import local_workers
from minpac.testing._case import Case
from minpac.testing._judging.faults import examine
from minpac.testing._running.programs import Program, Runnable, as_program
from minpac.testing._running.signals import signals_held
from minpac.testing._settings import Settings
from minpac.testing._shrinking.search import shrink


def validate(
    program: Runnable,
    settings: Settings | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
    jobs: int = 1,
    executor: Executor | None = None,
    time_limit: float | None = None,
    progress: Callable[[str, int, int], None] = lambda phase, done, total: None,
) -> Report:
    """Look for a fault in a function or a command, and shrink it.

    Reports, faults and the state of the campaign are saved in the directory ``out``, from where
    ``resume`` takes it up again. ``jobs`` batches run at a time, on ``executor`` or else in
    processes of our own; the outcome is the same for any of these. ``progress`` is told the phase,
    and how many of all instances are done.

    >>> from minpac.testing.gallery import EXHIBITS
    >>> [fault] = validate(EXHIBITS["overflow-32"].function).faults
    >>> print(fault.kind, fault.case.vertex_count, fault.solution.cost)
    below-optimum 2 2147483648
    """
    subject, settings, deadline = as_program(program), settings or Settings(), Deadline(time_limit)
    if jobs < 1:
        raise InputError("jobs is a whole number, 1 or more")
    campaign = _Campaign(subject, settings, None if out is None else Path(out), resume, progress)
    cut_short = None
    try:
        with contextlib.ExitStack() as stack:
            if executor is None and jobs > 1:
                executor = stack.enter_context(local_workers(jobs, subject))
            tallies = (
                _run_here(subject, settings, campaign.remaining(), deadline)
                if executor is None
                else _run_on(executor, jobs, subject, settings, campaign.remaining(), deadline)
            )
            for tally in stack.enter_context(contextlib.closing(tallies)):
                campaign.take_in(tally)
                if campaign.is_stopped():
                    break
    except LimitReached as error:
        cut_short = str(error)
    except BrokenExecutor:
        cut_short = "a worker process died"
    except KeyboardInterrupt:
        if out is not None:
            save_report(report_of(subject, settings, campaign.tally, "interrupted"), Path(out))
        raise
    report = report_of(subject, settings, campaign.tally, cut_short)
    if out is not None:
        save_report(report, Path(out))
    return report


def replay(program: Runnable, case: Case, settings: Settings) -> Report:
    """Put this one case to the program."""
    subject = as_program(program)
    fault = examine(subject, case, settings)
    tally = Tally(phases=Counter(replay=1), faults=[fault] if fault else [])
    return report_of(subject, settings, tally, None)


class _Campaign:
    """The batches that are done and their sum, kept in step with the file that records them."""

    def __init__(
        self,
        program: Program,
        settings: Settings,
        out: Path | None,
        resume: bool,
        progress: Callable[[str, int, int], None],
    ) -> None:
        if resume and out is None:
            raise InputError("resuming needs the directory of the campaign (out)")
        self._program, self._settings, self._progress = program, settings, progress
        self._batches = plan(settings)
        self._starts = [0, *itertools.accumulate(batch.size for batch in self._batches)]
        self._identity = _state.identity_of(program, settings)
        self._path = None if out is None else out / "campaign.json"
        self._done, self.tally = 0, Tally()
        if self._path and resume and self._path.exists():
            self._done, self.tally = _state.load(self._path, self._identity, len(self._batches))
        if out is not None:
            out.mkdir(parents=True, exist_ok=True)
            # If this run is killed, an earlier run's verdict must not pass for its own.
            for report in ("report.json", "junit.xml"):
                (out / report).unlink(missing_ok=True)
        self._record()

    def remaining(self) -> Sequence[Batch]:
        return [] if self.is_stopped() else self._batches[self._done :]

    def take_in(self, batch: Tally) -> None:
        total = self.tally
        total.phases.update(batch.phases)
        total.reached.update(batch.reached)
        total.right_answers += batch.right_answers
        total.seconds_for_right_answers += batch.seconds_for_right_answers
        usual_seconds = total.seconds_for_right_answers / max(1, total.right_answers)
        for fault in batch.faults:
            if all(fault.kind is not known.kind for known in total.faults):
                self._progress("shrinking", self._starts[self._done], self._starts[-1])
                total.faults.append(shrink(fault, self._program, self._settings, usual_seconds))
        self._done += 1
        self._record()

    def is_stopped(self) -> bool:
        return bool(self.tally.faults) and not self._settings.keep_going

    def _record(self) -> None:
        if self._path:
            _state.save(self._path, self._identity, self._done, self.tally)
        if self._done < len(self._batches) and not self.is_stopped():
            phase = self._batches[self._done].phase
            self._progress(phase, self._starts[self._done], self._starts[-1])


def _run_here(
    program: Program, settings: Settings, batches: Sequence[Batch], deadline: Deadline
) -> Generator[Tally, None, None]:
    for batch in batches:
        yield run_batch(program, settings, batch, deadline.seconds_left())


def _run_on(
    executor: Executor,
    jobs: int,
    program: Program,
    settings: Settings,
    batches: Sequence[Batch],
    deadline: Deadline,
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
