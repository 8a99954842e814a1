"""Input that is large, or claims to be, is refused or checked in little memory."""

import json
import tracemalloc
from decimal import Decimal

import pytest

from minpac_certify import Graph, Malformed, check, check_graph, read_graph
from minpac_certify._core import numbers
from minpac_certify._core.limits import LIMITS
from minpac_certify._rules import cuts as cut_rows
from tests.certify.example import INSTANCE, NO, PAGE, YES, fault, variant


def peak_bytes(function, *arguments):
    tracemalloc.start()
    try:
        return function(*arguments), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_the_page_states_each_limit():
    for unit, limit in LIMITS.items():
        [row] = [line for line in PAGE.splitlines() if line.startswith(f"| {unit}")]
        assert row.endswith(f"| {limit:,} |")


@pytest.mark.parametrize(
    ("unit", "amount"),
    [("bytes", len(variant({}))), ("vertices", 3), ("arcs", 5), ("characters in a string", 71)],
)
def test_a_limit_may_be_reached_and_may_be_raised(unit, amount, monkeypatch):
    monkeypatch.setitem(LIMITS, unit, amount)
    assert check(INSTANCE, variant({}))
    monkeypatch.setitem(LIMITS, unit, amount - 1)
    assert fault(variant({})) == "limit"
    assert check(INSTANCE, variant({}), limit_factor=2)


def test_the_limit_on_digits():
    text = "p sp 2 2\na 2 1 0\na 1 2 " + "0" * 199_999 + "7"
    assert read_graph(text).out_arcs[1] == {2: 7}
    with pytest.raises(Malformed, match="instance line 3: more than 200000 digits"):
        read_graph(text + "7")
    assert read_graph(text + "7", limit_factor=2).out_arcs[1] == {2: 77}


def test_escapes_do_not_hide_a_long_number():
    digits = ("1" * 1000 + r"\u0031") * 500
    assert fault(variant({"budget": "?"}, YES).replace("?", digits)) == "limit"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("[" * 32 + "]" * 32, "not-object"),
        ("[" * 33 + "]" * 33, "nesting"),
        ('{"a":' * 10_000, "nesting"),
        ('["]",' * 10_000, "nesting"),
        (r'["\"]",' * 10_000, "nesting"),
        (r'["\\",' * 10_000, "nesting"),
        (f'["{"[" * 10_000}"]', "not-object"),
        (r'["\\"' + "," + "[" * 40, "nesting"),
        ("[" + "[]," * 40 + "[" * 32, "nesting"),
        ("[" + "{}," * 40 + "[" * 32, "nesting"),
        ("]" * 10_000 + "[" * 10_000, "json"),
        ("[" + "[],{}," * 100 + "0]", "not-object"),
    ],
    ids=range(12),
)
def test_nesting_is_measured_outside_strings(text, code):
    assert fault(text) == code


@pytest.mark.parametrize(
    ("header", "code"),
    [
        (f"p sp {10**11} 1", "limit"),
        (f"p sp 2 {10**11}", "limit"),
        (f"p sp {'9' * 5000} 1", "limit"),
        (f"p sp {10**8} {10**8}", "instance-count"),
        (f"p sp {10**8} 1", "instance-disconnected"),
    ],
    ids=range(5),
)
def test_a_boastful_header_allocates_nothing(header, code):
    found, peak = peak_bytes(fault, "{}", f"{header}\na 1 2 3\n")
    assert found == code
    assert peak < 10**6


def star(count):
    arcs = [arc for v in range(2, count + 1) for arc in ((1, v, v), (v, 1, 1))]
    return Graph.from_arcs(count, arcs)


def refutation(graph, cuts, steps, scale=1):
    proof = {"scale": scale, "cuts": cuts, "steps": steps}
    return json.dumps(NO | {"instance": graph.digest(), "proof": proof})


def test_a_deep_stack_of_splits_takes_linear_memory():
    # One list of 1,100 powers for each open case would take 5 MB, and this depth would recurse.
    graph = star(1100)
    splits = [{"rule": "split", "vertex": 1, "threshold": t} for t in range(1100, 0, -1)]
    text = refutation(graph, [{"inside": [1]}], [*splits, {"rule": "blocked", "cut": 0}])

    def open_cases():
        with pytest.raises(ValueError, match="cases left open") as caught:
            check_graph(graph, text)
        return caught.value.reason

    reason, peak = peak_bytes(open_cases)
    assert reason == "cases left open: 1100"
    assert peak < 2 * 10**6


def test_short_cuts_with_many_needs_do_not_fill_memory(monkeypatch):
    monkeypatch.setattr(cut_rows, "_MOST_KEPT", 100)
    graph = star(300)
    step = {"rule": "bound", "multipliers": [[cut, 0] for cut in range(300)]}
    verdict, peak = peak_bytes(
        check_graph, graph, refutation(graph, [{"outside": [1]}] * 300, [step])
    )
    assert verdict
    assert peak < 10**6


def test_a_long_scale_is_not_kept_for_each_power():
    # A term of 10,000 digits for each of the 1,560 powers would take 7 MB.
    graph = Graph.from_arcs(40, [(v, u, u) for v in range(1, 41) for u in range(1, 41)])
    steps = [{"rule": rule, "multipliers": []} for rule in ("narrow", "bound")]
    text = refutation(graph, [], steps, scale="1" + "0" * 10_000)
    verdict, peak = peak_bytes(check_graph, graph, text)
    assert verdict
    assert peak < 10**6


def test_a_long_weight_on_many_arcs_is_written_out_once(monkeypatch):
    converted = []
    monkeypatch.setattr(numbers, "Decimal", lambda n: converted.append(n) or Decimal(n))
    numbers._long_text.cache_clear()
    Graph.from_arcs(9, [(v, v % 9 + 1, 10**700) for v in range(1, 10)]).digest()
    assert converted == [10**700]


def test_only_strings_are_measured_as_strings_and_as_they_are_written(monkeypatch):
    monkeypatch.setitem(LIMITS, "characters in a string", 4)
    assert fault(r'["\\\"",      0]') == "not-object"
    assert fault(r'["\\\"a"]') == "limit"


def test_limits_are_not_raised_unasked(monkeypatch):
    graph = read_graph(INSTANCE)
    monkeypatch.setitem(LIMITS, "bytes", len(INSTANCE) - 1)
    with pytest.raises(Malformed, match=r"^instance: more than"):
        read_graph(INSTANCE)
    with pytest.raises(Malformed, match=r"^\$: more than"):
        check_graph(graph, " " * len(INSTANCE))


@pytest.mark.parametrize("factor", [0, float("nan"), None])
def test_a_limit_factor_is_a_positive_integer(factor):
    with pytest.raises(ValueError, match="positive integer"):
        check("p sp 1 0\n", "{}", limit_factor=factor)
