"""A program that ran on a release still runs, and its own assertions still hold."""

import runpy
from pathlib import Path

import pytest

RELEASES = ["092c58a", "b70b3ca", "d63d5de", "bb1a521"]


@pytest.mark.filterwarnings("ignore::UserWarning")  # a new doubt may bring a warning
@pytest.mark.parametrize("release", RELEASES)
def test_a_released_program_still_runs(release):
    runpy.run_path(str(Path(__file__).with_name(f"program_{release}.py")))
