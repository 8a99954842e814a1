"""Handing an instance and a certificate to the checker, which shares no types with us."""

import minpac_certify
from minpac._certificates.writer import Certificate
from minpac._core.errors import InternalError
from minpac._core.instance import Instance

# The checker's limits guard it against strangers' files. What we made is in memory already.
_NO_LIMITS = 10**9


def checker_graph(instance: Instance) -> minpac_certify.Graph:
    """Build the checker's own graph, whose vertices are numbered from 1. The checker tests it."""
    # Each number is one shared object, since a dense graph has millions of arcs.
    renumber = list(range(1, instance.vertex_count + 1)).__getitem__
    rows = (dict(zip(map(renumber, row), row.values(), strict=True)) for row in instance.out_arcs)
    return minpac_certify.Graph(({}, *rows))


def check_text(
    instance: Instance, text: str | bytes, *, limit_factor: int = 1, claim: str | None = None
) -> minpac_certify.Verdict:
    """Check anybody's certificate. ``claim``, if given, is the only one to accept."""
    graph = checker_graph(instance)
    return minpac_certify.check_graph(graph, text, limit_factor=limit_factor, claim=claim)


def check_own(instance: Instance, certificate: Certificate) -> minpac_certify.Verdict:
    """Check a certificate that we made. Nothing is reported that the checker has not said."""
    try:
        return check_text(instance, certificate.text, limit_factor=_NO_LIMITS)
    except minpac_certify.CertificateError as error:
        raise InternalError(f"the checker refuses our own certificate: {error}") from error
