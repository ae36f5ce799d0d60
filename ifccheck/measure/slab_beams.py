"""How stiff the beams round a slab's panel are, against the slab."""

from ifccheck.measure.mats import mat_of
from ifccheck.measure.slab_setting import Edge, edges_of
from ifccheck.structure.locate import places_of
from ifccheck.structure.places import Panel, Span, fact

WALL = 8.0
"""The ratio taken for a wall. One such edge makes a panel's mean that of stiff beams."""


@fact
def stiffness_of(edge: Edge) -> float:
    """αf. The flange is as wide as the web projects, up to four thicknesses. The next panel is taken as equal."""
    panel = edge.way.panel
    beams = [place for place in places_of(panel.structure, edge.support) if isinstance(place, Span)]
    if not beams:
        return WALL
    t, bw, h, sides = panel.thickness, beams[0].width, beams[0].depth, 1 + edge.continuous
    flange, web = sides * max(min(h - t, 4 * t), 0.0) * t, bw * h
    inertia = (flange * t**2 + web * h**2) / 12 + flange * web / (flange + web) * ((h - t) / 2) ** 2
    return inertia / ((sides * edge.span / 2 + bw) * t**3 / 12)


@fact
def on_four_beams(panel: Panel) -> dict[str, float] | None:
    """The longer clear span, its ratio to the shorter, the mean αf, and the least at an outer edge."""
    sides = [[edge for edge in edges_of(way) if edge.outward == out] for way in mat_of(panel).ways for out in (-1, 1)]
    if not all(sides):
        return None
    edges = [max(side, key=lambda edge: round(edge.length)) for side in sides]
    spans = [max(edge.span for edge in pair) for pair in (edges[:2], edges[2:])]
    outer = min((stiffness_of(edge) for edge in edges if not edge.continuous), default=WALL)
    alpha = sum(map(stiffness_of, edges)) / 4
    return {"ln": max(spans), "beta": max(spans) / min(spans), "alpha": alpha, "weak_edge": outer}
