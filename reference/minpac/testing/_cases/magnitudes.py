"""Moving a case's weights to where number types and stand-ins for infinity give way.

Each vertex's arcs keep their order by weight, so a case that was hard stays hard.
"""

from random import Random

from minpac.testing._case import Case, dearest_cost, heaviest_weight, reweighted

THRESHOLDS = (2**8, 2**15, 2**16, 10**6, 2**24, 10**9, 2**31, 2**32, 2**53, 10**18, 2**63, 2**64)


def magnified(case: Case, threshold: int, random: Random) -> Case:
    """Bring the weights, or their sums, close to ``threshold`` on either side."""
    heaviest = heaviest_weight(case)
    if heaviest == 0:
        return reweighted(case, lambda _, weight: threshold)
    near = threshold + random.choice([-1, -1, 0, 1])
    match random.choice(["shift", "sum", "scale", "blur", "vertex", "top"]):
        case "shift":
            shift = max(0, near - random.randint(0, heaviest))
            return reweighted(case, lambda _, weight: weight + shift)
        case "sum":
            share = near // random.randint(2, case.vertex_count)
            return reweighted(case, lambda _, weight: weight + share)
        case "scale":
            factor = max(1, near // random.choice([heaviest, dearest_cost(case)]))
            return reweighted(case, lambda _, weight: weight * factor)
        case "blur":
            # Ties become differences in the last digit, which rounding and tolerances lose.
            factor = max(4, near // heaviest)
            blur = [random.randrange(4) for _ in range(case.vertex_count)]
            return reweighted(case, lambda v, weight: weight * factor + (weight * blur[v] + v) % 4)
        case "vertex":
            vertex = random.randrange(case.vertex_count)
            return reweighted(case, lambda v, weight: weight + near * (v == vertex))
        case _:
            top = max(near, heaviest)
            return reweighted(case, lambda _, weight: top if weight == heaviest else weight)
