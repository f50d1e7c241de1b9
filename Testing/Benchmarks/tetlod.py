"""Reads a .tetlod's directory by docs/tetlod-format.md alone."""

import ctypes
import ctypes.util
import struct
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np


class Sizes(NamedTuple):
    original_cells: int
    stored_cells: int
    connectivity_bytes: int


class Forest(NamedTuple):
    updates: int
    depth: int
    code_bits: float
    size_bits: float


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


def block_of(path: Path, offset: int, size: int, _checksum: int, codec: int) -> Cursor:
    with path.open("rb") as file:
        file.seek(offset)
        return Cursor(unpacked(file.read(size)) if codec else file.read(size))


def directory_of(path: Path) -> tuple[list[tuple[Any, ...]], list[tuple[Any, ...]], int]:
    """The patches, the blocks, and the number of arrays of the first step's own hierarchy."""
    step = block_of(path, *block_of(path, 32, 25, 0, 0).take("QQQB"))
    step.take("dQQ")
    step.skip_list(25)
    step.take("BQ")
    step.skip_texts()
    step.skip_list(1)
    for _ in step.items():
        step.skip_list(1)
        step.take("BdB")
    cursor = block_of(path, *step.take("QQQB"))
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
        cursor.skip_list(16 + 32 * 4)
    return patches, [cursor.take("QQQB") for _ in cursor.items()], len(arrays)


def sizes_of(path: Path) -> Sizes:
    patches, blocks, arrays = directory_of(path)
    original = sum(patch[2] for patch in patches if patch[0] == 0xFFFFFFFF)
    return Sizes(original, sum(patch[2] for patch in patches), sum(block[1] for block in blocks[::2 + arrays]))


def forest_of(path: Path) -> Forest:
    blocks = directory_of(path)[1]
    cursor = block_of(path, *blocks[0])
    leaves, updates = cursor.take("II")
    planes = np.frombuffer(cursor.data, np.uint8, 4 * updates, cursor.at + leaves).reshape(4, -1)
    heights, before, after = [0] * leaves, list(range(-1, leaves)), list(range(1, leaves + 1))
    for removed in np.cumsum(planes.T.copy().view("<u4"), dtype=np.uint32).tolist():
        kept = before[after[removed]] = before[removed]
        after[kept] = after[removed]
        heights[kept] = max(heights[kept], heights[removed]) + 1
    return Forest(updates, max(heights), 8 * blocks[2][1] / updates, 8 * blocks[1][1] / updates)
