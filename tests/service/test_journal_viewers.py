"""What an MCAP viewer finds in a journal."""

import json
from collections import defaultdict
from pathlib import Path

import pytest
from mcap.reader import make_reader

from tests.support.service import record_journal

SCENARIO = Path(__file__).parents[1] / "conformance" / "data" / "juridical-record-of-a-mission.yaml"
TYPES = {
    "object": dict,
    "array": list,
    "string": str,
    "boolean": bool,
    "integer": int,
    "number": int | float,
    "null": type(None),
}


def fits(value, schema):
    """Whether it has the schema's type, and the schema names each of its fields."""
    if "anyOf" in schema:
        return any(fits(value, each) for each in schema["anyOf"])
    kinds = schema.get("type", list(TYPES))
    if not any(isinstance(value, TYPES[kind]) for kind in ([kinds] if isinstance(kinds, str) else kinds)):
        return False
    if isinstance(value, dict) and "properties" in schema:
        return all(
            key in schema["properties"] and fits(each, schema["properties"][key])
            for key, each in value.items()
        )
    return not isinstance(value, list) or all(fits(each, schema.get("items") or {}) for each in value)


@pytest.fixture(scope="module")
def journal(tmp_path_factory):
    """The schemas and the messages by channel, and the cycles of the run."""
    [path], cycles = record_journal(tmp_path_factory.mktemp("run"), SCENARIO)
    schemas, messages = {}, defaultdict(list)
    with path.open("rb") as file:
        for schema, channel, message in make_reader(file).iter_messages():
            schemas[channel.topic] = schema.data
            messages[channel.topic].append(json.loads(message.data))
    return schemas, messages, cycles


@pytest.mark.parametrize("channel", ["start", "cycle", "speeds", "events"])
def test_a_channels_schema_stands_alone_and_names_every_field(journal, channel):
    schemas, messages, _ = journal
    schema = json.loads(schemas[channel])
    assert schema["properties"] and b"$ref" not in schemas[channel]
    assert all(fits(message, schema) for message in messages[channel])


def test_the_speed_can_be_plotted_against_its_limits(journal):
    braked = next(it for it in journal[1]["speeds"] if it["service_brake"])
    # 3.13.9.2: at 40 km/h the service brake intervenes 5.5 km/h higher.
    assert (braked["permitted_kmh"], braked["ceiling_kmh"], braked["intervention_kmh"]) == (40, 40, 45.5)
    assert braked["speed_kmh"] == pytest.approx(45.5, abs=0.2)


def test_the_events_are_all_that_the_kernel_said(journal):
    _, messages, cycles = journal
    said = [each.text for *_, outputs in cycles for each in outputs.diagnostics]
    assert [event["message"] for event in messages["events"]] == said
    assert "brake_applied" in [event["event"] for event in messages["events"]]
