"""The three things that most users need: solve, decide and check."""

from __future__ import annotations

import minpac_certify
from minpac._certificates.checking import check_text
from minpac._certificates.proof import NEWEST_VERSION
from minpac._certificates.writer import Certificate
from minpac._core.any_graph import AnyGraph, as_network
from minpac._core.deadline import Deadline
from minpac._core.errors import LimitReached
from minpac._solving.algorithms import Algorithm
from minpac._solving.pipeline import Budget, certified_decision, certified_optimum, scaled_budget
from minpac._solving.results import Decision, Result


def solve(
    graph: AnyGraph,
    *,
    algorithm: Algorithm = "auto",
    weight: str = "weight",
    time_limit: float | None = None,
    certificate_version: int = NEWEST_VERSION,
) -> Result:
    """Find the least total power that keeps the graph strongly connected, and prove it least.

    >>> import networkx
    >>> radios = networkx.DiGraph()
    >>> radios.add_weighted_edges_from([("a", "b", 2), ("b", "c", 1), ("c", "a", 4), ("b", "a", 3)])
    >>> result = solve(radios)
    >>> result.status, result.cost, result.powers
    ('optimal', 7, {'a': 2, 'b': 1, 'c': 4})

    :param graph: an :class:`Instance`, a :class:`Network` or a networkx graph.
    :param algorithm: a name, or your own function from an :class:`Instance` to a :class:`Solution`.
    :param weight: the edge attribute that holds a networkx graph's weights.
    :param time_limit: after this many seconds the best solution comes back as ``"feasible"``.
        An algorithm that has none by then raises :class:`LimitReached`.
    :param certificate_version: the newest version that may be written. Version 1 suits older
        checkers, but its proofs of large instances take far longer to find.
    """
    deadline = Deadline(time_limit)
    network = as_network(graph, weight)
    return certified_optimum(network, algorithm, deadline, version=certificate_version)


def decide(
    graph: AnyGraph,
    budget: Budget,
    *,
    algorithm: Algorithm = "auto",
    weight: str = "weight",
    time_limit: float | None = None,
    certificate_version: int = NEWEST_VERSION,
) -> Decision:
    """Answer whether the budget suffices, with a witness for yes and a proof for no.

    >>> from minpac import Instance
    >>> pair = Instance.from_arcs(2, [(0, 1, 2), (1, 0, 3)])
    >>> decide(pair, 5).answer, decide(pair, 4).answer
    (True, False)

    :param graph: an :class:`Instance`, a :class:`Network` or a networkx graph.
    :param budget: the most that a solution may cost, in the graph's units.
    :param algorithm: as for :func:`solve`, or ``"budget-search"``.
    :param weight: the edge attribute that holds a networkx graph's weights.
    :param time_limit: after this many seconds the answer is ``None``.
    :param certificate_version: the newest version that may be written, as for :func:`solve`.
    """
    deadline = Deadline(time_limit)
    network = as_network(graph, weight)
    scaled = scaled_budget(network, budget)
    try:
        return certified_decision(network, scaled, algorithm, deadline, version=certificate_version)
    except LimitReached:
        if not deadline.has_passed():
            raise
        return Decision(answer=None)


def check(
    graph: AnyGraph,
    certificate: Certificate | str | bytes,
    *,
    weight: str = "weight",
    z3: bool = False,
    time_limit: float | None = None,
    limit_factor: int = 1,
    claim: str | None = None,
) -> minpac_certify.Verdict:
    """Have the independent checker test a certificate, or its text, against the graph.

    >>> from minpac import Instance
    >>> pair = Instance.from_arcs(2, [(0, 1, 2), (1, 0, 3)])
    >>> check(pair, solve(pair).certificate)
    <Verdict verified: claim bounds, cost 5, lower bound 5>

    A certificate that fails raises :class:`minpac_certify.CertificateError`. One that holds but
    leaves a gap gives a verdict that is false in an ``if``. A verdict's numbers are the
    certificate's, so decimal weights appear scaled to integers.

    :param graph: an :class:`Instance`, a :class:`Network` or a networkx graph.
    :param certificate: a :class:`Certificate`, or the text of one.
    :param weight: the edge attribute that holds a networkx graph's weights.
    :param z3: whether Z3 must reach the same verdict, as a second opinion.
    :param time_limit: the seconds that Z3 may take before :class:`LimitReached` is raised.
    :param limit_factor: multiplies the checker's limits on a certificate.
    :param claim: the only claim to accept: ``"optimal"``, ``"bounds"``, ``"yes"``, ``"no"`` or
        ``"kernel"``. By default, whatever the certificate claims.
    """
    deadline = Deadline(time_limit)
    instance = as_network(graph, weight).instance
    text = certificate.text if isinstance(certificate, Certificate) else certificate
    verdict = check_text(instance, text, limit_factor=limit_factor, claim=claim)
    if z3:
        from minpac._solving.z3_bridge import confirm_by_z3

        confirm_by_z3(instance, verdict, deadline)
    return verdict
