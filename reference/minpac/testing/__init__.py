"""Finding faults in other implementations. docs/testing.md is the manual.

:mod:`minpac.testing.strategies` holds the Hypothesis strategies, and :mod:`minpac.testing.gallery`
the programs that are wrong on purpose.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from minpac.testing._assertions import (
        assert_decides,
        assert_passes,
        assert_reduces,
        assert_solves,
    )
    from minpac.testing._campaign.report import Report
    from minpac.testing._campaign.run import validate
    from minpac.testing._case import Case, PointInstance
    from minpac.testing._cases.vectors import BadCertificate, Vector, bad_certificates, vectors
    from minpac.testing._findings import Declined, Kind
    from minpac.testing._judging.faults import Fault
    from minpac.testing._judging.ratios import Ratios
    from minpac.testing._judging.tally import Reach
    from minpac.testing._settings import Settings

__all__ = [
    "BadCertificate",
    "Case",
    "Declined",
    "Fault",
    "Kind",
    "PointInstance",
    "Ratios",
    "Reach",
    "Report",
    "Settings",
    "Vector",
    "assert_decides",
    "assert_passes",
    "assert_reduces",
    "assert_solves",
    "bad_certificates",
    "validate",
    "vectors",
]

# A program of the gallery is started once for each case, and needs none of these.
_MODULES = {
    "_assertions": ("assert_decides", "assert_passes", "assert_reduces", "assert_solves"),
    "_campaign.run": ("validate",),
    "_case": ("Case", "PointInstance"),
    "_judging.faults": ("Fault",),
    "_findings": ("Declined", "Kind"),
    "_judging.ratios": ("Ratios",),
    "_judging.tally": ("Reach",),
    "_campaign.report": ("Report",),
    "_settings": ("Settings",),
    "_cases.vectors": ("BadCertificate", "Vector", "bad_certificates", "vectors"),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
