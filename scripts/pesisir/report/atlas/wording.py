"""How the page writes words, numbers and money. js/money.js converts what is marked here."""

import math
import re
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup, escape

from pesisir.report.language.translator import Piece, Translator

# Their values are our words. Those of any other column may be a user's.
COLUMNS_OF_WORDS = ("waterway", "connection", "cost_case", "cap", "basis", "reason")
COLUMNS_OF_PLACES = ("province", "region")
PHRASE = re.compile(r'\bt\(\s*"([^"]+)"')
LAST_OF_LIST = "{} and {}"

Columns = dict[str, dict[str, Any]]


class Wording:
    def __init__(self, translator: Translator) -> None:
        self._translator = translator

    def phrase(self, english: str, *values: object) -> Markup:
        return _with_code(self._translator.phrase(english)).format(*values)

    def explanation(self, english: str) -> Markup:
        """A caption or a setting's meaning, whose braces are no placeholders."""
        return _with_code(self._translator.phrase(english))

    def message(self, english: str) -> Markup:
        return _code_tags(Markup().join(map(_marked, self._translator.pieces(english))))

    def place(self, english: str) -> str:
        return self._translator.name(english)

    def listed(self, words: Sequence[str]) -> Markup:
        *others, last = map(self.phrase, words)
        return self.phrase(LAST_OF_LIST, Markup(", ").join(others), last) if others else last

    def number(self, value: float, decimals: int = 0) -> str:
        """A dash for what is unknown. A small amount gets the digits that tell it from zero."""
        if math.isnan(value):
            return "–"
        is_small = 0 < abs(value) < 0.5 * 10**-decimals
        return self._translator.number(f"{value:.1g}" if is_small else f"{value:,.{decimals}f}")

    def rounded(self, value: float) -> str:
        """To three digits, as the summaries give a system."""
        return self.exact(float(f"{value:.3g}"))

    def exact(self, value: float) -> str:
        return self._translator.number(f"{value:,.10g}")

    def money(self, amount: float, unit: str) -> Markup:
        """Without its unit."""
        return _marked(Piece(self.number(amount), unit, amount))

    def rounded_money(self, amount: float, unit: str) -> Markup:
        return _marked(Piece(self.rounded(amount), unit, amount))

    def unit(self, unit: str) -> Markup:
        return _marked(Piece(unit, unit))

    def price(self, amount: float, unit: str) -> Markup:
        return Markup("{}&nbsp;{}").format(self.money(amount, unit), self.unit(unit))

    def columns(self, columns: Columns, *more_of_words: str) -> Columns:
        """The values stay as they are, for the CSV file. `words` has how to show them."""
        for name, column in columns.items():
            column["label"] = self._translator.phrase(column["label"])
            if name in (*COLUMNS_OF_WORDS, *COLUMNS_OF_PLACES, *more_of_words):
                shown = self.place if name in COLUMNS_OF_PLACES else self._translator.message
                known = set(column["values"]) - {None}
                column["words"] = {text: shown(text) for text in sorted(known)}
        return columns

    def for_scripts(self, source: str) -> dict[str, str]:
        """What the scripts pass to `t`."""
        return {text: self._translator.phrase(text) for text in PHRASE.findall(source)}


def _marked(piece: Piece) -> Markup:
    if piece.is_name:
        return escape(piece.text).replace("`", Markup("&#96;"))
    if piece.unit is None or not math.isfinite(piece.amount or 0):
        return escape(piece.text)
    amount = "" if piece.amount is None else Markup(' data-amount="{:.10g}"').format(piece.amount)
    return Markup('<span data-unit="{}"{}>{}</span>').format(piece.unit, amount, piece.text)


def _with_code(text: str) -> Markup:
    return _code_tags(escape(text))


def _code_tags(text: Markup) -> Markup:
    """Backticks mark code. Everything else stays text."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(text)))
