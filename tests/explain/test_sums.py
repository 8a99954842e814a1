"""The sums on a page add up, close the bound, and are those of the certificate."""

import json
import math
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import minpac
from minpac import generators
from minpac._certificates.proof import Bound, Round
from minpac._core.numbers import to_integer
from minpac.explain import to_html
from tests.explain.examples import (
    EXAMPLES,
    LEFT,
    RIGHT,
    Page,
    cells,
    example,
    numbers,
    text_of,
    triangles,
)


def whole(value):
    return to_integer(value) if isinstance(value, str) else value


def sums_by_the_specification(result):
    """Follow docs/certificates.md. Yield each step's B, least terms, total and limit, in units."""
    certificate = json.loads(result.certificate.text)
    proof, scale = certificate["proof"], whole(certificate["proof"]["scale"])
    graph = result._reduction.kernel if result._reduction else result.network.instance
    offset = sum(whole(step["offset"]) for step in certificate["reduction"])
    levels = [graph.power_levels(vertex) for vertex in graph.vertices]

    def tabulated(f):
        return {(v, p): f(v, p) for v, own in enumerate(levels) for p in own}

    def cut_row(cut):
        listed = {v - 1 for side in cut.values() for v in side}
        inside = listed if "inside" in cut else set(graph.vertices) - listed
        ways = {v: [w for u, w in graph.out_arcs[v].items() if u not in inside] for v in inside}
        return tabulated(lambda v, p: any(w <= p for w in ways.get(v, ()))), 1

    def follow(step, case, rows, goal):
        """Return the numbers of the step, and the cases that it pushes."""
        if step["rule"] == "split":
            v, threshold = step["vertex"] - 1, whole(step["threshold"])
            halves = ([p for p in case[v] if (p > threshold) == more] for more in (True, False))
            return [], [([*case[:v], half, *case[v + 1 :]], rows, goal) for half in halves]
        if step["rule"] == "lemma":
            parts = [(v - 1, whole(at), whole(part)) for v, at, part in step["row"]]
            f = tabulated(lambda v, p: sum(part for u, at, part in parts if u == v and at <= p))
            row = f, whole(step["target"])
            return [], [(case, [*rows, row], goal), (case, rows, (*row, 1))]
        used = [(whole(m), *rows[at]) for at, m in step.get("multipliers", ())]
        g = tabulated(lambda v, p: sum(m * f[v, p] for m, f, _ in used))
        right = sum(m * b for m, _, b in used)
        if step["rule"] == "round":
            k, r = whole(step["divisor"]), {v - 1: whole(shift) for v, shift in step["shifts"]}
            f = tabulated(lambda v, p: math.ceil(Fraction(g[v, p] - r.get(v, 0), k)))
            row = f, math.ceil(Fraction(right - sum(r.values()), k))
            return [], [(case, [*rows, row], goal)]
        (objective, target, unit), shown = goal, []
        if step["rule"] != "blocked" and all(case):
            term = tabulated(lambda v, p: scale * objective[v, p] - g[v, p])
            least = [min(term[v, p] for p in own) for v, own in enumerate(case)]
            total, limit = right + sum(least), scale * (target - 1)
            shown = [unit * part for part in (right, sum(least), total, limit)]
            case = [
                [p for p in own if total - least[v] + term[v, p] <= limit]
                for v, own in enumerate(case)
            ]
        return shown, [(case, rows, goal)] * (step["rule"] == "narrow")

    target = whole(certificate["lower_bound"]) - offset
    goal = tabulated(lambda v, p: p), target, Fraction(10) ** -result.network.decimals
    stack = [(levels, [cut_row(cut) for cut in proof["cuts"]], goal)]
    for step in proof["steps"]:
        shown, pushed = follow(step, *stack.pop())
        stack += pushed
        yield shown


def column_sum(page, key):
    """Add up the last column, and confirm the table's own last row."""
    *rows, total = page.rows(key) + page.rows(key, "tfoot")
    added = sum(sum(numbers(row[-1])) for row in rows)
    assert numbers(total[-1]) == [added]
    return added


def confirm_bound(result, page):
    unit = Fraction(10) ** -result.network.decimals
    scale = whole(json.loads(result.certificate.text)["proof"]["scale"])
    expected = list(sums_by_the_specification(result))
    shown = numbers(page["conclusion"])
    offset, target, bound = shown[:3] if result._reduction else (0, shown[0], shown[0])
    assert offset + target == bound == result.lower_bound
    assert numbers(page["closing"])[-1] == scale * (target - unit)

    for row in page.rows("steps"):
        parts = expected[int(text_of(row[0]).split("-")[0]) - 1]
        assert [number for cell in row[2:6] for number in numbers(cell)] == parts
        if text_of(row[6]) == "closed":
            assert parts[2] > parts[3]
    for key in "", "lemma-":
        if page[f"{key}closing"] is not None:
            assert numbers(page[f"{key}closing"]) in expected
            confirm_sum(page, key, scale)


def confirm_sum(page, key, scale):
    rows = page.rows(f"{key}multipliers")
    right, terms = (
        column_sum(page, f"{key}multipliers") if rows else 0,
        column_sum(page, f"{key}terms"),
    )
    *parts, limit = numbers(page[f"{key}closing"])
    assert parts == [right, terms, right + terms]
    assert right + terms > limit
    least = {text_of(row[0]): numbers(row[-1])[0] for row in page.rows(f"{key}terms")}
    for vertex, at_each_power in page.rows(f"{key}all-terms"):
        assert min(numbers(at_each_power)[::2]) == least[text_of(vertex)]
    multiplier_of = {text_of(row[0]): numbers(row[2 if len(row) == 4 else -1])[0] for row in rows}
    for *_, objective, counted, subtracted, term in page.rows(f"{key}terms"):
        (objective,), (subtracted,), (term,) = map(numbers, (objective, subtracted, term))
        assert scale * objective - subtracted == term
        counts = re.findall(r"(?:(-?\d+) \* )?([SR]\d+|more)", text_of(counted))
        if all(label in multiplier_of for _, label in counts):
            assert subtracted == sum(int(n or 1) * multiplier_of[label] for n, label in counts)


def confirm_the_rest(result, page):
    assert sum(numbers(page["powers"])) == result.cost == numbers(page["cost"])[0]
    if page["components"] is not None:
        bounds = column_sum(page, "components")
    if page["connector-sum"] is not None:
        connectors = column_sum(page, "chosen")
        assert column_sum(page, "ears") == connectors
        assert numbers(page["connector-sum"]) == [bounds, connectors, bounds + connectors]
        assert result.lower_bound <= bounds + connectors <= result.cost
    if page["cheapest"] is not None:
        assert bounds + column_sum(page, "cheapest") <= result.cost

    unit = Fraction(10) ** -result.network.decimals
    offset, certified = 0, []
    for place, row in enumerate(page.rows("reductions")[1:], 1):
        share, running = numbers(row)
        assert running == offset + share
        if page[f"d-{place}"] is not None:
            assert numbers(page[f"d-{place}"]) == [offset, share, running]
        offset = running
        certified += [share] * (text_of(row[-1]) == "yes")
    steps = json.loads(result.certificate.text)["reduction"]
    assert certified == [whole(step["offset"]) * unit for step in steps]
    assert offset <= result.cost


def confirm_ears(page):
    """Each ear leaves what is built, visits only new components, and returns."""
    built = {"C1"}
    for row in page.rows("ears"):
        start, *new, end = text_of(row[1]).split(" → ")
        assert {start, end} <= built
        assert len(built | set(new)) == len(built) + len(new) > len(built)
        built.update(new)
    if len(page.rows("ears", "tfoot")) == 1:
        assert f"c = {len(built)} components" in page.text


@pytest.mark.parametrize("key", EXAMPLES)
def test_the_displayed_sum_closes_the_bound(key):
    confirm_bound(*example(key))


@pytest.mark.parametrize("key", EXAMPLES)
def test_powers_connectors_and_offsets_add_up(key):
    confirm_the_rest(*example(key))
    confirm_ears(example(key)[1])


@settings(max_examples=25)
@given(st.integers(1, 9), st.integers(0, 12), st.sampled_from([0, 1, 9]), st.integers(0, 999))
def test_any_small_instance_adds_up(size, more, heaviest, seed):
    arcs = min(size + more, size * (size - 1))
    result = minpac.solve(
        generators.random_digraph(size, arcs=arcs, max_weight=heaviest, seed=seed)
    )
    page = Page(to_html(result))
    confirm_bound(result, page)
    confirm_the_rest(result, page)
    confirm_ears(page)


def test_a_wrong_multiplier_would_be_noticed():
    result, page = example("branching")
    forged = page.html.replace('<data value="16">16<', '<data value="17">17<')
    assert forged != page.html
    with pytest.raises(AssertionError):
        confirm_bound(result, Page(forged))


def test_the_steps_are_those_of_the_example_in_the_specification():
    assert cells(example("every rule")[1].rows("steps")) == [
        ["1", "all", "", "", "", "", "split 0 at 1"],
        ["2", "0 pays ≤ 1", "0", "4", "4", "5", "narrow: 1 power struck out"],
        ["3", "0 pays ≤ 1", "", "", "", "", "blocked: nobody can enter 2"],
        ["4", "0 pays > 1", "2", "6", "8", "5", "closed"],
    ]


def test_rounding_is_worked_out():
    _, page = example("rounding")
    assert [(row[0], row[-1]) for row in cells(page.rows("steps"))] == [
        ("1-2", "round: make R1 to R2"),
        ("3", "closed"),
    ]
    assert cells(page.rows("rounded-rows"))[0] == [
        "S0",
        "To enter u: [B ≥ 1] + [C ≥ 1] ≥ 1",
        "1",
        "1",
    ]
    assert cells(page.rows("rounding")) == [[mast, "1", "2", "2 / 2", "1"] for mast in "ABC"]
    assert cells(page.rows("rounding", "tfoot")) == [["Right side", "", "3", "3 / 2", "2"]]
    assert text_of(page["rounded"]) == "R1: [A ≥ 1] + [B ≥ 1] + [C ≥ 1] ≥ 2"


def test_the_simplest_rounding_is_the_one_worked_out():
    steps = Round(LEFT + RIGHT, 2, ()), Round(LEFT, 2, ()), Round(RIGHT, 2, ())
    page = Page(to_html(triangles(1, *steps, Bound(((7, 1), (8, 1))))))
    assert text_of(page["rounded"]).startswith("R2:")


def test_shifts_and_negative_amounts_are_worked_out():
    _, page = example("shifts")
    assert text_of(page["lemma"]) == "R1: - [0 ≥ 1] + 5[0 ≥ 5] + 2[1 ≥ 3] ≥ 1"
    assert cells(page.rows("rounding")) == [
        ["0", "1", "-1", "(-1 + 1) / 3", "0"],
        ["0", "5", "4", "(4 + 1) / 3", "2"],
        ["1", "3", "2", "2 / 3", "1"],
        ["2", "2", "0", "(0 - 1) / 3", "0"],
    ]
    assert text_of(page["rounded"]) == "R3: 2[0 ≥ 5] + [1 ≥ 3] ≥ 1"


def test_a_row_is_named_after_its_step_although_its_position_is_used_again():
    _, page = example("lemmas")
    assert [(row[1], row[-1]) for row in cells(page.rows("steps"))] == [
        ("all", "lemma: state R1"),
        ("proving R1", "split A at 0"),
        ("proving R1: A pays ≤ 0", "closed"),
        ("proving R1: A pays > 0", "closed"),
        ("all", "lemma: state R5"),
        ("proving R5", "round 3 rows into R6"),
        ("proving R5", "closed"),
        ("all", "closed"),
    ]
    assert [row[0] for row in cells(page.rows("multipliers"))] == ["R1", "R5"]
    assert cells(page.rows("lemma-multipliers"))[0][1] == "To enter v: [C ≥ 1] ≥ 1"
    assert text_of(page["lemma-closing"]) == "Multipliers 4 + terms 0 = 4, which exceeds 2."


def test_the_examples_are_what_they_are_called():
    assert example("kernel")[0]._reduction.offset > 0
    assert example("kernel")[0]._proof.cuts
    assert not example("no cuts")[0]._proof.cuts
    assert example("gap")[0].status == "feasible"
    assert "(5,001 digits)" in example("5000 digits")[1].text


def test_a_small_page_shows_the_term_at_every_power():
    arcs = [(0, 1, 1), (0, 2, 5), (1, 0, 1), (2, 0, 1), (2, 1, 2)]
    result = minpac.solve(minpac.Instance.from_arcs(3, arcs), algorithm="branch-and-cut")
    rows = Page(to_html(result)).rows("all-terms")
    assert [numbers(terms)[1::2] for _, terms in rows] == [[1, 5], [1], [1, 2]]
