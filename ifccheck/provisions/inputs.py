"""What a clause may turn on that geometry cannot show. Settings, flags and provisions all use these names."""

from dataclasses import dataclass
from typing import Literal

Value = float | bool | str

Exposure = Literal[
    "interior", "weather", "buried", "earth", "corrosive", "mild", "moderate", "severe", "very-severe", "extreme"
]
FrameType = Literal["none", "ordinary", "intermediate", "special"]

EXPOSURES: tuple[Exposure, ...] = (
    "interior", "weather", "buried", "earth", "corrosive", "mild", "moderate", "severe", "very-severe", "extreme",
)  # fmt: skip
FRAMES: tuple[FrameType, ...] = ("none", "ordinary", "intermediate", "special")


@dataclass(frozen=True)
class Input:
    label: str
    """As an engineer would name it in "f'c would decide 212 checks"."""
    meaning: str
    plausible: tuple[Value, ...]
    """The values tried when none is given. One value is a stated default; none means that the input is optional."""
    unit: Literal["mm", "MPa", ""] = ""
    valid: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()
    """An input with neither `valid` nor `choices` is true or false."""
    of: Literal["concrete", "main bars", "hoops"] = "concrete"
    """The elements from which the model's own value is taken."""


def _face(which: str) -> Input:
    return Input("exposure", f"Exposure of the {which}, where it differs", (), choices=EXPOSURES)


def _cover(meaning: str) -> Input:
    return Input("specified cover", meaning, (), "mm", (5, 300))


INPUTS: dict[str, Input] = {
    "fc": Input("f'c", "Cylinder strength of the concrete", (17, 70), "MPa", (5, 200)),
    "fcu": Input("fcu", "Cube strength of the concrete", (20, 85), "MPa", (5, 250)),
    "fy": Input("fy", "Yield strength of the main bars", (275, 550), "MPa", (150, 1000), of="main bars"),
    "fyt": Input("fy", "Yield strength of hoops and ties, if not fy", (275, 550), "MPa", (150, 1000), of="hoops"),
    "aggregate": Input("aggregate size", "Largest size of coarse aggregate", (10, 40), "mm", (4, 150)),
    "exposure": Input(
        "exposure",
        'What the faces meet: "earth" is cast against it, "buried" is formed and backfilled',
        ("interior", "earth", "corrosive"),
        choices=EXPOSURES,
    ),
    "exposure_top": _face("upward faces"),
    "exposure_bottom": _face("downward faces"),
    "exposure_side": _face("upright faces"),
    "cover": _cover("Specified cover to every bar"),
    "cover_main": _cover("Specified cover to the main bars"),
    "cover_links": _cover("Specified cover to hoops, stirrups and ties"),
    "frame": Input("frame type", "The seismic system that the member belongs to", FRAMES, choices=FRAMES),
    "sdc": Input("seismic design category", "Sets the frame type where none is given", (), choices=tuple("ABCDEF")),
    "gravity_only": Input("seismic role", "The member is outside the seismic system", (False,)),
    "bearing": Input("wall use", "The wall carries load", (True,)),
    "lightweight": Input("concrete weight", "The concrete is lightweight", (False,)),
    "brick_aggregate": Input("aggregate type", "The coarse aggregate is crushed brick", (False,)),
    "precast": Input("casting method", "The member is precast under plant control", (False,)),
    "shell": Input("member type", "The member is a shell or a folded plate", (False,)),
    "on_ground": Input("slab support", "The slab lies on the ground and spans nothing", (False,)),
    "hot_weather": Input("hot weather", "The concrete is cast or serves in hot weather", (False, True)),
    "torsion": Input("torsion", "The member must resist torsion", (False, True)),
    "brittle_finishes": Input("finishes", "Deflection would damage partitions or finishes", (False,)),
    "deflection_checked": Input("a deflection calculation", "Deflection was calculated", (False, True)),
    "compression_steel": Input("reliance on compression bars", "A beam relies on its compression bars", (False, True)),
    "as_built": Input("model state", "The model shows bars as placed, so placing tolerances apply", (False,)),
    "coating": Input("coating", "Bar coating", ("none",), choices=("none", "zinc", "epoxy"), of="main bars"),
    "plain": Input("bar surface", "The bars are plain, not deformed", (False,), of="main bars"),
    "coupler_type": Input("coupler type", "Type of mechanical splice", ("1", "2"), choices=("1", "2")),
}
