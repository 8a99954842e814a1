"""Time the three searches that connect c components, on complete graphs with random weights."""

import time

import click

import minpac
from minpac import obligatory

_SEARCHES = (
    obligatory.try_all_connections,
    obligatory.cheapest_connections,
    obligatory.connect_by_ears,
)


@click.command()
@click.argument("counts", nargs=-1, type=click.IntRange(2, 10))
@click.option("--time-limit", default=60.0, show_default=True)
def main(counts: tuple[int, ...], time_limit: float) -> None:
    """Print CPU seconds for each number of components in COUNTS, by default 5, 8 and 10."""
    for c in counts or (5, 8, 10):
        drawn = minpac.generators.random_digraph(c, arcs=c * (c - 1), seed=1).instance
        # With no free arc and a lower bound of 0, each vertex is a component.
        instance = minpac.Instance.from_arcs(c, [(v, u, w + 1) for v, u, w in drawn.arcs()])
        relevant = obligatory.relevant_subgraph(obligatory.obligatory_subgraph(instance, [0] * c))
        connectors = obligatory.minimum_cost_connectors(relevant)
        for search in _SEARCHES:
            start = time.process_time()
            try:
                cost = search(connectors, deadline=minpac.Deadline(time_limit)).cost
            except minpac.LimitReached:
                print(f"c = {c:2}  {search.__name__:21} stopped after {time_limit:g} s")
                continue
            print(f"c = {c:2}  {search.__name__:21} {time.process_time() - start:6.2f} s")
            if cost != minpac.solve(instance).cost:
                raise SystemExit(f"{search.__name__} is wrong")


if __name__ == "__main__":
    main()
