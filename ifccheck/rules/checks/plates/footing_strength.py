"""The strength of footings, from the forces of the column or wall that stands on them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.footings import Base, bases, bearings, bending_ways, depth_at, faces_along, piles
from ifccheck.measure.mat_spacing import least_amount
from ifccheck.measure.mats import FACES, Way, mat_of
from ifccheck.measure.punching import perimeter, stirrups
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import FOOTINGS, cases_on, is_special, middle_third
from ifccheck.rules.checks.plates.slab_spacing import amount_check
from ifccheck.rules.checks.plates.slab_strength import demand_checks, section_strength
from ifccheck.rules.checks.plates.starters import above
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel


def _loads(base: Base, ask: Ask) -> list[tuple[float, float]]:
    """Pu and Mu of each load case. A wall's moment acts along its footing, and is left out."""
    cases, column = cases_on(base.member, ask), base.member.kind == "column"
    return [(case.pu, abs(case.mu or 0.0) * column) for case in cases if case.pu is not None]


def _indeterminate(panel: Panel, ask: Ask) -> NotChecked | None:
    """Why statics alone cannot give the pressure under it."""
    standing = bases(panel)
    if len(standing) != 1:
        return NotChecked(
            "the forces in a footing under no column, or under several, come from analysis", needs=("Mu",)
        )
    if not _loads(standing[0], ask):
        return NotChecked("no axial load is given for what stands on it", needs=("Pu",))
    x0, y0, x1, y1 = panel.outline.bounds
    if standing[0].footprint.centroid.distance(panel.outline.centroid) > min(x1 - x0, y1 - y0) / 6:
        return NotChecked("its load stands far off its centre, so a strap or the frame must balance it")
    return None


@dataclass(frozen=True, eq=False)
class _Overhang:
    way: Way
    face: float
    sign: int
    d: float
    steel: float
    forces: list[Floats]
    """On each bearing, for each load case."""

    @property
    def width(self) -> float:
        return self.way.bounds[3] - self.way.bounds[1]

    @property
    def arms(self) -> Floats:
        arms: Floats = self.sign * (bearings(self.way.panel).xy @ self.way.axes[0] - self.face)
        return arms

    def line(self, distance: float) -> tuple[Floats, Floats]:
        u = self.face + self.sign * distance
        return self.way.point(u, self.way.bounds[1]), self.way.point(u, self.way.bounds[3])


def _overhangs(panel: Panel, ask: Ask) -> Iterator[_Overhang]:
    base = bases(panel)[0]
    for way in bending_ways(panel):
        faces, d = faces_along(base, way), depth_at(base, way) or 0.8 * panel.thickness
        for face, sign in zip(faces, (-1, 1), strict=True):
            steel = float(way.area[way.through(face, *way.bounds[1::2], "bottom")].sum())
            forces = [bearings(panel).forces(way, sum(faces) / 2, pu, sign * mu) for pu, mu in _loads(base, ask)]
            yield _Overhang(way, face, sign, d, steel, forces)


@rule(
    "footing-moment",
    title="Footing too weak in bending",
    remedy="Add bottom steel, or deepen the footing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("slab_moment",),
    uses=("slab_required_steel", *STRENGTH),
    forces="needed",
    view="plan",
)
def footing_moment(panel: Panel, ask: Ask) -> Outcomes:
    """A footing carries the moment at the face of its column or wall, or the table's moment per metre."""
    two_way = len(bending_ways(panel)) == 2
    if ask.force("mu") or ask.force("as_required"):
        for face in FACES:
            found = [(way, least_amount(way, face, middle_third(way))) for way in bending_ways(panel)]
            found.sort(key=lambda pair: round(pair[1].per_metre))
            way, amount = found[-ask.either("the moment's place at the strongest section", False, True)]
            yield from demand_checks(ask, way, face, amount, two_way)
    elif why := _indeterminate(panel, ask):
        yield why
    else:
        for part in _overhangs(panel, ask):
            moment = max(float(forces @ np.maximum(part.arms, 0.0)) for forces in part.forces)
            capacity = section_strength(ask, part.steel, part.d, round(part.width, 1)).moment if part.steel else 0.0
            limit, bars = ask("slab_moment", two_way=two_way, strength=capacity), part.way.bar[part.way.on("bottom")]
            yield Check(moment, limit, "The moment at the face is {measured}", bars=bars, dimension=part.line(0.0))


def _punching(base: Base, ask: Ask, whole_load: bool) -> Iterator[Check]:
    panel = base.footing
    depths = [d for way in mat_of(panel).ways if (d := depth_at(base, way))]
    if base.member.kind == "column" and depths:
        d, ground, links = sum(depths) / len(depths), bearings(panel), stirrups(panel, base.footprint)
        cut, points = perimeter(panel, base.footprint, d), shapely.points(ground.xy)
        outside = np.where(shapely.intersects(cut.enclosed, points), -1, 1) * shapely.distance(
            cut.enclosed.exterior, points
        )
        vu = max(pu for pu, _ in _loads(base, ask)) * (1.0 if whole_load else float(ground.beyond(outside).mean()))
        facts = {"bo": cut.length, "d": d, "h": panel.thickness, "beta": cut.beta, "sides": cut.sides, "footing": True}
        if cut.length:
            limit = ask("punching_shear", **facts, av_per_s=links.area / links.pitch if links else 0.0)
            yield Check(
                vu, limit, "The punching shear round {column} is {measured}", {"column": base.member.label}, base.centre
            )


@rule(
    "footing-shear",
    title="Footing too weak in shear",
    remedy="Deepen the footing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("slab_shear",),
    uses=("punching_shear",),
    forces="needed",
    view="plan",
)
def footing_shear(panel: Panel, ask: Ask) -> Outcomes:
    """A footing carries the shear across its width at d from the column, and round the column at d/2."""
    if why := _indeterminate(panel, ask):
        yield why
        # Wherever the ground pushes, no more than a column's whole load can punch through a raft.
        if not piles(panel):
            for base in (base for base in bases(panel) if _loads(base, ask)):
                if ask.either("all of the load reaching the critical section", False, True):
                    yield from _punching(base, ask, True)
        return
    for part in _overhangs(panel, ask):
        shear = max(float(forces @ bearings(panel).beyond(part.arms - part.d)) for forces in part.forces)
        limit = ask("slab_shear", b=part.width, d=part.d, rho=part.steel / (part.width * part.d), footing=True)
        yield Check(shear, limit, "The shear at d from the face is {measured}", dimension=part.line(part.d))
    yield from _punching(bases(panel)[0], ask, False)


@rule(
    "footing-top-steel",
    title="No top steel in a footing under uplift",
    remedy="Add a top mat.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_top_steel",),
    forces="optional",
    view="plan",
)
def footing_top_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A footing that an earthquake lifts hangs from its column, and so bends the other way."""
    for base in bases(panel):
        loads = _loads(base, ask)
        uplift = min(pu for pu, _ in loads) < 0 if loads else ask.either("uplift (a negative Pu)", False, True)
        limit = ask("footing_top_steel", special=is_special(above(base, ask)), uplift=uplift, h=panel.thickness)
        for way in bending_ways(panel) if limit else ():
            yield amount_check(way, least_amount(way, "top", faces_along(base, way)), limit, "top bars one way")
