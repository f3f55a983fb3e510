"""The files that the `tidal` section names. Light to import, since every run of Snakemake asks."""

from pesisir.settings.tidal import StraitEntry, Waters

SYNTHETIC = "synthetic"
"""The value of `bathymetry` that asks for the made-up strait."""


def strait_files(straits: list[StraitEntry] | None) -> dict[str, str]:
    """By their keys in the configuration."""
    files: dict[str, str] = {}
    for number, strait in enumerate(straits or []):
        key = f"tidal.straits.{number}"
        files |= {f"{key}.levels.{n}": e["path"] for n, e in enumerate(strait.get("levels", []))}
        for n, section in enumerate(strait["sections"]):
            if profile := section.get("profile"):
                files[f"{key}.sections.{n}.profile"] = profile
            if current := section.get("current"):
                files[f"{key}.sections.{n}.current"] = current["path"]
    return files


def two_d_files(waters: Waters) -> dict[str, str]:
    """By their keys in the configuration."""
    if not (bathymetry := waters["bathymetry"]):
        return {}
    files = {} if bathymetry == SYNTHETIC else {"bathymetry": bathymetry}
    if isinstance(area := waters["area"], str):
        files["area"] = area
    for n, point in enumerate(waters["tides"]):
        if levels := point.get("levels"):
            files[f"tides.{n}.levels"] = levels["path"]
    for n, gauge in enumerate(waters["gauges"]):
        files[f"gauges.{n}"] = (gauge.get("levels") or gauge["current"])["path"]
    return {f"tidal.two_d.{key}": path for key, path in files.items()}
