"""Which of a force table's forces the rules compare with a member's strength."""

from ifccheck.provisions import provision
from ifccheck.provisions.bnbc_draft import forces as draft


@provision()
def judged_forces(kind: str, duty: str, frame: str) -> tuple[str, ...]:
    """The gazette adds the bending of special walls, and drops the chords of floors."""
    if kind == "wall" and duty == "special":
        return ("pu", "vu", "mu")
    return ("vu_in_plane",) if kind == "slab" else draft.judged_forces(kind, duty, frame)
