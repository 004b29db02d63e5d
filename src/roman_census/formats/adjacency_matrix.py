"""Adjacency matrices as tables: bare, or with labels along the top, the side or both."""

import re
from array import array
from typing import NamedTuple

from .._native.common import Topology
from ..graph import Graph, labelled
from .building import admit_edges, note_one_way, typed
from .headers import named_endpoints
from .rows import Row, Table, is_number

_ZERO = re.compile(r"(?i)|[-+]?0*[.,]?0*(?:e[-+]?[0-9]+)?|false|falsch|no")
_ONE = re.compile(r"(?i)\+?1(?:[.,]0*)?(?:e[-+]?0+)?|true|wahr|yes|x")
_MOST_TITLES = 10


class Shape(NamedTuple):
    order: int
    start: int
    """The line where the entries start."""
    margin: int
    """The number of columns before the entries."""
    labels: list[str] | None = None
    has_row_labels: bool = False


def _is_zero(cell: str) -> bool:
    return cell == "0" or _ZERO.fullmatch(cell) is not None


def _is_binary(cell: str) -> bool:
    return cell == "1" or _is_zero(cell) or _ONE.fullmatch(cell) is not None


def _is_entry(cell: str) -> bool:
    return _is_binary(cell) or is_number(cell)


def _entry(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def find_shape(table: Table, is_told: bool) -> Shape | None:
    """Where the matrix stands, or None if the table is not one."""
    rows = table.sample
    for skipped, top in enumerate(rows[:_MOST_TITLES]):
        body = rows[skipped:]
        margin = min(next(c for c, cell in enumerate(row.cells) if cell) for row in body)
        shape = _labelled(table, body, margin, is_told) or _bare(table, body, margin, is_told)
        if shape:
            if skipped:
                table.document.note(f"skipped the title down to line {rows[skipped - 1].line}")
            if not is_told:
                table.document.note(f"read as an adjacency matrix of order {shape.order}")
            return shape
        is_sentence = table.is_spaced and not all(map(is_number, top.cells[:2]))
        if sum(map(bool, top.cells)) > 1 and not is_sentence:
            break
    if is_told:
        raise table.document.error(rows[0].line, "expected a square table of numbers")
    return None


def _labelled(table: Table, rows: list[Row], margin: int, is_told: bool) -> Shape | None:
    top, body = rows[0], rows[1:]
    if not body or table.document.options.header is False:
        return None
    heads = [_entry(row, margin) for row in body]
    is_entries = all(_is_entry(cell) for row in body for cell in row.cells[margin + 1 :])
    if not is_entries or (len(set(heads)) < len(heads) and not all(map(_is_entry, heads))):
        return None
    headings = top.cells[margin:]
    has_corner = not headings[0] or not is_number(headings[0])
    # With a corner cell, and without one as R and aligned text have it.
    for labels in (headings[1:], headings):
        fits = all(len(row.cells) <= margin + 1 + len(labels) for row in body)
        if fits and len(set(labels)) == len(labels) and len(set(heads)) == len(heads):
            is_full = len(heads) == len(labels)
            is_sure = has_corner and (len(labels) > 2 or (is_full and not headings[0]))
            is_sure |= has_corner and is_full and len(labels) == 2 and not is_number(labels[0])
            is_sure |= is_full and len(labels) > 2 and _is_hollow(body, margin + 1, heads == labels)
            is_wide = any(row.width > margin + len(labels) for row in body)
            if set(heads) <= set(labels) - {""} and is_wide and (is_sure or (is_told and is_full)):
                return Shape(len(labels), top.line + 1, margin + 1, labels, has_row_labels=True)
    order = len(headings)
    is_text = not any(map(is_number, headings)) and not all(map(_is_binary, headings))
    counts_up = headings in ([str(v + first) for v in range(order)] for first in (0, 1))
    if (is_text or counts_up) and all(headings) and len(set(headings)) == order:
        is_square = len(body) == order or (order > 3 and len(body) < order)
        is_square &= all(row.width >= margin + order >= len(row.cells) for row in body)
        is_square &= all(map(_is_entry, heads)) and not named_endpoints(headings)
        if is_square and (is_told or (order > 2 and _is_hollow(body, margin, True))):
            return Shape(order, top.line + 1, margin, headings)
    is_cross_table = not headings[0] and order > 3 and not named_endpoints(headings)
    if is_cross_table and _is_hollow(body, margin + 1, False):
        raise table.document.error(
            top.line, "a matrix whose row labels are not its column labels, each once"
        )
    return None


def _is_hollow(rows: list[Row], margin: int, is_aligned: bool) -> bool:
    """Whether the entries are all 0 or 1, or else the diagonal is zero."""
    if is_aligned and all(_is_zero(_entry(row, margin + v)) for v, row in enumerate(rows)):
        return True
    return all(_is_binary(cell) for row in rows for cell in row.cells[margin:])


def _bare(table: Table, rows: list[Row], margin: int, is_told: bool) -> Shape | None:
    if not all(_is_entry(cell) for row in rows for cell in row.cells[margin + 1 :]):
        return None
    order = max(len(row.cells) for row in rows) - margin
    if len(rows[0].cells) - margin < 2 < order and rows[0].width - margin < order:
        return None
    heads = [_entry(row, margin) for row in rows]
    if not all(map(_is_entry, heads)):
        is_square = len(set(heads)) == len(rows) == order - 1 and all(heads)
        is_square &= not any(map(is_number, heads))
        if is_square and (is_told or (order > 3 and _is_hollow(rows, margin + 1, True))):
            return Shape(order - 1, rows[0].line, margin + 1, heads, has_row_labels=True)
        return None
    if len(rows) > order == 1:
        return None
    if order < len(rows) <= rows[0].width - margin < 1 << 20:
        order = len(rows)
    shape = Shape(order, rows[0].line, margin)
    if is_told:
        return shape
    is_binary = all(_is_binary(cell) for row in rows for cell in row.cells)
    has_zero_diagonal = all(_is_zero(_entry(row, margin + v)) for v, row in enumerate(rows))
    if order < 3:
        return shape if len(rows) == order == 2 and is_binary and has_zero_diagonal else None
    if is_binary:
        return shape if len(rows) > 1 or order > 3 else None
    if not has_zero_diagonal or len(rows) > order or rows[0].width - margin < order:
        return None
    if order > 3 and len(rows) > 2:
        return shape
    if len(rows) == 3:
        raise table.ambiguous(
            None, "a matrix of weights (--from matrix)", "three weighted edges (--from edgelist)"
        )
    return None


def read(table: Table, shape: Shape) -> Graph:
    document, order = table.document, shape.order
    document.limits.admit(document.name, vertices=order)
    position = {label: v for v, label in enumerate(shape.labels or ())}
    ends = array("i")
    seen = bytearray(order)
    count = 0
    shortest = None
    for row in table.rows(shape.start):
        if count == order:
            raise document.error(row.line, f"a matrix of {order} columns has a row too many")
        v = position.get(_entry(row, shape.margin - 1), -1) if shape.has_row_labels else count
        if v < 0 or seen[v]:
            label = _entry(row, shape.margin - 1)
            raise document.error(row.line, f"the row {label!r:.40} is repeated or has no column")
        seen[v] = True
        entries, width = row.cells[shape.margin :], row.width - shape.margin
        # A lower triangle grows by one cell a row.
        shortest = (min(width, 1) if width < 2 else order) if shortest is None else shortest + 1
        if len(entries) > order or width < min(shortest, order):
            raise document.error(
                row.line, f"{min(width, len(entries))} entries in a matrix of order {order}"
            )
        for u in _nonzero(table, row, entries):
            ends.extend((v, u))
        admit_edges(document, row.line, ends)
        count += 1
    if count < order:
        raise document.error(
            None, f"a matrix of {order} columns has {count} rows; the file is cut short"
        )
    topology = Topology(order, ends)
    note_one_way(document, topology)
    return labelled(typed(shape.labels) if shape.labels else range(order), topology)


def _nonzero(table: Table, row: Row, entries: list[str]) -> list[int]:
    zeros = set()
    for cell in set(entries):
        if _is_zero(cell):
            zeros.add(cell)
        elif not _is_entry(cell):
            raise table.document.error(row.line, f"the entry {cell!r:.40} is not a number")
        elif not _is_binary(cell):
            table.document.note("read every entry but 0 as an edge")
    return [u for u, cell in enumerate(entries) if cell not in zeros]
