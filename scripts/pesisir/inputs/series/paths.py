"""The files of a year. Planning reads this module, so it imports no reader."""

from pesisir.inputs.open_data import SUN
from pesisir.settings.system import YearSettings


def without_download(settings: YearSettings) -> YearSettings:
    solar = settings["solar"]
    return {**settings, "solar": None} if solar and solar["path"] == SUN.value else settings


def series_files(settings: YearSettings) -> dict[str, str]:
    """By key."""
    settings = without_download(settings)
    entries = {"demand": settings["demand"], "solar": settings["solar"], "wind": settings["wind"]}
    paths = {key: entry.get("path") for key, entry in entries.items() if entry}
    return {f"system.{key}.path": path for key, path in paths.items() if path}
