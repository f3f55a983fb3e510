"""What is recorded of each downloaded file."""

from typing import TypedDict


class Receipt(TypedDict):
    key: str
    """The setting that asked for it."""
    file: str
    url: str | None
    """None for a file that an earlier release, or the user, put into the cache."""
    date: str
    sha256: str
