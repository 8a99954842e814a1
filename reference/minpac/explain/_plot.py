"""The picture of a solution."""

import os
from pathlib import Path

from minpac._core.errors import InputError
from minpac._core.files import write_whole
from minpac._pictures.png import as_png
from minpac._pictures.solution import solution_scene
from minpac._pictures.svg import as_svg
from minpac._solving.results import Witness


def to_svg(witness: Witness) -> str:
    """Return a picture of a result, or of any other witness, with each vertex's power.

    >>> import minpac
    >>> to_svg(minpac.solve(minpac.Instance.from_arcs(2, [(0, 1, 2), (1, 0, 3)])))[:4]
    '<svg'
    """
    return as_svg(solution_scene(witness.network, witness.solution))


def plot(witness: Witness, path: str | os.PathLike[str]) -> None:
    """Write the picture of :func:`to_svg` to a file that ends in ``.svg`` or ``.png``."""
    extension = Path(path).suffix.lower()
    if extension not in (".svg", ".png"):
        raise InputError(f"{os.fspath(path)}: the name of a plot ends in .svg or .png")
    scene = solution_scene(witness.network, witness.solution)
    write_whole(path, as_svg(scene) if extension == ".svg" else as_png(scene))
