"""How a reader refuses its input."""

from collections.abc import Iterable
from itertools import islice

from minpac._core.errors import InputError, NotStronglyConnected
from minpac._core.numbers import to_text


class Fault(InputError):
    """What is wrong, and on which line. Line 0 is the input as a whole."""

    def __init__(self, cause: str, line: int = 0) -> None:
        super().__init__(cause)
        self.line = line


class Doubt(Fault):
    """A file with two readings. ``literal`` are the arguments that take it as it stands."""

    def __init__(self, cause: str, line: int = 0, **literal: object) -> None:
        super().__init__(cause, line)
        self.literal = literal


class Disconnected(NotStronglyConnected):
    """Two named vertices without a path, with the file they are in and a way out."""

    place = ""
    advice = ""

    def __str__(self) -> str:
        pair = f"from {shown(self.source)} to {shown(self.target)}"
        return f"{self.place}not strongly connected: no path leads {pair}; {self.advice}"


def shown(value: object) -> str:
    """Quote something from the input, short enough for a one-line message."""
    text = to_text(value) if type(value) is int else repr(value)
    return text if len(text) <= 60 else f"{text[:45]}...{text[-10:]}"


def listed(values: Iterable[object], most: int = 12) -> str:
    """Quote the first few of some values."""
    first = [shown(value) for value in islice(values, most + 1)]
    return ", ".join([*first[:most], "..."] if len(first) > most else first) or "none"
