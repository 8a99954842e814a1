"""A second checker of proofs, which follows the page word for word while it invents steps."""

import itertools
import json
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from minpac_certify import Rejected, check_graph
from tests.certify.example import NO
from tests.certify.oracle import optimum, power_levels, random_graph


@dataclass(frozen=True)
class Case:
    """A row is a pair of f and b. Like the objective, f is a table of ``(vertex, power)``."""

    allowed: dict
    rows: tuple
    objective: dict
    target: int


class RandomProof:
    """``fault`` is the first step that the page does not allow, or None if the proof holds."""

    def __init__(self, random, graph, target, version):
        self.random, self.graph, self.version = random, graph, version
        self.scale = random.choice([1, 1, 2, 3])
        self.sets = [
            set(members)
            for size in range(1, graph.vertex_count)
            for members in itertools.combinations(graph.vertices, size)
        ]
        levels = power_levels(graph)
        self.pairs = [(v, p) for v in levels for p in sorted(levels[v])]
        rows = tuple((self.crossings(members), 1) for members in self.sets)
        self.stack = [Case(levels, rows, {(v, p): p for v, p in self.pairs}, target)]
        self.steps, self.fault = [], None
        # Before each step: its case, and the total that its multipliers give there.
        self.history = []
        while self.stack and not self.fault:
            if random.random() < 0.003:
                self.fault = "open-case", "$.proof.steps"
            else:
                self.take(self.stack.pop())

    def crossings(self, members):
        def crosses(v, p):
            return any(w <= p and u not in members for u, w in self.graph.out_arcs[v].items())

        return {(v, p): int(v in members and crosses(v, p)) for v, p in self.pairs}

    def take(self, case):
        random, count = self.random, len(case.rows)
        # The rows that steps have made are the likelier ones.
        positions = random.sample(range(count), min(count, random.randint(0, 3)))
        positions += [at for at in range(len(self.sets), count) if random.random() < 0.5]
        multipliers = [(at, random.randint(0, 4 * self.scale)) for at in sorted(set(positions))]
        g = {x: sum(m * case.rows[at][0][x] for at, m in multipliers) for x in self.pairs}
        right = sum(m * case.rows[at][1] for at, m in multipliers)
        term = {x: self.scale * case.objective[x] - g[x] for x in self.pairs}
        least = {v: min((term[v, p] for p in own), default=0) for v, own in case.allowed.items()}
        total = right + sum(least.values()) if all(case.allowed.values()) else math.inf
        room = self.scale * (case.target - 1) - total
        self.history.append((case, multipliers, total))

        if self.version == 2 and random.random() < 0.3:
            return self.make_row(case, multipliers, g, right)
        # Cheat most where it is hardest to see: when a bound just fails.
        if random.random() < (0.6 if room < 0 else 0.2 if room == 0 else 0.01):
            step = {"rule": "bound", "multipliers": multipliers}
            return self.close(step, None if room < 0 else "bound-too-weak")
        for at in positions:
            crossed = (case.rows[at][0][v, p] for v, own in case.allowed.items() for p in own)
            code = "not-blocked" if any(crossed) else None
            if at < len(self.sets) and random.random() < (0.005 if code else 0.6):
                return self.close({"rule": "blocked", "cut": at}, code)
        if random.random() < (0.5 if max(map(len, case.allowed.values())) > 1 else 0.9):
            self.steps.append({"rule": "narrow", "multipliers": multipliers})
            return self.push(case, lambda v, p: term[v, p] - least[v] <= room)
        vertex = random.choice(self.graph.vertices)
        threshold = random.choice([*sorted(case.allowed[vertex])[:-1], random.randint(0, 7)])
        self.steps.append({"rule": "split", "vertex": vertex, "threshold": threshold})
        self.push(case, lambda v, p: v != vertex or p > threshold)
        return self.push(case, lambda v, p: v != vertex or p <= threshold)

    def make_row(self, case, multipliers, g, right):
        random, vertices = self.random, self.graph.vertices
        if random.random() < 0.02:
            step = {"rule": "narrow", "multipliers": [(len(case.rows), 1)]}
            self.close(step, "no-such-cut", ".multipliers[0]")
        elif random.random() < 0.6:
            k = random.randint(1, 4)
            r = {v: random.randint(-3, 3) for v in vertices if random.random() < 0.4}
            f = {(v, p): math.ceil(Fraction(g[v, p] - r.get(v, 0), k)) for v, p in self.pairs}
            b = math.ceil(Fraction(right - sum(r.values()), k))
            step = {"multipliers": multipliers, "divisor": k, "shifts": list(r.items())}
            self.steps.append({"rule": "round", **step})
            self.stack.append(replace(case, rows=(*case.rows, (f, b))))
        else:
            places = sorted({(random.choice(vertices), random.randint(0, 7)) for _ in range(4)})
            row = [(v, t, random.randint(-2, 4)) for v, t in places]
            f = {(v, p): sum(a for u, t, a in row if u == v and t <= p) for v, p in self.pairs}
            b = sum(min((f[v, p] for p in case.allowed[v]), default=0) for v in vertices)
            b += random.choice([-1, 0, 0, 0, 1])
            self.steps.append({"rule": "lemma", "row": row, "target": b})
            self.stack.append(replace(case, rows=(*case.rows, (f, b))))
            self.stack.append(replace(case, objective=f, target=b))

    def push(self, case, stays):
        allowed = {v: {p for p in own if stays(v, p)} for v, own in case.allowed.items()}
        self.stack.append(replace(case, allowed=allowed))

    def close(self, step, code, key=""):
        if code:
            self.fault = code, f"$.proof.steps[{len(self.steps)}]{key}"
        self.steps.append(step)

    def to_json(self):
        everything = set(self.graph.vertices)
        cuts = [
            self.random.choice([{"inside": sorted(s)}, {"outside": sorted(everything - s)}])
            for s in self.sets
        ]
        return {"scale": self.scale, "cuts": cuts, "steps": self.steps}


def invent(seed, version, most_vertices=5):
    """Return a proof, its target, and the optimum of its graph."""
    random = Random(seed)
    graph = random_graph(random, most_vertices=most_vertices)
    best = optimum(graph)
    target = max(1, best + random.choice([-1, 0, 0, 0, 1]))
    return RandomProof(random, graph, target, version), target, best


def judge(seed, version):
    """Have both checkers agree on a proof. Return its reason code, or the rules that it uses."""
    proof, target, best = invent(seed, version)
    claim = {"version": version, "instance": proof.graph.digest(), "budget": 0}
    claim |= {"lower_bound": target, "proof": proof.to_json()}
    fault = None
    try:
        check_graph(proof.graph, json.dumps(NO | claim))
    except Rejected as error:
        fault = error.code, error.place
    assert fault == proof.fault, seed
    assert fault or target <= best, seed
    return {fault[0]} if fault else {step["rule"] for step in proof.steps}
