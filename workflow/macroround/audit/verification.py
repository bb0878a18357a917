"""Hold a project's files to a seal or a manifest, and mend them from an archive."""

from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from macroround.audit.archive import Archive
from macroround.config.project import RAW, find_raw
from macroround.files import sha256


class Difference(NamedTuple):
    kind: str  # missing or altered
    name: str
    is_own: bool  # Other rounds share the rest, and may need it changed.


def differences(root: Path, round_name: str, files: Mapping[str, str]) -> Iterator[Difference]:
    for name, checksum in files.items():
        is_raw = name.startswith(f"{RAW}/")
        path = (find_raw(root, name.removeprefix(f"{RAW}/")) if is_raw else None) or root / name
        is_own = is_raw or name.startswith(f"results/{round_name}/")
        is_own |= PurePosixPath(name).stem == round_name
        if not path.is_file():
            yield Difference("missing", name, is_own)
        elif sha256(path) != checksum:
            yield Difference("altered", name, is_own)


def restore(root: Path, archive: Archive) -> Iterator[str]:
    """What is missing, and the round's own files that were altered. Those are kept beside them."""
    for kind, name, is_own in list(differences(root, archive.round, archive.files)):
        if kind == "missing" or is_own:
            path, number = root / name, 1
            while (aside := path.with_name(f".{path.name}.altered{number}")).exists():
                number += 1
            if is_kept := path.exists():
                path.rename(aside)
            archive.extract(name, path)
            yield f"restored: {name}" + f", and kept the altered file as {aside.name}" * is_kept
