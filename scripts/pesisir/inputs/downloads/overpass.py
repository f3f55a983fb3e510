"""Ask the Overpass API for what OpenStreetMap has within a box."""

import hashlib
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlencode
from xml.etree import ElementTree

from pesisir.errors import InputError
from pesisir.inputs.downloads.cache import Cache, Wanted
from pesisir.inputs.open_data import Source
from pesisir.settings.inputs import Service
from pesisir.types import Bounds

QUERY_SECONDS = 300
BUSY_PAUSE_S = 30  # as the public server asks after it has turned a query away


def overpass_cache(source: Source, service: Service) -> Cache:
    return Cache(source, service, BUSY_PAUSE_S, timeout_s=QUERY_SECONDS + 60)


def fetch_elements(name: str, filters: list[str], box: Bounds, cache: Cache, around: bool) -> Path:
    """An .osm file of what passes a filter, with all its nodes.

    A box finds only what has an edge within it. `around` adds the areas that hold the whole box.
    """
    west, south, east, north = box
    statements = [f"nwr{tags}({south},{west},{north},{east});" for tags in filters]
    query = f"[out:xml][timeout:{QUERY_SECONDS}];"
    if around:
        query += f"is_in({(south + north) / 2},{(west + east) / 2})->.a;"
        statements += [f"{kind}(pivot.a){tags};" for tags in filters for kind in ("way", "rel")]
    query += f"({''.join(statements)});(._;>;);out;"
    file = f"{name}_{west}_{south}_{east}_{north}_{hashlib.sha256(query.encode()).hexdigest()[:8]}"
    wanted = Wanted(f"{file}.osm", f"?{urlencode({'data': query})}", date_of)
    return cache.fetch_all([wanted], "of a size that is known only afterwards, mostly some MB")[0]


def elements(path: Path) -> Iterator[ElementTree.Element]:
    """One by one, as an answer can be large."""
    try:
        for _, element in ElementTree.iterparse(path):
            if element.tag in ("meta", "remark", "node", "way", "relation"):
                yield element
                element.clear()
    except ElementTree.ParseError:
        raise InputError(path, "is no whole answer of Overpass", "") from None


def date_of(path: Path) -> str:
    """Of the data. A query that fails halfway still has the status 200, and ends in a remark."""
    date = None
    for element in elements(path):
        if element.tag == "remark":
            raise InputError(path, f"says: {' '.join((element.text or '').split())[:200]}", "")
        date = date or element.get("osm_base")
    if not date:
        raise InputError(path, "is no answer of Overpass", "")
    return date[:10]
