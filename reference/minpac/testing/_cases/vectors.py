"""The fixed test vectors. scripts/make_vectors.py writes them; docs/vectors.md describes them."""

import importlib.resources
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from minpac._certificates.writer import Certificate
from minpac._core.files import write_whole
from minpac._core.numbers import to_integer
from minpac.testing._case import Case


@dataclass(frozen=True, kw_only=True)
class Vector:
    """An instance with its certified optimum. ``tags`` are the kinds of bug that it exposes."""

    name: str
    tags: tuple[str, ...]
    note: str
    case: Case
    optimum: int
    certificate: Certificate


@dataclass(frozen=True, kw_only=True)
class BadCertificate:
    """Two texts that a checker must refuse, for the reason ``code``.

    ``malformed`` tells a file that breaks the format from one that fails to prove its claim.
    """

    name: str
    code: str
    malformed: bool
    instance: str
    certificate: str


def vectors() -> tuple[Vector, ...]:
    """Return the instances, smallest first.

    >>> lone = vectors()[0]
    >>> lone.name, lone.optimum
    ('one-vertex', 0)
    """
    return tuple(
        Vector(
            name=entry["name"],
            tags=tuple(entry["tags"]),
            note=entry["note"],
            case=Case.from_text(entry["instance"]),
            optimum=to_integer(str(entry["optimum"])),
            certificate=Certificate(entry["certificate"]),
        )
        for entry in _shipped()["instances"]
    )


def bad_certificates() -> tuple[BadCertificate, ...]:
    """Return the certificates that a checker must refuse."""
    return tuple(BadCertificate(**entry) for entry in _shipped()["bad_certificates"])


def export(directory: Path) -> None:
    """Write each text to a file of its own, and ``index.json`` with paths in place of the texts."""
    index = _shipped()
    for group in ("instances", "bad_certificates"):
        (directory / group).mkdir(parents=True, exist_ok=True)
        for entry in index[group]:
            for key, suffix in (("instance", ".gr"), ("certificate", ".json")):
                path = f"{group}/{entry['name']}{suffix}"
                write_whole(directory / path, entry[key])
                entry[key] = path
    write_whole(directory / "index.json", json.dumps(index, indent=1) + "\n")


def _shipped() -> Any:
    return json.loads(
        importlib.resources.files("minpac.testing").joinpath("vectors.json").read_bytes()
    )
