"""What a picture is of."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.rules.finding import Sketch, Zone


@dataclass(frozen=True, eq=False)
class Subject:
    """All that the pictures need to know of a finding."""

    sketch: Sketch
    title: str
    place: str
    review: bool
    fact: str = ""
    limit: str = ""
    """The two halves of the caption, such as "215 mm" and "at most 160 mm"."""
    measures: bool = False
    """The dimension is the measured figure itself, and not just a length that bears on it."""
    required: float = 0.0
    """The length that it should then have had. Negative where the dimension is, as for an exposed bar's cover."""
    inches: bool = False
    whole: bool = False
    """There is no fault to point at, only a member or a model to show."""

    def content(self) -> Hashable:
        """The same for two subjects whose pictures differ only in their headings, as one fault's do under two codes."""
        return _frozen(replace(self, title="", place=""))


def _frozen(value: object) -> Hashable:
    if isinstance(value, np.ndarray):
        return value.tobytes()
    if isinstance(value, Subject | Sketch | Zone):
        return tuple(map(_frozen, vars(value).values()))
    # A tuple of rows may be long, and needs nothing done to it.
    return tuple(map(_frozen, value)) if isinstance(value, tuple) and value and type(value[0]) is not int else value
