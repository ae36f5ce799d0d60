"""The bars that fit a line of beams or columns, and the role that each would have there."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot, norm
from ifccheck.geometry.boxes import BoxTree
from ifccheck.structure.places import CROSSTIE, HOOP, MAIN, SPIRAL, STIRRUP, Line
from ifccheck.structure.steel import PARALLEL, Steel

WIDEST_MAT_SPACING = 460.0
_ALONG = float(np.cos(np.radians(30)))
"""A leg this near to the axis runs along it, cranks and haunches included."""


@dataclass(frozen=True, eq=False)
class Claims:
    """Bars that fit a line. Where lines dispute a bar, the greatest score takes it."""

    bar: Ints
    role: Ints
    score: Floats
    x: Floats
    light: Bools
    """Much thinner than the line's chief main bars."""
    outside: Bools
    """Light, and in a beam's slab outside its hoops."""


def prisms(line: Line) -> tuple[Floats, Floats]:
    """The box of each span, carried on through its supports."""
    low, high = np.array([span.low for span in line.spans]), np.array([span.high for span in line.spans])
    for row, span in enumerate(line.spans):
        left, right = span.supports
        low[row, 0] = max(left.far, span.start - 2500) if left else span.start - 300
        high[row, 0] = min(right.far, span.end + 2500) if right else span.end + 300
    return low, high


def claims_of(line: Line, steel: Steel, bars: Ints) -> Claims:
    prism_low, prism_high = prisms(line)
    low, high = steel.extents(bars, line.frame)
    centre, size = (low + high) / 2, high - low
    # In a support between two spans, the larger section holds.
    distance = np.maximum(prism_low[:, :1] - centre[:, 0], centre[:, 0] - prism_high[:, :1]).clip(0)
    nearest, last = distance.argmin(axis=0), len(distance) - 1 - distance[::-1].argmin(axis=0)
    box_low, box_high = (
        np.minimum(prism_low[nearest], prism_low[last]),
        np.maximum(prism_high[nearest], prism_high[last]),
    )
    section = (box_high - box_low)[:, 1:]
    closed, turning = steel.closed[bars], steel.turning[bars]

    centred = ((centre > box_low) & (centre < box_high)).all(axis=1)
    beyond = np.maximum(box_low - low, high - box_high)[:, 1:]
    fits = centred & (beyond < np.where(closed[:, None], 0.5 * section, 30.0)).all(axis=1)
    squareness = np.abs(steel.normal[bars] @ line.frame.axes[0])
    flat = size[:, 0] < np.maximum(6 * steel.radius[bars] + 10, 0.35 * size[:, 1:].max(axis=1)) * np.where(closed, 3, 1)
    wound = fits & (turning > 900) & (squareness > 0.8) & (size[:, 0] > 8 * steel.radius[bars])
    across = fits & flat & (squareness > 0.65) & (turning > 60)

    run = _run_within(line, steel, bars, prism_low, prism_high)
    share = run / steel.lengths[bars]

    transverse = wound | across
    role = np.where(wound, SPIRAL, np.where(across, np.where(closed, HOOP, CROSSTIE), MAIN))
    role[np.flatnonzero(across & ~closed)[are_stirrups(steel, bars[across & ~closed])]] = STIRRUP
    score = np.where(transverse, 2 + squareness + 0.01 * (line.kind != "beam"), np.where(share > 0.3, share, 0.0))
    # The tail of a hook makes no main bar, however far it runs.
    lengthwise = np.abs(steel.direction[bars] @ line.frame.axes[0]) > _ALONG
    keep = transverse | (~closed & ((share > 0.5) | (lengthwise & ((run > 300) | (share > 0.3)))))
    light = ~transverse & (steel.radius[bars] < 0.72 * steel.radius[bars][~transverse & (share > 0.5)].max(initial=0))
    outside = light & keep
    if outside.any():
        outside &= _outside_hoops(line, nearest, across & (role != CROSSTIE), low, high)
    return Claims(bars[keep], role[keep], score[keep].round(3), centre[keep, 0], light[keep], outside[keep])


def _run_within(line: Line, steel: Steel, bars: Ints, prism_low: Floats, prism_high: Floats) -> Floats:
    """How far each bar runs along the line, within its section."""
    rows, owner = steel.outline.of(bars)
    start, end = steel.outline.seen_in(line.frame, rows)
    along = np.flatnonzero(np.abs(end[0] - start[0]) > _ALONG * steel.outline.length[rows])
    start, end, owner = start[:, along], end[:, along], owner[along]
    first, last = np.minimum(start[0], end[0]), np.maximum(start[0], end[0])
    reached = np.append(-np.inf, prism_high[:-1, 0])
    x0, x1 = np.maximum(first, np.maximum(prism_low[:, 0], reached)[:, None]), np.minimum(last, prism_high[:, :1])
    prism, leg = np.nonzero(x1 > x0)
    x0, x1, start, end = x0[prism, leg], x1[prism, leg], start[:, leg], end[:, leg]
    point = (start + (end - start) * (((x0 + x1) / 2 - start[0]) / (end[0] - start[0]))).T
    inside = (x1 - x0) * ((point > prism_low[prism]) & (point < prism_high[prism]))[:, 1:].all(axis=1)
    return np.bincount(owner[leg], inside, len(bars)).astype(float)


def _outside_hoops(line: Line, span: Ints, hoops: Bools, low: Floats, high: Floats) -> Bools:
    """Which bars lie above or beside the hoops of a span that has a slab, or a flange of its own."""
    least, most = np.full((len(line.spans), 3), np.inf), np.full((len(line.spans), 3), -np.inf)
    np.minimum.at(least, span[hoops], low[hoops])
    np.maximum.at(most, span[hoops], high[hoops])
    soffits = [min((flange.bottom for flange in each.flanges if flange), default=np.inf) for each in line.spans]
    flanged = np.array([each.kind == "beam" and each.section == "other" for each in line.spans])
    in_slab = ((high[:, 2] > np.array(soffits)[span]) | flanged[span]) & np.isfinite(most[span, 2])
    outside: Bools = (high[:, 1:] > most[span, 1:] - 1).any(axis=1) | (low[:, 1] < least[span, 1] + 1)
    outside &= in_slab
    return outside


def are_stirrups(steel: Steel, bars: Ints) -> Bools:
    """A stirrup has two or more legs between its end hooks; a crosstie has one."""
    shapes, shape = np.unique(steel.bars.shape[bars], return_inverse=True)
    found = np.zeros(len(shapes), bool)
    for row, index in enumerate(shapes.tolist()):
        bends = steel.forms[index].bends
        middle = max((bend.after for bend in bends[:-1]), default=0.0)
        legs = [bend.after for bend in bends[:-1] if bend.after > 40]
        tails = min(bends[0].before, bends[-1].after)
        found[row] = len(legs) > 1 or (tails > max(150.0, 0.6 * middle) and bends[0].angle < 100 > bends[-1].angle)
    return found[shape]


def slab_bars(steel: Steel, bars: Ints, light: Bools, free: Ints) -> Ints:
    """Those of the lines' main bars that are really more bars of a mat, which the `free` bars make beside them."""
    found = [bars[:0]]
    while len(bars) and len(free := _beside(steel, bars, light, free)):
        found.append(free)
        left = ~np.isin(bars, free)
        bars, light = bars[left], light[left]
    return np.concatenate(found)


def _beside(steel: Steel, bars: Ints, light: Bools, others: Ints) -> Ints:
    """The bars with one of the others near, of their size and at their level. Only a light bar may differ in length."""
    low, high = steel.bounds
    reach = WIDEST_MAT_SPACING * (1 - np.abs(steel.direction[bars] @ steel.grid.T))
    found = [bars[:0]]
    for mine, theirs in BoxTree(low[bars] - reach, high[bars] + reach).batches(BoxTree(low[others], high[others])):
        alike = np.abs(steel.radius[bars[mine]] - steel.radius[others[theirs]]) < 0.05
        a, b, any_length = bars[mine[alike]], others[theirs[alike]], light[mine[alike]]
        direction, apart = steel.direction[a], steel.centre[b] - steel.centre[a]
        along = dot(apart, direction)
        aside = apart - direction * along[:, None]
        twins = (np.abs(steel.lengths[a] / steel.lengths[b] - 1) < 0.2) & (np.abs(along) < 0.1 * steel.lengths[a])
        level = (np.abs(aside[:, 2]) < 2) & (norm(aside) < WIDEST_MAT_SPACING) & (np.abs(direction[:, 2]) < 0.5)
        found.append(a[level & (twins | any_length) & (np.abs(dot(direction, steel.direction[b])) > PARALLEL)])
    return np.unique(np.concatenate(found))
