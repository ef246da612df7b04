"""A throw-away DuckDB whose statements can be stopped."""

import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import duckdb

MEMORY = "900MB"
PIECE = 61_440  # rows that Python holds at a time
_THREADS = 2

Rows: TypeAlias = list[tuple[Any, ...]]


class Duck:
    """It overlooks or swallows Ctrl-C in the thread that runs a statement, so another thread runs them."""

    def __init__(self, db: duckdb.DuckDBPyConnection, worker: ThreadPoolExecutor, folder: Path) -> None:
        self._db, self._worker, self._file = db, worker, folder / "rows.csv"
        self.fetch("SET enable_progress_bar = false")

    def fetch(self, statement: str, seconds: float | None = None) -> Rows:
        """Raises TimeoutError after that many seconds."""
        with self._started(statement) as running:
            return running.result(seconds)

    def fetch_each(self, statements: Iterable[str], use: Callable[[Rows], object]) -> None:
        """Hands over the rows of each statement while the next one runs. That leaves one core for each side."""
        self.fetch("SET threads = 1")
        rows: Rows = []
        for statement in statements:
            with self._started(statement) as running:
                use(rows)
                rows = running.result()
        use(rows)
        self.fetch(f"SET threads = {_THREADS}")

    @contextmanager
    def _started(self, statement: str) -> Iterator[Future[Rows]]:
        running = self._worker.submit(lambda: self._db.execute(statement).fetchall())
        try:
            yield running
        finally:
            while not running.done():
                self._db.interrupt()
                wait([running], 0.1)

    def change(self, statement: str, seconds: float | None = None) -> int:
        """Returns the number of rows that it wrote."""
        return int(self.fetch(statement, seconds)[0][0])

    def pieces(self, select: str) -> Iterator[str]:
        """The query's rows in order, as one FROM clause after another."""
        self.fetch("SET preserve_insertion_order = true")
        count = self.change(f"CREATE OR REPLACE TABLE whole AS {select}")
        self.fetch("SET preserve_insertion_order = false")
        return (f"FROM whole WHERE rowid >= {start} AND rowid < {start + PIECE}" for start in range(0, count, PIECE))

    def read_csv(self, name: str, columns: Sequence[str], lines: Iterable[str]) -> int:
        """Makes a table of whole numbers. Short lines are filled up with NULL."""
        with self._file.open("w") as file:
            file.writelines(line + "\n" for line in lines)
        types = ", ".join(f"{column}: 'INT'" for column in columns)
        path = str(self._file).replace("'", "''")
        options = f"header = false, auto_detect = false, null_padding = true, quote = '', columns = {{{types}}}"
        return self.change(f"CREATE OR REPLACE TABLE {name} AS FROM read_csv('{path}', {options})")


@contextmanager
def opened() -> Iterator[Duck]:
    """Past its memory, it spills into a temporary folder. It downloads nothing."""
    with tempfile.TemporaryDirectory(prefix="smw-gardener-") as folder, ThreadPoolExecutor(1) as worker:
        settings = {
            "memory_limit": MEMORY,
            "temp_directory": folder,
            "threads": str(_THREADS),
            "preserve_insertion_order": "false",
            "autoinstall_known_extensions": "false",
            "autoload_known_extensions": "false",
        }
        with duckdb.connect(config={**settings}) as db:
            yield Duck(db, worker, Path(folder))
