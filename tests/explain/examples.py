"""Results worth explaining, and the means to read a page back."""

import dataclasses
import functools
import itertools
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import minpac
from minpac import Instance, Network, formats, generators
from minpac._certificates.proof import Blocked, Bound, Cut, Lemma, Narrow, Proof, Round, Split
from minpac._certificates.writer import certify_bounds
from minpac.explain import to_html

SVG = "{http://www.w3.org/2000/svg}"

BUNDLED = Path(__file__).parents[2] / "examples"

RADIOS = Instance.from_arcs(3, [(0, 1, 1), (0, 2, 5), (1, 0, 1), (1, 2, 3), (2, 0, 2)])

E4 = Instance.from_arcs(
    11,
    [
        *[(0, 1, 0), (0, 8, 0), (1, 0, 0), (2, 1, 1), (2, 3, 0), (3, 2, 0), (3, 4, 0), (4, 3, 0)],
        *[(4, 5, 0), (5, 4, 0), (5, 6, 0), (6, 5, 0), (6, 7, 0), (7, 6, 1), (7, 8, 1), (7, 10, 0)],
        *[(8, 7, 0), (8, 9, 0), (9, 0, 0), (10, 7, 0)],
    ],
)


def proved_by(graph, cuts, scale, *steps):
    """Fix the shape of a proof, whatever the solver would do. The checker must accept it."""
    result = minpac.solve(graph, algorithm="branch-and-cut")
    cuts = tuple(Cut((vertex,), complement=True) for vertex in cuts)
    proof = Proof(result.solution.cost, scale, cuts, steps)
    certificate = certify_bounds(result.network.instance, result.solution, proof)
    assert minpac.check(graph, certificate)
    return dataclasses.replace(result, certificate=certificate, _proof=proof)


radios_proved_by = functools.partial(proved_by, RADIOS, [2])


def triangles(scale, *steps, decimals=0):
    """Twice, three masts of which two must pay 1. Cuts alone prove 3, and the optimum is 4."""
    arcs = [(0, mast, 0) for mast in range(1, 7)] + [(v, 0, 0) for v in range(1, 13)]
    for first, k in itertools.product((1, 4), range(3)):
        arcs += [(first + mast, first + 6 + k, 1) for mast in range(3) if mast != k]
    names = ("hub", *"ABCDEF", *"uvwxyz")
    network = Network(instance=Instance.from_arcs(13, arcs), names=names, decimals=decimals)
    return proved_by(network, range(7, 13), scale, *steps)


LEFT, RIGHT = ((0, 1), (1, 1), (2, 1)), ((3, 1), (4, 1), (5, 1))
LEMMAS = (
    *(Lemma(((1, 1, 1), (2, 1, 1), (3, 1, 1)), 2), Split(1, 0)),
    *(Bound(((1, 2), (2, 2))), Bound(((0, 2),))),
    *(Lemma(((4, 1, 1), (5, 1, 1), (6, 1, 1)), 2), Round(RIGHT, 2, ()), Bound(((7, 2),))),
    Bound(((6, 2), (7, 2))),
)


def reweighted(factor, decimals=0):
    arcs = generators.random_points(7, seed=3).instance.arcs()
    instance = Instance.from_arcs(7, [(v, u, weight * factor + v + u) for v, u, weight in arcs])
    return minpac.solve(Network(instance=instance, names=tuple("abcdefg"), decimals=decimals))


def ring(size):
    arcs = [(v, (v + 1) % size, 2 + v % 3) for v in range(size)]
    return Instance.from_arcs(size, arcs + [(u, v, 1 + v % 5) for v, u, _ in arcs])


_MAKERS = {
    "every rule": lambda: radios_proved_by(
        1, Split(0, 1), Narrow(()), Blocked(0), Bound(((0, 2),))
    ),
    "branching": lambda: radios_proved_by(4, Split(1, 1), Bound(((0, 16),)), Bound(())),
    "narrowing": lambda: radios_proved_by(2, Narrow(()), Bound(((0, 3),))),
    "narrowed to nothing": lambda: radios_proved_by(1, Narrow(((0, 2),)), Bound(())),
    "long proof": lambda: radios_proved_by(1, *[Narrow(())] * 30, Bound(((0, 2),))),
    "rounding": lambda: triangles(
        1, Round(LEFT, 2, ()), Round(RIGHT, 2, ()), Bound(((6, 1), (7, 1)))
    ),
    "lemmas": lambda: triangles(2, *LEMMAS),
    "lemmas in tenths": lambda: triangles(2, *LEMMAS, decimals=1),
    "shifts": lambda: radios_proved_by(
        1,
        *(Lemma(((0, 1, -1), (0, 5, 5), (1, 3, 2)), 1), Bound(((0, 2),))),
        *(Round(((1, 1),), 3, ((0, -1), (2, 1))), Bound(((0, 2), (2, 0)))),
    ),
    "small": lambda: minpac.solve(formats.read(BUNDLED / "small.csv")),
    "sensors": lambda: minpac.solve(formats.read(BUNDLED / "sensors.csv")),
    "kernel": lambda: minpac.solve(generators.waterway(45, seed=1)),
    "twins": lambda: minpac.solve(generators.power_levels(20, cover=2, levels=2)),
    "cycle": lambda: minpac.solve(ring(20)),
    "no cuts": lambda: minpac.solve(E4),
    "unused rules": lambda: minpac.solve(E4, algorithm="branch-and-cut"),
    "one vertex": lambda: minpac.solve(Instance.from_arcs(1, [])),
    "two vertices": lambda: minpac.solve(Instance.from_arcs(2, [(0, 1, 2), (1, 0, 3)])),
    "points": lambda: minpac.solve(generators.random_points(30, seed=2)),
    "lattice": lambda: minpac.solve(generators.lattice(30, components=6)),
    "set cover": lambda: minpac.solve(generators.set_cover(18, seed=1)),
    "decimals": lambda: reweighted(1, decimals=4),
    "hundreds": lambda: reweighted(1, decimals=-2),
    "30 digits": lambda: reweighted(10**25 + 7),
    "5000 digits": lambda: reweighted(10**4995 + 7),
    "gap": lambda: minpac.solve(generators.random_points(12, seed=1), time_limit=0),
    "large": lambda: minpac.solve(generators.waterway(1200, feedback_edges=40)),
}
EXAMPLES = list(_MAKERS)


@functools.cache
def example(key):
    """Return a result and its page."""
    result = _MAKERS[key]()
    return result, Page(to_html(result))


class Page:
    """A page, parsed strictly: a tag that is left open fails here."""

    def __init__(self, html):
        self.html = html
        body = html[html.index("<body>") : html.rindex("</html>")]
        entities = {"nbsp": " ", "rsquo": "'", "minus": "-", "ndash": "-", "times": "*"}
        self.body = ElementTree.fromstring(
            re.sub(r"&(\w+);", lambda match: entities.get(match[1], match[0]), body)
        )
        self.text = text_of(self.body)
        self.pictures = list(self.body.iter(f"{SVG}svg"))

    def __getitem__(self, key):
        return self.body.find(f".//*[@id='{key}']")

    def rows(self, key, part="tbody"):
        return [] if self[key] is None else list(self[key].find(part))


def text_of(element):
    return "".join(element.itertext())


def texts(svg):
    return [text.text for text in svg.iter(f"{SVG}text")]


def cells(rows):
    return [[text_of(cell) for cell in row] for row in rows]


def numbers(element):
    """Return the numbers in an element, having confirmed that each shows what it stands for."""
    found = []
    for data in element.iter("data"):
        value, shown = data.get("value"), text_of(data)
        digits = sum(map(str.isdigit, value))
        assert shown == (
            value if len(value) <= 40 else f"{value[:8]}…{value[-8:]} ({digits:,} digits)"
        )
        found.append(Fraction(Decimal(value)))
    return found
