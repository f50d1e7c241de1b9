"""Puts the tables that ./run bench printed into the manual. The prose round them is left to the author."""

import argparse
import re
from pathlib import Path

TABLE = r"(?:^\|.*\n)+"


def compact(table: str) -> str:
    return re.sub(" +", " ", table)


def with_table(page: str, name: str, table: str) -> str:
    """Replaces the first table with the same columns after `--only NAME`; a page without one is returned as it is."""
    mention = re.search(rf"--only {name}`", page)
    for old in re.finditer(TABLE, page, re.MULTILINE):
        if mention and old.start() > mention.end() and old[0].splitlines()[0] == table.splitlines()[0]:
            return page[:old.start()] + table + page[old.end():]
    return page


def publish(output: str, docs: Path) -> list[str]:
    """Returns the names of the tables that have no place in the manual."""
    pages = {path: path.read_text() for path in docs.glob("*.md")}
    homeless = []
    for name, padded in re.findall(rf"^`--only (\w+)`.*\n\n({TABLE})", output, re.MULTILINE):
        table = compact(padded)
        pages = {path: with_table(page, name, table) for path, page in pages.items()}
        if not any(table in page for page in pages.values()):
            homeless.append(name)
    for path, page in pages.items():
        path.write_text(page)
    return homeless


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="a file with what ./run bench printed")
    if names := publish(parser.parse_args().output.read_text(), Path(__file__).resolve().parents[2] / "docs"):
        parser.exit(1, f"The manual has no table with the columns of: {', '.join(names)}\n")
