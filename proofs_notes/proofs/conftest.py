"""A proof fails unless it runs the functions that stand beside it in the index."""

import pkgutil
import sys

import pytest

from proofs_notes.index import functions_run_by


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    names = functions_run_by(pyfuncitem.originalname.removeprefix("test_"))
    waiting = {pkgutil.resolve_name(name).__code__: name for name in names}
    previous = sys.getprofile()

    def notice(frame, event, argument):
        waiting.pop(frame.f_code, None)
        if not waiting:
            sys.setprofile(previous)

    sys.setprofile(notice)
    try:
        result = yield
    finally:
        sys.setprofile(previous)
    assert not waiting, f"this proof never runs {', '.join(waiting.values())}"
    return result
