"""A wire's layouts as a page of the manual."""

from collections.abc import Iterator, Sequence

from evc.language import bits
from evc.language.bits.nodes import Block, Node, Run
from tools.wires.catalogue import Part, Wire
from tools.wires.meanings import condition, meaning_of, ranges

_LEGEND = (
    "`make wires` generates this page from the codec. Bits are sent most significant first, with nothing "
    "between the variables. A row with dots belongs to the condition or iteration above it. A length counts "
    "its whole packet or message."
)
_SHORTEST_HEADER = 6
"""Rows that many messages start with are given once, from this many on."""

Row = tuple[str, str, str]


def page(wire: Wire) -> str:
    sections = [f"# Layouts: {wire.title}", wire.introduction, _LEGEND]
    given: dict[tuple[str, tuple[Row, ...]], None] = {}
    for part in wire.parts:
        sections += _sections(part, given)
    return "\n\n".join(filter(None, sections)) + "\n"


def _sections(part: Part, given: dict[tuple[str, tuple[Row, ...]], None]) -> Iterator[str]:
    """A packet that an earlier part has `given` is not given again."""
    choices: list[bits.OneOf] = []
    rows = list(_rows(part.layout.body, 0, choices))
    yield from (f"## {part.title}", part.remark, _table(rows) * (len(rows) > len(choices)))
    for choice in choices:
        cases = {
            f"{choice.noun.capitalize()} {number}: {case.title}": list(_rows(case, 0, choices))
            for number, case in sorted(choice.cases.items())
        }
        header = _common_start(list(cases.values()))
        if len(header) >= _SHORTEST_HEADER:
            yield from (f"### The header of each {choice.noun}", _table(header))
            cases = {title: [("*the header*", "", ""), *rest[len(header) :]] for title, rest in cases.items()}
        for title, body in cases.items():
            if (title, tuple(body)) not in given:
                given[title, tuple(body)] = None
                yield from (f"### {title}", _table(body))


def _common_start(tables: Sequence[list[Row]]) -> list[Row]:
    differing = (at for at, rows in enumerate(zip(*tables, strict=False)) if len(set(rows)) > 1)
    return tables[0][: next(differing, min(map(len, tables)))] if len(tables) > 1 else []


def _table(rows: Sequence[Row]) -> str:
    lines = (" | ".join(cell.replace("|", "\\|") for cell in row) for row in rows)
    return "| Variable | Bits | Values |\n|---|---|---|\n" + "\n".join(f"| {line} |" for line in lines)


def _rows(block: Block, depth: int, choices: list[bits.OneOf]) -> Iterator[Row]:
    names = {var.key: var.name for var in block.variables()}
    for node in block.nodes:
        if isinstance(node, bits.Sized | bits.Group):
            yield from _rows(node, depth, choices)
            continue
        for name, width, values in _own_rows(node, names):
            yield "· " * depth + name, width, values
        if isinstance(node, Block):
            yield from _rows(node, depth + 1, choices)
        elif isinstance(node, bits.OneOf):
            choices.append(node)


def _own_rows(node: Node, names: dict[str, str]) -> list[Row]:
    match node:
        case Run():
            return [_variable(var) for var in node.variables()]
        case bits.Length():
            return [(node.var.name, str(node.var.bits), "bytes" if node.unit == bits.BYTES else "bits")]
        case bits.When():
            return [(f"*if {names.get(node.key, node.key)} is {_spans(condition(node.values))}*", "", "")]
        case bits.Repeat(count=str() as key):
            return [(f"*{names.get(key, key)} times*", "", "")]
        case bits.Repeat(count=bits.Var() as count):
            before = [("*once the rows of the iteration, then*", "", "")] * node.first
            return [*before, _variable(count), (f"*{count.name} times*", "", "")]
        case bits.Many():
            return [("*while a byte is left*", "", "")]
        case bits.OneOf():
            skipped = "; any other is skipped by its length" * (node.other is not None)
            return [(f"*a {node.noun}*", "", f"one of those below{skipped}")]
        case bits.Text():
            return [_variable(node.length), (node.character.name, f"8 × {node.length.name}", "characters")]
        case bits.Data():
            return [(node.name, "the rest", "" if isinstance(node, bits.Remainder) else "whole bytes")]
        case bits.Padding():
            return [("*padding*", "0 to 7", f"{'ones' if node.fill else 'zeros'}, up to a whole byte")]
        case bits.Reserved():
            return [("*reserved*", str(node.bits), "ones" if node.fill else "zeros")]
    raise TypeError(f"tools/wires/pages.py has no row for a {type(node).__name__}")


def _variable(var: bits.Var) -> Row:
    meaning = meaning_of(var)
    step = f"{var.step:g} " * (var.step != 1)
    example = next((code for code in (10**9, 100, 1) if not code >> var.bits), 0)
    styles = {
        "scaled": "in the unit of Q_SCALE",
        "flags": "bits from the least significant: " + ", ".join(meaning.flags),
        "group": "NID_C in 10 bits, then NID_BG",
        "digits": "decimal digits of 4 bits, filled with F",
        "text": "characters",
    }
    if meaning.style == "other":
        text = var.meaning(example, {})
        styles["other"] = f"such as {example}, which is {text}" * bool(text)
    spare = ranges(var.spare, var.bits) if meaning.style != "flags" else []
    parts = [
        "signed" * var.signed,
        styles.get(meaning.style) or f"{step}{var.unit}".strip(),
        "X in 3 bits, then Y" if var.describe and not meaning.style else _labels(meaning.labels),
        f"spare: {_spans(spare)}" * (0 < len(spare) <= 4),
    ]
    return var.name, str(var.bits), "; ".join(filter(None, parts))


def _labels(labels: dict[int, str]) -> str:
    return "; ".join(f"`{code if code < 2**16 else hex(code)}` {label}" for code, label in labels.items())


def _spans(spans: Sequence[tuple[int, int]]) -> str:
    return ", ".join(str(first) if first == last else f"{first} to {last}" for first, last in spans)
