"""Bars that end in a joint."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ifccheck.measure.cores import confining_sets
from ifccheck.measure.ends import end_of, head_of, heading
from ifccheck.measure.joint_bars import Anchor, beam_anchors, column_anchors
from ifccheck.provisions import Limit, at_least
from ifccheck.provisions.common.bars import scaled
from ifccheck.provisions.common.columns import Detailing, under
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage, has_hoops, standard_hook
from ifccheck.rules.checks.columns.duty import DUTY, detailing
from ifccheck.rules.checks.limits import all_met, meets
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Joint, fact

LARGEST = 36.5
"""mm. The lengths for joints cover no larger bar."""
IN_JOINTS = ("joint_hook_length", "joint_straight_length")


@fact
def _alike(joint: Joint) -> list[list[Anchor]]:
    """Ends of one size, grade and shape that reach equally far from one face."""
    groups: dict[object, list[Anchor]] = {}
    bars = joint.structure.model.bars
    for anchor in (*beam_anchors(joint), *column_anchors(joint)):
        lengths = anchor.embedment, anchor.straight, anchor.in_core, anchor.far_face, anchor.below
        hook, element = anchor.bar.ends[anchor.end].hook, bars.element_of(anchor.bar.bar)
        shape = (round(hook.angle), round(hook.tail)) if hook else _headed(joint, anchor)
        key = (anchor.span, anchor.bar.db, shape, repr(element.stated), *(round(length, 1) for length in lengths))
        groups.setdefault(key, []).append(anchor)
    return list(groups.values())


def _headed(joint: Joint, anchor: Anchor) -> bool:
    structure = joint.structure
    return bool(
        structure.model.fittings and head_of(structure, end_of(structure, anchor.bar.bar, heading(anchor.toward)))
    )


def _check(group: list[Anchor], length: float, limit: Limit | None, says: str, title: str = "") -> Check:
    anchor = group[0]
    values = {"db": anchor.bar.db, "member": anchor.span.member.label}
    bars = [other.bar.bar for other in group]
    return Check(length, limit, says, values, bars=bars, dimension=anchor.dimension(length), title=title)


@rule(
    "joint-anchorage",
    title="Bars not anchored in the joint",
    remedy="Carry the bars to the far side of the core and hook them, use smaller bars, or enlarge the column.",
    protects="strength",
    on=("joint",),
    provisions=(*IN_JOINTS, "joint_far_face", "joint_hook_in_core", "joint_headed_stress"),
    uses=(*DUTY, *DEVELOPMENT),
    forces="optional",
)
def joint_anchorage(joint: Joint, ask: Ask) -> Outcomes:
    """A bar that ends in a joint yields at its face, over and over, so it must be anchored deep in the core."""
    kind = detailing(joint, ask)
    if ask("joint_hook_length", detailing=kind, db=0.0) is None:
        return
    tension: list[Check] = []
    further: list[list[Anchor]] = []
    for group in _alike(joint):
        anchor = group[0]
        if anchor.bar.db > LARGEST:
            bars = [other.bar.bar for other in group]
            yield NotChecked("the code gives no length in a joint for so large a bar", at=anchor.tip, bars=bars)
            continue
        own = ask.of_bar(anchor.bar.bar)
        tension += _in_tension(joint, own, kind, group)
        further += [group] if anchor.within else []
    yield from tension
    # A bar that is too short is bound to miss the far face too. Its length is the figure to quote.
    if all_met(tension, ask):
        yield from _into_the_core(joint, ask, kind, further)


def _in_tension(joint: Joint, ask: Ask, kind: Detailing, group: list[Anchor]) -> Iterator[Check]:
    anchor = group[0]
    bar, structure = anchor.bar, joint.structure
    hook = ask("joint_hook_length", detailing=kind, db=bar.db)
    straight = ask(
        "joint_straight_length",
        hook=hook,
        below=anchor.below,
        in_core=anchor.in_core if anchor.span.kind == "beam" else anchor.depth,
        crowded=lambda: ask.input("coating") == "epoxy" and ask.either("thin cover on the coated bars", False, True),
    )
    says = "{db:bar} bars of {member} run {measured} past the joint's face, with no standard hook"
    check = _check(group, anchor.embedment, straight, says)
    if meets(check.measured, check.limit, ask):
        yield check
    elif anchor.hooked and standard_hook(ask, structure, bar.bar, anchor.toward):
        yield _check(group, anchor.embedment, hook, "Hooked {db:bar} bars of {member} reach {measured} into the joint")
        if anchor.span.kind == "beam" and anchor.within and anchor.embedment > anchor.in_core + bar.db:
            says, title = "The hooks of {member} lie outside the column's core", "Hooks outside the core"
            outside = _check(group, anchor.embedment, ask("joint_hook_in_core", detailing=kind), says, title)
            outside.measured = False
            yield outside
    else:
        yield _with_head(joint, ask, group) or check


def _with_head(joint: Joint, ask: Ask, group: list[Anchor]) -> Check | None:
    anchor = group[0]
    if not _headed(joint, anchor):
        return None
    clause, stress = ask.value("joint_headed_stress") or ("", 1.0)
    found = anchorage(ask, joint, anchor.bar.bar, anchor.face, anchor.toward, stress=stress)
    if found is None or found.kind != "head":
        return None
    says = "Headed {db:bar} bars of {member} reach {measured} into the joint"
    return _check(group, found.provided, under(clause, found.limit) if clause else found.limit, says)


def _within_hoops(joint: Joint, ask: Ask, db: float, ldc: Limit) -> Limit:
    """The codes shorten ldc within close ties, and do not say whether hoops that lie beside the bar count."""
    sets = confining_sets(joint)
    if len(sets) < 2:
        return ldc
    facts = {"db": db, "dt": min(hoops.pattern.db for hoops in sets), "spiral": sets[0].pattern.spiral, "stress": 1.0}
    widest = round(max(other.x - one.x for one, other in pairwise(sets)))
    tied, bare = (
        ask("compression_development", **facts, hoops=has_hoops(joint), tie_spacing=s) for s in (widest, math.inf)
    )
    if not (tied and bare and tied.value < bare.value <= ldc.value):
        return ldc
    counted = ask.either("credit for the joint's hoops in compression", False, True)
    return scaled(ldc, tied.value / bare.value, "within the joint's hoops") if counted else ldc


def _into_the_core(joint: Joint, ask: Ask, kind: Detailing, groups: list[list[Anchor]]) -> Iterator[Check]:
    long_enough: set[tuple[float, float]] = set()
    for group in sorted(groups, key=lambda group: round(group[0].straight)):
        anchor = group[0]
        asked = ask("joint_far_face", detailing=kind, beam=anchor.span.kind == "beam")
        if asked is None:
            continue
        limit = at_least(asked.clause, anchor.far_face, note="to the far face of the core")
        says = "{db:bar} bars of {member} reach {measured} into the joint"
        yield _check(group, anchor.embedment, limit, says, "Bars stop short of the core's far face")
        # Once the shortest bars of a size and grade will do in compression, so will the rest.
        like = anchor.bar.db, ask.of_bar(anchor.bar.bar).number("fy")
        if like not in long_enough and (check := _in_compression(joint, ask, asked.clause, group)):
            if meets(check.measured, check.limit, ask):
                long_enough.add(like)
            yield check


def _in_compression(joint: Joint, ask: Ask, clause: str, group: list[Anchor]) -> Check | None:
    anchor = group[0]
    pushed = anchorage(ask, joint, anchor.bar.bar, anchor.face, anchor.toward, compression=True)
    if pushed is None:
        return None
    ldc = pushed.limit
    if pushed.provided < ldc.value:
        ldc = _within_hoops(joint, ask.of_bar(anchor.bar.bar), anchor.bar.db, ldc)
    says = "{db:bar} bars of {member} run {measured} straight into the joint"
    return _check(group, pushed.provided, under(clause, ldc), says, "Bars too short for compression")


@rule(
    "joint-hook-direction",
    title="Hooks turn away from the joint",
    remedy="Turn the hooks toward the middle of the joint.",
    protects="ductility",
    on=("joint",),
    provisions=("joint_hook_direction",),
    uses=DUTY,
    forces="optional",
)
def joint_hook_direction(joint: Joint, ask: Ask) -> Outcomes:
    """A hook that turns into the joint holds its diagonal strut. One that turns away does not."""
    hooks = [anchor for anchor in (*beam_anchors(joint), *column_anchors(joint)) if anchor.hooked and anchor.within]
    if hooks:
        away = [anchor for anchor in hooks if anchor.turned_in < -0.3]
        yield Check(
            not away,
            ask("joint_hook_direction", detailing=detailing(joint, ask)),
            "{count} hooks of {member} turn away from the middle of the joint",
            {"count": len(away), "member": (away or hooks)[0].span.member.label},
            at=(away or hooks)[0].tip,
            bars=[anchor.bar.bar for anchor in away],
            dimension=away[0].dimension(away[0].embedment) if away else None,
        )
