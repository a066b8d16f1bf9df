"""Transitions between modes (4.6): the conditions, and the choice of the one that is due."""
