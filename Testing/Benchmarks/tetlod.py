"""Reads a .tetlod's directory by docs/tetlod-format.md alone."""

import ctypes
import ctypes.util
import struct
from pathlib import Path
from typing import Any, NamedTuple


class Sizes(NamedTuple):
    original_cells: int
    stored_cells: int
    connectivity_bytes: int


def unpacked(packed: bytes) -> bytes:
    zstd, size = ctypes.CDLL(ctypes.util.find_library("zstd")), ctypes.c_size_t
    zstd.ZSTD_getFrameContentSize.restype = ctypes.c_ulonglong
    plain = ctypes.create_string_buffer(zstd.ZSTD_getFrameContentSize(packed, size(len(packed))))
    zstd.ZSTD_decompress(plain, size(len(plain)), packed, size(len(packed)))
    return plain.raw


class Cursor:
    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, 0

    def take(self, layout: str) -> tuple[Any, ...]:
        values = struct.unpack_from("<" + layout, self.data, self.at)
        self.at += struct.calcsize("<" + layout)
        return values

    def items(self) -> range:
        return range(self.take("I")[0])

    def skip_list(self, item_bytes: int) -> None:
        self.take(f"{len(self.items()) * item_bytes}x")

    def skip_texts(self) -> None:
        for _ in self.items():
            self.skip_list(1)


def sizes_of(path: Path) -> Sizes:
    with path.open("rb") as file:
        offset, size, _, codec = struct.unpack("<12xQQQB", file.read(37))
        file.seek(offset)
        cursor = Cursor(unpacked(file.read(size)) if codec else file.read(size))
    cursor.take("BBQII")
    cursor.skip_texts()
    arrays = cursor.items()
    for _ in arrays:
        cursor.skip_list(1)
        cursor.take("BBiBiI")
        cursor.skip_texts()
        cursor.skip_texts()
    cursor.skip_list(32)
    patches = []
    for _ in cursor.items():
        patches.append(cursor.take("IIII8d"))
        cursor.skip_list(32)
        cursor.skip_list(16 + 32 * 8)
    blocks = [cursor.take("QQQB")[1] for _ in cursor.items()]
    original = sum(patch[2] for patch in patches if patch[0] == 0xFFFFFFFF)
    return Sizes(original, sum(patch[2] for patch in patches), sum(blocks[::2 + len(arrays)]))
