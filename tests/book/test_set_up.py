"""Setting up: which Python will do, what each target installs, and what may skip."""

import os
import runpy
import shutil
import subprocess
import sys
import warnings
from importlib.metadata import distribution
from unittest.mock import MagicMock

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from machinery.contents import BOOK, ROOT

START = BOOK / "machinery" / "pack" / "start.py"
SET_UP = ["Makefile", "requirements.txt", "constraints.txt", "pyproject.toml"]


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
@pytest.mark.parametrize("minor", [10, 16])
def test_make_names_the_pythons_that_will_do(minor, tmp_path):
    for name in SET_UP:
        shutil.copy(ROOT / name, tmp_path)
    pretend = f"import sys; sys.version_info = (3, {minor}, 0); exec(sys.argv[2])"
    (tmp_path / "pretend.py").write_text(pretend)
    make = ["make", "book", f"PYTHON={sys.executable} pretend.py"]
    done = subprocess.run(make, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode and "needs Python 3.11 to 3.15" in done.stderr
    assert "make book PYTHON=python3.13" in done.stderr
    assert not (tmp_path / ".venv").exists()


def required_here(lines):
    """The requirements that apply to this Python, by name."""
    texts = [line.partition("#")[0].strip() for line in lines]
    wanted = [Requirement(text) for text in texts if text and not text.startswith("-")]
    here = [each for each in wanted if not each.marker or each.marker.evaluate({"extra": ""})]
    return {canonicalize_name(each.name): each for each in here}


def test_all_that_the_requirements_bring_is_pinned_at_the_version_under_test():
    text = (ROOT / "constraints.txt").read_text("utf-8")
    assert "://" not in text and "--" not in text
    pins = required_here(text.splitlines())
    waiting = set(required_here((ROOT / "requirements.txt").read_text("utf-8").splitlines()))
    seen = set()
    while waiting:
        name = waiting.pop()
        seen.add(name)
        installed = distribution(name)
        assert str(pins[name].specifier) == f"=={installed.version}", "run make constraints"
        waiting |= required_here(installed.requires or []).keys() - seen
    assert len(seen) > 100


@pytest.fixture
def start(tmp_path):
    (tmp_path / "rumourlab-0.whl").touch()
    return runpy.run_path(shutil.copy(START, tmp_path))["main"]


def test_the_pack_names_the_python_that_it_needs(start, tmp_path, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"3\.11 or later"):
        patch.setattr(sys, "version_info", (3, 9, 0))
        start()
    assert not (tmp_path / ".venv").exists()


def test_the_pack_recovers_from_a_stale_or_failed_install(start, tmp_path, monkeypatch):
    stale = tmp_path / ".venv" / "left by an old Python"
    stale.mkdir(parents=True)
    commands, codes = [], iter([1, 0, 0, 0])
    monkeypatch.setattr(subprocess, "call", lambda c, **_: commands.append(c[2]) or next(codes))
    monkeypatch.setattr("venv.EnvBuilder._setup_pip", lambda *_: None)
    for ending in ("The install failed", "0", "0"):
        with pytest.raises(SystemExit, match=ending):
            start()
    assert commands == ["pip", "pip", "jupyterlab", "jupyterlab"]
    assert not stale.exists()


@pytest.mark.parametrize(
    ("system", "length", "setting", "refused"),
    [
        ("win32", 98, [(0, 4)], True),
        ("win32", 98, FileNotFoundError, True),
        ("win32", 98, [(1, 4)], False),
        ("win32", 97, [(0, 4)], False),
        ("darwin", 200, [(0, 4)], False),
    ],
)
def test_the_pack_says_when_its_path_is_too_long(system, length, setting, refused, monkeypatch):
    check_path = runpy.run_path(str(START))["check_path"]
    registry = MagicMock()
    registry.QueryValueEx.side_effect = setting
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "winreg", registry)
        patch.setattr(sys, "platform", system)
        try:
            check_path("x" * length)
            said = ""
        except SystemExit as refusal:
            said = str(refusal)
    assert bool(said) == refused
    assert ("98 characters, and the most is 97. Move the whole folder" in said) == refused


def test_a_long_path_stops_the_pack_before_it_changes_anything(tmp_path, monkeypatch):
    folder = tmp_path / ("x" * 98)
    (folder / ".venv" / "kept").mkdir(parents=True)
    (folder / "rumourlab-0.whl").touch()
    main = runpy.run_path(shutil.copy(START, folder))["main"]
    monkeypatch.setitem(main.__globals__, "long_paths_work", lambda: False)
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: pytest.fail("It ran pip."))
    with pytest.raises(SystemExit, match="too long for Windows"):
        main()
    assert (folder / ".venv" / "kept").exists()


def test_pyzmqs_warning_on_windows_fails_no_test_and_others_do():
    said = (
        "Proactor event loop does not implement add_reader family of methods required for zmq."
    )
    warnings.warn(said, RuntimeWarning, stacklevel=1)
    with pytest.raises(RuntimeWarning):
        warnings.warn("overflow", RuntimeWarning, stacklevel=1)


def planned_commands(target, folder):
    """What make would run for a target in a new clone."""
    for name in SET_UP:
        shutil.copy(ROOT / name, folder)
    return subprocess.check_output(["make", "--dry-run", target], cwd=folder, text=True)


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_only_the_targets_that_need_the_extra_install_it(tmp_path):
    for target in ("check", "book", "serve", "runtime", "lab", "outputs", "homework"):
        assert "[dev]" not in planned_commands(target, tmp_path), target
    for target in ("test", "book-for-tests", "lint", "pdf", "pages", "bench"):
        assert "[dev]" in planned_commands(target, tmp_path), target


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_test_fetches_no_runtime(tmp_path):
    commands = planned_commands("test", tmp_path)
    assert "jupyter-book build" in commands
    assert "machinery.browser.runtime" not in commands


def test_the_build_and_the_check_import_nothing_from_the_extra():
    program = """
import importlib, sys
for name in ("playwright", "selenium", "pypdf", "hypothesis", "pandas"):
    sys.modules[name] = None  # which makes importing it an error
import machinery.notebooks.check, machinery.site.addresses, machinery.site.serve
for step in machinery.site.STEPS:
    importlib.import_module(f"machinery.site.{step}")
"""
    assert subprocess.call([sys.executable, "-c", program], cwd=BOOK) == 0


@pytest.mark.parametrize(
    ("ci", "hosted", "status", "said"),
    [
        ("", False, 0, "Run make runtime"),
        ("true", False, 1, "nothing may skip in CI"),
        ("true", True, 0, "1 passed"),
    ],
)
def test_a_missing_runtime_skips_a_test_and_that_fails_ci(ci, hosted, status, said, tmp_path):
    shutil.copy(ROOT / "tests" / "conftest.py", tmp_path)
    (tmp_path / "pytest.ini").write_text("[pytest]\nmarkers = needs_runtime\n")
    test = "import pytest\n@pytest.mark.needs_runtime\ndef test_it(): pass\n"
    (tmp_path / "test_it.py").write_text(test)
    site = tmp_path / "_build" / "html"
    site.mkdir(parents=True)
    (site / "index.html").touch()
    if hosted:
        (site / "pyodide").mkdir()
    command = [sys.executable, "-m", "pytest", "-ra"]
    command += ["-p", "xdist", "-n", "1"]  # with a worker, as make test
    environment = os.environ | {"CI": ci, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    done = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == status
    assert said in done.stdout
