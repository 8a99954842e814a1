"""solve, decide and check on the command line."""

import errno
import json
import os
import re
import select
import signal
import subprocess
import sys
from decimal import Decimal

import pytest
import z3

from minpac import Solution, formats, generators
from minpac.cli._commands import solve as _solve
from minpac.cli._main import _COMMANDS, run
from tests.solving.instances import affine_cover

MINPAC = [sys.executable, "-m", "minpac"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, devices or a terminal")


@pytest.fixture
def minpac(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    links = "from,to,power\na,b,0.1\nb,c,0.2\nc,a,0.4\nb,a,0.9\n"
    (tmp_path / "links.csv").write_text(links)
    (tmp_path / "hard.gr").write_text(formats.to_dimacs(affine_cover(2)))

    def call(line):
        code = run(line.split())
        output, errors = capsys.readouterr()
        return code, output, re.sub(r"note: read as .*\n", "", errors)

    return call


def test_solve_then_check(minpac):
    code, output, _ = minpac("solve links.csv --json --certificate proof.json")
    answer = json.loads(output, parse_float=Decimal)
    assert (code, answer["status"]) == (0, "optimal")
    assert answer["cost"] == answer["lower_bound"] == Decimal("0.7")
    assert answer["powers"] == {"a": Decimal("0.1"), "b": Decimal("0.2"), "c": Decimal("0.4")}
    assert answer["arcs"] == [["a", "b"], ["b", "c"], ["c", "a"]]
    verified = "verified: the optimum is 0.7; Z3 agrees\n"
    assert minpac("check links.csv proof.json --z3") == (0, verified, "")


def test_check_tells_wrong_from_malformed(minpac, tmp_path):
    minpac("solve links.csv --certificate proof.json")
    code, output, errors = minpac("check hard.gr proof.json --json")
    assert (code, json.loads(output)["code"]) == (1, "other-instance")
    assert errors.count("\n") == 1
    (tmp_path / "proof.json").write_text("{")
    assert minpac("check links.csv proof.json")[:2] == (2, "")
    assert minpac("check links.csv missing.json")[:2] == (2, "")


def test_a_gap_exits_3_in_both_commands(minpac):
    code, output, _ = minpac("solve hard.gr --time-limit 0 --certificate proof.json")
    assert (code, output.split(":")[0]) == (3, "feasible")
    code, output, _ = minpac("check hard.gr proof.json")
    assert (code, output.split(":")[0]) == (3, "undecided")


def test_an_undecided_z3_is_no_pass(minpac):
    minpac("solve hard.gr --certificate proof.json")
    assert minpac("check hard.gr proof.json --z3 --time-limit 0")[:2] == (3, "")


@pytest.mark.parametrize(("budget", "answer"), [("0.7", True), ("0.69", False)])
def test_decide_certifies_both_answers(minpac, tmp_path, budget, answer):
    code, output, _ = minpac(f"decide links.csv --budget {budget} --json --certificate proof.json")
    assert (code, json.loads(output)["answer"]) == (0, answer)
    code, output, _ = minpac("check links.csv proof.json --z3 --json")
    assert (code, json.loads(output)["claim"]) == (0, "yes" if answer else "no")

    assert minpac(f"decide links.csv --budget {budget} --smt-lib question.smt2")[0] == 0
    solver = z3.Solver()
    solver.from_file(str(tmp_path / "question.smt2"))
    assert solver.check() == (z3.sat if answer else z3.unsat)


def test_decide_without_time_answers_null(minpac, tmp_path):
    code, output, _ = minpac("decide hard.gr --budget 4 --time-limit 0 --json --certificate c.json")
    assert (code, json.loads(output)) == (3, {"answer": None})
    assert not (tmp_path / "c.json").exists()


def test_a_lower_bound_can_be_chosen(minpac):
    code, output, _ = minpac("solve links.csv --algorithm obligatory --lower-bound strongest")
    assert (code, output.splitlines()[0]) == (0, "optimal: cost 0.7 (certificate checked)")


@pytest.mark.parametrize("algorithm", ["brute-force", "obligatory", "feedback-edges"])
def test_a_hopeless_request_names_another_algorithm(minpac, tmp_path, algorithm):
    formats.write(generators.random_points(80), tmp_path / "points.gr")
    code, output, errors = minpac(f"solve points.gr --algorithm {algorithm}")
    assert (code, output) == (3, "")
    assert "branch-and-cut" in errors or "auto" in errors


@pytest.mark.parametrize(
    "line",
    [
        "solve missing.gr",
        "solve links.csv --algorithm greedy",
        "solve links.csv --time-limit -1",
        "solve links.csv --time-limit nan",
        "solve links.csv --lower-bound strongest",
        "solve links.csv --certificate no/such/folder.json",
        "solve links.csv --certificate -",
        "solve links.csv --plot picture.gif",
        "decide links.csv",
        "decide links.csv --budget many",
        "decide links.csv --budget 1e999999999",
        "sovle links.csv",
    ],
)
def test_bad_usage_gets_one_line(minpac, line):
    code, output, errors = minpac(line)
    assert (code, output, errors.count("\n")) == (2, "", 1)


def test_a_crash_is_not_mistaken_for_a_verdict(minpac, monkeypatch):
    monkeypatch.setattr(_solve, "certified_optimum", lambda *_: 1 // 0)
    code, _, errors = minpac("solve links.csv")
    assert code == 70
    assert "INTERNAL ERROR" in errors


def test_a_refuted_algorithm_is_our_bug_with_any_lower_bound(minpac, monkeypatch):
    def full_power(instance, **_):
        return Solution.from_arcs(instance, [arc[:2] for arc in instance.arcs()])

    monkeypatch.setattr("minpac.obligatory.solve_by_obligatory_arcs", full_power)
    code, output, errors = minpac("solve hard.gr --algorithm obligatory --lower-bound cheapest")
    assert (code, output) == (70, "")
    assert "but a solution costs" in errors


def test_a_full_disk_leaves_the_old_file(minpac, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "proof.json").write_text("old")
    before = sorted(tmp_path.iterdir())
    monkeypatch.setattr(os, "fsync", full)
    failure = "minpac: proof.json: No space left on device\n"
    assert minpac("solve links.csv --certificate proof.json") == (2, "", failure)
    assert sorted(tmp_path.iterdir()) == before
    assert (tmp_path / "proof.json").read_text() == "old"


def test_a_name_cannot_steer_the_terminal(minpac, tmp_path):
    nodes = [{"id": "\x1b[2Jx"}, {"id": "y"}]
    edges = [{"source": "\x1b[2Jx", "target": "y", "weight": 1}]
    graph = {"directed": False, "nodes": nodes, "edges": edges}
    (tmp_path / "names.json").write_text(json.dumps(graph))
    assert "  \\x1b[2Jx: power 1" in minpac("solve names.json")[1].splitlines()


def test_a_plot_is_written(minpac, tmp_path):
    assert minpac("solve links.csv --plot picture.png")[0] == 0
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", _COMMANDS)
def test_every_listed_command_has_help(minpac, name):
    code, output, _ = minpac(f"{name} --help")
    assert code == 0
    assert output.startswith(f"Usage: minpac {name}")


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        ("--help", {"numpy", "networkx"}),
        ("solve hard.gr", {"networkx", "scipy", "z3", "matplotlib"}),
    ],
)
def test_heavy_libraries_are_loaded_only_when_needed(minpac, arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "minpac", *arguments.split()]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "click" in loaded
    assert not loaded & unwanted


def test_no_verdict_is_given_without_standard_output(minpac, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert minpac("solve links.csv") == (2, "", "minpac: standard output is closed\n")


@posix_only
def test_a_closed_pipe_is_silent(minpac):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*MINPAC, "solve", "hard.gr"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@posix_only
def test_a_terminal_sees_progress_and_ctrl_c_leaves_a_checked_bound(minpac, tmp_path):
    import termios

    (tmp_path / "endless.gr").write_text(formats.to_dimacs(affine_cover(4)))
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    command = [*MINPAC, "solve", "endless.gr", "--json", "--certificate", "proof.json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as child:
        try:
            shown = b""
            while b"bound" not in shown and select.select([screen], [], [], 120)[0]:
                shown += os.read(screen, 1000)
            child.send_signal(signal.SIGINT)
            answer = json.loads(child.communicate(timeout=120)[0])
        finally:
            child.kill()
            os.close(screen)
            os.close(terminal)
    assert b"gap" in shown
    assert (child.returncode, answer["status"]) == (3, "feasible")
    assert 27 <= answer["lower_bound"] < answer["cost"]
    assert minpac("check endless.gr proof.json")[0] == 3
