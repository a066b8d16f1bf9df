"""Measures the kernel's tests by mutation: `python -m tools.mutation`."""
