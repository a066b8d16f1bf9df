"""What is generated."""

from tools.wires import lua, pages
from tools.wires.catalogue import wires


def generated() -> dict[str, str]:
    """The text of each file, by its path in the project."""
    known = wires()
    documented = {f"docs/wires/{wire.page}.md": pages.page(wire) for wire in known if wire.page}
    return {"wireshark/evc.lua": lua.dissector(known), **documented}
