"""Cover, and the tolerance on it."""

from typing import Annotated

from ifccheck.provisions import Limit, Mm, Unresolved, at_least, provision
from ifccheck.provisions.aci_318_19.clauses import RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition, up_to
from ifccheck.provisions.common.cover import AGGRESSIVE, Build, is_exposed
from ifccheck.provisions.inputs import Exposure

NOT_CHECKED = {"20.5.1.3.2": "Tendons are not read, so a prestressed member is held to the cover of any other."}


def cast_in_place(ed: Edition, exposed: bool, build: Build, db: Mm) -> Mm:
    if exposed:
        return ed.length(40, 1.5) if up_to(db, 5) else ed.length(50, 2)
    return ed.length(20, 0.75) if build in ("slab", "wall") and up_to(db, 11) else ed.length(40, 1.5)


def plant_cast(ed: Edition, exposed: bool, build: Build, db: Mm, link: bool) -> Mm:
    if exposed and build == "wall":
        return ed.length(20, 0.75) if up_to(db, 11) else ed.length(40, 1.5)
    if exposed:
        return ed.length(30, 1.25) if up_to(db, 5) else ed.length(40, 1.5) if up_to(db, 11) else ed.length(50, 2)
    if build in ("slab", "wall"):
        return ed.length(16, 0.625) if up_to(db, 11) else ed.length(30, 1.25)
    return ed.length(10, 0.375) if link else min(max(db, ed.length(16, 0.625)), ed.length(40, 1.5))


@provision(
    "20.5.1.3.1",
    "20.5.1.3.3",
    "20.5.1.3.4",
    "20.5.1.3.5",
    caveat="Most SI figures for precast members, and the inch-pound ones for piles, are from "
    "recall. Give a cased pile the exposure buried. The code sets no figure for corrosive exposure: specify the cover.",
)
def cover(
    ed: Edition,
    face: Exposure,
    build: Build,
    db: Mm,
    link: bool,
    bundled: bool,
    precast: bool,
    outside: Annotated[float, Unresolved("a moderate face being outside", False, True)],
) -> Limit:
    """By exposure, member and bar size, and at least a bundle's equivalent diameter."""
    exposed = is_exposed(face, outside)
    if build == "pile":
        in_sea = precast and face in AGGRESSIVE
        bored = face == "earth" and not precast
        covers = [("20.5.1.3.4", ed.length(75, 3) if bored else ed.length(65, 2.5) if in_sea else ed.length(40, 1.5))]
    elif precast:
        covers = [("20.5.1.3.3", plant_cast(ed, exposed, build, db, link))]
    else:
        covers = [("20.5.1.3.1", ed.length(75, 3) if face == "earth" else cast_in_place(ed, exposed, build, db))]
    if bundled:
        covers.append(("20.5.1.3.5", min(db, ed.length(50, 2))))
    return at_least(*max(covers, key=lambda pair: pair[1]), note=f"{face} exposure")


@provision("26.6.2.1", caveat=RECALLED)
def cover_tolerance(ed: Edition, d: Mm, required: Mm) -> Mm:
    """The cover that may be lost in placing, in a model of the bars as built."""
    return min(ed.length(10, 3 / 8) if d <= ed.length(200, 8) else ed.length(13, 1 / 2), required / 3)
