"""A whole certificate: its header, its claim and its solution."""

from minpac_certify._core import records
from minpac_certify._core.errors import Malformed
from minpac_certify._reading.fields import (
    Object,
    list_of,
    null_or,
    read_digest,
    read_integer,
    read_list,
    read_natural,
    read_object,
    read_pair,
)
from minpac_certify._reading.proof import RULES, read_proof
from minpac_certify._reading.reduction import read_any_step, read_exact_step

# Each claim, with its keys besides those of the header.
_CLAIMS = {
    "bounds": ("cost", "solution", "lower_bound", "reduction", "proof"),
    "yes": ("budget", "cost", "solution"),
    "no": ("budget", "lower_bound", "reduction", "proof"),
    "kernel": ("reduction", "kernel", "offset", "budget", "kernel_budget"),
}


def read_certificate(value: object) -> records.Certificate:
    """Read parsed JSON to its end. The instance plays no part in this."""
    top = read_object(value, "$")
    if top.fields.get("format") != "minpac-certificate":
        raise Malformed("format", "$.format", "expected 'minpac-certificate'")
    version = top.fields.get("version")
    if type(version) is not int or version not in RULES:
        raise Malformed("version", "$.version", "this checker reads versions 1 and 2 only")
    claim, digest = top.tag("claim", _CLAIMS), top.read("instance", read_digest)
    top.with_keys("format", "version", "instance", "claim", *_CLAIMS[claim])

    content: records.Bounds | records.Yes | records.No | records.Kernel
    if claim == "bounds":
        content = records.Bounds(_read_upper(top), _read_lower(top, version))
    elif claim == "yes":
        content = records.Yes(top.read("budget", read_natural), _read_upper(top))
    elif claim == "no":
        content = records.No(top.read("budget", read_natural), _read_lower(top, version))
    else:
        content = records.Kernel(
            top.read("budget", null_or(read_natural)),
            top.read("kernel_budget", null_or(read_integer)),
            top.read("offset", null_or(read_natural)),
            top.read("kernel", read_digest),
            top.read("reduction", list_of(read_any_step)),
        )
    return records.Certificate(digest, content)


def _read_upper(top: Object) -> records.Upper:
    return records.Upper(top.read("cost", read_natural), top.read("solution", _read_solution))


def _read_lower(top: Object, version: int) -> records.Lower:
    return records.Lower(
        top.read("lower_bound", read_natural),
        top.read("reduction", list_of(read_exact_step)),
        read_proof(top.fields["proof"], "$.proof", version),
    )


def _read_solution(value: object, place: str) -> records.Solution:
    read = read_object(value, place).with_keys(*records.Solution._fields).read
    return records.Solution(
        read("arcs", list_of(read_pair)),
        read("root", read_natural),
        read("out_tree", list_of(read_pair)),
        read("in_tree", list_of(read_pair)),
        read("powers", list_of(_read_power)),
    )


def _read_power(value: object, place: str) -> tuple[int, int, int]:
    *arc, power = read_list(value, place, 3)
    return (*read_pair(arc, place), read_natural(power, place))
