"""The course of each arc. An arc that has an opposite keeps to its right, so both can be seen."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.spatial.distance import cdist

from minpac._core.graphs import Arc
from minpac._pictures.scene import Points

_DETOURS = (0, 6, -6, 11, -11, 17, -17, 24, -24)
_CLEARANCE = 3.2


def route(arcs: Sequence[Arc], at: Mapping[int, Points], radius: float, *, dodge: bool) -> Points:
    """Return a curve for each arc, from the rim of its tail to the rim of its head."""
    present = set(arcs)
    tails, heads = (np.array([at[arc[end]] for arc in arcs]).reshape(-1, 2) for end in (0, 1))
    paired = np.array([(head, tail) in present for tail, head in arcs], bool)
    length = np.linalg.norm(heads - tails, axis=1)
    bulge = paired * np.clip(0.075 * length, 0.85 * radius, 1.4 * radius)
    if dodge:
        for place, (tail, head) in enumerate(arcs):
            others = np.array([point for v, point in at.items() if v != tail and v != head])
            if len(others):
                bulge[place] = _clear_bulge(at[tail], at[head], bulge[place], others, radius)
    curves = _bent(tails, heads, bulge)
    sideways = paired[:, None] * 0.3 * radius * right_of(heads - tails)
    for end in 0, 2:
        inward = unit(curves[:, 1] - curves[:, end])
        curves[:, end] += np.minimum(1.45 * radius, length[:, None] / 3) * inward + sideways
    return curves


def arrowheads(curves: Points, length: float) -> tuple[Points, Points]:
    """Return the curves, shortened to end inside their heads, and those heads."""
    tips = curves[:, 2]
    forward = unit(tips - curves[:, 1])
    room = np.minimum(length, np.linalg.norm(tips - curves[:, 0], axis=1, keepdims=True) * 0.6)
    bases, wing = tips - room * forward, 0.36 * room * right_of(forward)
    shafts = curves.copy()
    shafts[:, 2] = tips - 0.8 * room * forward
    return shafts, np.stack([tips, bases + wing, bases - wing], axis=1)


def along(curves: Points, fractions: Points) -> Points:
    """Return, for each curve, its points at these values of the parameter."""
    blend = np.column_stack([(1 - fractions) ** 2, 2 * fractions * (1 - fractions), fractions**2])
    return np.asarray(blend @ curves)


def trace(curve: Points) -> Points:
    """Return points on one curve, about three pixels apart."""
    return along(curve, np.linspace(0, 1, 3 + int(np.linalg.norm(curve[2] - curve[0]) / 3)))


def unit(vectors: Points) -> Points:
    """Scale vectors to length 1."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9))


def right_of(vectors: Points) -> Points:
    """Return the unit vectors that point to a traveller's right. The y axis points down."""
    return unit(vectors[..., ::-1] * (-1, 1))


def _bent(tails: Points, heads: Points, bulge: Points) -> Points:
    controls = (tails + heads) / 2 + 2 * bulge[..., None] * right_of(heads - tails)
    return np.stack([tails, controls, heads], axis=-2)


def _clear_bulge(tail: Points, head: Points, bulge: float, others: Points, radius: float) -> float:
    """Bend an arc that would seem to stop at a third vertex. One of a pair stays on its side."""
    merits = {}
    for detour in _DETOURS:
        if bulge == 0 or detour >= 0:
            course = trace(_bent(tail, head, np.array(bulge + detour)))
            clearance = cdist(course, others).min()
            if clearance >= _CLEARANCE * radius:
                return bulge + detour
            merits[bulge + detour] = clearance - abs(detour) / 5
    return max(merits, key=merits.__getitem__)
