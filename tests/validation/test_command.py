"""``minpac validate``: exit codes, reports, saved files and the replay."""

import json
import subprocess
from xml.etree import ElementTree

import pytest

from minpac.cli._main import run
from minpac.testing.gallery import EXHIBITS
from minpac_certify import check
from tests.validation.support import ONE_CASE, RIGHT_COMMAND, shell, validate_json

ALWAYS_ZERO = shell("echo 0")
# Keeps the graph, and claims an offset of 1 as soon as there is an arc.
BAD_KERNELIZER = ["awk", '/^p/ { print "d", ($4 > 0) } { print }']


def test_a_pass(capsys, tmp_path):
    flags = ["--max-vertices", 2, "--cases", 3, "--out", tmp_path]
    code, report = validate_json(capsys, flags, RIGHT_COMMAND)
    assert (code, report["status"], report["counterexample"]) == (0, "passed", None)
    assert report["cases"] == sum(report["phases"].values())
    assert (report["phases"]["tiny"], report["phases"]["generated"]) == (4, 3)
    assert report["reached"]["zero weights"] > 0 == report["reached"]["branching"]
    assert json.loads((tmp_path / "report.json").read_text()) == report
    suite = ElementTree.parse(tmp_path / "junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["1", "0", "0"]


def test_a_fault_is_saved_with_its_certificate(capsys, tmp_path):
    code, report = validate_json(capsys, ["--out", tmp_path], ALWAYS_ZERO)
    fault, saved = report["counterexample"], tmp_path / "below-optimum"
    assert (code, fault["kind"], fault["output"], fault["optimum"]) == (
        1,
        "below-optimum",
        "0\n",
        1,
    )
    assert fault["arcs"] in ([[1, 2, 0], [2, 1, 1]], [[1, 2, 1], [2, 1, 0]])
    instance = (saved / "instance.gr").read_text()
    assert instance == "p sp 2 2\n" + "".join(f"a {v} {u} {w}\n" for v, u, w in fault["arcs"])
    assert check(instance, (saved / "certificate.json").read_text()).lower_bound == 1
    failure = ElementTree.parse(tmp_path / "junit.xml").find("testsuite/testcase/failure")
    assert failure.get("message") == "said 0, but the optimum is 1"


def test_a_wrong_offset_comes_with_both_certificates(capsys, tmp_path):
    assert validate_json(capsys, ["--task", "kernel", "--out", tmp_path], BAD_KERNELIZER)[0] == 1
    saved = {path.name: path.read_text() for path in (tmp_path / "wrong-offset").iterdir()}
    original = check(saved["instance.gr"], saved["certificate.json"])
    assert check(saved["kernel.gr"], saved["kernel-certificate.json"]).cost == original.cost


@pytest.mark.parametrize(
    ("task", "wrong", "right", "saving"),
    [("solve", "0", "1", ["--out", "a b's"]), ("decide", "no", "yes", [])],
)
def test_the_replay_replays(task, wrong, right, saving, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "answer").write_text(wrong)
    command = shell("cat > seen\n\tcat 'answer' # 100%s \\c")
    fault = validate_json(capsys, ["--task", task, *saving], command)[1]["counterexample"]
    replay = (
        [tmp_path / "a b's" / fault["kind"] / "replay.sh"] if saving else shell(fault["replay"])
    )

    finished = subprocess.run(replay, cwd="/", capture_output=True, text=True)
    assert finished.returncode == 1
    assert finished.stdout.startswith(f"{fault['kind']}: {fault['message']}\n")
    lines = [f"a {v} {u} {w}" for v, u, w in fault["arcs"]] + ["k 0"] * (task == "decide")
    assert (tmp_path / "seen").read_text().splitlines()[1:] == lines

    (tmp_path / "answer").write_text(right)
    assert subprocess.run(replay, cwd="/", capture_output=True).returncode == 0
    assert not (tmp_path / ".hypothesis").exists()


def test_a_replay_keeps_the_order_of_the_arcs(capsys, tmp_path):
    file, command = tmp_path / "x.gr", EXHIBITS["assumes-sorted"].command
    for arcs, expected in (("a 1 2 0\na 1 3 1", 0), ("a 1 3 1\na 1 2 0", 1)):
        file.write_text(f"p sp 3 4\n{arcs}\na 2 3 0\na 3 1 0\n")
        assert validate_json(capsys, ["--replay", file], command)[0] == expected


def test_keep_going_finds_one_fault_of_each_kind(capsys):
    command = shell("read p sp n m; case $n in 1) echo 5;; 2) exit 1;; *) echo what;; esac")
    _, report = validate_json(capsys, ["--keep-going", "--no-vectors", "--cases", 0], command)
    found = {fault["kind"]: fault["vertices"] for fault in report["faults"]}
    assert (found, report["cases"]) == ({"too-costly": 1, "crash": 2, "unreadable": 3}, 82)


def test_control_characters_reach_neither_the_terminal_nor_the_xml(capsys, tmp_path):
    assert run(["validate", "--out", str(tmp_path), "--", *shell(r"printf '\033[2J\1'")]) == 1
    assert "\x1b" not in capsys.readouterr().out
    assert ElementTree.parse(tmp_path / "junit.xml").find("testsuite").get("failures") == "1"


def test_weights_of_any_length(capsys):
    command = ["awk", '/^a/ && length($4) > 4400 { exit 1 } END { print "what" }']
    flags = ["--no-vectors", "--max-weight", "1e4500", "--keep-going", "--shrink-time", "0"]
    flags += ["--tiny-vertices", "0", "--cases", "100", "--max-vertices", "2"]
    assert run(["validate", "--json", *flags, "--", *command]) == 1
    faults = json.loads(capsys.readouterr().out, parse_int=len)["faults"]
    assert max(fault["optimum"] for fault in faults) > 4400


def test_a_run_that_is_cut_short_is_no_pass(capsys, tmp_path):
    code, report = validate_json(capsys, ["--time-limit", 0, "--out", tmp_path], RIGHT_COMMAND)
    assert (code, report["status"], report["counterexample"]) == (3, "incomplete", None)
    assert ElementTree.parse(tmp_path / "junit.xml").find("testsuite").get("errors") == "1"


@pytest.mark.parametrize(
    "flags",
    [
        ["--cases", "-1"],
        ["--max-vertices", "0"],
        ["--max-weight", "1.5"],
        ["--timeout", "nan"],
        ["--time-limit", "-1"],
        ["--jobs", "0"],
        ["--size-bound", "feedback-edges"],
        ["--budget", "3"],
        ["--resume"],
        ["--ratio", "0.9"],
        ["--ratio", "two"],
        ["--ratio", "2", "--task", "decide"],
        ["--tolerance", "1"],
        ["--answer", "("],
        ["--skip-status", "0"],
        ["--alpha", "3"],
        ["--alpha", "3", "--instances", "points", "--task", "decide"],
        ["--min-weight", "5", "--max-weight", "4"],
        ["--files", "absent"],
        ["--undirected"],
        ["--claims", __file__],
        ["--replay", __file__],
        ["--out", __file__],
        [*ONE_CASE, "--cases", "0"],
    ],
    ids=lambda flags: flags[0],
)
def test_bad_usage(flags, capsys):
    assert run(["validate", *flags, "--", *ALWAYS_ZERO]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)


def test_no_command(capsys):
    assert run(["validate"]) == 2
    assert "COMMAND" in capsys.readouterr().err
