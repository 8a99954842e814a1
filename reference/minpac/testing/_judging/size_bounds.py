"""How large the paper allows a kernel to be."""

from minpac._core.instance import Instance
from minpac._core.numbers import to_text
from minpac.kernels import feedback_edge_number
from minpac.testing._findings import Kind, Wrong
from minpac.testing._settings import SizeBound


def require_within_bound(kernel: Instance, original: Instance, bound: SizeBound) -> None:
    """Raise :class:`Wrong` if the kernel is larger than its theorem promises."""
    if bound == "feedback-edges":
        # Theorem 4.1 needs g >= 2. A tree or a cycle is held to the bound for g = 2.
        edges = max(2, feedback_edge_number(original))
        _require(kernel.vertex_count, "vertices", 20 * edges - 20, f"20g - 20 for g = {edges}")
        _require(kernel.arc_count, "arcs", 42 * edges - 42, f"42g - 42 for g = {edges}")
    else:
        levels = len({weight for _, _, weight in original.arcs()})
        cover = _largest_matching_cover(original)
        formula = f"(q + 1)^2x + x for q = {levels}, x = {cover}"
        _require(kernel.vertex_count, "vertices", (levels + 1) ** (2 * cover) + cover, formula)


def _largest_matching_cover(instance: Instance) -> int:
    """The program picks its own cover. One from a maximal matching is never larger than this."""
    import networkx

    graph = networkx.Graph([(tail, head) for tail, head, _ in instance.arcs()])
    return 2 * len(networkx.max_weight_matching(graph))


def _require(size: int, unit: str, most: int, formula: str) -> None:
    if size > most:
        message = f"the kernel has {size} {unit}, but {formula} allows {to_text(most)}"
        raise Wrong(Kind.KERNEL_TOO_LARGE, message)
