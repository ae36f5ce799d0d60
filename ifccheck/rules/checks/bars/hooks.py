"""The hooks that anchor main bars in a support."""

from dataclasses import dataclass

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.cage import BarEnd, Hook, MainBar, bars_of
from ifccheck.measure.confinement import confinement
from ifccheck.measure.ends import heading
from ifccheck.provisions import required
from ifccheck.provisions.common.bars import enclosing_spacing
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, development, needed_hook
from ifccheck.rules.checks.bars.stresses import STRESSES, column_in_tension
from ifccheck.rules.checks.beams.duty import duty
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span, fact

NEAR_SIDE = 100.0
"""mm from a support's side, beyond which no code calls a hook's cover thin."""


@dataclass(frozen=True, eq=False)
class _Anchor:
    """A main bar's hook in the support at one end of a span."""

    span: Span
    bar: MainBar
    side: int
    hook: Hook

    @property
    def end(self) -> BarEnd:
        return self.bar.ends[self.side]

    @property
    def face(self) -> float:
        return self.span.end if self.side else self.span.start

    @property
    def embedded(self) -> float:
        return abs(self.end.x - self.face)

    @property
    def toward(self) -> Floats:
        direction: Floats = self.span.frame.axes[0] * (1 if self.side else -1)
        return direction

    def point(self, x: float) -> Floats:
        return self.span.frame.point(x, self.end.y, self.end.z)

    def relied_on(self, ask: Ask) -> bool:
        """Whether the bar needs its hook. Ask only of one that would fail."""
        span = self.span
        if span.kind == "beam" and duty(span, ask) == "special":
            return True
        straight = development(ask, span, self.bar.bar, self.point(self.face), toward=self.toward)
        if straight is None or self.embedded >= straight.value:
            return False
        if span.kind != "beam":
            return column_in_tension(span, ask)
        support = span.supports[self.side]
        hogging = self.end.z > (span.low[2] + span.high[2]) / 2 and support is not None and support.kind != "beam"
        return bool(hogging) or ask.either("reliance on the hook", False, True)


@fact
def _anchors(span: Span) -> list[_Anchor]:
    found = []
    for side, support in enumerate(span.supports):
        low, high = sorted((support.face, support.far)) if support else (0.0, 0.0)
        for bar in bars_of(span) if support else ():
            if (hook := bar.ends[side].hook) and low < bar.ends[side].x < high + 1:
                found.append(_Anchor(span, bar, side, hook))
    return found


@rule(
    "hook-shape",
    title="Hook is not a standard hook",
    remedy="Lengthen the tail, or use a 180° hook or a head.",
    protects="strength",
    on=("beam", "column", "pile"),
    provisions=("main_hook",),
    uses=(*DEVELOPMENT, *STRESSES),
    forces="optional",
)
def hook_shape(span: Span, ask: Ask) -> Outcomes:
    """A hook that anchors a main bar in a support has the bend and the tail of a standard hook."""
    passed = set()
    for anchor in _anchors(span):
        hook, db = anchor.hook, anchor.bar.db
        if (key := (db, round(hook.angle), round(hook.tail))) in passed:
            continue
        angle, tail = needed_hook(ask, "main_hook", db=db, angle=hook.angle)
        open_hook = not meets(hook.angle, angle, ask)
        if not open_hook and meets(hook.tail, tail, ask):
            passed.add(key)
        elif not anchor.relied_on(ask):
            continue
        values, bars, at = {"db": db, "angle": hook.angle}, [anchor.bar.bar], anchor.point(anchor.end.x)
        if open_hook:
            yield Check(hook.angle, angle, "A {db:bar} bar ends in a bend of {measured}", values, at, bars)
            continue
        points = span.structure.model.bars.centreline(anchor.bar.bar).points
        tip = max(points[0], points[-1], key=lambda point: float(point @ anchor.toward))
        dimension = tip - hook.direction @ span.frame.axes * hook.tail, tip
        says = "The {angle:deg} hook of a {db:bar} bar has a tail of {measured}"
        yield Check(hook.tail, tail, says, values, bars=bars, dimension=dimension, title="Hook's tail too short")


@rule(
    "hook-ties",
    title="Thinly covered hook needs ties",
    remedy="Put ties round the hooked bars along their embedment, or move the hooks further from the faces.",
    protects="strength",
    on=("beam",),
    provisions=("ties_round_end_hook",),
    uses=(*DEVELOPMENT, *STRESSES),
    forces="optional",
)
def hook_ties(span: Span, ask: Ask) -> Outcomes:
    """At a member's end, a hook with thin cover both beside and over it lies within close ties."""
    for anchor in _anchors(span):
        support, db = span.supports[anchor.side], anchor.bar.db
        if (
            support is None
            or support.beyond
            or min(anchor.end.y - support.low, support.high - anchor.end.y) > NEAR_SIDE
        ):
            continue
        round_it = confinement(span.structure, anchor.bar.bar, heading(anchor.toward))
        covers = {"side_cover": round_it.side_cover, "face_cover": round_it.face_cover}
        if (limit := ask("ties_round_end_hook", db=db, **covers)) is None:
            continue
        spacing = enclosing_spacing([at for at, _ in round_it.across], anchor.embedded, db)
        if spacing > limit.value and not anchor.relied_on(ask):
            continue
        says = "A {db:bar} hook with {side_cover:mm} of side cover and {face_cover:mm} over it has "
        values, bars = {"db": db, **covers}, [anchor.bar.bar]
        dimension = anchor.point(anchor.face), anchor.point(anchor.end.x)
        if spacing > anchor.embedded:
            missing = required(limit.clause, "it needs ties at 3db, the first within 2db of the outside of the bend")
            yield Check(False, missing, says + "no tie at its bend", values, bars=bars, dimension=dimension)
        else:
            yield Check(spacing, limit, says + "ties at {measured}", values, bars=bars, dimension=dimension)
