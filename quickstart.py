"""Set minpac up in .venv, and run an example, the tests or pdoc. Needs only Python 3.11+."""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("MINPAC_VENV", ROOT / ".venv")).resolve()
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
USAGE = "usage: python3 quickstart.py example | api | test [PYTEST ARGUMENT...]"
PACKAGES = ("explain", "formats", "generators", "hardness", "kernels", "obligatory", "testing")
MODULES = (*PACKAGES, "testing.gallery", "testing.strategies")
PUBLIC = (
    "minpac",
    *(f"minpac.{name}" for name in MODULES),
    "minpac_certify",
    "minpac_certify.z3_encoding",
)


def run(module: str, *arguments: str) -> None:
    print("$", module, *arguments, flush=True)
    if code := subprocess.run([PYTHON, "-m", module, *arguments], cwd=ROOT).returncode:
        sys.exit(code)


def install(target: str) -> None:
    if not (ENVIRONMENT / "pyvenv.cfg").exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    run("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target)


def main() -> None:
    task, arguments = sys.argv[1:2], sys.argv[2:]
    if task == ["example"] and not arguments:
        install(".")
        with tempfile.TemporaryDirectory() as scratch:
            certificate = os.path.join(scratch, "certificate.json")
            run("minpac", "solve", "examples/sensors.csv", "--certificate", certificate)
            run("minpac", "check", "examples/sensors.csv", certificate)
    elif task == ["api"] and not arguments:
        install(".[docs]")
        run("pdoc", "--output-directory", "build/api", *PUBLIC)
        print("The API reference starts at", ROOT / "build" / "api" / "index.html")
    elif task == ["test"]:
        install(".[test]")
        run("pytest", "--numprocesses", "auto", "--maxprocesses", "4", *arguments)
    else:
        sys.exit(USAGE)


if __name__ == "__main__":
    main()
