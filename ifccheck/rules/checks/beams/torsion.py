"""Stirrups and bars that resist torsion, and ties round compression bars."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ifccheck.measure.beam_bars import Steel, side_bars, steel_at
from ifccheck.measure.beam_stirrups import Run, runs
from ifccheck.measure.cage import MainBar
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import (
    ALL_ALONG,
    DEMAND,
    cases_for,
    greatest,
    hogging_ends,
    tension_steel,
    twisted,
    twisted_section,
    where,
)
from ifccheck.rules.checks.beams.flexure import distinct, position
from ifccheck.rules.checks.beams.moments import design_strength, without_compression_bars
from ifccheck.rules.checks.beams.shear import capacity, lost_to_torsion, of_run, spaced_runs, spacing_of, web_at
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span, fact

SHALLOW_AXIS = 0.3
"""A share of d. With the neutral axis above this, compression bars add next to nothing and cannot be required."""


def _tube(run: Run) -> dict[str, float]:
    """The outer stirrup: its sides, centre to centre, and one leg's area per mm of beam."""
    outer = run.patterns[0].pieces[0]
    x1, y1 = sorted((outer.bounds[2:] - outer.bounds[:2]).tolist())
    return {"x1": x1, "y1": y1, "at_per_s": run.av_per_s * outer.area / max(run.av, outer.area)}


@rule(
    "beam-torsion-stirrups",
    title="Stirrups unfit for torsion",
    remedy="Use closer or larger closed stirrups.",
    protects="strength",
    on=("beam",),
    provisions=("beam_torsion_stirrup_spacing", "beam_torsion", "beam_torsion_crushing"),
    uses=(*DEMAND, "beam_shear_capacity", "beam_twisted_concrete_share"),
    forces="optional",
)
def beam_torsion_stirrups(span: Span, ask: Ask) -> Outcomes:
    """Torsion cracks spiral round a beam, and close stirrups cross them on every face."""
    if not twisted(span, ask):
        return
    tu, stirrups = greatest(ask, "tu"), [run for run in spaced_runs(span, ask) if run.sets]
    for run in stirrups:
        yield spacing_of(span, run, ask("beam_torsion_stirrup_spacing", **_tube(run)), ", in a beam under torsion")
    if tu is None or not stirrups:
        return
    strongest = max(stirrups, key=lambda run: run.av_per_s)
    for run in stirrups if where(span, ask) == ALL_ALONG else [strongest]:
        for case in (case for case in ask.load_cases if case.tu):
            yield from _twist_checks(span, ask, run, case)
    missing = [name for name in ("Vu", "Mu") if any(c.tu and getattr(c, name.lower()) is None for c in ask.load_cases)]
    if missing:
        yield NotChecked("the same steel also carries shear and bending, which a row leaves out", needs=tuple(missing))


def _left_by_shear(span: Span, ask: Ask, run: Run, vu: float) -> float:
    """The share of the outer stirrup that shear leaves. Inner legs, which resist no torsion, take the shear first."""
    steel = capacity(span, ask, run, concrete=False)
    concrete = capacity(span, ask, run) - steel - lost_to_torsion(span, ask, run, vu)
    used = max(vu - concrete, 0.0) / max(steel, 1.0)
    return min(max((1 - used) * run.av / (2 * run.patterns[0].pieces[0].area), 0.0), 1.0)


def _left_by_bending(span: Span, ask: Ask, run: Run, case: LoadCase) -> float:
    """The longitudinal steel, less the share of one face's that the moment uses."""
    area = float(steel_at(span, run.x, True).section.areas.sum())
    if not case.mu:
        return area
    # The moment acts where its face is strongest, or the rule on bending has a fault of its own to report.
    steel = max(distinct(span, case.mu < 0), key=lambda steel: round(steel.area))
    moment = design_strength(span, ask, steel, case.pu or 0.0).moment if steel.bars else 0.0
    used = steel.area * min(abs(case.mu) / moment, 1.0) if moment > 0 else 0.0
    return min(area, float(steel.section.areas.sum()) - used)


def _twist_checks(span: Span, ask: Ask, run: Run, case: LoadCase) -> Iterator[Check]:
    tu, vu, tube = abs(case.tu or 0.0), abs(case.vu or 0.0), _tube(run)
    tube["at_per_s"] *= _left_by_shear(span, ask, run, vu)
    limits = (
        ask("beam_torsion", **tube, **twisted_section(span), al=_left_by_bending(span, ask, run, case)),
        ask("beam_torsion_crushing", **tube, **web_at(span, run), vu=vu),
    )
    for limit in limits:
        check = of_run(span, run, tu, limit, "A torsion of {measured} {where}" + ", with Vu = {vu:N}" * (vu > 0), vu=vu)
        check.title = "Beam too weak in torsion"
        yield check


@fact
def _widest_round(span: Span, x: float) -> tuple[float, tuple[float, float], tuple[float, float], list[MainBar]]:
    """The greatest centre distance between neighbouring bars round a section, its two ends, and all those bars."""
    rows = [[(bar, (y, z)) for bar, y, z in side] for side in side_bars(span, x)]
    for steel in (steel_at(span, x, top) for top in (True, False)):
        outermost = steel.layers[0] if steel.bars else []
        rows.append(
            [(steel.bars[index], (float(steel.yz[index, 0]), float(steel.yz[index, 1]))) for index in outermost]
        )
    gaps = [(abs(a[1] - b[1]), (a[0], a[1]), (a[0], b[1])) for row in rows[:2] for (_, a), (_, b) in pairwise(row)]
    gaps += [(math.dist(a, b), a, b) for row in rows[2:] for (_, a), (_, b) in pairwise(row)]
    if any(len(row) < 2 for row in rows):
        y0, z0, y1, z1 = steel_at(span, x, True).bounds
        gaps.append((max(z1 - z0, y1 - y0), ((y0 + y1) / 2, z0), ((y0 + y1) / 2, z1)))
    return *max(gaps), [bar for row in rows for bar, _ in row]


@rule(
    "beam-torsion-bars",
    title="Longitudinal bars unfit for torsion",
    remedy="Add bars round the inside of the stirrups, with one in each corner.",
    protects="strength",
    on=("beam",),
    provisions=("beam_torsion_bar_spacing", "beam_torsion_bar_size", "beam_torsion_steel"),
    uses=DEMAND,
    forces="optional",
    view="section",
)
def beam_torsion_bars(span: Span, ask: Ask) -> Outcomes:
    """Torsion pulls every face of a beam lengthwise, so bars are spread all round it."""
    for x in [steel.x for steel in distinct(span, True)] if twisted(span, ask) else ():
        apart, one, other, bars = _widest_round(span, x)
        if not bars:
            continue
        values, db, rows = {"where": position(span, x)}, min(bar.db for bar in bars), [bar.bar for bar in bars]
        dimension = drawing.point(span, x, one), drawing.point(span, x, other)
        says = "Bars {measured} apart round the section {where}, in a beam under torsion"
        yield Check(apart, ask("beam_torsion_bar_spacing", db=db), says, values, bars=rows, dimension=dimension)
        run, at = next(run for run in runs(span) if run.end >= x), drawing.point(span, x)
        if run.sets:
            yield Check(db, ask("beam_torsion_bar_size", s=run.spacing), "{measured} bars {where}", values, at, rows)
            limit = ask("beam_torsion_steel", bw=span.width, h=span.depth, **_tube(run))
            area = float(steel_at(span, x, True).section.areas.sum())
            yield Check(area, limit, "Longitudinal steel of {measured} {where}", values, at, rows)


def _relies_on_compression_bars(span: Span, ask: Ask, steel: Steel, end: int | None) -> bool:
    shallow, middle = SHALLOW_AXIS * (steel.d or 0.0), steel.bounds[1] + steel.h / 2
    alone = without_compression_bars(span, ask, steel, flange=False)
    # A slab on top can only raise the axis, so it is not measured where the web alone settles the matter.
    slab_on_top = all(flange.bottom >= middle for flange in span.flanges if flange)
    if not steel.top and (alone.neutral_axis >= shallow or not slab_on_top):
        alone = without_compression_bars(span, ask, steel, flange=True)
    if alone.neutral_axis < shallow:
        return False
    if not (cases := cases_for(ask, steel.top)):
        return ask.flag("compression_steel")
    return any(abs(case.mu or 0.0) > alone.moment for case in cases) and (end is None or end in hogging_ends(span, ask))


@rule(
    "beam-compression-ties",
    title="Compression bars of a beam not tied",
    remedy="Use larger or closer stirrups where the beam relies on its compression bars.",
    protects="strength",
    on=("beam",),
    provisions=("beam_compression_tie_spacing", "beam_compression_tie_size"),
    uses=DEMAND,
    forces="optional",
)
def beam_compression_ties(span: Span, ask: Ask) -> Outcomes:
    """Bars that are needed in compression are tied against buckling, as in a column."""
    for steel, end in tension_steel(span, ask):
        pressed = steel_at(span, steel.x, not steel.top)
        if not (steel.d and pressed.bars and _relies_on_compression_bars(span, ask, steel, end)):
            continue
        sizes = [bar.db for bar in pressed.bars]
        for run in (run for run in runs(span) if run.start < steel.x + steel.d and run.end > steel.x - steel.d):
            dt = run.dt if run.sets else math.inf
            limit = ask("beam_compression_tie_spacing", db=min(sizes), dt=dt, side=min(span.width, span.depth))
            yield spacing_of(span, run, limit, ", round compression bars")
            if run.sets:
                yield of_run(span, run, dt, ask("beam_compression_tie_size", db=max(sizes)), "{measured} ties {where}")
