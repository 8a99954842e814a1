"""The checker installs alone."""

import os
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

from tests.certify.example import PAGE, write_files

ROOT = Path(__file__).parents[2]


def test_it_runs_in_an_empty_environment_that_cannot_fetch_anything(tmp_path):
    assert "pip install ./certify" in PAGE
    alone = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, env=alone, text=True)

    venv.create(tmp_path / "empty")
    tools = tmp_path / "empty" / ("Scripts" if os.name == "nt" else "bin")
    pip = sys.executable, "-m", "pip", "--disable-pip-version-check"
    run(*pip, "wheel", "--no-index", "--no-build-isolation", ROOT / "certify")
    run(*pip, "--python", tmp_path / "empty", "install", "--no-index", *tmp_path.glob("*.whl"))
    assert run(tools / "minpac-check", *write_files(tmp_path)).startswith("verified: ")
    assert list(tmp_path.glob("empty/**/minpac_certify/certificate.schema.json"))


def test_it_has_the_version_of_the_whole_package():
    whole, alone = (
        tomllib.loads((folder / "pyproject.toml").read_text())["project"]
        for folder in (ROOT, ROOT / "certify")
    )
    assert all(alone[key] == whole[key] for key in ("version", "requires-python"))
