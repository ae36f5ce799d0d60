"""Columns: where the gazette differs from the draft."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, at_least, at_most, provision
from ifccheck.provisions.bnbc_2020.clauses import NOT_COMPARED
from ifccheck.provisions.bnbc_draft import frame_columns as draft
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.beams import Duty
from ifccheck.provisions.common.columns import CONFINED, ELASTIC, LIKE_SPECIAL, Detailing, Part, Share

CAVEATS = {
    "8.1.8": NOT_COMPARED,
    "8.1.9.3": NOT_COMPARED,
    **{f"8.1.9.4({item})": NOT_COMPARED for item in "abdefg"},
    "8.3.5.4(a)": "The gazette's definition of hc was not seen. It is taken between centrelines, as in the draft.",
}
IN_FIGURE = "Some of this is from the notes to Figure 6.8.8."


@provision("8.3.9.1", "8.3.9.2", "8.3.12.1", "8.3.12.2(b)", "8.3.12.2(c)", "8.3.12.3(c)")
def column_detailing(duty: Duty, yields: bool, pu: N, ag: Mm2, po: N, fc: MPa) -> Detailing:
    """Gravity columns in category D have clauses of their own."""
    if duty != "gravity in D" or pu <= 0.1 * ag * fc:
        return draft.column_detailing(duty, yields, pu, ag, fc)
    return "yielding in D" if yields else "elastic and heavy" if pu > 0.35 * po else "elastic"


@provision("8.3.5.2(b)")
def strong_column_basis() -> tuple[bool, bool]:
    """Nominal strengths at the joint's faces, without the slab's bars."""
    return False, False


@provision("8.3.5.3(b)", caveat=IN_FIGURE)
def column_lap_share(detailing: Detailing) -> Limit | None:
    """No more than half of the bars are lapped at one place."""
    return at_most("8.3.5.3(b)", 0.5, "ratio", "Figure 6.8.8") if detailing in LIKE_SPECIAL else None


@provision("8.3.5.4(b)")
def confined_spacing(side: Mm, db: Mm, hx: Mm) -> Limit:
    """Hoops wherever the core must be confined. Closer legs earn a wider spacing."""
    return at_most("8.3.5.4(b)", {"least side/4": side / 4, "6db": 6 * db, "so": common.so(hx, 100, 150, 350)})


@provision(
    "8.3.5.4(b)", "8.3.5.4(f)", "8.3.9.2(b)", "8.3.9.2(d)", "8.3.10.2", "8.3.10.5(a)", "8.3.10.5(d)", "8.3.12.2(b)",
    caveat=f"{IN_FIGURE} 8.3.12.2(b) cites all of 8.3.5.4; as (c) halves its amount, only the layout is taken from it.",
)  # fmt: skip
def column_hoop_spacing(
    detailing: Detailing, part: Part, side: Mm, db: Mm, dt: Mm, hx: Mm, spiral: bool
) -> Limit | None:
    """Close within lo and over laps, and wider between."""
    if detailing in ELASTIC:
        return at_most("8.3.12.2(b)", {"6db": 6 * db, "cap": 150})
    if detailing in CONFINED and part == "end":
        return confined_spacing(side, db, hx)
    if detailing in LIKE_SPECIAL and part == "lap":
        return at_most("8.3.5.4(f)", {"least side/4": side / 4, "cap": 100}, note="Figure 6.8.8")
    return draft.column_hoop_spacing(detailing, part, side, db, dt, spiral)


@provision("8.3.5.4(b)", "8.3.9.2(c)", "8.3.10.5(b)", caveat=IN_FIGURE)
def column_first_hoop(detailing: Detailing, so: Mm) -> Limit | None:
    """From the joint's face."""
    if detailing in LIKE_SPECIAL:
        return common.half_spacing("8.3.5.4(b)", "so", so).noting("Figure 6.8.8")
    return draft.column_first_hoop(detailing, so)


@provision("8.3.5.4(a)", "8.3.12.2(c)")
def column_confinement(detailing: Detailing) -> Share | None:
    """Within lo. A heavily loaded gravity column needs half."""
    return Share(0.5, "8.3.12.2(c)") if detailing == "elastic and heavy" else draft.column_confinement(detailing)


@provision("8.3.5.4(a)", caveat=IN_FIGURE)
def column_shell(detailing: Detailing) -> tuple[Limit, None] | None:
    """The cover to the outermost hoops. No spacing is given for those added in a thick shell."""
    return (at_most("8.3.5.4(a)", 100, note="Figure 6.8.8"), None) if detailing in LIKE_SPECIAL else None


@provision("8.3.5.4(a)", caveat="From a note to Figure 6.8.9.")
def column_bar_count(detailing: Detailing, spiral: bool) -> Limit | None:
    """Six bars within a spiral."""
    return at_least("8.3.5.4(a)", 6, "count", "Figure 6.8.9") if spiral and detailing in LIKE_SPECIAL else None


@provision("8.1.9.3(c)", caveat="The aggregate's term is from a note to Figure 6.8.9.")
def spiral_least_gap(aggregate: Mm) -> Limit:
    """Clear, between turns."""
    return at_least("8.1.9.3(c)", {"1.33 aggregate": 1.33 * aggregate, "floor": 25})


@provision("8.3.8.1(b)", "8.3.10.3")
def column_design_shear(detailing: Detailing, sway: N, vu: N, from_earthquake: N) -> Limit | None:
    """In an intermediate frame the earthquake's part of the shear from analysis is doubled."""
    if detailing == "intermediate":
        return common.lesser_shear("8.3.10.3", sway, vu + from_earthquake, "Vu with 2E")
    return draft.column_design_shear(detailing, sway, vu)
