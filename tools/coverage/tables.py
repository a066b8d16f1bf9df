"""Write the test matrices and the kernel's mode transitions as Markdown files."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import msgspec

from tools.coverage.mode_tables import mode_tables


class Matrix(msgspec.Struct, forbid_unknown_fields=True):
    title: str
    note: str
    columns: list[str]
    rows: list[list[str | list[str]]]
    """A text for each column, and then the tests: functions, modules, or files of tests/conformance."""

    def markdown(self) -> str:
        rows = [[*self.columns, "Tests"], ["---"] * (len(self.columns) + 1)]
        rows += [[_cell(cell) for cell in row] for row in self.rows]
        return f"# {self.title}\n\n{self.note}\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _cell(cell: str | list[str]) -> str:
    return cell if isinstance(cell, str) else ", ".join(f"`{test}`" for test in cell)


def matrices() -> dict[str, Matrix]:
    paths = sorted((Path(__file__).parent / "matrices").glob("*.toml"))
    return {path.stem: msgspec.toml.decode(path.read_bytes(), type=Matrix) for path in paths}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.coverage.tables", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args(arguments).folder
    pages = {name: matrix.markdown() for name, matrix in matrices().items()} | {"modes": mode_tables()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, page in pages.items():
            (folder / f"{name}.md").write_text(page, encoding="utf-8")
    except OSError as error:
        print(f"coverage: {folder}: cannot be written: {error.strerror}", file=sys.stderr)
        return 2
    print(f"{folder}: wrote {', '.join(f'{name}.md' for name in pages)}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
