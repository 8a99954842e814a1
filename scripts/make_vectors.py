"""Write the test vectors that ship in the package: ``python -m scripts.make_vectors [FILE]``."""

import json
import sys
from pathlib import Path

import minpac
from minpac._core.files import write_whole
from minpac_certify import CertificateError, Malformed, check
from scripts.vector_forgeries import Forgery, forgeries
from scripts.vector_instances import Specimen, specimens

SHIPPED = Path(__file__).parents[1] / "reference" / "minpac" / "testing" / "vectors.json"


def solved(specimen: Specimen) -> dict[str, object]:
    """Solve the instance twice, and check the certificate against the very text that ships."""
    text, instance = specimen.case.instance_text(), specimen.case.instance
    certificate = minpac.solve(instance).certificate.text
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
