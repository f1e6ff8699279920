"""Columns of data, compressed for the page. `assets/data.js` unpacks them."""

import base64
import zlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np
import orjson

Block = dict[str, Any]  # each column is an array, or anything that JSON can hold
Say = Callable[[str], str]  # words a label or a sentence for the reader


class Packed(NamedTuple):
    """One column of a block."""

    block: str
    name: str
    type: str  # "json", or the array's
    text: str  # deflated, in base64


def pack(block: str, name: str, column: Any) -> Packed:
    """Compress a column. Arrays are flattened, and 64-bit ones halved."""
    if isinstance(column, np.ndarray):
        narrow = np.dtype(f"<{column.dtype.kind}{min(column.dtype.itemsize, 4)}")
        kind, raw = narrow.name, column.astype(narrow).tobytes()
    else:
        kind, raw = "json", orjson.dumps(column, default=str, option=orjson.OPT_SERIALIZE_NUMPY)
    return Packed(block, name, kind, base64.b64encode(zlib.compress(raw, 1)).decode())


def distinct(values: Iterable[Hashable]) -> tuple[list[Any], np.ndarray]:
    """Return each value once, and the place of every value among those."""
    places: dict[Hashable, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(places.__getitem__, values), np.uint32)
    return list(places), codes.astype(np.min_scalar_type(len(places)))


def starts(rows: Sequence[Any]) -> np.ndarray:
    """Return where each row would begin if they were joined, and where the last would end."""
    return np.concatenate([[0], np.fromiter(map(len, rows), np.int64, len(rows)).cumsum()])
