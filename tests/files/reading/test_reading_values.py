"""Items and catalogues as values, and the options of the readers."""

import pickle

import numpy as np
import pytest
from reading_support import assert_says, problem

from lotsizing import Break
from lotsizing.files.reading import ReadOptions
from lotsizing.files.reading.options import ReadSettings

CONTENT = "sku,Jan,Feb,price,breaks\nBolt,5,8,3,10:2\nbolt,1,,3,\nNut,2,2,,\n"


@pytest.mark.parametrize(
    "content", [CONTENT, '[{"demand": [1, 2.5], "breaks": [{"quantity": 9, "price": 1}]}]']
)
def test_they_compare_hash_and_pickle(files, content):
    options = {"defaults": {"price": np.array([2, 3]), "breaks": [Break(20, 1)]}}
    catalogue, again = files.catalogue(content, **options), files.catalogue(content, **options)
    copy = pickle.loads(pickle.dumps(catalogue))
    assert catalogue == again == copy
    assert hash(catalogue) == hash(again) == hash(copy)
    assert [item.problem() for item in copy] == [item.problem() for item in catalogue]
    assert catalogue != files.catalogue(content.replace("5", "6"), **options)


def test_they_cannot_be_changed(files):
    series = [2, 3]
    catalogue = files.catalogue(CONTENT, defaults={"price": series})
    series[0] = 9
    assert catalogue[2].problem().unwrap() == problem([2, 2], [2, 3])
    for value, name in ((catalogue, "items"), (catalogue[0], "name"), (catalogue[0], "colour")):
        with pytest.raises(AttributeError):
            setattr(value, name, ())


def test_a_catalogue_is_a_sequence(files):
    catalogue = files.catalogue(CONTENT)
    assert (repr(catalogue), repr(catalogue[-1])) == ("Catalogue(3 items)", "Item('Nut', 'Jan' to 'Feb')")
    assert [item.name for item in catalogue[1:]] == ["bolt", "Nut"]


def test_an_item_does_not_carry_its_file(files):
    row = ",".join(["123"] * 52)
    content = f"sku,{','.join(f'W{n}' for n in range(1, 53))}\n" + "".join(
        f"S{n},{row}\n" for n in range(2000)
    )
    catalogue = files.catalogue(content)
    assert len(pickle.dumps(catalogue[0])) < 2000
    assert len(pickle.dumps(catalogue)) < 2 * len(content)


def test_picking_an_item(files):
    assert [files.item(CONTENT, item=name).name for name in ("Bolt", "bolt", "NUT")] == [
        "Bolt",
        "bolt",
        "Nut",
    ]
    assert_says(files.message(CONTENT), "3 items", "--item Bolt", "batch")
    assert "did you mean 'Nut'" in files.message(CONTENT, item="Nutt")
    assert "2 items are named" in files.message(CONTENT, item="BOLT")
    assert files.item("demand\n5\n", "washers.csv").name == "washers"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"bucket": "weak"}, "did you mean 'week'"),
        ({"shet": "A"}, "did you mean 'sheet'"),
        ({"overrides": {"prize": 1}}, "did you mean 'price'"),
        ({"defaults": {"price": {1, 2}}}, "expected a number"),
        ({"encoding": "zlib"}, "not an encoding"),
        ({"delimiter": ";;"}, "one character"),
        ({"header_row": -1}, "row number"),
        ({"header_row": 9}, "empty row"),
    ],
)
def test_a_bad_option_is_a_failure(files, options, cause):
    assert cause in files.message(CONTENT, **options)


def test_every_option_is_settled():
    assert set(ReadOptions.__annotations__) == set(ReadSettings._fields)
