import json

import ifcopenshell
import pytest

import ifccheck
from sample_models import Frame, Slab, write_ifc
from sample_models.bars import straight

HOOPS = {"code": "bnbc-draft", "frame": "special", "select": "beam-hoop-spacing"}


def test_the_public_names_all_load():
    assert all(getattr(ifccheck, name) for name in ifccheck.__all__)


def test_it_gives_what_the_command_gives(run):
    result = ifccheck.check("wide.ifc", **HOOPS)
    command = "check wide.ifc --code bnbc-draft --frame special --select beam-hoop-spacing"
    assert result.failed and isinstance(result.failures[0], ifccheck.Finding) and not result.reviews
    assert result.to_json() == json.loads(run(f"{command} --json -").out)
    assert result.summary() == run(command).out


def test_it_counts_members_and_bars(folder):
    result, portal = ifccheck.check("good.ifc", **HOOPS), Frame().build()
    assert (result.member_count, result.bar_count) == (len(portal.members), len(portal.bars))


def test_an_open_file_is_checked_and_left_unchanged(folder):
    file = ifcopenshell.open("wide.ifc")
    before = file.to_string()
    assert ifccheck.check(file, **HOOPS).findings == ifccheck.check([folder / "wide.ifc"], **HOOPS).findings != ()
    assert len(ifccheck.measure(file).bars) == len(file.by_type("IfcReinforcingBar"))
    assert file.to_string() == before


@pytest.mark.parametrize(
    ("models", "keywords", "says"),
    [
        ((), {}, "no model"),
        ((3,), {}, "not int"),
        (("good.ifc",), {"exposur": "earth"}, "Did you mean exposure"),
        (("good.ifc",), {"codes": ["bnbc-draft"]}, "Did you mean code"),
        (("good.ifc",), {"bcf": "issues.bcf"}, "call write_bcf"),
        (("good.ifc",), {"jobs": "2"}, "jobs must be a whole number"),
    ],
)
def test_a_mistake_raises_check_error(folder, models, keywords, says):
    with pytest.raises(ifccheck.CheckError, match=says):
        ifccheck.check(*models, **keywords)


def test_a_report_never_replaces_an_input(folder):
    (folder / "ifccheck.toml").write_text("tolerance = 1")
    result = ifccheck.check("wide.ifc", **HOOPS)
    for write in (result.write_json, result.write_bcf, ifccheck.measure("wide.ifc").write_csv):
        with pytest.raises(ifccheck.CheckError, match="an input"):
            write("ifccheck.toml")


def test_measurements_of_a_span(folder):
    members = {member.name: member for member in ifccheck.measure("good.ifc").members}
    [span] = members["B A1-B1/1"].places
    assert (span.length, span.width, span.depth, span.cover) == (5400, 350, 800, 40)
    # Three Ø20 bars with their centres 63 mm from the sides.
    assert [(layer.name, layer.count, layer.spacing) for layer in span.layers] == [("top", 3, 112), ("bottom", 3, 112)]
    assert span.clear_spacing == 112 - 20
    first = span.hoop_zones[0]
    assert (first.start, first.end, first.spacing, first.sets, first.legs) == (50, 1650, 100, 17, (2, 2))
    assert [(hook.angle, hook.diameter, hook.tail) for hook in first.hooks] == [(135, 40, 75)]
    assert [(hook.angle, hook.diameter, hook.tail) for hook in span.hooks] == [(90, 6 * 20, 12 * 20)]
    [ring] = members["C A1/1"].places[0].layers
    assert (ring.count, ring.spacing) == (12, pytest.approx((600 - 2 * 66) / 3, abs=1.5))


def test_measurements_of_a_slab_and_of_a_stray_bar(folder):
    stray = straight((0, 9000, 9000), (1000, 9000, 9000), 16)
    write_ifc(Frame(ny=1, slab=Slab(spacing=150, spacing_y=250)).build().plus(stray), folder / "floor.ifc")
    found = ifccheck.measure("floor.ifc")
    [panel] = [place for member in found.members for place in member.places if place.kind == "slab"]
    assert (panel.depth, panel.cover) == (150, 20)
    assert sorted(layer.spacing for layer in panel.layers) == pytest.approx([150, 150, 250, 250], abs=5)
    assert [(bar.length, bar.cover) for bar in found.bars if bar.host is None] == [(1000, None)]
