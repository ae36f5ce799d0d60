"""Laps: where the gazette differs from the draft."""

from ifccheck.provisions import provision
from ifccheck.provisions.common.bars import Yields


@provision("8.3.5.3(b)", "8.3.6.2(c)", "8.3.12.3(c)")
def laps_in_tension(frame: str, gravity_only: bool, yields: Yields) -> bool:
    """The laps of special columns and walls, and of gravity columns that may yield, are tension laps."""
    return frame == "special" and (not gravity_only or bool(yields))
