"""Write the test vectors that ship in the package: ``python -m scripts.make_vectors [FILE]``."""

import json
import sys
from pathlib import Path

import minpac
from minpac._certificates.proof import Bound, Cut, Lemma, Proof, ProofStep, Round
from minpac._certificates.writer import certify_bounds
from minpac._core.files import write_whole
from minpac_certify import CertificateError, Malformed, check
from scripts.vector_forgeries import Forgery, forgeries
from scripts.vector_instances import Specimen, specimens

SHIPPED = Path(__file__).parents[1] / "reference" / "minpac" / "testing" / "vectors.json"
# These have certificates of version 2.
_ODD_CYCLES = ("cover-triangle", "cover-pentagon")


def _by_rounding(instance: minpac.Instance, *, in_lemma: bool) -> str:
    """Each set covers two elements of an odd cycle, so half the sum of their cuts rounds up."""
    best = minpac.brute_force(instance)
    paid = [arc for arc in instance.arcs() if arc[2] > 0]
    [price] = {weight for _, _, weight in paid}
    cuts = tuple(Cut((head,), complement=True) for head in sorted({head for _, head, _ in paid}))
    last_row = Bound(((len(cuts), price),))
    steps: tuple[ProofStep, ...] = (
        Round(tuple((at, 1) for at in range(len(cuts))), 2, ()),
        last_row,
    )
    if in_lemma:
        sets = tuple(sorted({(tail, price, price) for tail, _, _ in paid}))
        steps = (Lemma(sets, best.cost), *steps, Bound(((len(cuts), 1),)))
    return certify_bounds(instance, best, Proof(best.cost, 1, cuts, steps)).text


def solved(specimen: Specimen) -> dict[str, object]:
    """Solve the instance twice, and check the certificate against the very text that ships."""
    text, instance = specimen.case.instance_text(), specimen.case.instance
    if specimen.name in _ODD_CYCLES:
        certificate = _by_rounding(instance, in_lemma=specimen.name == _ODD_CYCLES[1])
    else:
        certificate = minpac.solve(instance, certificate_version=1).certificate.text
    verdict = check(text, certificate)
    if not verdict.settled or verdict.cost != minpac.brute_force(instance).cost:
        raise SystemExit(f"{specimen.name}: the solver and brute force disagree")
    return {
        "name": specimen.name,
        "tags": specimen.tags.split(),
        "note": specimen.note,
        "optimum": json.loads(certificate)["cost"],
        "instance": text,
        "certificate": certificate,
    }


def refused(forgery: Forgery) -> dict[str, object]:
    """Confirm that the checker refuses the forgery for the reason that it was made for."""
    try:
        check(forgery.instance, forgery.certificate)
    except CertificateError as error:
        if error.code != forgery.code:
            raise SystemExit(f"{forgery.name}: expected {forgery.code}, but got {error}") from None
        return vars(forgery) | {"malformed": isinstance(error, Malformed)}
    raise SystemExit(f"{forgery.name}: the checker accepts it")


def main(path: Path) -> None:
    """Write all vectors to one file."""
    smallest_first = sorted(specimens(), key=lambda specimen: len(specimen.case.arcs))
    vectors = {
        "format": "minpac-vectors",
        "version": 1,
        "instances": [solved(specimen) for specimen in smallest_first],
        "bad_certificates": [refused(forgery) for forgery in forgeries()],
    }
    write_whole(path, json.dumps(vectors, indent=1) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else SHIPPED)
