"""Runs the `pycon` and `console` examples of the README and the manual."""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import roman_census as rc
from roman_census.cli import program

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def commands_in(block):
    """Each command, with its continuation lines or here-document, and the output shown for it."""
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
        pattern = r"[^\n]*<<'EOF'\n.*?^EOF\n|(?:[^\n]*\\\n)*[^\n]*\n"
        command = re.match(pattern, example, re.S | re.M)[0]
        yield command, example[len(command) :]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    script = tmp_path / "bin" / "roman-census"
    script.parent.mkdir()
    script.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m roman_census "$@"\n')
    script.chmod(0o755)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.setenv("PATH", f"{script.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {}
    for kind, block in re.findall(r"^```(pycon|console)\n(.*?)^```", text, re.S | re.M):
        if kind == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs
            continue
        for command, shown in commands_in(block):
            merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
            printed = subprocess.run(["bash", "-c", command], **merged).stdout
            assert doctest.OutputChecker().check_output(shown, printed, FLAGS), command + printed
    for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", text):
        assert (page.parent / link).exists(), link


def leaves(command, path):
    if not hasattr(command, "list_commands"):
        return [(path, command)]
    names = command.list_commands(None)
    return [
        leaf for name in names for leaf in leaves(command.get_command(None, name), [*path, name])
    ]


def test_every_command_has_an_example_and_is_in_the_reference(cli):
    reference = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    for path, command in leaves(program, []):
        assert f"roman-census {' '.join(path)}" in cli(*path, "--help").out.partition("Example")[2]
        flags = [max(option.opts, key=len) for option in command.params]
        assert [flag for flag in flags if flag[0] == "-" and flag not in reference] == [], path


def test_every_public_name_is_in_the_reference():
    reference = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    assert [name for name in rc.__all__ if not re.search(rf"`{name}\b", reference)] == []


def test_version_and_completion(cli):
    assert rc.__version__ in cli("--version").out
    assert f"version: {rc.__version__}\n" in (ROOT / "CITATION.cff").read_text()
    asking = {
        "_ROMAN_CENSUS_COMPLETE": "bash_complete",
        "COMP_WORDS": "roman-census cou",
        "COMP_CWORD": "1",
    }
    command = [sys.executable, "-m", "roman_census"]
    assert b"count" in subprocess.check_output(command, env={**os.environ, **asking})
