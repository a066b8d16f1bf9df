"""A mypy plugin that refuses an assignment to kernel state by anyone but its one writer.

A field of `OperatingState` names its writer. Any other attribute belongs to the part that declares it: to
its package, or in the packages that hold several parts, to its module.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

from mypy.checker import TypeChecker
from mypy.errorcodes import ErrorCode
from mypy.plugin import AttributeContext, Plugin, ReportConfigContext
from mypy.types import Type

KERNEL = "evc.kernel."
OPERATING_STATE = f"{KERNEL}core.state.OperatingState"
STATE_FILE = Path(__file__).parents[1] / "evc/kernel/core/state.py"
PART_IN_EACH_MODULE = ("cycle", "procedures")
ONE_WRITER = ErrorCode("one-writer", "Each state of the kernel has one writer", "General")


@cache
def _declared_writers() -> dict[str, str]:
    """From the text, since the kernel that is being checked need not import."""
    found = re.findall(
        r'^    (\w+): .*(?:_by\(|"writer": )"([\w.]+)"', STATE_FILE.read_text(encoding="utf-8"), re.M
    )
    return {name: KERNEL + writer for name, writer in found}


def writer_of(attribute: str) -> str:
    """The package or module that may assign an attribute, which is given by its full name."""
    owner, _, name = attribute.rpartition(".")
    if owner == OPERATING_STATE:
        return _declared_writers().get(name, owner)
    module = owner.rpartition(".")[0]
    package = module.removeprefix(KERNEL).partition(".")[0]
    return module if package in PART_IN_EACH_MODULE else KERNEL + package


class OneWriter(Plugin):
    def get_attribute_hook(self, fullname: str) -> Callable[[AttributeContext], Type] | None:
        if not fullname.startswith(KERNEL):
            return None

        def check(context: AttributeContext) -> Type:
            if context.is_lvalue and isinstance(context.api, TypeChecker):
                writer = writer_of(fullname)
                if not f"{context.api.tree.fullname}.".startswith(f"{writer}."):
                    name = ".".join(fullname.split(".")[-2:])
                    context.api.fail(f"Only {writer} may write {name}", context.context, code=ONE_WRITER)
            return context.default_attr_type

        return check

    def report_config_data(self, context: ReportConfigContext) -> dict[str, str] | None:
        """So that a change of writer makes mypy look at the kernel again."""
        return _declared_writers() if context.id.startswith(KERNEL) else None


def plugin(version: str) -> type[Plugin]:
    return OneWriter
