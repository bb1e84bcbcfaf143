"""The search for doctests would import each program, and so run it a second time."""

collect_ignore_glob = ["program_*.py"]
