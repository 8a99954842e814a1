"""An instance together with what the user knows it by: names, units and positions."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from minpac._core.instance import Instance
from minpac._core.numbers import Amount, unscale


@dataclass(frozen=True, kw_only=True)
class Network:
    """What a file or a networkx graph becomes.

    Vertex ``v`` of ``instance`` is called ``names[v]`` and is drawn at ``positions[v]``.
    The instance's weights are the user's times ``10**decimals``. ``notes`` tell of anything
    that was dropped or rounded on the way, and ``reading`` says in one line how a file was read.
    """

    instance: Instance
    names: tuple[Hashable, ...]
    decimals: int = 0
    positions: tuple[tuple[float, float], ...] | None = None
    notes: tuple[str, ...] = ()
    reading: str = field(default="", compare=False, repr=False)
    _other_readings: tuple[Mapping[str, object], ...] = field(default=(), compare=False, repr=False)

    def in_units(self, scaled: int) -> Amount:
        """Convert a weight or a cost of the instance back to the user's units, exactly.

        :param scaled: a whole number, on the instance's scale.
        """
        return unscale(scaled, self.decimals)
