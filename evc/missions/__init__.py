"""Random missions: made from a seed, run with the checker on, and shrunk to a scenario when they fail."""
