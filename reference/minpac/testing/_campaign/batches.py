"""A campaign is a list of batches. Most depend on the settings and on their own number alone.

So those can run in any order and on any machine, and a campaign can be resumed after any one.
The searches come last, and run in the campaign's own process.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from minpac._core.deadline import Deadline
from minpac._core.errors import InputError, InternalError, LimitReached
from minpac.testing._case import Case
from minpac.testing._cases import files
from minpac.testing._cases.fixed import fixed_phases
from minpac.testing._cases.generation import generate, lone_vertex
from minpac.testing._cases.limits import admitting, breach
from minpac.testing._cases.relations import variant_of
from minpac.testing._judging.faults import Fault
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._judging.tally import Examiner, Tally
from minpac.testing._running.programs import Program
from minpac.testing._settings import Settings, generated_count

SEARCHES = ("steered", "grown")

_BATCH_SIZE = 25
_BRUTE_FORCE_VERTICES = 8
_BRUTE_FORCE_POINTS = 3


@dataclass(frozen=True)
class Batch:
    """``size`` instances: ``fixed`` ones with their names, the one in ``file``, or drawn ones."""

    phase: str
    number: int
    size: int
    fixed: tuple[tuple[str, Case], ...] = ()
    file: Path | None = None


def plan(settings: Settings) -> list[Batch]:
    """List the batches: the user's files or our own instances, and then the searches."""
    if settings.files:
        paths = files.listed(map(str, settings.files))
        batches = [Batch("files", number, 1, file=path) for number, path in enumerate(paths)]
    else:
        batches = _own_batches(settings)
    if settings.grow:
        batches.append(Batch("grown", 0, _BATCH_SIZE))
    # This comes last, since it shrinks the worst case of the whole campaign.
    if settings.ratio is not None and not settings.files and generated_count(settings):
        batches.append(Batch("steered", 0, generated_count(settings)))
    if not batches:
        raise InputError("these settings leave no case to run")
    return batches


def _own_batches(settings: Settings) -> list[Batch]:
    batches = []
    for phase, named in fixed_phases(settings).items():
        for number, start in enumerate(range(0, len(named), _BATCH_SIZE)):
            fixed = tuple(named[start : start + _BATCH_SIZE])
            batches.append(Batch(phase, number, len(fixed), fixed))
    count = generated_count(settings)
    for number, start in enumerate(range(0, count, _BATCH_SIZE)):
        batches.append(Batch("generated", number, min(_BATCH_SIZE, count - start)))
    return batches


def examiner_for(
    program: Program, settings: Settings, batch: Batch, found: Callable[[Fault], None]
) -> Examiner:
    """Return an examiner with the batch's own source of chance."""
    random = Random(f"{settings.seed:x} {batch.phase} {batch.number}")
    return Examiner(program, settings, random, found)


def run_batch(
    program: Program,
    settings: Settings,
    batch: Batch,
    seconds: float | None = None,
    found: Callable[[Fault], None] = lambda fault: None,
) -> Tally:
    """Run the cases in order, up to the first fault unless the settings say to keep going."""
    deadline, examiner = Deadline(seconds), examiner_for(program, settings, batch, found)
    if batch.file:
        deadline.check()
        _run_file(examiner, batch.file)
        return examiner.tally
    for phase, name, case in _instances(batch, settings, examiner.random):
        deadline.check()
        examiner.ask(phase, name, case)
        if examiner.is_stopped():
            break
    return examiner.tally


def _run_file(examiner: Examiner, path: Path) -> None:
    """One file that we cannot read or solve does not keep the others from being run."""
    try:
        case = files.read_case(path, examiner.settings)
    except InputError as error:
        examiner.tally.unjudged.append(str(error))
        return
    if reason := breach(case, admitting(case, examiner.settings), wide=True):
        examiner.tally.left_out.append(f"{path}: {reason}")
        return
    try:
        examiner.ask("files", str(path), case)
    except LimitReached as error:
        examiner.tally.unjudged.append(f"{path}: {error}")


def _instances(batch: Batch, settings: Settings, random: Random) -> Iterator[tuple[str, str, Case]]:
    """Yield each instance with its phase and its name."""
    if batch.fixed:
        yield from ((batch.phase, name, case) for name, case in batch.fixed)
        return
    for number in range(batch.number * _BATCH_SIZE, batch.number * _BATCH_SIZE + batch.size):
        # The simplest instance comes first: nothing that is drawn later is likely to be it.
        case = generate(settings, random) if number else lone_vertex(settings)
        name = f"generated instance {number + 1}"
        yield batch.phase, name, case
        is_large = case.vertex_count > (
            _BRUTE_FORCE_POINTS if case.points else _BRUTE_FORCE_VERTICES
        )
        if is_large and random.random() < 1 / 3:
            variant = variant_of(case, settings, random)
            # Both optima are certified, so a program that is right on both obeys the relation.
            before, after = (optimum_of(c.instance).upper for c in (case, variant.case))
            if after != variant.factor * before + variant.increase:
                raise InternalError(f"{variant.relation} misbehaves on {case.instance!r}")
            yield "relations", f"{name} after {variant.relation}", variant.case
