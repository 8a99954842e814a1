"""What makes the checker easy to audit, held by reading its source."""

import ast
import graphlib
import re
import sys
from pathlib import Path

import pytest

import minpac_certify

PACKAGE = Path(minpac_certify.__file__).parent
SOURCES = {
    path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_text(encoding="utf-8"))
    for path in sorted(PACKAGE.rglob("*.py"))
    if "z3" not in path.name
}


def nodes(tree, kinds):
    return [node for node in ast.walk(tree) if isinstance(node, kinds)]


@pytest.mark.parametrize("name", SOURCES)
def test_only_the_standard_library_is_imported(name):
    modules = [node.module for node in nodes(SOURCES[name], ast.ImportFrom)]
    modules += [alias.name for node in nodes(SOURCES[name], ast.Import) for alias in node.names]
    assert {m.split(".")[0] for m in modules} <= {"minpac_certify", *sys.stdlib_module_names}
    assert "z3" not in ast.unparse(SOURCES[name])


@pytest.mark.parametrize("name", SOURCES)
def test_there_is_no_float_and_no_assert(name):
    tree = SOURCES[name]
    assert not nodes(tree, ast.Assert | ast.Div)
    assert not [node for node in nodes(tree, ast.Constant) if isinstance(node.value, float)]
    assert not {"float", "inf", "math"} & {node.id for node in nodes(tree, ast.Name)}


@pytest.mark.parametrize("name", SOURCES)
def test_rules_never_read_and_reading_never_rejects(name):
    source = ast.unparse(SOURCES[name])
    if name.startswith(("_rules/", "_reductions/")):
        assert not re.search("Malformed|_reading|import json", source)
    if name.startswith("_reading/"):
        assert not re.search(r"Rejected|\._rules|\._reductions", source)


def test_no_function_calls_itself_even_through_others():
    calls = {}
    for tree in SOURCES.values():
        for function in nodes(tree, ast.FunctionDef):
            called = {ast.unparse(call.func) for call in nodes(function, ast.Call)}
            calls.setdefault(function.name, set()).update(c.removeprefix("self.") for c in called)
    order = list(graphlib.TopologicalSorter(calls).static_order())
    assert order.index("check_proof") < order.index("_proved_bound")
