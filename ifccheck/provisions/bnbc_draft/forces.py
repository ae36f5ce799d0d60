"""Which of a force table's forces the rules compare with a member's strength."""

from ifccheck.provisions import provision


@provision()
def judged_forces(kind: str, duty: str, frame: str) -> tuple[str, ...]:
    """Strength is in chapter 6. This chapter has only the shear of the seismic system, and a floor in its plane."""
    if kind == "slab":
        return ("vu_in_plane", "mu_in_plane", "pu_in_plane") if frame == "special" else ("vu_in_plane", "mu_in_plane")
    return ("vu",) if kind in ("beam", "column", "wall") and duty in ("special", "intermediate", "yielding") else ()
