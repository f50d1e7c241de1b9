"""Finds the files that make up an input, so that no output replaces one."""

import glob
import html
import re
from pathlib import Path
from typing import Iterator

# Files that name other files. VTK's parallel formats start with p.
INDEX = re.compile(r"\.(p?vt(m|mb|pc|pd|h|hb)|pvt[a-z]|pvd|series|visit|nhdr|mhd|x[dm]+f[23]?|case|sos)$", re.I)

# Files that a reader finds by the stem of the one that is opened.
COMPANIONS = [{".node", ".ele", ".face"}, {".mesh", ".meshb", ".sol", ".solb"}, {".hdr", ".img"}, {".xyz", ".q"}]


def names_in(index: Path) -> Iterator[str]:
    """Every word, line and quoted text that could be a file's name."""
    text = html.unescape(index.read_text(errors="ignore").replace("\0", " "))
    yield from re.findall(r'"([^"\n]+)"', text) + re.findall(r"'([^'\n]+)'", text)
    yield from re.split(r"""[\s"'<>:]+""", text)
    yield from (re.split("[:=]", line)[-1].strip() for line in text.splitlines())


def files_named_in(index: Path) -> Iterator[Path]:
    for name in set(names_in(index)) - {""}:
        # EnSight writes *** for a number, and NRRD and MetaImage write %03d.
        pattern = re.sub(r"(\[\*\])+|%\d*d", "[0-9]*", glob.escape(name))
        yield from (index.parent / found for found in glob.glob(pattern, root_dir=index.parent))


def parts_of(path: Path) -> set[Path]:
    """The input itself, the files that it names, and theirs in turn, with links resolved."""
    parts: set[Path] = set()
    waiting = [path]
    for kinds in COMPANIONS:
        if path.suffix.lower() in kinds:
            waiting += [other for other in path.parent.iterdir()
                        if other.stem.lower() == path.stem.lower() and other.suffix.lower() in kinds]
    while waiting:
        part = waiting.pop()
        if part.resolve() in parts or not part.is_file():
            continue
        parts.add(part.resolve())
        if INDEX.search(part.name):
            waiting += files_named_in(part)
    return parts
