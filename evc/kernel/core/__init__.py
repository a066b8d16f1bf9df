"""What every part shares: the operating state, the events of 4.6.3, and the log."""
