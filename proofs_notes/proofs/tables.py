"""What it means for a search of phase 3 to be correct on one shape of links."""

import itertools
from collections.abc import Callable, Container, Sequence
from functools import reduce

import z3

from minpac.obligatory import Connections, Connector
from minpac.obligatory.connectors import ConnectorTable, subsets
from proofs_notes.symbolic.integers import natural, smaller, term
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.shapes import Shape, closed_cut, minimal_solutions, two_way, vertices

HUB_AND_CHORD: Shape = tuple(sorted([*two_way([(0, 1), (0, 2), (0, 3)]), (1, 2)]))
"""Without its chord, this shape needs all 2c - 2 links."""


def unknown_tables(shape: Shape, known: Container[int]) -> list[ConnectorTable]:
    """Give each set of a component's links an unknown price, such that more never cost less.

    The ``known`` components pay 1 a link instead.
    """
    tables: list[ConnectorTable] = []
    for source in vertices(shape):
        table = {
            part: Connector(
                natural(f"D{source}{sorted(part)}") if part and source not in known else len(part),
                tuple((source, target) for target in part),
            )
            for part in subsets({head for tail, head in shape if tail == source})
        }
        pairs = itertools.permutations(table, 2)
        assume(
            *(term(table[few].cost) <= term(table[more].cost) for few, more in pairs if few < more)
        )
        tables.append(table)
    return tables


def search_is_optimal(
    search: Callable[[Sequence[ConnectorTable]], Connections],
    shape: Shape,
    known: Container[int] = (),
) -> z3.BoolRef:
    """The links that it finds connect the components, and no others do so for less."""
    tables = unknown_tables(shape, known)

    def price(links: frozenset[tuple[int, int]]) -> z3.ArithRef:
        bought = (frozenset(head for tail, head in links if tail == v) for v in vertices(shape))
        return term(sum(table[part].cost for table, part in zip(tables, bought, strict=True)))

    found = search(tables)
    return z3.And(
        closed_cut(found.arcs, vertices(shape)) is None,
        term(found.cost) == price(frozenset(found.arcs)),
        term(found.cost) == reduce(smaller, map(price, minimal_solutions(shape))),
    )
