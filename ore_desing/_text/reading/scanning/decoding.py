"""From the bytes of a file to its text."""

from __future__ import annotations

import codecs
import gzip
import io
import zlib
from typing import BinaryIO

from .. import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_MOST_BYTES = 4 * limits.CHARACTERS + 8


def contents(file: BinaryIO | gzip.GzipFile) -> bytes:
    """Return the bytes of an open file, unless they are too many for any text within the limit."""
    data = bytearray()
    while chunk := file.read(1 << 24):
        data += chunk
        if len(data) > _MOST_BYTES:
            raise ValueError(f"the file is beyond the limit of {limits.CHARACTERS} characters")
    return bytes(data)


def decoded(data: bytes) -> str:
    """Return the text of a file, which may be gzipped, in the encoding that it marks or else fits."""
    if data.startswith(b"\x1f\x8b"):
        try:
            data = contents(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"the file is gzipped, but damaged or cut short: {error}") from None
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"the file is no text in {encoding}: {error.reason} at byte {error.start}") from None
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        return data.decode("latin-1")
