"""A campaign is a list of batches. Each depends on the settings and on its own number alone.

So batches can run in any order and on any machine, and a campaign can be resumed after any one.
"""

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from random import Random

from minpac._core.deadline import Deadline
from minpac._core.errors import InputError, InternalError
from minpac.testing._case import Case, dearest_cost, heaviest_weight
from minpac.testing._cases.relations import variant_of
from minpac.testing._cases.tiny import tiny_cases
from minpac.testing._cases.vectors import vectors
from minpac.testing._judging.faults import Fault, examine
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._running.programs import Program
from minpac.testing._settings import Settings, generated_count, within_limits

_BATCH_SIZE = 25
_BRUTE_FORCE_VERTICES = 8
_HUGE = 2**31
_SIZES = (8, 16, 32, 64)

FEATURES = (
    "zero weights",
    "ties",
    "huge weights",
    *(f"over {count} vertices" for count in _SIZES),
    "branching",
    *(f"rule {name}" for name in ("cheapest", "leaves", "paths", "cycle", "twins")),
)
"""What a case can have, or what proving its optimum can take."""


@dataclass(frozen=True)
class Batch:
    """``size`` instances. Those of a fixed phase are listed with their names; others are drawn."""

    phase: str
    number: int
    size: int
    fixed: tuple[tuple[str, Case], ...] = ()


@dataclass
class Tally:
    """The cases run in each phase, what they reached, and the first fault of each kind."""

    phases: Counter[str] = field(default_factory=Counter)
    reached: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)
    right_answers: int = 0
    seconds_for_right_answers: float = 0.0


def plan(settings: Settings) -> list[Batch]:
    """List the batches: the fixed vectors, the tiny instances, then the generated ones."""
    tiny = tiny_cases(min(settings.tiny_vertices, settings.max_vertices), settings.tiny_weight)
    fixed_phases = {
        "vectors": [(f"vector {v.name}", v.case) for v in vectors()] if settings.vectors else [],
        "tiny": [("tiny instance", case) for case in tiny],
    }
    batches = []
    for phase, named in fixed_phases.items():
        allowed = [(name, case) for name, case in named if within_limits(case, settings)]
        for number, start in enumerate(range(0, len(allowed), _BATCH_SIZE)):
            fixed = tuple(allowed[start : start + _BATCH_SIZE])
            batches.append(Batch(phase, number, len(fixed), fixed))
    count = generated_count(settings)
    for number, start in enumerate(range(0, count, _BATCH_SIZE)):
        batches.append(Batch("generated", number, min(_BATCH_SIZE, count - start)))
    if not batches:
        raise InputError("these settings leave no case to run")
    return batches


def run_batch(
    program: Program, settings: Settings, batch: Batch, seconds: float | None = None
) -> Tally:
    """Run the cases in order, up to the first fault unless the settings say to keep going."""
    deadline = Deadline(seconds)
    random = Random(f"{settings.seed:x} {batch.phase} {batch.number}")
    tally = Tally()
    for phase, name, unasked in _instances(batch, settings, random):
        for case in _questions(unasked, settings, random):
            deadline.check()
            tally.phases[phase] += 1
            tally.reached.update(_features(case))
            started = time.monotonic()
            fault = examine(program, case, settings)
            if fault is None:
                tally.right_answers += 1
                tally.seconds_for_right_answers += time.monotonic() - started
            elif all(fault.kind is not known.kind for known in tally.faults):
                size = f"n = {case.vertex_count}, m = {len(case.arcs)}"
                tally.faults.append(replace(fault, origin=f"{name} ({size})"))
                if not settings.keep_going:
                    return tally
    return tally


def _instances(batch: Batch, settings: Settings, random: Random) -> Iterator[tuple[str, str, Case]]:
    """Yield each instance with its phase and its name."""
    if batch.fixed:
        yield from ((batch.phase, name, case) for name, case in batch.fixed)
        return
    from minpac.testing._cases.generation import generate

    cases = generate(batch.size, settings, random)
    if batch.number == 0:
        # The simplest instance comes first: nothing that is drawn later is likely to be it.
        cases[0] = Case(1, ())
    for index, case in enumerate(cases):
        name = f"generated instance {batch.number * _BATCH_SIZE + index + 1}"
        yield batch.phase, name, case
        if case.vertex_count > _BRUTE_FORCE_VERTICES and random.random() < 1 / 3:
            variant = variant_of(case, settings, random)
            # Both optima are certified, so a program that is right on both obeys the relation.
            if _optimum(variant.case) != variant.factor * _optimum(case) + variant.increase:
                raise InternalError(f"{variant.relation} misbehaves on {case.instance!r}")
            yield "relations", f"{name} after {variant.relation}", variant.case


def _questions(case: Case, settings: Settings, random: Random) -> list[Case]:
    """Ask ``decide`` on both sides of the optimum, and now and then further off."""
    if settings.task != "decide":
        return [case]
    optimum = _optimum(case)
    budgets = [optimum, optimum - 1 if optimum else 1]
    if random.random() < 0.2:
        budgets.append(random.choice([0, optimum + 1, dearest_cost(case)]))
    return [replace(case, budget=budget) for budget in dict.fromkeys(budgets)]


def _features(case: Case) -> list[str]:
    rows = case.instance.out_arcs
    features = {
        "zero weights": any(weight == 0 for _, _, weight in case.arcs),
        "ties": any(len(set(row.values())) < len(row) for row in rows),
        "huge weights": heaviest_weight(case) >= _HUGE,
        **{f"over {count} vertices": case.vertex_count > count for count in _SIZES},
    }
    return [name for name, holds in features.items() if holds] + [*optimum_of(case.instance).steps]


def _optimum(case: Case) -> int:
    return optimum_of(case.instance).solution.cost
