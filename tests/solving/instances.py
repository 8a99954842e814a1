"""Instances for the solvers: small ones for brute force, and set covers that make them branch."""

import itertools
import json

from hypothesis import strategies as st

from minpac import Instance
from minpac.hardness import SetCover, reduce_set_cover

WEIGHT_KINDS = [
    st.integers(0, 3),
    st.integers(0, 1000),
    st.builds(lambda many, few: many * 10**30 + few, st.integers(0, 3), st.integers(0, 2)),
    st.integers(0, 10**40),
    st.builds(lambda bits, few: 2**bits + few, st.integers(20, 70), st.integers(-1, 1)),
    st.sampled_from([0, 1, 2**53 + 1, 2**63, 10**400]),
]


@st.composite
def small(draw, most_vertices=5):
    count = draw(st.integers(1, most_vertices))
    weights = draw(st.sampled_from(WEIGHT_KINDS))
    tour = draw(st.permutations(range(count)))
    pairs = [(tour[at - 1], tour[at]) for at in range(count)]
    pairs += [pair for pair in itertools.permutations(range(count), 2) if draw(st.booleans())]
    return Instance.from_arcs(count, [(*pair, draw(weights)) for pair in pairs])


def cover_instance(holders, costs):
    """``holders[e]`` are the sets that hold element ``e``."""
    sets = tuple(
        tuple(element for element, own in enumerate(holders) if chosen in own)
        for chosen in range(len(costs))
    )
    return reduce_set_cover(SetCover(len(holders), sets, tuple(costs))).instance


@st.composite
def covers(draw, bases=(1, 10, 10**9, 10**30)):
    """Elements in two sets each, at nearly equal costs, so that halves beat every real cover."""
    count = draw(st.integers(4, 7))
    pairs = list(itertools.combinations(range(count), 2))
    missing = draw(st.sets(st.sampled_from(pairs), max_size=len(pairs) // 3))
    base = draw(st.sampled_from(bases))
    costs = [base + draw(st.integers(0, 2)) for _ in range(count)]
    return cover_instance([pair for pair in pairs if pair not in missing], costs)


def affine_cover(dimension, cost=1):
    """Meet every line of the affine space over three numbers: small, and very hard to prove."""
    points = list(itertools.product(range(3), repeat=dimension))
    lines = [
        line
        for line in itertools.combinations(range(len(points)), 3)
        if all(sum(axis) % 3 == 0 for axis in zip(*(points[at] for at in line), strict=True))
    ]
    return cover_instance(lines, [cost] * len(points))


def glued(pieces, draws):
    """Hang each graph on a vertex of an earlier one, by free arcs both ways. The optima add up."""
    arcs, count = [], 0
    for piece in pieces:
        arcs += [(count + tail, count + head, weight) for tail, head, weight in piece.arcs()]
        if count:
            ends = draws.randrange(count), count + draws.randrange(piece.vertex_count)
            arcs += [(*ends, 0), (*reversed(ends), 0)]
        count += piece.vertex_count
    return Instance.from_arcs(count, arcs)


def rules_in(certificate):
    return {step["rule"] for step in json.loads(certificate.text)["proof"]["steps"]}
