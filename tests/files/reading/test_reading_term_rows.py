"""Terms beside an item's demand, which stay one string until its problem is asked for."""

import pickle

from reading_support import assert_says, breaks, problem

TABLE = (
    "item,price,moq,break quantity,break price,price 500+,Jan,Feb,Mar\n"
    "bolt,4,10,100,3.5,3,40,0,75\n"
    "nut,2,,,,1.5,5,6,7\n"
)
PROBLEMS = {
    "bolt": problem([40, 0, 75], price=4, min_order=10, breaks=breaks((100, "3.5"), (500, 3))),
    "nut": problem([5, 6, 7], price=2, breaks=breaks((500, "1.5"))),
}


def test_each_item_gets_its_own_row_and_a_bad_cell_is_named(files):
    outcomes = files.outcomes(TABLE + "pin,3,lots,,,,1,2,4\n")
    assert_says(outcomes.pop("pin"), "cell C4", "lots")
    assert outcomes == PROBLEMS


def test_a_flag_that_replaces_a_column_is_noted(files):
    assert_says(files.notes(TABLE, overrides={"min_order": 5}), "--min-order replaces the file's min_order")


def test_items_compare_hash_and_pickle(files):
    catalogue = files.catalogue(TABLE)
    assert len({catalogue, files.catalogue(TABLE), pickle.loads(pickle.dumps(catalogue))}) == 1
    assert catalogue[0] != files.catalogue(TABLE.replace("bolt,4", "bolt,5"))[0]
