"""What the rules for walls know of a wall's forces. Pu, Vu and Mu act in its plane, on the whole element."""

from dataclasses import dataclass

from ifccheck.measure.mat_spacing import total_amount
from ifccheck.measure.mats import Way
from ifccheck.measure.strength import Profile, greatest_strength, strength
from ifccheck.measure.wall_flanges import cross_walls, flanged_profiles
from ifccheck.measure.wall_sections import is_plain, section_of, wall_profile
from ifccheck.measure.walls import (
    horizontal,
    openings,
    proportions,
)
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import cases_on, is_special
from ifccheck.rules.checks.strength import PROBABLE, materials
from ifccheck.rules.given import LoadCase
from ifccheck.structure.places import Panel

HIGHEST_SHEAR = 3.0
"""MPa over the gross section: the plausible bound where Vu is not given."""
HIGHEST_AXIAL = 0.35
"""Of Ag f'c, likewise."""
ABOVE_BASE = 200.0
"""mm. The lowest section is taken here, clear of bars that start on a kicker."""


def cases_of(panel: Panel, ask: Ask) -> tuple[LoadCase, ...]:
    """A table gives one set of forces for an element. Above its lowest storey they may have died away."""
    cases = cases_on(panel.member, ask)
    if cases and not section_of(panel).lowest and not ask.either("the forces of the base in this storey", False, True):
        return (LoadCase(pu=0.0, vu=0.0, mu=0.0),)
    return cases


def given_shear(panel: Panel, ask: Ask) -> float | None:
    return max((abs(case.vu) for case in cases_of(panel, ask) if case.vu is not None), default=None)


def shear_stress(panel: Panel, ask: Ask) -> float:
    acv, vu = section_of(panel).net * panel.thickness, given_shear(panel, ask)
    return (ask.either("Vu", 0.0, HIGHEST_SHEAR * acv) if vu is None else vu) / acv


def ratio_of(way: Way) -> float:
    return total_amount(way).per_metre / (1000 * way.panel.thickness)


def is_wire(way: Way) -> bool:
    """Whether the steel that `ratio_of` counts is all welded wire."""
    rows = total_amount(way).rows
    return bool(len(rows) and way.panel.structure.model.bars.wire[way.bar[rows]].all())


def wall_facts(panel: Panel, ask: Ask) -> dict[str, object]:
    """Each is worked out only if a provision wants it."""
    return {
        "special": lambda: is_special(ask),
        "h": panel.thickness,
        "lw": lambda: proportions(panel).lw,
        "slenderness": lambda: proportions(panel).slenderness,
        "shear": lambda: shear_stress(panel, ask),
        "rho_t": lambda: ratio_of(horizontal(panel)),
        "indoors": lambda: ask.word("exposure") in ("interior", "mild"),
    }


def bending_shapes(panel: Panel, ask: Ask) -> tuple[list[Profile], bool]:
    """The section compressed at each end, and whether these rules can tell what resists the element's moment."""
    web = [wall_profile(panel, inward) for inward in (1, -1)]
    if is_plain(panel) and openings(panel):
        levels = {round((bottom + top) / 2) for _, bottom, _, top in openings(panel)}
        level = ask.either("the level at which Mu acts", float(panel.low[1]) + ABOVE_BASE, *sorted(levels))
        return [wall_profile(panel, inward, level) for inward in (1, -1)], True
    if is_plain(panel) or openings(panel):
        return web, is_plain(panel)
    walls, whole = cross_walls(panel), proportions(panel)
    if walls is None or (walls and not ask.has("wall_flange_overhang")):
        return web, False
    below, above = (
        [ask.value("wall_flange_overhang", hw=whole.hw, gap=w.gaps[side]) for w in walls] for side in (0, 1)
    )
    flanged = flanged_profiles(panel, tuple(zip(below, above, strict=True)))
    if flanged[0].depth < whole.lw - 50:
        return web, False
    return web if ask.either("the forces being the web's alone", False, True) else flanged, True


@dataclass(frozen=True)
class Compression:
    """At one end of a wall, under its worst load cases."""

    stress: float
    """Elastic, on the gross section."""
    c: float
    """The depth of the neutral axis at Mn."""
    force: float
    """Pu and Mu/lw together."""
    parts: tuple[tuple[float, float], ...] = ()
    """Of each load case: the stress from Pu, and that from Mu at the wall's end."""

    def stress_at(self, share: float) -> float:
        """At this share of the way from the wall's middle to its end."""
        return max(axial + share * bending for axial, bending in self.parts)


def compression(panel: Panel, ask: Ask, inward: int) -> Compression:
    section, shape = section_of(panel), wall_profile(panel, inward)
    area, cases, steel = section.net * panel.thickness, cases_of(panel, ask), materials(ask)
    loads = [(case.pu, case.mu) for case in cases if case.pu is not None or case.mu is not None] or [(None, None)]
    parts, depths, forces = [], [], []
    for pu, mu in loads:
        axial = ask.either("Pu", 0.0, HIGHEST_AXIAL * area * ask.number("fc")) if pu is None else pu
        found = strength(shape, steel, axial) if shape.layers else None
        moment = abs(ask.either("Mu", 0.0, found.moment if found else 0.0) if mu is None else mu)
        parts.append((axial / area, 6 * moment / (panel.thickness * section.length**2)))
        depths.append(min(found.neutral_axis, section.length) if found else 0.0)
        forces.append(axial + moment / (0.9 * section.length))
    # Flanges lower the stress and the neutral axis, by an amount that these rules do not work out.
    relief = 1.0 if is_plain(panel) else ask.either("the web's share of the compression", 0.3, 1.0)
    relieved = tuple((relief * axial, relief * bending) for axial, bending in parts)
    return Compression(max(map(sum, relieved)), relief * max(depths), max(forces), relieved)


def hinge_height(panel: Panel, ask: Ask, provision: str) -> float:
    """Above the base, by one of the provisions that take it from Mu/Vu."""
    whole, cases = proportions(panel), cases_on(panel.member, ask)
    pairs = [(abs(case.mu), abs(case.vu)) for case in cases if case.mu and case.vu] or [(0.0, 0.0)]
    return float(max(ask.value(provision, lw=whole.lw, mu=mu, vu=vu) or whole.lw for mu, vu in pairs))


def in_hinge(panel: Panel, ask: Ask) -> bool:
    """Whether the panel starts within the height over which the wall yields."""
    return bool(panel.low[1] - proportions(panel).base < hinge_height(panel, ask, "wall_hinge_height"))


def overstrength(panel: Panel, ask: Ask) -> float:
    """Mpr/Mu at the base."""
    cases = [case for case in cases_of(panel, ask) if case.mu and case.pu is not None]
    if not cases or not is_plain(panel) or not wall_profile(panel, 1).layers:
        return ask.either("the wall's Mpr/Mu", 1.5, 3.0)
    loads = [case.pu or 0.0 for case in cases]
    probable = greatest_strength(wall_profile(panel, 1), materials(ask, overstrength=PROBABLE), min(loads), max(loads))
    return probable.moment / max(abs(case.mu or 0.0) for case in cases)
