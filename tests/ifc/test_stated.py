"""Strengths, exposure and cover from names and properties."""

import random

import pytest

from ifccheck.ifc import words
from ifccheck.ifc.grades import concrete_grade, exposure, plausible, steel_grade
from ifccheck.provisions.inputs import EXPOSURES, INPUTS
from tests.ifc.ifc_text import Ifc, Raw, typed

CONCRETES = {
    "C30/37": {"fc": 30, "fcu": 37},
    "CONCRETE/C45/55": {"fc": 45, "fcu": 55},
    "Concrete_RC28/35": {"fc": 28, "fcu": 35},
    "LC25/28": {"fc": 25, "fcu": 28, "lightweight": True},
    "Concrete 4000 psi": {"fc": 27.58},
    "4,000 PSI": {"fc": 27.58},
    "Concrete, Normal Weight - 5 ksi": {"fc": 34.47},
    "Concrete - Cast-in-Place Concrete - 28 MPa": {"fc": 28},
    "f'c=27,5": {"fc": 27.5},
    "f'c = 210 kg/cm2": {"fc": 20.59},
    "fcu 40 N/mm²": {"fcu": 40},
    "35 MPa cube": {"fcu": 35},
    "M25": {"fcu": 25},
    "K-300": {"fcu": 29.42},
    "HA-30": {"fc": 30},
    "N32": {"fc": 32},
    "混凝土 C30": {"fcu": 30},
    "Concreto C25": {"fc": 25},
    "K-100": {},
    "C30": {"fc": (22.5, 30), "fcu": (30, 40)},
    "C24": {},
    "C15x50": {},
    "C30/60": {},
    "Concrete 300 x 600mm": {},
    "B40x60": {},
    "Beton NPK G": {},
}
STEELS = {
    "B500B": {"fy": 500},
    "BSt 500 S": {"fy": 500},
    "Grade 60": {"fy": 413.69},
    "Rebar - ASTM A615M - Grade 420": {"fy": 420},
    "A615 Gr.80 epoxy coated": {"fy": 551.58, "coating": "epoxy"},
    "6.3 CA-50": {"fy": 500},
    "CA-25": {"fy": 250, "plain": True},
    "Fe 415": {"fy": 415},
    "HRB400": {"fy": 400},
    "HPB300": {"fy": 300, "plain": True},
    "D500N galvanised": {"fy": 500, "coating": "zinc"},
    "500W": {"fy": 500},
    "B420DWR uncoated": {"fy": 420, "coating": "none"},
    "fy = 60 ksi": {"fy": 413.69},
    "ASTM A615": {},
    "A706": {},
    "Rebar Bar:13M : Shape 22:472600: 31": {},
}


@pytest.mark.parametrize("name", CONCRETES)
def test_concrete_grades(name):
    assert concrete_grade(name) == CONCRETES[name]


@pytest.mark.parametrize("name", STEELS)
def test_steel_grades(name):
    assert steel_grade(name) == STEELS[name]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("XC1", ("interior", "mild")),
        ("XC3", ("interior", "weather", "mild", "moderate")),
        ("XC4, XD3, XF2", ("corrosive", "severe", "very-severe", "extreme")),
        ("F0 S0 W0 C0", ("interior", "mild")),
        ("Very severe", "very-severe"),
        ("Not exposed to weather", "interior"),
        ("", None),
    ],
)
def test_exposure(name, expected):
    assert exposure(name) == expected


def mangled(chance):
    words = [*CONCRETES, *STEELS, "XC4", "\x00", "٣٠", "²", "/", ",", ".", "-", " ", "9" * 400, "1e999", "İ"]
    letters = list("".join(chance.choices(words, k=chance.randint(1, 4))))
    for _ in range(chance.randint(0, 4)):
        at = chance.randrange(len(letters) + 1)
        letters[at : at + chance.randint(0, 2)] = chance.choice(words)[: chance.randint(0, 3)]
    return "".join(letters)


def assert_only_usable_values(name):
    for key, value in (concrete_grade(name) | steel_grade(name)).items():
        assert key in INPUTS and (not isinstance(value, float) or plausible(key, value)), name
    found = exposure(name)
    assert set((found,) if isinstance(found, str) else found or ()) <= set(EXPOSURES), name


def test_any_name_gives_usable_values_or_none():
    chance = random.Random(1)
    for _ in range(2000):
        assert_only_usable_values(mangled(chance))


def stated(prefix=".MILLI.", name="", material=None, **properties):
    ifc = Ifc(prefix=prefix)
    ifc.properties(ifc.product("Beam", ifc.box(), name=name, material=material), **properties)
    return ifc.read().solids[0].element.stated


def test_the_standard_property_set():
    assert stated(
        None,
        StrengthClass=typed("Label", "C30/37"),
        ExposureClass=typed("Label", "XC1"),
        ConcreteCover=typed("PositiveLengthMeasure", 0.04),
        ConcreteCoverAtMainBars=typed("PositiveLengthMeasure", 50.0),
        ConcreteCoverAtLinks=typed("PositiveLengthMeasure", 0.0),
        ConstructionMethod=typed("Label", "Precast"),
    ) == {"fc": 30, "fcu": 37, "exposure": ("interior", "mild"), "cover": 40, "cover_main": 50, "precast": True}


@pytest.mark.parametrize("value", [3e7, 30.0, "30 MPa", "30"])
def test_a_strength_in_whatever_unit(value):
    assert stated(CompressiveStrength=typed("Text" if isinstance(value, str) else "Real", value)) == {"fc": 30}


def test_a_property_overrules_the_material_for_both_strengths():
    assert stated(material="C30/37", fc=typed("Real", 40.0)) == {"fc": 40}


@pytest.mark.parametrize("name", ["B25", "Wall XC1", "Concreto C30", "Beam M20"])
def test_a_mark_is_not_a_grade(name):
    assert stated(name=name) == {}


@pytest.mark.parametrize(
    ("top", "least"), [("Exterior <50 mm>", 40), ("Interior <0' - 1 1/2\">", 38.1), ('<3/4">', 19.05)]
)
def test_revits_covers_by_face(top, least):
    faces = {"Rebar Cover - Top Face": top, "Rebar Cover - Other Faces": "Interior (framing) <40 mm>"}
    assert stated(**{name: typed("Label", text) for name, text in faces.items()}) == {"cover": least}


def test_material_properties_in_both_schemas():
    ifc = Ifc()
    new, old = ifc.Material("Concrete"), ifc.Material("Steel")
    megapascals = ifc.SIUnit(Raw("*"), ".PRESSUREUNIT.", ".MEGA.", ".PASCAL.")
    strength = ifc.PropertySingleValue("CompressiveStrength", None, typed("PressureMeasure", 35.0), megapascals)
    ifc.MaterialProperties("Pset", None, [strength, *ifc.values(MaxAggregateSize=typed("LengthMeasure", 20.0))], new)
    ifc.MechanicalSteelMaterialProperties(old, *[None] * 5, 4.2e8)
    ifc.product("Beam", ifc.box(), material=new)
    ifc.bar(ifc.disk(), material=old, grade="B500B")
    model = ifc.read()
    assert model.solids[0].element.stated == {"fc": 35, "aggregate": 20}
    assert model.bars.elements[0].stated == {"fy": 420}


def test_properties_that_are_asked_for():
    ifc = Ifc()
    beam = ifc.product("Beam", ifc.box())
    ifc.properties(beam, "Pset_A", Zone=typed("Label", "North"), Phase=typed("Integer", 2), Mark=typed("Label", "B7"))
    ifc.properties(beam, "Pset_B", Zone=typed("Label", "South"), LoadBearing=typed("Boolean", True))
    element = ifc.read(properties=["Pset_B.Zone", "phase", "LoadBearing", "Pset_A.LoadBearing"]).solids[0].element
    assert (element.mark, element.properties) == ("B7", {"Pset_B.Zone": "South", "phase": "2", "LoadBearing": "true"})


def test_a_bare_class_is_narrowed_only_by_one_of_its_readings():
    bare = {"StrengthClass": typed("Label", "C30")}
    assert stated(material="C25/30", **bare) == {"fc": 25, "fcu": 30}
    assert stated(material="C40/50", **bare) == {"fc": (22.5, 30), "fcu": (30, 40)}


def test_property_sets_given_as_one_list():
    ifc = Ifc()
    values = ifc.values(StrengthClass=typed("Label", "C30/37"), ConcreteCover=typed("LengthMeasure", 40.0))
    sets = [ifc.PropertySet(ifc.guid(), None, "Pset", None, [value]) for value in values]
    ifc.relate("DefinesByProperties", [ifc.product("Beam", ifc.box())], typed("PropertySetDefinitionSet", sets))
    assert ifc.read().solids[0].element.stated == {"fc": 30, "fcu": 37, "cover": 40}


def test_words_are_known_in_capitals_too():
    assert [words.substance(name) for name in ("BÉTON", "ÇELİK", "БЕТОН")] == ["concrete", "steel", "concrete"]
    assert all(map(words.names_rebar, ("DONATI", "donatı", "BÜGEL")))
