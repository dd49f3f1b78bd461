"""Times `read_catalogue` on made-up catalogues of 52 weeks: python tests/benchmarks/reading.py"""

import csv
import multiprocessing
import random
import resource
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

import xlsxwriter

from lotsizing import read_catalogue

WEEKS = [str(date(2026, 1, 5) + timedelta(weeks=week)) for week in range(52)]


def across(items, draw):
    yield ["sku", "price", "moq", *WEEKS]
    for item in range(items):
        yield [f"S{item}", draw(100, 1000) / 100, 10, *(draw(2000) for _ in WEEKS)]


def down(items, draw):
    yield ["sku", "week", "demand"]
    for item in range(items):
        yield from ([f"S{item}", week, draw(2000)] for week in WEEKS)


def write(path, rows):
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def measure(path):
    start = time.process_time()
    items = len(read_catalogue(path).unwrap())
    seconds, megabytes = (
        time.process_time() - start,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    )
    print(f"{path.name:12} {items:8,} items {seconds:5.1f} s of CPU {megabytes:4.0f} MB")


def main():
    for layout, suffix in ((across, "csv"), (down, "csv"), (across, "xlsx")):
        for items in (10_000, 100_000):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, f"{layout.__name__}.{suffix}")
                write(path, layout(items, random.Random(1).randrange))
                reader = multiprocessing.get_context("spawn").Process(target=measure, args=(path,))
                reader.start()
                reader.join()


if __name__ == "__main__":
    main()
