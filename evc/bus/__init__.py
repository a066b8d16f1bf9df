"""MQTT topics, the safety layer and link supervision."""
