"""A column's strength against the loads in the force table."""

from collections.abc import Iterator

import shapely

from ifccheck.measure.bending import bare_profile
from ifccheck.measure.cage import Section, section
from ifccheck.measure.columns import (
    BOTH_WAYS,
    across,
    end_sections,
    footing_plan,
    outline_of,
    size_of,
)
from ifccheck.measure.cores import confining_sets, core
from ifccheck.measure.patterns import Pattern
from ifccheck.measure.strength import Profile, profile, squash_load, strength
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import MOST_LOAD, given_loads
from ifccheck.rules.checks.strength import STRENGTH, materials, reduction
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.locate import whole_member
from ifccheck.structure.places import Span, fact


def is_spiral(span: Span) -> bool:
    sets = confining_sets(span)
    return bool(sets) and sets[len(sets) // 2].pattern.spiral


def force_axis(ask: Ask) -> int:
    """A force table does not say which way a column's moment or shear acts."""
    return ("y", "z").index(ask.either("the direction of Mu and Vu", "y", "z"))


@fact
def _shrunk_profiles(span: Span, pattern: Pattern | None, scale: float) -> list[list[Profile]]:
    there = end_sections(span)[0]
    centre = there.outline.centroid.coords[0]
    outline = core(pattern) if pattern else shapely.transform(there.outline, lambda yz: (yz - centre) * scale + centre)
    yz = (there.yz - centre) * scale + centre
    return [[profile(outline, yz, there.db, toward) for toward in pair] for pair in BOTH_WAYS]


def shrunk_section_suffices(span: Span, ask: Ask, *, core: Pattern | None = None, scale: float = 1.0) -> bool:
    """Whether the core alone, or the section at a smaller scale, carries every load case. Open without forces."""
    cases = [case for case in ask.load_cases if case.pu is not None]
    if not cases or not end_sections(span):
        return ask.either("Pu and Mu within a smaller section's strength", True, False)
    steel, phi = materials(ask), reduction(ask, spiral=is_spiral(span))
    shapes = _shrunk_profiles(span, core, scale)[force_axis(ask)]
    loads = [(case.pu or 0.0, abs(case.mu or 0.0)) for case in cases]
    carried = all(
        pu <= MOST_LOAD * squash_load(shape, steel) and mu <= strength(shape, steel, pu, phi).moment
        for shape in shapes
        for pu, mu in loads
    )
    return carried and (all(case.mu is not None for case in cases) or ask.either("Mu within its strength", True, False))


@rule(
    "column-strength",
    title="Column too weak for its loads",
    remedy="Enlarge the column, or add main bars.",
    protects="strength",
    on=("column",),
    provisions=("column_moment", "column_axial_strength", "column_tension_strength"),
    uses=(*STRENGTH, "column_least_eccentricity"),
    forces="needed",
    view="section",
)
def column_strength(span: Span, ask: Ask) -> Outcomes:
    """Each load case's axial load and moment lie within the design strength of the section at both ends."""
    if not given_loads(ask):
        yield NotChecked("the column's loads are not given", needs=("Pu",))
        return
    if not end_sections(span):
        yield NotChecked("the column has no cage of main bars")
    for case in ask.load_cases:
        if case.pu is None and case.mu is not None:
            yield NotChecked("a load case gives a moment but no axial load", needs=("Pu",))
        for there in end_sections(span) if case.pu is not None else ():
            yield from _case_checks(span, ask, there, case, case.pu or 0.0)
    if not ask.force("mu"):
        yield NotChecked("the column's moments are not given", needs=("Mu",))


def _case_checks(span: Span, ask: Ask, there: Section, case: LoadCase, pu: float) -> Iterator[Check]:
    facts = {"ag": there.outline.area, "ast": float(there.areas.sum()), "spiral": is_spiral(span)}
    limit = ask("column_axial_strength" if pu >= 0 else "column_tension_strength", **facts)
    values = {"pu": pu, "case": f" in load case {case.name}" if case.name else ""}
    at = span.frame.point(there.x, *there.outline.centroid.coords[0])
    yield Check(abs(pu), limit, f"{'Pu =' if pu >= 0 else 'Tension of'} {{measured}}{{case}}", values, at, there.rows)
    if limit is None or abs(pu) > limit.value:
        return
    steel, phi = materials(ask), reduction(ask, spiral=is_spiral(span))
    for axis, pair in enumerate(BOTH_WAYS):
        shapes = [bare_profile(span, there.x, toward) for toward in pair]
        least = max(pu, 0.0) * (ask.value("column_least_eccentricity", h=shapes[0].depth) or 0.0)
        mu = max(abs(case.mu or 0.0) * (axis == force_axis(ask)), least)
        moments = sorted(strength(shape, steel, pu, phi).moment for shape in shapes)
        if mu:
            lopsided = moments[1] > 1.01 * moments[0]
            moment = moments[ask.either("the sense of Mu being the stronger", False, True) if lopsided else 0]
            says = f"Mu = {{measured}}{' from the least eccentricity' * (mu == least)} with Pu = {{pu:N}}{{case}}"
            limit = ask("column_moment", strength=moment)
            yield Check(mu, limit, says, values, bars=there.rows, dimension=across(span, there.x, axis))


@rule(
    "column-bearing",
    title="Column overloads its footing's concrete",
    remedy="Add dowels, enlarge the column, or use stronger concrete in the footing.",
    protects="strength",
    on=("column",),
    provisions=("column_bearing",),
    forces="needed",
)
def column_bearing(span: Span, ask: Ask) -> Outcomes:
    """The footing's concrete, with the bars that enter it, carries the column's load."""
    foot, plan = span.supports[0], footing_plan(span)
    if foot is None or plan is None:
        return
    if not given_loads(ask):
        yield NotChecked("the column's loads are not given", needs=("Pu",))
        return
    # The load spreads at 1 in 2 through the footing, as far as its nearest edge.
    spread = min(outline_of(span).distance(plan.boundary), 2 * (foot.face - foot.far))
    a1 = size_of(span).area
    dowels = [bar for bar in section(span, span.start).bars if bar.start < span.start - 8 * bar.db]
    footing = whole_member(span.structure, foot.member.index)
    limit = ask.of(footing)(
        "column_bearing",
        a1=a1,
        a2=a1 * (1 + 2 * spread / size_of(span).greatest) ** 2,
        steel=sum(bar.area for bar in dowels),
        fy=ask.number("fy"),
    )
    says, bars = "Pu = {measured} on {footing}", [bar.bar for bar in dowels]
    dimension = across(span, span.start, 0)
    yield Check(max(given_loads(ask)), limit, says, {"footing": foot.label}, bars=bars, dimension=dimension)
