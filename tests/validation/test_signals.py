"""Whenever a signal comes, and whoever gets it, the program under test does not live on."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from minpac.testing._running import process as _process
from minpac.testing._running.process import run_process
from tests.validation.support import is_gone, shell, start, wait_until

ENDING_SIGNALS = [signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTERM]


@pytest.fixture(autouse=True)
def usual_handlers():
    """A test run in the background inherits ignored signals, and would pass them on."""
    before = {number: signal.signal(number, signal.SIG_DFL) for number in ENDING_SIGNALS}
    signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    for number, handler in before.items():
        signal.signal(number, handler)


def signal_on_start(monkeypatch, number):
    """Raise the signal when the child exists and the caller does not know it. List the children."""
    children = []

    class Signalled(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            children.append(self)
            signal.raise_signal(number)

    monkeypatch.setattr(subprocess, "Popen", Signalled)
    return children


@pytest.mark.parametrize("number", ENDING_SIGNALS)
def test_an_interrupt_while_the_child_starts_ends_it(number, monkeypatch):
    signal.signal(number, signal.default_int_handler)
    children = signal_on_start(monkeypatch, number)
    with pytest.raises(KeyboardInterrupt):
        run_process(["sleep", "60"], "", 600)
    assert children[0].wait() == -signal.SIGKILL
    assert signal.getsignal(number) is signal.default_int_handler


def test_a_second_interrupt_does_not_save_the_child(monkeypatch):
    kill_group = _process._kill_group

    def interrupted(child):
        signal.raise_signal(signal.SIGINT)
        kill_group(child)

    monkeypatch.setattr(_process, "_kill_group", interrupted)
    children = signal_on_start(monkeypatch, signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        run_process(["sleep", "60"], "", 600)
    assert children[0].wait() == -signal.SIGKILL


def test_a_handler_that_returns_runs_once_and_the_child_goes_on(monkeypatch):
    heard = []
    signal.signal(signal.SIGHUP, lambda number, _: heard.append(number))
    signal_on_start(monkeypatch, signal.SIGHUP)
    assert run_process(["echo", "7"], "", 600).output == b"7\n"
    assert heard == [signal.SIGHUP]


def test_an_ignored_signal_stays_ignored():
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    assert run_process(shell("kill -HUP $PPID $$; echo 7"), "", 600).output == b"7\n"


def test_a_command_runs_in_a_thread_that_cannot_handle_signals():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(run_process, ["echo", "7"], "", 600).result().output == b"7\n"


def test_a_script_with_no_handler_still_dies_of_the_signal(tmp_path):
    pid = tmp_path / "pid"
    command = shell(f"echo $$ > '{pid}'; kill -TERM $PPID; exec sleep 600")
    script = f"from minpac.testing import validate; validate({command!r})"
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGTERM
    assert is_gone(int(pid.read_text()))


@pytest.mark.parametrize(
    ("send", "number", "jobs"),
    [
        (os.kill, signal.SIGTERM, 1),
        (os.kill, signal.SIGTERM, 2),
        (os.kill, signal.SIGKILL, 2),
        (os.killpg, signal.SIGINT, 2),
        (os.killpg, signal.SIGHUP, 2),
        (os.killpg, signal.SIGTERM, 2),
    ],
)
def test_a_campaign_that_is_ended_leaves_nothing_running(send, number, jobs, tmp_path):
    pids = tmp_path / "pids"
    pids.touch()
    command = shell(f"echo $$ $PPID >> '{pids}'; exec sleep 600")
    with start(["--jobs", jobs, "--timeout", 600], command) as campaign:
        wait_until(lambda: campaign.poll() or pids.read_text().count("\n") == jobs)
        assert campaign.poll() is None, campaign.stderr.read()
        send(campaign.pid, number)
        assert campaign.wait() == (-number if number == signal.SIGKILL else 3)
    wait_until(lambda: all(is_gone(int(pid)) for pid in pids.read_text().split()))


def run_script(text, tmp_path):
    """Workers import the script too, under the name ``__mp_main__``."""
    script = tmp_path / "script.py"
    script.write_text(text)
    command = [sys.executable, script]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, cwd=tmp_path)


def test_a_worker_that_is_still_starting_leaves_ctrl_c_to_the_campaign(tmp_path):
    script = """
import signal
from minpac.testing import Settings, validate

if __name__ == "__main__":
    settings = Settings(task="kernel", cases=0, vectors=False, tiny_vertices=2, timeout=600)
    print(validate(["sh", "-c", "echo d 0; cat"], settings, jobs=2).status)
else:
    signal.raise_signal(signal.SIGINT)
"""
    done = run_script(script, tmp_path)
    assert (done.stdout, done.stderr) == ("passed\n", "")


@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_does_not_wait_for_a_worker_that_is_busy(presses, tmp_path):
    script = f"""
import os, signal, time
from minpac.testing import Settings, validate

def hangs(instance):
    for _ in range({presses}):
        os.kill(os.getppid(), signal.SIGINT)
        time.sleep(0.3)
    time.sleep(600)

if __name__ == "__mp_main__":
    try:
        os.mkdir("first")
    except FileExistsError:
        time.sleep(1.5)  # the other worker is still starting when the campaign ends

if __name__ == "__main__":
    settings = Settings(cases=1, vectors=False, tiny_vertices=0, timeout=600)
    try:
        validate(hangs, settings, jobs=2)
    except KeyboardInterrupt:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        print("interrupted")
"""
    done = run_script(script, tmp_path)
    assert (done.stdout, done.stderr) == ("interrupted\n", "")


@pytest.mark.parametrize("on_ctrl_c", ["default_int_handler", "SIG_IGN"])
def test_a_signal_during_garbage_collection_is_not_lost(on_ctrl_c, tmp_path):
    script = f"""
import gc, signal, time
from minpac.cli._commands import validate as _validate
from minpac.cli import main

def campaign(*_, **__):
    gc.callbacks.append(lambda phase, _: phase == "stop" and signal.raise_signal(signal.SIGTERM))
    gc.collect()
    for _ in range(3000):
        time.sleep(0.02)

gc.disable()
signal.signal(signal.SIGINT, signal.{on_ctrl_c})
_validate.validate = campaign
main(["validate", "--", "true"])
"""
    done = run_script(script, tmp_path)
    assert (done.returncode, done.stderr) == (3, "minpac: interrupted\n")
