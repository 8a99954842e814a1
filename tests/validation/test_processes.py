"""A child that misbehaves is ended, and nothing of it stays behind."""

import sys

import pytest

from minpac.cli._main import run
from minpac.testing._running.process import MOST_OUTPUT_BYTES, run_process
from tests.validation.support import ONE_CASE, is_gone, shell, validate_json, wait_until


@pytest.mark.parametrize(
    ("script", "kind"),
    [
        ("exit 3", "crash"),
        ("echo 0; exit 1", "crash"),
        ("kill -SEGV $$", "crash"),
        ("sleep 600", "timeout"),
        ("exec >&- 2>&-; sleep 600", "timeout"),
        ("trap '' TERM INT; echo 0; sleep 600", "timeout"),
        ("yes >&2", "timeout"),
        ("yes", "flood"),
        (r"printf '\377\0\033[2J'", "unreadable"),
    ],
)
def test_verdict(script, kind, capsys):
    timeout = 0.3 if kind == "timeout" else 60
    code, report = validate_json(capsys, [*ONE_CASE, "--timeout", timeout], shell(script))
    assert (code, report["counterexample"]["kind"]) == (1, kind)


def test_a_grandchild_that_holds_the_pipe_is_ended_and_not_waited_for():
    finished = run_process(shell("sleep 600 & echo $!"), "", 600)
    assert finished.status == 0
    wait_until(lambda: is_gone(int(finished.output)))


def test_a_timeout_ends_the_whole_group():
    finished = run_process(shell("sleep 600 & echo $! $$; wait"), "", 2)
    pids = list(map(int, finished.output.split()))
    assert (finished.status, len(pids)) == ("timeout", 2)
    wait_until(lambda: all(map(is_gone, pids)))


def test_input_need_not_be_read():
    assert run_process(["true"], "c\n" * 10**6, 60).status == 0


def test_output_is_complete_up_to_its_bound():
    text = "c\n" * 10**6
    assert run_process(["cat"], text, 60).output.decode() == text
    assert len(run_process(["yes"], "", 60).output) < 2 * MOST_OUTPUT_BYTES


def test_a_chatty_program_is_not_wrong():
    finished = run_process(shell("yes | head -c 20000000 >&2; echo end >&2"), "", 60)
    assert finished.status == 0
    assert finished.errors.endswith(b"end\n")
    assert len(finished.errors) <= 2000


@pytest.mark.parametrize(
    "command",
    [["./absent"], ["."], shell("./absent"), [sys.executable, "absent.py"], [""]],
)
def test_a_command_that_cannot_start_is_a_usage_error(command, capsys):
    assert run(["validate", "--", *command]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.startswith("minpac: cannot start")
    assert printed.err.count("\n") == 1
