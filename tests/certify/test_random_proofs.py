"""Proofs built from scratch, honest and not, against the page's rules and against brute force."""

import itertools
import json
import math
from collections import Counter
from random import Random

import pytest

from minpac_certify import Rejected, check_graph
from minpac_certify._rules import cuts as cut_rows
from tests.certify.example import NO
from tests.certify.oracle import optimum, power_levels, random_graph


class RandomProof:
    """Follows the page word for word, with a copy of every case, while it invents steps.

    ``fault`` is the first step that the page does not allow, or None if the proof holds.
    """

    def __init__(self, random, graph, target):
        self.random, self.graph = random, graph
        self.scale = random.choice([1, 1, 2, 3])
        self.ceiling = self.scale * (target - 1)
        self.sets = [
            set(members)
            for size in range(1, graph.vertex_count)
            for members in itertools.combinations(graph.vertices, size)
        ]
        self.stack = [power_levels(graph)]
        self.steps = []
        self.fault = None
        while self.stack and not self.fault:
            if random.random() < 0.003:
                self.fault = "open-case", "$.proof.steps"
            else:
                self.take(self.stack.pop())

    def need(self, v, members):
        leaving = (w for head, w in self.graph.out_arcs[v].items() if head not in members)
        return min(leaving, default=math.inf) if v in members else math.inf

    def term(self, v, power, multipliers):
        met = (m for cut, m in multipliers if self.need(v, self.sets[cut]) <= power)
        return self.scale * power - sum(met)

    def is_blocked(self, case, members):
        return not any(power >= self.need(v, members) for v in members for power in case[v])

    def take(self, case):
        random = self.random
        cuts = random.sample(range(len(self.sets)), min(len(self.sets), random.randint(0, 3)))
        multipliers = [(cut, random.randint(0, 4 * self.scale)) for cut in sorted(cuts)]
        terms = {v: {p: self.term(v, p, multipliers) for p in case[v]} for v in case}
        least = {v: min(terms[v].values(), default=0) for v in case}
        is_empty = not all(case.values())
        total = math.inf if is_empty else sum(m for _, m in multipliers) + sum(least.values())

        # Cheat most where it is hardest to see: when a bound just fails.
        if random.random() < (0.6 if total > self.ceiling else 0.2 * (total == self.ceiling)):
            self.close({"rule": "bound", "multipliers": multipliers}, total > self.ceiling)
            return
        for cut in cuts:
            holds = self.is_blocked(case, self.sets[cut])
            if random.random() < (0.6 if holds else 0.005):
                self.close({"rule": "blocked", "cut": cut}, holds)
                return
        if random.random() < (0.5 if any(len(powers) > 1 for powers in case.values()) else 0.9):
            self.steps.append({"rule": "narrow", "multipliers": multipliers})
            slack = self.ceiling - total
            self.stack.append(
                {v: {p for p in case[v] if terms[v][p] - least[v] <= slack} for v in case}
            )
            return
        v = random.choice(self.graph.vertices)
        threshold = random.choice([*sorted(case[v])[:-1], random.randint(0, 7)])
        self.steps.append({"rule": "split", "vertex": v, "threshold": threshold})
        self.stack.append(case | {v: {p for p in case[v] if p > threshold}})
        self.stack.append(case | {v: {p for p in case[v] if p <= threshold}})

    def close(self, step, holds):
        if not holds:
            code = "bound-too-weak" if step["rule"] == "bound" else "not-blocked"
            self.fault = code, f"$.proof.steps[{len(self.steps)}]"
        self.steps.append(step)

    def to_json(self):
        everything = set(self.graph.vertices)
        cuts = [
            self.random.choice([{"inside": sorted(s)}, {"outside": sorted(everything - s)}])
            for s in self.sets
        ]
        return {"scale": self.scale, "cuts": cuts, "steps": self.steps}


@pytest.mark.parametrize(("seeds", "spare"), [(range(4000), 10**6), (range(4000, 5000), -1000)])
def test_the_checker_accepts_just_what_the_page_does_and_it_is_true(seeds, spare, monkeypatch):
    monkeypatch.setattr(cut_rows, "_MOST_KEPT", spare)
    seen = Counter()
    for seed in seeds:
        random = Random(seed)
        graph = random_graph(random)
        best = optimum(graph)
        target = max(1, best + random.choice([-1, 0, 0, 0, 1]))
        proof = RandomProof(random, graph, target)
        claim = {"instance": graph.digest(), "budget": 0, "lower_bound": target}
        try:
            check_graph(graph, json.dumps(NO | claim | {"proof": proof.to_json()}))
        except Rejected as error:
            fault = error.code, error.place
            seen[error.code] += 1
        else:
            fault = None
            assert target <= best, seed
            seen.update({step["rule"] for step in proof.steps})
        assert fault == proof.fault, seed

    reached = {"split", "narrow", "bound", "blocked", "bound-too-weak", "not-blocked", "open-case"}
    assert {name for name in seen if seen[name] >= 10} == reached
