"""The ways in which a program can be wrong."""

import enum
from dataclasses import dataclass


class Kind(enum.StrEnum):
    """The kind of a fault. docs/validating.md says what each means."""

    TOO_COSTLY = "too-costly"
    BELOW_OPTIMUM = "below-optimum"
    NO_SUCH_ARC = "no-such-arc"
    NOT_STRONGLY_CONNECTED = "not-strongly-connected"
    COST_MISMATCH = "cost-mismatch"
    WRONG_YES = "wrong-yes"
    WRONG_NO = "wrong-no"
    WRONG_OFFSET = "wrong-offset"
    KERNEL_TOO_LARGE = "kernel-too-large"
    CRASH = "crash"
    TIMEOUT = "timeout"
    FLOOD = "flood"
    UNREADABLE = "unreadable"


class Wrong(Exception):
    """Raised by whichever step first sees that an answer is wrong."""

    def __init__(self, kind: Kind, message: str) -> None:
        super().__init__(kind, message)
        self.kind = kind
        self.message = message


class Declined(Exception):
    """A function under test raises this for a case that it does not take."""


@dataclass(frozen=True)
class Response:
    """What a program printed, and what went wrong if it did not get to the end.

    ``exhausted`` says that it ran out of time or memory, as any program does at some size.
    """

    output: str = ""
    errors: str = ""
    failure: Wrong | None = None
    declined: bool = False
    exhausted: bool = False


def clipped(text: str, length: int) -> str:
    """Cut a long text short, and say so."""
    return text if len(text) <= length else f"{text[:length]}... ({len(text):,} characters)"
