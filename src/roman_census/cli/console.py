"""What every command prints with: notes, progress, tables and JSON."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

from ..runtime import Progress
from ..text import printable

_QUIET_SECONDS = 0.5


# The terminal is one for the whole process, and so is the bar on it.
_bar_on_screen = ExitStack()


def note(message: str, kind: str = "note") -> None:
    _bar_on_screen.close()
    print(f"{kind}: {printable(message)}", file=sys.stderr)


def print_block(lines: bytes) -> None:
    """Print at once. On a terminal the lines replace the progress bar, until the work slows."""
    if sys.stdout.isatty():
        _bar_on_screen.close()
    sys.stdout.buffer.write(lines)
    sys.stdout.buffer.flush()


def print_json(value: object) -> None:
    import json

    print(json.dumps(value))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns, never wrapped or cut, so that every number can be copied whole."""
    lines = [[printable(str(cell)) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(map(str.ljust, line, widths)).rstrip())


@contextmanager
def terminal_progress() -> Iterator[Progress | None]:
    """A progress bar on standard error, if that is a terminal and the work takes a while."""
    if not sys.stderr.isatty():
        yield None
        return
    start = time.monotonic()
    bar: Any = None
    shown: tuple[str, Any] | None = None

    def forget() -> None:
        nonlocal bar, shown, start
        bar, shown, start = None, None, time.monotonic()

    def report(stage: str, done: float, total: float | None) -> None:
        nonlocal bar, shown
        if time.monotonic() - start < _QUIET_SECONDS:
            return
        if bar is None:
            _bar_on_screen.close()
            _bar_on_screen.callback(forget)
            bar = _bar_on_screen.enter_context(_progress_bar())
        if shown is None or shown[0] != stage:
            if shown:
                bar.remove_task(shown[1])
            shown = stage, bar.add_task(printable(stage), total=total)
        # A total may be an estimate, and a full bar would look finished.
        bar.update(shown[1], completed=done, total=total and max(total, done * 1.01))

    with _bar_on_screen:
        yield report


def _progress_bar() -> Any:
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TextColumn("{task.completed:,.0f}"),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
