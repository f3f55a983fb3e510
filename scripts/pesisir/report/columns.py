"""A column's name in words, with its unit."""

# A suffix stands before any shorter one that it ends with.
UNITS = {
    "_eur_per_mwh": "€/MWh",
    "_eur_per_year": "€/year",
    "_eur_per_kwh": "€/kWh",
    "_eur_per_kw": "€/kW",
    "_usd_per_kw": "US$/kW",
    "_t_per_year": "t/year",
    "_eur": "€",
    "_gwh": "GWh",
    "_mwh": "MWh",
    "_mw": "MW",
    "_m_s": "m/s",
    "_m3s": "m³/s",
    "_km2": "km²",
    "_km": "km",
    "_m3": "m³",
    "_m2": "m²",
    "_m": "m",
    "_k": "K",
}
WORDS = {"co2": "CO₂"} | {
    word: word.upper() for word in ("lcos", "lcoe", "capex", "opex", "p10", "p50", "p90")
}
NAMES = {
    "site_id": "Site",
    "lon": "Longitude",
    "lat": "Latitude",
    "slope_std": "Slope variation",
    "energy_mwh": "Energy per cycle",
    "delivered_eur_per_mwh": "Delivered cost",
    "ceiling_eur_per_mwh": "Ceiling price",
    "anu_usd_per_kw": "Cost by ANU's formula",
    "break_even_battery_eur_per_kwh": "Break-even battery price",
    "battery_eur_per_kwh": "Battery price",
    "world_battery_eur_per_kwh": "World's battery price",
    "indonesia_battery_eur_per_kwh": "Indonesia's battery price",
    "diesel_eur_per_mwh": "Cost of diesel power",
    "tsunami_runup_m": "Highest tsunami on record",
    "delta_t_k": "Temperature difference",
}


def label_and_unit(column: str) -> tuple[str, str]:
    suffix = next((suffix for suffix in UNITS if column.endswith(suffix)), "")
    words = " ".join(WORDS.get(word, word) for word in column.removesuffix(suffix).split("_"))
    return NAMES.get(column, words[:1].upper() + words[1:]), UNITS.get(suffix, "")
