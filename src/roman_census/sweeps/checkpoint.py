"""Finished shards, kept in SQLite so that a run can go on after any interruption.

docs/census.md states the format. Whatever a release has written must open in every later one.
"""

import hashlib
import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from ..errors import InputError
from .tally import Figures

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"RoCe")

_TABLES = (
    "CREATE TABLE job (parameters TEXT NOT NULL, plan TEXT NOT NULL, checksum TEXT NOT NULL)",
    "CREATE TABLE shards (name TEXT PRIMARY KEY, result TEXT NOT NULL, checksum TEXT NOT NULL)",
)


def _json(value: object) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def _checksum(*texts: object) -> str:
    return hashlib.sha256("\n".join(map(str, texts)).encode()).hexdigest()


class Checkpoint:
    """An open checkpoint, locked against other runs. `plan` is the one that it began with."""

    def __init__(self, path: str, database: sqlite3.Connection, job: Any, plan: Any) -> None:
        self._path = path
        self._database = database
        # The lock lasts until the process closes the file or dies.
        database.execute("PRAGMA locking_mode = EXCLUSIVE")
        database.execute("BEGIN EXCLUSIVE")
        if self._value("SELECT count(*) FROM sqlite_master") == 0 and os.path.getsize(path) == 0:
            self._create(_json(job), _json(plan))
        self.plan = self._verify(job)
        database.execute("COMMIT")

    def refusal(self, reason: str) -> InputError:
        return _refusal(self._path, reason)

    def recorded(self) -> Iterator[tuple[str, dict[str, Any], list[Figures]]]:
        """Each shard's name, details and figures, in the order of their recording."""
        with _explained(self._path):
            for name, result in self._database.execute(
                "SELECT name, result FROM shards ORDER BY rowid"
            ):
                details = json.loads(result)
                yield name, details, [_loaded(row) for row in details.pop("figures")]

    def record(self, name: str, details: dict[str, Any], figures: list[Figures]) -> None:
        result = _json({**details, "figures": [_stored(row) for row in figures]})
        row = name, result, _checksum(self._job_checksum, name, result)
        with _explained(self._path):
            self._database.execute("INSERT INTO shards VALUES (?, ?, ?)", row)

    def _value(self, query: str) -> Any:
        return self._database.execute(query).fetchone()[0]

    def _create(self, parameters: str, plan: str) -> None:
        self._database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        self._database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        for table in _TABLES:
            self._database.execute(table)
        row = parameters, plan, _checksum(parameters, plan)
        self._database.execute("INSERT INTO job VALUES (?, ?, ?)", row)

    def _verify(self, job: Any) -> Any:
        if self._value("PRAGMA application_id") != APPLICATION_ID:
            raise self.refusal("is not a census checkpoint")
        if (version := self._value("PRAGMA user_version")) != FORMAT_VERSION:
            raise self.refusal(
                f"has format version {version}, and this release of roman-census reads "
                f"version {FORMAT_VERSION}"
            )
        if self._value("PRAGMA integrity_check(1)") != "ok":
            raise self.refusal("is damaged (it fails SQLite's integrity check)")
        rows = self._database.execute("SELECT parameters, plan, checksum FROM job").fetchall()
        if len(rows) != 1 or _checksum(*rows[0][:2]) != rows[0][2]:
            raise self.refusal("is damaged (the job's checksum is wrong)")
        parameters, plan, self._job_checksum = rows[0]
        if differences := _differences(json.loads(parameters), json.loads(_json(job))):
            raise self.refusal(f"belongs to another job ({differences})")
        query = "SELECT name, result, checksum FROM shards"
        for name, result, checksum in self._database.execute(query):
            if _checksum(self._job_checksum, name, result) != checksum:
                raise self.refusal(f"is damaged (the checksum of shard {name!r:.40} is wrong)")
        return json.loads(plan)


@contextmanager
def opened(path: str | os.PathLike[str], job: Any, plan: Any) -> Iterator[Checkpoint]:
    """The checkpoint of `job` at `path`, which is begun if the file is absent or empty."""
    name = os.fspath(path)
    # An absolute path is never one of SQLite's special names, such as ":memory:".
    absolute = os.path.abspath(name)
    if os.path.exists(absolute) and not os.path.isfile(absolute):
        raise _refusal(name, "is not a regular file")
    with _explained(name):
        database = sqlite3.connect(absolute, timeout=0.2, isolation_level=None)
    with closing(database):
        with _explained(name):
            checkpoint = Checkpoint(name, database, job, plan)
        yield checkpoint


def _refusal(path: str, reason: str) -> InputError:
    return InputError(f"the checkpoint {path} {reason}; it was left as it is")


@contextmanager
def _explained(path: str) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, UnicodeDecodeError) as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise _refusal(path, "is in use by another run") from None
        if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
            raise InputError(
                f"cannot write the checkpoint {path}: {error}; the shards recorded so far are "
                "kept, so make room on the disk and run the same command again"
            ) from None
        if code in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM):
            raise InputError(f"cannot write the checkpoint {path}: {error}") from None
        raise _refusal(path, f"is damaged, or is not a checkpoint ({error!s:.80})") from None


def _differences(theirs: dict[str, Any], ours: dict[str, Any]) -> str:
    keys = ["source"] if theirs["source"] != ours["source"] else ours
    return "; ".join(
        f"{key.replace('_', ' ')}: {_json(theirs.get(key))} there, {_json(ours[key])} here"
        for key in keys
        if theirs.get(key) != ours[key]
    )


# Hexadecimal, because Python limits the length of decimal numbers.
def _stored(row: Figures) -> dict[str, Any]:
    return {**row._asdict(), "total": hex(row.total), "maximum": hex(row.maximum)}


def _loaded(row: dict[str, Any]) -> Figures:
    total, maximum = int(row["total"], 16), int(row["maximum"], 16)
    return Figures(row["order"], row["graphs"], total, maximum, row["ties"], (*row["extremal"],))
