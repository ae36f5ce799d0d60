"""Development of bars and welded wire: 25.4.

`de` is the diameter of a bundle taken as one bar, `clear` the clear spacing, `tie_share` Atr/(s n), `below` the depth
of concrete under a level bar, and `stress` the share of fy to be developed.
"""

from math import prod, sqrt

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition, up_to
from ifccheck.provisions.aci_318_19.quantities import (
    capped,
)
from ifccheck.provisions.common import bars as common
from ifccheck.provisions.common.bars import bar_area, factors, lightweight_factor, scaled

NOT_VISIBLE = {"25.4.5": "Approval of an anchorage device rests on its test results."}

Ties = tuple[tuple[Mm, Mm2], ...]
"""The distance of each tie, and the area of its legs."""


@provision(
    "25.4.1.1", "25.4.1.4", "25.4.2.3", "25.4.2.4", "25.4.2.5",
    caveat="The SI divisor 1.1 is from recall. Sizes and grades between classes take the stricter.",
)  # fmt: skip
def straight_length(
    db: Mm, de: Mm, cover: Mm, clear: Mm, cb: Mm, tie_share: Mm, below: Mm,
    fy: MPa, fc: MPa, coating: str, lightweight: bool, ed: Edition,
) -> Limit:  # fmt: skip
    """ld before its floor, by the shorter of the table and the general equation."""
    small = up_to(db, 6)
    top = 1.3 if below > ed.length(300, 12) else 1.0
    epoxy = common.epoxy_factor(coating, de, cover, clear)
    grade = {80: 1.15, 100: 1.3}.get(ed.grade(fy), 1.0)
    weight = lightweight_factor(lightweight)
    basic = fy * min(top * epoxy, 1.7) * grade * db / (weight * ed.root(1, 1, capped(fc, ed)))
    named = {"ψt": top, "ψe": epoxy, "ψg": grade, "λ": weight}

    if common.well_spaced(de, cover, clear, tied=tie_share > 0):
        divisor = ed.figure(2.1, 25) if small else ed.figure(1.7, 20)
    else:
        divisor = ed.figure(1.4, 50 / 3) if small else ed.figure(1.1, 40 / 3)
    size = 0.8 if small else 1.0
    general, confinement = ed.figure(1.1, 40 / 3), common.confinement_term(de, cb, tie_share)
    if general * confinement / size <= divisor:
        return at_least("25.4.2.3", basic / divisor, note=f"ld = fy ψt ψe ψg db/({divisor:.3g}λ√f'c){factors(named)}")
    note = f"ld = fy ψt ψe ψs ψg db/({general:.3g}λ√f'c K), K = (cb + Ktr)/db = {confinement:.3g}"
    return at_least("25.4.2.4", basic * size / (general * confinement), note=note + factors({**named, "ψs": size}))


@provision("25.4.2.1", "25.4.10")
def tension_development(ld: Limit, stress: float, ed: Edition) -> Limit:
    """A straight bar in tension."""
    terms = {"ld": ld.value * stress, "floor": ed.length(300, 12)}
    return at_least("25.4.2.1", terms, note=ld.note + factors({"fs/fy": stress}))


@provision("25.5.1.5", "9.7.1.4", "10.7.1.3")
def least_ktr(member: str, db: Mm, spacing: Mm, fy: MPa, ed: Edition) -> Limit | None:
    """Ties along the laps of Grade 550 and stronger bars."""
    if fy < ed.stress(550, 80_000) - 2:
        return None
    if member in ("beam", "column"):
        return at_least("9.7.1.4" if member == "beam" else "10.7.1.3", {"0.5db": db / 2})
    return at_least("25.5.1.5", {"0.5db": db / 2}) if spacing < ed.length(150, 6) else None


@provision("25.4.2.2", "9.7.1.4", "10.7.1.3")
def least_ktr_at_end(member: str, db: Mm, spacing: Mm, fy: MPa, ed: Edition) -> Limit | None:
    """The same ties, along their development lengths."""
    limit = least_ktr(member, db, spacing, fy, ed)
    return limit if limit is None or member in ("beam", "column") else at_least("25.4.2.2", {"0.5db": db / 2})


@provision("25.4.1.2", "25.4.9")
def compression_development(
    db: Mm, dt: Mm, tie_spacing: Mm, spiral: bool, hoops: bool,
    stress: float, fy: MPa, fc: MPa, lightweight: bool, ed: Edition,
) -> Limit:  # fmt: skip
    """A bar in compression, for which hooks and heads do nothing. Close `hoops` shorten it whatever their size."""
    heavy = hoops or dt >= (ed.length(6, 0.25) if spiral else ed.length(12.7, 0.5)) - 0.05
    confined = 0.75 if heavy and tie_spacing <= ed.length(100, 4) else 1.0
    weight = lightweight_factor(lightweight)
    force = fy * db * confined * stress
    terms = {
        "0.24 fy ψr db/(λ√f'c)" if ed.metric else "fy ψr db/(50λ√f'c)": (
            force / (weight * ed.root(1 / 0.24, 50, capped(fc, ed)))
        ),
        f"{ed.figure(0.043, 0.0003)} fy ψr db": force / ed.stress(1 / 0.043, 1 / 0.0003),
        "floor": ed.length(200, 8),
    }
    return at_least("25.4.9.1", terms, note="ldc" + factors({"λ": weight, "ψr": confined, "fs/fy": stress}))


@provision("25.6.1.5")
def bundle_factor(bundle: int) -> float:
    """On the development and lap length of each bar of a bundle."""
    return common.bundle_factor(bundle)


def _end_factors(db: Mm, side_cover: Mm, in_core: bool, fc: MPa, coating: str, ed: Edition) -> dict[str, float]:
    """The factors that hooks and heads share."""
    covered = side_cover >= 6 * db or (in_core and side_cover >= ed.length(65, 2.5))
    return {
        "ψe": 1.2 if coating == "epoxy" else 1.0,
        "ψo": 1.0 if covered and up_to(db, 11) else 1.25,
        "ψc": min(fc / ed.stress(105, 15_000) + 0.6, 1.0),
    }


@provision("25.4.3.3")
def hook_tie_area(db: Mm, across: Ties, beside: Ties, embedded: Mm) -> Mm2:
    """Ath: ties square to the bar along its embedment, or parallel to it within 15db."""
    return max(common.confining_area(across, embedded, db), common.confining_area(beside, 15 * db, db))


@provision("25.4.4.4", "25.4.4.5")
def head_tie_area(db: Mm, beside: Ties) -> Mm2:
    """Att: ties parallel to the bar, within 8db of it toward the middle of the joint."""
    return sum(area for at, area in beside if 0 <= at <= 8 * db)


@provision("25.4.3.1", "25.4.3.2")
def hook_development(
    db: Mm, spacing: Mm, side_cover: Mm, in_core: bool, hook_ties: float,
    stress: float, fy: MPa, fc: MPa, coating: str, lightweight: bool, ed: Edition,
) -> Limit:  # fmt: skip
    """From the critical section to the outside of a standard hook. `hook_ties` is Ath/Ahs."""
    confined = up_to(db, 11) and (hook_ties >= 0.4 or spacing >= 6 * db)
    named = {**_end_factors(db, side_cover, in_core, fc, coating, ed), "ψr": 1.0 if confined else 1.6}
    named["fs/fy"] = max(stress, 1.0)
    weight = lightweight_factor(lightweight)
    ldh = fy * prod(named.values()) * db * sqrt(db / ed.length(1, 1)) / (weight * ed.root(23, 55, capped(fc, ed)))
    note = f"ldh = fy ψe ψr ψo ψc db^1.5/({ed.figure(23, 55)}λ√f'c)" + factors({**named, "λ": weight})
    return at_least("25.4.3.1", {"ldh": ldh, "8db": 8 * db, "floor": ed.length(150, 6)}, note=note)


@provision("25.4.3.4")
def ties_round_end_hook(db: Mm, side_cover: Mm, face_cover: Mm, ed: Edition) -> Limit | None:
    """Ties along a hook at a member's end, where its side cover and its top or bottom cover are both thin."""
    if max(side_cover, face_cover) >= ed.length(65, 2.5):
        return None
    return at_most("25.4.3.4", {"3db": 3 * db}, note="the first within 2db of the outside of the bend")


@provision("25.4.4.1")
def head_conditions(db: Mm, lightweight: bool) -> dict[str, Limit]:
    """What a headed bar must meet: its size, bearing area, cover and clear spacing, and its concrete."""
    limits = {
        "db": at_most("25.4.4.1", 36, "bar"),
        "bearing": at_least("25.4.4.1", {"4Ab": 4 * bar_area(db)}, "mm2"),
        "cover": at_least("25.4.4.1", {"2db": 2 * db}),
        "clear": at_least("25.4.4.1", {"2db": 2 * db}, note="centres 3db apart"),
    }
    if lightweight:
        limits["barred"] = required("25.4.4.1", "heads are for normalweight concrete")
    return limits


@provision("25.4.4.2", "25.4.4.3")
def head_development(
    db: Mm, spacing: Mm, side_cover: Mm, in_core: bool, head_ties: float,
    stress: float, fy: MPa, fc: MPa, coating: str, ed: Edition,
) -> Limit:  # fmt: skip
    """From the critical section to the bearing face of a head. `head_ties` is Att/Ahs."""
    confined = (in_core and head_ties >= 0.3) or spacing >= 6 * db
    named = {**_end_factors(db, side_cover, in_core, fc, coating, ed), "ψp": 1.0 if confined else 1.6}
    named["fs/fy"] = max(stress, 1.0)
    ldt = fy * prod(named.values()) * db * sqrt(db / ed.length(1, 1)) / ed.root(31, 75, capped(fc, ed))
    note = f"ldt = fy ψe ψp ψo ψc db^1.5/({ed.figure(31, 75)}√f'c)" + factors(named)
    return at_least("25.4.4.2", {"ldt": ldt, "8db": 8 * db, "floor": ed.length(150, 6)}, note=note)


@provision("25.4.4.6")
def column_over_heads(joint_depth: Mm) -> Limit:
    """The column above a joint in which a beam's top bars end in heads."""
    return at_least("25.4.4.6", {"the joint's depth": joint_depth}, note="unless vertical joint steel is added")


@provision("25.4.6", caveat=INCH_POUND_RECALLED)
def deformed_fabric_length(ld: Limit, db: Mm, spacing: Mm, fy: MPa, ed: Edition) -> Limit:
    """ld of welded deformed wire, before its floor, with a cross wire in it."""
    factor = min(max((fy - ed.stress(240, 35_000)) / fy, 5 * db / spacing), 1.0)
    return scaled(at_least("25.4.6", ld.value, note=ld.note), factor, "for the cross wires")


@provision("25.4.7", caveat=INCH_POUND_RECALLED)
def plain_fabric_length(db: Mm, spacing: Mm, fy: MPa, fc: MPa, lightweight: bool, ed: Edition) -> Limit:
    """ld of welded plain wire, before its floor."""
    bond = lightweight_factor(lightweight) * ed.root(1 / 3.3, 1 / 0.27, capped(fc, ed))
    note = f"ld = {ed.figure(3.3, 0.27)} Ab fy/(s λ√f'c)"
    return at_least("25.4.7", bar_area(db) * fy / (spacing * bond), note=note)


@provision("25.4.6", caveat=INCH_POUND_RECALLED)
def deformed_fabric_development(ld: Limit, last_wire: Mm, stress: float, ed: Edition) -> Limit:
    """To the end of the wire, which is `last_wire` past its outermost cross wire."""
    terms = {"ld": ld.value * stress, "a cross wire": last_wire + ed.length(50, 2), "floor": ed.length(200, 8)}
    return at_least("25.4.6", terms, note=ld.note)


@provision("25.4.7", caveat=INCH_POUND_RECALLED)
def plain_fabric_development(ld: Limit, pitch: Mm, stress: float, ed: Edition) -> Limit:
    """To the outermost cross wire. `pitch` is the spacing of the cross wires."""
    terms = {"ld": ld.value * stress, "two cross wires": pitch + ed.length(50, 2), "floor": ed.length(150, 6)}
    return at_least("25.4.7", terms, note=ld.note)
