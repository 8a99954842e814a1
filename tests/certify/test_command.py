"""``minpac-check``: one line, an exit code, and never a traceback."""

import errno
import os
import sys
from pathlib import Path

import pytest

from minpac_certify.__main__ import main
from minpac_certify._core.limits import LIMITS
from tests.certify.example import KERNEL, variant, write_files


@pytest.fixture
def files(tmp_path):
    return write_files(tmp_path)


@pytest.mark.parametrize(
    ("changes", "code", "out", "err"),
    [
        ({}, 0, "verified: claim bounds, cost 6, lower bound 6\n", ""),
        ({"lower_bound": 5}, 3, "undecided: claim bounds, cost 6, lower bound 5\n", ""),
        (
            {"cost": 5},
            1,
            "",
            "minpac-check: rejected: $.cost: the powers add up to 6 [wrong-cost]\n",
        ),
        ({"cost": -1}, 2, "", "minpac-check: malformed: $.cost: -1 is negative [negative]\n"),
    ],
)
def test_each_outcome_has_its_line_and_its_code(files, capfd, changes, code, out, err):
    Path(files[1]).write_text(variant(changes))
    assert main(files) == code
    assert capfd.readouterr() == (out, err)


def test_a_script_that_wants_an_optimum_gets_nothing_less(files, capfd):
    assert main([*files, "--claim", "optimal"]) == 0
    for text, found in (
        (variant({}, KERNEL), "kernel"),
        (variant({"lower_bound": 5}), "bounds with a gap"),
    ):
        Path(files[1]).write_text(text)
        assert main([*files, "--claim", "optimal"]) == 1
        assert f"shows {found}, not optimal [other-claim]" in capfd.readouterr().err


def test_a_dash_is_standard_input_which_stays_open(files):
    saved = os.dup(0)
    try:
        with open(files[0]) as instance:
            os.dup2(instance.fileno(), 0)
            assert main(["-", files[1]]) == 0
            assert os.path.sameopenfile(0, instance.fileno())
    finally:
        os.dup2(saved, 0)
        os.close(saved)


@pytest.mark.parametrize(
    ("number", "code", "err"),
    [(errno.EPIPE, 141, ""), (errno.ENOSPC, 2, "minpac-check: cannot print the verdict: why\n")],
)
def test_a_verdict_that_cannot_be_flushed_is_not_success(files, tmp_path, capfd, number, code, err):
    def fail():
        raise OSError(number, "why")

    with open(tmp_path / "out", "w") as out, pytest.MonkeyPatch.context() as patch:
        patch.setattr(out, "flush", fail)
        patch.setattr(sys, "stdout", out)
        assert main(files) == code
    assert capfd.readouterr().err == err
    assert (tmp_path / "out").read_text() == ""


def test_no_standard_output_is_not_success(files, capfd):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        assert main(files) == 2
    assert capfd.readouterr().err.endswith("standard output is closed\n")


def test_the_flag_raises_the_limits(files, monkeypatch, capfd):
    monkeypatch.setitem(LIMITS, "bytes", len(variant({})) - 1)
    assert main(files) == 2
    assert "radios.json': more than" in capfd.readouterr().err
    assert main([*files, "--limit-factor", "2"]) == 0


@pytest.mark.skipif(not os.path.exists("/dev/zero"), reason="needs /dev/zero")
def test_an_endless_file_is_refused(files, monkeypatch):
    monkeypatch.setitem(LIMITS, "bytes", 10**6)
    assert main([files[0], "/dev/zero"]) == 2


@pytest.mark.parametrize("factor", ["0", "-1", "1.5"])
def test_a_bad_factor_is_bad_usage(files, factor):
    with pytest.raises(SystemExit, match="2"):
        main([*files, "--limit-factor", factor])


@pytest.mark.parametrize(
    ("stop", "reason"), [(MemoryError, "out of memory"), (KeyboardInterrupt, "interrupted")]
)
def test_being_stopped_is_undecided(files, monkeypatch, capfd, stop, reason):
    def interrupt(*_, **__):
        raise stop

    monkeypatch.setattr("minpac_certify.__main__.check", interrupt)
    assert main(files) == 3
    assert capfd.readouterr() == ("", f"minpac-check: undecided: {reason}\n")


def test_a_file_may_have_any_name(files, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.rename(files[0], "+radios.gr")
    assert main(["+radios.gr", files[1]]) == 0
