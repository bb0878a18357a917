"""Readers of raw files. `read_file` recognises the format from the content."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path

from macroround.data.readers import ameco, tables
from macroround.data.readers.grids import Grid, text_grid, workbook_grids
from macroround.data.series import Series
from macroround.errors import InputError
from macroround.files import decode, read_bytes, sha256

MAX_MB = 1024  # of a file, and of an archive's content

_GZIP = b"\x1f\x8b"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_file(path: Path) -> Mapping[str, Series]:
    """The series in a file, by their codes."""
    content = read_bytes(path, MAX_MB)
    _verify_checksum(path)
    if content.startswith(_GZIP):
        content = _gunzip(content, path)
    if content.startswith(b"PK"):
        members = _unzip(content, path)
        if not any(name.startswith("xl/") or name == "mimetype" for name in members):
            texts = {
                f"{path}/{n}": data
                for n, data in members.items()
                if n.lower().endswith((".txt", ".csv"))
            }
            return ameco.Database((text_grid(decode(d, n), n) for n, d in texts.items()), path)
    if content.startswith((b"PK", _OLD_EXCEL)):
        return _read_workbook(workbook_grids(content, path))
    grid = text_grid(decode(content, path), str(path))
    return tables.read(grid) if ameco.header_index(grid) is None else ameco.Database([grid], path)


def _read_workbook(sheets: dict[str, Grid]) -> dict[str, Series]:
    """Sheets without a table are passed over. With several tables, a code is `<sheet>.<column>`."""
    sheets = {name: grid for name, grid in sheets.items() if tables.find_header(grid)} or sheets
    return {
        f"{sheet}.{code}" if len(sheets) > 1 else code: series
        for sheet, grid in sheets.items()
        for code, series in tables.read(grid).items()
    }


def _unzip(content: bytes, path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_MB * 2**20:
                raise InputError(f"{path}: unpacked, it is over the limit of {MAX_MB} MB.")
            names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
            return {name: archive.read(name) for name in names if not name.endswith("/")}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(f"{path}: the archive cannot be opened ({error}).") from None


def _gunzip(content: bytes, path: Path) -> bytes:
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_MB * 2**20 + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path}: the archive cannot be opened ({error}).") from None
    if len(unpacked) > MAX_MB * 2**20:
        raise InputError(f"{path}: unpacked, it is over the limit of {MAX_MB} MB.")
    return unpacked


def _verify_checksum(path: Path) -> None:
    """Raw files are never modified: hold a file to the SHA256SUMS beside it, if it is listed."""
    listing = path.with_name("SHA256SUMS")
    for line in decode(read_bytes(listing, 1), listing).splitlines() if listing.exists() else ():
        checksum, _, name = line.partition(" ")
        if name.lstrip(" *") == path.name and checksum.lower() != sha256(path):
            raise InputError(
                f"{path}: the file differs from its checksum in SHA256SUMS. "
                "Restore it, and put changed data into a new vintage folder."
            )
