"""Long campaigns: one seed gives one result, wherever it runs and however often it is killed."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

import minpac
from minpac import InputError, kernels
from minpac.testing import Settings, assert_passes, validate
from minpac.testing.gallery import EXHIBITS
from tests.validation.support import (
    GENERATED_ONLY,
    generated_only,
    optimum,
    shell,
    start,
    validate_json,
)

# Right for the task kernel, and quick: it changes nothing.
IDENTITY = "echo d 0; cat"
WRONG = EXHIBITS["drops-heavy-arcs"].function
THOROUGH = generated_only(task="kernel", cases=75, keep_going=True, timeout=600, shrink_time=600)


@pytest.fixture(scope="module")
def serial():
    report = validate(WRONG, THOROUGH)
    assert report.faults
    return report


def test_another_seed_gives_other_cases(serial):
    assert validate(WRONG, replace(THOROUGH, seed=1)).reached != serial.reached


def test_processes_give_the_same_report(serial):
    assert validate(WRONG, THOROUGH, jobs=2) == serial


def test_any_executor_stops_at_the_same_first_fault():
    settings = replace(THOROUGH, keep_going=False)
    with ThreadPoolExecutor(3) as threads:
        assert validate(WRONG, settings, jobs=3, executor=threads) == validate(WRONG, settings)


def test_a_function_that_cannot_travel_is_refused():
    with pytest.raises(InputError, match="top level"):
        validate(lambda instance: 0, jobs=2)


def test_dask_gives_the_same_report(serial, capsys):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address=None,
    ) as cluster:
        with cluster.get_client() as client:
            executor = client.get_executor(pure=False)
            assert validate(WRONG, THOROUGH, jobs=2, executor=executor) == serial
        flags = ["--task", "kernel", "--cases", 30, *GENERATED_ONLY]
        there = validate_json(
            capsys, [*flags, "--dask", cluster.scheduler_address], shell(IDENTITY)
        )
    assert there == validate_json(capsys, flags, shell(IDENTITY))
    assert there[0] == 0


def test_kill_and_resume(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # The 45th run kills the campaign that started it.
    command = shell(f"echo >> runs; [ $(wc -l < runs) -eq 45 ] && kill -KILL $PPID; {IDENTITY}")
    flags = ["--task", "kernel", "--cases", 75, *GENERATED_ONLY, "--out", "out"]
    with start(flags, command) as campaign:
        assert campaign.wait() == -signal.SIGKILL
    assert not (tmp_path / "out" / "report.json").exists()
    state = json.loads((tmp_path / "out" / "campaign.json").read_text())
    done = sum(state["tally"]["phases"].values())
    assert 25 <= done < 45

    code, resumed = validate_json(capsys, [*flags, "--resume"], command)
    assert code == 0
    assert (tmp_path / "runs").read_text().count("\n") == 45 + resumed["cases"] - done
    assert validate_json(capsys, flags, command) == (0, resumed)


def test_resuming_keeps_a_fault(tmp_path, serial):
    assert validate(WRONG, THOROUGH, out=tmp_path, resume=True) == serial
    assert validate(WRONG, THOROUGH, out=tmp_path, resume=True, time_limit=0) == serial


def test_resuming_needs_the_same_settings_and_the_same_program(tmp_path):
    script = tmp_path / "solver.sh"
    script.write_text("echo 0")
    settings = generated_only(cases=1)
    assert validate(["sh", script], settings, out=tmp_path)
    with pytest.raises(InputError, match="seed was 0, and is now 1"):
        validate(["sh", script], replace(settings, seed=1), out=tmp_path, resume=True)
    script.write_text("echo 1")
    with pytest.raises(InputError, match="program files"):
        validate(["sh", script], settings, out=tmp_path, resume=True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version 1"),
        ('"batches_done": 1', '"batches_done": 2', "damaged"),
        ('"tally": {', '"tally": [', "damaged"),
        ('"phases"', '"other"', "damaged"),
    ],
)
def test_a_damaged_state_is_refused(old, new, message, tmp_path):
    validate(optimum, generated_only(cases=1), out=tmp_path)
    state = tmp_path / "campaign.json"
    state.write_text(state.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        validate(optimum, generated_only(cases=1), out=tmp_path, resume=True)


def test_progress():
    told = []
    validate(optimum, Settings(cases=30, max_vertices=2), progress=lambda *now: told.append(now))
    assert [phase for phase, _, _ in told] == ["vectors", "tiny", "generated", "generated"]
    assert told[0][1] == 0
    assert told[-1][2] - told[-1][1] == 5


@pytest.mark.parametrize(
    ("program", "settings"),
    [
        (minpac.decide, {"task": "decide"}),
        (kernels.feedback_edge_kernel, {"task": "kernel", "size_bound": "feedback-edges"}),
        (kernels.vertex_cover_kernel, {"task": "kernel", "size_bound": "vertex-cover"}),
    ],
)
def test_our_own_programs_pass(program, settings):
    assert_passes(program, Settings(cases=50, tiny_vertices=0, timeout=600, **settings))


def test_assert_passes_shows_the_shrunk_fault():
    with pytest.raises(AssertionError, match=r"replay: call it with Instance.from_arcs\(2, "):
        assert_passes(lambda instance: 0)
