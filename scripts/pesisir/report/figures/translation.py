"""Translate a figure that was drawn in English."""

import re
import textwrap
from collections.abc import Callable, Sequence
from functools import partial

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import Formatter

from pesisir.report.language.translator import Translator

# A line that goes on in lower case was broken only to fit.
NEW_LINE = re.compile(r"\n(?![a-z]{2})")
# Of the figure's width, at the size of a title. Indonesian is longer.
MAX_LINE_CHARACTERS = 92


class Verbatim(str):
    """A name as a whole label. It is not translated as a word or a number, only as a province."""

    def __str__(self) -> str:
        return self  # Matplotlib calls `str` on every label


def translate_figure(figure: Figure, translator: Translator) -> None:
    translate = partial(_label, translator)
    axes = figure.findobj(Axis)
    # Ticks get their labels anew at each drawing.
    of_ticks = {text for axis in axes for text in axis.findobj(Text) if text is not axis.label}
    for text in set(figure.findobj(Text)) - of_ticks:
        text.set_text(translate(text.get_text()))
    for axis in axes:
        for ticker in (axis.major, axis.minor):
            if ticker.formatter and not isinstance(ticker.formatter, _Translated):  # or shared
                ticker.formatter = _Translated(ticker.formatter, translate)


def _label(translator: Translator, english: str) -> str:
    if isinstance(english, Verbatim):
        return translator.name(english)
    lines = []
    for line in NEW_LINE.split(english):
        translated = translator.message(flat := line.replace("\n", " "))
        width = len(translated) // (line.count("\n") + 1) + 8 if flat != line else None
        wrap = textwrap.TextWrapper(width or MAX_LINE_CHARACTERS, break_long_words=False)
        lines.append(line if translated == flat else wrap.fill(translated))
    return "\n".join(lines)


class _Translated(Formatter):
    def __init__(self, english: Formatter, translate: Callable[[str], str]) -> None:
        self._english, self._translate = english, translate

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._translate(self._english(x, pos))

    def set_locs(self, locs: Sequence[float]) -> None:
        self._english.set_locs(list(locs))

    def get_offset(self) -> str:
        return self._translate(self._english.get_offset())
