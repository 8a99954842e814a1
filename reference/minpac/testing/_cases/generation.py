"""The generated phase: Hypothesis draws the shapes, and they are then disguised.

No draw here has 100 or more outcomes. Into wider draws Hypothesis mixes constants from whichever
modules are loaded, and one seed would give other cases in another process.
"""

from random import Random

import hypothesis
from hypothesis import strategies as st

from minpac._core.graphs import is_strongly_connected
from minpac._core.instance import Instance, affordable_heads
from minpac.testing import strategies
from minpac.testing._case import Case, dearest_cost, heaviest_weight, renamed, with_arcs
from minpac.testing._cases.growth import grown, thinned, with_decoys
from minpac.testing._magnitudes import THRESHOLDS, magnified, scaled_down
from minpac.testing._settings import LARGEST_DEFAULT_COST, Settings

_PALETTES = (
    st.sampled_from([0, 0, 0, 1, 2]),
    st.integers(0, 3),
    st.integers(1, 4),
    st.integers(0, 9),
    st.integers(1, 20),
    st.integers(0, 98),
)
_SIMILAR_COSTS = (st.just(2), st.integers(3, 5), st.integers(10, 19), st.integers(60, 98))

# From its tenth example on, a run of Hypothesis mostly varies earlier ones. A case costs a
# process, so fresh shapes from many short runs are worth more.
_EXAMPLES_IN_A_RUN = 9


def generate(count: int, settings: Settings, random: Random) -> list[Case]:
    """Return ``count`` cases within the limits. They depend on the arguments alone."""
    shapes = _shapes(settings)
    drawn: list[Instance] = []
    while len(drawn) < count:
        run = _examples(shapes, random.getrandbits(64))
        drawn += [shape for shape in run if random.random() < _chance_to_keep(shape)]
    return [_disguised(Case.from_instance(shape), settings, random) for shape in drawn[:count]]


def _shapes(settings: Settings) -> st.SearchStrategy[Instance]:
    """Mix the families, each as large as the limit on assignments leaves interesting."""
    bits = min(max(settings.max_assignments.bit_length() - 1, 9), 36)

    def at_most(vertex_count: int) -> int:
        return min(vertex_count, settings.max_vertices)

    def families(weights: st.SearchStrategy[int]) -> list[st.SearchStrategy[Instance]]:
        small, medium = at_most(5), at_most(bits * 3 // 4)
        return [
            strategies.instances(min_vertices=at_most(2), max_vertices=small, weights=weights),
            strategies.instances(min_vertices=small, max_vertices=at_most(7), weights=weights),
            strategies.instances(min_vertices=small, max_vertices=medium, weights=weights),
            strategies.few_components(max_vertices=medium, weights=weights),
            strategies.few_components(
                max_vertices=at_most(bits), max_components=5, weights=weights
            ),
            strategies.few_components(
                max_vertices=at_most(bits + 2), max_components=bits // 2 + 1, weights=weights
            ),
            strategies.few_levels(max_vertices=at_most(bits), weights=weights),
            strategies.few_levels(max_vertices=at_most(bits), weights=weights),
            strategies.tree_like(max_vertices=at_most(bits + 4), weights=weights),
            strategies.tree_like(max_vertices=at_most(bits + 4), weights=weights),
            strategies.tree_like(max_vertices=at_most(2 * bits), weights=weights),
            strategies.geometric(max_vertices=medium),
        ]

    mixed = [family for weights in _PALETTES for family in families(weights)]
    if settings.max_vertices >= 8:
        mixed += [
            strategies.set_covers(max_vertices=at_most(size), weights=costs)
            for size in (bits + 2, 2 * bits)
            for costs in _SIMILAR_COSTS
        ]
    return st.sampled_from(mixed).flatmap(lambda family: family)


def _examples(shapes: st.SearchStrategy[Instance], seed: int) -> list[Instance]:
    examples: list[Instance] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=_EXAMPLES_IN_A_RUN,
        phases=[hypothesis.Phase.generate],
        database=None,
        deadline=None,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(shapes)
    def collect(shape: Instance) -> None:
        examples.append(shape)

    collect()
    # Every run starts with the same, simplest example.
    return examples[1:] or examples


def _chance_to_keep(instance: Instance) -> float:
    """Trivial instances teach little, except the smallest, which programs treat specially."""
    if instance.vertex_count <= 2:
        return 0.4
    return 0.1 if _is_trivial(instance) else 1


def _is_trivial(instance: Instance) -> bool:
    """Return whether one vertex alone has a choice, or the cheapest arcs connect the graph."""
    levels = [instance.power_levels(vertex) for vertex in instance.vertices]
    if sum(len(choices) > 1 for choices in levels) <= 1:
        return True
    return is_strongly_connected(affordable_heads(instance, [choices[0] for choices in levels]))


def _disguised(case: Case, settings: Settings, random: Random) -> Case:
    """Sometimes enlarge the case or its weights, and hide the order in which it was built."""
    effort = random.choice([1, 1, 2, 4])
    if case.vertex_count < settings.max_vertices and random.random() < 0.15:
        size = random.randint(case.vertex_count + 1, settings.max_vertices)
        case = grown(case, random.choice([size, size, size, settings.max_vertices]), random)
        effort = 8
    case = thinned(case, max(settings.max_assignments // effort, 1), random)
    decoys = random.choice([4, 7, 12])
    has_room = 1 < case.vertex_count <= settings.max_vertices - decoys
    if has_room and decoys < settings.max_assignments and random.random() < 0.12:
        case = thinned(case, settings.max_assignments // (decoys + 1), random)
        case = with_decoys(case, decoys, random)

    limit = LARGEST_DEFAULT_COST if settings.max_weight is None else settings.max_weight
    if random.random() < 0.3:
        thresholds = [threshold for threshold in THRESHOLDS if threshold < limit] + [limit]
        # A large threshold also trips what a small one would.
        threshold = random.choice(random.choice([thresholds, thresholds[-5:]]))
        case = magnified(case, threshold, random)
    size = dearest_cost(case) if settings.max_weight is None else heaviest_weight(case)
    case = scaled_down(case, size, limit)

    case = renamed(case, random.sample(range(case.vertex_count), case.vertex_count))
    shuffled = random.sample(case.arcs, len(case.arcs))
    return with_arcs(case, random.choice([shuffled, sorted(shuffled)]))
