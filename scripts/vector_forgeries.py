"""The bad certificates among the test vectors: a sound one with a single thing changed."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from minpac import Certificate, Instance, kernels
from minpac.formats import to_dimacs
from minpac_certify import check, read_graph
from scripts.editing import ABSENT, edited

# The example of docs/certificates.md. Its two proofs use every rule.
_RADIOS = "p sp 3 5\na 1 2 1\na 1 3 5\na 2 1 1\na 2 3 3\na 3 1 2\n"
_CHOSEN = [[1, 2], [2, 3], [3, 1]]
_BOUNDS = {
    "format": "minpac-certificate",
    "version": 1,
    "instance": read_graph(_RADIOS).digest(),
    "claim": "bounds",
    "cost": 6,
    "solution": {
        "arcs": _CHOSEN,
        "root": 1,
        "out_tree": [[1, 2], [2, 3]],
        "in_tree": [[3, 1], [2, 3]],
        "powers": [[1, 2, 1], [2, 3, 3], [3, 1, 2]],
    },
    "lower_bound": 6,
    "reduction": [],
    "proof": {
        "scale": 1,
        "cuts": [{"outside": [3]}],
        "steps": [
            {"rule": "split", "vertex": 1, "threshold": 1},
            {"rule": "narrow", "multipliers": []},
            {"rule": "blocked", "cut": 0},
            {"rule": "bound", "multipliers": [[0, 2]]},
        ],
    },
}
_YES = {"claim": "yes", "lower_bound": ABSENT, "reduction": ABSENT, "proof": ABSENT}
_NO = {"claim": "no", "cost": ABSENT, "solution": ABSENT}

# Each entry has a name, a reason code, and new values at dotted paths.
_Changes = list[tuple[str, str, dict[str, object]]]

_BOUNDS_CHANGES: _Changes = [
    ("another-format", "format", {"format": "vipr"}),
    ("later-version", "version", {"version": 3}),
    ("unknown-claim", "unknown-kind", {"claim": "optimal"}),
    ("unknown-rule", "unknown-kind", {"proof.steps.0.rule": "trust"}),
    ("no-digest", "not-digest", {"instance": ABSENT}),
    ("wrong-digest", "other-instance", {"instance": "sha256:" + "0" * 64}),
    ("no-proof", "missing-key", {"proof": ABSENT}),
    ("extra-key", "unknown-key", {"comment": "trust me"}),
    ("solution-is-null", "not-object", {"solution": None}),
    ("arcs-are-an-object", "not-list", {"solution.arcs": {}}),
    ("arc-of-three", "list-length", {"solution.arcs.0": [1, 2, 1]}),
    ("cost-is-a-float", "not-integer", {"cost": 6.0}),
    ("small-cost-is-a-string", "not-integer", {"cost": "6"}),
    ("root-is-true", "not-integer", {"solution.root": True}),
    ("root-is-zero", "no-such-vertex", {"solution.root": 0}),
    ("invented-arc", "no-such-arc", {"solution.arcs": [*_CHOSEN, [3, 2]]}),
    ("arc-twice", "repeated-arc", {"solution.arcs": [*_CHOSEN, [1, 2]]}),
    ("unpaid-tree-arc", "tree-arc-not-chosen", {"solution.out_tree.1": [1, 3]}),
    ("tree-out-of-order", "tree-detached", {"solution.out_tree": [[2, 3], [1, 2]]}),
    ("tree-closes-a-cycle", "tree-cycle", {"solution.out_tree": _CHOSEN}),
    ("short-out-tree", "tree-incomplete", {"solution.out_tree.1": ABSENT}),
    ("short-in-tree", "tree-incomplete", {"solution.in_tree.1": ABSENT}),
    ("vertex-pays-nothing", "power-count", {"solution.powers.2": ABSENT, "cost": 4}),
    ("one-vertex-pays-twice", "power-order", {"solution.powers.1": [1, 2, 1], "cost": 4}),
    ("power-of-unchosen-arc", "power-arc-not-chosen", {"solution.powers.1": [2, 1, 1], "cost": 4}),
    ("discounted-power", "power-weight", {"solution.powers.1": [2, 3, 2], "cost": 5}),
    ("unpaid-heavy-arc", "power-too-low", {"solution.arcs": [*_CHOSEN, [1, 3]]}),
    ("understated-cost", "wrong-cost", {"cost": 5}),
    ("yes-below-the-cost", "over-budget", {**_YES, "budget": 5}),
    ("no-at-the-optimum", "within-budget", {**_NO, "budget": 6}),
    ("zero-scale", "scale-zero", {"proof.scale": 0}),
    ("empty-cut", "cut-trivial", {"proof.cuts.0": {"inside": []}}),
    ("full-cut", "cut-trivial", {"proof.cuts.0": {"inside": [1, 2, 3]}}),
    ("vertex-twice-in-a-cut", "cut-order", {"proof.cuts.0.outside": [3, 3]}),
    ("cut-past-the-last", "no-such-cut", {"proof.steps.2.cut": 1}),
    ("negative-multiplier", "negative", {"proof.steps.3.multipliers": [[0, -1]]}),
    ("cut-counted-twice", "multiplier-order", {"proof.steps.3.multipliers": [[0, 1], [0, 1]]}),
    (
        "bound-one-short",
        "bound-too-weak",
        {"proof.steps": [{"rule": "bound", "multipliers": [[0, 1]]}]},
    ),
    ("blocked-too-early", "not-blocked", {"proof.steps.1": ABSENT}),
    (
        "step-after-the-end",
        "no-open-case",
        {"proof.steps.0": {"rule": "bound", "multipliers": [[0, 2]]}},
    ),
    ("missing-branch", "open-case", {"proof.steps.3": ABSENT}),
    ("no-steps", "open-case", {"proof.steps": []}),
]

_SECOND = edited(
    _BOUNDS,
    {
        "version": 2,
        "proof.steps": [
            {"rule": "lemma", "row": [[1, 5, 4], [2, 3, 2]], "target": 2},
            {"rule": "bound", "multipliers": [[0, 2]]},
            {"rule": "round", "multipliers": [[1, 1]], "divisor": 3, "shifts": [[1, 1]]},
            {"rule": "bound", "multipliers": [[2, 2]]},
        ],
    },
)
_LEMMA, _PROVED, _ROUND, _LAST = (f"proof.steps.{index}" for index in range(4))
_SECOND_CHANGES: _Changes = [
    ("lemma-in-version-1", "unknown-kind", {"version": 1}),
    ("zero-divisor", "divisor-zero", {f"{_ROUND}.divisor": 0}),
    ("vertex-shifted-twice", "shift-order", {f"{_ROUND}.shifts": [[1, 1], [1, 0]]}),
    ("shift-of-no-vertex", "no-such-vertex", {f"{_ROUND}.shifts": [[1, 1], [4, 0]]}),
    ("shift-that-empties-the-row", "bound-too-weak", {f"{_ROUND}.shifts": [[1, 2]]}),
    ("row-rounded-from-itself", "no-such-cut", {f"{_ROUND}.multipliers": [[2, 1]]}),
    ("threshold-twice", "row-order", {f"{_LEMMA}.row": [[1, 5, 2], [1, 5, 2], [2, 3, 2]]}),
    ("lemma-one-too-strong", "bound-too-weak", {f"{_LEMMA}.target": 3}),
    ("lemma-proved-by-itself", "no-such-cut", {f"{_PROVED}.multipliers": [[1, 1]]}),
    ("lemma-in-place-of-the-bound", "open-case", {_LAST: ABSENT, _ROUND: ABSENT}),
    ("made-row-as-a-cut", "no-such-cut", {_LAST: {"rule": "blocked", "cut": 1}}),
    ("malformed-after-rejected", "negative", {"cost": 5, f"{_LAST}.multipliers": [[2, -2]]}),
]
_NOTHING = {"rule": "bound", "multipliers": []}
# Each of these would prove the bound 7, if what holds in one case were kept for another.
_LEAKS: list[tuple[str, str, list[object]]] = [
    (
        "row-from-the-other-half",
        "no-such-cut",
        [
            {"rule": "split", "vertex": 1, "threshold": 0},
            {"rule": "lemma", "row": [], "target": 1},
            _NOTHING,
            _NOTHING,
            {"rule": "bound", "multipliers": [[1, 9]]},
        ],
    ),
    (
        "narrowing-from-inside-a-lemma",
        "bound-too-weak",
        [
            {"rule": "lemma", "row": [], "target": 0},
            {"rule": "narrow", "multipliers": []},
            _NOTHING,
            _NOTHING,
        ],
    ),
]

_BAD_INSTANCES = [
    ("no-header", "instance-header", _RADIOS.partition("\n")[2]),
    ("negative-weight", "instance-arc", _RADIOS.replace("a 3 1 2", "a 3 1 -2")),
    ("arc-missing", "instance-count", _RADIOS.replace("p sp 3 5", "p sp 3 6")),
    ("vertex-zero", "instance-vertex", _RADIOS.replace("a 3 1 2", "a 3 0 2")),
    ("no-vertices", "instance-empty", "p sp 0 0\n"),
    ("vertex-without-arcs", "instance-disconnected", _RADIOS.replace("p sp 3", "p sp 4")),
    ("trillion-vertices", "limit", _RADIOS.replace("p sp 3", "p sp 1000000000000")),
]

_TWINS = Instance.from_arcs(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1), (1, 0, 2), (2, 0, 2), (3, 0, 3)])
_TWINS_CHANGES: _Changes = [
    ("wrong-share", "wrong-offset", {"reduction.0.offset": 3, "offset": 3, "kernel_budget": 6}),
    ("wrong-total-offset", "wrong-offset", {"offset": 1}),
    ("wrong-kernel-digest", "other-kernel", {"kernel": "sha256:" + "0" * 64}),
    ("wrong-kernel-budget", "wrong-budget", {"kernel_budget": 9}),
    ("twins-of-other-weights", "not-twins", {"reduction.0.pairs": [[2, 4]]}),
    ("twin-removed-twice", "repeated-vertex", {"reduction.0.pairs": [[2, 3], [2, 3]]}),
    ("both-twins-removed", "stand-in-removed", {"reduction.0.pairs": [[2, 3], [3, 2]]}),
    (
        "centre-as-a-leaf",
        "not-leaf",
        {"reduction.0": {"rule": "leaves", "offset": 2, "vertices": [1]}},
    ),
]

# A cycle of ten with a chord from 1 to 3. Its one long path is 4 to 10.
_CHORDED_ARCS = [(0, 2, 0), *((v, (v + 1) % 10, 0) for v in range(10))]
_CHORDED = Instance.from_arcs(10, _CHORDED_ARCS)
_PATH_CHANGES: _Changes = [
    ("path-of-six", "short-path", {"reduction.0.paths": [[4, 5, 6, 7, 8, 9]]}),
    ("path-through-a-junction", "not-degree-two", {"reduction.0.paths": [[3, 4, 5, 6, 7, 8, 9]]}),
    ("path-out-of-order", "not-adjacent", {"reduction.0.paths": [[4, 6, 5, 7, 8, 9, 10]]}),
]

_TRIANGLE = Instance.from_arcs(3, [(0, 1, 0), (1, 2, 0), (2, 0, 0)])
_CYCLE_CHANGES: _Changes = [
    ("part-of-a-cycle", "not-whole-cycle", {"reduction.0.vertices": [1, 2]}),
    ("empty-cycle", "not-whole-cycle", {"reduction.0.vertices": []}),
]

_PAIR = Instance.from_arcs(2, [(0, 1, 1), (1, 0, 1000)])
_SHRUNK_PAIR = Instance.from_arcs(2, [(0, 1, 1), (1, 0, 5)])
_WEIGHTS_STEP = {
    "rule": "weights",
    "offset": None,
    "budget": None,
    "shrunk_budget": None,
    "scale": 1,
    "terms": [
        {"vector": [0, 1], "coefficient": 1000, "shrunk_coefficient": 5},
        {"vector": [1, 0], "coefficient": 1, "shrunk_coefficient": 1},
    ],
}
_WEIGHTS_CHANGES: _Changes = [
    ("offset-for-weights", "not-null", {"reduction.0.offset": 0}),
    ("terms-do-not-add-up", "wrong-decomposition", {"reduction.0.terms.0.coefficient": 999}),
    ("shrunk-too-far", "small-coefficient", {"reduction.0.terms.0.shrunk_coefficient": 4}),
    ("vectors-of-two-lengths", "list-length", {"reduction.0.terms.1.vector": [1]}),
    (
        "vectors-too-long",
        "wrong-decomposition",
        {"reduction.0.terms.0.vector": [0, 1, 0], "reduction.0.terms.1.vector": [1, 0, 0]},
    ),
]


@dataclass(frozen=True)
class Forgery:
    """Two texts, and the reason for which a checker must refuse them."""

    name: str
    code: str
    instance: str
    certificate: str


def forgeries() -> Iterator[Forgery]:
    """Yield at least one for each reason code that two texts can cause."""
    sound = json.dumps(_BOUNDS)
    for name, code, instance in _BAD_INSTANCES:
        yield Forgery(name, code, instance, sound)
    yield Forgery("cut-off", "json", _RADIOS, sound[: len(sound) // 2])
    yield Forgery("deep-brackets", "nesting", _RADIOS, "[" * 2000 + "]" * 2000)
    yield Forgery(
        "two-costs", "repeated-key", _RADIOS, sound.replace('"cost"', '"cost": 5, "cost"')
    )
    yield from _changed(_RADIOS, _BOUNDS, _BOUNDS_CHANGES)
    yield from _changed(_RADIOS, _SECOND, _SECOND_CHANGES)
    leaks = [(name, code, {"lower_bound": 7, "proof.steps": steps}) for name, code, steps in _LEAKS]
    yield from _changed(_RADIOS, _SECOND, leaks)

    twins = _parsed(kernels.certify_kernel(kernels.remove_twins(_TWINS), budget=9))
    yield from _changed(to_dimacs(_TWINS), twins, _TWINS_CHANGES)
    paths = _parsed(kernels.certify_kernel(kernels.replace_paths(_CHORDED)))
    yield from _changed(to_dimacs(_CHORDED), paths, _PATH_CHANGES)
    cycle = _parsed(kernels.certify_kernel(kernels.collapse_cycle(_TRIANGLE)))
    yield from _changed(to_dimacs(_TRIANGLE), cycle, _CYCLE_CHANGES)

    dear = Instance.from_arcs(10, [(v, u, int(v == 6)) for v, u, _ in _CHORDED_ARCS])
    rebound = json.dumps(paths | {"instance": _digest(dear)})
    yield Forgery("path-before-rule-4-3", "no-free-arc", to_dimacs(dear), rebound)

    weights = cycle | {"instance": _digest(_PAIR), "kernel": _digest(_SHRUNK_PAIR)}
    weights |= {"offset": None, "reduction": [_WEIGHTS_STEP]}
    yield from _changed(to_dimacs(_PAIR), weights, _WEIGHTS_CHANGES)


def _changed(instance: str, sound: Mapping[str, object], table: _Changes) -> Iterator[Forgery]:
    # This raises unless the original holds, so each forgery fails through its change alone.
    check(instance, json.dumps(sound))
    for name, code, changes in table:
        yield Forgery(name, code, instance, json.dumps(edited(sound, changes)) + "\n")


def _parsed(certificate: Certificate) -> dict[str, object]:
    return dict(json.loads(certificate.text))


def _digest(instance: Instance) -> str:
    return read_graph(to_dimacs(instance)).digest()
