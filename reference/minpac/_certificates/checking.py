"""Handing an instance and a certificate to the checker, which shares no types with us."""

import minpac_certify
from minpac._certificates.writer import Certificate
from minpac._core.errors import InternalError
from minpac._core.instance import Instance

# The checker's limits guard it against strangers' files. What we made is in memory already.
_NO_LIMITS = 10**9


def checker_graph(instance: Instance) -> minpac_certify.Graph:
    """Build the checker's own graph, whose vertices are numbered from 1."""
    arcs = (
        (tail, head + 1, weight)
        for tail, weights in enumerate(instance.out_arcs, 1)
        for head, weight in weights.items()
    )
    return minpac_certify.Graph.from_arcs(instance.vertex_count, arcs)


def check_own(instance: Instance, certificate: Certificate) -> minpac_certify.Verdict:
    """Check a certificate that we made. Nothing is reported that the checker has not said."""
    try:
        graph = checker_graph(instance)
        return minpac_certify.check_graph(graph, certificate.text, limit_factor=_NO_LIMITS)
    except minpac_certify.CertificateError as error:
        raise InternalError(f"the checker refuses our own certificate: {error}") from error
