"""Answers `seriescalc` in the layout of PVGIS, with a SYNTHETIC sun."""

import json

import numpy as np
import pandas as pd

ANSWER = """\
Latitude (decimal degrees):\t{lat}
Longitude (decimal degrees):\t{lon}
Elevation (m):\t100
Radiation database:\tSYNTHETIC


Slope: {angle} deg.
Azimuth: {aspect} deg.
Nominal power of the PV system (c-Si) (kWp):\t{peakpower}.0
System losses (%):\t{loss}
time,P,G(i),H_sun,T2m,WS10m,Int
{rows}

P: PV system power (W)
G(i): Global irradiance on the inclined plane (plane of the array) (W/m2)
H_sun: Sun height (degree)
T2m: 2-m air temperature (degree Celsius)
WS10m: 10-m total wind speed (m/s)
Int: 1 means solar radiation values are reconstructed


PVGIS (c) European Union, 2001-2025"""


def seriescalc(server, query):
    lon, lat, year = float(query["lon"]), float(query["lat"]), int(query["startyear"])
    if not server.is_land(lon, lat):
        return _refusal("Location over the sea. Please, select another location")
    if not 2005 <= year <= int(query["endyear"]) <= 2023:
        return _refusal("startyear: Incorrect value. Enter an integer between 2005 and 2023.")
    times = pd.date_range(f"{year}-01-01 00:30", f"{query['endyear']}-12-31 23:30", freq="h")
    solar_hours = times.hour.to_numpy() + 0.5 + lon / 15
    clearness = np.random.default_rng(year).uniform(0.35, 0.9, 366)[times.day_of_year - 1]
    sun_w_m2 = 1000 * clearness * np.cos((solar_hours - 12) * np.pi / 12).clip(0)
    power_w = sun_w_m2 * float(query["peakpower"]) * (1 - float(query["loss"]) / 100)
    rows = "\n".join(
        f"{time},{power:.2f},{sun:.2f},0.0,27.0,2.0,0.0"
        for time, power, sun in zip(times.strftime("%Y%m%d:%H%M"), power_w, sun_w_m2, strict=True)
    )
    return 200, ANSWER.format(rows=rows, **query).replace("\n", "\r\n").encode()


def _refusal(message):
    return 400, json.dumps({"message": message, "status": 400}).encode()
