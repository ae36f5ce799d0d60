"""Strong columns and weak beams."""

from functools import partial

from ifccheck.measure.bending import bare_profile
from ifccheck.measure.cage import section
from ifccheck.measure.columns import size_of
from ifccheck.measure.joints import Framing, axes, dimension_along
from ifccheck.measure.strength import NOMINAL, Profile, greatest_strength, strength
from ifccheck.provisions.common.columns import Share
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.confinement import AMOUNTS, amount_checks
from ifccheck.rules.checks.columns.duty import MOST_LOAD, crushed, detailing, given_loads, squash
from ifccheck.rules.checks.columns.forces import is_spiral
from ifccheck.rules.checks.columns.sway import face_moment, frame_beams
from ifccheck.rules.checks.columns.zones import ZONES, Stretch, gaps_of, seismic_spacing
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.strength import materials, reduction
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Joint, Span

LOADS = ("none", "light", "the most favourable", "the greatest")
"""The loads tried without a force table. "Light" is just past the 0.1 Ag f'c from which some codes apply the rule."""


@rule(
    "joint-strong-column",
    title="Columns weaker than the beams",
    remedy="Enlarge the columns or add to their bars, or use less steel in the beams.",
    protects="ductility",
    on=("joint",),
    provisions=("strong_column",),
    uses=(*ZONES, *AMOUNTS, "strong_column_basis"),
    forces="optional",
)
def joint_strong_column(joint: Joint, ask: Ask) -> Outcomes:
    """The beams must yield before the columns do, or one storey takes all of the sway and collapses."""
    if joint.below is None or detailing(joint, ask) != "special":
        return
    columns = [(joint.below, joint.below.end)]
    columns += [(joint.above, joint.above.start)] if joint.above and not joint.above.cantilever else []
    yield from filter(None, (crushed(span, ask.of(span)) for span, _ in columns))
    for axis in (0, 1):
        if not (beams := frame_beams(joint, ask, axis)):
            continue
        if not all(beam.section.bars for beam, _ in beams) or any(len(section(*end).bars) < 3 for end in columns):
            yield NotChecked("a beam or a column has no bars at the joint's face")
            continue
        for sense in (True, False):
            yield _compared(joint, ask, joint.below, columns, beams, axis, sense)


def _compared(
    joint: Joint,
    ask: Ask,
    below: Span,
    columns: list[tuple[Span, float]],
    beams: list[tuple[Framing, float]],
    axis: int,
    sense: bool,
) -> Check:
    at_centre, slab = ask.value("strong_column_basis")
    demand = strength_of_columns = 0.0
    for beam, cosine in beams:
        moment = face_moment(beam, ask, (cosine > 0) == sense, slab=slab, design=at_centre)
        demand += (
            abs(cosine) * moment * (_to_centre(beam.span, beam.support.far - beam.support.face) if at_centre else 1)
        )
    loads = []
    for span, x in columns:
        # The beam that sags pushes its top against the column, and so opens the column below on that side.
        y, z = (axes(joint)[axis] * (1 if sense == (span is not below) else -1)).tolist()
        shape, own = bare_profile(span, x, (y + 0.0, z + 0.0)), ask.of(span)
        loads.append(_loads(span, own, shape))
        phi = reduction(own, spiral=is_spiral(span)) if at_centre else NOMINAL
        moment = min(strength(shape, materials(own), pu, phi).moment for pu in loads[-1])
        strength_of_columns += moment * (_to_centre(span, joint.high[0] - joint.low[0]) if at_centre else 1)
    limit = ask(
        "strong_column",
        beams=demand,
        pu=max(loads[0]),
        ag=size_of(below).area,
        roof=len(columns) == 1,
        confined_throughout=lambda: strength_of_columns < 1.2 * demand and _confined_throughout(below, ask.of(below)),
    )
    says = f"The columns' {'design strengths at the joint centre' if at_centre else 'strengths'} sum to {{measured}}"
    bars = [row for end in columns for row in section(*end).rows.tolist()]
    return Check(strength_of_columns, limit, says, bars=bars, dimension=dimension_along(joint, axis))


def _to_centre(span: Span, support: float) -> float:
    """A moment at the face, carried to the middle of the support along a line that is zero at midspan."""
    return 1 + abs(float(support)) / span.length


def _loads(span: Span, ask: Ask, shape: Profile) -> tuple[float, ...]:
    if loads := given_loads(ask):
        return min(loads), max(loads)
    load = ask.either("Pu", *LOADS)
    if load in LOADS[:2]:
        return (0.1001 * size_of(span).area * ask.number("fc") * LOADS.index(load),)
    most = MOST_LOAD * squash(span, ask)
    return (most if load == LOADS[3] else greatest_strength(shape, materials(ask), 0.0, most).axial,)


def _confined_throughout(span: Span, ask: Ask) -> bool:
    """Whether the hoops that a code asks for within lo run over the whole clear height."""
    height = Stretch(span.start, span.end, "end", "")
    for gap in gaps_of(span, height):
        limit = seismic_spacing(span, ask, "special", height, gap.one)
        if limit is None or not meets(gap.spacing, limit, ask):
            return False
    checks = list(amount_checks(span, ask, height, Share(), partial(seismic_spacing, span, ask, "special", height)))
    return bool(checks) and all(check and meets(check.measured, check.limit, ask) for check in checks)
