"""Small faults in the checker's source, and a way to put one into the running interpreter."""

import ast
import copy
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

from minpac_certify._reading.fields import read_integer

_COMPARISONS: dict[type[ast.cmpop], list[type[ast.cmpop]]] = {
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
_OPPOSITES = [
    *[("min", "max"), ("all", "any"), ("tail", "head"), ("right", "left"), ("old", "new")],
    *[("twin", "stand_in"), ("leaf", "neighbour"), ("first", "last"), ("vertex", "after")],
]
_OTHER_NAME = {
    **{name: other for pair in _OPPOSITES for name, other in (pair, pair[::-1])},
    "sum": "max",
    "sorted": "list",
    "reversed": "list",
    "abs": "int",
    "read_natural": "read_integer",
    "fullmatch": "match",
}
_NOT_RUN = {"annotation", "returns", "decorator_list", "bases"}


@dataclass(frozen=True)
class Mutant:
    """The module with ``new`` for ``old``, which is a node of ``tree``."""

    name: str
    module: ModuleType
    tree: ast.Module
    old: ast.AST
    new: ast.AST

    def install(self) -> None:
        """Change the loaded module for good, so call this in a process of its own."""
        code = compile(ast.unparse(_replaced(self.tree, self.old, self.new)), self.name, "exec")
        loaded = vars(self.module)
        loaded.setdefault("read_integer", read_integer)
        fresh = dict(loaded)
        exec(code, fresh)
        for name, old in list(loaded.items()):
            if fresh[name] is old:
                continue
            if isinstance(old, type):
                for member, method in vars(old).items():
                    _take_code(method, vars(fresh[name]).get(member))
            elif not _take_code(old, fresh[name]):
                _rebind(name, old, fresh[name])


def unchanged(module: ModuleType) -> Mutant:
    """Return a control, which goes through all that a mutant does and must pass the tests."""
    tree = _parse(module)
    return Mutant(module.__name__, module, tree, tree.body[0], tree.body[0])


def mutants(module: ModuleType) -> Iterator[Mutant]:
    """Yield each mutant under a name that holds no line number, and so survives edits nearby."""
    tree = _parse(module)
    seen: Counter[str] = Counter()
    for scope, parent, old in _walk(tree, module.__name__.removeprefix("minpac_certify.")):
        is_leaf = isinstance(old, ast.Name | ast.Constant) and isinstance(parent, ast.expr)
        shown = parent if is_leaf else old
        for new in _replacements(parent, old):
            name = f"{scope}: {ast.unparse(shown)} -> {ast.unparse(_replaced(shown, old, new))}"
            seen[name] += 1
            yield Mutant(f"{name} #{seen[name]}".removesuffix(" #1"), module, tree, old, new)


def _parse(module: ModuleType) -> ast.Module:
    return ast.parse(Path(str(module.__file__)).read_text(encoding="utf-8"))


def _replaced(tree: ast.AST, old: ast.AST, new: ast.AST) -> ast.AST:
    return copy.deepcopy(tree, {id(old): new})


def _walk(parent: ast.AST, scope: str) -> Iterator[tuple[str, ast.AST, ast.AST]]:
    """Yield all nodes but types, fields of classes, docstrings, messages and payments for work."""
    for field, value in ast.iter_fields(parent):
        for node in value if isinstance(value, list) else [value]:
            if not isinstance(node, ast.AST) or field in _NOT_RUN or _is_left_out(node):
                continue
            if isinstance(parent, ast.ClassDef) and not isinstance(node, ast.FunctionDef):
                continue
            yield scope, parent, node
            if isinstance(node, ast.FunctionDef):
                yield from _walk(node, f"{scope}.{node.name}")
            elif not isinstance(node, ast.Raise):
                yield from _walk(node, scope)


def _is_left_out(node: ast.AST) -> bool:
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Assign(targets=[ast.Name(id="reason")]):
            return True
        case ast.JoinedStr() | ast.Constant():
            return ast.unparse(node).lstrip("f'").startswith(("$", "{place}", "{at}"))
        case ast.Expr(value=ast.Call(func=ast.Attribute(attr="spend" | "spend_on"))):
            return True
        case ast.keyword(arg="help" | "description" | "epilog" | "metavar" | "prog"):
            return True
    return False


def _replacements(parent: ast.AST, node: ast.AST) -> Iterator[ast.AST]:
    if node is getattr(parent, "test", None) or node in getattr(parent, "ifs", ()):
        yield from (ast.Constant(True), ast.Constant(False))
    match node:
        case ast.Expr() | ast.Raise() | ast.Assign() | ast.AugAssign():
            if not isinstance(parent, ast.Module):
                yield ast.Pass()
        case ast.Compare(left, operators, rights):
            for index, operator in enumerate(operators):
                for other in _COMPARISONS[type(operator)]:
                    changed = [*operators[:index], other(), *operators[index + 1 :]]
                    yield ast.Compare(left, changed, rights)
            if len(operators) > 1:
                yield ast.Compare(left, operators[:-1], rights[:-1])
                yield ast.Compare(rights[0], operators[1:], rights[1:])
        case ast.BoolOp(connective, operands):
            yield ast.BoolOp(ast.Or() if isinstance(connective, ast.And) else ast.And(), operands)
            for left_out in operands:
                yield ast.BoolOp(connective, [each for each in operands if each is not left_out])
        case ast.BinOp(left, sign, right):
            yield ast.BinOp(left, ast.Sub() if isinstance(sign, ast.Add) else ast.Add(), right)
            yield from (left, right)
        case ast.UnaryOp(_, operand):
            yield operand
        case ast.Constant(bool(truth)):
            yield ast.Constant(not truth)
        case ast.Constant(int(number)):
            yield from (ast.Constant(number + 1), ast.Constant(number - 1))
        case ast.Constant(str(text)):
            yield ast.Constant(f"{text}X")
        case ast.Constant(bytes(data)):
            yield ast.Constant(data + b"X")
        case ast.Name(name, ast.Load()) if name in _OTHER_NAME:
            yield ast.Name(_OTHER_NAME[name], ast.Load())
        case ast.Attribute(owner, name, ast.Load()) if name in _OTHER_NAME:
            yield ast.Attribute(owner, _OTHER_NAME[name], ast.Load())


def _take_code(old: Any, new: Any) -> bool:
    """Change a function in place, because other modules have imported it. Say if it was one."""
    for wrapped in ("__wrapped__", "fget", "func"):
        if hasattr(old, wrapped):
            return _take_code(getattr(old, wrapped), getattr(new, wrapped))
    if not isinstance(old, FunctionType):
        return False
    old.__code__ = new.__code__
    old.__defaults__, old.__kwdefaults__ = new.__defaults__, new.__kwdefaults__
    return True


def _rebind(name: str, old: object, new: object) -> None:
    for module_name, module in list(sys.modules.items()):
        if module_name.startswith(("minpac_certify", "tests.")) and vars(module).get(name) is old:
            setattr(module, name, new)
