"""The schema refuses what has the wrong shape. test_forgeries.py shows it real certificates."""

import jsonschema
import pytest

from scripts.editing import ABSENT, edited
from tests.certify.example import BOUNDS, KERNEL, NO, SECOND, YES
from tests.certify.schema import SCHEMA, VALIDATOR


def test_the_schema_resolves_by_itself():
    reduced = edited(SECOND, {"reduction": [{"rule": "cheapest", "offset": 4}]})
    for certificate in (reduced, KERNEL):
        jsonschema.validate(certificate, SCHEMA)


@pytest.mark.parametrize("certificate", [BOUNDS, SECOND, YES, NO, KERNEL], ids=lambda c: c["claim"])
def test_each_claim_has_exactly_its_keys(certificate):
    VALIDATOR.validate(certificate)
    assert not VALIDATOR.is_valid(certificate | {"comment": ""})
    for key in certificate:
        assert not VALIDATOR.is_valid(edited(certificate, {key: ABSENT}))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("version", 3),
        ("instance", "sha256:0"),
        ("cost", 2**53),
        ("cost", "6"),
        ("cost", True),
        ("solution.root", 0),
        ("solution.arcs.0", [1, 2, 3]),
        ("solution.powers.0", [1, 2]),
        ("reduction", [{"rule": "trust", "offset": 0}]),
        ("proof.scale", 0),
        ("proof.cuts.0", {"inside": []}),
        ("proof.cuts.0.inside", [1]),
        ("proof.steps.0.rule", "bound"),
        ("proof.steps.3.multipliers.0", [0, -1]),
    ],
)
def test_a_wrong_shape_does_not_match(path, value):
    assert not VALIDATOR.is_valid(edited(BOUNDS, {path: value}))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("version", 1),
        ("proof.steps.0.row.0", [1, 5]),
        ("proof.steps.0.row.0", [1, -5, 4]),
        ("proof.steps.0.target", ABSENT),
        ("proof.steps.2.divisor", 0),
        ("proof.steps.2.shifts.0", [0, 1]),
    ],
)
def test_a_wrong_shape_of_a_new_step_does_not_match(path, value):
    assert not VALIDATOR.is_valid(edited(SECOND, {path: value}))
