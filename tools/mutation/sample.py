"""A seeded sample of mutants. The operators are Cosmic Ray's; each place in the code is equally likely."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

_SWAPS = (
    *("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "FloorDiv_Mul", "Mod_Mul", "Pow_Mul"),
    *("BitOr_BitAnd", "BitAnd_BitOr", "LShift_RShift", "RShift_LShift"),
    *("Eq_NotEq", "NotEq_Eq", "Is_IsNot", "IsNot_Is"),
    *(f"{a}_{b}" for a in ("Lt", "LtE", "Gt", "GtE") for b in ("Lt", "LtE", "Gt", "GtE")),
    *("Delete_USub", "Delete_Not"),
)
"""Slips that a programmer could make. `a + b` to `a << b` only raises a TypeError, and would flatter."""
_OTHERS = re.compile(r"core/(AddNot|Replace[A-Za-z]+With[A-Za-z]+|NumberReplacer|ZeroIterationForLoop)")
_OPTIONS = re.compile(r"class |@")
"""Lines with options such as `frozen=True`, which the type checker guards."""


class Mutant(NamedTuple):
    path: Path
    line: int
    before: str
    after: str
    """The line, stripped."""
    source: str


def draw(folder: Path, size: int, seed: int) -> list[Mutant]:
    """One mutant for each place drawn, until there are enough."""
    from cosmic_ray.ast import ast_nodes, get_ast
    from cosmic_ray.plugins import get_operator, operator_names

    names = [name for name in sorted(operator_names()) if name.endswith(_SWAPS) or _OTHERS.fullmatch(name)]
    operators = [get_operator(name)() for name in names]
    sources = {path: path.read_text() for path in sorted(folder.rglob("*.py"))}
    places = [
        (path, index, node)
        for path, source in sources.items()
        for index, node in enumerate(ast_nodes(get_ast(source)))
    ]
    random = Random(seed)
    random.shuffle(places)
    mutants: list[Mutant] = []
    for path, index, node in places:
        choices = [(each, n) for each in operators for n, _ in enumerate(each.mutation_positions(node))]
        if choices and (mutant := _mutate(path, sources[path], index, *random.choice(choices))):
            mutants.append(mutant)
            if len(mutants) == size:
                break
    return mutants


def _mutate(path: Path, source: str, index: int, operator: Any, position: int) -> Mutant | None:
    from cosmic_ray.ast import ast_nodes, get_ast

    tree = get_ast(source)
    node = list(ast_nodes(tree))[index]
    siblings = node.parent.children
    at = next(n for n, each in enumerate(siblings) if each is node)
    siblings[at] = operator.mutate(node, position)
    mutated: str = tree.get_code()
    try:
        if _without_types(mutated) == _without_types(source):
            return None
    except SyntaxError:
        return None
    lines = enumerate(zip(source.splitlines(), mutated.splitlines(), strict=False), 1)
    line, before, after = next((n, old.strip(), new.strip()) for n, (old, new) in lines if old != new)
    return None if _OPTIONS.match(before) else Mutant(path, line, before, after, mutated)


def _without_types(source: str) -> str:
    tree = ast.parse(source)
    for node, field in _annotations(tree):
        setattr(node, field, None)
    return ast.dump(tree)


def _annotations(tree: ast.AST) -> Iterator[tuple[ast.AST, str]]:
    for node in list(ast.walk(tree)):
        yield from ((node, field) for field in ("annotation", "returns") if hasattr(node, field))
