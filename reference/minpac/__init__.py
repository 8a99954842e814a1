"""Min-Power Asymmetric Connectivity, solved with certificates."""

import importlib
from typing import TYPE_CHECKING

from minpac._certificates.writer import Certificate
from minpac._core.deadline import Deadline
from minpac._core.errors import InputError, InternalError, LimitReached, NotStronglyConnected
from minpac._core.instance import Instance
from minpac._core.network import Network
from minpac._core.solution import Solution
from minpac._solving.api import check, decide, solve
from minpac._solving.brute_force import brute_force
from minpac._solving.results import Decision, Result, Witness

__all__ = [
    "Certificate",
    "Deadline",
    "Decision",
    "InputError",
    "Instance",
    "InternalError",
    "LimitReached",
    "Network",
    "NotStronglyConnected",
    "Result",
    "Solution",
    "Witness",
    "brute_force",
    "check",
    "decide",
    "solve",
]

_SUBPACKAGES = ("explain", "formats", "generators", "hardness", "kernels", "obligatory", "testing")

if TYPE_CHECKING:
    from minpac import explain as explain
    from minpac import formats as formats
    from minpac import generators as generators
    from minpac import hardness as hardness
    from minpac import kernels as kernels
    from minpac import obligatory as obligatory
    from minpac import testing as testing
else:

    def __getattr__(name: str) -> object:
        """Load a subpackage on first use, so that ``import minpac`` stays quick."""
        if name not in _SUBPACKAGES:
            raise AttributeError(f"module 'minpac' has no attribute {name!r}")
        return importlib.import_module(f"minpac.{name}")

    def __dir__() -> list[str]:
        return [*__all__, *_SUBPACKAGES]
