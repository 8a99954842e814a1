"""Mutation-test the checker: ``python -m scripts.mutate_checker [START_OF_A_NAME ...]``.

The tests are collected once, and each mutant lives in the memory of a forked process, so no file
changes. The exit code is 0 if the survivors are just those that surviving_mutants.toml explains.
"""

import gc
import importlib
import mmap
import os
import pkgutil
import resource
import signal
import sys
import tempfile
import tomllib
from collections import Counter
from pathlib import Path
from types import ModuleType

import pytest

import minpac_certify
from scripts.checker_mutants import Mutant, mutants, unchanged

# The slow and the random tests are left out, which can only add survivors.
_TESTS = (
    "reason_codes",
    "claims",
    "reduction_rules",
    "proof_rules",
    "instances",
    "command",
    "limits",
)
_SLOW = "mangled deep_stack same_codes costly fill_memory without_a_choice linear_in"
_CHOICE = f"not ({_SLOW.replace(' ', ' or ')})"
_CPU_SECONDS = 6
_MEMORY = 2 * 2**30
_PASSED, _FAILED = 0, 1


class Campaign:
    """A pytest plugin that takes over the running of the collected tests."""

    def __init__(self, starts: tuple[str, ...]) -> None:
        self._starts = starts
        self._tests: list[pytest.Function] = []
        # Shared with the forked processes: the position of the test that is running.
        self._position = memoryview(mmap.mmap(-1, 4)).cast("i")
        self.outcomes: dict[str, str] = {}

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("the tests cannot be collected")
        self._tests = [test for test in session.items if isinstance(test, pytest.Function)]
        gc.freeze()
        for module in _modules():
            chosen = [mutant for mutant in mutants(module) if mutant.name.startswith(self._starts)]
            if chosen and self._try(unchanged(module)) != "survived":
                pytest.exit(f"{self._tests[0].nodeid} fails with {module.__name__} unchanged")
            self.outcomes |= {mutant.name: self._try(mutant) for mutant in chosen}
        return True

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        """Stop at the first failure, before pytest spends time on describing it."""
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(_FAILED)

    def _try(self, mutant: Mutant) -> str:
        self._position[0] = 0
        if (child := os.fork()) == 0:
            try:
                self._run_tests(mutant)
                os._exit(_PASSED)
            finally:
                os._exit(_FAILED)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == _FAILED:
            # A test that killed one mutant is likely to kill the next.
            self._tests.insert(0, self._tests.pop(self._position[0]))
        return {_PASSED: "survived", _FAILED: "killed", -signal.SIGPROF: "timed out"}[status]

    def _run_tests(self, mutant: Mutant) -> None:
        signal.setitimer(signal.ITIMER_PROF, _CPU_SECONDS)
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        for stream in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        mutant.install()
        for position, test in enumerate(self._tests):
            self._position[0] = position
            arguments = test.callspec.params if hasattr(test, "callspec") else {}
            if set(test.fixturenames) <= set(arguments):
                # Several times as fast as pytest's own way.
                test.obj(**arguments)
            else:
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)


def _modules() -> list[ModuleType]:
    found = pkgutil.walk_packages(minpac_certify.__path__, "minpac_certify.")
    names = [each.name for each in found if not each.ispkg and "z3" not in each.name]
    return [importlib.import_module(name) for name in names]


def _report(outcomes: dict[str, str], starts: tuple[str, ...]) -> bool:
    """Print the counts, and return whether the survivors and the list of them agree."""
    listing = Path(__file__).with_name("surviving_mutants.toml").read_text(encoding="utf-8")
    kinds = {
        name: kind
        for kind, groups in tomllib.loads(listing).items()
        for group in groups
        for name in group["mutants"].splitlines()
        if name.startswith(starts)
    }
    survivors = {name for name, outcome in outcomes.items() if outcome == "survived"}
    for name in sorted(survivors ^ kinds.keys()):
        print("unexplained:" if name in survivors else "listed, but no survivor:", name)
    counts = Counter(
        f"survived, {kinds.get(name, 'unexplained')}" if name in survivors else outcome
        for name, outcome in outcomes.items()
    )
    print(len(outcomes), "mutants")
    for outcome, count in sorted(counts.items()):
        print(count, outcome)
    return bool(outcomes) and survivors == kinds.keys()


def main() -> int:
    """Return the exit code."""
    starts = tuple(sys.argv[1:]) or ("",)
    folder = Path(__file__).parents[1] / "tests" / "certify"
    files = [str(folder / f"test_{name}.py") for name in _TESTS]
    # Without the plugins that cost time at each test.
    options = ["-qq", "-s", "--disable-plugin-autoload", "-pno:logging", "-pno:cacheprovider"]
    options += ["-pno:unraisableexception", "-pno:threadexception", "-pno:faulthandler"]
    campaign = Campaign(starts)
    with tempfile.TemporaryDirectory() as scratch:
        options += ["-k", _CHOICE, f"--basetemp={scratch}/tests"]
        if status := pytest.main([*files, *options], plugins=[campaign]):
            return status
    return 0 if _report(campaign.outcomes, starts) else 1


if __name__ == "__main__":
    sys.exit(main())
