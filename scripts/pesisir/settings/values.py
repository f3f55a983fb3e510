"""The kinds of value that settings take.

Every job imports these, so they use `annotated_types`, which loads in a seventh of pydantic's time.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar, cast

from annotated_types import Ge, Gt, Le, Len, Lt, MinLen

Section = TypeVar("Section", bound=Mapping[str, object])


@dataclass(frozen=True)
class Should:
    """A rule that no range can state. `text` follows the word "should" in the message."""

    text: str
    holds: Callable[[Any], object]

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        def check(value: Any) -> Any:
            if not self.holds(value):
                raise ValueError(f"should {self.text}")
            return value

        return core_schema.no_info_after_validator_function(check, handler(source))


def only(keys: type[Section], section: Section) -> Section:
    """The part of a section that a job needs, so that no other key reruns it."""
    return cast(Section, {key: section[key] for key in keys.__annotations__})


DISTINCT = Should("list each value once", lambda items: all(items.count(i) == 1 for i in items))

Positive = Annotated[float, Gt(0)]
Amount = Annotated[float, Ge(0)]
Share = Annotated[float, Ge(0), Le(1)]
Efficiency = Annotated[float, Gt(0), Le(1)]
Rate = Annotated[float, Ge(0), Lt(1)]
Factor = Annotated[float, Ge(1)]
Count = Annotated[int, Ge(1)]
Degrees = Annotated[float, Ge(-180), Le(180)]

Text = Annotated[str, MinLen(1)]
NAME = Should(
    "have only letters, digits, `.`, `_` and `-`, and begin with a letter or digit",
    re.compile("[A-Za-z0-9][A-Za-z0-9._-]*").fullmatch,
)
Name = Annotated[str, NAME]
File = Text | None
Files = Text | Annotated[list[Text], MinLen(1)] | None

Box = Annotated[list[Degrees], Len(4, 4)]
Options = Annotated[list[Positive], MinLen(1), DISTINCT]
Polynomial = Annotated[list[float], MinLen(1)]
PowerLaw = Annotated[list[float], Len(2, 2)]
Spread = Annotated[
    list[Amount], Len(2, 2), Should("run from at most 1 to at least 1", lambda s: s[0] <= 1 <= s[1])
]
