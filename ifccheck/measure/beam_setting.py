"""How a beam sits in the structure: what holds it, what it holds, and whether it lies at the building's edge."""

from bisect import bisect
from operator import itemgetter

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.beam_bars import along, at_end, web
from ifccheck.measure.cage import main_bars
from ifccheck.structure.locate import legs_near
from ifccheck.structure.places import MAT, Span, Structure, Support, fact
from ifccheck.structure.spans import slabs_at

FOUNDATIONS = ("footing", "pile")


def supported_ends(span: Span) -> list[tuple[int, Support]]:
    return [(end, support) for end, support in enumerate(span.supports) if support]


def columns_of(span: Span) -> list[tuple[int, Support]]:
    return [(end, support) for end, support in supported_ends(span) if support.kind == "column"]


def face(span: Span, end: int) -> float:
    return span.end if end else span.start


def continuous_ends(span: Span) -> int:
    return sum(is_continuous(span, end) for end in (0, 1))


def is_continuous(span: Span, end: int) -> bool:
    """Two precast pieces that meet over a support are two simple spans."""
    support = span.supports[end]
    beyond = support.beyond if support else None
    return beyond is not None and (beyond.member is span.member or not span.member.precast)


def centre_span(span: Span) -> float:
    """Between the centres of the supports. A long support, such as a wall in line, counts for the beam's depth."""
    if is_cantilever(span):
        return span.length
    return span.length + sum(
        min(abs(support.far - support.face), 2 * span.depth) / 2 for _, support in supported_ends(span)
    )


@fact
def is_cantilever(span: Span) -> bool:
    """A beam with one free end and its main steel in the bottom rests on something that the model leaves out."""
    if not span.cantilever:
        return False
    [(end, support)] = supported_ends(span)
    top, bottom = at_end(span, end, True).area, max(steel.area for steel in along(span, False))
    return top > 0.99 * bottom or (support.beyond is not None and span.length < 0.6 * support.beyond.length)


@fact
def is_bedded(span: Span) -> bool:
    """It has no supports because it lies along a wall or a footing."""
    return not supported_ends(span) and any(other.kind in ("wall", *FOUNDATIONS) for other in span.member.near)


def supports_unknown(span: Span) -> bool:
    return not is_bedded(span) and None in span.supports and not is_cantilever(span)


@fact
def is_grade_beam(span: Span) -> bool:
    """It runs between two foundations, or between two columns where they stand on their foundations."""
    return all(support and _at_foundation(span, support) for support in span.supports)


def _at_foundation(span: Span, support: Support) -> bool:
    if support.kind in FOUNDATIONS:
        return True
    soffit = float(span.frame.point(support.face, 0, float(span.low[2]))[2])
    tops = (other.solid.vertices[:, 2].max() for other in support.member.near if other.kind in FOUNDATIONS)
    return support.kind == "column" and any(top > soffit - 50 for top in tops)


@fact
def between_columns(span: Span) -> float:
    """The clear distance between the columns that a grade beam ties, which may stand well inside their footings."""
    length = span.length
    for end, support in supported_ends(span):
        columns = (other for other in support.member.near if other.kind == "column" and support.kind in FOUNDATIONS)
        beyond = ((2 * end - 1) * (span.frame.local(column.solid.vertices)[:, 0] - support.face) for column in columns)
        length += max(min((float(xs.min()) for xs in beyond), default=0.0), 0.0)
    return length


def is_coupling_beam(span: Span) -> bool:
    """It joins two walls in their own plane."""
    return all(s and s.kind == "wall" and abs(s.far - s.face) > s.high - s.low for s in span.supports)


@fact
def column_core(span: Span, end: int) -> tuple[float, float] | None:
    """The y between which a beam bar is centred if it passes among a column's bars. None if it has no bars."""
    support = span.supports[end]
    if not support or not (joint := support.joint):
        return None
    x = float(joint.low[0]) + 1
    bars = [bar for bar in main_bars(joint.line) if bar.start <= x + 100 and bar.end > x]
    if not bars:
        return None
    ys = span.frame.local(joint.frame.world(np.array([(x, *bar.at(x)) for bar in bars])))[:, 1]
    reach = max(bar.drawn for bar in bars)
    return float(ys.min()) - reach, float(ys.max()) + reach


def has_cross_beam(span: Span, support: Support) -> bool:
    """Whether a beam of much the same depth frames into the column from the side."""
    others = (other for other, _ in support.joint.beams) if support.joint else ()
    return any(other.line is not span.line and other.depth > 0.7 * span.depth for other in others)


@fact
def topping(span: Span) -> float:
    """The thickness of a slab cast on top of a precast beam; 0 without one."""
    if not span.member.precast:
        return 0.0
    x, y, top = (span.start + span.end) / 2, float(span.low[1] + span.high[1]) / 2, float(span.high[2])
    slabs = slabs_at(span.line, span.member, x, y)
    return max((upper - top for _, lower, upper in slabs if lower < top + 5 < upper), default=0.0)


@fact
def steel_across_flange(span: Span, side: int) -> tuple[float, list[int]]:
    """The area and the rows of the slab bars that cross the web's face toward -y (0) or +y (1)."""
    structure, flange = span.structure, span.flanges[side]
    if flange is None:
        return 0.0, []
    steel, y = structure.steel, web(span)[side] + (2 * side - 1) * 10
    corners = np.array([(x, y, z) for x in (span.start, span.end) for z in (flange.bottom, flange.top)])
    _, legs = legs_near(structure, MAT, span.frame.world(corners)[None])
    start, end = span.frame.local(steel.outline.start[legs]), span.frame.local(steel.outline.end[legs])
    crossing = (start[:, 1] <= y) != (end[:, 1] <= y)
    start, step, rows = start[crossing], (end - start)[crossing], steel.outline.bar[legs[crossing]]
    x, _, z = (start + step * ((y - start[:, 1]) / step[:, 1])[:, None]).T
    within = (x >= span.start) & (x <= span.end) & (z > flange.bottom) & (z < flange.top)
    areas = np.pi * structure.model.bars.nominal[rows] ** 2 / 4 * np.abs(step[:, 1]) / np.linalg.norm(step, axis=1)
    return float(areas[within].sum()), rows[within].tolist()


def flange_thickness(span: Span) -> float:
    """Of the thinner slab cast with it; 0 without any."""
    return min((flange.thickness for flange in span.flanges if flange), default=0.0)


@fact
def _beam_centres(structure: Structure) -> Floats:
    """From the lowest up."""
    centres = np.array([span.centre for line in structure.lines if line.kind == "beam" for span in line.spans])
    return centres[np.argsort(centres[:, 2])]


@fact
def at_perimeter(span: Span) -> bool | None:
    """None where the model cannot tell: beside an opening, or in a frame without slabs or neighbours."""
    centres, rise = _beam_centres(span.structure), abs(float(span.frame.axes[0, 2])) * (span.length + 1000)
    first, last = (
        bisect(centres, span.centre[2] + side * (2 * span.depth + 1000 + rise), key=itemgetter(2)) for side in (-1, 1)
    )
    x, y, z = span.frame.local(centres[first:last]).T
    beside = y[(np.abs(z) < span.depth + 500) & (x > span.start - 1000) & (x < span.end + 1000)]
    framed = bool((beside < span.low[1] - 300).any()), bool((beside > span.high[1] + 300).any())
    slabs = [flange is not None and (flange.shared or flange.reach > 2500) for flange in span.flanges]
    if all(slabs):
        return False
    built = [one or other for one, other in zip(framed, slabs, strict=True)]
    if built[0] != built[1] and not is_cantilever(span):
        return True
    return False if is_cantilever(span) or (all(built) and not any(span.flanges)) else None
