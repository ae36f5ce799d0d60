"""Cover, face by face, against a code and against what is specified."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ifccheck.measure.cover import FACES, Covers, covers_in, protruding
from ifccheck.measure.spacing import bundled
from ifccheck.provisions import Limit, at_least
from ifccheck.provisions.common.cover import Build
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import EVERYWHERE, Check, rule
from ifccheck.structure.locate import thickness, whole_member
from ifccheck.structure.places import ROLES, TRANSVERSE, Place, Span, fact

_BUILDS: dict[str, Build] = {"slab": "slab", "footing": "slab", "stair": "slab", "wall": "wall", "pile": "pile"}
_NOUNS = [f"{name}s" if role in TRANSVERSE else "bars" for role, name in enumerate(ROLES)]


class _Like(NamedTuple):
    """Bars of one size and role near one face."""

    covers: Covers
    rows: list[int]
    """The nearest first."""
    member: int
    face: str
    role: int
    db: float
    bundled: bool

    def check(self, limit: Limit | None, ask: Ask, title: str, slack: float = 0.0) -> Check:
        covers, rows = self.covers, self.rows
        least = float(covers.distance[rows[0]])
        bars = [int(covers.bar[rows[0]])]
        if not meets(least + slack, limit, ask):
            bars = [int(covers.bar[row]) for row in rows if not meets(covers.distance[row] + slack, limit, ask)]
        values = {"db": self.db, "bars": _NOUNS[self.role], "face": self.face}
        says, title = "Cover of {measured} to {db:bar} {bars} at the {face} face", f"{self.face.capitalize()} {title}"
        return Check(least, limit, says, values, None, bars, covers.dimension(rows[0]), title=title, slack=slack)


@fact
def _likes(place: Place) -> list[_Like]:
    structure, covers = place.structure, covers_in(place)
    rows = np.flatnonzero(~protruding(structure)[covers.bar])
    rows = rows[np.argsort(covers.distance[rows].round(2), kind="stable")]
    bars, (count, diameter) = covers.bar[rows], bundled(structure)
    columns = covers.member[rows], covers.face[rows], structure.role[bars], diameter[bars].round(1), count[bars] > 1
    groups = defaultdict(list)
    for row, key in zip(rows.tolist(), zip(*(column.tolist() for column in columns), strict=True), strict=True):
        groups[key].append(row)
    return [_Like(covers, group, member, FACES[face], *rest) for (member, face, *rest), group in groups.items()]


def exposure_of(face: str, ask: Ask) -> str:
    exposure = ask.word(f"exposure_{face}")
    # Nothing is cast against earth that lies above it.
    return "buried" if exposure == "earth" and face == "top" else exposure


@rule(
    "cover",
    title="Cover too small",
    remedy="Move the bars in, make the hoops smaller, or enlarge the section.",
    protects="durability",
    on=EVERYWHERE,
    provisions=("cover",),
    uses=("cover_tolerance",),
    view="section",
    any_shape=True,
    at_once=True,
)
def cover(place: Place, ask: Ask) -> Iterator[Check]:
    """Each bar has the cover that its member and the exposure of each face call for."""
    build = _BUILDS.get(place.kind, "beam")
    if place.kind == "other":
        build = ask.either("the kind of member", "slab", "beam")
    exposures: dict[tuple[int, str], str] = {}
    limits: dict[tuple[str, float, bool, bool], Limit | None] = {}
    for like in _likes(place):
        if (side := (like.member, like.face)) not in exposures:
            exposures[side] = exposure_of(like.face, ask.of(whole_member(place.structure, like.member)))
        face, link = exposures[side], like.role in TRANSVERSE
        if (case := (face, like.db, link, like.bundled)) not in limits:
            limits[case] = ask("cover", face=face, build=build, db=like.db, link=link, bundled=like.bundled)
        limit = limits[case]
        slack = _placing_tolerance(place, ask, like, limit) if limit and ask.flag("as_built") else 0.0
        yield like.check(limit, ask, "cover too small", slack)


def _placing_tolerance(place: Place, ask: Ask, like: _Like, limit: Limit) -> float:
    depth = place.depth if isinstance(place, Span) and place.kind == "beam" else thickness(place)
    d = depth - limit.value - like.db / 2
    return ask.value("cover_tolerance", d=d, required=limit.value, soffit=like.face == "bottom") or 0.0


@rule(
    "specified-cover",
    title="Cover below what is specified",
    remedy="Move the bars in, or correct the cover that the model or the settings state.",
    protects="durability",
    on=EVERYWHERE,
    view="section",
    any_shape=True,
)
def specified_cover(place: Place, ask: Ask) -> Iterator[Check]:
    """Each bar has the cover that the model or the settings specify."""
    every, main, links = (ask.input(name) for name in ("cover", "cover_main", "cover_links"))
    for like in _likes(place) if every or main or links else ():
        stated = [float(value) for value in (every, links if like.role in TRANSVERSE else main) if value]
        if stated:
            yield like.check(at_least("", max(stated), note="as specified"), ask, "cover below what is specified")
