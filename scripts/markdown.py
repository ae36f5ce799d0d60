"""The little Markdown that the generated pages need."""

import re
from collections.abc import Iterable, Sequence

GENERATED = "<!-- Written by `python -m scripts.write_docs` from the rules and provisions. Edit those, not this. -->"


def plain(text: str) -> str:
    """With the characters that Markdown would act on escaped."""
    return re.sub(r"([|*_<\[\]])", r"\\\1", text)


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))


def page(*blocks: str) -> str:
    return "\n\n".join(filter(None, (GENERATED, *blocks))) + "\n"
