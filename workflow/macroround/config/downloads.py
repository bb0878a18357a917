"""`config/downloads.yaml`, and the addresses that a round may give."""

from typing import Annotated

from pydantic import AfterValidator, StringConstraints

from macroround.config.loading import Document


def _web_address(text: str) -> str:
    if not text.startswith(("https://", "http://")) or not text.isascii() or " " in text:
        raise ValueError("an address starts with https:// or http://, and is ASCII without spaces.")
    return text


Address = Annotated[str, AfterValidator(_web_address)]
SourceAndFile = Annotated[str, StringConstraints(pattern=r"^\w[\w.-]*/\w[\w.-]*$")]


class Downloads(Document):
    latest: dict[SourceAndFile, Address] = {}
