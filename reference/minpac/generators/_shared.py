"""What every family does first and last: test its arguments, and number its vertices."""

from collections.abc import Iterable

from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.network import Network
from minpac._core.numbers import to_text

_MOST_ARCS = 10**8


def require(what: str, value: int, *, least: int, most: int | None = None) -> None:
    """Refuse an argument that is not an integer in its range."""
    if type(value) is not int:
        raise InputError(f"{what} must be an integer, not {type(value).__name__}")
    if value < least:
        raise InputError(f"{what} must be at least {to_text(least)}, not {to_text(value)}")
    if most is not None and value > most:
        raise InputError(f"{what} must be at most {to_text(most)}, not {to_text(value)}")


def require_room(arcs: int) -> None:
    """Refuse a size that would only fill the memory."""
    if arcs > _MOST_ARCS:
        raise InputError(f"that could take {to_text(arcs)} arcs; the limit is {_MOST_ARCS}")


def numbered_network(
    out_arcs: Iterable[dict[int, int]], positions: Iterable[tuple[float, float]] | None = None
) -> Network:
    """Call the vertices ``1, 2, ...``, as a .gr file does."""
    instance = Instance(tuple(out_arcs))
    return Network(
        instance=instance,
        names=tuple(range(1, instance.vertex_count + 1)),
        positions=None if positions is None else tuple(positions),
    )
