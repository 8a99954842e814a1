"""The picture of a network."""

from minpac._pictures.diagram import Diagram, Pen
from minpac._pictures.text import vertices
from minpac._pictures.view import NEAREST, View

_MOST_WEIGHTS = 100


def network_diagram(view: View) -> Diagram:
    """Show the arcs with their weights, and say what is left out."""
    points, footer = view.excerpt()
    arcs = view.sketch(points)
    if not view.to_scale:
        footer.append("The length of an arrow means nothing.")
    if view.is_dense:
        footer.append(f"Only the {NEAREST} cheapest arcs out of each vertex are drawn.")
    weights = view.weights(arcs) if len(arcs) <= _MOST_WEIGHTS else {}
    if arcs and not weights:
        footer.append("No room for the weights.")
    title = f"A network of {vertices(view.size)}"
    return view.diagram(
        title, dict.fromkeys(arcs, Pen.PLAIN), points, weights=weights, footer=footer
    )
