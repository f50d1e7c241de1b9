"""Writes outputs under a temporary name, and moves them into place only when they are whole."""

import contextlib
import errno
import os
import shutil
import tempfile
from pathlib import Path
from typing import Iterable, Iterator

from input_parts import parts_of
from report import Failure, Status


def check_not_input(source: Path, paths: Iterable[Path]) -> None:
    existing = [path for path in paths if path.exists()]
    parts = parts_of(source) if existing else set()
    for path in existing:
        if path.resolve() == source.resolve():
            raise Failure(Status.USAGE, "The output would replace the input.")
        if path.resolve() in parts:
            raise Failure(Status.USAGE, f"The output would replace '{path}', which is a part of the input.")


def check_output(source: Path, path: Path) -> None:
    """Call this before the work, so that none is wasted."""
    check_not_input(source, [path])
    if (path.exists() and not path.is_file()) or not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
        raise Failure(Status.UNWRITABLE, f"'{path}' is not a file in a folder that can be written to.")


def replace(new: Path, path: Path) -> None:
    """Follows a link at `path`, and keeps the permissions of the file that is there."""
    path = Path(os.path.realpath(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    with new.open("rb") as file:
        os.fsync(file.fileno())
    if path.exists():
        with contextlib.suppress(OSError):
            os.chown(new, -1, path.stat().st_gid)
        shutil.copymode(path, new)
    try:
        new.replace(path)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        with tempfile.TemporaryDirectory(prefix=".tetrascope-", dir=path.parent) as beside:
            replace(Path(shutil.copy(new, beside)), path)


@contextlib.contextmanager
def staged(source: Path, output: Path) -> Iterator[Path]:
    """Yields a path with the output's name in a new folder. A writer may put further files beside it."""
    # Those files must lie beside the target of a link, which names them.
    if output.is_symlink() and output.resolve().suffix == output.suffix:
        output = output.resolve()
    try:
        with tempfile.TemporaryDirectory(prefix=".tetrascope-", dir=output.parent) as name:
            folder = Path(name)
            try:
                yield folder / output.name
            except Failure as failure:
                raise Failure(failure.status, str(failure).replace(str(folder / output.name), str(output)))
            # The file that names the others goes last.
            written = sorted((path.relative_to(folder) for path in folder.rglob("*") if path.is_file()),
                             key=lambda path: path == Path(output.name))
            if not written:
                raise Failure(Status.UNWRITABLE, f"ParaView's writer did not write '{output}'.")
            check_not_input(source, (output.parent / path for path in written))
            for path in written:
                replace(folder / path, output.parent / path)
    except OSError as error:
        raise Failure(Status.UNWRITABLE, f"Cannot write '{output}': {error.strerror}.")
