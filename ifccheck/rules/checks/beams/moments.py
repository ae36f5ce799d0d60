"""The moment strength of a beam's sections, and the slab steel that works with it at a column."""

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.beam_bars import Steel, at_end, end_station
from ifccheck.measure.beam_setting import flange_thickness, has_cross_beam
from ifccheck.measure.bending import slab_bars
from ifccheck.measure.strength import NOMINAL, Materials, Profile, Strength, strength
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.strength import beam_profile, effective_overhangs, materials, reduction
from ifccheck.structure.places import Span

SLAB_STEEL = ("beam_slab_reach", "beam_bar_size_for_slab")
"""For the `uses` of a rule that calls `slab_steel` or `overstrength`."""


def nominal_moment(span: Span, steel: Steel, made_of: Materials, overhangs: tuple[float, float] | None = None) -> float:
    """Mn with these bars in tension."""
    if not steel.bars:
        return 0.0
    return strength(beam_profile(span, steel.x, not steel.top, overhangs), made_of, 0.0, NOMINAL).moment


def moment(span: Span, ask: Ask, steel: Steel, stress: float | None = None, slab: bool = False) -> float:
    """Mn under the code, with the bars at their yield stress or at `stress`. `slab` adds the flange and its bars."""
    if not steel.bars:
        return 0.0
    overhangs = effective_overhangs(ask, span) if slab else None
    return nominal_moment(span, steel, materials(ask, stress=stress), overhangs)


def _shape(span: Span, ask: Ask, steel: Steel, flange: bool) -> Profile:
    overhangs = effective_overhangs(ask, span) if flange else (0.0, 0.0)
    return beam_profile(span, steel.x, not steel.top, overhangs if any(overhangs) else None)


def design_strength(span: Span, ask: Ask, steel: Steel, axial: float = 0.0, slab_steel: bool = True) -> Strength:
    """φMn with the flange. Without `slab_steel`, a flange in tension is left out."""
    return strength(_shape(span, ask, steel, slab_steel or not steel.top), materials(ask), axial, reduction(ask))


def without_compression_bars(span: Span, ask: Ask, steel: Steel, flange: bool) -> Strength:
    """φMn if only the bars on the tension side counted."""
    shape = _shape(span, ask, steel, flange)
    pulled = tuple(layer for layer in shape.layers if layer[0] > shape.depth / 2)
    return strength(shape._replace(layers=pulled), materials(ask), 0.0, reduction(ask))


def _slab_width(span: Span, ask: Ask, end: int) -> tuple[float, float] | None:
    """The y between which slab bars count at a column, in a code that measures from the column's sides."""
    support = span.supports[end]
    if not (support and support.kind == "column" and any(span.flanges) and ask.has("beam_slab_reach")):
        return None
    facts = {"interior": support.beyond is not None, "cross_beam": has_cross_beam(span, support)}
    reach = ask.value("beam_slab_reach", **facts, hf=flange_thickness(span))
    return support.low - reach, support.high + reach


def slab_bars_at(span: Span, ask: Ask, end: int) -> tuple[Floats, Floats]:
    """The (y, z) and diameter of the slab bars within that width."""
    width = _slab_width(span, ask, end)
    if width is None:
        return np.zeros((0, 2)), np.zeros(0)
    yz, db = slab_bars(span, end_station(span, end))
    within = (yz[:, 0] >= width[0]) & (yz[:, 0] <= width[1])
    return yz[within], db[within]


def slab_steel(span: Span, ask: Ask, end: int) -> tuple[Floats, Floats]:
    """The y and area of those that are small enough to count."""
    yz, db = slab_bars_at(span, ask, end)
    most = ask("beam_bar_size_for_slab", ductile=True, hf=flange_thickness(span)) if len(db) else None
    counted = db <= (most.value if most else np.inf)
    return yz[counted, 0], np.pi * db[counted] ** 2 / 4


def overstrength(span: Span, ask: Ask, end: int, top: bool) -> float:
    """The greatest moment of the hinge at one end, slab steel included."""
    steel, width = at_end(span, end, top), _slab_width(span, ask, end)
    overhangs = width and (max(steel.bounds[0] - width[0], 0.0), max(width[1] - steel.bounds[2], 0.0))
    return nominal_moment(span, steel, materials(ask, stress=ask.value("beam_overstrength")), overhangs)
