"""All that differs in the shipped code while it runs on unknowns."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import reduce
from types import FunctionType
from typing import Any

import pytest

from minpac_certify import z3_encoding
from minpac_certify._core import numbers, work
from minpac_certify._reading import fields
from proofs_notes.symbolic.integers import Unknown, larger, smaller, term


def type_of(value: object) -> type:
    """Let an unknown pass the test ``type(weight) is int``."""
    return int if isinstance(value, Unknown) else type(value)


def _without_forking(builtin: Callable[..., Any], of_two: Callable[..., Any]) -> Callable[..., Any]:
    def extreme(*arguments: Any, **options: Any) -> Any:
        values = list(arguments[0] if len(arguments) == 1 else arguments)
        if "key" in options or not any(isinstance(value, Unknown) for value in values):
            return builtin(values, **options)
        return Unknown(reduce(of_two, map(term, values)))

    return extreme


# The built-in ones would give the same results, on exponentially more paths.
minimum = _without_forking(min, smaller)
maximum = _without_forking(max, larger)

# An unknown has no digits to read, to write, or to count for the limit on work.
_BLIND_TO_DIGITS: dict[Callable[..., Any], Callable[..., Any]] = {
    fields.read_integer: lambda value, place: value,
    numbers.show: repr,
    work.length: lambda number: 1,
    work.longest: lambda numbers: 1,
    work.size: len,
    work.add: sum,
}


@contextmanager
def stand_ins() -> Iterator[None]:
    """Replace three built-ins in both packages, and what looks at the digits of a number."""
    with pytest.MonkeyPatch.context() as patch:
        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] in ("minpac", "minpac_certify"):
                patch.setitem(vars(module), "type", type_of)
                patch.setitem(vars(module), "min", minimum)
                patch.setitem(vars(module), "max", maximum)
                for key, value in list(vars(module).items()):
                    if isinstance(value, FunctionType) and value in _BLIND_TO_DIGITS:
                        patch.setattr(module, key, _BLIND_TO_DIGITS[value])
        patch.setattr(z3_encoding, "to_text", repr)
        yield
