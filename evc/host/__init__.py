"""Whether this machine is fit to run its parts of a rack: the checks of `evc check-host`."""
