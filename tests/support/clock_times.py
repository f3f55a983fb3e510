"""Times as the readers of records and series take them, in one call."""

from pesisir.inputs.tables.times import in_utc, local_times


def utc_times(path, texts, zone_name):
    """A time's own offset wins over `zone_name`."""
    local, zones = local_times(path, texts)
    return in_utc(path, local, zones.fillna(zone_name or ""))
