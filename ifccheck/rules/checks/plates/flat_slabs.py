"""The column strips and middle strips of a slab without beams."""

from collections.abc import Iterator

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.measure.flat_slabs import Strip, heads, strips
from ifccheck.measure.mat_spacing import Stretch
from ifccheck.measure.mats import FACES, Face
from ifccheck.measure.runs import last_of, run_past
from ifccheck.provisions import Limit, at_least
from ifccheck.provisions.common.plates import Share
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT
from ifccheck.rules.checks.plates.anchoring import anchorage_check, least_anchored, reached_by, relied_on
from ifccheck.rules.checks.plates.scope import AT_FACE, FLAT_SLABS, cited, surplus
from ifccheck.rules.checks.plates.slab_supports import inflection, share_in_words
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Panel, Span, Structure, fact

CORE_INSET = 50.0
"""mm from a column's face to the inside of its bars, at the least."""


def frame_of(ask: Ask) -> str:
    return "none" if ask.flag("gravity_only") else ask.word("frame")


@fact
def _has_other_system(structure: Structure) -> bool:
    """Walls, or beams on columns, that could take the earthquake instead."""
    framed = (
        s.kind == "column"
        for p in structure.places
        if isinstance(p, Span) and p.kind == "beam"
        for s in p.supports
        if s
    )
    return any(place.kind == "wall" for place in structure.places) or any(framed)


@rule(
    "flat-slab-in-special-frame",
    title="Flat slab in a special frame",
    remedy="Add beams or walls to resist the earthquake, and mark the slab gravity_only.",
    protects="ductility",
    on=FLAT_SLABS,
    provisions=("flat_slab_barred",),
    view="plan",
)
def flat_slab_in_special_frame(panel: Panel, ask: Ask) -> Outcomes:
    """A slab without beams is too brittle to be part of a special moment frame."""
    resists = not ask.flag("gravity_only") and (
        not _has_other_system(panel.structure) or ask.either("the slab's part in resisting sway", False, True)
    )
    yield Check(False, ask("flat_slab_barred", resists=resists), "The slab rests on columns without beams")


def _area(strip: Strip, rows: Ints) -> float:
    return float(strip.way.area[rows].sum())


@rule(
    "flat-slab-steel-at-column",
    title="Too little of a column strip's steel lies at the column",
    remedy="Gather the bars closer to the column's line.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("flat_slab_band", "flat_slab_core_bars"),
    forces="optional",
    view="plan",
)
def flat_slab_steel_at_column(panel: Panel, ask: Ask) -> Outcomes:
    """Top bars gather at the column to pass moment to it. Bottom bars run through it, in case the slab punches."""
    for strip in strips(panel):
        way, rows, values = strip.way, strip.legs("top", AT_FACE), {"column": strip.head.column.label}
        width, column = strip.across[1] - strip.across[0], strip.column[1] - strip.column[0]
        band = len(rows) and ask.value(
            "flat_slab_band", frame=lambda: frame_of(ask), h=strip.head.depth, strip=width, column=column,
            outer=strip.outer, surplus=lambda rows=rows, way=way, width=width: surplus(ask, way.per_metre(rows, width)),
        )  # fmt: skip
        if band:
            within = strip.round_column(band[0] + ask.given.tolerance)
            share = _area(strip, np.intersect1d(rows, strip.legs("top", AT_FACE, within))) / _area(strip, rows)
            says = "A share of {measured} of the column strip's top steel lies in the band at {column}"
            yield Check(share, band[1], says, values, bars=way.bar[rows], dimension=strip.line_across(AT_FACE, within))
        core = strip.column[0] + CORE_INSET, strip.column[1] - CORE_INSET
        inside = strip.legs("bottom", -CORE_INSET, core)
        says = "{measured} bottom bars pass within the bars of {column}"
        line = strip.line_across(0.0, strip.column)
        yield Check(len(inside), ask("flat_slab_core_bars"), says, values, bars=way.bar[inside], dimension=line)


@fact
def _continuous(strip: Strip, face: Face, across: Stretch) -> tuple[Ints, Ints]:
    """The legs in mid-span, and those of them that run on to the column's line, whole or spliced."""
    way, rows = strip.way, strip.legs(face, strip.ln / 2, across)
    needed = 1.0 if strip.outer or face == "top" else (strip.span - strip.ln) / 2 + 200
    through = strip.reach(rows)[1] >= needed
    for position in np.flatnonzero(~through).tolist():
        row = int(rows[position])
        start, toward = way.point(strip.face, float(way.v[row])), -strip.toward * way.along
        through[position] = run_past(way.panel.structure, int(way.bar[row]), start, toward) >= needed
    return rows, rows[through]


def _continuity(strip: Strip, name: str) -> tuple[Ints, Ints, float]:
    """The legs that a share concerns, those that are continuous, and the area of which it is a share."""
    if name in ("top", "bottom"):
        rows, through = _continuous(strip, "top" if name == "top" else "bottom", strip.across)
        return rows, through, _area(strip, strip.legs("top", AT_FACE))
    rows, through = _continuous(strip, "bottom", strip.across if name == "strip" else strip.bay)
    if name == "middle":
        rows = np.setdiff1d(rows, strip.way.between(*strip.across))
    return rows, np.intersect1d(rows, through), _area(strip, rows)


_CONTINUOUS = {
    "top": "the column strip's top bars",
    "bottom": "the column strip's bottom bars",
    "strip": "the column strip's bottom bars",
    "middle": "the middle strip's bottom bars",
    "bay": "the bottom bars",
}


@rule(
    "flat-slab-continuous-steel",
    title="Too little continuous steel in a flat slab",
    remedy="Run more bars through the span and lap them at the column line.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("flat_slab_continuity",),
    view="plan",
)
def flat_slab_continuous_steel(panel: Panel, ask: Ask) -> Outcomes:
    """Enough bars run the whole span for the moments to reverse, and for the slab to hang if it punches."""
    shares: dict[str, Share] = ask.value("flat_slab_continuity", frame=frame_of(ask))
    for strip in strips(panel):
        for name, share in shares.items():
            rows, through, whole = _continuity(strip, name)
            if whole:
                of = "the top steel at the column" if name in ("top", "bottom") else "the steel in mid-span"
                needed = at_least("", {f"{share.share:.2g} × {of}": share.share * whole}, "mm2")
                says = f"Of {_CONTINUOUS[name]}, {{measured}} run from mid-span through the line of {{column}}"
                bars, values = strip.way.bar[np.setdiff1d(rows, through)], {"column": strip.head.column.label}
                limit = cited(ask, "flat_slab_continuity", share, needed)
                yield Check(_area(strip, through), limit, says, values, bars=bars, dimension=strip.line_across(0.0))


@rule(
    "flat-slab-edge-anchorage",
    title="A flat slab's bars are not anchored at an outer column",
    remedy="Hook the bars at the slab's edge.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("flat_slab_edge_anchorage",),
    uses=DEVELOPMENT,
    view="section",
)
def flat_slab_edge_anchorage(panel: Panel, ask: Ask) -> Outcomes:
    """The column strip's bars are anchored beyond the inner face of an outer column."""
    for strip in (strip for strip in strips(panel) if strip.outer):
        way, toward = strip.way, -strip.toward * strip.way.along
        for face in FACES:
            if len(rows := strip.legs(face, AT_FACE)):
                says = f"{face.capitalize()} bars go {{measured}} past the column's face"
                facts = {"frame": lambda: frame_of(ask), "top": face == "top"}
                for row, odd in least_anchored(way, rows, strip.reach(rows)[1], toward):
                    bar = last_of(panel.structure, int(way.bar[row]), toward)
                    at = way.point(strip.face, float(way.v[row]))
                    checks = anchorage_check(ask, panel, bar, at, toward, "flat_slab_edge_anchorage", says, **facts)
                    yield from relied_on(ask, checks, odd)


def _extensions(strip: Strip, rows: Ints, in_column: bool, drops: bool, ask: Ask) -> Iterator[Check]:
    way = strip.way
    lengths: list[tuple[float, Limit]] = ask.value(
        "flat_slab_top_extension", ln=strip.longer, d=way.depth(rows, "top"), db=float(way.db[rows].max()),
        drops=drops, column_strip=in_column, inflection=lambda: inflection(ask, strip.ln),
    )  # fmt: skip
    name, toward = "column strip" if in_column else "middle strip", strip.toward * way.along
    values = {"column": strip.head.column.label}
    for share, limit in lengths:
        says = f"{share_in_words(share)} {name}'s top bars reach {{measured}} from {{column}}"
        for position, odd in reached_by(way, rows, strip.reach(rows)[0], share):
            row = int(rows[position])
            start = way.point(strip.face, float(way.v[row]), float(way.z[row]))
            reach = run_past(way.panel.structure, int(way.bar[row]), start, toward)
            bars, line = way.bar[[row] if odd else [row, *rows.tolist()]], (start, start + reach * toward)
            yield from relied_on(ask, [Check(reach, limit, says, values, bars=bars, dimension=line)], odd)


@rule(
    "flat-slab-top-extension",
    title="A flat slab's top bars stop too near the column",
    remedy="Run the top bars further into the span.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("flat_slab_top_extension",),
    view="plan",
)
def flat_slab_top_extension(panel: Panel, ask: Ask) -> Outcomes:
    """Top bars cover the length over which the slab hogs, and the cone of a punching failure."""
    drops = all(head.drop for head in heads(panel))
    for strip in strips(panel):
        inner = strip.legs("top", AT_FACE)
        outer = np.setdiff1d(strip.legs("top", -1.0, strip.bay), strip.way.between(*strip.across))
        for rows, in_column in ((inner, True), (outer, False)):
            if len(rows):
                yield from _extensions(strip, rows, in_column, drops, ask)
