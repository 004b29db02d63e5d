"""How the cells of a text table are separated and quoted."""

import re
from itertools import islice

from .document import Document
from .headers import named_endpoints
from .rows import COMMENT_STARTS, SAMPLE_ROWS, Dialect, TextTable, is_number

_DELIMITERS = "\t;,|"
_DOUBLE_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]++|"")*+"')
_SINGLE_QUOTED = re.compile(r"(?<![^\s,;|(\[])'[^'=+@\t-][^']*+'(?![^\s,;|)\]])")
_ATTRIBUTES = re.compile(r"\s\{(?:['\"].*)?\}$|\s(?:#|%|//)\s.*")
_BRACKETED = re.compile(r"[\[({].*[\])}][,;]?")
_DECIMAL_COMMA = re.compile(r"\S+\s+\S+\s+-?[0-9]+,[0-9]+")


def text_table(document: Document) -> TextTable:
    options = document.options
    start = (options.skip_rows or 0) + 1
    delimiter = options.delimiter or ("\t" if options.format == "tsv" else None)
    # Excel's own way to name the delimiter.
    if declared := re.match(r'(?i)"?sep=([^"\n])"?[,;\t ]*\n', document.head):
        delimiter, start = delimiter or declared[1], max(start, 2)
    stripped = (line.strip(" ") for line in document.head_lines[start - 1 :])
    filled = (line for line in stripped if line.strip() and not line.startswith(COMMENT_STARTS))
    lines = list(islice(filled, SAMPLE_ROWS))
    lines = [_ATTRIBUTES.sub("", line[:2000]) or line for line in lines]
    text = "\n".join(lines)
    quote = "'" if '"' not in text and _SINGLE_QUOTED.search(text) else '"'
    wrapping = ""
    if lines and all(_BRACKETED.fullmatch(line) and _is_one_group(line) for line in lines):
        wrapping = "[](){},;"
        text = "\n".join(line.strip(wrapping) for line in lines)
    if not delimiter:
        masked = (_SINGLE_QUOTED if quote == "'" else _DOUBLE_QUOTED).sub("Q", text).split("\n")
        delimiter = _of_header(lines) or _of_rows(document, masked)
        if delimiter == " " and document.hint in ("csv", "tsv"):
            document.note("found no commas, semicolons or tabs between cells, so split at spaces")
        ends = {line.rstrip()[-1:] for line in masked}
        if delimiter == " " and not wrapping and ends & {",", ";"}:
            wrapping = ",;"
    return TextTable(document, Dialect(delimiter, quote, wrapping), start)


def _is_one_group(line: str) -> bool:
    return not re.search(r"[\[\](){}]", line.strip("[](){},;"))


def _of_header(lines: list[str]) -> str | None:
    for line in lines[:30]:
        for delimiter in _DELIMITERS:
            cells = line.split(delimiter)
            if named_endpoints(cells) and sum(delimiter in row for row in lines) > len(lines) // 4:
                return delimiter
    return None


def _of_rows(document: Document, lines: list[str]) -> str:
    """The delimiter that most rows have. Tabs and semicolons rarely stand inside names."""
    lines = [line.strip(" ") for line in lines if line.strip("\t;, ")]
    splittable = [line for line in lines if re.search(r"[^\s;,|][\s;,|]+[^\s;,|]", line)]
    shares = {
        delimiter: [line for line in splittable if delimiter in line.rstrip(f"{delimiter} \t")]
        for delimiter in _DELIMITERS
    }
    most = max(map(len, shares.values()))
    for delimiter, found in shares.items():
        if not found or len(found) < 0.8 * most:
            continue
        others = [line for line in splittable if delimiter not in line]
        cells = [[cell.strip() for cell in line.split(delimiter)] for line in found]
        if all(_is_numbers(row[0]) for row in cells):
            return " "
        if delimiter == "\t" and not any(" " in cell for row in cells for cell in row[:2]):
            if any("" in row[:2] for row in cells) or len(found) > 4 * len(others):
                is_aligned = any("\t\t" in line.strip() for line in found)
                is_mixed = any(len(line.split()) == 2 for line in others[1:]) or (
                    others and _is_numbers(others[0])
                )
                return " " if is_mixed or (is_aligned and "" not in cells[0][:1]) else "\t"
            return " "
        if 2 * len(found) < len(splittable) and document.options.format != "csv":
            continue
        if delimiter == "," and all(map(_DECIMAL_COMMA.fullmatch, found)):
            raise document.error(
                None,
                "two readings are possible: cells separated by spaces, with decimal commas "
                "(--delimiter space), or by commas (--delimiter comma)",
            )
        return delimiter
    return "," if document.options.format == "csv" and not splittable else " "


def _is_numbers(cell: str) -> bool:
    words = cell.split()
    return len(words) > 1 and all(map(is_number, words[:2]))
