"""Is every wrong program of the gallery caught, and how small is the counterexample?

    python benchmarks/gallery.py [--seeds N] [--commands] [--grow] [NAME...]

Each program meets one default campaign for each seed, and one of generated cases alone. The
script prints the worst of each as a Markdown table, and exits with 1 if a target is missed.
With --grow it takes the programs that need size or effort to go wrong, and right ones.
"""

import argparse
import itertools
import os
import sys
import time
from collections import Counter
from dataclasses import dataclass, replace

import minpac
from minpac.testing import Kind, Settings, validate
from minpac.testing.gallery import EXHIBITS, GROW_EXHIBITS, Exhibit

MOST_SECONDS = 60
RIGHT = {
    "brute-force": Exhibit("brute-force", "solve", minpac.brute_force),
    "minpac": Exhibit("minpac", "solve", minpac.solve),
}


@dataclass(frozen=True)
class Worst:
    """How many campaigns found the program's mistake, and the largest figures among them."""

    caught: int
    cases: int
    arcs: int
    seconds: float


def cpu_seconds() -> float:
    """Return the processor time of this process and of its finished children."""
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system


def measure(exhibit: Exhibit, settings: Settings, seeds: range, as_command: bool) -> Worst:
    """Run one campaign for each seed. Being slow is not the mistake that any of these makes."""
    worst = Worst(caught=0, cases=0, arcs=0, seconds=0)
    for seed in seeds:
        started = cpu_seconds()
        program = exhibit.command if as_command else exhibit.function
        report = validate(program, replace(settings, seed=seed))
        faults = [fault for fault in report.faults if fault.kind is not Kind.TIMEOUT]
        worst = Worst(
            caught=worst.caught + bool(faults),
            cases=max(worst.cases, report.cases),
            arcs=max([worst.arcs, *(len(fault.case.arcs) for fault in faults)]),
            seconds=max(worst.seconds, cpu_seconds() - started),
        )
    return worst


def grow_table(names: list[str], seeds: range, as_command: bool) -> bool:
    """Print the verdicts without and with ``grow``, and return whether one with it was wrong."""
    missed = False
    print("| Program | Without `--grow` | With it | Seconds |\n|---|---|---|--:|")
    for name in names:
        exhibit = {**GROW_EXHIBITS, **RIGHT}[name]
        program = exhibit.command if as_command and name not in RIGHT else exhibit.function
        verdicts, longest = [Counter[str](), Counter[str]()], 0.0
        for seed, grow in itertools.product(seeds, (False, True)):
            started = time.monotonic()
            settings = Settings(task=exhibit.task, seed=seed, grow=grow, shrink_time=0)
            verdicts[grow][validate(program, settings).status] += 1
            longest = max(longest, time.monotonic() - started)
        missed |= set(verdicts[True]) != {"passed" if name in RIGHT else "failed"}
        cells = (", ".join(f"{n} {status}" for status, n in each.items()) for each in verdicts)
        print(f"| `{name}` | {' | '.join(cells)} | {longest:.0f} |", flush=True)
    return missed


def main() -> int:
    """Print the table, and return the exit code."""
    parser = argparse.ArgumentParser(description="Validate the wrong programs of the gallery.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="by default, all")
    parser.add_argument("--seeds", type=int, default=5, help="use the seeds 0 to N - 1")
    parser.add_argument("--commands", action="store_true", help="start a process for each case")
    parser.add_argument("--grow", action="store_true", help="the programs for --grow")
    arguments = parser.parse_args()
    known = [*GROW_EXHIBITS, *RIGHT] if arguments.grow else [*EXHIBITS]
    if unknown := set(arguments.names) - set(known):
        parser.error(f"not in the gallery: {', '.join(sorted(unknown))}")

    seeds, missed = range(arguments.seeds), False
    if arguments.grow:
        return int(grow_table(arguments.names or known, seeds, arguments.commands))
    print("| Program | Caught | Cases | Arcs | CPU s | Generated: caught | Cases | Arcs | CPU s |")
    print("|---|" + "--:|" * 8)
    for name in arguments.names or EXHIBITS:
        exhibit = EXHIBITS[name]
        # With no clock to decide, the figures do not depend on the machine's load.
        default = Settings(task=exhibit.task, timeout=600, shrink_time=600)
        most_arcs = 25 if name.startswith("e4") else 12
        cells = [f"`{name}`"]
        for settings in (default, replace(default, vectors=False, tiny_vertices=0)):
            worst = measure(exhibit, settings, seeds, arguments.commands)
            missed |= worst.caught < len(seeds) or worst.arcs > most_arcs
            missed |= worst.seconds > MOST_SECONDS
            cells += [f"{worst.caught}/{len(seeds)}", str(worst.cases), str(worst.arcs)]
            cells.append(f"{worst.seconds:.1f}")
        print(f"| {' | '.join(cells)} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
