"""Put the same two files before the Python checker, the proved checker and brute force."""

import json
import subprocess
from functools import lru_cache
from pathlib import Path

from minpac_certify import CertificateError, Rejected, check, read_graph
from tests.certify.fuzzing import kernel_of
from tests.certify.oracle import dimacs, optimum

SOURCES = Path(__file__).resolve().parents[2] / "certify" / "proved"


class Proved(subprocess.Popen):
    """The proved checker in its batch mode."""

    def __init__(self, program):
        super().__init__([program, "--batch"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def ask(self, instance, certificate):
        """Return the exit code and the line that it would print."""
        self.stdin.write(b"%d %d\n%s%s" % (len(instance), len(certificate), instance, certificate))
        self.stdin.flush()
        code, line = self.stdout.readline().decode().rstrip("\n").split(" ", 1)
        return int(code), line


def agreed(proved, instance, certificate):
    """Return the verdict on which both checkers agree, or the Python checker's error."""
    files = [text.encode() if isinstance(text, str) else text for text in (instance, certificate)]
    code, line = proved.ask(*files)
    try:
        said = check(*files)
    except CertificateError as error:
        said = error
    if isinstance(said, CertificateError):
        assert code == (1 if isinstance(said, Rejected) else 2), (said, line, files)
        # A wrong digest must not hide that only one of the two has allowed the steps.
        assert "the steps lead to" not in line or line.endswith(said.reason), (said, line, files)
    else:
        assert (code, line) == (0 if said else 3, str(said)), (said, line, files)
    return said


@lru_cache(maxsize=100_000)
def optimum_of(instance):
    return optimum(read_graph(instance))


def outcome(proved, instance, certificate):
    """Return the claim that both checkers accept and brute force confirms, or the reason code."""
    verdict = agreed(proved, instance, certificate)
    if isinstance(verdict, CertificateError):
        return verdict.code
    best = optimum_of(instance)
    holds = (verdict.lower_bound or 0) <= best <= (best if verdict.cost is None else verdict.cost)
    if verdict.claim == "kernel":
        steps = json.loads(certificate)["reduction"]
        rest = optimum_of(dimacs(kernel_of(read_graph(instance), steps)))
        holds &= verdict.offset in (None, best - rest)
        if verdict.budget is not None:
            holds &= (best <= verdict.budget) == (rest <= verdict.kernel_budget)
    elif verdict.claim != "bounds":
        holds &= (best <= verdict.budget) == (verdict.claim == "yes")
    assert holds, (verdict, best, instance, certificate)
    return verdict.claim
