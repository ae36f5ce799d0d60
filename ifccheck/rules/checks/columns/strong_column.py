"""Strong columns and weak beams."""

from functools import partial
from typing import NamedTuple

from ifccheck.measure.bending import bare_profile
from ifccheck.measure.cage import section
from ifccheck.measure.columns import size_of
from ifccheck.measure.joints import axes, dimension_along
from ifccheck.measure.strength import NOMINAL, Materials, Profile, Reduction, greatest_strength, strength
from ifccheck.provisions.common.columns import Share
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.confinement import AMOUNTS, amount_checks
from ifccheck.rules.checks.columns.duty import MOST_LOAD, crushed, detailing, given_loads, squash
from ifccheck.rules.checks.columns.forces import is_spiral
from ifccheck.rules.checks.columns.sway import beam_moments, frame_beams, to_centre
from ifccheck.rules.checks.columns.zones import ZONES, Stretch, gaps_of, seismic_spacing
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.strength import materials, reduction
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Joint, Span, fact

LIGHT = 0.1001
"""Of Ag f'c: just past the load from which some codes apply the rule."""
MARGIN = 1.2
"""The columns' strength over the beams', beyond which no code looks at their hoops instead."""


class _Column(NamedTuple):
    """A column at a joint, in one trial."""

    steel: Materials
    phi: Reduction
    lever: float
    """From the joint's face to where the code sums the moments."""
    pu: tuple[float, ...]
    at_best: bool = False
    """The load is whichever, up to `pu`, makes it strongest."""

    def loads(self, shape: Profile) -> tuple[float, ...]:
        return (greatest_strength(shape, self.steel, 0.0, self.pu[0]).axial,) if self.at_best else self.pu

    def moment(self, shape: Profile) -> float:
        return self.lever * min(strength(shape, self.steel, pu, self.phi).moment for pu in self.loads(shape))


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
    below, ends = joint.below, _column_ends(joint)
    yield from filter(None, (crushed(span, ask.of(span)) for span, _ in ends))
    at_centre, slab = ask.value("strong_column_basis")
    says = f"The columns' {'design strengths at the joint centre' if at_centre else 'strengths'} sum to {{measured}}"
    columns: list[_Column] = []
    for axis in (0, 1):
        if not (beams := frame_beams(joint, ask, axis)):
            continue
        if not all(beam.section.bars for beam, _ in beams) or any(len(section(*end).bars) < 3 for end in ends):
            yield NotChecked("a beam or a column has no bars at the joint's face")
            continue
        demands = beam_moments(beams, ask, slab=slab, at_centre=at_centre)
        columns = columns or [_column(joint, span, ask.of(span), at_centre) for span, _ in ends]
        for demand, shapes in zip(demands, _bent_shapes(joint, axis), strict=True):
            total = sum(column.moment(shape) for column, shape in zip(columns, shapes, strict=True))
            limit = ask(
                "strong_column",
                beams=demand,
                pu=max(columns[0].loads(shapes[0])),
                ag=size_of(below).area,
                roof=len(ends) == 1,
                confined_throughout=lambda weak=total < MARGIN * demand: (
                    weak and _confined_throughout(below, ask.of(below))
                ),
            )
            yield Check(total, limit, says, bars=_column_bars(joint), dimension=dimension_along(joint, axis))


@fact
def _column_ends(joint: Joint) -> list[tuple[Span, float]]:
    """The column below and then any that sways above, each with the x of the joint's face."""
    below = [(joint.below, joint.below.end)] if joint.below else []
    return below + ([(joint.above, joint.above.start)] if joint.above and not joint.above.cantilever else [])


@fact
def _column_bars(joint: Joint) -> list[int]:
    return [row for end in _column_ends(joint) for row in section(*end).rows.tolist()]


@fact
def _bent_shapes(joint: Joint, axis: int) -> list[list[Profile]]:
    """For each sense of sway along an axis, the section of each column."""
    y, z = axes(joint)[axis].tolist()

    def shape(span: Span, x: float, sense: int) -> Profile:
        # The beam that sags pushes its top against the column, and so opens the column below on that side.
        sign = -sense if span is joint.below else sense
        return bare_profile(span, x, (sign * y + 0.0, sign * z + 0.0))

    return [[shape(span, x, sense) for span, x in _column_ends(joint)] for sense in (1, -1)]


def _column(joint: Joint, span: Span, ask: Ask, at_centre: bool) -> _Column:
    phi = reduction(ask, spiral=is_spiral(span)) if at_centre else NOMINAL
    lever = to_centre(span, joint.high[0] - joint.low[0]) if at_centre else 1.0
    if loads := given_loads(ask):
        return _Column(materials(ask), phi, lever, (min(loads), max(loads)))
    load = ask.either("Pu", "none", "light", "the most favourable", "the greatest")
    if load in ("none", "light"):
        pu = LIGHT * size_of(span).area * ask.number("fc") if load == "light" else 0.0
    else:
        pu = MOST_LOAD * squash(span, ask)
    return _Column(materials(ask), phi, lever, (pu,), load == "the most favourable")


def _confined_throughout(span: Span, ask: Ask) -> bool:
    """Whether the hoops that a code asks for within lo run over the whole clear height."""
    height = Stretch(span.start, span.end, "end", "")
    for gap in gaps_of(span, height):
        limit = seismic_spacing(span, ask, "special", height, gap.one)
        if limit is None or not meets(gap.spacing, limit, ask):
            return False
    checks = list(amount_checks(span, ask, height, Share(), partial(seismic_spacing, span, ask, "special", height)))
    return bool(checks) and all(check and meets(check.measured, check.limit, ask) for check in checks)
