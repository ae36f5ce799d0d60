"""Each fault costs only the elements concerned, and is named."""

import random
import re
import sys

import numpy as np
import psutil
import pytest

from ifccheck.errors import CheckError
from ifccheck.ifc import kernel
from ifccheck.ifc.limits import Limits
from ifccheck.ifc.read import read
from sample_models import BAR_STYLES, Export, write_ifc
from tests.ifc.ifc_text import Ifc, OpenText, Raw, tiny_frame, typed
from tests.ifc.test_concrete import CORNERS, SIDES, revolved

NOWHERE = Raw("#99999")


def cyclic_placement(ifc):
    ifc.LocalPlacement(ifc.next(2), ifc.origin)
    return ifc.LocalPlacement(ifc.next(0), ifc.origin)


def cyclic_map(ifc):
    operator = ifc.CartesianTransformationOperator3D(None, None, ifc.point(0, 0, 0), None, None)
    return ifc.MappedItem(ifc.RepresentationMap(ifc.origin, ifc.body(*[ifc.next(3)] * 50)), operator)


def cyclic_curve(ifc):
    return ifc.CompositeCurve([ifc.CompositeCurveSegment(".CONTINUOUS.", True, ifc.next(2))] * 50, False)


def deep(item, wrap):
    for _ in range(70):
        item = wrap(item)
    return item


def cut_short(ifc, entity):
    ifc.lines[-1] = ifc.lines[-1].rpartition(",")[0] + ";"
    return entity


def line_to(ifc, point):
    return ifc.disk(ifc.Polyline([ifc.point(0, 0, 0), point]))


def opening(ifc, hole):
    ifc.relate("VoidsElement", ifc.product("Wall", ifc.box(), name="bad"), hole)


def extruded(ifc, *outline):
    return ifc.extrusion(ifc.ArbitraryClosedProfileDef(".AREA.", None, ifc.polyline(*outline)), 100)


def pierced():
    corners = CORNERS.copy()
    corners[7] = (500, 400, -500)
    return corners


BAD_BARS = {
    "#99999 is not in the file": lambda f: NOWHERE,
    "centreline #99999": lambda f: f.disk(NOWHERE),
    "part that is missing": lambda f: line_to(f, NOWHERE),
    "not a finite number": lambda f: line_to(f, f.CartesianPoint(Raw("(1.E999,0.,0.)"))),
    "finite": lambda f: line_to(f, f.CartesianPoint(Raw("(1.#INF,NaN,0.)"))),
    "is missing": lambda f: line_to(f, cut_short(f, f.point(900, 0, 50))),
    "no length": lambda f: line_to(f, f.point(0, 0, 0)),
    "over 10 km": lambda f: line_to(f, f.point(1e9, 0, 0)),
    "radius is zero": lambda f: f.disk(diameter=0),
    "radius": lambda f: f.disk(diameter=-16),
    "no bar's size": lambda f: f.disk(diameter=1600),
    "gap of 100 mm": lambda f: f.disk(f.composite(f.polyline((0, 0), (500, 0)), f.polyline((600, 0), (900, 0)))),
    "centreline #": lambda f: f.disk(f.IndexedPolyCurve(f.CartesianPointList3D(CORNERS), [typed("LineIndex", [1, 9])])),
    "cyclic": lambda f: f.disk(cyclic_curve(f)),
    "contain themselves": cyclic_map,
    "not shaped like a round bar": lambda f: f.FacetedBrep(f.shell(CORNERS * (1, 0.2, 0.1), SIDES)),
    "no solid geometry": lambda f: f.polyline((0, 0), (900, 0)),
}
BAD_CONCRETE = {
    "open mesh": lambda f: f.FacetedBrep(f.shell(CORNERS, SIDES[1:])),
    "mesh that crosses itself": lambda f: f.FacetedBrep(f.shell(pierced(), SIDES)),
    "crosses itself or": lambda f: extruded(f, (0, 0), (500, 300), (500, 0), (0, 500), (0, 0)),
    "encloses nothing": lambda f: extruded(f, (0, 0), (500, 0), (0, 0)),
    "zero, negative": lambda f: f.box(high=(100, 100, -100)),
    "profile #99999": lambda f: f.extrusion(NOWHERE, 100),
    "point that it lacks": lambda f: f.face_set(CORNERS, [(0, 1, 8)]),
    "made from itself": lambda f: f.BooleanResult(".UNION.", f.box(), f.next()),
    "nothing is left": lambda f: f.BooleanResult(".DIFFERENCE.", f.box(), f.box()),
    "contain themselves": cyclic_map,
}


def sound():
    ifc = Ifc()
    ifc.product("Beam", ifc.box(), name="good")
    ifc.bar(ifc.disk(), name="good")
    return ifc


def assert_costs_only_itself(model, kind, said):
    (problem,) = model.problems
    assert (problem.kind, problem.element.name) == (kind, "bad") and said in problem.reason, problem.reason
    assert [one.name for one in (*model.bars.elements, *(solid.element for solid in model.solids))] == ["good"] * 2


@pytest.mark.parametrize("said", BAD_BARS)
def test_a_damaged_bar(said):
    ifc = sound()
    ifc.bar(BAD_BARS[said](ifc), name="bad")
    assert_costs_only_itself(ifc.read(), "bar", said)


@pytest.mark.parametrize("said", BAD_CONCRETE)
def test_a_damaged_member(said):
    ifc = sound()
    ifc.product("Column", BAD_CONCRETE[said](ifc), name="bad")
    assert_costs_only_itself(ifc.read(), "concrete", said)


@pytest.mark.parametrize(
    "placement",
    [
        cyclic_placement,
        lambda f: NOWHERE,
        lambda f: f.placement(z=(0, 0, 0)),
        lambda f: f.LocalPlacement(None, f.Axis2Placement3D(f.point(0, 0, 0), None, Raw("'"))),
        lambda f: f.LocalPlacement(None, cut_short(f, f.axes(x=(0, 1, 0)))),
    ],
)
@pytest.mark.parametrize(
    ("kind", "ifc_class", "item"), [("bar", "ReinforcingBar", Ifc.disk), ("concrete", "Slab", Ifc.box)]
)
def test_a_damaged_placement(placement, kind, ifc_class, item):
    ifc = sound()
    ifc.product(ifc_class, item(ifc), name="bad", placement=placement(ifc))
    assert_costs_only_itself(ifc.read(), kind, "placement")


@pytest.mark.parametrize("hole", [lambda f: NOWHERE, lambda f: f.product("OpeningElement", NOWHERE)])
def test_a_member_is_not_read_without_its_opening(hole):
    ifc = sound()
    opening(ifc, hole(ifc))
    assert_costs_only_itself(ifc.read(), "concrete", "opening")


def test_an_open_mesh_still_says_where_it_is():
    ifc = sound()
    ifc.product("Column", BAD_CONCRETE["open mesh"](ifc), placement=ifc.placement((0, 0, 50)))
    assert ifc.read().problems[0].box.tolist() == [[0, 0, 50], [1000, 1000, 1050]]


def test_the_sound_bars_of_a_damaged_set_are_kept():
    ifc = Ifc()
    ifc.bar(ifc.disk(), ifc.disk(diameter=0))
    model = ifc.read()
    assert (len(model.bars), [problem.kind for problem in model.problems]) == (1, ["bar"])


def test_bars_that_are_written_alike_each_name_their_own_fault():
    ifc = sound()
    points = [[(0.0, 0.0, 0.0), (900.0, 0.0, 0.0)]] * 4
    indices = [typed("LineIndex", [1, end]) for end in (2, 9, 2, 9)]
    curves = [ifc.IndexedPolyCurve(ifc.CartesianPointList3D(a), [b]) for a, b in zip(points, indices, strict=True)]
    for curve in curves:
        ifc.bar(ifc.disk(curve))
    model = ifc.read()
    assert sorted(model.bars.lengths()) == [900, 900, 1000]
    assert sorted(re.findall(r"#\d+", one.reason) for one in model.problems) == [[curves[1]], [curves[3]]]


def test_a_stray_apostrophe_costs_one_entity():
    ifc = Ifc()
    ifc.bar(ifc.disk(), name=Raw("'it's'"))
    ifc.bar(ifc.disk(), name="good")
    model = ifc.read()
    assert ([one.name for one in model.bars.elements], [one.kind for one in model.problems]) == (["good"], ["bar"])


@pytest.mark.parametrize("garbled", ["=?IFCBEAM", "=IFCBE AM", "=IFCBE?M"])
def test_an_element_whose_class_is_garbled(garbled):
    (problem,) = read([OpenText(sound().text().replace("=IFCBEAM", garbled))]).problems
    assert problem.kind == "file" and "not well formed" in problem.reason


def test_a_wall_whose_material_is_lost_is_kept():
    ifc = Ifc()
    layers = [ifc.MaterialLayer(material, 100.0) for material in (ifc.Material("Plaster"), NOWHERE)]
    ifc.product("Wall", ifc.box(), material=ifc.MaterialLayerSet(layers))
    model = ifc.read()
    lost, finishes = model.problems
    assert len(model.solids) == 1 and "#99999" in lost.reason and "finishes" in finishes.reason


def test_an_opening_that_has_lost_its_wall():
    ifc = sound()
    ifc.product("OpeningElement", ifc.box(), guid="3" * 22)
    (problem,) = ifc.read().problems
    assert problem.kind == "file" and "3" * 22 in problem.reason


def test_a_repeated_global_id():
    ifc = Ifc()
    ifc.bar(ifc.disk(), guid="2" * 22)
    ifc.product("Beam", ifc.box(), guid="2" * 22)
    model = ifc.read()
    assert (len(model.bars), len(model.solids)) == (1, 1)
    assert [(one.kind, one.element.guid) for one in model.problems] == [("identity", "2" * 22)]


def test_a_repeated_entity_number():
    ifc = sound()
    ifc.lines += [ifc.lines[3], "#1=IFCCARTESIANPOINT((5.,5.,5.));"]
    (problem,) = ifc.read().problems
    assert problem.kind == "file" and "#1" in problem.reason


def test_an_element_that_is_referred_to_but_gone():
    ifc = sound()
    ifc.relate("ContainedInSpatialStructure", [NOWHERE], ifc.BuildingStorey(ifc.guid(), None, "Level 1"))
    (problem,) = ifc.read().problems
    assert problem.kind == "file" and "#99999" in problem.reason


@pytest.mark.parametrize(("length", "name"), [("mm", "millimetres"), ("m", "metres"), ("ft", "feet"), ("in", "inches")])
def test_missing_units_are_worked_out_and_named(tmp_path, length, name):
    text = write_ifc(tiny_frame(), tmp_path / "m.ifc", Export(length=length, bars="mapped")).read_text()
    whole, model = read([OpenText(text)]), read([OpenText(re.sub(r"#\d+=IFCUNITASSIGNMENT.*", "", text))])
    assert model.bars.lengths() == pytest.approx(whole.bars.lengths())
    assert [(one.kind, f" {name} " in one.reason) for one in model.problems] == [("file", True)]


READY = "import os, sys, time; os.write(1, bytes(8)); sys.stdin.buffer.read(24); "


@pytest.mark.parametrize(
    ("script", "said"),
    [(READY + "os._exit(139)", "crashed"), (READY + "time.sleep(600)", "did not finish"), ("", "could not be started")],
)
def test_a_kernel_that_fails(monkeypatch, script, said):
    monkeypatch.setattr(kernel, "WORKER", [sys.executable, "-c", script])
    ifc, before = sound(), psutil.Process().children()
    ifc.product("Beam", revolved(ifc), name="bad")
    assert_costs_only_itself(ifc.read(limits=Limits(kernel_seconds=0.3 if "finish" in said else 60)), "concrete", said)
    assert psutil.Process().children() == before


def test_the_kernel_starts_again_after_a_crash(monkeypatch):
    real = list(kernel.WORKER)
    monkeypatch.setattr(kernel, "WORKER", [sys.executable, "-c", READY + "os._exit(139)"])
    ifc = Ifc()
    for name in ("first", "second"):
        ifc.product("Beam", revolved(ifc), name=name)
    model = ifc.read(progress=lambda _, done, total: done == 1 and monkeypatch.setattr(kernel, "WORKER", real))
    assert (model.problems[0].element.name, model.solids[0].element.name) == ("first", "second")


def test_an_interrupt_leaves_no_process(monkeypatch):
    def interrupt(*_):
        assert len(psutil.Process().children()) == len(before) + 1
        raise KeyboardInterrupt

    monkeypatch.setattr(kernel, "WORKER", [sys.executable, "-c", "import time; time.sleep(600)"])
    monkeypatch.setattr(kernel.Kernel, "_reply", interrupt)
    ifc, before = Ifc(), psutil.Process().children()
    ifc.product("Beam", revolved(ifc))
    with pytest.raises(KeyboardInterrupt):
        ifc.read()
    assert psutil.Process().children() == before


def mutated(text, chance, count):
    """With some entities dropped or cut short, or one of their references or numbers spoilt."""
    lines = text.splitlines()
    entities = [at for at, line in enumerate(lines) if re.fullmatch(r"#\d+=.+;", line)]
    for at in chance.sample(entities, count):
        head, _, rest = lines[at].partition("=")
        tokens = list(re.finditer(r"#\d+|(?<![\w'])-?\d+\.?\d*(?:E[-+]?\d+)?(?=[,)])|\$(?=[,)])", rest))
        if not tokens or chance.random() < 0.2:
            lines[at] = chance.choice(["", f"{head}={rest[: chance.randrange(len(rest))]};"])
            continue
        token, other = chance.choice(tokens), lines[chance.choice(entities)].partition("=")[0]
        spoilt = chance.choice([head, other, other, "#99999999", "$", "0.", "-1.", "1.E999", "1.E30", "NaN", "()", "'"])
        lines[at] = f"{head}={rest[: token.start()]}{spoilt}{rest[token.end() :]}"
    return "\n".join(lines)


def assert_nothing_vanishes(whole, text):
    model = read([OpenText(text)])
    bars = model.bars
    numbers = [bars.position, bars.rotation, bars.drawn, bars.nominal, bars.lengths(), model.to_shared]
    numbers += [solid.vertices for solid in model.solids] + [one.box for one in model.problems if one.box is not None]
    assert all(np.isfinite(column).all() for column in numbers)
    seen = {one.guid for one in (*bars.elements, *(it.element for it in (*model.solids, *model.problems))) if one}
    lost = {one.guid for one in (*whole.bars.elements, *(solid.element for solid in whole.solids))} - seen
    # An element that has lost its own line, or its GlobalId, cannot be named by it.
    unnamed = [one for one in model.problems if one.kind == "file" or not one.element.guid]
    assert not lost or unnamed, lost


@pytest.mark.parametrize("style", BAR_STYLES)
def test_seeded_mutations(tmp_path, style):
    text = write_ifc(tiny_frame(), tmp_path / "m.ifc", Export(bars=style)).read_text()
    whole = read([OpenText(text)])
    for seed in range(8):
        assert_nothing_vanishes(whole, mutated(text, random.Random(seed), 1 + 4 * seed))


NESTED = {
    "mapped items": lambda f: f.bar(deep(f.disk(), f.mapped)),
    "curves": lambda f: f.bar(f.disk(deep(f.polyline((0, 0), (900, 0)), f.composite))),
    "placements": lambda f: f.bar(f.disk(), placement=deep(None, lambda parent: f.placement(parent=parent))),
    "solids": lambda f: f.product("Beam", deep(f.box(), f.CsgSolid)),
}


@pytest.mark.parametrize("what", NESTED)
def test_nesting_past_the_limit_is_refused_until_the_limit_is_raised(what):
    ifc = sound()
    NESTED[what](ifc)
    with pytest.raises(CheckError, match=f"{what} nested deeper than the limit of 64"):
        ifc.read()
    model = ifc.read(limits=Limits(nesting=80))
    assert (len(model.bars) + len(model.solids), model.problems) == (3, [])
