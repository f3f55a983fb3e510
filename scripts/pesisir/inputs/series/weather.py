"""A year of solar or wind output, as a share of rated power."""

import re

import numpy as np
import pandas as pd

from pesisir.errors import InputError
from pesisir.inputs.series.files import Column, find_column, read_hours, read_numbers
from pesisir.inputs.tables.headers import Label
from pesisir.notes import Notes
from pesisir.settings.system import SeriesFile
from pesisir.types import Floats

PER_CENT = re.compile(r"%|per ?cent|pct|persen", re.IGNORECASE)
NO_SHARE = re.compile(
    r"(?:^|_)(?:[kmg]?wh?|m_s|speed|ws\d+m|irradiance|radiation|radiasi|ghi|dni|g[bdr]?_[ih])(?:_|$)"
)
PER_RATED = re.compile(r"(?:^|_)([km]?w)h?_(?:per_)?\1p?$")
# By an export's column, the remark that gives its rated kW, and the kW in a unit of its values.
EXPORTS = {
    "electricity": (re.compile(r'capacity"*: *"*(\d[\d.]*)'), 1),
    "p": (re.compile(r"\(kWp\):\s*(\d[\d.,]*)"), 0.001),
}
MAX_SHARE, MIN_PEAK_PER_CENT = 1.2, 10  # a cold panel in bright sun beats its rating
MIN_SHARE = -0.02  # an inverter draws a little at night
USUAL_MEANS = {"solar": (0.08, 0.3), "wind": (0.1, 0.65)}
MAX_MIDNIGHT_SHARE, MAX_HOURS_FROM_NOON = 0.05, 3
GIVE_SHARES = "Give its output as a share of rated power, from 0 to 1, or in per cent."


def read_sun(entry: SeriesFile, offset_h: float, notes: Notes) -> Floats:
    shares = _read_shares(entry, "solar", "sun|pv|surya|plts", offset_h, notes)
    days, hours = shares.reshape(-1, 24), np.arange(24) + 0.5
    middle_h = np.angle(days.mean(axis=0) @ np.exp(2j * np.pi * hours / 24)) * 12 / np.pi % 24
    if days[:, [23, 0]].max() > MAX_MIDNIGHT_SHARE:
        cause = "its sun shines at local midnight"
    elif shares.any() and abs(middle_h - 12) > MAX_HOURS_FROM_NOON:
        cause = f"its sun is highest at about {middle_h:.0f}:00 local time"
    else:
        return shares
    remedy = "Its `time_zone` is likely wrong, or the demand's is."
    raise InputError(entry["path"], f"{cause}, which is UTC{offset_h:+g}", remedy)


def read_wind(entry: SeriesFile, offset_h: float, notes: Notes) -> Floats:
    return _read_shares(entry, "wind", "angin|bayu|pltb", offset_h, notes)


def _read_shares(entry: SeriesFile, kind: str, names: str, offset_h: float, notes: Notes) -> Floats:
    path = entry["path"]
    # Exports have the wind's speed, or the sun's height `H_sun`, beside the power.
    named = f"(?<!^h_)(?:{kind}|{names})(?!_speed)|^(?:{'|'.join(EXPORTS)})$"
    column = find_column(path, named, entry.get("column"), notes)
    cells = column.cells.map(lambda cell: cell.rstrip(" %") if isinstance(cell, str) else cell)
    values = read_numbers(column, cells, lambda numbers: numbers.max() <= 100 * MAX_SHARE)
    shares = values / _rated(column, values, (cells != column.cells).any(), notes)
    if (is_beyond := (shares < MIN_SHARE) | (shares > MAX_SHARE)).any():
        row = is_beyond.idxmax()
        cause = f"row {row} has {values[row]:g}, which is {shares[row]:.0%} of the rated power"
        raise InputError(path, cause, GIVE_SHARES)
    hourly, _ = read_hours(column, shares.clip(0), entry, offset_h)
    low, high = USUAL_MEANS[kind]
    text = f"{kind.capitalize()} yields {hourly.mean():.1%} of its rated power"
    if low <= hourly.mean() <= high:
        notes.inform(f"{text}.")
    else:
        notes.warn(f"{text}, where {low:.0%} to {high:.0%} is usual. Check the unit of {path}.")
    return hourly


def _rated(column: Column, values: pd.Series, has_signs: bool, notes: Notes) -> float:
    """The value that stands for the rated power."""
    label, path, peak = column.label, column.table.path, values.max()
    if label.name in EXPORTS:
        pattern, unit_kw = EXPORTS[label.name]
        if found := pattern.search("\n".join(column.table.remarks)):
            return float(found[1].rstrip(",").replace(",", ".")) / unit_kw
    heading = f"{label.text} {label.below}"
    if has_signs or PER_CENT.search(heading):
        # A workbook's cell that shows 35% holds 0.35.
        return 1 if peak <= MAX_SHARE and not has_signs else 100
    name = Label.of(heading).name
    is_power = label.name in EXPORTS and peak > MAX_SHARE
    if is_power or (NO_SHARE.search(name) and not PER_RATED.search(name)):
        cause = f"its column {label.text} is no share, and the file gives no rated power"
        raise InputError(path, cause, f"{GIVE_SHARES} Or give an export with its heading lines.")
    if not peak > MAX_SHARE or values.quantile(0.99) <= MAX_SHARE:
        return 1
    if not MIN_PEAK_PER_CENT <= peak <= 100 * MAX_SHARE:
        cause = f"the unit of its column {label.text} is unclear: it peaks at {peak:g}"
        raise InputError(path, cause, GIVE_SHARES)
    notes.warn(f"{path} names no unit and peaks at {peak:g}, so it is read in per cent.")
    return 100
