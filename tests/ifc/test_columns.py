"""The routines that read many entities at once, each against the obvious way of reading one."""

import random

import numpy as np
import pytest

from ifccheck.ifc import scan, values
from ifccheck.ifc.attributes import columns, split
from ifccheck.ifc.column import Column, firsts, numbered
from ifccheck.ifc.lookup import Lookup
from ifccheck.ifc.step import Step

ATTRIBUTES = [b"$", b"#12", b"'a,b'", b"'it''s (;='", b"(#1,#2)", b"((1.,2.),(3.,4.))", b"IFCLABEL(')')", b" .T. ", b""]


def entities(count, chance):
    return [b",".join(chance.choices(ATTRIBUTES, k=chance.randint(1, 7))) + b")" for _ in range(count)]


@pytest.mark.parametrize("count", [0, 3, 400])
def test_attributes_in_columns_are_those_of_each_entity(monkeypatch, count):
    monkeypatch.setattr("ifccheck.ifc.column._BATCH", 3000)
    listed = entities(count, random.Random(1)) + [b""] * bool(count)
    *found, rest = columns(Column.of(listed), 4)
    assert [[raw.strip() for raw in row] for row in zip(*found, strict=True)] == [
        (split(one) + [b""] * 4)[:4] for one in listed
    ]
    assert [split(raw) for raw in rest] == [split(one)[4:] for one in listed]


@pytest.mark.parametrize("damaged", [b"#1,(#2,#3)", b"#1,',#3)"])
def test_an_ill_formed_attribute_is_not_one_left_out_and_harms_no_other_entity(damaged):
    _, second, _ = columns(Column.of([b"#1,#2,#3)"] * 50 + [damaged] + [b"#1,#2,#3)"] * 50), 2)
    assert values.refs(second).tolist() == [2] * 50 + [values.BROKEN] + [2] * 50


def test_references_in_a_column_are_those_of_each_text():
    odd = [b"$", b"*", b"", b"#", b"#0", b" #7 ", b"(#8)", b"#1x", b"#-1", b"#1.", b"#" + b"9" * 18, b"#" + b"9" * 19]
    listed = odd * 3 + [b"#%d" % 7**power for power in range(21)]
    assert values.refs(Column.of(listed)).tolist() == [values.ref(raw) for raw in listed]
    lists = [b"(%s)" % b",".join(listed[at : at + at % 4]) for at in range(len(listed))]
    expected = [(id, row) for row, raw in enumerate(lists) for id in map(values.ref, raw.split(b",")) if id]
    assert list(zip(*values.ref_lists(Column.of(lists)), strict=True)) == expected


def test_a_column_acts_as_its_texts_do():
    listed = [one[:40] for one in entities(60, random.Random(2))] + [b"", b"x"]
    column = Column.of(listed)
    assert column.tolist() == listed
    assert Column.of([*listed, b"#1\0"]).tolist() == [*listed, b"#1\0"]
    assert column.stripped(b"#( ", b") ").tolist() == [raw.lstrip(b"#( ").rstrip(b") ") for raw in listed]
    assert list(zip(*column.partition(b","), strict=True)) == [raw.partition(b",")[::2] for raw in listed]


def test_keys_are_numbered_in_order_of_first_use():
    distinct, numbers = numbered("abacb")
    assert (distinct, numbers.tolist(), firsts(numbers).tolist()) == (["a", "b", "c"], [0, 1, 0, 2, 1], [0, 1, 3])


def test_a_lookup_acts_as_a_dictionary_does():
    pairs = [(5, 50), (2, 20), (5, 51), (9, 90)]
    lookup, expected = Lookup(*np.array(pairs).T), [dict(pairs).get(id, 0) for id in range(-1, 12)]
    assert lookup.of(np.arange(-1, 12)).tolist() == [lookup[id] for id in range(-1, 12)] == expected


@pytest.mark.parametrize("odd", [b"", b"#900=\nIFCA(1,\n2);", b"#900=IFCA('x);", b"#900=IFCA(1", b"junk;"])
@pytest.mark.parametrize("chunk", [50, 10**6])
def test_every_entity_is_found_whichever_stretch_has_an_odd_line(monkeypatch, odd, chunk):
    monkeypatch.setattr(scan, "_CHUNK", chunk)
    listed = entities(99, random.Random(3))
    lines = [b"#%d= IFC%s(%s;" % (id, b"AB"[id % 2 :], text) for id, text in enumerate(listed, 1)]
    lines.insert(40, odd)
    step = Step(b"\r\n".join([b"DATA;", *lines, b"ENDSEC;END-ISO-10303-21;"]), "test")
    assert [split(raw) for raw in step.arguments(np.arange(1, 100))] == [split(raw) for raw in listed]
    assert step.all("IFCB").tolist() == list(range(1, 100, 2))
