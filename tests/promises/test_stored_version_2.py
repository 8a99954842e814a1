"""Certificates of version 2 keep saying what they said. They are never regenerated."""

from pathlib import Path

import pytest

from minpac_certify import Verdict, check

STORED = Path(__file__).with_name("stored") / "2"
# Three covers that need five sets each, at the prices 3, 10^20 and 7, and a triangle at 5.
PARTS = 5 * (3 + 10**20 + 7) + 2 * 5


@pytest.mark.parametrize(
    ("instance", "certificate", "stated"),
    [
        (
            "parts.gr",
            "parts-optimal.json",
            {"claim": "bounds", "cost": PARTS, "lower_bound": PARTS},
        ),
        ("triangles.gr", "triangles-no.json", {"claim": "no", "lower_bound": 52, "budget": 51}),
    ],
)
def test_a_certificate_says_what_it_said(instance, certificate, stated):
    verdict = check((STORED / instance).read_bytes(), (STORED / certificate).read_bytes())
    assert verdict == Verdict(settled=True, **stated)
