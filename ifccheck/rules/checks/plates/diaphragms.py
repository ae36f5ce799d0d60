"""Floors that carry an earthquake's forces in their own plane. They are judged only where the table gives those."""

from ifccheck.measure.columns import middle_section, size_of
from ifccheck.measure.diaphragms import Chord, chord_of, panels_of, plan_of, way_like
from ifccheck.measure.laps import laps_in
from ifccheck.measure.mats import Way, mat_of
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import SLABS, cases_on, other_elements
from ifccheck.rules.checks.plates.wall_columns import confined_throughout, widest_pitch
from ifccheck.rules.checks.plates.wall_forces import is_wire, ratio_of
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel, Span, Structure


def _elements(structure: Structure) -> list[Panel]:
    """One panel of each slab, since a table's row is for the whole element."""
    by_key = sorted(SLABS(structure), key=lambda panel: panel.key, reverse=True)
    return list({panel.member: panel for panel in by_key}.values())


def _in_plane(case: LoadCase) -> bool:
    return bool(case.pu_in_plane or case.vu_in_plane or case.mu_in_plane)


def _way_of_shear(panel: Panel, ask: Ask) -> Way:
    return mat_of(panel).ways[ask.either("the direction of the diaphragm's shear", "first", "second") == "second"]


def _at_best(ask: Ask) -> bool:
    return ask.either("the forces' place at the strongest section", False, True)


@rule(
    "diaphragm-shear",
    title="Floor too weak in shear in its own plane",
    remedy="Add steel each way, or thicken the slab.",
    protects="strength",
    on=_elements,
    provisions=("diaphragm_shear", "diaphragm_cross_steel"),
    forces="needed",
    view="plan",
)
def diaphragm_shear(panel: Panel, ask: Ask) -> Outcomes:
    """A floor carries its shear to the walls and frames, on its width less its openings, with steel each way."""
    yield from other_elements(panel, ask, _in_plane)
    vu = max((abs(case.vu_in_plane or 0.0) for case in cases_on(panel.member, ask)), default=0.0)
    if not vu:
        return
    way, best = _way_of_shear(panel, ask), _at_best(ask)
    plan, ways = plan_of(way), [way_like(other, way) for other in panels_of(panel)]
    chosen = (max if best else min)(ways, key=lambda each: round(ratio_of(each) * each.panel.thickness, 3))
    crossing = next(other for other in mat_of(chosen.panel).ways if other is not chosen)
    slenderness = ask.either("the diaphragm's span over its depth", 2.5, 1.5)
    acv, rho = plan.lengths[best] * chosen.panel.thickness, ratio_of(chosen)
    u0, v0, u1, v1 = plan.bounds
    line = way.point(u0, (v0 + v1) / 2), way.point(u1, (v0 + v1) / 2)
    limit = ask("diaphragm_shear", acv=acv, slenderness=slenderness, rho_t=rho, wire=is_wire(chosen))
    yield Check(vu, limit, "The shear in the slab's plane is {measured}", dimension=line)
    both = rho > 0 and ratio_of(crossing) > 0
    title = "A diaphragm lacks steel one way"
    yield Check(both, ask("diaphragm_cross_steel"), "The slab has bars one way only", dimension=line, title=title)


def _chord_checks(chord: Chord, force: tuple[float, float], stress: float, ask: Ask) -> Outcomes:
    """`force` is the chord's tension, and its compression."""
    best = _at_best(ask)
    areas = [float(there.areas.sum()) if (there := middle_section(beam)) else 0.0 for beam in chord.beams]
    ast = (max if best else min)(areas, default=0.0)
    steel = ast + chord.slab_steel * ask.either("the slab's bars near its edge working as a chord", False, True)
    says, limit = "The chord's tension is {measured}, on {steel:mm2} of bars", ask("diaphragm_chord", ast=steel)
    yield Check(force[0], limit, says, {"steel": steel}, dimension=chord.line, title="A floor's chord is too weak")
    needed = ask("diaphragm_boundary_needed", stress=stress)
    if needed and not chord.beams:
        says = "The slab's edge has no confined beam, under a stress of {stress:MPa}"
        yield Check(False, needed, says, {"stress": stress}, dimension=chord.line)
    elif needed:
        # The greatest moment acts at one of the edge's spans at least.
        beam = (min if best else max)(chord.beams, key=lambda span: round(_pitch(span)))
        yield from confined_throughout(beam, ask.of(beam))
        limit = ask.of(beam)("diaphragm_boundary_load", ag=size_of(beam).area, ast=ast)
        yield Check(force[1], limit, "The chord's compression is {measured}", dimension=chord.line)


def _pitch(span: Span) -> float:
    start, end = widest_pitch(span)
    return end - start


@rule(
    "diaphragm-chords",
    title="A floor's boundary member is missing or not confined",
    remedy="Add bars along the floor's edges, or an edge beam with close hoops throughout.",
    protects="strength",
    on=_elements,
    provisions=("diaphragm_chord", "diaphragm_boundary_needed", "diaphragm_boundary_load"),
    uses=("wall_boundary_spacing", "wall_boundary_area", "wall_boundary_legs", "legs_measured_at_bars"),
    forces="needed",
    view="plan",
)
def diaphragm_chords(panel: Panel, ask: Ask) -> Outcomes:
    """A floor's edges carry its moment as a couple, and are confined where they are hard pressed."""
    yield from other_elements(panel, ask, _in_plane)
    for case in (case for case in cases_on(panel.member, ask) if case.mu_in_plane or case.pu_in_plane):
        way, pu, mu = _way_of_shear(panel, ask), case.pu_in_plane or 0.0, abs(case.mu_in_plane or 0.0)
        depth, t = plan_of(way).depth, panel.thickness
        stress = pu / (depth * t) + 6 * mu / (t * depth**2)
        force = max(mu / depth - min(pu, 0.0), 0.0), mu / depth + max(pu, 0.0)
        # An earthquake reverses, so each edge is pulled and pressed in turn.
        for side in (0, 1):
            yield from _chord_checks(chord_of(way, side), force, stress, ask)
        if plan_of(way).lengths[0] < 0.95 * depth and (limit := ask("diaphragm_boundary_needed", stress=stress)):
            yield NotChecked("the edges of the slab's openings and notches are not judged", limit.clause)


@rule(
    "diaphragm-lap-length",
    title="Lap too short for a diaphragm",
    remedy="Lengthen the lap.",
    protects="strength",
    on=SLABS,
    provisions=("diaphragm_bar_length",),
    forces="needed",
    view="plan",
)
def diaphragm_lap_length(panel: Panel, ask: Ask) -> Outcomes:
    """The bars of a floor that works in its plane are lapped as those of a special wall are."""
    if not any(map(_in_plane, ask.load_cases)):
        return
    bars = panel.structure.model.bars
    for lap in (lap for lap in laps_in(panel) if not (lap.doubtful or any(lap.hooked) or bars.wire[lap.bars[0]])):
        bar = min(lap.bars, key=lambda bar: bars.nominal[bar])
        db, below = float(bars.nominal[bar]), float(panel.frame.local(lap.start)[2] - panel.low[2])
        limit = ask.of_bar(bar)("diaphragm_bar_length", db=db, below=below - db / 2)
        says = "{db:bar} bars are lapped by {measured}"
        yield Check(lap.length, limit, says, {"db": db}, bars=lap.bars, dimension=(lap.start, lap.end))
