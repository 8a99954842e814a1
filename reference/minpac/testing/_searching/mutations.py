"""Small random changes to a case. They know nothing of any heuristic."""

from random import Random

from minpac.testing._case import Case, Point, from_points, heaviest_weight, reweighted
from minpac.testing._cases.point_sets import at_the_origin, moved
from minpac.testing._shrinking import simplifications as edits


def mutated(case: Case, random: Random, *, symmetric: bool) -> Case:
    """Return a case like this one. The caller brings it into the class, and checks the limits."""
    if case.points:
        return from_points(at_the_origin(_other_points(list(case.points), random)), case.alpha)
    return _other_graph(case, random, symmetric)


def width(case: Case) -> int:
    """Return the largest number in the case."""
    return max(map(max, case.points)) if case.points else heaviest_weight(case)


def _step(most: int, random: Random) -> int:
    """Steps of every order of magnitude are as likely."""
    return round(random.gauss(0, max(most / 2, 1) ** random.random()))


def _other_points(points: list[Point], random: Random) -> list[Point]:
    def difference(a: Point, b: Point) -> list[int]:
        return [x - y for x, y in zip(a, b, strict=True)]

    def nearest_first(point: Point) -> list[Point]:
        return sorted(points, key=lambda other: sum(d * d for d in difference(other, point)))

    index, far = random.randrange(len(points)), max(map(max, points))
    point, axis = points[index], random.randrange(len(points[0]))
    ways = ["nudge", "nudge", "add", "drop", "approach", "spread", "part", "continue", "continue"]
    match random.choice(ways):
        case "nudge":
            points[index] = moved(point, [_step(far, random) for _ in point])
        case "add":
            points.insert(index, moved(point, [_step(far // 4, random) for _ in point]))
        case "drop" if len(points) > 2:
            del points[index]
        case "approach":
            target = random.choice(nearest_first(point)[1:4] or points)
            points[index] = moved(target, [int(d / 2) for d in difference(point, target)])
        case "spread":
            # Groups of near points keep their shape, and move apart.
            near = sum(map(abs, difference(nearest_first(point)[:2][-1], point))) * 2
            anchors = [
                next(a for a in points if sum(map(abs, difference(a, p))) <= near) for p in points
            ]
            points = list(map(moved, points, anchors))
        case "part":
            step = [_step(far // 4, random) * (a == axis) for a in range(len(point))]
            points = [moved(p, step) if p[axis] >= point[axis] else p for p in points]
        case _:
            # A worst case is often one pattern many times, so a part is repeated one step on.
            by_axis = sorted(points, key=lambda p: (p[axis], p), reverse=random.random() < 0.5)
            count = random.randint(1, max(1, len(points) // 2))
            step = difference(by_axis[0], by_axis[count % len(points)])
            points += [moved(p, step) for p in by_axis[:count]]
    return points


def _other_graph(case: Case, random: Random, symmetric: bool) -> Case:
    count, top = case.vertex_count, heaviest_weight(case)
    weights = {(tail, head): weight for tail, head, weight in case.arcs}
    tail, head = random.choice([*weights] or [(0, 0)])

    def put(tail: int, head: int, like: int) -> None:
        weights[tail, head] = max(0, like + _step(top, random))
        if symmetric:
            weights[head, tail] = weights[tail, head]

    def any_weight() -> int:
        return random.choice([0, *weights.values()])

    match random.choice(
        ["nudge", "nudge", "copy", "add", "drop", "merge", "twin", "glue", "double"]
    ):
        case "nudge":
            put(tail, head, weights.get((tail, head), 0))
        case "copy":
            put(tail, head, any_weight())
        case "add":
            put(random.randrange(count), random.randrange(count), any_weight())
        case "drop":
            for arc in [(tail, head), (head, tail)][: 1 + symmetric]:
                weights.pop(arc, None)
        case "merge":
            return edits.contracted(case, [(tail, head)])
        case "double":
            # Heavy arcs move away from light ones, and there is room for finer steps.
            kept = any_weight()
            return reweighted(case, lambda _, weight: weight * 2 if weight >= kept else weight)
        case way:
            # Copy one vertex or a connected few, with their arcs to each other and to the rest.
            part = dict.fromkeys([tail] if way == "twin" else [tail, head])
            while way == "glue" and random.random() < 0.5:
                part[random.choice([*case.instance.out_arcs[random.choice([*part])], tail])] = None
            copies = {vertex: count + place for place, vertex in enumerate(part)}
            weights |= {(copies.get(v, v), copies.get(u, u)): w for v, u, w in case.arcs}
            count += len(copies)
    return edits.largest_component(Case(count, ()), ((*arc, w) for arc, w in weights.items()))
