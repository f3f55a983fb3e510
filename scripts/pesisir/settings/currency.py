"""Exchange rates and price years."""

from typing import Annotated

from annotated_types import Ge, Le
from typing_extensions import TypedDict

from pesisir.settings.values import Positive


class Currency(TypedDict):
    eur_per_usd: Positive
    """Exchange rate for costs given in US dollars."""
    gbp_per_usd: Positive
    """With `eur_per_usd`, converts costs given in pounds. As in Firdaus (2021)."""
    price_year: Annotated[int, Ge(1900), Le(2200)]
    """The `engineering` models and the island system give money in euros of this year. The prices
    of `system` and `storage.feasibility` are taken to be of it, so change them with it."""
    price_index: dict[str, Positive]
    """Brings dollars of other years to that one. The United States' consumer price index."""


class Currencies(Currency):
    idr_per_usd: Positive
    """Only for showing the atlas in rupiah. Bank Indonesia's mean of 2025, as quoted at second
    hand."""
