"""The whole configuration."""

from typing import Annotated, Literal

from annotated_types import Ge, Le, MinLen
from typing_extensions import TypedDict

from pesisir.settings.currency import Currencies
from pesisir.settings.inputs import Download, Example, Layers
from pesisir.settings.otec import Otec
from pesisir.settings.storage import Storage
from pesisir.settings.system import System
from pesisir.settings.terrain import Terrain
from pesisir.settings.tidal import Tidal
from pesisir.settings.values import DISTINCT, Box, Files, Name, Text

Branch = Literal["storage", "otec", "tidal", "system"]


class Figures(TypedDict):
    formats: Annotated[list[Literal["png", "pdf", "svg"]], MinLen(1), DISTINCT]
    """File types to write."""
    dpi: Annotated[int, Ge(50), Le(1200)]
    """Resolution of pictures."""


class Config(TypedDict):
    name: Name
    """Results go to `results/<name>/`. Letters, digits, `.`, `_` and `-`."""
    dem: Files
    """A file, folder, glob or a list of them. `copernicus` downloads tiles for `area`, and `null`
    generates the synthetic example island."""
    area: Text | Box | None
    """A province, or `[west, south, east, north]` in degrees. Only its tiles are searched and only
    its sites kept."""
    branches: Annotated[list[Branch], MinLen(1), DISTINCT] | None
    """What a run computes and the atlas shows, of `storage`, `otec`, `tidal` and `system`. `null`
    is all of them, but `system` only where there is a demand."""
    language: Literal["en", "id"]
    """Of the atlas, with its figures and warnings: English or Indonesian."""
    layers: Layers
    download: Download
    example: Example
    terrain: Terrain
    currency: Currencies
    figures: Figures
    storage: Storage
    otec: Otec
    tidal: Tidal
    system: System
