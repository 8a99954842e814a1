"""Small files that ask for much work. ``python -m tests.certify.costly`` times the refusals."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from minpac_certify import Graph
from tests.certify.example import KERNEL, NO
from tests.certify.oracle import dimacs

LONG = "7" * 200_000
NOTHING = {"rule": "narrow", "multipliers": []}


def star(count, weight=lambda leaf: 1):
    arcs = [arc for v in range(2, count + 1) for arc in ((1, v, weight(v)), (v, 1, 1))]
    return Graph.from_arcs(count, arcs)


def ring(count):
    """Each vertex has the powers 0 and 1."""
    edges = [(v, v % count + 1) for v in range(1, count + 1)]
    return Graph.from_arcs(count, [arc for v, u in edges for arc in ((v, u, 0), (u, v, 1))])


def proof(graph, steps, cuts=({"outside": [1]},), scale=1, lower_bound=10**15):
    stated = {"version": 2, "lower_bound": lower_bound}
    return graph, NO | stated | {"proof": {"scale": scale, "cuts": cuts, "steps": steps}}


def kernel(graph, steps):
    return graph, KERNEL | {"reduction": steps}


def weights(*terms):
    keys = ("vector", "coefficient", "shrunk_coefficient")
    step = {"rule": "weights", "offset": None, "budget": None, "shrunk_budget": None, "scale": 1}
    return step | {"terms": [dict(zip(keys, term, strict=True)) for term in terms]}


def rounding(*multipliers, divisor=1):
    return {"rule": "round", "multipliers": [*multipliers], "divisor": divisor, "shifts": []}


def narrow(*multipliers):
    return {"rule": "narrow", "multipliers": [*multipliers]}


def lemma(row, target):
    return {"rule": "lemma", "row": row, "target": target}


def split(threshold):
    return {"rule": "split", "vertex": 1, "threshold": threshold}


STAIRS = [[1, threshold, 1] for threshold in range(2, 10_001)]
BOUND = {"rule": "bound", "multipliers": []}

# Each makes a graph and a certificate, which together take at most about 1 MB.
COSTLY = {
    "a long coefficient over 300 weights": lambda: kernel(
        star(300, int), [weights((list(range(1, 301)), 1, LONG))]
    ),
    "a long weight for every arc": lambda: kernel(star(25_000), [weights(([1], 1, LONG))]),
    "long weights to write out": lambda: kernel(
        star(3000, int), [weights((list(range(1, 3001)), 1, LONG[:30_000]))]
    ),
    "a long multiplier for every vertex": lambda: proof(star(25_000), [narrow([0, LONG])]),
    "empty narrow steps": lambda: proof(ring(20_000), [NOTHING] * 10_000),
    "a long scale": lambda: proof(ring(20_000), [NOTHING], scale=LONG),
    "a long scale and target": lambda: proof(
        star(2), [NOTHING] * 5000, scale=LONG, lower_bound=LONG
    ),
    "a long target": lambda: proof(ring(10_000), [NOTHING] * 5000, lower_bound=LONG),
    "many wide cuts": lambda: proof(
        star(20_000),
        [narrow(*([cut, 1] for cut in range(15_000)))],
        [{"outside": [1]}] * 15_000,
    ),
    "many cuts at the hub": lambda: proof(
        star(20_000),
        [narrow(*([cut, 1] for cut in range(15_000)))],
        [{"inside": [1]}] * 15_000,
    ),
    "a wide cut in many steps": lambda: proof(star(20_000), [narrow([0, 1])] * 10_000),
    "splits among many powers": lambda: proof(star(20_000, int), [split(10**6)] * 10_000),
    "splits that are undone": lambda: proof(star(15_000, int), [split(0), BOUND] * 7000),
    "copies of a wide row": lambda: proof(star(20_000), [rounding([0, 1])] * 7000),
    "copies of a tall row": lambda: proof(
        star(10_000, int), [lemma(STAIRS, 0), BOUND] + [rounding([1, 999])] * 9000
    ),
    "rows that double": lambda: proof(
        star(3), [rounding([row, 2**53 - 1]) for row in range(12_000)]
    ),
    "wide rows that double": lambda: proof(
        star(1000), [rounding([row, 2**53 - 1]) for row in range(12_000)]
    ),
    "a long divisor": lambda: proof(
        star(300), [rounding([0, LONG + LONG]), rounding([1, 1], divisor=LONG)]
    ),
    "a long amount below many powers": lambda: proof(
        star(20_000, int), [lemma([[1, 0, LONG]], LONG + "0"), narrow()]
    ),
    "long amounts that cancel": lambda: proof(
        star(2),
        [lemma([[1, 2, LONG]], 0), BOUND, lemma(STAIRS, 0), BOUND]
        + [lemma([[1, 2, "-" + LONG]], 0), BOUND]
        + [rounding([1, 1], [2, 1], [3, 1])] * 100,
    ),
    "powers that are slow to compare": lambda: proof(
        star(100, lambda leaf: 10**4000 + leaf),
        [rounding(*([cut, 1] for cut in range(99)))] * 300
        + [rounding(*([row, 1] for row in range(99, 399)))] * 150,
        [{"outside": [leaf]} for leaf in range(2, 101)],
    ),
    "a tall lemma with many steps": lambda: proof(
        star(10_000, int), [lemma(STAIRS, 10**9)] + [NOTHING] * 15_000
    ),
    "steps that reduce nothing": lambda: kernel(
        ring(20_000), [{"rule": "leaves", "offset": 0, "vertices": []}] * 9000
    ),
    "weights that stay": lambda: kernel(ring(20_000), [weights(([0, 1], 1, 1))] * 3000),
}


def texts(name):
    graph, certificate = COSTLY[name]()
    stated = certificate | {"instance": graph.digest()}
    return dimacs(graph), json.dumps(stated, separators=(",", ":"))


def main():
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "instance.gr"), Path(folder, "certificate.json")]
        for name in COSTLY:
            size = sum(map(Path.write_text, files, texts(name)))
            command = [sys.executable, "-m", "minpac_certify", *files]
            with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
                code, (_, _, usage) = run.stderr.read().split()[-1], os.wait4(run.pid, 0)
            seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10
            print(f"{size:>9,} bytes {seconds:4.1f} s {megabytes:>5} MB {code} {name}", flush=True)


if __name__ == "__main__":
    main()
