"""Download one raw file: whole, readable and with its checksum, or not at all."""

import datetime
import http.client
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from macroround.errors import InputError
from macroround.files import read_text, replacing, sha256, write_text
from macroround.readers import read_file
from macroround.readers.archives import MAX_MB

_LONGEST_SECONDS, _LONGEST_PAUSE = 3600, 60
_PASSING = (408, 425, 429, 500, 502, 503, 504)


class _PassingError(Exception):
    """Another try may succeed."""


class _Redirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, request: Any, *rest: Any) -> Any:
        if not rest[-1].startswith(("https://", f"{request.type}://")):
            raise InputError(f"it redirects to {rest[-1]}, which is less secure.")
        return super().redirect_request(request, *rest)


@dataclass(frozen=True)
class Downloader:
    timeout: float  # in seconds of silence
    retries: int
    say: Callable[[str], None]

    def fetch(self, address: str, path: Path) -> None:
        with replacing(path, overwrite=False) as scratch:
            self._with_retries(address, scratch)
            try:
                dict(read_file(scratch))
            except InputError as error:
                reason = str(error).replace(str(scratch), path.name)
                raise InputError(f"{address} gave no data that can be read. {reason}") from None
            _note(path.with_name("SHA256SUMS"), sha256(scratch), path.name)
            _note(path.with_name("SOURCES"), f"{datetime.date.today()} {address}", path.name)

    def _with_retries(self, address: str, scratch: Path) -> None:
        for attempt in range(self.retries + 1):
            try:
                return self._receive(address, scratch)
            except InputError as error:
                raise InputError(f"{address}: {error}") from None
            except _PassingError as error:
                if attempt == self.retries:
                    raise InputError(f"{address}: {error}, in try {attempt + 1}.") from None
                self.say(f"{error}. Trying again.")
                time.sleep(min(2**attempt / 2, _LONGEST_PAUSE))
        return None

    def _receive(self, address: str, scratch: Path) -> None:
        request = urllib.request.Request(address, headers={"User-Agent": "macroround"})
        opener, deadline = (
            urllib.request.build_opener(_Redirects),
            time.monotonic() + _LONGEST_SECONDS,
        )
        with (
            _online(lambda: opener.open(request, timeout=self.timeout)) as answer,
            scratch.open("wb") as file,
        ):
            if answer.status != http.HTTPStatus.OK:
                raise InputError(f"the server answers {answer.status}, not with the whole file.")
            expected = answer.length or 0
            while max(expected, file.tell()) <= MAX_MB * 2**20:
                if time.monotonic() > deadline:
                    raise InputError(f"it takes longer than the limit of {_LONGEST_SECONDS} s.")
                if not file.write(_online(lambda: answer.read1(2**20))):
                    if file.tell() < expected:
                        raise _PassingError(
                            f"it broke off after {file.tell():,} of {expected:,} bytes"
                        )
                    return
            raise InputError(f"the file is over the limit of {MAX_MB} MB.")


def _online(action: Callable[[], Any]) -> Any:
    """Tells a fault of the network from one of the disk, which is an OSError too."""
    try:
        return action()
    except urllib.error.HTTPError as error:
        text = f"the server answers {error.code}"
        raise (_PassingError(text) if error.code in _PASSING else InputError(f"{text}.")) from None
    except (http.client.InvalidURL, ValueError) as error:
        raise InputError(f"not an address ({error}).") from None
    except (OSError, http.client.HTTPException) as error:
        raise _PassingError(f"the connection failed ({getattr(error, 'reason', error)})") from None


def _note(listing: Path, text: str, name: str) -> None:
    lines = read_text(listing).splitlines() if listing.exists() else []
    others = [line for line in lines if not line.endswith((f" {name}", f"*{name}"))]
    write_text(listing, "".join(f"{line}\n" for line in (*others, f"{text}  {name}")))
