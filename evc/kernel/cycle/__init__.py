"""The steps of a cycle. Only these call several parts, and pass on what one has to tell another."""
