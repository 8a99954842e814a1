"""What users stored keeps opening. The files under stored/ are never regenerated."""

import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from minpac import formats
from minpac._certificates.writer import digest
from minpac.cli._main import run
from minpac.testing import Settings, validate
from tests.promises.stored_program import pays_for_every_arc

STORED = Path(__file__).with_name("stored") / "1"


@pytest.mark.parametrize(
    ("instance", "certificate", "code", "stated"),
    [
        (
            "cover.gr",
            "cover-optimal.json",
            0,
            {
                "claim": "bounds",
                "cost": 500000000000000000005,
                "lower_bound": 500000000000000000005,
            },
        ),
        (
            "cover.gr",
            "cover-gap.json",
            3,
            {"claim": "bounds", "cost": 500000000000000000005, "lower_bound": 0},
        ),
        (
            "river.csv",
            "river-optimal.json",
            0,
            {"claim": "bounds", "cost": 343, "lower_bound": 343},
        ),
        ("river.csv", "river-yes.json", 0, {"claim": "yes", "cost": 350.9, "budget": 1000}),
        ("river.csv", "river-no.json", 0, {"claim": "no", "lower_bound": 301.5, "budget": 300}),
        ("river.csv", "river-kernel.json", 0, {"claim": "kernel", "offset": 301.5}),
        (
            "points.csv",
            "points-optimal.json",
            0,
            {"claim": "bounds", "cost": 224802766, "lower_bound": 224802766},
        ),
        ("twins.gr", "twins-optimal.json", 0, {"claim": "bounds", "cost": 35, "lower_bound": 35}),
        ("long.gr", "long-kernel.json", 0, {"claim": "kernel"}),
    ],
)
def test_a_certificate_says_what_it_said(capsys, instance, certificate, code, stated):
    assert run(["check", str(STORED / instance), str(STORED / certificate), "--json"]) == code
    assert stated.items() <= json.loads(capsys.readouterr().out).items()


def test_a_kernel_keeps_its_digest_names_and_units():
    kernel = formats.read(STORED / "river-kernel.gr")
    certificate = json.loads((STORED / "river-kernel.json").read_text())
    assert digest(kernel.instance) == certificate["kernel"]
    assert kernel.decimals == 1
    assert {"n14", "gadget-1"} <= set(kernel.names)


def test_a_campaign_resumes_with_its_tally_and_faults(tmp_path):
    shutil.copy(STORED / "campaign.json", tmp_path)
    stored = json.loads((STORED / "campaign.json").read_text())["tally"]
    settings = Settings(cases=25, max_vertices=4, keep_going=True)
    report = validate(pays_for_every_arc, settings, out=tmp_path, resume=True)
    assert [fault.case.input_text() for fault in report.faults] == [stored["faults"][0]["case"]]
    assert report.phases["tiny"] == stored["phases"]["tiny"]
    assert "generated" not in stored["phases"]
    assert report.phases["generated"] == 25


def test_a_report_keeps_its_keys_and_its_replay(tmp_path, capsys):
    stored = json.loads((STORED / "report.json").read_text())
    assert run(["validate", "--json", "--no-vectors", "--", "sh", "-c", "echo 0"]) == 1
    report = json.loads(capsys.readouterr().out)
    assert stored.keys() <= report.keys()
    assert (report["format"], report["version"]) == (stored["format"], stored["version"])
    assert stored["settings"].items() <= report["settings"].items()
    assert stored["counterexample"].keys() <= report["counterexample"].keys()

    replay = stored["counterexample"]["replay"].replace("python3", shlex.quote(sys.executable))
    finished = subprocess.run(replay, shell=True, capture_output=True, text=True)
    assert finished.returncode == 1
    assert stored["counterexample"]["message"] in finished.stdout
