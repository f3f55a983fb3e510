"""English with placeholders, and the ways in which a text can fill them."""

import re
from collections.abc import Iterator

NUMBER = re.compile(r"[-+−]?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?(e[-+−]?\d+)?%?|nan%?|inf")
EURO_UNITS = ("€/MWh", "€/kWh", "€/kW", "M€")
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
# What each kind of placeholder takes. The head of catalogue.toml explains them.
KINDS = {
    **dict.fromkeys(("n", *EURO_UNITS), NUMBER),
    **dict.fromkeys(("name", "names", "code", "words"), re.compile(r".*", re.DOTALL)),
    "s": re.compile("s?"),
}


class Template:
    def __init__(self, english: str) -> None:
        self.english = english
        parts = PLACEHOLDER.split(english)
        self.literals, self.kinds = parts[::2], parts[1::2]
        self._clue = max(self.literals, key=len)

    def fillings(self, text: str) -> Iterator[list[str]]:
        """Each way to read the text as this template: a value for each placeholder."""
        if self._clue in text and text.startswith(self.literals[0]):
            yield from self._fillings(text.removeprefix(self.literals[0]), 0)

    def _fillings(self, rest: str, place: int) -> Iterator[list[str]]:
        if place == len(self.kinds):
            yield from [] if rest else [[]]
            return
        following = self.literals[place + 1]
        for found in re.finditer(f"(?={re.escape(following)})", rest):
            if KINDS[self.kinds[place]].fullmatch(value := rest[: found.start()]):
                for others in self._fillings(rest[found.start() + len(following) :], place + 1):
                    yield [value, *others]
