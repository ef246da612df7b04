"""Fills a test wiki in seconds, by copying the rows of pages that MediaWiki and SMW have stored themselves."""

import hashlib
import json
import sqlite3
from contextlib import closing
from pathlib import Path

_SMW_TABLES = ("smw_di_blob", "smw_di_number", "smw_di_time", "smw_di_wikipage", "smw_fpt_inst", "smw_fpt_mdat")


def copy_pages(database: Path, originals: dict[str, str]) -> None:
    """Copies pages inside the wiki's database.

    `originals` gives, for each new title of the main namespace, the page to copy. Titles have `_` for
    spaces.
    """
    with closing(sqlite3.connect(database)) as db, db:
        for title, original in originals.items():
            query = "SELECT page_id, page_latest FROM page WHERE page_namespace = 0 AND page_title = ?"
            old_page, old_revision = db.execute(query, (original,)).fetchone()
            page = _copy(db, "page", "page_id", old_page, page_id=None, page_title=title)
            revision = _copy(db, "revision", "rev_id", old_revision, rev_id=None, rev_page=page, rev_parent_id=0)
            db.execute("UPDATE page SET page_latest = ? WHERE page_id = ?", (revision, page))
            _copy(db, "slots", "slot_revision_id", old_revision, slot_revision_id=revision)
            for table, column in (("templatelinks", "tl_from"), ("categorylinks", "cl_from"), ("pagelinks", "pl_from")):
                _copy(db, table, column, old_page, **{column: page})
            _copy_subject(db, title, original, revision)


def _copy_subject(db: sqlite3.Connection, title: str, original: str, revision: int | None) -> None:
    query = (
        "SELECT smw_id, length(CAST(smw_hash AS BLOB)) FROM smw_object_ids WHERE smw_namespace = 0 AND smw_title = ?"
    )
    old, length = db.execute(f"{query} AND smw_subobject = ''", (original,)).fetchone()
    digest = hashlib.sha1(json.dumps([title, 0, "", ""], separators=(",", ":")).encode())
    stored = digest.digest() if length == digest.digest_size else digest.hexdigest()
    names = {"smw_title": title} | dict.fromkeys(("smw_sortkey", "smw_sort"), title.replace("_", " "))
    new = _copy(db, "smw_object_ids", "smw_id", old, smw_id=None, smw_rev=revision, **names)
    kind = "BLOB" if stored == digest.digest() and 0 in digest.digest() else "TEXT"  # as MediaWiki quotes it
    db.execute(f"UPDATE smw_object_ids SET smw_hash = CAST(? AS {kind}) WHERE smw_id = ?", (stored, new))
    for table in _SMW_TABLES:
        _copy(db, table, "s_id", old, s_id=new)


def _copy(db: sqlite3.Connection, table: str, key: str, value: int, **changed: object) -> int | None:
    columns = [name for _, name, *_ in db.execute(f"PRAGMA table_info({table})")]
    selected = ", ".join(f":{name}" if name in changed else name for name in columns)
    statement = f"INSERT INTO {table} SELECT {selected} FROM {table} WHERE {key} = :original"
    return db.execute(statement, {"original": value, **changed}).lastrowid
