"""Section strength under the code that is being checked."""

from ifccheck.measure.bending import bare_profile, flanged_profile
from ifccheck.measure.strength import NOMINAL, Materials, Profile, Reduction
from ifccheck.rules.ask import Ask
from ifccheck.structure.places import Span

STRENGTH = ("stress_block", "flexure_phi", "flange_overhang")
"""For the `uses` of a rule that calls this module."""

PROBABLE = 1.25
"""The stress that yielding steel probably reaches, over fy."""


def materials(ask: Ask, *, overstrength: float = 1.0, stress: float | None = None) -> Materials:
    """The code's stress block, with the bars at `overstrength` times their design strength, or at `stress`."""
    block = ask.value("stress_block")
    steel = overstrength * ask.number("fy") / block.steel_factor if stress is None else stress
    return Materials(block.stress, block.depth, block.crushing_strain, steel, block.steel_modulus)


def reduction(ask: Ask, *, spiral: bool = False) -> Reduction:
    """φ for moment and axial load: 1 in a code of partial factors."""
    phi = ask.value("flexure_phi", spiral=spiral)
    return Reduction(*phi) if phi else NOMINAL


def effective_overhangs(ask: Ask, span: Span) -> tuple[float, float]:
    """The slab that works with a beam, toward -y and +y. Nil in a code that gives no width."""
    widths = []
    for flange in span.flanges:
        width = flange and ask.value(
            "flange_overhang",
            thickness=flange.thickness,
            gap=flange.reach if flange.shared else 2 * flange.reach,
            ln=span.length,
            bw=span.width,
            both_sides=all(span.flanges),
        )
        widths.append(float(width or 0))
    return widths[0], widths[1]


def beam_profile(span: Span, x: float, sagging: bool, overhangs: tuple[float, float] | None = None) -> Profile:
    """The beam alone at x, or with this much of its slab and the slab's bars."""
    if overhangs and any(span.flanges):
        return flanged_profile(span, x, sagging, overhangs)
    return bare_profile(span, x, (0.0, 1.0 if sagging else -1.0))
