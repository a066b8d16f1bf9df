"""A kernel that is restored from its snapshot goes on exactly as the original."""

import ast
import copy
import inspect
import json
import sys
from collections import deque
from enum import Enum

import pytest

from evc.kernel.onboard import Onboard
from evc.kernel.saving import declaration_of
from evc.ports.settings import OnboardSettings
from evc.service.journal import snapshot
from evc.service.journal.entries import digest
from evc.service.journal.snapshot import names, version_1
from evc.sim.runner import Simulation
from tests.support.needs import ROOT
from tests.support.scenario import scenario

NAMES = ROOT / "tests/service/samples/snapshot-2-names.json"
FILES = sorted((ROOT / "tests/conformance").glob("*/*.yaml"))
FIRST_OF_EACH_TOPIC = list({path.parent: path for path in reversed(FILES)}.values())


class Twinned(Simulation):
    original = twin = None
    count = 0

    def __init__(self, played):
        super().__init__(played)
        self.settings = played.onboard

    def step_kernel(self, onboard, now_s, inputs):
        self.count += 1
        if onboard is not self.original or self.count % 307 == 0:
            self.original, self.twin = (
                onboard,
                snapshot.restore(
                    self.settings, json.loads(json.dumps(snapshot.take(onboard), allow_nan=False))
                ),
            )
        outputs, twinned = onboard.step(now_s, inputs), self.twin.step(now_s, inputs)
        assert twinned == outputs
        assert self.count % 10 or digest(twinned) == digest(outputs)
        return outputs


def twin_run(path):
    simulation = Twinned(scenario(path))
    return sum(1 for _ in simulation.cycles())


@pytest.mark.parametrize("path", FIRST_OF_EACH_TOPIC, ids=lambda path: path.parent.name)
def test_one_scenario_of_each_topic(path):
    assert twin_run(path)


def test_a_stop_with_the_ramp_model():
    played = scenario(ROOT / "tests/conformance/speed/driving-to-a-stop.yaml", "3.0")
    assert sum(1 for _ in Twinned(played).cycles())


@pytest.mark.rack
@pytest.mark.timeout(1200)
def test_every_scenario():
    assert all(map(twin_run, FILES))


def _copy(held):
    return copy.copy(held) if isinstance(held, list | dict | set | deque) else held


class Watched(Simulation):
    """Notes each attribute of a part that differs from what the constructor gave it."""

    onboard, count = None, 0

    def __init__(self, played):
        super().__init__(played)
        self.changed = set()

    def step_kernel(self, onboard, now_s, inputs):
        if onboard is not self.onboard:
            parts = names.parts_of(onboard).values()
            self.onboard = onboard
            self.initial = [
                (part, {k: _copy(v) for k, v in names.attributes(part).items()}) for part in parts
            ]
        outputs = onboard.step(now_s, inputs)
        self.count += 1
        if self.count % 97 == 0 or self.count == 20:
            for part, initial in self.initial:
                self.changed |= {
                    (type(part), k) for k, v in names.attributes(part).items() if v != initial[k]
                }
        return outputs


@pytest.mark.parametrize("path", FIRST_OF_EACH_TOPIC, ids=lambda path: path.parent.name)
def test_whatever_changes_in_a_part_is_declared_as_saved_or_rebuilt(path):
    simulation = Watched(scenario(path))
    assert sum(1 for _ in simulation.cycles()) and simulation.changed
    for kind, attribute in simulation.changed:
        declaration = declaration_of(kind)
        assert attribute in {*declaration.fields.values(), *declaration.rebuilt}, (
            f"{kind.__name__}.{attribute}"
        )


def kernel_classes():
    modules = (module for name, module in sys.modules.items() if name.startswith("evc.kernel."))
    found = (each for module in modules for each in vars(module).values() if isinstance(each, type))
    return {kind for kind in found if kind.__module__.startswith("evc.kernel.")}


def test_each_attribute_that_a_method_assigns_is_declared():
    """The same from the source, for what no scenario above changes."""
    for kind in kernel_classes():
        declaration = declaration_of(kind)
        if declaration is None or declaration.fields is None or kind.__name__ == "Procedures":
            continue
        (definition,) = ast.parse(inspect.getsource(kind)).body
        methods = [each for each in definition.body if isinstance(each, ast.FunctionDef)]
        assigned = {
            node.attr
            for method in methods
            if not (declaration.is_part and method.name in ("__init__", "consult", "use_limits"))
            for node in ast.walk(method)
            if isinstance(node, ast.Attribute)
            and isinstance(node.ctx, ast.Store)
            and ast.unparse(node.value) == "self"
        }
        assert assigned <= {*declaration.fields.values(), *declaration.rebuilt}, kind.__name__


def stored_names():
    declared = {d.name: kind for kind in kernel_classes() if (d := declaration_of(kind)) is not None}
    return {
        name: sorted(kind.__members__ if issubclass(kind, Enum) else names.fields_of(kind))
        for name, kind in sorted({**declared, **names.types()}.items())
    }


def test_every_name_of_version_2_is_still_read():
    """A name may be added. To drop or change one, raise the version and add a migration."""
    released, present = json.loads(NAMES.read_text()), stored_names()
    for name, fields in released.items():
        assert set(fields.split()) <= set(present[name]), name


def test_the_migration_of_version_1_gives_only_names_that_are_read():
    dictionary, present = version_1._dictionary(), stored_names()
    for name, kept in (*dictionary["parts"].values(), *dictionary["values"].values()):
        fields = {word.partition("=")[0].lstrip("_") for word in kept.split()}
        assert fields <= set(present[name]), name
    for name, members in dictionary["enums"].values():
        assert set((members or {}).values()) <= set(present[name]), name


def test_no_name_of_a_module_or_a_private_attribute_is_stored():
    text = json.dumps(snapshot.take(Onboard(OnboardSettings(stm=(20,), ato=True, envelope="2.2"))))
    assert "evc." not in text
    assert '"_' not in text


@pytest.mark.parametrize(
    "document",
    [
        {"version": 3, "parts": {}, "objects": []},
        {"version": 2, "parts": {}, "objects": [{"type": "pathlib.Path", "fields": {}}]},
        {"version": 2, "parts": {}, "objects": [{"type": "position", "fields": {}}]},
        {"version": 2, "parts": {}, "objects": [{"type": "frame", "fields": {}}]},
        {"version": 2, "parts": {"stm 20": {}}, "objects": []},
        {"version": 2, "parts": {"position": {"__class__": 1}}, "objects": []},
        {"version": 2, "parts": {"position": {"lrbg": {"object": 0}}}, "objects": []},
        {"version": 2, "parts": {"position": {"lrbg": {"enum": ["group", "id"]}}}, "objects": []},
        {"version": 2, "parts": {"position": {"lrbg": {"eval": "1"}}}, "objects": []},
        [["function", "os:getcwd"]],
        [["object", "pathlib:Path"]],
        [["object", "evc.kernel.onboard:Onboard"]],
        [["tuple", None, [0]]],
        [],
    ],
)
def test_a_snapshot_can_name_only_the_kernel(document):
    with pytest.raises(snapshot.SnapshotError):
        snapshot.restore(OnboardSettings(), document)
