"""Acceptance of received information (4.8): the filters and the transition buffer."""
