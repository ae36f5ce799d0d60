"""Where the bars of frame beams may be spliced, and the hoops over their laps."""

from collections.abc import Iterator
from itertools import combinations

from ifccheck.measure.beam_bars import (
    Splice,
    at_end,
    butts,
    depth_at_face,
    effective_depth,
    face_of,
    lap_splices,
    steel_at,
)
from ifccheck.measure.beam_setting import face
from ifccheck.measure.beam_stirrups import runs
from ifccheck.measure.laps import Lap
from ifccheck.provisions.limit import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.duty import DUTY, HINGES, hinge_ends, seismic
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Line, Span, fact

SIDE = {True: "top", False: "bottom"}


@fact
def owned_splices(span: Span, lapped: bool) -> list[tuple[Splice, bool]]:
    """The splices of top (True) or bottom bars in the span or its supports. Each is one span's, so is found once."""
    faces = ((splice, face_of(span, splice)) for splice in _owners(span.line, lapped).get(span, ()))
    return [(splice, top) for splice, top in faces if top is not None]


@fact
def _owners(line: Line, lapped: bool) -> dict[Span, list[Splice]]:
    found: dict[Span, list[Splice]] = {}
    stretches = [(span, _with_supports(span)) for span in line.spans]
    for splice in lap_splices(line) if lapped else butts(line):
        if reached := [span for span, (low, high) in stretches if splice.end >= low and splice.start <= high]:
            # A splice in a cantilever is the framed span's only if it runs into the joint between them.
            nearest = min(reached, key=lambda span: (span.cantilever, _distance(span, splice.x)))
            found.setdefault(nearest, []).append(splice)
    return found


def _with_supports(span: Span) -> list[float]:
    return [support.far if support else face(span, end) for end, support in enumerate(span.supports)]


def _distance(span: Span, x: float) -> int:
    return round(max(span.start - x, x - span.end, 0.0))


def is_meant(lap: Lap, ask: Ask) -> bool:
    """Whether it is a splice, and not two curtailed bars that pass each other."""
    return not lap.doubtful or ask.either("lapping of bars that lie apart", False, True)


def laps_of(span: Span, ask: Ask) -> Iterator[tuple[Splice, bool]]:
    for splice, top in owned_splices(span, True):
        if splice.lap is None or is_meant(splice.lap, ask):
            yield splice, top


def coupled_unseen(ask: Ask) -> bool:
    """Whether bars that meet end to end have a coupler which the model leaves out."""
    return ask.either("coupling of bars that lie end to end", False, True)


def _couplers_of(span: Span, ask: Ask) -> Iterator[tuple[Splice, bool]]:
    for splice, top in owned_splices(span, False):
        if splice.fitting or coupled_unseen(ask):
            yield splice, top


def _too_near(span: Span, splice: Splice, top: bool, end: int, limit: Limit, what: str) -> Check:
    at = face(span, end)
    near = splice.end if end else splice.start
    distance = at - near if end else near - at
    where = (
        "{measured} from the face of {support}" if distance >= 0 else "inside {support}, so {measured} from its face"
    )
    return Check(
        max(distance, 0.0),
        limit,
        f"{what} of {SIDE[top]} bars {where}",
        {"support": support_label(span, end)},
        drawing.point(span, near if distance >= 0 else splice.x, splice.yz),
        splice.rows,
        drawing.between(span, at, near, splice.yz) if distance > 1 else None,
        (drawing.zone(span, at, at - limit.value if end else at + limit.value, "no splices", forbidden=True),),
    )


@rule(
    "beam-lap-position",
    title="Beam bars lapped in a hinge zone",
    remedy="Move the lap toward midspan, clear of the zones beside the joints.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_lap_distance",),
    uses=DUTY,
)
def beam_lap_position(span: Span, ask: Ask) -> Outcomes:
    """A lap slips under yielding that reverses, so none lies in a joint or near its face."""
    for splice, top in laps_of(span, ask):
        for end in hinge_ends(span):
            steel = at_end(span, end, top)
            h, d = depth_at_face(span, end), steel.d or 0.9 * steel.h
            either = lambda d=d, h=h, top=top: h if top else ask.either("the depth that the text means", d, h)  # noqa: E731
            if limit := ask("beam_lap_distance", **seismic(span, ask), top=top, h=h, d=d, h_or_d=either):
                yield _too_near(span, splice, top, end, limit, "Lap")


@rule(
    "beam-lap-hoops",
    title="Hoops too far apart over a beam lap",
    remedy="Close up the hoops over the whole length of the lap.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_lap_hoop_spacing",),
    uses=HINGES,
)
def beam_lap_hoops(span: Span, ask: Ask) -> Outcomes:
    """Close hoops hold a lap together after the cover has spalled."""
    for (start, end), splices in _by_stretch(span, ask).items():
        limit = ask("beam_lap_hoop_spacing", **seismic(span, ask), d=effective_depth(span, start) or span.depth)
        for run in runs(span) if limit else ():
            # As in a hinge zone, the last close hoop serves for half a spacing beyond itself.
            if limit and run.sets and min(run.end, end) - max(run.start, start) > min(limit.value, end - start) / 2:
                yield Check(
                    run.spacing,
                    limit,
                    "Hoops at {measured} over a lap of {length:mm}",
                    {"length": end - start},
                    bars=[*(row for splice in splices for row in splice.rows)]
                    + [bar for hoops in run.sets if start <= hoops.x <= end for bar in hoops.bars],
                    dimension=drawing.between(span, *run.widest(start + limit.value / 2, end - limit.value / 2)),
                    zones=(drawing.zone(span, start, end, "lap"),),
                )


def _by_stretch(span: Span, ask: Ask) -> dict[tuple[float, float], list[Splice]]:
    """Laps that lie side by side, together."""
    groups: dict[tuple[float, float], list[Splice]] = {}
    for splice, _ in laps_of(span, ask):
        groups.setdefault((round(splice.start, 1), round(splice.end, 1)), []).append(splice)
    return groups


@rule(
    "beam-lap-share",
    title="Too many beam bars lapped at one place",
    remedy="Stagger the laps, so that every second bar runs through.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_lap_share",),
    uses=DUTY,
)
def beam_lap_share(span: Span, ask: Ask) -> Outcomes:
    """Only some of a frame beam's top or bottom bars are lapped at any one section."""
    laps = list(laps_of(span, ask))
    for x, top in dict.fromkeys((round(splice.x, 1), top) for splice, top in laps):
        together = [splice for splice, side in laps if side == top and splice.start < x < splice.end]
        count = max(len(steel_at(span, x, top).bars), len(together))
        yield Check(
            len(together) / count,
            ask("beam_lap_share", **seismic(span, ask)),
            "{lapped} of {count} {side} bars are lapped at one section, a share of {measured}",
            {"lapped": len(together), "count": count, "side": SIDE[top]},
            drawing.point(span, x, together[0].yz),
            [row for splice in together for row in splice.rows],
            zones=(drawing.zone(span, together[0].start, together[0].end, "lap"),),
        )


@rule(
    "beam-coupler-position",
    title="Beam bars coupled or welded in a hinge zone",
    remedy="Move the splice clear of the zone, or use a Type 2 coupler where the code allows one.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_coupler_distance",),
    uses=DUTY,
)
def beam_coupler_position(span: Span, ask: Ask) -> Outcomes:
    """A weld or an ordinary coupler may break before the bar has stretched, so none lies where the bars yield."""
    for splice, top in _couplers_of(span, ask):
        welded = splice.fitting == "weld"
        for end in hinge_ends(span):
            h = depth_at_face(span, end)
            if limit := ask("beam_coupler_distance", **seismic(span, ask), h=h, welded=welded):
                yield _too_near(span, splice, top, end, limit, "Weld" if welded else "Coupler")


@rule(
    "beam-coupler-stagger",
    title="Couplers of neighbouring beam bars not staggered",
    remedy="Splice alternate bars at different sections.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_coupler_stagger",),
    uses=DUTY,
)
def beam_coupler_stagger(span: Span, ask: Ask) -> Outcomes:
    """Neighbouring bars of a layer are not coupled or welded at the same section."""
    for (one, top), (other, side) in combinations(_couplers_of(span, ask), 2):
        if top == side and _neighbours(span, one, other, top):
            yield Check(
                abs(one.x - other.x),
                ask("beam_coupler_stagger", **seismic(span, ask)),
                "Splices of neighbouring {side} bars {measured} apart along the beam",
                {"side": SIDE[top]},
                drawing.point(span, one.x, one.yz),
                one.rows + other.rows,
                drawing.between(span, one.x, other.x, one.yz),
                view="plan",
            )


def _neighbours(span: Span, one: Splice, other: Splice, top: bool) -> bool:
    (y0, z0), (y1, z1), db = *sorted((one.yz, other.yz)), one.bars[0].db
    others = steel_at(span, one.x - 100, top).yz.tolist()
    between = any(y0 + db / 2 < y < y1 - db / 2 and abs(z - z0) < db for y, z in others)
    return abs(z1 - z0) < db and y1 - y0 > db / 2 and not between
