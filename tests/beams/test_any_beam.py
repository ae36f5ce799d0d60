"""The rules for any beam. Unless a test says otherwise it is 300 × 560 with d = 500, 3 Ø20 and Ø10 stirrups at 200."""

from dataclasses import replace

from pytest import approx

from ifccheck.rules.given import LoadCase
from sample_models import Export, Frame, Slab, Splice
from sample_models.bars import bent, row, straight
from sample_models.concrete import box, swept
from tests.beams.models import UP, bars, beam, figures, side_bars, stirrups
from tests.support import fails, not_applicable, passes, reviews

ACI, IRAQ = "aci-318m-19", "iraq-1987"
CANTILEVER = {"on": ("Column", None), "ln": 2000, "bottom": (2, 12)}


def under(**forces):
    return {"forces": {"B": LoadCase(**forces)}}


def test_least_steel_unless_a_third_to_spare():
    light = beam(bottom=(2, 16))
    passes(beam(), "beam-least-steel", ACI)
    assert reviews(light, "beam-least-steel", ACI)[0].needs == ("the required steel",)
    passes(light, "beam-flexural-strength", ACI, **under(as_required=400))
    not_applicable(light, "beam-least-steel", ACI, **under(as_required=300))
    assert figures(fails(light, "beam-least-steel", IRAQ, **under(as_required=310))) == (
        approx(402.1, 1e-3),
        500,
        "9.1.4.1",
    )
    assert fails(beam(bottom=None), "beam-least-steel", ACI)


def test_most_steel():
    """4 Ø32 put the neutral axis 211 deep with f'c = 30 and no top bars: εt = 0.003 × 289/211 = 0.0041."""
    passes(beam(), "beam-most-steel", ACI)
    assert figures(fails(beam(bottom=(4, 32), top=None), "beam-most-steel", ACI)) == (
        approx(0.0041, abs=1e-4),
        0.005,
        "9.3.3.1",
    )
    # fcu = 37.5, so ρmax = 0.23 × 37.5/420.
    assert fails(beam(bottom=(4, 32), top=None), "beam-most-steel", IRAQ)[0].required == approx(0.02054, 1e-3)
    passes(beam(bottom=(4, 32), top=(2, 16)), "beam-most-steel", IRAQ)


def test_flexural_strength():
    """ACI: 0.9 × 942.5 × 420 × (500 − 25.9). Iraq: 942.5 × 365.2 × (500 − 34.2)."""
    single = beam(top=None)
    for code, strength in ((ACI, 168.9e6), (IRAQ, 160.3e6)):
        passes(single, "beam-flexural-strength", code, **under(mu=0.99 * strength))
        assert fails(single, "beam-flexural-strength", code, **under(mu=1.01 * strength))[0].required == approx(
            strength, 2e-3
        )
    assert reviews(single, "beam-flexural-strength", ACI)[0].needs == ("Mu",)
    assert "hogging" in fails(single, "beam-flexural-strength", ACI, **under(mu=-50e6))[0].message
    assert fails(single, "beam-flexural-strength", ACI, **under(as_required=1000))[0].required == 1000


def test_a_flange_adds_strength():
    """Either way it is over 1000 wide, so the block is under 16 deep and φMn passes 0.9 × 942.5 × 420 × 492."""
    slab = beam(box("Slab", "S", (0, -2000, 440), (5000, 2000, 560)), top=None)
    tee = [(-150, 0), (150, 0), (150, 440), (500, 440), (500, 560), (-500, 560), (-500, 440), (-150, 440)]
    cast = beam(top=None).with_member("B", lambda _: swept("Beam", "B", tee, (0, 0, 0), (5000, 0, 0)))
    for model in (slab, cast):
        passes(model, "beam-flexural-strength", ACI, **under(mu=175e6))
        fails(model, "beam-flexural-strength", ACI, **under(mu=179e6))
        assert passes(model, "beam-least-steel", ACI)[0].required == 500


def test_a_hogging_moment_that_only_one_end_can_carry_is_a_review():
    lopsided = beam(bars(3, 25, 450, -350, 1500), on=("Column", "Column"))
    assert reviews(lopsided, "beam-flexural-strength", ACI, **under(mu=-150e6))[0].needs == ("where the forces act",)


def test_shear_strength():
    """ACI: 0.75 × (139.7 + 164.9). Iraq: 0.0971 × √37.5 × 150 + 0.87 × 410 × 157 × 500/200."""
    for code, strength in ((ACI, 228.5e3), (IRAQ, 229.3e3)):
        passes(beam(), "beam-shear-strength", code, **under(vu=0.99 * strength))
        assert fails(beam(), "beam-shear-strength", code, **under(vu=1.01 * strength))[0].required == approx(
            strength, 2e-3
        )
    assert reviews(beam(), "beam-shear-strength", ACI)[0].needs == ("Vu",)


def test_bent_up_bars_may_carry_what_the_stirrups_cannot():
    corners = [(-350, 0, 500), (200, 0, 500), (640, 0, 60), (4360, 0, 60), (4800, 0, 500), (5350, 0, 500)]
    reviews(beam(bent(corners, 20), bottom=(2, 20)), "beam-shear-strength", ACI, **under(vu=260e3))


def test_shear_falls_toward_midspan_with_the_gravity_load():
    graded = beam(hoops=[*range(50, 1500, 100), *range(1700, 3500, 250), *range(3550, 5000, 100)])
    reviews(graded, "beam-shear-strength", ACI, **under(vu=300e3))
    passes(graded, "beam-shear-strength", ACI, **under(vu=300e3, wu=120))


def test_stirrup_spacing_for_shear():
    passes(beam(hoops=250), "beam-stirrup-spacing", ACI)
    assert reviews(beam(hoops=300), "beam-stirrup-spacing", ACI)[0].needs == ("Vu",)
    assert figures(fails(beam(hoops=300), "beam-stirrup-spacing", ACI, **under(vu=100e3))) == (300, 250, "9.7.6.2.2")
    not_applicable(beam(hoops=300), "beam-stirrup-spacing", ACI, **under(vu=40e3))
    assert fails(beam(hoops=150), "beam-stirrup-spacing", ACI, **under(vu=320e3))[0].required == 125
    reviews(beam(hoops=300), "beam-stirrup-spacing", IRAQ, **under(vu=100e3))


def test_legs_across_a_wide_beam():
    passes(beam(width=590), "beam-stirrup-legs", ACI, **under(vu=200e3))
    assert figures(fails(beam(width=700), "beam-stirrup-legs", ACI, **under(vu=200e3)))[:2] == approx(
        (610, 500), abs=0.1
    )


def test_least_stirrups():
    passes(beam(), "beam-least-stirrups", ACI)
    thin = beam(dt=6, hoops=250)
    assert figures(fails(thin, "beam-least-stirrups", ACI, **under(vu=100e3))) == (approx(226, 0.01), 250, "9.6.3.4")
    reviews(thin, "beam-least-stirrups", ACI, torsion=False)
    assert fails(beam(hoops=[]), "beam-least-stirrups", IRAQ, **under(vu=100e3))[0].measured == 0


def test_torsion():
    """The stirrup is 210 × 470 on its centreline, so ph/8 = 170."""
    caged = beam(side_bars([280]), hoops=150)
    passes(caged, "beam-torsion-stirrups", ACI, torsion=True)
    passes(caged, "beam-torsion-bars", ACI, torsion=True)
    assert figures(fails(beam(), "beam-torsion-stirrups", ACI, torsion=True))[:2] == approx((200, 170), abs=0.1)
    assert figures(fails(beam(), "beam-torsion-bars", ACI, torsion=True))[:2] == (440, 300)
    assert figures(fails(beam(), "beam-torsion-bars", IRAQ, **under(tu=20e6)))[:2] == (440, 312)
    not_applicable(beam(), "beam-torsion-bars", ACI, **under(tu=5e6))
    fails(beam(closed=False), "beam-stirrup-closed", torsion=True)
    # φTn = 0.75 × 2 × 0.85 × 210 × 470 × 78.5 × 420/150.
    assert fails(caged, "beam-torsion-stirrups", ACI, **under(tu=30e6))[0].required == approx(27.7e6, 0.01)


def test_torsion_has_only_the_steel_that_shear_and_bending_leave():
    """Alone, the stirrups give φTn = 27.7. Under Vu = 250 they give what is left of φVs after Vu − φVc."""
    rule, caged = "beam-torsion-stirrups", beam(side_bars([280]), hoops=150)
    passes(caged, rule, ACI, **under(tu=20e6, vu=50e3, mu=0))
    assert reviews(caged, rule, ACI, **under(tu=20e6))[0].needs == ("Vu", "Mu")
    d = 500
    left = 1 - (250e3 - 0.75 * 0.17 * 30**0.5 * 300 * d) / (0.75 * 157.1 * 420 * d / 150)
    assert fails(caged, rule, ACI, **under(tu=20e6, vu=250e3, mu=0))[0].required == approx(left * 27.7e6, 0.03)
    fails(caged, rule, IRAQ, **under(tu=50e6, vu=250e3, mu=0))


def test_compression_bars_are_tied_only_where_they_may_be_needed():
    not_applicable(beam(hoops=250), "beam-compression-ties")
    passes(beam(bottom=(4, 32), top=(2, 16)), "beam-compression-ties")
    heavy = beam(bottom=(4, 32), hoops=250)
    assert figures(reviews(heavy, "beam-compression-ties")) == (250, 192, "8.1.10.1")
    # Alone, the bottom bars give φMn = 0.82 × 556.
    fails(heavy, "beam-compression-ties", ACI, **under(mu=470e6))
    not_applicable(heavy, "beam-compression-ties", ACI, **under(mu=440e6))


def test_bar_spacing_for_cracks():
    passes(beam(width=375, bottom=(2, 20)), "beam-bar-spacing", ACI)
    assert figures(fails(beam(width=400, bottom=(2, 20)), "beam-bar-spacing", ACI)) == (280, 255, "24.3.2")
    assert fails(beam(bottom=(1, 32)), "beam-bar-spacing", ACI)[0].measured == 300


def test_crack_width():
    """dc = 60 and A = 12,000 give 0.29 mm at 252 MPa."""
    passes(beam(), "beam-crack-width", IRAQ)
    loaded = under(as_required=942.5)
    assert figures(fails(beam(), "beam-crack-width", IRAQ, exposure="corrosive", **loaded))[:2] == approx(
        (252, 128.7), 1e-3
    )
    reviews(beam(), "beam-crack-width", IRAQ, exposure="weather", **loaded)


def test_skin_steel():
    not_applicable(beam(depth=900), "beam-skin-steel", ACI)
    passes(beam(side_bars([300, 540]), depth=1200, ln=6000), "beam-skin-steel", ACI)
    assert figures(fails(beam(depth=1000), "beam-skin-steel", ACI))[:2] == (440, 255)
    passes(beam(side_bars([300]), depth=800), "beam-skin-steel", IRAQ)
    assert fails(beam(side_bars([300], 6), depth=800), "beam-skin-steel", IRAQ)[0].required == approx(94.2, 1e-3)


def test_flange_steel():
    floor = {"nx": 1, "ny": 1, "pad": None}
    passes(Frame(**floor, slab=Slab()), "beam-flange-steel", IRAQ)
    [sparse, *_] = reviews(Frame(**floor, slab=Slab(spacing=300, bar=8)), "beam-flange-steel", IRAQ)
    assert (sparse.measured, sparse.required) == approx((2 * 50.3 / (300 * 150), 0.003), 0.06)
    one_way = beam(
        box("Slab", "S", (0, -2000, 440), (2000, 2000, 560)),
        row(straight((100, -1950, 470), (100, 1950, 470), 10), (200, 0, 0), 9),
        on=("Column", "Column"),
    ).with_member("S", lambda _: box("Slab", "S", (0, -2000, 440), (5000, 2000, 560)))
    assert fails(one_way, "beam-flange-steel", ACI)[0].clause == "24.3.4"


def test_slenderness():
    passes(beam(), "beam-slenderness", IRAQ)
    thin = {"width": 160, "ln": 8200, "top": (1, 12), "bottom": (1, 20)}
    assert figures(fails(beam(**thin), "beam-slenderness", ACI)) == (8200, 8000, "9.2.3.1")
    not_applicable(beam(box("Slab", "S", (0, -2000, 440), (8200, 2000, 560)), **thin), "beam-slenderness", ACI)
    assert fails(beam(on=("Column", "Column")), "beam-slenderness", "nznsee-beams")[0].required == 16 * 300


def test_the_tables_of_depth_do_not_serve_under_brittle_finishes():
    for code in (ACI, IRAQ):
        assert reviews(beam(), "beam-span-to-depth", code, brittle_finishes=True)[0].not_checked
        not_applicable(beam(), "beam-span-to-depth", code, brittle_finishes=True, deflection_checked=True)


def test_span_to_depth():
    passes(beam(), "beam-span-to-depth", ACI)
    long = beam(ln=9200)
    assert figures(fails(long, "beam-span-to-depth", ACI, deflection_checked=False)) == (560, 600, "9.3.1.1")
    reviews(long, "beam-span-to-depth", ACI)
    # ρ = 0.0125, so l/d may be 18 × 0.95.
    heavy = beam(ln=9200, bottom=(4, 25))
    [finding] = fails(heavy, "beam-span-to-depth", IRAQ, deflection_checked=False, fy=410, **under(as_required=1875))
    assert finding.required == approx(9600 / 17.1, 1e-3)


def test_bottom_bars_enter_the_support():
    short = bars(2, 20, 60, 600, 4400)
    passes(beam(short, bars(1, 20, 60, -150, 5150), bottom=None), "beam-bottom-bars-at-support")
    assert figures(fails(beam(short, bars(1, 20, 60, -140, 5150), bottom=None), "beam-bottom-bars-at-support")) == (
        140,
        150,
        "8.2.8.1",
    )
    too_few = fails(beam(short, bars(1, 16, 60, -350, 5350), bottom=None), "beam-bottom-bars-at-support")
    assert figures(too_few)[:2] == approx((201, 829.4 / 3), 1e-3)
    assert fails(beam(short, bottom=None), "beam-bottom-bars-at-support", IRAQ)[0].measured == 0


def test_bottom_bars_of_an_ordinary_frame_develop_at_the_face():
    frame = {"on": ("Column", "Column"), "top": None, "bottom": None}
    hooks = bars(3, 16, 60, -350, 5350, hooks=(90, 90), toward=UP)
    passes(beam(hooks, **frame), "beam-bar-anchorage", frame="ordinary")
    [finding] = fails(beam(bars(3, 20, 60, -350, 5350), **frame), "beam-bar-anchorage", frame="ordinary")
    assert (finding.measured, finding.clause) == (350, "8.2.8.2")
    not_applicable(beam(bars(3, 20, 60, -350, 5350), **frame), "beam-bar-anchorage", frame="none")


def test_a_cantilevers_top_bars_are_anchored():
    hooks = bars(3, 16, 500, -350, 1960, hooks=(90, 0))
    passes(beam(hooks, **CANTILEVER, top=None), "beam-bar-anchorage")
    assert figures(fails(beam(bars(3, 16, 500, -200, 1960), **CANTILEVER, top=None), "beam-bar-anchorage")) == (
        200,
        300,
        "8.2.9.1",
    )
    reviews(beam(**CANTILEVER, top=(3, 16)), "beam-bar-anchorage")
    fails(beam(**CANTILEVER, top=(3, 16)), "beam-bar-anchorage", **under(mu=-100e6))


def test_a_cantilever_with_its_steel_in_the_bottom_is_not_passed():
    assert (
        "no support in the model"
        in reviews(beam(on=("Wall", None), ln=2000), "beam-bar-anchorage", frame="none")[0].message
    )


def test_development_at_a_simple_support():
    """Mn = 187.7 kN·m, and la = 150."""
    assert passes(beam(top=None), "beam-end-development", **under(vu=200e3))[0].required == approx(1370, 0.01)
    assert fails(beam(top=None), "beam-end-development", **under(vu=700e3))[0].clause == "8.2.8.3"
    not_applicable(beam(bars(3, 20, 60, -350, 5350, hooks=(90, 90), toward=UP), bottom=None), "beam-end-development")


def curtailed(start):
    """Half of 4 Ø20 stop this far from each face."""
    inner = row(straight((start, -30, 60), (5000 - start, -30, 60), 20), (0, 60, 0), 2)
    return beam(inner, bottom=(2, 20), top=None)


def test_bottom_cutoffs():
    """φMn is 221 kN·m, and the moment falls to half of that 1770 from midspan. A further d makes 2270."""
    loads = under(mu=221e6, wu=70.7, vu=177e3)
    passes(curtailed(200), "beam-bar-cutoff", ACI, **loads)
    assert figures(fails(curtailed(500), "beam-bar-cutoff", ACI, **loads)) == (2000, approx(2268, 0.01), "9.7.3.3")
    reviews(curtailed(500), "beam-bar-cutoff", ACI)
    not_applicable(curtailed(500), "beam-bar-cutoff", ACI, **under(mu=100e6, wu=32))


def test_cutoff_in_a_tension_zone():
    """Two thirds of φVn is 152 kN."""
    passes(curtailed(400), "beam-cutoff-shear", ACI, **under(mu=221e6, wu=70.7, vu=150e3))
    assert fails(curtailed(400), "beam-cutoff-shear", ACI, **under(mu=221e6, wu=70.7, vu=177e3))[0].clause.startswith(
        "9.7.3.5"
    )


def test_top_cutoffs():
    def stubs(reach):
        return beam(
            bars(3, 16, 500, -350, reach), bars(3, 16, 500, 5000 - reach, 5350), on=("Column", "Column"), top=None
        )

    assert figures(fails(stubs(400), "beam-bar-cutoff", frame="ordinary"))[:2] == (400, 500)
    reviews(stubs(1000), "beam-bar-cutoff", frame="ordinary")
    passes(stubs(1800), "beam-bar-cutoff", frame="none")


def test_integrity_of_perimeter_beams():
    def floor(**edge):
        return Frame(nx=1, ny=2, pad=None, slab=Slab(), beams={"A1-B1/1": edge, "A2-B2/1": edge})

    passes(floor(), "beam-integrity")
    [finding] = fails(floor(stirrup="u"), "beam-integrity")
    assert (finding.member_name, finding.clause) == ("B A1-B1/1", "8.1.12.2(b)")
    [finding] = fails(floor(top=(1,)), "beam-integrity", ACI)
    assert figures([finding]) == (1, 2, "9.7.7.1")
    midspan = floor(bottom_splice=Splice())
    passes(midspan, "beam-integrity", ACI)
    assert "spliced" in fails(midspan, "beam-integrity", ACI, frame="ordinary")[0].message


DEEP = {"ln": 4000, "depth": 1500}


def test_deep_beam_web_steel():
    skin = side_bars(range(290, 1400, 230), ln=4000)
    passes(beam(skin, **DEEP), "deep-beam-web-steel", ACI)
    assert figures(fails(beam(skin, **DEEP, hoops=250), "deep-beam-web-steel", ACI))[:2] == approx(
        (0.00209, 0.0025), 0.01
    )
    assert figures(fails(beam(**DEEP), "deep-beam-web-steel", ACI))[:2] == (1380, 288)
    not_applicable(beam(**DEEP), "deep-beam-web-steel", IRAQ)
    fails(beam(ln=2500, depth=1500), "deep-beam-web-steel", IRAQ)
    assert fails(beam(**DEEP), "beam-bar-anchorage")[0].clause == "8.2.8.4"


def test_an_iraqi_deep_beam():
    """l = 2900, so z = 0.25 × 1500 × (3 − 1500/2900) = 931."""
    deep = {"ln": 2500, "depth": 1500}
    assert fails(beam(**deep), "beam-flexural-strength", IRAQ, **under(mu=400e6))[0].required == approx(
        931 * 942.5 * 420, 1e-3
    )
    assert fails(beam(bars(2, 20, 110, 400, 2100), **deep), "beam-continuous-bars", IRAQ)[0].clause == "9.2.5.4"


def test_ties_into_a_topping():
    def composite(spacing):
        topping = box("Slab", "S", (0, -1000, 560), (5000, 1000, 660))
        model = beam(topping, stirrups(range(50, 5000, spacing), depth=680), hoops=[])
        return model.with_member("B", lambda member: replace(member, material="Precast concrete"))

    passes(composite(300), "beam-interface-ties", IRAQ, export=Export())
    assert figures(fails(composite(500), "beam-interface-ties", IRAQ, export=Export()))[:2] == approx(
        (10 * 157.1 / 1.5e6, 0.0015), 0.01
    )
    not_applicable(beam(), "beam-interface-ties", IRAQ)

    # Vh is 0.4 bv d on a smooth surface, and 2.2 bv d on a rough one.
    shear = "beam-interface-shear"
    passes(composite(300), shear, IRAQ, export=Export(), **under(vu=60e3))
    reviews(composite(300), shear, IRAQ, export=Export(), **under(vu=200e3))
    assert figures(fails(composite(300), shear, IRAQ, export=Export(), **under(vu=500e3)))[1:] == (396e3, "17.5.2")
