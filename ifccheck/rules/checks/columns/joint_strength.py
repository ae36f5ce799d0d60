"""A joint's size and shear strength."""

from ifccheck.measure.columns import size_of
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.joint_bars import flexural_bars, runs_through
from ifccheck.measure.joints import MOST_OF, Framing, depth_along, dimension_along, face_cover, framing, shear_area
from ifccheck.provisions.common.columns import ELASTIC, Detailing
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import DUTY, detailing
from ifccheck.rules.checks.columns.sway import face_moments, frame_beams
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.locate import whole_member
from ifccheck.structure.places import Joint


def _bars(beams: list[tuple[Framing, float]]) -> list[int]:
    return [row for beam, _ in beams for row in beam.section.rows.tolist()]


@rule(
    "joint-size",
    title="Column too small for the beam",
    remedy="Enlarge the column, or use smaller beam bars or a shallower beam.",
    protects="ductility",
    on=("joint",),
    provisions=("joint_depth_for_bars", "joint_depth_for_beam"),
    uses=DUTY,
    forces="optional",
)
def joint_size(joint: Joint, ask: Ask) -> Outcomes:
    """Beam bars slip through a short joint, and a tall, narrow one cannot form its diagonal strut."""
    kind = detailing(joint, ask)
    for axis in (0, 1):
        depth = size_of(joint).least if size_of(joint).round else depth_along(joint, axis)
        for beam in (beam for beam, _ in frame_beams(joint, ask, axis) if beam.face % 2 == axis):
            dimension, name = dimension_along(joint, axis), beam.span.member.label
            if through := [bar for bar, *_ in flexural_bars(joint, beam) if runs_through(beam, bar)]:
                largest = max(through, key=lambda bar: bar.db)
                limit = ask("joint_depth_for_bars", detailing=kind, db=largest.db, fy=ask.of(beam.span).number("fy"))
                says = "Column of {measured} along the {db:bar} bars of {beam} that run through it"
                bars, title = [bar.bar for bar in through if bar.db == largest.db], "Beam bars too large for the joint"
                yield Check(depth, limit, says, {"db": largest.db, "beam": name}, None, bars, dimension, title=title)
            limit = ask(
                "joint_depth_for_beam",
                detailing=kind,
                h=beam.depth,
                strut_and_tie=beam.depth > 2 * depth and ask.either("a strut-and-tie design", True, False),
            )
            says = "Column of {measured} along {beam}, which is {h:mm} deep"
            yield Check(depth, limit, says, {"beam": name, "h": beam.depth}, dimension=dimension)


@rule(
    "joint-concrete",
    title="Joint's concrete too weak",
    remedy="Place the column's concrete in the floor round it, or design the column for the floor's strength.",
    protects="strength",
    on=("joint",),
    provisions=("joint_concrete", "joint_normalweight"),
    uses=DUTY,
    forces="optional",
    unreinforced=True,
)
def joint_concrete(joint: Joint, ask: Ask) -> Outcomes:
    """A joint is usually cast with the floor, whose concrete must then carry the column's load."""
    if limit := ask("joint_normalweight", detailing=lambda: detailing(joint, ask)):
        says, title = "The joint is of lightweight concrete", "Lightweight joint with high-strength bars"
        yield Check(not ask.flag("lightweight"), limit, says, title=title)
    support = joint.below.supports[1] if joint.below else None
    floor = support and whole_member(joint.structure, support.member.index)
    if joint.above and floor:
        grade = "fcu" if ask.code and ask.code.cylinder_per_cube else "fc"
        own, column = ask.of(floor).number(grade), ask.of(joint.above).number(grade)
        limit = ask("joint_concrete", column=column)
        if limit and (own >= limit.value or not ask.either("special measures in the floor", True, False)):
            yield Check(own, limit, "Concrete of {measured} in {floor}", {"floor": floor.member.label})


@rule(
    "joint-shear",
    title="Joint too small for its shear",
    remedy="Enlarge the column, centre or widen the beams, or use less steel in them.",
    protects="ductility",
    on=("joint",),
    provisions=("joint_shear",),
    uses=(*DUTY, *STRENGTH, "joint_bar_stress", "joint_confining_beam"),
    forces="optional",
)
def joint_shear(joint: Joint, ask: Ask) -> Outcomes:
    """The joint must carry the pull of the beams' bars on one side and their push on the other when they yield."""
    kind = detailing(joint, ask)
    stress = ask.value("joint_bar_stress", detailing=kind)
    for axis in (0, 1) if stress else ():
        beams = frame_beams(joint, ask, axis)
        if not beams:
            continue
        if not _bars(beams):
            yield NotChecked("its beams have no bars")
            continue
        covered = face_cover(joint)[:, 1] >= MOST_OF - 1e-3
        limit = ask(
            "joint_shear",
            detailing=kind,
            aj=shear_area(joint, axis),
            covered_faces=int(covered.sum()),
            opposite=bool((covered[:2] & covered[2:]).any()),
            column_continues=lambda axis=axis: _column_continues(joint, axis),
            beam_continues=all(_beams_on(joint, face) for face in (axis, axis + 2)),
            confined=lambda axis=axis: confined(joint, ask, axis),
        )
        shear = _shear(joint, ask, kind, beams, stress)
        says = "Shear of {measured} on Aj = {aj:mm2}" + ", with the beams' bars at {stress:g}fy" * (stress > 1)
        values = {"aj": shear_area(joint, axis), "stress": stress}
        yield Check(shear, limit, says, values, bars=_bars(beams), dimension=dimension_along(joint, axis))


def _shear(joint: Joint, ask: Ask, kind: Detailing, beams: list[tuple[Framing, float]], stress: float) -> float:
    """In the worse sense of sway: the bars' forces, less the shear in a column that bends about its mid-height."""
    forces, moments = [0.0, 0.0], [0.0, 0.0]
    for beam, cosine in beams:
        there, own = beam.section, ask.of(beam.span)
        for sagging, capacity in zip((False, True), face_moments(beam, ask, overstrength=stress), strict=True):
            share = abs(cosine) * (_used(own, capacity, sagging) if kind in ("none", *ELASTIC) else 1)
            steel, sense = float(there.areas[there.bottom if sagging else there.top].sum()), sagging == (cosine > 0)
            forces[sense] += share * stress * own.number("fy") * steel
            moments[sense] += share * capacity
    if not (joint.above and joint.below) or joint.above.cantilever:
        return max(forces)
    height = (joint.above.length + joint.below.length) / 2 + float(joint.high[0] - joint.low[0])
    return max(force - moment / height for force, moment in zip(forces, moments, strict=True))


def _used(ask: Ask, capacity: float, sagging: bool) -> float:
    """The share of a beam's strength that its moments call on, where no hinge is assumed."""
    moments = ask.force("mu")
    if not moments:
        return ask.either("Mu reaching the beams' strength", False, True)
    # A table's sagging moment may well be that at midspan.
    if sagging and not ask.either("sagging at the joint's face", False, True):
        return 0.0
    return min(max(0.0, max(moments) if sagging else -min(moments)) / capacity, 1.0) if capacity else 0.0


def _beams_on(joint: Joint, face: int) -> list[Framing]:
    return [beam for beam in framing(joint) if beam.face == face % 4 and not beam.stub]


def _column_continues(joint: Joint, axis: int) -> bool:
    """Both ways from the joint, if only as a reinforced stub that is as long as the column is deep."""
    return all(
        span is not None and (not span.cantilever or (span.length >= depth_along(joint, axis) - 1 and sets_in(span)))
        for span in (joint.below, joint.above)
    )


def confined(joint: Joint, ask: Ask, axis: int) -> bool:
    """Whether a wide, reinforced beam lies on each side, square to this direction of sway."""
    return all(
        face_cover(joint)[face % 4, 0] >= MOST_OF - 1e-3
        and any(_confines(beam, ask) for beam in _beams_on(joint, face))
        for face in (axis + 1, axis + 3)
    )


def _confines(beam: Framing, ask: Ask) -> bool:
    there, sets = beam.section, sets_in(beam.span)
    if not (there.top.any() and there.bottom.any()) or len(sets) < 2:
        return False
    first, second = sets[-2:] if beam.end else sets[:2]
    return bool(
        ask.of(beam.span).value(
            "joint_confining_beam",
            bw=beam.span.width,
            d=there.d,
            bars=min(there.top.sum(), there.bottom.sum()),
            steel=min(there.areas[there.top].sum(), there.areas[there.bottom].sum()),
            dt=first.pattern.db,
            av=sum(leg.area for leg in first.pattern.legs[1]),
            s=second.x - first.x,
        )
    )
