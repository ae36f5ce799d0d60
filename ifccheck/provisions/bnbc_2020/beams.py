"""Where the gazette's beams differ from the draft's."""

from dataclasses import replace
from math import sqrt

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, at_least, at_most, provision
from ifccheck.provisions.bnbc_draft import frame_beams as draft
from ifccheck.provisions.common.beams import Duty

RENUMBERED = {"8.3.4.2(b)": "8.3.4.2(a)", "8.3.4.2(c)": "8.3.4.2(b)", "8.3.4.2(d)": "8.3.4.2(b)"}
CAVEATS = {"8.1.10.1": "The tie sizes and spacings come from 8.1.9.4, which could not be compared with the gazette."}


def steel_clause(duty: Duty) -> str | None:
    return "8.3.12.2(a)" if duty == "gravity in D" else draft.steel_clause(duty)


def splice_clause(duty: Duty, yields: bool) -> str | None:
    if duty == "special":
        return "8.3.4.2(b)"
    return "8.3.12.3(b)" if duty == "gravity in D" and yields else None


def as_special(clause: str | None, limit: Limit | None) -> Limit | None:
    """A special beam's limit, for any beam that `clause` holds to it."""
    return replace(limit, clause=clause) if clause and limit else None


@provision("8.3.4.1(d)", caveat="The text calls c1 the beam's depth, and ACI the column's. Both are tried.")
def beam_overhang(duty: Duty, h_or_c1: Mm, c2: Mm) -> Limit | None:
    """How far the beam may stand out beyond each side of its support."""
    return at_most("8.3.4.1(d)", {"0.75c1": 0.75 * h_or_c1, "c2": c2}) if duty == "special" else None


@provision("8.3.4.2(a)", "8.3.9.1", "8.3.12.2(a)", caveat="The gazette's text omits the root of f'c; it is restored.")
def beam_least_steel_throughout(duty: Duty, bw: Mm, d: Mm, fc: MPa, fy: MPa) -> Limit | None:
    """Top and bottom, at every section."""
    clause = steel_clause(duty)
    terms = {"0.25√f'c bw d/fy": 0.25 * sqrt(fc) * bw * d / fy, "1.4 bw d/fy": 1.4 * bw * d / fy}
    return at_least(clause, terms, "mm2") if clause else None


@provision("8.3.4.2(a)", "8.3.9.1", "8.3.12.2(a)")
def beam_steel_ratio(duty: Duty) -> Limit | None:
    """The greatest ratio of top or of bottom steel."""
    return as_special(steel_clause(duty), draft.beam_steel_ratio("special"))


@provision("8.3.4.2(a)", "8.3.9.1", "8.3.12.2(a)")
def beam_continuous_bars(duty: Duty) -> Limit | None:
    """Two bars run the whole span, top and bottom."""
    return as_special(steel_clause(duty), draft.beam_continuous_bars("special"))


@provision("8.3.4.2(a)", "8.3.9.1", "8.3.10.4(a)", "8.3.12.2(a)")
def beam_moment_ratio(duty: Duty, at_face: bool) -> Limit | None:
    """The gazette moves these ratios into 8.3.4.2(a), so they bind every beam that is referred there."""
    referred = as_special(steel_clause(duty), draft.beam_moment_ratio("special", at_face))
    return referred or draft.beam_moment_ratio(duty, at_face)


@provision("8.3.4.2(b)", "8.3.12.3(b)")
def beam_lap_distance(duty: Duty, yields: bool, h: Mm) -> Limit | None:
    """No lap in a joint or within twice the depth of its face."""
    return as_special(splice_clause(duty, yields), draft.beam_lap_distance("special", h))


@provision("8.3.4.2(b)", "8.3.12.3(b)")
def beam_lap_hoop_spacing(duty: Duty, yields: bool, d: Mm) -> Limit | None:
    """Hoops enclose every lap."""
    return as_special(splice_clause(duty, yields), draft.beam_lap_hoop_spacing("special", d))


@provision(
    "8.3.4.2(b)",
    "8.3.12.3(b)",
    caveat="From a note to Figure 6.8.3. It is read as half of the top, or of the bottom, bars.",
)
def beam_lap_share(duty: Duty, yields: bool) -> Limit | None:
    """No more than half of the bars are lapped at one place."""
    clause = splice_clause(duty, yields)
    return at_most(clause, 0.5, "ratio", "Figure 6.8.3") if clause else None


@provision("8.3.4.3(c)", "8.3.10.4(c)", "8.3.12.2(a)")
def beam_stirrup_spacing(duty: Duty, d: Mm) -> Limit | None:
    """Stirrups along the rest of the span, and all along a gravity beam."""
    return at_most("8.3.12.2(a)", {"d/2": d / 2}) if duty == "gravity in D" else draft.beam_stirrup_spacing(duty, d)


@provision("8.3.8.1(a)", "8.3.9.1", "8.3.10.3", "8.3.12.3(b)")
def beam_design_shear(duty: Duty, sway: N, gravity: N, vu_doubled: N) -> Limit:
    """An intermediate frame may use the analysis instead only with the earthquake doubled."""
    if duty == "gravity in D":
        return at_least("8.3.12.3(b)", {"(M1 + M2)/ln + wu ln/2": sway + gravity}, "N")
    if duty == "intermediate" and vu_doubled < sway + gravity:
        return at_least("8.3.10.3", {"Vu with 2E": vu_doubled}, "N")
    return draft.beam_design_shear(duty, sway, gravity, vu=sway + gravity)


@provision("8.3.4.2(b)", "8.3.12.3(b)")
def beam_coupler_distance(duty: Duty, yields: bool, h: Mm, welded: bool, coupler_type: str) -> Limit | None:
    """No weld or Type 1 coupler within twice the depth of a face."""
    return as_special(splice_clause(duty, yields), draft.beam_coupler_distance("special", h, welded, coupler_type))


@provision("8.3.4.2(b)", "8.3.12.3(b)")
def beam_coupler_stagger(duty: Duty, yields: bool) -> Limit | None:
    """Couplers and welds of neighbouring bars are staggered."""
    return as_special(splice_clause(duty, yields), draft.beam_coupler_stagger("special"))


@provision("8.3.8.2(a)", caveat=draft.HINGES_ONLY)
def beam_concrete_shear_lost(duty: Duty, sway: N, gravity: N, pu: N, ag: Mm2, fc: MPa) -> bool:
    """As in the draft, and by 8.3.12.3(b) in a gravity beam that yields."""
    return draft.beam_concrete_shear_lost("special" if duty == "gravity in D" else duty, sway, gravity, pu, ag, fc)
