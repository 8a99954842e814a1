"""The sums on a page add up, close the bound, and are those of the certificate."""

import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import minpac
from minpac import generators
from minpac._core.numbers import to_integer
from minpac.explain import to_html
from tests.explain.examples import EXAMPLES, Page, example, numbers, text_of


def whole(value):
    return to_integer(value) if isinstance(value, str) else value


def sums_by_the_specification(result):
    """Follow docs/certificates.md. Yield each step's rewards and least terms, or ``None``."""
    certificate = json.loads(result.certificate.text)
    proof, scale = certificate["proof"], whole(certificate["proof"]["scale"])
    graph = result._reduction.kernel if result._reduction else result.network.instance
    offset = sum(whole(step["offset"]) for step in certificate["reduction"])
    ceiling = scale * (whole(certificate["lower_bound"]) - offset - 1)
    listed = [{v - 1 for side in cut.values() for v in side} for cut in proof["cuts"]]
    inside = ["inside" in cut for cut in proof["cuts"]]

    def term(vertex, power, multipliers):
        reached = [head for head, weight in graph.out_arcs[vertex].items() if weight <= power]
        return scale * power - sum(
            whole(reward)
            for cut, reward in multipliers
            if (vertex in listed[cut]) == inside[cut]
            and any((head in listed[cut]) != inside[cut] for head in reached)
        )

    stack = [[graph.power_levels(vertex) for vertex in graph.vertices]]
    for step in proof["steps"]:
        case, parts = stack.pop(), None
        if step["rule"] == "split":
            for more in True, False:
                half, v = list(case), step["vertex"] - 1
                half[v] = [p for p in case[v] if (p > whole(step["threshold"])) == more]
                stack.append(half)
        elif "multipliers" in step and all(case):
            terms = [
                {p: term(v, p, step["multipliers"]) for p in own} for v, own in enumerate(case)
            ]
            least = [min(own.values()) for own in terms]
            parts = sum(whole(reward) for _, reward in step["multipliers"]), sum(least)
            case = [
                [p for p in own if sum(parts) - low + own[p] <= ceiling]
                for own, low in zip(terms, least, strict=True)
            ]
        if step["rule"] == "narrow":
            stack.append(case)
        yield parts


def column_sum(page, key):
    """Add up the last column, and confirm the table's own last row."""
    *rows, total = page.rows(key) + page.rows(key, "tfoot")
    added = sum(sum(numbers(row[-1])) for row in rows)
    assert numbers(total[-1]) == [added]
    return added


def confirm_bound(result, page):
    unit = Fraction(10) ** -result.network.decimals
    scale = whole(json.loads(result.certificate.text)["proof"]["scale"])
    expected = [
        [] if parts is None else [part * unit for part in (*parts, sum(parts))]
        for parts in sums_by_the_specification(result)
    ]
    shown = numbers(page["conclusion"])
    offset, target, bound = shown[:3] if result._reduction else (0, shown[0], shown[0])
    assert offset + target == bound == result.lower_bound
    ceiling = scale * (target - unit)

    for row, parts in zip(page.rows("steps"), expected, strict=False):
        assert [number for cell in row[2:5] for number in numbers(cell)] == parts
        if text_of(row[5]) == "closed":
            assert parts[2] > ceiling

    rewards = column_sum(page, "rewards") if page["rewards"] is not None else 0
    terms = column_sum(page, "terms")
    assert rewards + terms > ceiling
    assert [rewards, terms, rewards + terms] in expected
    assert numbers(page["closing"]) in (
        [rewards, terms, rewards + terms, ceiling],
        [terms, ceiling],
    )
    reward_of = {text_of(row[0]): numbers(row[-1])[0] for row in page.rows("rewards")}
    for row in page.rows("terms"):
        if len(row) > 2:
            power, earned, net = numbers(row)
            assert scale * power - earned == net
            cuts = text_of(row[2]).replace(" and ", ", ").split(", ")
            if cuts == ["none"] or set(cuts) <= reward_of.keys():
                assert earned == sum(reward_of.get(cut, 0) for cut in cuts)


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


def test_a_wrong_reward_would_be_noticed():
    result, page = example("branching")
    forged = page.html.replace('<data value="16">16<', '<data value="17">17<')
    assert forged != page.html
    with pytest.raises(AssertionError):
        confirm_bound(result, Page(forged))


def test_the_steps_are_those_of_the_example_in_the_specification():
    rows = [[text_of(cell) for cell in row] for row in example("every rule")[1].rows("steps")]
    assert rows == [
        ["1", "all", "", "", "", "split 0 at 1"],
        ["2", "0 pays ≤ 1", "0", "4", "4", "narrow: 1 power struck out"],
        ["3", "0 pays ≤ 1", "", "", "", "blocked: nobody can leave all but 2"],
        ["4", "0 pays > 1", "2", "6", "8", "closed"],
    ]


def test_the_examples_are_what_they_are_called():
    assert example("kernel")[0]._reduction.offset > 0
    assert example("kernel")[0]._proof.cuts
    assert not example("no cuts")[0]._proof.cuts
    assert example("gap")[0].status == "feasible"
    assert "(5,001 digits)" in example("5000 digits")[1].text
