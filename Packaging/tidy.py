"""Runs clang-tidy on every source of a build. Usage: tidy.py BUILD

Nearly all of its time goes on the libraries' headers, so sources with the same flags are joined and checked together.
A batch that fails, perhaps only because two files use one private name, is halved until the single files are found.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BATCH_SIZE = 16
# Clang cannot read GCC's precompiled headers. Without them it also finds the includes that are missing.
PRECOMPILED = r'-Winvalid-pch -include (?:"[^"]*"|\S*)'

Flags = tuple[str, ...]


def private_names(source: Path) -> set[str]:
    """Roughly, but enough to keep most clashes out of the batches."""
    unnamed = "".join(re.findall(r"^namespace \{$(.*?)^\}  // namespace$", source.read_text(), re.S | re.M))
    return set(re.findall(r"^(?!TEST|template)\w[^=({\n]*?(\w+) ?(?:[=({]|: public)", unnamed, re.M))


def batches_of(build: Path) -> list[tuple[Flags, list[Path]]]:
    by_flags: dict[Flags, list[tuple[list[Path], set[str]]]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source, words = Path(entry["file"]), shlex.split(re.sub(PRECOMPILED, "", entry["command"]))
        if source.is_relative_to(build):
            continue
        batches, names = by_flags[tuple(words[1:words.index("-o")])], private_names(source)
        roomy = [batch for batch in batches if len(batch[0]) < BATCH_SIZE and not batch[1] & names]
        if not roomy:
            batches.append(([], set()))
        sources, taken = (roomy or batches[-1:])[0]
        sources.append(source)
        taken |= names
    return [(flags, sources) for flags, batches in by_flags.items() for sources, _ in batches]


def findings(flags: Flags, sources: list[Path]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.write("".join(source.read_text() for source in sources))
        joined.flush()
        folders = {f"-iquote{source.parent}" for source in sources}
        checked = joined.name if len(sources) > 1 else str(sources[0])
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", checked, "--", *flags, *folders]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode == 0:
        return ""
    if len(sources) == 1:
        return done.stdout + done.stderr
    return findings(flags, sources[::2]) + findings(flags, sources[1::2])


def main() -> None:
    batches = sorted(batches_of(Path(sys.argv[1]).resolve()), key=lambda batch: -len(batch[1]))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        found = "".join(pool.map(lambda batch: findings(*batch), batches))
    sys.exit(found or None)


if __name__ == "__main__":
    main()
