"""How the reports name a finding and its place."""

import math

from ifccheck.rules.finding import Finding
from ifccheck.text import for_terminal

MOST_NAME = 70
# BCF servers refuse a title of more than 255 characters.
_MOST_HEADLINE = 250


def where(finding: Finding) -> str:
    """Such as "Level 2, beam B12, span 2". Empty for a finding on the whole model."""
    return ", ".join(filter(None, (finding.storey, finding.place)))


def located(finding: Finding) -> list[float] | None:
    """Its worst point, if that is known and finite."""
    return list(finding.location) if finding.location and all(map(math.isfinite, finding.location)) else None


def headline(finding: Finding, others: int = 0) -> str:
    """Such as "Level 2, beam B12, span 2: Hoops too far apart (215 mm, at most 160 mm)". It may stand for `others`."""
    place = one_line(finding.place, MOST_NAME) + (f" and {others:,} more like it" if others else "")
    start = ", ".join(filter(None, [one_line(finding.storey, MOST_NAME), place]))
    review = "Review: " if finding.status == "review" and not finding.not_checked else ""
    return one_line(f"{start}{': ' if start else ''}{review}{finding.title}", _MOST_HEADLINE)


def one_line(text: str, most: int) -> str:
    line = " ".join(for_terminal(text).split())
    return line if len(line) <= most else line[: most - 1] + "…"
