"""The constituents of a user's tide files, and how far a record's can be trusted."""

from typing import NamedTuple

import pandas as pd

from pesisir.inputs.tides.files import TideFile
from pesisir.notes import Notes
from pesisir.tidal import analysis
from pesisir.tidal.harmonics import MAIN, predict

# Beyond these, the summary warns.
MIN_EXPLAINED_VARIANCE, MAX_MEAN_CUBE_ERROR, MIN_SHARED_SPAN = 0.8, 0.05, 0.95


class Tide(NamedTuple):
    constituents: pd.Series
    is_partly_inferred: bool = False
    withheld: pd.DataFrame | None = None
    """A record's last values: their `file`, `unit`, `time`, `measured` and `predicted`."""


def tides_of(files: list[TideFile], lat: float, notes: Notes) -> list[Tide]:
    """Of one current, or of the levels at a strait's ends.

    A head is a small difference of large tides, so both ends must be inferred alike. The end that
    separates more constituents therefore lends its proportions to the other.
    """
    found: dict[int, Tide] = {}
    nearby = None
    for end in sorted(range(len(files)), key=lambda end: -_neighbours_known(files[end])):
        found[end] = _tide(files[end], lat, nearby, notes)
        nearby = found[end].constituents
    tides = [found[end] for end in range(len(files))]
    if any(tide.is_partly_inferred for tide in tides) and not _are_simultaneous(files):
        notes.warn(
            f"{' and '.join(file.path for file in files)} do not cover the same days, so what a "
            "short record cannot separate does not cancel from the head. It can be as large as "
            "the head itself. Give simultaneous records, or a year of each."
        )
    return tides


def _neighbours_known(file: TideFile) -> int:
    record = file.record
    names = file.constituents.index if record is None else analysis.separable(record.index)
    return len(set(names) & set(analysis.NEIGHBOURS))


def _are_simultaneous(files: list[TideFile]) -> bool:
    times = [file.record.index for file in files if file.record is not None]
    starts, stops = [each[0] for each in times], [each[-1] for each in times]
    shared = (min(stops) - max(starts)) / (max(stops) - min(starts))
    return len(times) == len(files) and shared >= MIN_SHARED_SPAN


def _tide(file: TideFile, lat: float, nearby: pd.Series | None, notes: Notes) -> Tide:
    if file.record is None:
        if missing := [name for name in MAIN if name not in file.constituents]:
            notes.warn(f"{file.path} lacks {', '.join(missing)}, so energy and peaks may be low.")
        return Tide(file.constituents)
    found = analysis.analyse_record(file.path, file.record, lat, notes, nearby)
    notes.inform(
        f"{file.path}: {len(found.record):,} values over "
        f"{analysis.span_days(found.record.index):,.0f} days give "
        f"{len(found.constituents) - 1} constituents."
    )
    withheld = analysis.predict_withheld(found.record, lat)
    _note_prediction(file, withheld, notes)
    if file.unit == "m/s":
        _note_missed_power(file.path, found, withheld, lat, notes)
    if withheld is not None:
        withheld = withheld.rename_axis("time").reset_index().assign(file=file.path, unit=file.unit)
    return Tide(found.constituents, bool(found.inferred), withheld)


def _note_prediction(file: TideFile, withheld: pd.DataFrame | None, notes: Notes) -> None:
    if withheld is None:
        notes.warn(f"{file.path} is too short to withhold a part, so its prediction is unchecked.")
        return
    errors = analysis.prediction_errors(withheld)
    text = (
        f"{file.path}: its last {len(withheld):,} values, withheld, are predicted with an RMS "
        f"error of {errors['rms_error']:.3f} {file.unit}, which explains "
        f"{errors['explained_variance']:.1%} of their variance."
    )
    if errors["explained_variance"] >= MIN_EXPLAINED_VARIANCE:
        notes.inform(text)
    else:
        notes.warn(f"{text} That is poor: check the record's clock and values.")


def _note_missed_power(
    path: str, found: analysis.Analysis, withheld: pd.DataFrame | None, lat: float, notes: Notes
) -> None:
    """Constituents leave out eddies, weather and noise, which add to the mean cube."""
    fitted = predict(found.constituents, found.record.index, lat)
    whole = pd.DataFrame({"measured": found.record, "predicted": fitted})
    errors = [
        analysis.prediction_errors(part)["mean_cube_error"]
        for part in (whole, withheld)
        if part is not None
    ]
    sizes = [f"{abs(error):.1%} {'less' if error < 0 else 'more'}" for error in errors]
    text = (
        f"{path}: the fitted tide, with its mean, carries {sizes[0]} power (mean cubed speed) than "
        "the measured current. Power and energy are not corrected for this."
    )
    if withheld is not None:
        text += (
            f" Fitted without the withheld values, it carries {sizes[1]} than they do, which "
            "shows how far off another season can be."
        )
    (notes.warn if max(map(abs, errors)) > MAX_MEAN_CUBE_ERROR else notes.inform)(text)
