"""A limit is displayed, and so recorded, in whole km/h, rounded down."""

NOISE_KMH = 0.01
"""Added first: 70 km/h may come back from m/s as 69.999..."""
