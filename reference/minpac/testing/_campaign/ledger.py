"""The batches that are done and their sum, kept in step with the files that record them."""

import itertools
from collections.abc import Callable, Sequence
from pathlib import Path

from minpac._core.deadline import Deadline
from minpac._core.errors import InputError
from minpac.testing._campaign import state
from minpac.testing._campaign.batches import SEARCHES, Batch, plan
from minpac.testing._campaign.report import Report, report_of
from minpac.testing._campaign.saving import save_report
from minpac.testing._findings import Kind
from minpac.testing._judging.faults import Fault
from minpac.testing._judging.ratios import add_to, of_fault
from minpac.testing._judging.tally import Tally
from minpac.testing._running.programs import Program
from minpac.testing._searching.worst import worsened
from minpac.testing._settings import Settings
from minpac.testing._shrinking.search import shrink

Progress = Callable[[str, int, int], None]


class Ledger:
    """A fault is on disk from the moment that it is found, before it is shrunk."""

    def __init__(
        self,
        program: Program,
        settings: Settings,
        out: Path | None,
        resume: bool,
        progress: Progress,
    ) -> None:
        if resume and out is None:
            raise InputError("resuming needs the directory of the campaign (out)")
        self._program, self._settings, self._progress = program, settings, progress
        self._batches, self._out = plan(settings), out
        self._starts = [0, *itertools.accumulate(batch.size for batch in self._batches)]
        self._identity = state.identity_of(program, settings)
        self._done, self.tally, self._unshrunk = 0, Tally(), list[Kind]()
        if out is not None:
            if resume and (out / "campaign.json").exists():
                stored = state.load(out / "campaign.json", self._identity, len(self._batches))
                self._done, self.tally, self._unshrunk = stored
            out.mkdir(parents=True, exist_ok=True)
            # If this run is killed, an earlier run's verdict must not pass for its own.
            for report in ("report.json", "junit.xml", "ratios.svg"):
                (out / report).unlink(missing_ok=True)
        self._record()

    def remaining(self) -> Sequence[Batch]:
        return [] if self.is_stopped() else self._batches[self._done :]

    def is_stopped(self) -> bool:
        return bool(self.tally.faults) and not self._settings.keep_going

    def found(self, fault: Fault) -> None:
        """Keep the fault, unless one of its kind is known."""
        if not self.is_stopped() and all(fault.kind is not f.kind for f in self.tally.faults):
            self.tally.faults.append(fault)
            self._unshrunk.append(fault.kind)
            self._save_state()
            self.close("the campaign had not ended")

    def take_in(self, batch: Tally) -> None:
        self.tally.add_counts(batch)
        self._done += 1
        for fault in batch.faults:
            self.found(fault)
        self.shrink_faults()
        self._record()

    def skip_to_the_searches(self) -> None:
        while self._batches[self._done].phase not in SEARCHES:
            self._done += 1
        self._record()

    def shrink_faults(self) -> None:
        faults, settings = self.tally.faults, self._settings
        usual_seconds = self.tally.seconds_for_right_answers / max(1, self.tally.right_answers)

        def keep(fault: Fault) -> None:
            faults[[known.kind for known in faults].index(fault.kind)] = fault

        for fault in [fault for fault in faults if fault.kind in self._unshrunk]:
            self._progress("shrinking", self._starts[self._done], self._starts[-1])
            self._save_state()
            deadline = Deadline(settings.shrink_time)
            keep(fault := shrink(fault, self._program, settings, usual_seconds, keep))
            if fault.kind is Kind.TOO_COSTLY and settings.ratio is not None:
                if fault.fully_shrunk:
                    keep(fault := worsened(fault, self._program, settings, deadline))
                add_to(self.tally.ratios, of_fault(fault, settings))
            self._unshrunk.remove(fault.kind)
            self._save_state()
            if settings.keep_going:
                self.close("the campaign had not ended")

    def close(self, cut_short: str | None) -> Report:
        """Return the report as things stand, and save it."""
        report = report_of(self._program, self._settings, self.tally, cut_short)
        if self._out is not None:
            save_report(report, self._out)
        return report

    def _save_state(self) -> None:
        if self._out is not None:
            path = self._out / "campaign.json"
            state.save(path, self._identity, self._done, self.tally, self._unshrunk)

    def _record(self) -> None:
        self._save_state()
        if remaining := self.remaining():
            self._progress(remaining[0].phase, self._starts[self._done], self._starts[-1])
