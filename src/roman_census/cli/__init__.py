"""The command line: finding a command, and turning errors into one line and an exit status."""

import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import click

from ..errors import InputNote, LimitError, RomanCensusError
from .console import note

BAD_INPUT, LIMIT_REACHED, INTERRUPTED = 2, 3, 130


class _ClosedPipeError(Exception):
    """Carries a broken pipe past Click, which would give it the status that means "no"."""


class _Commands(click.Group):
    """Imports only the command that is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(file.stem for file in Path(__file__).with_name("commands").glob("[!_]*.py"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f".commands.{cmd_name}", __name__).command
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            raise _ClosedPipeError from None


@click.group(
    "roman-census", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(package_name="roman-census")
def program() -> None:
    """Exact answers on the Roman domination of a graph.

    GRAPH is a file, - for standard input, or a family such as path:7, grid:6x6 or petersen.
    The exit status is 0 when done, 1 when the answer is no, 2 for bad input, 3 when a limit was
    reached, and 130 after Ctrl-C.

    \b
    Example:
      roman-census count roman-empire
      roman-census list network.gml --limit 10

    \b
    Shell completion (write zsh_source or fish_source for those shells):
      eval "$(_ROMAN_CENSUS_COMPLETE=bash_source roman-census)"
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command line and return its exit status."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputNote)
        warnings.showwarning = lambda message, *_, **__: note(str(message))
        try:
            return program.main(arguments, "roman-census", standalone_mode=False) or 0
        except click.exceptions.NoArgsIsHelpError as error:
            error.show()
            return BAD_INPUT
        except click.ClickException as error:
            return _fail(" ".join(error.format_message().split()), BAD_INPUT)
        except LimitError as error:
            return _fail(str(error), LIMIT_REACHED)
        except MemoryError:
            return _fail("out of memory", LIMIT_REACHED)
        except RomanCensusError as error:
            return _fail(str(error), BAD_INPUT)
        except (click.Abort, KeyboardInterrupt):
            return INTERRUPTED
        except _ClosedPipeError:
            return 0
        except OSError as error:
            return _fail(f"{error.filename or 'output'}: {error.strerror or error}", BAD_INPUT)


def _fail(message: str, status: int) -> int:
    note(message, kind="error")
    return status


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    status = run()
    try:
        sys.stdout.flush()
    except OSError:
        # Python would try again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
