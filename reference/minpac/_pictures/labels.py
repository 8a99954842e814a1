"""Finding room for labels. None ever covers a vertex or another label; few cross a line."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from minpac._pictures.arrows import along, right_of, trace
from minpac._pictures.scene import Points, Text

_ANGLES = np.radians(np.arange(0, 360, 15))
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), -np.sin(_ANGLES)])
_GAPS = np.array([3.0, 6, 15, 24, 36, 50])
_LONGEST_GAP_WITHOUT_LEADER = 6
_FRACTIONS = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74])
_PADDING = np.array([1.5, 0.3])
_ELBOW_ROOM = np.array([14, 0])

# What counts against a place, next to 1 for each pixel of distance from what is labelled.
_COST_OF_INK = 7
_COST_OF_DOUBT = 40
# Past these, a label would mislead or hide too much, and is better left out.
_WORST_FOR_TWO_LINES = 110
_WORST = 300


class Sheet:
    """Places labels one at a time, each in the best spot that is still free."""

    def __init__(self, size: Points, vertices: Points, radius: float, curves: Points) -> None:
        self.texts: list[Text] = []
        self.leaders: list[Points] = []
        self._size = size
        self._vertices = vertices
        self._radius = radius
        # The boxes to keep out of, as centres and half sizes.
        self._centres = vertices
        self._halves = np.full_like(vertices, radius + 1.5)
        traces = [trace(curve) for curve in curves]
        self._ink = np.concatenate([np.empty((0, 2)), *traces])
        self._arc_of_ink = np.repeat(np.arange(len(traces)), [len(points) for points in traces])
        self._curves = curves

    def label_vertex(self, point: Points, lines: Sequence[Text]) -> bool:
        """Put the lines by the vertex, or farther off with a leader. Return whether they fit."""
        half = _half_size(lines)
        gaps = np.repeat(_GAPS, len(_DIRECTIONS))
        directions = np.tile(_DIRECTIONS, (len(_GAPS), 1))
        anchors = point + directions * (self._radius + gaps)[:, None]
        centres = anchors + half * np.clip(2.5 * directions, -1, 1)
        led = gaps > _LONGEST_GAP_WITHOUT_LEADER

        others = self._vertices[(self._vertices != point).any(axis=1)]
        nearest = _distances(centres, half, others).min(axis=1, initial=np.inf)
        doubtful = np.clip((self._radius + 15 - nearest) / 9, 0, 1.5)
        start = point + directions * (self._radius + 2.5)
        leaders = np.stack([start, (start + anchors) / 2, anchors], axis=1)
        obstructed = self._obstructed(leaders, point)
        costs = gaps + _COST_OF_DOUBT * np.where(led, doubtful / 2 + 3 * obstructed, doubtful)
        costs += 2 * len(lines) * np.abs(directions[:, 0] * directions[:, 1])
        best = self._take(lines, centres, costs, point)
        if best is not None and led[best]:
            self.leaders.append(leaders[best])
            self._ink = np.concatenate([self._ink, np.repeat(trace(leaders[best]), 3, axis=0)])
        return best is not None

    def label_arc(self, arc: int, text: Text) -> bool:
        """Put the text where that arc is the nearest one. Return whether it fits."""
        curve, half = self._curves[arc], _half_size([text])
        right = right_of(curve[2] - curve[0])
        offset = right * (np.abs(right) @ half + 1.5)
        spots = along(curve, _FRACTIONS)
        centres = np.concatenate([spots + offset, spots - offset, spots])
        # On its own line a label hides a little of it, but leaves no doubt whose it is.
        costs = np.tile(30 * np.abs(_FRACTIONS - 0.5), 3) + np.repeat([0, 1, 8], len(spots))
        distances = _distances(centres, half, self._ink[: len(self._arc_of_ink)])
        own = distances[:, self._arc_of_ink == arc].min(axis=1)
        other = distances[:, self._arc_of_ink != arc].min(axis=1, initial=np.inf)
        costs += np.where(
            other <= own, np.inf, _COST_OF_DOUBT * np.clip(1 + (own - other) / 10, 0, 1)
        )
        # Two numbers side by side would read as one.
        labels = slice(len(self._vertices), None)
        beside = _overlaps(centres, half + _ELBOW_ROOM, self._centres[labels], self._halves[labels])
        costs += _COST_OF_DOUBT * beside
        return self._take([text], centres, costs, spots[0]) is not None

    def _take(
        self, lines: Sequence[Text], centres: Points, costs: Points, owner: Points
    ) -> int | None:
        """Occupy the cheapest free spot, with the lines flush on their owner's side."""
        half = _half_size(lines)
        free = ((centres > half + 2) & (centres < self._size - half - 2)).all(axis=1)
        free &= _overlaps(centres, half, self._centres, self._halves) == 0
        costs = np.where(free, costs, np.inf)
        ink = _overlaps(centres[free], half, self._ink, np.ones_like(self._ink))
        costs[free] += _COST_OF_INK * ink
        best = int(costs.argmin())
        if costs[best] > (_WORST_FOR_TWO_LINES if len(lines) > 1 else _WORST):
            return None
        self._centres = np.vstack([self._centres, centres[best]])
        self._halves = np.vstack([self._halves, half])
        x, y = centres[best].tolist()
        top = y - sum(line.height for line in lines) / 2
        for line in lines:
            slack = half[0] - _PADDING[0] - line.width / 2
            shift = float(np.clip(owner[0] - x, -slack, slack))
            self.texts.append(dataclasses.replace(line, x=x + shift, y=top + line.height / 2))
            top += line.height
        return best

    def _obstructed(self, leaders: Points, origin: Points) -> Points:
        """Return 1 for each leader that runs through a label or another vertex."""
        others = (self._centres != origin).any(axis=1)
        steps = along(leaders, np.linspace(0, 1, 6)).reshape(-1, 2)
        inside = _overlaps(steps, np.zeros(2), self._centres[others], self._halves[others])
        return np.asarray(inside.reshape(len(leaders), -1).any(axis=1), float)


def _half_size(lines: Sequence[Text]) -> Points:
    size = np.array([max(line.width for line in lines), sum(line.height for line in lines)])
    return np.asarray(size / 2 + _PADDING)


def _overlaps(centres: Points, half: Points, others: Points, halves: Points) -> Points:
    """Return how many of the other boxes each box meets."""
    reach = half + halves
    near = others + reach > centres.min(axis=0, initial=np.inf)
    near &= others - reach < centres.max(axis=0, initial=-np.inf)
    others, reach = others[near.all(axis=1)], reach[near.all(axis=1)]
    across = np.abs(centres[:, :1] - others[:, 0]) < reach[:, 0]
    down = np.abs(centres[:, 1:] - others[:, 1]) < reach[:, 1]
    return np.asarray(np.count_nonzero(across & down, axis=1), float)


def _distances(centres: Points, half: Points, points: Points) -> Points:
    """Return how far each point is from each box."""
    across = np.maximum(np.abs(centres[:, :1] - points[:, 0]) - half[0], 0)
    down = np.maximum(np.abs(centres[:, 1:] - points[:, 1]) - half[1], 0)
    return np.asarray(np.hypot(across, down))
