"""Shows that two commits behave alike: their kernels get the same inputs, cycle by cycle."""
