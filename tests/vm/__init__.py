"""The deployment guides, followed on a booted system. `make test-vm` runs this package."""
