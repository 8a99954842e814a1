"""The shipped vectors are valid, whichever solver wrote them."""

import json
import re

import pytest

from minpac.cli._main import run
from minpac.testing import bad_certificates, vectors
from minpac_certify import CertificateError, Malformed, check
from scripts import make_vectors
from tests.validation.support import ROOT, optimum


@pytest.mark.parametrize("vector", vectors(), ids=lambda vector: vector.name)
def test_instance(vector):
    verdict = check(vector.case.instance_text(), vector.certificate.text)
    assert verdict.settled
    assert verdict.cost == vector.optimum == optimum(vector.case.instance)


@pytest.mark.parametrize("bad", bad_certificates(), ids=lambda bad: bad.name)
def test_bad_certificate(bad):
    with pytest.raises(CertificateError) as caught:
        check(bad.instance, bad.certificate)
    assert (caught.value.code, isinstance(caught.value, Malformed)) == (bad.code, bad.malformed)


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_every_reason_code_has_a_bad_certificate():
    pages = page("certificates.md") + page("reductions.md")
    documented = set(re.findall(r"^\| `([a-z-]+)` \| [12] \|", pages, re.MULTILINE))
    assert {bad.code for bad in bad_certificates()} == documented - {"file", "other-claim"}


def test_every_tag_is_documented():
    assert all(vector.tags for vector in vectors())
    assert all(f"| `{tag}` |" in page("vectors.md") for vector in vectors() for tag in vector.tags)


def test_export(tmp_path):
    assert run(["vectors", "-o", str(tmp_path)]) == 0
    index = json.loads((tmp_path / "index.json").read_text())
    assert (index["format"], index["version"]) == ("minpac-vectors", 1)
    assert len(list(tmp_path.glob("*/*"))) == 2 * (len(vectors()) + len(bad_certificates()))
    for entry in index["instances"]:
        texts = ((tmp_path / entry[key]).read_text() for key in ("instance", "certificate"))
        assert check(*texts).cost == int(entry["optimum"])
        assert isinstance(entry["optimum"], str) or entry["optimum"] < 2**53


def test_the_script_makes_the_shipped_instances(tmp_path):
    make_vectors.main(tmp_path / "new.json")
    made = json.loads((tmp_path / "new.json").read_text())
    assert [(entry["name"], entry["instance"]) for entry in made["instances"]] == [
        (vector.name, vector.case.instance_text()) for vector in vectors()
    ]
    assert [entry["name"] for entry in made["bad_certificates"]] == [
        bad.name for bad in bad_certificates()
    ]
