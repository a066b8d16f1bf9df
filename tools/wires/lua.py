"""The dissector: the layouts as Lua tables, and then the two scripts that read by them."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from evc.language import bits
from evc.language.bits.nodes import Block, Node, Run
from evc.language.version import VERSIONS
from tools.wires.catalogue import CAN_IDENTIFIERS, Wire
from tools.wires.meanings import condition, meaning_of, ranges

_HEAD = """\
-- Wireshark dissectors for the wires of the EVC. `make wires` generates this file; see docs/tools.md.
-- Copy it into Wireshark's folder of Lua plugins, or run: tshark -X lua_script:evc.lua -r CAPTURE

local V, N = {}, {}
"""
_MOST_SPARE_RANGES = 40


class _Code(str):
    """Lua source, as against text."""


def dissector(wires: Iterable[Wire]) -> str:
    tables = _Tables()
    described = {
        wire.protocol: {
            "title": wire.title,
            "port": wire.port,
            "layouts": {part.name: tables.block(part.layout.body) for part in wire.parts},
        }
        for wire in wires
    }
    lines = [
        *tables.lines,
        "local WIRES = {}",
        *(f"WIRES.{name} = {_lua(wire)}" for name, wire in described.items()),
        f"local CAN_IDENTIFIERS = {_lua(CAN_IDENTIFIERS)}",
        f"local VERSIONS = {_lua([str(version) for version in reversed(VERSIONS)])}",
    ]
    scripts = (
        Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("reader.lua", "protocols.lua")
    )
    return "\n".join((_HEAD, *lines, "", *scripts))


class _Tables:
    """Each variable (V) and each packet or message (N) is written once, however often it is used."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._names: dict[str, _Code] = {}
        self._counts = {"V": 0, "N": 0}

    def _shared(self, table: str, value: object) -> _Code:
        text = _lua(value)
        if text not in self._names:
            self._counts[table] += 1
            name = self._names[text] = _Code(f"{table}[{self._counts[table]}]")
            self.lines.append(f"{name} = {text}")
        return self._names[text]

    def variable(self, var: bits.Var) -> _Code:
        meaning, spare = meaning_of(var), ranges(var.spare, var.bits) if var.bits <= 32 else []
        optional = {
            "key": var.key != var.name and var.key,
            "signed": var.signed,
            "unit": var.unit,
            "step": var.step != 1 and var.step,
            "labels": meaning.labels if var.bits <= 48 else None,
            "spare": len(spare) <= _MOST_SPARE_RANGES and spare,
            "style": meaning.style != "other" and meaning.style,
            "scale": meaning.scale,
            "flags": meaning.flags,
        }
        given = {key: value for key, value in optional.items() if value}
        return self._shared("V", {"name": var.name, "bits": var.bits, **given})

    def block(self, block: Block) -> list[object]:
        steps: list[object] = []
        for node in block.nodes:
            steps += map(self.variable, node.variables()) if isinstance(node, Run) else [self._step(node)]
        return steps

    def _case(self, case: bits.Case) -> _Code:
        return self._shared("N", {"title": case.title, "body": self.block(case)})

    def _step(self, node: Node) -> object:
        match node:
            case bits.When():
                return {
                    "op": "when",
                    "key": node.key,
                    "values": condition(node.values),
                    "body": self.block(node),
                }
            case bits.Repeat():
                count = node.count if isinstance(node.count, str) else self.variable(node.count)
                return {
                    "op": "loop",
                    "key": node.key,
                    "count": count,
                    "first": node.first,
                    "body": self.block(node),
                }
            case bits.Many():
                return {"op": "many", "last": node.last, "body": self.block(node)}
            case bits.Group():
                return {"op": "group", "body": self.block(node)}
            case bits.Sized():
                return {"op": "sized", "body": self.block(node)}
            case bits.Length():
                return {"op": "length", "var": self.variable(node.var), "per": node.unit}
            case bits.OneOf():
                cases = {int(number): self._case(case) for number, case in sorted(node.cases.items())}
                other = None if node.other is None else self._case(node.other)
                choice = {"op": "one_of", "noun": node.noun, "peek": node.number.bits, "other": other}
                return self._shared("N", {**choice, "cases": cases})
            case bits.Text():
                return {"op": "text", "count": self.variable(node.length), "field": node.character.name}
            case bits.Data():
                return {
                    "op": "data",
                    "field": node.name,
                    "unit": 1 if isinstance(node, bits.Remainder) else 8,
                }
            case bits.Padding():
                return {"op": "pad"}
            case bits.Reserved():
                return {"op": "skip", "width": node.bits}
        raise TypeError(f"tools/wires/reader.lua has no step for a {type(node).__name__}")


def _lua(value: object) -> str:
    if isinstance(value, _Code):
        return value
    if isinstance(value, str):
        return (
            '"'
            + "".join(chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\{b:03}" for b in value.encode())
            + '"'
        )
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return repr(value + 0)
    if isinstance(value, Mapping):
        pairs = (
            f"{key if isinstance(key, str) and key.isidentifier() else f'[{_lua(key)}]'}={_lua(each)}"
            for key, each in value.items()
            if each is not None
        )
        return "{" + ", ".join(pairs) + "}"
    assert isinstance(value, list | tuple), value
    return "{" + ", ".join(map(_lua, value)) + "}"
