"""Putting one case to a program, and the record of a wrong answer."""

from dataclasses import dataclass

from minpac._certificates.writer import Certificate
from minpac._core.solution import Solution
from minpac.testing._case import Case
from minpac.testing._findings import Kind, Wrong
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._judging.verdicts import judge
from minpac.testing._running.programs import Program
from minpac.testing._settings import Settings


@dataclass(frozen=True, kw_only=True)
class Fault:
    """A case on which the program is wrong, and what it printed there.

    ``message`` numbers vertices from 1, as the file does. ``origin`` tells where the campaign
    first met the fault. ``fully_shrunk`` is true if no simplification of the case keeps it.
    """

    kind: Kind
    message: str
    case: Case
    output: str
    errors: str
    origin: str = ""
    fully_shrunk: bool = False

    @property
    def solution(self) -> Solution:
        """An optimal solution of the case."""
        return optimum_of(self.case.instance).solution

    @property
    def certificate(self) -> Certificate:
        """The checked proof that :attr:`solution` is optimal."""
        return optimum_of(self.case.instance).certificate


def examine(program: Program, case: Case, settings: Settings) -> Fault | None:
    """Run the program on the case, and return its fault if it has one."""
    response = program.respond(case, settings.timeout)
    try:
        if response.failure:
            raise response.failure
        judge(case, response.output, settings)
    except Wrong as wrong:
        return Fault(
            kind=wrong.kind,
            message=wrong.message,
            case=case,
            output=response.output,
            errors=response.errors,
        )
    return None
