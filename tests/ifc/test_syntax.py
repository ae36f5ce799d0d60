"""Every legal way of writing the same STEP text gives the same model."""

import random
import re

import pytest

from ifccheck.ifc import values
from ifccheck.ifc.column import Column
from ifccheck.ifc.read import read
from tests.ifc.ifc_text import Ifc, OpenText, typed
from tests.ifc.test_bars import indexed, meshed, trimmed_lines

TOKEN = re.compile(r"'(?:[^']|'')*'|[#\w.+-]+|\S")


def written(name):
    ifc = Ifc()
    beam = ifc.product("Beam", ifc.box(), name=name, material="Concrete")
    ifc.properties(beam, StrengthClass=typed("Label", "C30/37"), ConcreteCover=typed("LengthMeasure", 40.0))
    ifc.relate("VoidsElement", beam, ifc.product("OpeningElement", ifc.box((0, 0, -200), (50, 50, 200))))
    for solid in ifc.disk(indexed(ifc)), ifc.disk(trimmed_lines(ifc)), ifc.face_set(*meshed()):
        ifc.bar(ifc.mapped(solid, (1, 2, 3), scale=1.0), name=name, stated=16.0, grade="B500B", tag="7")
    return ifc.text()


def spaced(*gaps):
    def change(text):
        chance, (head, data, tail) = random.Random(1), re.split(r"(?<=DATA;)|(?=ENDSEC;\nEND)", text)
        return head + "".join(token + chance.choice(gaps) for token in TOKEN.findall(data)) + tail

    return change


FORMS = {
    "one line": spaced(""),
    "spaces": spaced(" ", "  "),
    "tabs": spaced("\t"),
    "tabs after commas": lambda text: text.replace(",", ",\t"),
    "a token to a line": spaced("\r\n", "\n  "),
    "comments": spaced("", "", "/* it's #1=IFCWALL(); */", "/**/", "/*\n*/ "),
    "wrapped anywhere": lambda text: re.sub(r"(?s)(?<=DATA;).*(?=ENDSEC)", lambda data: wrapped(data[0]), text),
    "huge numbers, falling": lambda text: re.sub(r"#(\d+)(?=[=,)])", lambda id: f"#{10**15 - 77 * int(id[1])}", text),
    "signs": lambda text: re.sub(r"(?<=[(,])(?=\d\.)", "+", text),
    "two sections": lambda text: text.replace("\n#12=", "\nENDSEC;\nDATA;\n#12="),
}


def wrapped(data):
    return "\n".join(re.findall(r".{1,72}", data.replace("\n", ""))) + "\n"


def summary(text):
    model = read([OpenText(text)])
    elements = [*model.bars.elements, *(solid.element for solid in model.solids)]
    lines = [model.bars.centreline(bar).points.round(3).tolist() for bar in range(len(model.bars))]
    said = [(one.guid, one.name, one.tag, one.material, one.stated) for one in elements]
    return said, lines, model.solids[0].vertices.tolist(), [problem.reason for problem in model.problems]


@pytest.mark.parametrize("name", ["B1", "it's #5; a=(b /* c */"])
@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_the_text_changes_nothing(form, name):
    plain = summary(written(name))
    assert [one[1] for one in plain[0]] == [name] * 4
    assert summary(FORMS[form](written(name))) == plain


@pytest.mark.parametrize("escape", ["\\S\\'", "\\S\\''"])
def test_the_section_sign_does_not_end_a_string(escape):
    assert summary(written("B1").replace("B1", f"{escape} 8")) == summary(written("§ 8"))


@pytest.mark.parametrize(
    "odd", ["1.", "7", "$", "1.E999", "1.2.3", ".-5", "-", "", "1.E", "1.E2E3", "1E2.", "9" * 30 + "."]
)
def test_long_lists_of_numbers_read_as_python_reads_them(odd):
    chance = random.Random(2)
    forms = ("{:.0f}.", "{:.3f}", "{:+.9f}", "{:.14E}", "{:.16E}")
    sizes = [chance.uniform(-1, 1) * 10.0 ** chance.randint(-18, 7) for _ in range(600)]
    column = [chance.choice(forms).format(size).encode() for size in sizes]
    column.insert(300, odd.encode())
    expected = [values.number(raw) for raw in column]
    assert values.numbers(Column.of(column)) == pytest.approx(expected, rel=1e-15, abs=0, nan_ok=True)
