"""Small programs to validate, and ways to run the command line."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import minpac
from minpac.cli._main import run
from minpac.testing import Settings

ROOT = Path(__file__).parents[2]
RIGHT_COMMAND = [sys.executable, "-S", str(ROOT / "examples" / "solver.py")]
GENERATED_ONLY = ["--no-vectors", "--tiny-vertices", "0"]
ONE_CASE = [*GENERATED_ONLY, "--cases", "1"]


def generated_only(**settings):
    return Settings(vectors=False, tiny_vertices=0, **settings)


def optimum(instance):
    return minpac.brute_force(instance).cost


def wrong_if(condition):
    """Return a solver that is 1 too costly just where the condition holds."""
    return lambda instance: optimum(instance) + bool(condition(instance))


def weights(instance):
    return [weight for _, _, weight in instance.arcs()]


def shell(script):
    return ["sh", "-c", script]


def compiled(source, program):
    if not (compiler := shutil.which("c++")):
        pytest.skip("there is no C++ compiler")
    words = [compiler, "-std=c++17", "-O1", "-x", "c++", "-", "-o", program]
    subprocess.run(words, input=source, text=True, check=True)
    return [str(program)]


def validate_json(capsys, flags, command):
    code = run(["validate", "--json", *map(str, flags), "--", *command])
    return code, json.loads(capsys.readouterr().out)


def start(flags, command):
    """Start a campaign in a process group of its own, as a shell does."""
    words = [sys.executable, "-m", "minpac", "validate", *map(str, flags), "--", *command]
    pipe = subprocess.PIPE
    return subprocess.Popen(words, stdout=pipe, stderr=pipe, text=True, process_group=0)


def wait_until(condition):
    end = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.02)


def is_gone(pid):
    """A zombie counts as gone: in a container, nobody may be there to reap an orphan."""
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return False
