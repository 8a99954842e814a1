"""Section 2 of the paper: MinPAC by the number c of components that obligatory arcs leave.

:func:`solve_by_obligatory_arcs` runs it all. Each phase can also be run, and shown, alone.
"""

from minpac.obligatory.auxiliary_graphs import Connections, try_all_connections
from minpac.obligatory.connectors import Connector, ExitArc, add_vertex, minimum_cost_connectors
from minpac.obligatory.ears import EarConnections, connect_by_ears
from minpac.obligatory.lower_bounds import (
    LOWER_BOUNDS,
    cheapest_out_arc_bound,
    sole_in_arc_bound,
    strongest_bound,
)
from minpac.obligatory.obligatory_arcs import ObligatorySubgraph, obligatory_subgraph
from minpac.obligatory.phases import solve_by_obligatory_arcs
from minpac.obligatory.pruned_search import cheapest_connections
from minpac.obligatory.relevant_arcs import RelevantSubgraph, relevant_subgraph

__all__ = [
    "LOWER_BOUNDS",
    "Connections",
    "Connector",
    "EarConnections",
    "ExitArc",
    "ObligatorySubgraph",
    "RelevantSubgraph",
    "add_vertex",
    "cheapest_connections",
    "cheapest_out_arc_bound",
    "connect_by_ears",
    "minimum_cost_connectors",
    "obligatory_subgraph",
    "relevant_subgraph",
    "sole_in_arc_bound",
    "solve_by_obligatory_arcs",
    "strongest_bound",
    "try_all_connections",
]
