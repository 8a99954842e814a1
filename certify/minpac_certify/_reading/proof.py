"""The cuts and the steps of a proof."""

from minpac_certify._core import records
from minpac_certify._core.errors import Malformed
from minpac_certify._reading.fields import (
    list_of,
    read_integer,
    read_list,
    read_natural,
    read_object,
    read_pair,
    read_scale,
)

_FIRST_RULES = {
    "split": ("vertex", "threshold"),
    "narrow": ("multipliers",),
    "bound": ("multipliers",),
    "blocked": ("cut",),
}
# For each version, its rules and their keys.
RULES = {
    1: _FIRST_RULES,
    2: _FIRST_RULES | {"round": ("multipliers", "divisor", "shifts"), "lemma": ("row", "target")},
}


def read_proof(value: object, place: str, version: int) -> records.Proof:
    proof = read_object(value, place).with_keys("scale", "cuts", "steps")
    return records.Proof(
        proof.read("scale", read_scale),
        proof.read("cuts", list_of(_read_cut)),
        proof.read("steps", list_of(lambda step, at: _read_step(step, at, version))),
    )


def _read_cut(value: object, place: str) -> records.Cut:
    cut = read_object(value, place)
    side = "inside" if "inside" in cut.fields else "outside"
    listed = cut.with_keys(side).read(side, list_of(read_natural))
    for index in range(1, len(listed)):
        if listed[index] <= listed[index - 1]:
            raise Malformed("cut-order", f"{place}.{side}[{index}]", "not strictly ascending")
    return records.Cut(side, listed)


def _read_step(value: object, place: str, version: int) -> records.ProofStep:
    step = read_object(value, place)
    rule = step.tag("rule", RULES[version])
    read = step.with_keys("rule", *RULES[version][rule]).read
    if rule == "split":
        return records.Split(read("vertex", read_natural), read("threshold", read_natural))
    if rule == "blocked":
        return records.Blocked(read("cut", read_natural))
    if rule == "lemma":
        return records.Lemma(read("row", _read_row), read("target", read_integer))
    multipliers = read("multipliers", _read_multipliers)
    if rule == "round":
        divisor = read("divisor", read_natural)
        if divisor == 0:
            raise Malformed("divisor-zero", f"{place}.divisor", "the divisor must be positive")
        return records.Round(multipliers, divisor, read("shifts", _read_shifts))
    return records.Narrow(multipliers) if rule == "narrow" else records.Bound(multipliers)


def _read_multipliers(value: object, place: str) -> records.Pairs:
    pairs = list_of(read_pair)(value, place)
    for index in range(1, len(pairs)):
        if pairs[index][0] <= pairs[index - 1][0]:
            raise Malformed("multiplier-order", f"{place}[{index}]", "not strictly ascending")
    return pairs


def _read_shifts(value: object, place: str) -> records.Pairs:
    shifts: records.Pairs = []
    for index, item in enumerate(read_list(value, place)):
        at = f"{place}[{index}]"
        vertex, shift = read_list(item, at, 2)
        shifts.append((read_natural(vertex, at), read_integer(shift, at)))
        if index and shifts[-1][0] <= shifts[-2][0]:
            raise Malformed("shift-order", at, "not strictly ascending")
    return shifts


def _read_row(value: object, place: str) -> records.Triples:
    row: records.Triples = []
    for index, item in enumerate(read_list(value, place)):
        at = f"{place}[{index}]"
        *pair, amount = read_list(item, at, 3)
        row.append((*read_pair(pair, at), read_integer(amount, at)))
        if index and row[-1][:2] <= row[-2][:2]:
            raise Malformed("row-order", at, "not strictly ascending")
    return row
