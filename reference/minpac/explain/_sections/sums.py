"""One bound inequality in full: its rows with their multipliers, and each vertex's least term."""

from collections.abc import Callable, Iterator
from functools import partial

from minpac._certificates.proof import Proof
from minpac._core.network import Network
from minpac._pictures.view import View
from minpac.explain._ledger import Case, Closing
from minpac.explain._markup import (
    MOST_ROWS,
    Row,
    amount,
    arc,
    equation,
    listing,
    name,
    number,
    paragraph,
    summed_table,
    table,
)
from minpac.explain._sections.cuts import cheapest_exits, close_ups, members
from minpac.explain._sections.rows import formula, value

_MOST_ROWS_NAMED = 4


def units(network: Network, case: Case) -> Callable[[int], str]:
    """A sum about the cost is in the user's units, and one about a lemma's row has none."""
    return number if case.lemma else partial(amount, network)


def sum_blocks(view: View, proof: Proof, closing: Closing) -> Iterator[str]:
    """Work the sum out, so that a reader can add it up again."""
    network, totals, lemma = view.network, closing.totals, closing.entry.case.lemma
    show, key = units(network, closing.entry.case), "lemma-" * bool(lemma)
    if closing.uses:
        yield from _multipliers(view, closing, key)
    yield paragraph(
        "Each vertex now picks the power at which its term is least, and of equal ones the "
        "highest. These powers serve the bound alone, and need not be those of a solution."
        if closing.uses
        else "No multiplier is needed here: each vertex just picks its least term."
    )

    def cells(vertex: int) -> Row:
        power, subtracted, _ = closing.least[vertex]
        counts = [(value(row, vertex, power), row.label) for _, row in closing.uses]
        labels = [f"{number(n)}&nbsp;&times;&nbsp;" * (n != 1) + label for n, label in counts if n]
        return (
            name(network, vertex),
            amount(network, power),
            *([number(value(lemma, vertex, power))] if lemma else []),
            listing(labels[:_MOST_ROWS_NAMED], len(labels)) or "none",
            show(subtracted),
        )

    order = list(network.instance.vertices)
    if lemma:
        rows = [lemma, *(row for _, row in closing.uses)]
        order = sorted({vertex for row in rows for vertex, _, _ in row.entries})
    if len(order) > MOST_ROWS:
        order.sort(key=lambda vertex: closing.least[vertex][1:], reverse=True)
    elif closing.uses and closing.terms.keys() >= set(order):
        yield _all_terms(network, closing, order, key)
    objective = "<i>D</i> &times; " * (proof.scale > 1) + ("part" if lemma else "power")
    head = (
        "Vertex",
        "#Power",
        *([f"#Its part of {lemma.label}"] if lemma else []),
        "Cuts it leaves" if proof.version == 1 else "Rows it counts in",
        "#Their multipliers",
        f"#Term: {objective} &minus; multipliers",
    )
    yield summed_table(f"{key}terms", head, {v: closing.least[v][2] for v in order}, cells, show)
    yield equation(
        f"{key}closing",
        f"Multipliers {show(totals.right)} + terms {show(totals.terms)} = "
        f"<b>{show(totals.total)}</b>, which exceeds {show(totals.ceiling)}.",
    )


def _all_terms(network: Network, closing: Closing, vertices: list[int], key: str) -> str:
    """Let the reader see that the least term is least."""
    show = units(network, closing.entry.case)

    def terms(vertex: int) -> str:
        at_each = closing.terms[vertex].items()
        return ", ".join(f"{show(term)} at {amount(network, power)}" for power, term in at_each)

    rows = [(name(network, vertex), terms(vertex)) for vertex in vertices]
    return table(f"{key}all-terms", ("Vertex", "Its term at each power"), rows)


def _multipliers(view: View, closing: Closing, key: str) -> Iterator[str]:
    network, show = view.network, units(view.network, closing.entry.case)
    uses = sorted(closing.uses, key=lambda use: -use[0] * use[1].right)
    only_cuts = all(row.cut for _, row in uses) and not closing.entry.case.lemma

    def cells(n: int) -> Row:
        multiplier, row = uses[n]
        if row.cut is None or not only_cuts:
            return row.label, formula(network, row), show(multiplier)
        (tail, head), *_ = cheapest_exits(network, row.cut, row)
        weight = amount(network, network.instance.out_arcs[tail][head])
        return row.label, members(network, row.cut), arc(network, tail, head), weight

    head: Row = ("Row", "What it says", "#Multiplier", "#Times the right side")
    if only_cuts:
        head = ("Cut", "Vertices", "Cheapest way out", "#Its weight", "#Multiplier")
    products = {n: multiplier * row.right for n, (multiplier, row) in enumerate(uses)}
    yield summed_table(f"{key}multipliers", head, products, cells, show)
    if not closing.entry.case.lemma:
        yield from close_ups(view, [row for _, row in uses[:MOST_ROWS]])
