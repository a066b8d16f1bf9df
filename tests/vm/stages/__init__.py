"""Each module is one stage, with a function `run(bench)`."""
