"""`python -m tools.wires` (`make wires`) writes the files anew."""

from pathlib import Path

from tools.wires.files import generated

for name, text in generated().items():
    (Path(__file__).resolve().parents[2] / name).write_text(text, encoding="utf-8")
    print(name)
