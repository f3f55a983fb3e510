"""Finds a text's sentences in the catalogue. What is not there stays English."""

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pesisir.report.language.catalogue import MESSAGES, PLACES, read_catalogue
from pesisir.report.language.templates import EURO_UNITS, NUMBER, PLACEHOLDER, Template

ENGLISH = "en"
SENTENCE_GAP = re.compile(r"(?<=[.?])(\s+)")
EURO_UNIT = re.compile(f"({'|'.join(EURO_UNITS)})")
AND_MORE = re.compile(r"(.*?)( and \d+ more)?", re.DOTALL)
# No name closes a bracket that it did not open and then opens another, but two items of a list do.
ACROSS_BRACKETS = re.compile(r"(?:[^()]|\([^()]*\))*\).*\(", re.DOTALL)
UNITS_AND_IDS = re.compile(r"\b([kMGT]Wh?|[kM]t|[kc]m|kV|GL|[NS][\d.]+-[EW][\w.-]+)\b")

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Piece:
    """A stretch of text. One with a unit is money: an amount of it, or else the unit's name."""

    text: str
    unit: str | None = None
    amount: float | None = None
    is_name: bool = False
    """A user's own text, in which nothing is markup."""


class Translator:
    """Into English it changes nothing, but still tells which numbers are money."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.missing: set[str] = set()
        tables = dict(read_catalogue())
        self._messages = tables.pop(MESSAGES)
        self._places = tables.pop(PLACES)
        self._phrases = {key: text for table in tables.values() for key, text in table.items()}
        self._templates = sorted(
            (Template(english) for english in self._messages if "{" in english),
            # The most telling first: with the most words, and the fewest values left as they are.
            key=lambda template: (-len("".join(template.literals)), template.kinds.count("name")),
        )
        self._read: dict[str, list[Piece] | None] = {}

    def phrase(self, english: str) -> str:
        """For text that is known word for word, such as a heading."""
        if self.language == ENGLISH:
            return english
        if english not in self._phrases:
            self._miss(english)
        return self._phrases.get(english, english)

    def name(self, text: str) -> str:
        """It stays as it is, unless it is one of Indonesia's provinces or regions."""
        return text if self.language == ENGLISH else self._places.get(text, text)

    def number(self, english: str) -> str:
        return english if self.language == ENGLISH else english.translate(str.maketrans(",.", ".,"))

    def message(self, english: str) -> str:
        """For text that already has its values in it, such as a warning."""
        return "".join(piece.text for piece in self.pieces(english))

    def pieces(self, english: str) -> list[Piece]:
        return list(self._sentences(english))

    def _sentences(self, text: str) -> Iterator[Piece]:
        parts = SENTENCE_GAP.split(text)
        while parts:
            count = self._parts_of_first_sentence(parts)
            sentence = "".join(parts[:count])
            if (pieces := self._words(sentence)) is None:
                self._miss(sentence)
            yield from pieces or [Piece(sentence)]
            yield from map(Piece, parts[count : count + 1])
            parts = parts[count + 1 :]

    def _parts_of_first_sentence(self, parts: list[str]) -> int:
        """Sentences and gaps alternate, but a name such as "Kab. Buru" makes a false gap."""
        for count in range(1, len(parts) + 1, 2):
            if self._words("".join(parts[:count])) is not None:
                return count
            if count < len(parts) and self._words(parts[count + 1]) is not None:
                break
        return 1

    def _words(self, text: str) -> list[Piece] | None:
        """None, unless the catalogue knows all of it."""
        if text not in self._read:
            self._read[text] = None  # a template such as "{words}{words}" must not loop
            core = text.removesuffix(".").strip()
            before, after = text.split(core, 1) if core else (text, "")
            found = self._core(core) or self._with_other_case(core) if core else []
            self._read[text] = None if found is None else [Piece(before), *found, Piece(after)]
        return self._read[text]

    def _with_other_case(self, text: str) -> list[Piece] | None:
        """A phrase has a capital or none, by its place in the sentence."""
        if not text[0].isalpha() or not (found := self._core(text[0].swapcase() + text[1:], False)):
            return None
        first, *others = (piece for piece in found if piece.text)
        if first.text[1:2].isupper():
            return found
        initial = first.text[0].upper() if text[0].isupper() else first.text[0].lower()
        return [replace(first, text=initial + first.text[1:]), *others]

    def _core(self, text: str, may_lead_with_value: bool = True) -> list[Piece] | None:
        if NUMBER.fullmatch(text):
            return [Piece(self.number(text))]
        if text in self._messages and "{" not in text:
            return self._filled(text, [])
        for template in self._templates:
            for values in template.fillings(text):
                parts = list(map(self._value, template.kinds, values))
                if None not in parts and (may_lead_with_value or template.literals[0]):
                    return self._filled(template.english, parts)
        return None

    def _value(self, kind: str, text: str) -> list[Piece] | None:
        if kind == "words":
            return self._words(text)
        if kind in ("name", "names") and ACROSS_BRACKETS.match(text):
            return None
        if kind == "names" and (listed := AND_MORE.fullmatch(text)):
            names = ", ".join(map(self.name, listed[1].split(", ")))
            return [Piece(names, is_name=True), *(self._words(listed[2] or "") or [])]
        if kind == "s":
            return [Piece(text * (self.language == ENGLISH))]
        if kind in EURO_UNITS:
            return [Piece(self.number(text), kind, float(text.replace(",", "").replace("−", "-")))]
        if kind == "name":
            return [Piece(self.name(text), is_name=True)]
        return [Piece(self.number(text) if kind == "n" else text)]

    def _filled(self, english: str, values: list[list[Piece] | None]) -> list[Piece]:
        pattern = english if self.language == ENGLISH else self._messages[english]
        has_money = any(f"{{{unit}}}" in english for unit in EURO_UNITS)
        pieces = []
        for literal, value in zip(PLACEHOLDER.split(pattern)[::2], [*values, []], strict=True):
            for part in EURO_UNIT.split(literal) if has_money else [literal]:
                is_unit = has_money and part in EURO_UNITS
                pieces.append(Piece(self.phrase(part), part) if is_unit else Piece(part))
            pieces += value or []
        return pieces

    def _miss(self, english: str) -> None:
        has_words = re.search(r"[a-z]{2}|\d[.,]\d", UNITS_AND_IDS.sub("", english))
        if has_words and self.language != ENGLISH and english not in self.missing:
            self.missing.add(english)
            log.info("Not in the catalogue, and so left as it is: %s", english)
