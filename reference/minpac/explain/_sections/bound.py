"""The lower bound: why no solution is cheaper."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence

from minpac._certificates.proof import Blocked, Bound, Narrow, Split
from minpac._core.network import Network
from minpac._pictures.diagram import Pen
from minpac._pictures.text import counted, vertices
from minpac._pictures.view import MOST_WEIGHED, NEAREST, View
from minpac._solving.results import Result
from minpac.explain._ledger import Entry, Ledger, Sum
from minpac.explain._markup import (
    MOST_ROWS,
    Row,
    amount,
    equation,
    figure,
    listing,
    name,
    number,
    paragraph,
    table,
)
from minpac.explain._sections.cuts import cut_blocks, cut_label, members

_MOST_STEPS = 20
_MOST_CONDITIONS = 3
_MOST_REWARDS_NAMED = 4


def bound_section(result: Result, kernel: View) -> Iterator[str]:
    """Tell the proof, which is about ``kernel``, and work one of its sums out in full."""
    network, proof = kernel.network, result._proof
    ledger = Ledger(network.instance, proof)
    yield from _claim(result, kernel)
    yield from _argument(network, ledger)

    entries = ledger.entries()
    shown = list(itertools.islice(entries, _MOST_STEPS))
    if len(proof.steps) > 1:
        yield from _steps(network, ledger, shown)
    summed = ((n, e, e.sum) for n, e in enumerate(itertools.chain(shown, entries), 1) if e.sum)
    closing = ((n, e, own) for n, e, own in summed if own.total > ledger.ceiling)
    if example := next(closing, None):
        place, entry, worked = example
        if len(proof.steps) > 1:
            yield f"<h3>The sum of step {place:,} in full</h3>"
            case = f" This is the case in which {_case(network, entry)}." if entry.case else ""
            yield paragraph(f"Only the powers that earlier steps have left are allowed.{case}")
        yield from _worked_sum(kernel, ledger, worked)
    yield from _conclusion(result)


def _claim(result: Result, kernel: View) -> Iterator[str]:
    network, target = kernel.network, result._proof.lower_bound
    if reduction := result._reduction:
        yield paragraph(
            f"The proof is about the kernel after step {len(reduction.steps)} of part 3, with its",
            f"{vertices(kernel.size)} and its lowered weights. So far",
            f"<i>d</i> = {amount(network, reduction.offset or 0)} is paid.",
        )
        if kernel.is_detailed and kernel.size > MOST_WEIGHED:
            arcs = dict.fromkeys(kernel.sketch(network.instance.vertices), Pen.PLAIN)
            gadgets = [vertex for vertex, origin in enumerate(reduction.origins) if origin is None]
            caption = "The kernel." + " Filled vertices belong to gadgets." * bool(gadgets)
            caption += f" Only the {NEAREST} cheapest arcs of each are drawn." * kernel.is_dense
            yield figure(kernel.diagram("The kernel", arcs, filled=gadgets), caption)
    unit = f"multiples of {amount(network, 1)}" if network.decimals else "whole numbers"
    yield paragraph(
        f"We show that no solution{' of the kernel' * bool(reduction)} costs less than",
        f"{amount(network, target)}. Costs are {unit}, so it is enough to show that each exceeds",
        f"{amount(network, target - 1)}.",
        "That is no feat, as no weight is negative, but the checker wants its sum." * (target == 0),
    )


def _argument(network: Network, ledger: Ledger) -> Iterator[str]:
    proof = ledger.proof
    if proof.cuts:
        yield paragraph(
            "A <dfn>cut</dfn> is a set of some vertices, but not all, so every solution has an arc",
            "that leaves it. Let each cut offer a <dfn>reward</dfn> to every vertex in it whose",
            "power reaches outside, and call a vertex&rsquo;s power less its rewards its",
            "<dfn>net cost</dfn>. Every reward is earned at least once, so",
        )
        yield equation("principle", "cost ≥ all rewards + each vertex&rsquo;s least net cost.")
        yield paragraph(
            "This holds for any rewards that are not negative. The solver&rsquo;s only part was to",
            "find good ones.",
        )
    else:
        yield paragraph(
            "This proof uses no cuts. Each vertex pays at least the least power that it can have,",
            "so the sum of these bounds the cost.",
        )
    if proof.scale > 1:
        yield paragraph(
            f"To keep fractions out, powers count <i>D</i> = {number(proof.scale)} times in all",
            "that follows. So a total must exceed",
            f"<i>D</i> &times; {amount(network, proof.lower_bound - 1)} =",
            f"{amount(network, ledger.ceiling)}.",
        )


def _steps(network: Network, ledger: Ledger, shown: Sequence[Entry]) -> Iterator[str]:
    steps = ledger.proof.steps
    kinds = Counter(map(type, steps))
    meanings = {
        Narrow: "To <dfn>narrow</dfn> is to strike out each power whose net cost, in place of the "
        "least, would lift the total too high: a cheaper solution cannot use it.",
        Split: "To <dfn>split</dfn> is to treat two cases apart, by whether a vertex pays more "
        "than some amount; every solution is in one of them.",
        Bound: "A case is <dfn>closed</dfn> when its total exceeds "
        f"{amount(network, ledger.ceiling)}.",
        Blocked: "A case is <dfn>blocked</dfn> when no power that is left can leave some cut.",
    }
    yield f"<h3>The proof has {counted(len(steps), 'step')}</h3>"
    yield paragraph(*(meaning for kind, meaning in meanings.items() if kinds[kind]))
    rows = [(f"{n}", *_step_row(network, ledger, entry)) for n, entry in enumerate(shown, 1)]
    head = ("#Step", "Case", "#Rewards", "#Net costs", "#Total", "Outcome")
    yield table("steps", head, rows)
    if hidden := len(steps) - len(shown):
        yield paragraph(
            f"The certificate has {counted(hidden, 'more step')}. In all it ends",
            f"{counted(kinds[Bound] + kinds[Blocked], 'case')}, and leaves none open.",
        )


def _step_row(network: Network, ledger: Ledger, entry: Entry) -> Row:
    match entry.step:
        case Split(vertex, threshold):
            outcome = f"split {name(network, vertex)} at {amount(network, threshold)}"
        case Blocked(cut):
            outcome = f"<b>blocked</b>: nobody can leave {members(network, ledger.proof.cuts[cut])}"
        case Narrow():
            outcome = f"narrow: {counted(entry.removed, 'power')} struck out"
        case Bound():
            outcome = "<b>closed</b>" + ("" if entry.sum else ": a vertex has no power left")
    sums = ["", "", ""]
    if worked := entry.sum:
        parts = sum(worked.multipliers.values()), sum(worked.terms), worked.total
        sums = [amount(network, part) for part in parts]
    return (_case(network, entry) or "all", *sums, outcome)


def _case(network: Network, entry: Entry) -> str:
    conditions = [
        f"{name(network, split.vertex)}&nbsp;pays&nbsp;{'&gt;' if more else '≤'}&nbsp;"
        f"{amount(network, split.threshold)}"
        for split, more in entry.case
    ]
    if len(conditions) > _MOST_CONDITIONS:
        conditions[:-2] = [f"{len(conditions) - 2} earlier conditions hold"]
    return listing(conditions)


def _worked_sum(kernel: View, ledger: Ledger, worked: Sum) -> Iterator[str]:
    network, scale = kernel.network, ledger.proof.scale
    multipliers = {cut: reward for cut, reward in worked.multipliers.items() if reward}
    if multipliers:
        yield from cut_blocks(kernel, ledger, multipliers)
        yield paragraph("Each vertex now picks the power at which its net cost is least.")

    earned: list[list[str]] = [[] for _ in worked.powers]
    for cut in multipliers:
        for vertex, need in ledger.needs(cut).items():
            if need <= worked.powers[vertex]:
                earned[vertex].append(cut_label(cut))
    gains = [scale * power - term for power, term in zip(worked.powers, worked.terms, strict=True)]
    order = sorted(network.instance.vertices, key=lambda v: (-gains[v], -worked.terms[v]))
    shown = network.instance.vertices if kernel.size <= MOST_WEIGHED else order[:MOST_ROWS]
    rows: Sequence[Row] = [
        (
            name(network, v),
            amount(network, worked.powers[v]),
            listing(earned[v][:_MOST_REWARDS_NAMED], len(earned[v])) or "none",
            amount(network, gains[v]),
            amount(network, worked.terms[v]),
        )
        for v in shown
    ]
    foot: Sequence[Row] = [("Sum", "", "", "", amount(network, sum(worked.terms)))]
    if rest := order[len(shown) :]:
        others = amount(network, sum(worked.terms[vertex] for vertex in rest))
        foot = [(f"{len(rest):,} more", "", "", "", others), *foot]
    total = (
        f"<b>{amount(network, worked.total)}</b>, which exceeds {amount(network, ledger.ceiling)}."
    )
    scaled = "<i>D</i> &times; power" if scale > 1 else "Power"
    if ledger.proof.cuts:
        head = ("Vertex", "#Power", "Cuts it leaves", "#Rewards", f"#{scaled} &minus; rewards")
        yield table("terms", head, rows, foot)
        rewards, terms = (amount(network, sum(own)) for own in (multipliers.values(), worked.terms))
        yield equation("closing", f"Rewards {rewards} + net costs {terms} = {total}")
    else:
        rows, foot = ([(row[0], row[-1]) for row in part] for part in (rows, foot))
        yield table("terms", ("Vertex", f"#{scaled}, at least"), rows, foot)
        yield equation("closing", f"The total is {total}")


def _conclusion(result: Result) -> Iterator[str]:
    network, proof = result.network, result._proof
    bound = f"<b>{number(result.lower_bound)}</b>"
    if result._reduction:
        offset = amount(network, result._reduction.offset or 0)
        bound = f"{offset} + {amount(network, proof.lower_bound)} = {bound}"
    sentences = (
        "No case is left in which a cheaper solution could lie. " * (len(proof.steps) > 1),
        f"So{', with <i>d</i>,' * bool(result._reduction)} every solution costs at least {bound}. ",
        "The one in part 5 costs just that: it is optimal."
        if result.status == "optimal"
        else f"The one in part 5 costs {number(result.cost)}, so a gap remains.",
    )
    yield equation("conclusion", "".join(sentences))
