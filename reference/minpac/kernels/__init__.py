"""Sections 3 and 4 of the paper: rules that shrink an instance. docs/kernels.md is the manual."""

from minpac._certificates.reduction import Reduction
from minpac.kernels._bookkeeping import certify_kernel
from minpac.kernels._tuned.all_rules import reduce
from minpac.kernels.cheapest_arcs import subtract_cheapest
from minpac.kernels.feedback_edges import (
    feedback_edge_kernel,
    solve_by_feedback_edges,
    suits_feedback_edges,
)
from minpac.kernels.leaves import remove_leaves
from minpac.kernels.parameters import feedback_edge_number, matching_cover
from minpac.kernels.path_gadget import GadgetWeights, PathCosts, gadget_weights, path_costs
from minpac.kernels.paths import collapse_cycle, replace_paths
from minpac.kernels.twins import remove_twins, vertex_cover_partition
from minpac.kernels.vertex_cover import (
    solve_by_vertex_cover,
    suits_vertex_cover,
    vertex_cover_kernel,
)
from minpac.kernels.weights import shrink_weights

__all__ = [
    "GadgetWeights",
    "PathCosts",
    "Reduction",
    "certify_kernel",
    "collapse_cycle",
    "feedback_edge_kernel",
    "feedback_edge_number",
    "gadget_weights",
    "matching_cover",
    "path_costs",
    "reduce",
    "remove_leaves",
    "remove_twins",
    "replace_paths",
    "shrink_weights",
    "solve_by_feedback_edges",
    "solve_by_vertex_cover",
    "subtract_cheapest",
    "suits_feedback_edges",
    "suits_vertex_cover",
    "vertex_cover_kernel",
    "vertex_cover_partition",
]
